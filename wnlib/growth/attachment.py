"""The rule of growth, as plain loops: an existing node is chosen in proportion to its weight.

Chapters: book/model.md (Eq. M1), book/other-rules.md, book/simulator.md.

This is the package's definition of growth. `grow` gets there by the code in `fast/`, which the tests hold to
these loops, link for link. There the running sum `totals` has a 0 in front, and here it has none.

Both start from what `schedule.py` has drawn:

    sources    for each link, its newcomer; or OPEN for an internal link, whose source must be chosen too
    weights    each link's weight
    eligible   for each link, how many links stood before its step. It is 0 for those of the first two nodes.
    draws      uniform numbers from 0 to 1: a row for the targets, and if r > 0 a second for the sources
"""

import numpy as np

from ..model import Model
from ..network import Network
from ..utils.types import Floats, Integers
from .limits import link_capacity
from .schedule import OPEN, schedule_links
from .seeds import Seed, seed_sequence


def attach(
    sources: Integers,
    weights: Floats,
    eligible: Integers,
    draws: Floats,
) -> Integers:
    """Return the targets, and fill in the open sources.

    To choose a node, pick an earlier link by weight, and copy one of its ends.
    """
    totals = np.cumsum(weights)
    targets = np.zeros_like(sources)  # the very first links stay with node 0

    def choose(link: int, draw: float) -> int:
        coin, dart = divmod(2 * draw, 1)  # the whole part, 0 or 1, and the rest
        earlier = totals[: eligible[link]]
        chosen = np.searchsorted(earlier, dart * earlier[-1], side="right")
        return targets[chosen] if coin else sources[chosen]

    for link in np.flatnonzero(eligible).tolist():
        if sources[link] == OPEN:
            sources[link] = choose(link, draws[1, link])
        targets[link] = choose(link, draws[0, link])
    return targets


def attach_by_power(
    sources: Integers, weights: Floats, eligible: Integers, draws: Floats, alpha: float
) -> Integers:
    """The same for the rule w^α. That is no sum over a node's links, so each choice looks at every node."""
    targets = np.zeros_like(sources)

    def choose(link: int, draw: float) -> int:
        earlier = slice(eligible[link])
        ends = np.append(sources[earlier], targets[earlier])
        node_weights = np.bincount(ends, np.tile(weights[earlier], 2))
        totals = np.cumsum(node_weights**alpha)
        return int(np.searchsorted(totals, draw * totals[-1], side="right"))

    for link in np.flatnonzero(eligible).tolist():
        if sources[link] == OPEN:
            sources[link] = choose(link, draws[1, link])
        targets[link] = choose(link, draws[0, link])
    return targets


def grow_plainly(model: Model, n: int, seed: Seed = None) -> Network:
    """`grow` by these loops, for some thousands of nodes.

    For α = 1 a seed gives the very network of `grow`. For another α it gives one as likely, since `grow`
    then draws further numbers to throw its darts in batches.
    """
    room = int(link_capacity(model, n))
    sources, weights = np.empty(room, np.int32), np.empty(room)
    chunks = list(schedule_links(model, n, seed_sequence(seed), sources, weights, np.empty(room + 1)))
    links = chunks[-1].links
    sources, weights = sources[:links], weights[:links]
    eligible = np.hstack([chunk.eligible for chunk in chunks])
    draws = np.hstack([chunk.draws for chunk in chunks])
    if model.alpha == 1:
        targets = attach(sources, weights, eligible, draws)
    else:
        targets = attach_by_power(sources, weights, eligible, draws, model.alpha)
    return Network(n, sources, targets, weights, model)

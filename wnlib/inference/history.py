"""A network's links as a history: which were made together, and which repeat a pair.

If `fit_rule` is given a window `active`, a link becomes *stale* once it is older than that.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..network import Network
from ..utils.types import Integers
from .direction import check_direction
from .partners import Partners, partners_of, repeats_of
from .window import stale_links


class History(NamedTuple):
    net: Network
    starts: Integers  # (steps + 1,): each step's first link, and then the number of links
    repeats: NDArray[np.bool_]  # (links,): those that add weight, but are no choice and add no degree
    log_unit: float  # ln w is measured from here, so that the scale of the weights does not matter
    reach: float  # no node's ln w, so measured, or ln k is ever further than this from 0
    partners: Partners | None = None  # if those of a link's source are no candidates
    stale: Integers | None = None  # (steps + 1,): 0, and then how many links are too old at each step
    active: Any = None  # the window, as it was given
    doubtful: float = 0.0  # the share of a measured network's links that repeat a pair, and count as choices

    @property
    def steps(self) -> int:
        return self.starts.size - 1

    def first(self, steps: int) -> "History":
        return self._replace(starts=self.starts[: steps + 1])


def history_of(net: Network, merge: bool, active: Any = None) -> History:
    if active is not None and net.times is None:
        raise ValueError(f"active needs the times of the links; got active = {active} for {net} and no times")
    starts = _step_starts(net)
    repeats = np.zeros(net.sources.size, np.bool_)
    if merge or net.model is None:
        repeats = repeats_of(net)
    if net.model is None:
        check_direction(net, starts, repeats)
    doubtful = 0.0 if merge else repeats.mean()
    repeats &= merge
    stale = None if active is None else np.append(0, stale_links(net.times, active, starts[:-1]))
    partners = partners_of(net, repeats) if merge else None
    lightest = math.log(net.link_weights.min())
    heaviest = math.log(2 * net.link_weights.sum())
    reach = max((heaviest - lightest) / 2, math.log(2 * net.sources.size))
    return History(net, starts, repeats, (lightest + heaviest) / 2, reach, partners, stale, active, doubtful)


def _step_starts(net: Network) -> Integers:
    links = net.sources.size
    opens = np.ones(links + 1, np.bool_)
    if net.model is not None:
        if net.model.m > 1:  # a newcomer's later links belong to the step of its first
            newest = np.maximum.accumulate(net.sources)
            arrivals = np.flatnonzero(np.diff(newest, prepend=0))
            opens[arrivals[:, None] + np.arange(1, net.model.m)] = False
    elif net.times is None:
        raise ValueError(
            f"net must be grown, or have times that put its links in order; got {net} and no times. "
            "If they are in order of birth, as a grower's are, make it with wn.Network(n, sources, targets, "
            "link_weights, times=np.arange(len(sources))). For a file, name the column of times, as in "
            "read_links(path, time='date')"
        )
    elif links == 0:
        raise ValueError(f"net has too few choices to fit a rule; got {net}")
    elif net.times[0] == net.times[-1]:
        raise ValueError(
            f"net must have links of different times; got one time, {net.times[0]}, for all {links:,}"
        )
    else:
        opens[1:-1] = net.times[1:] != net.times[:-1]
    return np.flatnonzero(opens)

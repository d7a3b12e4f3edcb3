"""Growing a network, one chunk of links at a time. `attachment.py` has the rule that it follows.

Chapters: book/introduction.md, book/model.md.
"""

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from ..model import Model, check_model
from ..network import Network
from ..utils import checks
from ..utils.machine import available_cores
from ..utils.progress import progress_bar
from . import limits
from .fast import linear, nonlinear
from .schedule import LARGEST_CHUNK, Chunk, schedule_links
from .seeds import Seed, seed_sequence

_WORTH_A_THREAD = 4 * LARGEST_CHUNK  # links; with fewer chunks there is little to overlap


def grow(model: Model, n: int | float, *, seed: Seed = None, progress: bool | None = None) -> Network:
    """Grow a network of `n` nodes, in time proportional to its number of links (times log n if α ≠ 1).

    Parameters
    ----------
    model
        The rule of growth.
    n
        The number of nodes, at least 2. A whole float such as ``1e6`` will do.
    seed
        A whole number, a NumPy `SeedSequence` or `Generator`, or None for a fresh network each time. Within
        one release, a seed gives one network, and a larger `n` continues it.
    progress
        Whether to show a progress bar. By default one appears after two seconds, in a
        terminal or a notebook.

    Returns
    -------
    Network

    Raises
    ------
    ValueError
        If the network would not fit in memory, or its weights overflow.

    See Also
    --------
    ensemble : Many networks.

    Notes
    -----
    The rule itself is a plain loop, in ``wnlib/growth/attachment.py``.

    Examples
    --------
    >>> net = grow(Model(m=2), 1000, seed=1)
    >>> net.n, len(net.link_weights)
    (1000, 1998)
    """
    model = check_model(model)
    n = checks.whole("n", n, "nodes", 2)
    with progress_bar(progress, n, "nodes") as show:
        for net in stages(model, n, seed, ahead=True):
            show(net.n)
    return net


def stages(model: Model, n: int, seed: Seed, *, ahead: bool = False) -> Iterator[Network]:
    """The network after each chunk of links, ending with all n nodes.

    With `ahead`, a second thread may schedule the next chunk while this one attaches. That changes no number.
    """
    root = seed_sequence(seed)
    limits.check_size(model, n)
    capacity = int(limits.link_capacity(model, n))
    ends = np.empty((2, capacity), np.int32)
    sources, targets = ends
    weights = np.empty(capacity)
    totals = np.empty(capacity + 1)  # totals[j] is the weight of the links before link j
    if model.alpha == 1:
        attach: Callable[[Chunk], None] = linear.Attacher(model.m, ends, totals)
    else:
        attach = nonlinear.Attacher(model, n, ends, weights, root)

    chunks = schedule_links(model, n, root, sources, weights, totals)
    if ahead and capacity > _WORTH_A_THREAD and available_cores() > 1:
        chunks = _made_ahead(chunks)
    for chunk in chunks:
        attach(chunk)
        done = slice(chunk.links)
        yield Network(chunk.nodes, sources[done], targets[done], weights[done], model, _grown=True)


def _made_ahead(chunks: Iterator[Chunk]) -> Iterator[Chunk]:
    """The same chunks, each made on another thread while the one before is in use."""
    with ThreadPoolExecutor(1) as helper:
        coming = helper.submit(next, chunks, None)
        while chunk := coming.result():
            coming = helper.submit(next, chunks, None)
            yield chunk

"""Growing a network, one chunk of links at a time."""

import itertools
import numbers
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any, NamedTuple

import numpy as np

from . import _attach, _checks, _guide, _limits
from ._model import Model, check_model
from ._network import Network
from ._progress import progress_bar
from ._rho import Rho
from ._types import Floats, Integers

Seed = int | np.random.SeedSequence | np.random.Generator | None

_FIRST_CHUNK, _LARGEST_CHUNK = 2**7, 2**17
_LIGHTEST, _HEAVIEST = 1e-300, 1e307  # twice the total weight, and its share for each link, must be floats


def grow(model: Model, n: int | float, *, seed: Seed = None, progress: bool | None = None) -> Network:
    """Grow a network of `n` nodes, in time proportional to its number of links.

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
        Whether to show a progress bar. By default one appears after two seconds.

    Raises
    ------
    ValueError
        If the network would not fit in memory, or its weights overflow.

    Examples
    --------
    >>> net = grow(Model(m=2), 1000, seed=1)
    >>> net.n, len(net.link_weights)
    (1000, 1998)
    """
    model, n = check_model(model), _checks.whole("n", n, "nodes", 2)
    with progress_bar(progress, n, "nodes") as show:
        for net in stages(model, n, seed, ahead=True):
            show(net.n)
    return net


def stages(model: Model, n: int, seed: Seed, *, ahead: bool = False) -> Iterator[Network]:
    """The network after each chunk of links, ending with all n nodes.

    Chunks have fixed sizes and their own random streams, and are drawn whole, so nothing depends on n, or
    on whether a second thread deals them `ahead`.
    """
    root = seed_sequence(seed)
    _limits.check_size(model, n)
    capacity = int(_limits.link_capacity(model, n))
    ends = np.empty((2, capacity), np.int32)
    sources, targets = ends
    weights, totals = np.empty(capacity), np.zeros(capacity + 1)
    guide, scale = np.empty(capacity + _guide.SPARE, np.int64), 0.0
    chunks = _deal(model, n, root, sources, weights, totals)
    for chunk in _read_ahead(chunks) if ahead and capacity > 4 * _LARGEST_CHUNK else chunks:
        scale *= chunk.start > _LARGEST_CHUNK  # fit the guide table afresh while that is cheap
        scale = _attach.attach(chunk.draws, chunk.alive, chunk.start, totals, guide, scale, ends, model.m)
        done = slice(chunk.links)
        yield Network(chunk.nodes, sources[done], targets[done], weights[done], model, _grown=True)


class _Chunk(NamedTuple):
    """Links that have their weights and their places in the order, and still lack their existing ends."""

    start: int
    draws: Floats
    alive: Integers
    nodes: int  # that are complete after this chunk
    links: int  # of those nodes


def _deal(
    model: Model, n: int, root: np.random.SeedSequence, sources: Integers, weights: Floats, totals: Floats
) -> Iterator[_Chunk]:
    """All of growth that does not depend on the graph. It fills the three arrays, a chunk at a time."""
    state = np.array([2, model.m])
    start = 0
    for number in itertools.count():
        if start == sources.size:
            raise ValueError(f"this seed drew over {start:,} links for n = {n}; take another seed")
        size = min(_FIRST_CHUNK << min(number, 30), _LARGEST_CHUNK)
        rng = np.random.default_rng(child_seed(root, number))
        draws, alive = rng.random((3 if model.r else 1, size)), np.empty(size, np.int32)
        with np.errstate(over="ignore"):
            drawn = np.asarray(model.rho.rvs(size, rng), np.float64)
        count = _attach.schedule(draws[-1], model.m, model.r, n, start, state, sources, alive)
        stop = start + count

        weights[start:stop] = _checked(model.rho, drawn[:count])
        _attach.accumulate(weights, totals, start, stop)
        if not totals[stop] < _HEAVIEST:
            raise ValueError(
                f"the weights of rho = {model.rho} overflow: the first {stop:,} links sum to "
                f"{totals[stop]:.3g}; use a lighter tail or a smaller scale"
            )
        nodes, lacking = map(int, state)
        yield _Chunk(start, draws, alive[:count], nodes - (lacking > 0), stop - (model.m - lacking) % model.m)
        if nodes == n and not lacking:
            return
        start = stop


def _read_ahead(chunks: Iterator[_Chunk]) -> Iterator[_Chunk]:
    """The same chunks, each made on another thread while the one before is in use."""
    with ThreadPoolExecutor(1) as helper:
        coming = helper.submit(next, chunks, None)
        while chunk := coming.result():
            coming = helper.submit(next, chunks, None)
            yield chunk


def _checked(rho: Rho, weights: Floats) -> Floats:
    lightest = weights.min()
    if not lightest >= 0:
        raise ValueError(f"rho must give positive weights only; {rho} gave {lightest}")
    if lightest < _LIGHTEST:
        if rho.ppf(0.5) < _LIGHTEST:
            raise ValueError(f"the weights of rho = {rho} underflow: most are below {_LIGHTEST}")
        weights = np.maximum(weights, _LIGHTEST)  # a density singular at 0 can round a draw down to 0
    return weights


def child_seed(root: np.random.SeedSequence, index: int) -> np.random.SeedSequence:
    """What `root.spawn` would give, without changing `root`."""
    return np.random.SeedSequence(root.entropy, spawn_key=(*root.spawn_key, index))


def seed_sequence(seed: Any) -> np.random.SeedSequence:
    """Whatever `grow` accepts as a seed."""
    if isinstance(seed, np.random.SeedSequence):
        return seed
    if isinstance(seed, np.random.Generator):
        return np.random.SeedSequence(seed.integers(2**63, size=2).tolist())
    message = f"seed must be a whole number, at least 0, or None; got {seed!r}"
    if seed is not None and (isinstance(seed, bool) or not isinstance(seed, numbers.Integral)):
        raise TypeError(message)
    if seed is not None and seed < 0:
        raise ValueError(message)
    return np.random.SeedSequence(None if seed is None else int(seed))

"""Checking a list of links that was not grown here, and a network's labels and times."""

import reprlib
from collections import Counter
from collections.abc import Collection, Mapping, Set
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..model import Model, check_model
from ..utils import checks
from ..utils.types import Floats, Integers
from ..utils.values import read_only

MAX_LINKS = 2**31 - 2**20  # links and nodes are indexed by 32-bit integers, with room for a last chunk
MAX_TOTAL_WEIGHT = 1e307  # the node weights sum to twice this, which must be a float


def check_links(
    n: Any, sources: Any, targets: Any, link_weights: Any, model: Any
) -> tuple[int, Integers, Integers, Floats]:
    """n and copies of the three arrays, if they make a network, and one that any `model` could grow."""
    n = checks.whole("n", n, "nodes", 1 if model is None else 2, MAX_LINKS)
    starts, ends = _nodes("sources", sources), _nodes("targets", targets)
    weights = checks.array("link_weights", link_weights)
    if not (starts.ndim == 1 and starts.shape == ends.shape == weights.shape):
        raise ValueError(
            "sources, targets and link_weights must be flat and of one length; "
            f"got shapes {starts.shape}, {ends.shape} and {weights.shape}"
        )
    checks.every("link_weights", weights, (weights > 0) & (weights < np.inf), "be positive and finite")
    if (weights / MAX_TOTAL_WEIGHT).sum() >= 1:
        raise ValueError(f"link_weights must sum to less than 1e307; got one as large as {weights.max()}")
    for name, nodes in (("sources", starts), ("targets", ends)):
        checks.every(name, nodes, (nodes >= 0) & (nodes < n), f"be nodes from 0 to {n - 1}")
    if model is not None:
        _check_order(n, starts, ends, check_model(model))
    return n, starts.astype(np.int32), ends.astype(np.int32), weights


def _nodes(name: str, values: Any) -> NDArray[Any]:
    """A plain array of integers is spared the way through floats, which is slow for millions of links."""
    return values if type(values) is np.ndarray and values.dtype.kind == "i" else checks.counts(name, values)


def check_labels(labels: Any, n: int) -> NDArray[np.object_]:
    """A read-only copy, if there is one label for each of n nodes and no two are equal."""
    if not isinstance(labels, Collection) or isinstance(labels, str | bytes | Set | Mapping):
        raise TypeError(f"labels must list the nodes' names in order; got {reprlib.repr(labels)}")
    checks.unmasked("labels", labels if isinstance(labels, np.ndarray) else None)
    names = labels.tolist() if isinstance(labels, np.ndarray) else list(labels)
    if len(names) != n:
        raise ValueError(f"labels must name each of the {n:,} nodes; got {len(names):,}")
    try:
        distinct = len(set(names))
    except TypeError:
        raise TypeError(f"labels must be hashable; got {reprlib.repr(labels)}") from None
    if distinct < n:
        ((name, count),) = Counter(names).most_common(1)
        raise ValueError(f"labels must all differ; got {name!r} {count} times")
    return read_only(np.fromiter(names, object, n))  # np.array would unpack labels that are tuples


def check_times(times: Any, links: int) -> NDArray[Any]:
    """A read-only copy, if there is one time for each link and none is earlier than the last.

    Whole numbers stay whole, because a float cannot tell apart the nanoseconds of a Unix time.
    """
    checks.unmasked("times", times)
    given = np.asarray(times)
    if given.dtype.kind == "M":
        own = given.astype(given.dtype.newbyteorder("="))
    elif given.dtype.kind in "iu" and given.max(initial=0) <= np.iinfo(np.int64).max:
        own = given.astype(np.int64)
    else:
        try:
            own = checks.reals("times", times)
        except TypeError:
            raise TypeError(f"times must hold numbers or datetime64; got {reprlib.repr(times)}") from None
    if own.shape != (links,):
        raise ValueError(f"times must be flat, with one for each of {links:,} links; got shape {own.shape}")
    checks.every("times", own, np.isfinite(own), "be finite")
    checks.every("times", own, np.append(True, own[1:] >= own[:-1]), "be in rising order")
    return read_only(own.view(np.int64)).view(own.dtype)  # a buffer cannot hold dates


def _check_order(n: int, starts: NDArray[Any], ends: NDArray[Any], model: Model) -> None:
    m = model.m
    newest = np.maximum.accumulate(starts)  # the last node to have arrived, at each link
    arrivals = np.flatnonzero(np.diff(newest, prepend=0))  # each newcomer's first link
    orderly = arrivals.size == n - 1 and arrivals[0] == 0 and arrivals[-1] + m == starts.size
    if orderly:
        own = (arrivals[:, None] + np.arange(m)).ravel()  # the links that newcomers bring
        has_internal_links = own.size < starts.size
        orderly = np.array_equal(starts[own], np.repeat(np.arange(1, n), m))
        orderly &= model.r > 0 or not has_internal_links
    if not orderly:
        raise ValueError(
            f"sources must bring in nodes 1 to {n - 1} in order, each with m = {m} links; "
            f"got {reprlib.repr(starts[:7].astype(int).tolist())}"
        )
    newest[own] -= 1  # a newcomer does not link to itself
    checks.every("targets", ends, ends <= newest, "be nodes that had already arrived")

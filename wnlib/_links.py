"""Checking a list of links that was not grown here."""

import reprlib
from typing import Any

import numpy as np

from . import _checks
from ._limits import MAX_LINKS
from ._model import Model, check_model
from ._types import Floats, Integers


def check_links(
    n: Any, sources: Any, targets: Any, link_weights: Any, model: Any
) -> tuple[int, Integers, Integers, Floats]:
    """n and copies of the three arrays, if they make a network, and one that any `model` could grow."""
    n = _checks.whole("n", n, "nodes", 1 if model is None else 2, MAX_LINKS)
    starts, ends = _checks.counts("sources", sources), _checks.counts("targets", targets)
    weights = _checks.array("link_weights", link_weights)
    if not (starts.ndim == 1 and starts.shape == ends.shape == weights.shape):
        raise ValueError(
            "sources, targets and link_weights must be flat and of one length; "
            f"got shapes {starts.shape}, {ends.shape} and {weights.shape}"
        )
    _checks.every("link_weights", weights, (weights > 0) & (weights < np.inf), "be positive and finite")
    if (weights / 1e307).sum() >= 1:
        raise ValueError(f"link_weights must sum to less than 1e307; got one as large as {weights.max()}")
    for name, nodes in (("sources", starts), ("targets", ends)):
        _checks.every(name, nodes, (nodes >= 0) & (nodes < n), f"be nodes from 0 to {n - 1}")
    if model is not None:
        _check_order(n, starts, ends, check_model(model))
    return n, starts.astype(np.int32), ends.astype(np.int32), weights


def _check_order(n: int, starts: Floats, ends: Floats, model: Model) -> None:
    m, newest = model.m, np.maximum.accumulate(starts)
    arrivals = np.flatnonzero(np.diff(newest, prepend=0))
    orderly = arrivals.size == n - 1 and arrivals[0] == 0 and arrivals[-1] + m == starts.size
    own = (arrivals[:, None] + np.arange(m)).ravel() if orderly else arrivals
    if not (
        orderly
        and np.array_equal(starts[own], np.repeat(np.arange(1, n), m))
        and (model.r or own.size == starts.size)
    ):
        raise ValueError(
            f"sources must bring in nodes 1 to {n - 1} in order, each with m = {m} links; "
            f"got {reprlib.repr(starts[:7].astype(int).tolist())}"
        )
    newest[own] -= 1  # a newcomer does not link to itself
    _checks.every("targets", ends, ends <= newest, "be nodes that had already arrived")

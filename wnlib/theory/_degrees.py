"""The degree distribution, from the Laplace transform of the recursion for n_k(w).

In units of Λ, let h_k be the transform of w(1 + w) n_k(w), and let R solve u − u′ = g for u. Then R h_k is
the transform of w n_k(w), whose value at 0 is the share of nodes with more than k links, and

    h_{k+1} = ρ̂ · (h_k − R h_k) − ρ̂′ · R h_k.

On a grid in ln t this is one matrix for every k, so large k are reached by squaring it. Since h_k falls no
faster than 1/k, rounding does not swamp it. And ρ̂ is smooth, whatever ρ is.
"""

import math
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import special
from scipy.interpolate import CubicSpline

from .. import _checks
from .._model import Model, check_model
from .._types import Floats
from . import _accuracy
from ._law import law_of
from ._piecewise import INTEGRAL, NODES, TO_COEFFICIENTS
from ._solution import check_targets
from ._tail import rate_of, tail_index

_EVERY_STEP, _PER_OCTAVE, _OCTAVES = 256, 32, 22  # links gained: each count up to 256, then a ladder to 1e9
_PANEL, _PANELS = 1.6, 28  # in ln t


def degree_probability(model: Model, k: ArrayLike) -> Any:
    """n_k, the share of nodes with k links as the network grows without end.

    It is good to 1e-5 of its value up to k = 1e9, and goes on as a power law from there. If the mean link
    weight is infinite, almost every node has only the m links that it was born with.

    >>> from wnlib import Model, uniform
    >>> round(float(degree_probability(Model(uniform()), 1)), 6)  # ln 2
    0.693147
    """
    return _at(model, _checks.counts("k", k), above=False)


def degree_survival(model: Model, k: ArrayLike) -> Any:
    """The share of nodes with more than k links. Here k need not be a whole number.

    >>> from wnlib import Model, delta
    >>> round(float(degree_survival(Model(delta()), 3)), 6)
    0.1
    """
    return _at(model, np.floor(_checks.array("k", k)), above=True)


def _at(model: Model, k: Floats, *, above: bool) -> Any:
    m, a = check_model(model).m, tail_index(model)
    out = np.where(k < m, float(above), 0.0)
    inside = (m <= k) & (k < math.inf)
    k = k[inside]
    law = law_of(model.rho)
    if law.doubt:
        _accuracy.warn(law.doubt)
    if law.nu <= 2:
        out[inside] = 0 if above else k == m
    elif model.rho.name == "delta":
        with np.errstate(over="ignore"):
            out[inside] = special.poch(m, a) * (
                1 / special.poch(k + 1, a) if above else a / special.poch(k, a + 1)
            )
    else:
        degrees, tables = _ladder(model)
        logs, top = np.log(degrees), degrees[-1]
        spline = CubicSpline(logs, np.log(tables[int(above)]))
        beyond = np.log(np.maximum(k / top, 1))
        values = np.exp(spline(np.log(np.minimum(k, top))) + spline(logs[-1], 1) * beyond)
        drift = abs(spline(logs[-1], 1) - spline(logs[-1] - 1, 1))
        _accuracy.check("k", k, values, values * drift * beyond * (1 + beyond), 1e-3)
        out[inside] = values
    return out[()]


@lru_cache(maxsize=16)
def _ladder(model: Model) -> tuple[Floats, Floats]:
    """Some degrees, and in two rows the share of nodes with that degree and with more."""
    check_targets(model)
    law = law_of(model.rho)
    rate = rate_of(model)
    # Each t depends on larger ones only, and forgets them exponentially.
    t = 40 * np.exp(_PANEL * (np.arange(-_PANELS, 0)[:, None] + NODES))
    points, masses = law.thinned()
    x = points / rate
    complement = np.concatenate([-np.expm1(-row[:, None] * x) @ masses for row in t])  # 1 − ρ̂
    slope = np.concatenate([np.exp(-row[:, None] * x) @ (masses * x) for row in t])  # −ρ̂′
    resolvent = _resolvent(t)
    fall = np.diag(complement) + (1 - complement - slope)[:, None] * resolvent  # from h_k to h_k − h_{k+1}
    leap = np.eye(t.size) - fall
    readout = np.array([resolvent[0] @ fall, resolvent[0] @ leap])

    h = model.m * (1 - complement) ** (model.m - 1) * slope
    degrees, rows = [model.m], [[1 - resolvent[0] @ h, resolvent[0] @ h]]
    stride, gained = 1, 0
    while gained <= _EVERY_STEP << _OCTAVES:
        degrees.append(model.m + gained + 1)
        rows.append(readout @ h)
        while gained >= _EVERY_STEP and stride * _PER_OCTAVE < gained and gained & (gained - 1) == 0:
            leap, stride = leap @ leap, 2 * stride
            leap[abs(leap) < 1e-150] = 0  # subnormal numbers are slow
        h, gained = leap @ h, gained + stride
    return np.array(degrees, float), np.array(rows).T


def _resolvent(t: Floats) -> Floats:
    """The matrix that gives u from g at the grid's points, where u − u′ = g."""
    panels, order = t.shape
    to_right_end = _PANEL * (INTEGRAL[-1] - INTEGRAL) @ TO_COEFFICIENTS
    matrix, right = np.zeros((panels, order, t.size)), np.eye(t.size)[-1]
    for panel in reversed(range(panels)):
        integral = to_right_end * t[panel]
        known = np.tile(right, (order, 1))
        known[:, panel * order : (panel + 1) * order] += integral
        matrix[panel] = np.linalg.solve(np.eye(order) + integral, known)
        right = matrix[panel, 0]
    return matrix.reshape(t.size, t.size)

"""The joint distribution of weight and degree.

Follow a node. It reaches degree k with a weight drawn from p_k, and stays there with the chance Λ/(Λ + w).
Otherwise it gains a link, which gives p_{k+1}. So n_k(w) = P(degree ≥ k) · p_k(w) · Λ/(Λ + w).
"""

import math
import threading
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from .. import _checks
from .._model import Model
from .._types import Floats
from ._atoms import SAME
from ._degrees import degree_probability, degree_survival
from ._law import law_of, pool
from ._piecewise import END, Density, convolve
from ._solution import Solution, check_targets, sum_density
from ._tail import rate_of, tail_index
from ._weights import need_density, weight_density, weight_survival

MOST_GAINED = 2000  # each link is one convolution
_LOCK = threading.Lock()


def weight_degree_density(model: Model, k: ArrayLike, w: ArrayLike) -> Any:
    """n_k(w), the density of nodes that have k links and weigh w. Summed over k it is `weight_density`.

    Parameters
    ----------
    model
        Any model whose ρ has a density.
    k, w
        Degrees and weights, which are broadcast together. The time grows with the largest k, which may pass
        m by at most 2,000, except where there is a closed form (exponential ρ with m = 1).

    Notes
    -----
    It is good to 1e-5 of its value, down to 1e-12 of the peak for that k. Below that the error is absolute.

    Examples
    --------
    >>> from wnlib import Model, uniform
    >>> weight_degree_density(Model(uniform()), [1, 2], 0.5).round(6)
    array([0.666667, 0.063023])
    """
    need_density(model, "degree_probability or theory.weight_survival")
    k, w = _checks.together(k=_checks.counts("k", k), w=_checks.array("w", w))
    out = np.zeros(k.shape)
    inside = (model.m <= k) & (k < math.inf) & (w >= 0) & (w < math.inf)
    if inside.any():
        out[inside] = _density(model, k[inside], w[inside])
    return out[()]


def _density(model: Model, k: Floats, w: Floats) -> Floats:
    law, m = law_of(model.rho), model.m
    rate = rate_of(model)
    if rate == math.inf:
        return np.where(k == m, weight_density(model, w), 0.0)
    with np.errstate(over="ignore"):
        x = np.minimum(w / law.unit / rate, 1e300)
    if model.rho.name == "exponential" and m == 1:
        small = np.minimum(x, 1e-4)
        omega = tail_index(model) * np.where(x < 1e-4, small**2 * (1 / 2 - small / 3), x - np.log1p(x))
        return weight_density(model, w) * np.exp(special.xlogy(k - 1, omega) - omega - special.gammaln(k))

    _checks.every("k", k, k <= m + MOST_GAINED, f"be at most m + {MOST_GAINED} for this rho")
    arrivals = _arrivals(model, int(k.max()), w.max())
    out = np.empty(k.size)
    for degree in np.unique(k):
        here = k == degree
        if degree == 1:
            with np.errstate(all="ignore"):
                out[here] = model.rho.pdf(w[here])
        else:
            out[here] = Solution(law, arrivals[int(degree) - m], tolerance=1e-5).density(w[here])
    return out * degree_survival(model, k - 1) / (1 + x)


def joint_survival(model: Model, k: int, w: Floats) -> Floats:
    """The share of nodes that have k links and weigh more than w. It is for figures, and takes atoms too."""
    law, m = law_of(model.rho), model.m
    rate = rate_of(model)
    if k < m or rate == math.inf:
        return weight_survival(model, w) * (k == m)
    _checks.whole("k", k, "links", 1, m + MOST_GAINED)
    if law.density:
        staying = _arrivals(model, k, w.max())[k - m].tilted(lambda x: rate / (rate + x))
        return Solution(law, staying).survival(w) * degree_probability(model, k)

    def likely(points: Floats, masses: Floats, most: int) -> tuple[Floats, Floats]:
        return pool(points, np.where(masses > 1e-16 * masses.sum(), masses, 0), most)

    jumps, chances = likely(law.points, law.masses, 300)
    points, masses = law.points, law.masses
    for degree in range(1, k):
        points, masses = likely(points, masses * (points / (rate + points) if degree >= m else 1), 1000)
        points, masses = np.add.outer(points, jumps).ravel(), np.outer(masses, chances).ravel()
    points, masses = pool(points, masses * rate / (rate + points), 10**6)
    above = np.append(np.cumsum(masses[::-1])[::-1], 0)
    return above[np.searchsorted(points, w / law.unit * (1 + SAME), side="right")]


def _arrivals(model: Model, k: int, heaviest: float) -> list[Density]:
    """p_m, p_{m+1}, … up to p_k at least."""
    check_targets(model)
    law = law_of(model.rho)
    assert law.density is not None
    rate = rate_of(model)
    # A weight depends on lighter ones only, so a heavy tail need be followed no further than it is asked for.
    needed = max(math.log2(rate) + 22, math.log2(max(heaviest, law.unit)) - math.log2(law.unit))
    end = min(2.0 ** min(12 * math.ceil(needed / 12), 200), END)
    with _LOCK:
        found = _memo(model, end)
        while len(found) <= k - model.m:
            leaving = found[-1].tilted(lambda x: x / (rate + x))
            found.append(convolve(law.density, leaving, end, smooth=len(found) > 12))
    return found


@lru_cache(maxsize=4)
def _memo(model: Model, _end: float) -> list[Density]:
    return [sum_density(model.rho, model.m)]

"""The named link weight distributions."""

import math
import reprlib
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from ._checks import array, every, real
from ._polygon import Polygon
from ._rho import Atoms, Rho, from_atoms

_MOST_HEIGHTS = 65
_DRAWS: dict[str, Callable[..., Any]] = {
    "expon": lambda rng, size: rng.standard_exponential(size),
    "uniform": lambda rng, size: rng.random(size),
    "gamma": lambda rng, size, shape: rng.standard_gamma(shape, size),
    "lognorm": lambda rng, size, sigma: np.exp(sigma * rng.standard_normal(size)),
    "lomax": lambda rng, size, index: np.expm1(-np.log1p(-rng.random(size)) / index),
}


class _Deferred:
    """A distribution of `scipy.stats`, which is slow to load. Growth needs only samples, which NumPy has."""

    def __init__(self, family: str, *shapes: float, loc: float = 0, scale: float) -> None:
        self.family, self.shapes, self.loc, self.scale = family, shapes, loc, scale

    def rvs(self, size: Any, random_state: np.random.Generator) -> Any:
        return _DRAWS[self.family](random_state, size, *self.shapes) * self.scale + self.loc

    @cached_property
    def _frozen(self) -> Any:
        return getattr(scipy.stats, self.family)(*self.shapes, loc=self.loc, scale=self.scale)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):  # pickle asks for these before there is a family
            raise AttributeError(name)
        return getattr(self._frozen, name)


def _continuous(name: str, source: _Deferred, **parameters: float) -> Rho:
    if not 0 < source.scale < math.inf:
        raise ValueError(f"the weights of {name} would overflow or underflow; got {parameters}")
    return Rho(name, parameters, source, has_atoms=False)


def exponential(mean: float = 1) -> Rho:
    """ρ(w) = exp(−w/mean) / mean, the case that the paper solves exactly.

    >>> exponential(2).mean()
    2.0
    """
    mean = real("mean", mean, above=0)
    return _continuous("exponential", _Deferred("expon", scale=mean), mean=mean)


def uniform(low: float = 0, high: float = 1) -> Rho:
    """Every weight between `low` ≥ 0 and `high` is equally likely.

    >>> uniform(1, 3).support()
    (1.0, 3.0)
    """
    low = real("low", low, at_least=0)
    high = real("high", high, above=low)
    return _continuous("uniform", _Deferred("uniform", loc=low, scale=high - low), low=low, high=high)


def delta(value: float = 1) -> Rho:
    """Every link weighs `value`. This is Barabási–Albert growth.

    >>> delta(3).rvs(2)
    array([3., 3.])
    """
    value = real("value", value, above=0)
    return Rho("delta", {"value": value}, Atoms(np.array([value]), np.ones(1)), has_atoms=True)


def gamma(shape: float, mean: float = 1) -> Rho:
    """ρ(w) ∝ w^(shape−1) exp(−shape·w/mean): singular at 0 for shape < 1, a hump for shape > 1.

    >>> gamma(4).mean()
    1.0
    """
    shape, mean = real("shape", shape, above=0), real("mean", mean, above=0)
    return _continuous("gamma", _Deferred("gamma", shape, scale=mean / shape), shape=shape, mean=mean)


def lognormal(sigma: float, mean: float = 1) -> Rho:
    """ln w is normal with standard deviation `sigma`; `mean` is the mean of w itself.

    >>> round(lognormal(1.5).mean(), 12)
    1.0
    """
    sigma, mean = real("sigma", sigma, above=0), real("mean", mean, above=0)
    source = _Deferred("lognorm", sigma, scale=mean * math.exp(-sigma * sigma / 2))
    return _continuous("lognormal", source, sigma=sigma, mean=mean)


def power_law(nu: float, scale: float = 1) -> Rho:
    """ρ(w) = (ν−1)/scale · (1 + w/scale)^−ν for ν > 1. The mean is infinite for ν ≤ 2.

    >>> power_law(2.5).mean()
    2.0
    """
    nu, scale = real("nu", nu, above=1), real("scale", scale, above=0)
    return _continuous("power_law", _Deferred("lomax", nu - 1, scale=scale), nu=nu, scale=scale)


def discrete(values: ArrayLike, probabilities: ArrayLike | None = None) -> Rho:
    """Atoms at `values`. With no `probabilities`, the values are a sample of observed weights.

    >>> discrete([5, 1, 1, 1])
    discrete(values=(1.0, 5.0), probabilities=(0.75, 0.25))
    """
    return from_atoms("values", values, probabilities)


def drawn(heights: ArrayLike) -> Rho:
    """A sketch of a density: straight lines through 2 to 65 `heights`, evenly spaced from w = 0 to 1.

    Only the shape counts, since it is scaled to enclose an area of 1. The explorer's pad makes these.

    >>> float(drawn([0, 5, 0]).pdf(0.25))
    1.0
    """
    given = array("heights", heights)
    if given.ndim != 1 or not 2 <= given.size <= _MOST_HEIGHTS:
        raise ValueError(
            f"heights must be a flat list of 2 to {_MOST_HEIGHTS} numbers; got one of shape {given.shape}"
        )
    every("heights", given, (given >= 0) & (given < math.inf), "be finite and not negative")
    if not given.any():
        raise ValueError(f"heights must not all be 0; got {reprlib.repr(heights)}")
    return Rho("drawn", {"heights": tuple(given.tolist())}, Polygon(given), has_atoms=False)


FAMILIES = {
    f.__name__: f for f in (exponential, uniform, delta, gamma, lognormal, power_law, discrete, drawn)
}

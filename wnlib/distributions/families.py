"""The named link weight distributions.

Chapters: book/model.md, book/rate-equation.md (Eq. 15), book/heavy-tails.md.

A new one is a function like `gamma`, which is all that `Model` and the live figure need. Export it in
wnlib/__init__.py to make it `wn.<name>`, which its pickles call. For a slider it must also be in `FAMILIES`,
at the end of this file, and in TypeScript, as CONTRIBUTING.md explains.

Growth uses a family's `draw` and the theory its `in_scipy`. ``scipy.stats.kstest(rho.rvs(10**6), rho.cdf)``
tells whether those are one law, and ``rho.mean()`` whether its `scale` is right.

A formula that SciPy lacks needs no family: pass it to `Model` as a function of w.
"""

import math
import reprlib
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..utils.checks import array, every, real
from ..utils.values import lazy
from .atoms import Atoms, from_atoms
from .polygon import Polygon
from .rho import Rho, Scaled

_MOST_HEIGHTS = 65


class Family(Scaled):
    """A named density: the weights are `low + scale · X`, where X has a standard law.

    `draw(rng, size)` samples X with NumPy, which is all that growth needs. The theory needs its formulas, so
    `in_scipy` is its name in `scipy.stats`, followed by its shape parameters. That is slow to load, and waits
    until needed. `name` and `parameters` are those of the function that makes it, in the same order, and
    `tail_exponent` is ν if the density ends as w^−ν.
    """

    def __init__(
        self,
        name: str,
        parameters: dict[str, float],
        *,
        draw: Callable[[np.random.Generator, Any], Any],
        in_scipy: tuple[Any, ...],
        scale: float,
        low: float = 0,
        tail_exponent: float | None = None,
    ) -> None:
        if not 0 < scale < math.inf:
            raise ValueError(f"the weights of {name} would overflow or underflow; got {parameters}")
        self._draw, self._in_scipy, self._scale, self._loc = draw, in_scipy, scale, low
        self.tail_exponent = tail_exponent
        super().__init__(name, parameters)

    @lazy
    def _standard(self) -> Any:
        from scipy import stats

        name, *shapes = self._in_scipy
        return getattr(stats, name)(*shapes)

    def _sample(self, rng: np.random.Generator, size: Any) -> Any:
        weights = self._draw(rng, size)
        weights *= self._scale
        weights += self._loc
        return weights


class Exponential(Family):
    """A type of its own, because the theory has closed forms for it."""


class Delta(Atoms):
    """Equal weights have a type of their own, because the theory has closed forms for them."""


def exponential(mean: float = 1) -> Rho:
    """ρ(w) = exp(−w/mean) / mean, the case that the paper solves exactly.

    Returns
    -------
    Rho
        A distribution of link weights, for `Model`.

    See Also
    --------
    gamma : The family that it belongs to.

    Examples
    --------
    >>> exponential(2).mean()
    2.0
    """
    mean = real("mean", mean, above=0)
    return Exponential(
        "exponential",
        {"mean": mean},
        draw=lambda rng, size: rng.standard_exponential(size),
        in_scipy=("expon",),
        scale=mean,
    )


def uniform(low: float = 0, high: float = 1) -> Rho:
    """Every weight between `low` ≥ 0 and `high` is equally likely.

    Returns
    -------
    Rho
        A distribution of link weights, for `Model`.

    See Also
    --------
    drawn : Any other shape with a cutoff.

    Examples
    --------
    >>> uniform(1, 3).support()
    (1.0, 3.0)
    """
    low = real("low", low, at_least=0)
    high = real("high", high, above=low)
    return Family(
        "uniform",
        {"low": low, "high": high},
        draw=lambda rng, size: rng.random(size),
        in_scipy=("uniform",),
        scale=high - low,
        low=low,
    )


def delta(value: float = 1) -> Rho:
    """Every link weighs `value`. This is Barabási–Albert growth.

    Returns
    -------
    Rho
        A distribution of link weights, for `Model`.

    See Also
    --------
    discrete : Several values.

    Examples
    --------
    >>> delta(3).rvs(2)
    array([3., 3.])
    """
    value = real("value", value, above=0)
    return Delta("delta", {"value": value}, np.array([value]), np.ones(1))


def gamma(shape: float, mean: float = 1) -> Rho:
    """ρ(w) ∝ w^(shape−1) exp(−shape·w/mean): singular at 0 for shape < 1, a hump for shape > 1.

    Returns
    -------
    Rho
        A distribution of link weights, for `Model`.

    See Also
    --------
    exponential : The shape 1.

    Examples
    --------
    >>> gamma(4).mean()
    1.0
    """
    shape, mean = real("shape", shape, above=0), real("mean", mean, above=0)
    return Family(
        "gamma",
        {"shape": shape, "mean": mean},
        draw=lambda rng, size: rng.standard_gamma(shape, size),
        in_scipy=("gamma", shape),
        scale=mean / shape,
    )


def lognormal(sigma: float, mean: float = 1) -> Rho:
    """ln w is normal with standard deviation `sigma`; `mean` is the mean of w itself.

    Returns
    -------
    Rho
        A distribution of link weights, for `Model`.

    See Also
    --------
    power_law : A heavier tail.

    Examples
    --------
    >>> round(lognormal(1.5).mean(), 12)
    1.0
    """
    sigma, mean = real("sigma", sigma, above=0), real("mean", mean, above=0)
    return Family(
        "lognormal",
        {"sigma": sigma, "mean": mean},
        draw=lambda rng, size: np.exp(sigma * rng.standard_normal(size)),
        in_scipy=("lognorm", sigma),
        scale=mean * math.exp(-sigma * sigma / 2),
    )


def power_law(nu: float, scale: float = 1) -> Rho:
    """ρ(w) = (ν−1)/scale · (1 + w/scale)^−ν for ν > 1. The mean is infinite for ν ≤ 2.

    Returns
    -------
    Rho
        A distribution of link weights, for `Model`.

    See Also
    --------
    wnlib.theory.tail : Whether ρ or the rule sets the exponent.

    Examples
    --------
    >>> power_law(2.5).mean()
    2.0
    """
    nu, scale = real("nu", nu, above=1), real("scale", scale, above=0)
    return Family(
        "power_law",
        {"nu": nu, "scale": scale},
        draw=lambda rng, size: np.expm1(-np.log1p(-rng.random(size)) / (nu - 1)),
        in_scipy=("lomax", nu - 1),
        scale=scale,
        tail_exponent=nu,
    )


def discrete(values: ArrayLike, probabilities: ArrayLike | None = None) -> Rho:
    """Atoms at `values`. With no `probabilities`, the values are a sample of observed weights.

    Returns
    -------
    Rho
        A distribution of link weights, for `Model`.

    See Also
    --------
    delta : One value.

    Examples
    --------
    >>> discrete([5, 1, 1, 1])
    discrete(values=(1.0, 5.0), probabilities=(0.75, 0.25))
    """
    return from_atoms("values", values, probabilities)


def drawn(heights: ArrayLike) -> Rho:
    """A sketch of a density: straight lines through 2 to 65 `heights`, evenly spaced from w = 0 to 1.

    Only the shape counts, since it is scaled to enclose an area of 1. The explorer's pad makes these.

    Returns
    -------
    Rho
        A distribution of link weights, for `Model`.

    See Also
    --------
    explore : Its pad makes such a sketch.

    Examples
    --------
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
    return Polygon(given)


FAMILIES: dict[str, Callable[..., Rho]] = {
    family.__name__: family
    for family in (exponential, uniform, delta, gamma, lognormal, power_law, discrete, drawn)
}

"""One interface to every kind of link weight distribution."""

import math
import reprlib
from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from . import _checks
from ._types import Floats


class Rho:
    """A distribution of link weights, with the method names of a frozen SciPy distribution.

    Attributes
    ----------
    name : str
        The `wnlib` function that made it, or ``"custom"`` for a SciPy distribution.
    has_atoms : bool
        Whether the weights take separate values, so that there is no density.
    """

    def __init__(self, name: str, parameters: dict[str, Any], source: Any, *, has_atoms: bool) -> None:
        self.name = name
        self.has_atoms = has_atoms
        self._parameters = parameters
        self._source = source
        self._identity = (name, *parameters.values())
        self._hash = hash(name)

    @property
    def parameters(self) -> dict[str, Any]:
        """The arguments that the function `name` was given."""
        return dict(self._parameters)

    def pdf(self, w: ArrayLike) -> Any:
        """The density ρ(w)."""
        if self.has_atoms:
            raise ValueError(f"{self} has atoms and so no density; use its sf or pmf")
        return self._source.pdf(w)

    def pmf(self, w: ArrayLike) -> Any:
        """The chance that a link weighs exactly w."""
        return self._source.pmf(w) if self.has_atoms else np.zeros(np.shape(w))[()]

    def cdf(self, w: ArrayLike) -> Any:
        """The chance that a link weighs at most w."""
        return self._source.cdf(w)

    def sf(self, w: ArrayLike) -> Any:
        """The chance that a link weighs more than w."""
        return self._source.sf(w)

    def ppf(self, q: ArrayLike) -> Any:
        """The quantile function, the inverse of `cdf`."""
        return self._source.ppf(q)

    def mean(self) -> float:
        """The mean link weight, which may be infinite."""
        return float(self._source.mean())

    def support(self) -> tuple[float, float]:
        """The least and the greatest possible weight."""
        low, high = self._source.support()
        return float(low), float(high)

    def rvs(self, size: Any = None, random_state: Any = None) -> Any:
        """Random weights. `random_state` is a seed or a NumPy generator; no global state is used."""
        return self._source.rvs(size=size, random_state=np.random.default_rng(random_state))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Rho) and self._identity == other._identity

    def __hash__(self) -> int:
        return self._hash

    def __repr__(self) -> str:
        if self.name == "custom":
            return _describe(self._parameters["distribution"])
        arguments = (f"{key}={reprlib.repr(value)}" for key, value in self._parameters.items())
        return f"{self.name}({', '.join(arguments)})"


class Atoms:
    """Finitely many values. SciPy's own `rv_discrete` needs memory for every value times every draw."""

    def __init__(self, values: Floats, probabilities: Floats) -> None:
        self.values, self.probabilities = values, probabilities
        self._below = np.append(0.0, np.cumsum(probabilities))
        self._below /= self._below[-1]
        self._above = np.append(np.cumsum(probabilities[::-1])[::-1], 0.0)
        self._above /= self._above[0]

    def pmf(self, w: ArrayLike) -> Any:
        index = np.searchsorted(self.values[:-1], np.asarray(w))
        return self.probabilities[index] * (self.values[index] == w)

    def cdf(self, w: ArrayLike) -> Any:
        return self._below[np.searchsorted(self.values, np.asarray(w), side="right")]

    def sf(self, w: ArrayLike) -> Any:
        return self._above[np.searchsorted(self.values, np.asarray(w), side="right")]

    def ppf(self, q: ArrayLike) -> Any:
        return self.values[np.searchsorted(self._below[1:-1], np.asarray(q))]

    def mean(self) -> float:
        return float(self.values @ self.probabilities)

    def support(self) -> tuple[float, float]:
        return self.values[0], self.values[-1]

    def rvs(self, size: Any, random_state: np.random.Generator) -> Any:
        return self.ppf(random_state.random(size))


class _RandomVariable:
    """SciPy's newer random-variable objects under the older method names."""

    def __init__(self, variable: Any) -> None:
        self._variable = variable
        self.pdf, self.cdf, self.sf, self.ppf = variable.pdf, variable.cdf, variable.ccdf, variable.icdf
        self.pmf = getattr(variable, "pmf", None)
        self.mean, self.support = variable.mean, variable.support

    def rvs(self, size: Any, random_state: np.random.Generator) -> Any:
        return self._variable.sample(() if size is None else size, rng=random_state)


def from_atoms(name: str, values: Any, probabilities: Any = None) -> Rho:
    """Atoms at `values`, which errors call `name`. Equal values are merged."""
    points = _checks.array(name, values)
    if points.ndim != 1 or points.size == 0:
        raise ValueError(f"{name} must be a flat, non-empty list of weights; got {reprlib.repr(values)}")
    _checks.every(name, points, (points > 0) & (points < math.inf), "hold positive, finite weights")
    if probabilities is None:
        chances = np.ones(points.size)
    else:
        chances = _checks.array("probabilities", probabilities)
        if chances.shape != points.shape:
            raise ValueError(
                f"probabilities must have one entry for each of the {points.size} values; "
                f"got {reprlib.repr(probabilities)}"
            )
        _checks.every("probabilities", chances, chances >= 0, "not be negative")
        if abs(chances.sum() - 1) > 1e-6:
            raise ValueError(f"probabilities must sum to 1; got a sum of {chances.sum()}")
    points, index = np.unique(points[chances > 0], return_inverse=True)
    chances = np.bincount(index, chances[chances > 0]) / math.fsum(chances)
    parameters = {"values": tuple(points.tolist()), "probabilities": tuple(chances.tolist())}
    return Rho("discrete", parameters, Atoms(points, chances), has_atoms=True)


def as_rho(rho: Any) -> Rho:
    """Whatever `Model` accepts as ρ, checked to give positive weights only."""
    if isinstance(rho, Rho):
        return rho
    if isinstance(rho, scipy.stats.rv_continuous | scipy.stats.rv_discrete):
        if rho.numargs:
            raise TypeError(
                f"rho needs its parameters ({rho.shapes}); got scipy.stats.{rho.name} without them"
            )
        return _from_scipy(rho())
    if hasattr(rho, "support") and (hasattr(rho, "dist") or hasattr(rho, "icdf")):
        return _from_scipy(rho)
    if isinstance(rho, list | tuple | range) or (hasattr(rho, "__array__") and np.ndim(rho) > 0):
        return from_atoms("rho", rho)
    got = f"the function {rho.__name__}; call it" if hasattr(rho, "__name__") else reprlib.repr(rho)
    raise TypeError(
        "rho must be a distribution such as wnlib.uniform(), a SciPy distribution "
        f"or an array of observed weights; got {got}"
    )


def _from_scipy(distribution: Any) -> Rho:
    frozen = hasattr(distribution, "dist")
    source = distribution if frozen else _RandomVariable(distribution)
    low, high = source.support()
    label = _describe(distribution)
    if np.ndim(low) or np.ndim(high):
        raise ValueError(f"rho must be one distribution, not an array of them; got {label}")
    if np.isnan(low) or np.isnan(high):
        raise ValueError(f"rho has parameters that SciPy rejects; got {label}")
    if frozen and hasattr(distribution.dist, "xk"):
        listed = distribution.dist
        return from_atoms("rho", listed.xk + (low - listed.xk[0]), listed.pk)
    # SciPy does not export the base class of its newer discrete objects.
    ancestors = {kind.__name__ for kind in type(distribution.dist if frozen else distribution).__mro__}
    has_atoms = bool(ancestors & {"rv_discrete", "DiscreteDistribution"})
    if low < 0 or (has_atoms and source.cdf(0) > 0):
        raise ValueError(f"rho must give positive weights only; got {label}, whose weights start at {low}")
    return Rho("custom", {"distribution": distribution}, source, has_atoms=has_atoms)


def _describe(distribution: Any) -> str:
    if not hasattr(distribution, "dist"):
        return " ".join(str(distribution).split())
    family = distribution.dist
    name = type(family).__name__ if family.name in (None, "Distribution") else family.name
    arguments = [*map(str, distribution.args), *(f"{k}={v}" for k, v in distribution.kwds.items())]
    return f"{name}({', '.join(arguments)})"

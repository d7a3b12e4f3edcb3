"""The node weight distribution of a large network."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from .._checks import over_axis
from .._model import Model, check_model
from .._types import Floats
from ._atoms import SAME
from ._solution import solve
from ._tail import tail_index


def need_density(model: Model, instead: str) -> None:
    if check_model(model).rho.has_atoms:
        raise ValueError(f"rho = {model.rho} has atoms, so there is no density; use theory.{instead}")


def weight_density(model: Model, w: ArrayLike) -> Any:
    """n(w), the density of node weights as the network grows without end.

    Parameters
    ----------
    model
        Any model whose ρ has a density.
    w
        A weight, or an array of them in any shape and order.

    Warns
    -----
    AccuracyWarning
        Where the solver's estimate of its own error is over 1e-6 of the value (1e-3 below 1e-9 and
        above 1e40 median link weights). Densities under 1e-18 of ρ's own scale, to the left of the bulk or
        in a gap, are accurate in absolute terms only.

    Examples
    --------
    >>> from wnlib import Model, uniform
    >>> weight_density(Model(uniform()), [2.5, 3.5]).round(8)
    array([0.04455434, 0.01885663])
    """
    need_density(model, "weight_survival")
    rho = model.rho

    def density(w: Floats) -> Floats:
        if rho.name == "exponential" and model.m == 1:
            return _exponential_power(model, w, tail_index(model) + 1) / rho.mean()
        solution = solve(model)
        return solution.density(w) if model.m > 1 else solution.density_from_birth(rho, w)

    return over_axis("w", w, density, 0.0)


def weight_survival(model: Model, w: ArrayLike) -> Any:
    """The share of nodes that weigh more than w, as the network grows without end.

    It is as accurate as `weight_density`, in relative terms, however small it is. For a ρ with atoms the
    first steps of the staircase are exact and the rest is good to 1e-3, or an `AccuracyWarning` says so.

    >>> from wnlib import Model
    >>> float(weight_survival(Model(), 2))
    0.25
    """
    rho, a = check_model(model).rho, tail_index(model)

    def survival(w: Floats) -> Floats:
        if rho.name == "exponential" and model.m == 1:
            return _exponential_power(model, w, a)
        if rho.name == "delta":
            with np.errstate(over="ignore"):
                first_above = np.maximum(np.floor(w / rho.mean() * (1 + SAME)) + 1, model.m)
            return special.poch(model.m, a) / special.poch(np.minimum(first_above, 1e300), a)
        return solve(model).survival(w)

    return over_axis("w", w, survival, 1.0)


def _exponential_power(model: Model, w: Floats, exponent: float) -> Floats:
    with np.errstate(over="ignore"):
        return (1 + w / (tail_index(model) * model.rho.mean())) ** -exponent

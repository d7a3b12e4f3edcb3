"""The weights of in-components: (λ + s) I = ρ₂ ∗ (s I) + λρ, where a link inside adds its weight twice."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._checks import over_axis
from .._model import Model, check_tree
from .._rho import Rho
from .._types import Floats
from ._atoms import SAME
from ._solution import solve
from ._weights import need_density


def in_component_density(model: Model, s: ArrayLike) -> Any:
    """I(s), the density of in-component weights in a tree (m = 1, r = 0) that grows without end.

    It is as accurate as `weight_density`, and warns in the same way.

    >>> from wnlib import Model
    >>> float(in_component_density(Model(), 0))
    1.0
    """
    need_density(check_tree(model), "in_component_survival")
    rho = model.rho

    def density(s: Floats) -> Floats:
        if rho.name == "exponential":
            x = _in_means(rho, s)
            return ((1 + np.exp(-x)) / (2 + x) + np.exp(-x)) / (2 + x) / rho.mean()
        return solve(model, times=2).density_from_birth(rho, s, "s")

    return over_axis("s", s, density, 0.0)


def in_component_survival(model: Model, s: ArrayLike) -> Any:
    """The share of nodes whose in-component weighs more than s, in a tree that grows without end.

    >>> from wnlib import Model, uniform
    >>> in_component_survival(Model(uniform()), [0.5, 2, 8]).round(5)
    array([0.58828, 0.19499, 0.05778])
    """
    rho = check_tree(model).rho

    def survival(s: Floats) -> Floats:
        if rho.name == "exponential":
            x = _in_means(rho, s)
            return (1 + np.exp(-x)) / (2 + x)
        if rho.name == "delta":  # a component of j nodes weighs 2j − 1
            return 1 / (2 * np.floor((_in_means(rho, s) * (1 + SAME) + 1) / 2) + 1)
        return solve(model, times=2).survival(s, "s")

    return over_axis("s", s, survival, 1.0)


def _in_means(rho: Rho, s: Floats) -> Floats:
    with np.errstate(over="ignore"):
        return np.minimum(s / rho.mean(), 1e308)

"""The node weight distribution of a large network: the steady state of the rate equation.

Chapters: book/rate-equation.md (Eq. 2), book/internal-links.md (Eq. I1), book/other-rules.md (Eq. P1),
book/solver.md.

    (λ + w) n(w) = ∫₀ʷ ρ(w − x) x n(x) dx + λ ρ(w)

That is Eq. 2. Eq. I1 extends it to any m and r, and Eq. P1 to the rule w^α. For the exponential ρ with m = 1,
and for equal weights, the answer is in closed_forms.py. For any other density, solver/steady_state.py sets
the equation up and solver/volterra.py solves it.
"""

from functools import partial
from typing import Any

from numpy.typing import ArrayLike

from ..model import Model, check_model
from ..utils.checks import over_axis
from ..utils.types import Floats
from .closed_forms import closed_form
from .solver.steady_state import solve, solve_births, solve_births_for_density, solve_for_density
from .solver.sublinear import solve_sublinear


def weight_density(model: Model, w: ArrayLike) -> Any:
    """n(w), the density of node weights as the network grows without end.

    Parameters
    ----------
    model
        Any model whose ρ has a density. For α < 1, ρ must have a variance, and the result is good to 1e-4
        while the share above w is over 1e-18. For α > 1 it is the density of a newcomer's weight, a limit
        that is reached very slowly if α is near 1.
    w
        A weight, or an array of them in any shape and order.

    Returns
    -------
    float or ndarray
        The densities, in the shape of `w`.

    Warns
    -----
    AccuracyWarning
        Where the solver's estimate of its own error is over 1e-6 of the value (1e-3 below 1e-9 and
        above 1e40 median link weights). Densities under 1e-18 of ρ's own scale, to the left of the bulk or
        in a gap, are accurate in absolute terms only.

    See Also
    --------
    weight_survival : The share above w.

    Examples
    --------
    >>> from wnlib import Model, uniform
    >>> weight_density(Model(uniform()), [2.5, 3.5]).round(8)
    array([0.04455434, 0.01885663])
    """
    if check_model(model).alpha < 1:
        solve_sublinear(model)  # which refuses some ρ, whatever the weights that are asked for
    need_density(model, "weight_survival")
    density = closed_form("weight_density", model) or partial(_solved_density, model)
    return over_axis("w", w, density, below=0.0)


def _solved_density(model: Model, w: Floats) -> Floats:
    if model.alpha == 1:  # Eqs. 2 and I1
        solution = solve_for_density(model, w)
        if model.m > 1:
            return solution.density(w)
        return solution.density_from_birth(model.rho, w)  # the same, but exact at a pole of ρ at 0
    if model.alpha < 1:  # Eq. P1
        return solve_sublinear(model).density(w)
    # One node takes nearly all links, and the others stay as they were born.
    return model.rho.pdf(w) if model.m == 1 else solve_births_for_density(model).density(w)


def weight_survival(model: Model, w: ArrayLike) -> Any:
    """The share of nodes that weigh more than w, as the network grows without end.

    It is as accurate as `weight_density`, in relative terms, however small it is. For a ρ with atoms the
    first steps of the staircase are exact and the rest is good to 1e-3, or an `AccuracyWarning` says so.
    The far tail of a density that is one narrow needle is good to 1e-3 too. For α < 1, ρ must have a density.

    Returns
    -------
    float or ndarray
        The shares, in the shape of `w`.

    See Also
    --------
    weight_covariance : How one network scatters about it.

    Examples
    --------
    >>> from wnlib import Model
    >>> float(weight_survival(Model(), 2))
    0.25
    """
    check_model(model)
    survival = closed_form("weight_survival", model) or partial(_solved_survival, model)
    return over_axis("w", w, survival, below=1.0)


def _solved_survival(model: Model, w: Floats) -> Floats:
    if model.alpha == 1:
        return solve(model, w).survival(w)
    if model.alpha < 1:
        return solve_sublinear(model).survival(w)
    return solve_births(model).survival(w)


def birth_survival(model: Model, w: ArrayLike) -> Any:
    """The share of nodes that are born heavier than w. The explorer needs it; it is not public."""
    return over_axis("w", w, solve_births(model).survival, below=1.0)


def need_density(model: Model, instead: str) -> None:
    """Refuse a ρ with atoms, and name the function to use `instead`."""
    if check_model(model).rho.has_atoms:
        raise ValueError(f"rho = {model.rho} has atoms, so there is no density; use theory.{instead}")

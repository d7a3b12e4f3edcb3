"""Setting up the rate equation for a model, and handing it to a solver.

Chapters: book/rate-equation.md (Eq. 2), book/internal-links.md (Eq. I1), book/solver.md.

    (Λ + x) n(x) = ∫₀ˣ K(x − y) y n(y) dy + Λ B(x)

A model supplies three things: the `rate` Λ, the density K of a `gain`, and the density B of a newcomer's
weight, the `births`. In Eq. 2, Λ is λ, and K and B are both ρ. In Eq. I1, B is ρ_m. The weight w is
called x here, since it is measured in a unit near the median link weight.

If ρ has a density, volterra.py solves the equation. If it has atoms, staircase.py does.
"""

import math

import numpy as np

from ...distributions import Rho
from ...model import Model
from ...utils.types import Floats
from .approximation import convolve
from .budget import HEAVIEST, LOOSER_FOR_TABLES
from .cache import cached_per_model
from .density import Density
from .discretise import discretise
from .lattice import Atoms
from .rates import check_targets, rate_of
from .solution import SmoothSolution, SteppedSolution
from .staircase import Staircase
from .volterra import solve_volterra

_USUAL_REACH = 2.0**36  # about 7e10, past any figure; most panels lie between this and HEAVIEST
_NEAR_REACH = 2.0**8  # a narrow ρ has panels for each of its ripples, and most of those lie beyond this


def solve(model: Model, w: Floats, *, gain_factor: int = 1) -> SmoothSolution | SteppedSolution:
    """The distribution of a weight to which each gained link adds `gain_factor` times its own.

    That is 1 for a node. It is 2 for an in-component (a node with its descendants), which holds both ends of
    a link that it gains. No closed form is used. The result may be read as far as the heaviest of `w`.
    """
    if model.rho.has_atoms:
        return _solve_for_atoms(model, rate_of(model), gain_factor)
    return solve_for_density(model, w, gain_factor=gain_factor)


def solve_for_density(model: Model, w: Floats, *, gain_factor: int = 1) -> SmoothSolution:
    """`solve`, for a ρ with a density."""
    heaviest = discretise(model.rho).in_solver_units(w).max(initial=0)
    reach = next((reach for reach in (_NEAR_REACH, _USUAL_REACH) if heaviest <= reach), HEAVIEST)
    return _solve_up_to(model, reach, gain_factor)


@cached_per_model(32)
def _solve_up_to(model: Model, reach: float, gain_factor: int) -> SmoothSolution:
    check_targets(model)
    link = discretise(model.rho)
    assert link.density is not None
    rate = rate_of(model)  # Λ
    births = density_of_sum(model.rho, model.m)  # B
    if rate == math.inf:  # ρ has no mean, and nodes stay as they were born
        return SmoothSolution(link, births)
    gain = link.density.stretched(gain_factor)  # K
    looser = LOOSER_FOR_TABLES if link.is_table else 1
    n = solve_volterra(gain, gain_factor * link.moment(1), rate, births, reach=reach, looser=looser)
    # Under a ρ as narrow as a needle, n ripples for so long that the panels stop early. From there on the
    # needle is treated as atoms. Nothing of that is computed for any other ρ, whose panels reach the end.
    return SmoothSolution(link, n, past_ripples=_solve_for_atoms(model, rate, gain_factor))


@cached_per_model(32)
def _solve_for_atoms(model: Model, rate: float, gain_factor: int) -> SteppedSolution:
    """A density is replaced by a quadrature rule. The work is done when the result is read, each time."""
    check_targets(model)
    link = discretise(model.rho)
    points, masses = link.compressed() if link.density else (link.points, link.masses)
    order = np.argsort(points)
    atoms = Atoms(points[order], masses[order], link.moment_past_heaviest(0))
    gain = atoms._replace(points=gain_factor * atoms.points)
    return SteppedSolution(link, Staircase(atoms, gain, model.m, rate))


def solve_births(model: Model) -> SmoothSolution | SteppedSolution:
    """ρ_m, the weights of newcomers. It is the solution for an infinite Λ, where no node gains a link."""
    if model.rho.has_atoms:
        return _solve_for_atoms(model, math.inf, 1)
    return solve_births_for_density(model)


def solve_births_for_density(model: Model) -> SmoothSolution:
    """`solve_births`, for a ρ with a density."""
    check_targets(model)
    return SmoothSolution(discretise(model.rho), density_of_sum(model.rho, model.m))


@cached_per_model(32)
def density_of_sum(rho: Rho, m: int) -> Density:
    """ρ_m, by halving m, which takes about 2 log₂ m convolutions."""
    single = discretise(rho).density
    assert single is not None
    if m == 1:
        return single
    return convolve(density_of_sum(rho, m // 2), density_of_sum(rho, m - m // 2))

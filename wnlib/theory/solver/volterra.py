"""The rate equation for a density, solved by piecewise polynomial collocation.

Chapters: book/rate-equation.md (Eq. 2), book/internal-links.md (Eq. I1), book/solver.md.

The steady state is

    (Λ + x) n(x) = ∫₀ˣ K(x − y) y n(y) dy + Λ B(x).                                    (density form)

B is the density of a node's weight at birth, and K that of a gain. In Eq. 2 both are ρ, and Λ is λ.

This is a Volterra equation of the second kind: n(x) depends on lighter nodes only. So `solve_volterra` goes
from left to right, one interval of weights, or panel, at a time. On a panel n is a polynomial, and its values
at ORDER = 16 points are the unknowns. Demanding the equation at those same points (collocation) gives as many
linear equations, which `solve_on_panel` writes down and solves.

At large x both sides are close to x·n, and a small relative error in the integral would change the tail's
exponent. So a panel that is many gains wide collocates the equation's integral from x to ∞ instead:

    Λ S(x) = ∫₀ˣ K̄(x − y) y n(y) dy + Λ B̄(x),                                           (flux form)

where S, K̄ and B̄ are the survival functions of n, K and B. The integral is the flux of nodes across x. Every
term is positive, so nothing cancels. A narrow panel keeps the density form, because S hardly changes across
it and n would be found from small differences. book/solver.md derives the flux form, and `_solve_flux_form`
has its linear equations.

Each panel is tried, and either kept or tried again narrower, as an ODE solver controls its step.

For the rule w^α, read y^α for y under the integrals and x^α for x on the left. The code calls that the pull.

For the method in general see Cardone, Conte, D'Ambrosio and Paternoster, "Collocation methods for Volterra
integral and integro-differential equations: a review", Axioms 7, 45 (2018), doi:10.3390/axioms7030045.
"""

from typing import NamedTuple

import numpy as np

from ...utils.types import Floats
from .approximation import NARROW, breakpoints_of_sum, distinct, interpolate
from .budget import HEAVIEST, NARROWEST, PANEL_TOLERANCE, gap_floor
from .chebyshev import (
    FIRST_MOMENT,
    INTEGRAL_OF_VALUES,
    NODES,
    ORDER,
    TO_COEFFICIENTS,
    TO_VALUES,
    WHOLE_INTEGRAL,
    Series,
)
from .convolution import convolve_at, convolve_basis
from .density import Density

_MOST_ATTEMPTS = 12_000  # bounds the time; a nearly constant gain makes ripples in n that would need more
_WIDE = 4  # in mean gains; a wider panel's gain and loss nearly cancel, so it takes the flux form
_GAINS_TO_SMOOTH = 7  # each gain moves a breakpoint to a higher derivative; after so many it does no harm
_GROW = 2  # the next width to try, over that of a panel that was kept
_SHRINK = 2.5  # after a failure; more than _GROW, or the width that failed would be tried again at once
_STRETCH = 1.2  # a panel may be this much wider than planned to reach a required edge, and leave no sliver
_MASS_TOLERANCE = 10 * PANEL_TOLERANCE  # relative to S; looser, since it is only there to catch a missed peak


def solve_on_panel(rate: float, pull: Floats, born: Floats, earlier: Floats, own: Floats) -> Floats:
    """n at the points x of one panel, from the rate equation:

        (Λ + x) n(x) = ∫₀ˣ K(x − y) y n(y) dy + Λ B(x)
        (rate + pull) * n = (earlier + own @ n) + rate * born

    The integral counts the nodes that jump in. Those from `earlier` panels are known. Those from this one are
    the matrix `own` times the unknown n, so that term moves to the left. `pull` is x, or x^α for that rule.
    """
    left_side = np.diag(rate + pull) - own
    right_side = earlier + rate * born
    return np.asarray(np.linalg.solve(left_side, right_side), np.float64)


def solve_volterra(
    gain: Density,
    mean_gain: float,
    rate: float,
    births: Density,
    *,
    alpha: float = 1,
    least: float = -np.inf,
    reach: float = HEAVIEST,
    looser: float = 1,
) -> Density:
    """n, given K = `gain` with its mean, Λ = `rate` and B = `births`.

    The result goes as far as `reach`, unless S falls below `least` or the attempts run out first. So the
    caller must look at its last edge. A shorter reach only leaves out the later panels. Each panel's
    tolerances are multiplied by `looser`.
    """
    breakpoints = births.breakpoints
    for _ in range(_GAINS_TO_SMOOTH):
        breakpoints = breakpoints_of_sum(breakpoints, gain.breakpoints)
    required = _required_edges(births, breakpoints)

    solver = _Collocation(gain, rate, births, alpha, looser)
    left = width = births.edges[1]
    for _ in range(_MOST_ATTEMPTS):
        next_required = required[np.searchsorted(required, left, side="right")]
        right = next_required if next_required < left + _STRETCH * width else left + width
        if solver.try_panel(right, flux_form=right - left > _WIDE * mean_gain):
            width = max(width, _GROW * (right - left))  # a panel that was cut short does not narrow the next
            width = min(width, right)  # at most an octave
            left = right
        else:
            width = (right - left) / _SHRINK
        if left >= reach or solver.above[solver.size] < least:
            break
    return solver.result(breakpoints)


def _required_edges(births: Density, breakpoints: Floats) -> Floats:
    """What no panel may straddle: the edges of B, and the breakpoints that are not among them."""
    nearest = np.searchsorted(births.edges[:-1], breakpoints * (1 - NARROWEST))
    is_new = np.abs(births.edges[nearest] - breakpoints) > NARROWEST * breakpoints
    new = distinct(breakpoints[is_new & (breakpoints < HEAVIEST)])
    return np.unique(np.concatenate([births.edges, new, [HEAVIEST]]))


class _Born(NamedTuple):
    """The births on one panel."""

    density: Floats  # (ORDER,): B at the points
    survival: Floats  # (ORDER,): B̄
    error: float  # absolute, of B


class _Collocation:
    """The panels solved so far, and the step that adds one. Arrays have room for every attempt."""

    def __init__(self, gain: Density, rate: float, births: Density, alpha: float, looser: float) -> None:
        self.gain, self.rate, self.births, self.alpha = gain, rate, births, alpha
        self.looser = looser
        # The mean height of K, away from any pole at 0. A needle is tall, and so is the rounding beside it.
        self.height = max(np.diff(gain.series.mass) * (gain.edges[1:] > 1 / 2) @ gain.coefficients[:, 0], 1)
        self.size = 0  # the number of panels
        room = _MOST_ATTEMPTS + 1
        self.edges = np.zeros(room + 1)
        self.above = np.zeros(room + 1)  # S at each edge
        self.errors = np.zeros(room)
        self.n_coefficients = np.zeros((room, ORDER))
        self.xn_coefficients = np.zeros((room, ORDER))  # of the pull times n, which the integrals take
        self.xn_mass = np.zeros(room + 1)  # its running integrals, as in a `Series`
        self.xn_moment = np.zeros(room + 1)

        # No node jumps into the first panel. Under the linear rule none leaves it either, and there n = B.
        self.above[0] = births.above[0]
        x, born = births.edges[1] * NODES, TO_VALUES @ births.coefficients[0]
        leaving = 0 * x if alpha == 1 else born * x**alpha / (rate + x**alpha)
        above = births.above[1] + x[-1] * (INTEGRAL_OF_VALUES[-1] @ leaving)
        self._keep(x, born - leaving, births.errors[0], above)

    def try_panel(self, right: float, *, flux_form: bool) -> bool:
        """Solve on one more panel, up to `right`. Keep it if it is accurate, and say whether it was kept."""
        left = self.edges[self.size]
        width = right - left
        x = left + width * NODES
        x[-1] = right  # exactly, whatever the rounding
        born = self._born(x)

        # The flux is earlier + own @ n. The flux form needs it at every point; otherwise the last will do.
        wanted = slice(None) if flux_form else slice(-1, None)
        earlier_flux, own_flux = self._integral(self.gain.survival_series, x, width, wanted)
        if flux_form:
            n = self._solve_flux_form(x, width, born, earlier_flux, own_flux)
        else:
            earlier, own = self._integral(self.gain.series, x, width, slice(None))
            n = solve_on_panel(self.rate, x**self.alpha, born.density, earlier, own)

        # S at the right edge comes from the flux. Subtracting the panel's mass would lose the tail's digits.
        above = (earlier_flux[-1] + own_flux[-1] @ n) / self.rate + born.survival[-1]

        error, is_good = self._judge(left, right, n, above, born)
        # The narrowest panel is kept regardless. Mass that it misses stays in S, which comes from the flux.
        if not is_good and width > NARROWEST * right:
            return False
        self._keep(x, n, error, above)
        return True

    def _judge(self, left: float, right: float, n: Floats, above: float, born: _Born) -> tuple[float, bool]:
        """The absolute error of n on a panel, with S = `above` at its right edge, and whether it will do."""
        width = right - left
        # Two tests: that the polynomial fits, and that no peak lies unseen between the points, in which case
        # the panel's mass would not be the drop in S. (The flux form's last equation is that second test, so
        # only the density form can fail it.) n holds the term B·Λ/(Λ + x), and so inherits that share of B's
        # error. No narrower panel would cure it, so both tests allow for it, the first with a margin of 2.
        inherited = born.error * (self.rate / (self.rate + left**self.alpha))
        _, error, allowed = interpolate(n, left, right)
        if width < NARROW * right:  # as on the way into a gap, where narrowing cannot undo earlier errors
            allowed += self.height * gap_floor(right)
        fits = error <= self.looser * allowed + 2 * inherited
        unseen_mass = abs(self.above[self.size] - above - width * (INTEGRAL_OF_VALUES[-1] @ n))
        conserves = unseen_mass <= self.looser * _MASS_TOLERANCE * above + width * inherited
        return max(float(error), inherited), bool(fits and conserves)

    def result(self, breakpoints: Floats) -> Density:
        """Copies, which let the spare room go."""
        size = self.size
        return Density(
            edges=self.edges[: size + 1].copy(),
            coefficients=self.n_coefficients[:size].copy(),
            errors=self.errors[:size].copy(),
            above=self.above[: size + 1].copy(),
            breakpoints=breakpoints,
        )

    def _solve_flux_form(self, x: Floats, width: float, born: _Born, earlier: Floats, own: Floats) -> Floats:
        """Λ (S(left) − ∫ n from left to x) = earlier + own @ n + Λ B̄, divided through by Λ · width.

        Here `earlier` and `own` are the parts of the flux: integrals of K̄, where `solve_on_panel` has K.
        """
        rate = self.rate
        matrix = (own + rate * width * INTEGRAL_OF_VALUES) / (rate * width)
        known = (self.above[self.size] - born.survival - earlier / rate) / width

        # At the left edge both integrals over this panel vanish, and the equation says nothing of n. The
        # density form takes its place there, and needs the earlier panels only.
        arriving = convolve_at(self.gain.series, self._xn_so_far(), x[:1])[0]
        matrix[0] = np.eye(ORDER)[0]
        known[0] = (arriving + rate * born.density[0]) / (rate + x[0] ** self.alpha)
        return np.linalg.solve(matrix, known)

    def _integral(self, gain: Series, x: Floats, width: float, wanted: slice) -> tuple[Floats, Floats]:
        """∫ gain(x − y) y n(y) dy at the `wanted` ones of the points x, as `earlier + own @ n`.

        `earlier`, (points,), is the part over the panels already solved. `own`, (points, ORDER), acts on the
        values of n on the new panel. If p_j is the polynomial that is 1 at its point x_j and 0 at the others,

            own[i, j] = x_j ∫ gain(x_i − y) p_j(y) dy, from the panel's left edge to x_i.
        """
        earlier = convolve_at(gain, self._xn_so_far(), x[wanted])
        of_basis = convolve_basis(gain, width, width * NODES[wanted])  # for each Chebyshev polynomial
        own = of_basis @ TO_COEFFICIENTS * x**self.alpha  # column j of that matrix is p_j in that basis
        return earlier, own

    def _xn_so_far(self) -> Series:
        edges, panels = slice(self.size + 1), slice(self.size)
        return Series(
            self.edges[edges], self.xn_coefficients[panels], self.xn_mass[edges], self.xn_moment[edges]
        )

    def _born(self, x: Floats) -> _Born:
        """All from the one panel of B that holds x, even if B jumps at an end of it."""
        births = self.births
        if x[0] >= births.edges[-1]:
            return _Born(np.zeros(ORDER), np.zeros(ORDER), 0.0)
        panel = births.panel_of(x[0])
        left, right = births.edges[panel], births.edges[panel + 1]
        offsets = x[0] - left + (x[-1] - x[0]) * NODES  # x − left, without the rounding of x
        places = np.clip(2 * offsets / (right - left) - 1, -1, 1)
        basis = np.cos(np.outer(np.arccos(places), np.arange(ORDER)))  # T_k(cos θ) = cos kθ
        return _Born(
            density=basis @ births.coefficients[panel],
            survival=basis @ births.survival_series.coefficients[panel],
            error=float(births.errors[panel]),
        )

    def _keep(self, x: Floats, n: Floats, error: float, above: float) -> None:
        """Append a panel, given n at its points x, and S at its right edge."""
        i, width = self.size, x[-1] - x[0]
        self.edges[i + 1] = x[-1]
        self.above[i + 1] = above
        self.errors[i] = error
        self.n_coefficients[i] = TO_COEFFICIENTS @ n
        self.xn_coefficients[i] = xn = TO_COEFFICIENTS @ (x**self.alpha * n)
        mass = width * (WHOLE_INTEGRAL @ xn)
        self.xn_mass[i + 1] = self.xn_mass[i] + mass
        self.xn_moment[i + 1] = self.xn_moment[i] + x[0] * mass + width * (width * (FIRST_MOMENT @ xn))
        self.size += 1

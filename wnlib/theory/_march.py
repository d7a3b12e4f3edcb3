"""The rate equation (Λ + w) n = K ∗ (w n) + Λ source, solved panel by panel from w = 0.

On narrow panels it is collocated as it stands. On wide ones its two sides nearly cancel, so its integral
from w to ∞ is collocated instead, a balance of positive terms:

    Λ S(w) = (K̄ ∗ w n)(w) + Λ S_source(w),    with S and K̄ the survival functions of n and K.
"""

import numpy as np

from .._types import Floats
from ._convolve import ORDER, Series, convolve_at, convolve_basis
from ._piecewise import (
    END,
    FIRST_MOMENT,
    INTEGRAL,
    NARROWEST,
    NODES,
    TO_COEFFICIENTS,
    TO_VALUES,
    TOLERANCE,
    Density,
    add_breaks,
    merge,
    negligible,
    resolution,
)

_MOST_ATTEMPTS = 12_000  # a nearly constant link weight makes ripples that would need more
_WIDE = 4  # in mean link weights
_SMOOTH_AFTER = 7  # each link added makes a break one derivative milder
_INTEGRAL_OF_VALUES = INTEGRAL @ TO_COEFFICIENTS


def march(kernel: Density, mean: float, rate: float, source: Density) -> Density:
    """Solve for n, given the kernel K with its mean, Λ = `rate` and the source. It may stop short of END."""
    breaks = source.breaks
    for _ in range(_SMOOTH_AFTER):
        breaks = add_breaks(breaks, kernel.breaks)
    nearest = np.searchsorted(source.edges[:-1], breaks * (1 - NARROWEST))
    new = np.abs(source.edges[nearest] - breaks) > NARROWEST * breaks
    stops = np.unique(np.concatenate([source.edges, merge(breaks[new & (breaks < END)]), [END]]))

    solution = _Solution(kernel, rate, source)
    left = trial = source.edges[1]
    for _ in range(_MOST_ATTEMPTS):
        stop = stops[np.searchsorted(stops, left, side="right")]
        right = stop if stop < left + 1.2 * trial else left + trial
        if solution.extend(right, wide=right - left > _WIDE * mean):
            left, trial = right, min(max(trial, 2 * (right - left)), right)
        else:
            trial = (right - left) / 2.5
        if left == END:
            break
    return solution.density(breaks)


class _Solution:
    """n and w·n on the panels solved so far."""

    def __init__(self, kernel: Density, rate: float, source: Density) -> None:
        self.kernel, self.rate, self.source = kernel, rate, source
        self.edges, self.above, self.errors, self.mass, self.moment = np.zeros((5, _MOST_ATTEMPTS + 2))
        self.n, self.wn = np.zeros((2, _MOST_ATTEMPTS + 1, ORDER))
        self.size = 0
        self.above[0] = source.above[0]
        edge = source.edges[1]  # so light that such nodes gain no links
        self._append(edge * NODES, TO_VALUES @ source.coefficients[0], source.errors[0], source.above[1])

    def extend(self, right: float, *, wide: bool) -> bool:
        """Try one more panel, up to `right`; say whether it was accurate enough to keep."""
        size, kernel, rate = self.size, self.kernel, self.rate
        left = self.edges[size]
        width = right - left
        x = left + width * NODES
        x[-1] = right
        known = Series(self.edges[: size + 1], self.wn[:size], self.mass[: size + 1], self.moment[: size + 1])
        inflow, inflow_above, inflow_error = self._source_on(x)

        # The flux K̄ ∗ wn is `carried` from earlier panels, plus `carry` times this panel's values of n.
        rows = slice(None) if wide else slice(-1, None)
        carried = convolve_at(kernel.survival_series, known, x[rows])
        carry = convolve_basis(kernel.survival_series, width, width * NODES[rows]) @ TO_COEFFICIENTS * x
        if wide:
            matrix = (carry + rate * width * _INTEGRAL_OF_VALUES) / (rate * width)
            known_side = (self.above[size] - inflow_above - carried / rate) / width
            matrix[0] = np.eye(ORDER)[0]
            known_side[0] = (convolve_at(kernel.series, known, x[:1])[0] + rate * inflow[0]) / (rate + left)
        else:
            matrix = (
                np.diag(rate + x) - convolve_basis(kernel.series, width, width * NODES) @ TO_COEFFICIENTS * x
            )
            known_side = convolve_at(kernel.series, known, x) + rate * inflow
        n = np.linalg.solve(matrix, known_side)

        above = (carried[-1] + carry[-1] @ n) / rate + inflow_above[-1]
        _, error, allowed = resolution(n, left, right)
        if width < 1e-3 * right:  # on the way into a gap, halving cannot remove what earlier panels got wrong
            allowed += 1e4 * negligible(right)
        inflow_error *= rate / (rate + left)
        lost = abs(self.above[size] - above - width * (_INTEGRAL_OF_VALUES[-1] @ n))  # a peak between nodes
        good = error <= allowed + 2 * inflow_error and lost <= 10 * TOLERANCE * above + width * inflow_error
        if not good and width > NARROWEST * right:
            return False
        self._append(x, n, max(float(error), inflow_error), above)
        return True

    def density(self, breaks: Floats) -> Density:
        size = self.size
        columns = self.edges[: size + 1], self.n[:size], self.errors[:size], self.above[: size + 1]
        edges, coefficients, errors, above = (column.copy() for column in columns)
        return Density(edges, coefficients, errors, above, breaks)

    def _source_on(self, x: Floats) -> tuple[Floats, Floats, float]:
        """The source, its survival and its error, from the one panel of it that holds all of x."""
        source = self.source
        if x[0] >= source.edges[-1]:
            return np.zeros(ORDER), np.zeros(ORDER), 0.0
        panel = source.panel(x[0])
        left, right = source.edges[panel], source.edges[panel + 1]
        place = np.clip(2 * (x[0] - left + (x[-1] - x[0]) * NODES) / (right - left) - 1, -1, 1)
        basis = np.cos(np.outer(np.arccos(place), np.arange(ORDER)))
        survival = basis @ source.survival_series.coefficients[panel]
        return basis @ source.coefficients[panel], survival, float(source.errors[panel])

    def _append(self, x: Floats, n: Floats, error: float, above: float) -> None:
        i, width = self.size, x[-1] - x[0]
        self.n[i], self.wn[i], self.errors[i] = TO_COEFFICIENTS @ n, TO_COEFFICIENTS @ (x * n), error
        mass = width * (INTEGRAL[-1] @ self.wn[i])
        self.mass[i + 1] = self.mass[i] + mass
        self.moment[i + 1] = self.moment[i] + x[0] * mass + width * (width * (FIRST_MOMENT @ self.wn[i]))
        self.edges[i + 1], self.above[i + 1] = x[-1], above
        self.size += 1

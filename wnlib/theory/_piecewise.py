"""Densities as piecewise polynomials that keep their relative accuracy over many decades.

Weights are in units of about the median link weight. Panels double in width towards large w and are halved
wherever the density needs it, which finds jumps, kinks and narrow peaks without being told of them.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.polynomial import chebyshev

from .._types import Floats, Function
from ._convolve import GAUSS_NODES, GAUSS_WEIGHTS, ORDER, Series, convolve_at

LAST_OCTAVE = 133
END = 2.0**LAST_OCTAVE  # about 1e40
TOLERANCE = 2e-8  # for the last coefficients of a panel; the error itself is far smaller
NARROWEST = 2.0**-40  # panel width over position
_MOST_PANELS = 6000
_MOST_BREAKS = 600
_NONE = np.empty(0)

NODES = (1 - np.cos(np.pi * np.arange(ORDER) / (ORDER - 1))) / 2  # on a panel from 0 to 1, ends included
TO_VALUES = chebyshev.chebvander(2 * NODES - 1, ORDER - 1)
TO_COEFFICIENTS = np.linalg.inv(TO_VALUES)
_ANTIDERIVATIVES = chebyshev.chebint(np.eye(ORDER), lbnd=-1, scl=0.5)
INTEGRAL = chebyshev.chebvander(2 * NODES - 1, ORDER) @ _ANTIDERIVATIVES  # from 0 to each node
_AT_GAUSS = chebyshev.chebvander(GAUSS_NODES, ORDER - 1)
FIRST_MOMENT = (GAUSS_WEIGHTS * (1 + GAUSS_NODES) / 4) @ _AT_GAUSS


def negligible(x: Floats | float) -> Floats:
    """The absolute error that counts as none. Any node weight density near x dwarfs it, save in a gap."""
    return 1e-24 * np.minimum(x, 1.0) ** 8 / np.maximum(x, 1.0) ** 3 + 1e-300


def series(edges: Floats, coefficients: Floats) -> Series:
    """Add the running integrals that convolution needs."""
    widths = np.diff(edges)
    masses = widths * (coefficients @ INTEGRAL[-1])
    moments = edges[:-1] * masses + widths * (widths * (coefficients @ FIRST_MOMENT))
    return Series(edges, coefficients, np.append(0.0, np.cumsum(masses)), np.append(0.0, np.cumsum(moments)))


@dataclass(frozen=True, eq=False)
class Density:
    """A density on the positive axis."""

    edges: Floats
    coefficients: Floats
    errors: Floats  # an estimate of the absolute error on each panel
    above: Floats  # the mass above each edge
    breaks: Floats  # where the density is not smooth

    @cached_property
    def series(self) -> Series:
        return series(self.edges, self.coefficients)

    @cached_property
    def survival_series(self) -> Series:
        partial = self.coefficients @ (INTEGRAL[-1] - INTEGRAL).T
        values = self.above[1:, None] + np.diff(self.edges)[:, None] * partial
        return series(self.edges, values @ TO_COEFFICIENTS.T)

    def density(self, x: Floats) -> Floats:
        return self._evaluate(self.coefficients, x)

    def survival(self, x: Floats) -> Floats:
        return self._evaluate(self.survival_series.coefficients, x)

    def error(self, x: Floats) -> Floats:
        return np.where(x <= self.edges[-1], self.errors[self.panel(x)], 0.0)

    def panel(self, x: Floats | float) -> np.ndarray:
        return np.asarray(np.searchsorted(self.edges[1:-1], x, side="right"))

    def quadrature(self) -> tuple[Floats, Floats]:
        """Points and masses that integrate any smooth function against the density."""
        radii = np.diff(self.edges)[:, None] / 2
        points = self.edges[:-1, None] + radii * (1 + GAUSS_NODES)
        return points.ravel(), (radii * GAUSS_WEIGHTS * (self.coefficients @ _AT_GAUSS.T)).ravel()

    def stretched(self, factor: float) -> "Density":
        """The density of the weight times a factor."""
        coefficients, errors = self.coefficients / factor, self.errors / factor
        return Density(factor * self.edges, coefficients, errors, self.above, factor * self.breaks)

    def tilted(self, factor: Function) -> "Density":
        """The density times a factor that is smooth in ln w, scaled to a total of 1."""
        widths = np.diff(self.edges)
        factors = factor(self.edges[:-1, None] + widths[:, None] * NODES)
        coefficients = (self.coefficients @ TO_VALUES.T * factors) @ TO_COEFFICIENTS.T
        masses = np.append(widths * (coefficients @ INTEGRAL[-1]), self.above[-1] * factors[-1, -1])
        above = np.cumsum(masses[::-1])[::-1]
        errors = self.errors * factors.max(axis=1)
        return Density(self.edges, coefficients / above[0], errors / above[0], above / above[0], self.breaks)

    def _evaluate(self, coefficients: Floats, x: Floats) -> Floats:
        panel = self.panel(x)
        left, right = self.edges[panel], self.edges[panel + 1]
        place = 2 * (np.minimum(x, right) - left) / (right - left) - 1
        values = chebyshev.chebval(place, coefficients[panel].T, tensor=False)
        return np.where(x <= right, np.maximum(values, 0.0), 0.0)


def resolution(values: Floats, left: Floats | float, right: Floats | float) -> tuple[Floats, Floats, Floats]:
    """From values at the nodes: the coefficients, their estimated error, and the error that would do."""
    coefficients = values @ TO_COEFFICIENTS.T
    least, most = values.min(axis=-1), values.max(axis=-1)
    share = (right - left) / right
    rounding = 4e-15 * (most + (most - least) / share)
    # Rounding is an excuse only once the panel no longer spans many decades of density.
    allowed = TOLERANCE * np.abs(least) + rounding * ((most < 1e7 * least) | (share < 1e-3))
    return coefficients, np.abs(coefficients[..., -2:]).sum(axis=-1), allowed + negligible(right)


def fit(
    density: Function, survival: Function, first: float, last: float, breaks: Floats, hints: Floats = _NONE
) -> Density:
    """Approximate a density that is negligible or a power law below `first`, up to `last`.

    `hints` are edges that will probably be needed.
    """
    inner = np.concatenate([2.0 ** np.arange(np.log2(first), np.log2(last)), breaks, hints])
    start = merge(np.concatenate([[0.0, first], inner[(first < inner) & (inner < last)], [last]]))
    result = _bisect(density, survival, start, breaks, audit=False)
    # Sampling can miss a narrow peak altogether. Then follow the survival function to it.
    audit = abs(result.above[0] - 1) > TOLERANCE
    if audit:
        audited = _bisect(density, survival, start, breaks, audit=True)
        audit = abs(audited.above[0] - 1) < abs(result.above[0] - 1) / 2
        result = audited if audit else result

    # Halving leaves a funnel of panels around each jump or kink. Keep only its narrowest.
    widths = np.diff(result.edges)
    small = (widths[1:-1] < 1e-5 * result.edges[2:-1]) & (widths[1:-1] <= widths[2:])
    narrow = np.flatnonzero(small & (widths[1:-1] < widths[:-2])) + 1
    found = np.concatenate([result.edges[narrow], result.edges[narrow + 1], result.edges[narrow + 2]])
    if not 0 < narrow.size < _MOST_BREAKS:
        return result
    breaks = merge(np.concatenate([breaks, result.edges[narrow + 1]]))
    again = _bisect(density, survival, np.union1d(start, found), breaks, audit=audit)
    return again if again.edges.size < result.edges.size else result


def _bisect(density: Function, survival: Function, edges: Floats, breaks: Floats, *, audit: bool) -> Density:
    left, right = edges[1:-1], edges[2:]
    done: list[tuple[Floats, Floats, Floats]] = []
    count = 0
    while left.size:
        widths = right - left
        points = left[:, None] + widths[:, None] * NODES
        inset = 1e-12 * widths + 4e-16 * right  # a jump may sit exactly on an edge
        points[:, 0], points[:, -1] = left + inset, right - inset
        coefficients, errors, allowed = resolution(density(points.ravel()).reshape(points.shape), left, right)
        good = errors <= allowed
        if audit:
            masses = widths * (coefficients @ INTEGRAL[-1])
            good &= np.abs(survival(left) - survival(right) - masses) < TOLERANCE
        singular = ~good & (widths <= NARROWEST * right)
        if singular.any():  # all that is left to get right is the mass
            coefficients[singular] = 0
            masses = survival(left[singular]) - survival(right[singular])
            coefficients[singular, 0] = np.maximum(masses, 0) / widths[singular]
        keep = good | singular | (count + 2 * left.size > _MOST_PANELS)
        done.append((left[keep], coefficients[keep], errors[keep]))
        count += int(keep.sum())
        middle = (left + right)[~keep] / 2
        left, right = np.append(left[~keep], middle), np.append(middle, right[~keep])

    done.append(_first_panel(density, edges[1]))
    lefts, coefficients, errors = (np.concatenate(column) for column in zip(*done, strict=True))
    order = np.argsort(lefts)
    edges, coefficients, errors = np.append(lefts[order], edges[-1]), coefficients[order], errors[order]
    matter = np.flatnonzero(np.abs(coefficients[:, 0]) > 1e-6 * negligible(edges[1:]))
    size = matter[-1] + 1 if matter.size else 1
    beyond = survival(edges[-1:]) if size == errors.size else [0.0]
    edges, coefficients, errors = edges[: size + 1], coefficients[:size], errors[:size]
    masses = np.diff(edges) * (coefficients @ INTEGRAL[-1])
    return Density(edges, coefficients, errors, np.cumsum(np.append(masses, beyond)[::-1])[::-1], breaks)


def _first_panel(density: Function, edge: float) -> tuple[Floats, Floats, Floats]:
    """A constant with the mass of the power law that the density follows just above `edge`."""
    near, far = density(np.array([edge, 2 * edge]))
    coefficients = np.zeros((1, ORDER))
    if 0 < near < 2 * far:
        coefficients[0, 0] = near / np.log2(2 * far / near)
    return np.zeros(1), coefficients, coefficients[:, 0].copy()


def merge(points: Floats) -> Floats:
    """Sorted, without repeats that differ by rounding alone."""
    points = np.unique(points)
    return points[np.diff(points, prepend=-np.inf) > NARROWEST * points]


def add_breaks(these: Floats, those: Floats) -> Floats:
    """Where a convolution is not smooth. If there are too many such places, halving has to find them."""
    sums = merge(np.add.outer(np.append(0.0, these), np.append(0.0, those)).ravel())[1:]
    return sums if sums.size <= _MOST_BREAKS else these


def convolve(f: Density, g: Density, end: float = END, *, smooth: bool = False) -> Density:
    """The density of the sum of two independent weights, up to `end`.

    `smooth` says that g is a sum of many weights already, so that the result will look much like it.
    """
    first, breaks, hints = (
        min(4 * max(f.edges[1], g.edges[1]), 2.0**-36),
        add_breaks(f.breaks, g.breaks),
        _NONE,
    )
    top = f.edges[-1] + g.edges[-1]
    if smooth:
        start = max(int(np.argmax(np.abs(g.coefficients[:, 0]) > 1e-6 * negligible(g.edges[1:]))), 1)
        first = max(first, 2.0 ** np.floor(np.log2(g.edges[start]) - 1))
        breaks, hints = _NONE, g.edges[start::2]
    return fit(
        lambda x: convolve_at(f.series, g.series, x),
        lambda x: (x < top) * (f.survival(x) + convolve_at(f.series, g.survival_series, x)),
        first,
        min(top, end),
        breaks,
        hints,
    )

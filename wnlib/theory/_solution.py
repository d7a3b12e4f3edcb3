"""The rate equation solved for any ρ, and its solution read off at any weight."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from .._model import Model
from .._rho import Rho
from .._types import Floats
from . import _accuracy
from ._atoms import Staircase
from ._law import Law, law_of
from ._march import march
from ._piecewise import END, Density, convolve, negligible
from ._tail import rate_of

MOST_TARGETS = 1000  # the error of ρ_m grows with m, and so does the time
_LIGHTEST = 2.0**-30
_BLOCK = 2**15  # points at a time, to bound the memory


@dataclass(frozen=True, eq=False)
class Solution:
    """A distribution of weights. Its methods take finite, non-negative w in a flat array."""

    law: Law
    found: Density | Staircase
    tolerance: float = 1e-6
    onward: Staircase | None = None  # takes over where ripples have exhausted the solver for densities

    def density(self, w: Floats, name: str = "w") -> Floats:
        return self._read(w, name, density=True) / self.law.unit

    def density_from_birth(self, rho: Rho, w: Floats, name: str = "w") -> Floats:
        """For things born with one link. Very light ones stay as born, and all do if the mean is infinite."""
        as_born = (w < 1e-9 * self.law.unit) | (self.law.nu <= 2)
        out = np.empty(w.size)
        with np.errstate(all="ignore"):
            out[as_born] = rho.pdf(w[as_born])
        out[~as_born] = self.density(w[~as_born], name)
        return out

    def survival(self, w: Floats, name: str = "w") -> Floats:
        return np.where(w > 0, np.minimum(self._read(w, name, density=False), 1.0), 1.0)

    def _read(self, w: Floats, name: str, *, density: bool) -> Floats:
        with np.errstate(over="ignore"):
            x = w / self.law.unit
        found = self.found
        # A solution that ends with mass left over goes on as a power law.
        end = found.edges[-1] if isinstance(found, Density) and found.above[-1] > 0 else END
        inside, far = np.minimum(x, end), x > end
        if isinstance(found, Staircase):
            values, errors = found.survival(inside)
        else:
            read = found.density if density else found.survival
            values = np.concatenate([read(part) for part in np.split(inside, range(_BLOCK, x.size, _BLOCK))])
            errors = found.error(inside) - 1e6 * negligible(inside) if density else np.zeros(x.size)
            if density and np.any(light := x < _LIGHTEST):
                values[light], errors[light] = _towards_zero(found, x[light])
        if far.any() and self.onward and end < END:
            values[far], errors[far] = _without_ripples(
                Solution(self.law, self.onward), w[far], density=density
            )
        elif far.any():
            values[far], errors[far] = self._towards_infinity(end, x[far], density=density)
        if self.law.doubt:
            _accuracy.warn(self.law.doubt)
        rough = far | (x < _LIGHTEST) | isinstance(found, Staircase)
        _accuracy.check(name, w, values, errors, np.where(rough, 1e-3, self.tolerance))
        return values

    def _towards_infinity(self, end: float, x: Floats, *, density: bool) -> tuple[Floats, Floats]:
        probes = end / np.array([1.0, 2.0, 4.0])
        found = self.found
        above = found.survival(probes)[0] if isinstance(found, Staircase) else found.survival(probes)
        values, errors, slope = _power_law(above, end, x, 0.5)
        if end < END:  # the solver gave up on ripples, which this does not have
            errors = values
        return (-slope * values / x, -slope * errors / x) if density else (values, errors)


def _without_ripples(smooth: Solution, w: Floats, *, density: bool) -> tuple[Floats, Floats]:
    """Ripples one link long may be as tall as the density, but they are a small part of the survival."""
    above, x = smooth.survival(w), w / smooth.law.unit
    if not density:
        return above, above * smooth.law.moment(1) / x
    with np.errstate(all="ignore"):
        values = np.nan_to_num(np.log2(smooth.survival(w / 2) / above) * above / x, posinf=0)
    return values, values


def _towards_zero(found: Density, x: Floats) -> tuple[Floats, Floats]:
    values, errors, _ = _power_law(found.density(_LIGHTEST * np.array([1.0, 2.0, 4.0])), _LIGHTEST, x, 2)
    return values, np.where((x > 0) & (values > 1e-18), errors, 0.0)


def _power_law(known: Floats, start: float, x: Floats, ratio: float) -> tuple[Floats, Floats, float]:
    """Continue values known at start·ratio^(0, 1, 2); the drift of their slope gives the error."""
    if not np.all(known > 0):
        return np.zeros(x.size), np.zeros(x.size), 0.0
    slope, before = np.diff(np.log(known)) / math.log(ratio)
    slope = round(slope) if abs(slope - round(slope)) < 1e-7 else slope
    with np.errstate(all="ignore"):
        values = known[0] * (x / start) ** slope
        distance = np.abs(np.log(x / start))
        return values, np.nan_to_num(values * abs(slope - before) * distance * (1 + distance)), float(slope)


@lru_cache(maxsize=32)
def sum_density(rho: Rho, m: int) -> Density:
    """ρ_m, the density of a sum of m link weights."""
    single = law_of(rho).density
    assert single is not None
    if m == 1:
        return single
    return convolve(sum_density(rho, m // 2), sum_density(rho, m - m // 2))


def check_targets(model: Model) -> None:
    if model.m > MOST_TARGETS:
        raise ValueError(f"m must be at most {MOST_TARGETS} for the theory; got {model.m}")


@lru_cache(maxsize=32)
def solve(model: Model, *, times: int = 1) -> Solution:
    """The distribution of weights that count each gained link so many `times`. It uses no closed form."""
    check_targets(model)
    law, rate = law_of(model.rho), rate_of(model)
    points, masses = law.thinned() if law.density else (law.points, law.masses)
    order = np.argsort(points)
    born = points[order], masses[order]
    steps = Staircase(born, (times * born[0], born[1]), law.moment_beyond_end(0), model.m, rate)
    if law.density is None:
        return Solution(law, steps)
    source = sum_density(model.rho, model.m)
    if rate == math.inf:
        return Solution(law, source)
    return Solution(
        law, march(law.density.stretched(times), times * law.moment(1), rate, source), onward=steps
    )

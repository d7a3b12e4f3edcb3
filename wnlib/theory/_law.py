"""What the theory needs to know of a ρ, found from its density or its atoms alone."""

import math
import warnings
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from .._rho import Rho
from .._types import Floats, Function
from ._piecewise import END, LAST_OCTAVE, Density, fit, negligible

_OCTAVES = 2.0 ** np.arange(LAST_OCTAVE + 1, dtype=np.float64)
_LISTED_ATOMS = 2**16  # an endless lattice of atoms is thinned out beyond this many


@dataclass(frozen=True, eq=False)
class Law:
    """ρ in units of `unit`, a power of 2 near its median, so that rescaling rounds nothing."""

    unit: float
    density: Density | None  # None if there are atoms
    points: Floats  # the atoms, or a quadrature rule, up to END
    masses: Floats
    nu: float  # ρ → coefficient · x^−nu; infinite for a tail too light to matter
    coefficient: float
    doubt: str = ""  # why results may miss their accuracy

    def moment(self, order: int) -> float:
        return float(self.masses @ self.points**order) + self.moment_beyond_end(order)

    def moment_beyond_end(self, order: int) -> float:
        if self.nu <= order + 1:
            return math.inf
        return self.coefficient * END ** (order + 1 - self.nu) / (self.nu - order - 1)

    def thinned(self) -> tuple[Floats, Floats]:
        """At most a few thousand points, with ρ's mass, mean and variance in each narrow band of weights."""
        if self.points.size < 4000:
            return self.points, self.masses
        points, masses = self.points[self.masses > 0], self.masses[self.masses > 0]
        _, band = np.unique(np.floor(8 * np.log2(np.maximum(points, 1e-9))), return_inverse=True)
        mass = np.bincount(band, masses)
        centre = np.bincount(band, masses * points) / mass
        variance = np.bincount(band, masses * (points - centre[band]) ** 2) / mass
        spread = np.minimum(np.sqrt(variance), centre / 2)
        return np.append(centre - spread, centre + spread), np.append(mass, mass) / 2


def pool(points: Floats, masses: Floats, most: int) -> tuple[Floats, Floats]:
    """Atoms in order, each once. If there are more than `most`, neighbours are pooled at their mean."""
    points, masses = points[masses > 0], masses[masses > 0]
    logs, group = np.unique(np.round(np.log(points), 10), return_inverse=True)
    if logs.size > most:
        # Half of the pools go to equal shares of the mass, and half to equal steps in ln w.
        place = np.cumsum(np.bincount(group, masses)) / masses.sum() + (logs - logs[0]) / np.ptp(logs)
        group = np.unique(np.floor(place * (most / 2 - 1)), return_inverse=True)[1][group]
    pooled = np.bincount(group, masses)
    return np.bincount(group, masses / pooled[group] * points).astype(float), pooled.astype(float)


@lru_cache(maxsize=16)
def law_of(rho: Rho) -> Law:
    """Analyse ρ once."""
    with np.errstate(all="ignore"), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # SciPy complains of the extreme arguments; the mass is checked below
        median = float(rho.ppf(0.5))
        if not 1e-250 < median < 1e250:
            raise ValueError(f"rho must have a median between 1e-250 and 1e250; {rho} has {median}")
        unit = 2.0 ** round(math.log2(median))
        law = _from_atoms(rho, unit) if rho.has_atoms else _from_density(rho, unit)
    total = law.moment(0)
    if not abs(total - 1) < 0.01:
        raise ValueError(f"rho must integrate to 1; {rho} gives {total:.6g}")
    if abs(total - 1) > 1e-6:
        law = replace(law, doubt=f"{rho} integrates to {total:.9f} instead of 1")
    density = law.density
    if density:
        density = replace(density, coefficients=density.coefficients / total, above=density.above / total)
    return replace(law, density=density, masses=law.masses / total, coefficient=law.coefficient / total)


def _from_density(rho: Rho, unit: float) -> Law:
    low, high = (end / unit for end in rho.support())

    def given(x: Floats) -> Floats:
        return np.nan_to_num(unit * rho.pdf(unit * x), posinf=1e300)

    nu, coefficient, reliable, doubt = _power_tail(rho, given)

    def density(x: Floats) -> Floats:
        return np.where(x > reliable, coefficient * x**-nu, given(x))

    def survival(x: Floats) -> Floats:
        return np.where(x >= reliable, coefficient * x ** (1 - nu) / (nu - 1), rho.sf(unit * x))

    # Go down until the mass below is too small to matter at x = 2^−30, where the solver hands over.
    depths = 2.0 ** -np.arange(30, min(900, 1000 + math.log2(unit)))
    masses = depths * given(depths)
    first = depths[20 + np.argmax(np.append(masses[20:-1] <= 1e-5 * masses[0], True))]
    knots = np.linspace(0, 1 / unit, len(rho.parameters.get("heights", ())))
    breaks = np.unique([place for place in (low, high, *knots) if 0 < place < END and low <= place <= high])
    fitted = fit(density, survival, first, min(high, END), breaks)
    return Law(unit, fitted, *fitted.quadrature(), nu, coefficient, doubt)


def _from_atoms(rho: Rho, unit: float) -> Law:
    if rho.name != "custom":
        listed = rho.parameters
        points = np.atleast_1d(listed.get("values", listed.get("value", ()))) / unit
        if points[-1] > END:
            raise ValueError(f"rho must have no atom over 1e40 times its median; got {points[-1] * unit}")
        return Law(unit, None, points, np.array(listed.get("probabilities", [1.0])), math.inf, 0.0)

    low, high = rho.support()  # SciPy's atoms are one apart
    low = max(low, float(np.nan_to_num(rho.ppf(1e-14))))
    nu, coefficient, reliable, doubt = _power_tail(
        rho, lambda x: np.nan_to_num(unit * rho.pmf(low + np.round(unit * x - low)))
    )
    span = min(high - low + 1, END * unit)
    thinned = np.floor(2.0 ** np.arange(math.log2(_LISTED_ATOMS), math.log2(span), 2.0**-10))
    cuts = np.concatenate([np.arange(min(span, _LISTED_ATOMS)), thinned, [span]])
    middles = (cuts[:-1] + cuts[1:] - 1) / 2
    points = (low + middles) / unit
    chances = np.nan_to_num(rho.pmf(low + np.floor(middles)) + rho.pmf(low + np.ceil(middles))) / 2
    masses = np.diff(cuts) * np.where(points > reliable, coefficient * points**-nu / unit, chances)
    matter = masses > negligible(points) * np.diff(cuts) / unit
    return Law(unit, None, points[matter], masses[matter], nu, coefficient, doubt)


def _power_tail(rho: Rho, density: Function) -> tuple[float, float, float, str]:
    """The exponent and coefficient of the tail, the point from which they stand in for ρ, and any doubt."""
    values = density(_OCTAVES)
    seen = np.flatnonzero(values > negligible(_OCTAVES))
    last = seen[-1] if seen.size else 0
    if last < 16 or not np.all(values[last - 8 : last] > 0):
        return math.inf, 0.0, math.inf, ""
    earlier, nu = np.log2(values[[last - 8, last - 4]] / values[[last - 4, last]]) / 4
    steady = abs(nu - earlier) < 1e-8
    # Some of SciPy's formulas overflow to 0 in the middle of a power law.
    cut_short = last < LAST_OCTAVE and values[last + 1] == 0 and steady and rho.support()[1] == math.inf
    if last < LAST_OCTAVE and not cut_short:
        return math.inf, 0.0, math.inf, ""
    nu = rho.parameters["nu"] if rho.name == "power_law" else round(float(nu), 11)
    if nu <= 1:
        raise ValueError(
            f"rho must fall faster than 1/w; {rho} falls as w^{-nu:.3g} at 1e40 times its median"
        )
    doubt = "" if steady or nu > 3.3 else f"the tail of {rho} is heavy, and not a power law by 1e40 medians"
    return nu, float(values[last] * _OCTAVES[last] ** nu), float(_OCTAVES[last]), doubt

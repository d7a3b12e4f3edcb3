"""The three kinds of evidence, and measurements that several claims share."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import stats

import wnlib as wn

from .judging import Evidence

Gather = Callable[[np.random.SeedSequence], Evidence]
Measure = Callable[[wn.Network], Any]

# Under their SciPy or listed names, these get no closed form from wnlib.theory.
EXPONENTIAL, EQUAL = stats.expon(), wn.discrete([1])
SOLVED, UNIFORM = wn.Model(EXPONENTIAL), wn.Model(wn.uniform())
FAR = 1e30  # a weight at which every correction to a tail has died away


def from_runs(samples: Any, method: str) -> Evidence:
    return Evidence(method, np.mean(samples, axis=0), stats.sem(samples), len(samples))


def simulated(model: wn.Model, measure: Measure, *, n: int = 100_000, runs: int = 40) -> Gather:
    """The mean of a measurement over independent networks."""
    return lambda seed: from_runs(
        wn.ensemble(model, n, runs, measure, seed=seed, progress=False), f"{runs} networks of {n:,} nodes"
    )


def solved(compute: Callable[[], Any], *, relative: float = 1e-6, absolute: float = 0) -> Gather:
    """A result of the general solver, good to the accuracy that it states, or to a stated bound."""

    def gather(_: np.random.SeedSequence) -> Evidence:
        values = np.asarray(compute(), float)
        return Evidence("solver", values, np.maximum(relative * np.abs(values), absolute))

    return gather


def counted(count: Callable[[np.random.SeedSequence], Any]) -> Gather:
    """Whole numbers, which must be right exactly."""
    return lambda seed: Evidence("exact count", count(seed), 0)


def above(values: Any, *points: float) -> list[float]:
    """The share of the values above each point."""
    return [float(np.mean(values > point)) for point in points]


def between(values: Any, edges: Any) -> Any:
    """The share of the values in each bin."""
    return np.histogram(values, edges)[0] / len(values)


def slope(function: Callable[[Any], Any], at: float) -> float:
    """On logarithmic axes, over one decade."""
    return float(np.diff(np.log10(function(np.array([at, 10 * at]))))[0])


def exponent(model: wn.Model) -> float:
    """The exponent of the solver's n(w), far out."""
    return 1 - slope(lambda w: wn.theory.weight_survival(model, w), FAR)


def amplitude(model: wn.Model, exponent: float) -> float:
    return float(wn.theory.weight_density(model, FAR) * FAR**exponent)


def over_rho(model: wn.Model, w: Any) -> Any:
    return wn.theory.weight_density(model, w) / model.rho.pdf(w)


def growth_exponent(size: Callable[[wn.Network], float]) -> Measure:
    """The slope of a size against N on logarithmic axes, over a network's last two decades."""
    return lambda net: [np.log10(size(net) / size(net.first(net.n // 100))) / 2]

"""This book's results on single nodes: their luck, depth and descendants, and condensation."""

import numpy as np
from scipy import special

import wnlib as wn
from wnlib.theory import depth_probability, in_component_size_probability

from .evidence import EQUAL, SOLVED, UNIFORM, simulated, solved
from .judging import Claim

HEAVY = wn.Model(wn.power_law(1.5))
_COHORT = np.arange(200, 400)  # late enough for the total weight to have settled
_YOUTH = np.mean(np.sqrt(_COHORT / 100_000))  # the part of their luck's scatter that is still to come


def _luck(net: wn.Network) -> list[float]:
    luck = net.node_weights[_COHORT] * np.sqrt(_COHORT / net.n)
    return [luck.mean(), np.mean(luck**2)]


def _concentration(net: wn.Network) -> list[float]:
    return [np.sum((net.node_weights / net.node_weights.sum()) ** 2)]


def _condensate(nu: float) -> float:
    return float((2 - nu) * special.polygamma(1, 1 / (nu - 1)) / (2 * (nu - 1)))


def _depths(net: wn.Network) -> list[float]:
    depths = net.out_component_sizes() - 1
    return [np.mean(depths == 2), depths.mean()]


def _depth_gain(net: wn.Network) -> list[float]:
    gain = net.out_component_sizes().mean() - net.first(net.n // 10).out_component_sizes().mean()
    return [gain / np.log(10)]


def _depth_law(n: int) -> list[float]:
    shares = depth_probability(n, np.arange(100))
    return [shares[2], shares @ np.arange(100)]


CLAIMS = [
    Claim(
        statement=r"Luck has the mean $\langle w\rangle$, and its mean square tends to $2\langle w^2\rangle$ "
        r"(uniform $\rho$, nodes 200 to 400).",
        source="Eq. L3",
        section="luck.md#luck",
        quantities=[r"$\mathbb E\,\xi$", r"$\mathbb E\,\xi^2$"],
        predicted=[1 / 2, (2 - _YOUTH) / 3],
        rival=[1 / 2, 1 / 3],  # if the first link were all
        gather=simulated(UNIFORM, _luck, runs=60),
    ),
    Claim(
        statement=r"Below $\nu=2$ the weight condenses ($\nu=1.5$).",
        source="Eq. H4",
        section="heavy-tails.md#condensation",
        quantities=[r"$\mathbb E\,Y$"],
        predicted=_condensate(1.5),
        rival=(2 - 1.5) / 2,  # if a node counted only for its heaviest link
        gather=simulated(HEAVY, _concentration, n=5000, runs=400),
    ),
    Claim(
        statement=r"The law of depth is exact, and the same for every $\rho$ ($\nu=1.5$).",
        source="Eq. C3",
        section="components.md#out-components",
        quantities=["share at depth 2", "mean depth"],
        predicted=_depth_law(200),
        rival=_depth_law(100),
        gather=simulated(HEAVY, _depths, n=200, runs=2000),
    ),
    Claim(
        statement=r"The mean out-component size grows as $\tfrac12\ln N$ (uniform $\rho$).",
        source="Eq. C3",
        section="components.md#out-components",
        quantities=[r"of $\ln N$"],
        predicted=0.5,
        rival=1,
        gather=simulated(UNIFORM, _depth_gain),
    ),
    Claim(
        statement=r"In-component sizes depend on the weights, as II C says (exponential $\rho$).",
        source="Eq. C2",
        section="components.md#sizes",
        quantities=["size 2", "size 10"],
        predicted=in_component_size_probability(SOLVED, [2, 10]),
        rival=in_component_size_probability(wn.Model(EQUAL), [2, 10]),
        gather=simulated(wn.Model(), lambda net: np.bincount(net.in_component_sizes())[[2, 10]] / net.n),
    ),
    Claim(
        statement=r"Their tail is $1/(2j^2)$ (uniform $\rho$).",
        source="After Eq. C2",
        section="components.md#sizes",
        quantities=["$j^2$ times the share"],
        predicted=0.5,
        rival=1,
        gather=solved(lambda: [1e16 * in_component_size_probability(UNIFORM, 1e8)], relative=1e-5),
    ),
]

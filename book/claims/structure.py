"""Sections II B and II C: degrees and in-components."""

from typing import Any

import numpy as np
from scipy import integrate, optimize

import wnlib as wn
from wnlib import paper
from wnlib.theory import degree_probability, in_component_density, weight_degree_density

from .evidence import SOLVED, UNIFORM, above, counted, simulated, slope, solved
from .judging import Claim


def layer_moments(k: int) -> tuple[float, float]:
    """The mean and the variance of the weights of the nodes of degree k, from the solver."""
    w = np.linspace(0, k + 12 * k**0.5 + 30, 4001)
    layer = weight_degree_density(SOLVED, k, w)
    mean = np.average(w, weights=layer)
    return float(mean), float(np.average((w - mean) ** 2, weights=layer))


def _peak(k: int) -> float:
    found = optimize.minimize_scalar(
        lambda w: -np.log(weight_degree_density(SOLVED, k, w)), bounds=(k - 20, k + 20)
    )
    return float(paper.omega(found.x))


def _gaussian(k: int) -> list[float]:
    """The variance over k, and the height of the peak over that of a Gaussian with that variance."""
    variance = layer_moments(k)[1]
    peak = weight_degree_density(SOLVED, k, np.linspace(k - 20, k + 20, 401)).max()
    return [variance / k, peak / degree_probability(SOLVED, k) * (2 * np.pi * variance) ** 0.5]


def _log_coefficient() -> list[float]:
    """c in n_k = 8/k³ + c ln k/k⁴ + O(k⁻⁴); a difference removes the last term."""
    k = np.array([1e5, 1e6])
    return [float(np.diff(k**4 * degree_probability(SOLVED, k) - 8 * k)[0] / np.log(10))]


def _figure_2(_: np.random.SeedSequence) -> list[int]:
    targets = np.array([0, 0, 1, 1, 3, 3, 2, 5, 5, 0])
    tree = wn.Network(11, np.arange(1, 11), targets, np.ones(10), wn.Model(wn.delta()))
    return [tree.in_component_sizes()[3], tree.out_component_sizes()[3]]


def _own_and_rest(net: wn.Network) -> list[Any]:
    """The share of nodes with w₀ < 1, by whether the other links of their component weigh under 1."""
    own = net.link_weights
    rest = (net.in_component_weights()[1:] - own) / 2
    wanted = (own < 1) & (net.in_component_sizes()[1:] > 1)
    return [np.mean(wanted & (rest < 1)), np.mean(wanted & (rest >= 1))]


def _boxes(density: Any) -> list[float]:
    return [integrate.dblquad(lambda w, w0: density(w0, w), 0, 1, *ends)[0] for ends in [(0, 1), (1, np.inf)]]


def _dangling(high: float) -> float:
    return float(integrate.quad(paper.dangling_density, 0, high, args=(UNIFORM.rho,))[0])


def _second_layer() -> float:
    """n₂ for the uniform ρ, by Eq. 18 and then Eq. 16: a first link x, and a second y."""
    return float(integrate.dblquad(lambda y, x: x / (1 + x) / (1 + x + y), 0, 1, 0, 1)[0])


CLAIMS = [
    Claim(
        statement=r"The dangling nodes have $n_1=\lambda\rho/(\lambda+w)$ (uniform $\rho$).",
        source="Eq. 17",
        section="degrees.md#one-equation-for-each-degree",
        quantities=["with $w<1/2$", "in all"],
        predicted=[_dangling(0.5), _dangling(1)],
        rival=[1 / 3, 2 / 3],
        gather=simulated(
            UNIFORM, lambda net: [np.mean((net.degrees == 1) & (net.node_weights < w)) for w in (0.5, 1)]
        ),
    ),
    Claim(
        statement=r"The recursion gives the next layer (uniform $\rho$).",
        source="Eq. 18",
        section="degrees.md#one-equation-for-each-degree",
        quantities=["$n_2$"],
        predicted=_second_layer(),
        rival=1 / 6,
        gather=simulated(UNIFORM, lambda net: [np.mean(net.degrees == 2)]),
    ),
    Claim(
        statement=r"For the exponential $\rho$, $n_k(w)$ is $n(w)$ times a Poisson law in $\Omega$.",
        source="Eq. 20",
        section="degrees.md#exponential-link-weights",
        quantities=["$n_2(1)$", "$n_{30}(40)$"],
        predicted=paper.exponential_weight_degree_density([2, 30], [1, 40]),
        rival=paper.exponential_weight_degree_density([3, 31], [1, 40]),
        gather=solved(lambda: weight_degree_density(SOLVED, [2, 30], [1, 40]), relative=1e-5),
    ),
    Claim(
        statement="The layers add up to $n(w)$.",
        source="After Eq. 20",
        section="degrees.md#exponential-link-weights",
        quantities=[r"$\sum_k n_k(10)$"],
        predicted=paper.exponential_weight_density(10),
        rival=paper.tail_expansion(10, 8),
        gather=solved(lambda: [weight_degree_density(SOLVED, np.arange(60), 10).sum()], relative=1e-5),
    ),
    Claim(
        statement=r"For large $k$ a layer peaks at $\Omega=k-4$ ($k=400$).",
        source="After Eq. 20",
        section="degrees.md#nodes-with-many-links",
        quantities=[r"$\Omega$"],
        predicted=400 - 4,
        rival=400 - 1,
        gather=solved(lambda: [_peak(400)], absolute=0.2),
    ),
    Claim(
        statement=r"It is a Gaussian of width $\sqrt k$ ($k=400$).",
        source="After Eq. 20",
        section="degrees.md#nodes-with-many-links",
        quantities=["variance$/k$", "height ratio"],
        predicted=[1, 1],
        rival=[2, 1],
        gather=solved(lambda: _gaussian(400), absolute=0.02),
    ),
    Claim(
        statement=r"Its mean weight passes $k$ by about $2\ln k$.",
        source="After Eq. 20",
        section="degrees.md#nodes-with-many-links",
        quantities=["gain, $k$ = 200 to 400"],
        predicted=paper.mean_weight_of_degree(400) - paper.mean_weight_of_degree(200),
        rival=200,
        gather=solved(lambda: [layer_moments(400)[0] - layer_moments(200)[0]], absolute=0.2),
    ),
    Claim(
        statement="The integral for $n_k$.",
        source="Eq. 21",
        section="degrees.md#the-degree-distribution",
        quantities=["$n_1$", "$n_2$", "$n_{10}$"],
        predicted=paper.exponential_degree_probability([1, 2, 10]),
        rival=degree_probability(wn.Model(wn.delta()), [1, 2, 10]),
        gather=simulated(wn.Model(), lambda net: [np.mean(net.degrees == k) for k in (1, 2, 10)]),
    ),
    Claim(
        statement=r"$n_k\approx 8/k^3-48\ln k/k^4$.",
        source="Eq. 22",
        section="degrees.md#the-degree-distribution",
        quantities=["of $k^{-3}$", r"of $\ln k/k^4$"],
        predicted=[8, -48],
        rival=[8, -24],
        gather=solved(lambda: [1e24 * degree_probability(SOLVED, 1e8), *_log_coefficient()], relative=0.01),
    ),
    Claim(
        statement="The marked node has components of sizes 5 and 3.",
        source="Figure 2",
        section="components.md#two-components",
        quantities=["in", "out"],
        predicted=[5, 3],
        rival=[4, 2],
        gather=counted(_figure_2),
    ),
    Claim(
        statement=r"In-components of one node have $i(w_0)=n_1(w_0)$ (uniform $\rho$).",
        source="Eq. 23",
        section="components.md#the-rate-equation",
        quantities=["with $w_0<1/2$"],
        predicted=_dangling(0.5),
        rival=0.5,
        gather=simulated(
            UNIFORM,
            lambda net: [np.mean((net.in_component_sizes() == 1) & (net.in_component_weights() < 0.5))],
        ),
    ),
    Claim(
        statement=r"$i(w_0,w)$ for the exponential $\rho$, over $w_0<1$.",
        source="Eq. 26",
        section="components.md#exponential-link-weights",
        quantities=["with $w<1$", "with $w>1$"],
        predicted=_boxes(paper.exponential_in_component_joint_density),
        rival=_boxes(lambda w0, w: paper.exponential_in_component_joint_density(w0, w / 2) / 2),
        gather=simulated(wn.Model(), _own_and_rest),
    ),
    Claim(
        statement=r"$I(s)$ for the exponential $\rho$.",
        source="Eq. 28",
        section="components.md#exponential-link-weights",
        quantities=["$P(s>1)$", "$P(s>20)$"],
        predicted=[integrate.quad(paper.exponential_in_component_density, s, np.inf)[0] for s in (1, 20)],
        rival=[1 / 3, 1 / 22],
        gather=simulated(wn.Model(), lambda net: above(net.in_component_weights(), 1, 20)),
    ),
    Claim(
        statement="Its tail has the exponent 2.",
        source="After Eq. 28",
        section="components.md#exponential-link-weights",
        quantities=["exponent"],
        predicted=2,
        rival=3,
        gather=solved(lambda: [-slope(lambda s: in_component_density(SOLVED, s), 1e12)]),
    ),
    Claim(
        statement="So has the tail of the in-component's size: ten times the size is ten times as rare.",
        source="After Eq. 28",
        section="components.md#sizes",
        quantities=["decades, 300 to 3000"],
        predicted=1,
        rival=2,
        gather=simulated(
            wn.Model(),
            lambda net: -np.diff(np.log10(above(net.in_component_sizes(), 300, 3000))),
            n=300_000,
            runs=20,
        ),
    ),
]

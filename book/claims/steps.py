"""The equations on the way to the paper's results. Most are tested by putting the solver's curve in them."""

from collections.abc import Callable
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np
from scipy import integrate

import wnlib as wn
from wnlib import paper
from wnlib.theory import in_component_density, weight_degree_density, weight_density

from .evidence import SOLVED, UNIFORM, simulated, slope, solved
from .judging import Claim

RAMP = wn.Model(wn.drawn([0, 1]))  # ρ = 2w up to 1, so that λ = 4/3
_TAIL = "universal-tail.md#any-density-with-a-cutoff"


def _integral(function: Callable[[Any], Any], *edges: float) -> float:
    """Of a function that is smooth between the edges."""
    return sum(float(integrate.fixed_quad(function, low, high, n=40)[0]) for low, high in pairwise(edges))


def _flux(model: wn.Model, w: Any) -> Any:
    return w * weight_density(model, w)


def _unexplained_arrivals(net: wn.Network) -> list[float]:
    """For each newcomer of the last fifth: the nodes that appear above w = 2, less the jumps of Eq. 1."""
    before, midway = (net.first(net.n * tenths // 10).node_weights for tenths in (8, 9))
    light = midway[midway <= 2]
    jumps = light @ np.exp(light - 2) / midway.sum()
    return [(np.sum(net.node_weights > 2) - np.sum(before > 2)) / (net.n - before.size) - jumps]


def _sides_of_eq_4() -> list[float]:
    flux = partial(_flux, UNIFORM)
    rights = [1 + _integral(flux, 0, 0.5), _integral(flux, 1.5, 2, 2.5)]
    return list(np.array([1.5, 3.5]) * weight_density(UNIFORM, [0.5, 2.5]) / rights)


def _phi(w: float) -> float:
    """For the ramp, at a w halfway between the whole numbers, where n has its kinks."""
    return _integral(lambda x: 2 * x * _flux(RAMP, w - x), 0, 0.5, 1)


def _smooth_flux(model: wn.Model, w: float) -> Any:
    """w n(w) as a polynomial near w, for its derivatives."""
    return np.polynomial.Chebyshev.interpolate(partial(_flux, model), 12, [0.75 * w, 1.25 * w])


def _order_of_remainder(w: float) -> list[float]:
    flux, x = _smooth_flux(RAMP, w), np.array([0.4, 0.2])
    remainders = _flux(RAMP, w - x) - flux(w) + x * flux.deriv()(w)
    return [float(np.log2(remainders[0] / remainders[1]))]


def _first_coefficient(w: float) -> list[float]:
    flux = _smooth_flux(RAMP, w)
    return [(_phi(w) - flux(w)) / flux.deriv()(w)]


def _sides_of_eq_10(w: float) -> list[float]:
    flux = _smooth_flux(UNIFORM, w)
    left = flux.deriv()(w) + 2 * flux(w) / w  # which is w n′ + 3n
    return [left / (flux.deriv(2)(w) / 3 - flux.deriv(3)(w) / 12)]


def _g(w: float) -> float:
    """The right side of Eq. 13."""
    return 2 + _integral(lambda x: np.exp(x) * _flux(SOLVED, x), 0, w)


def _sides_of_eq_19(k: int, w: float) -> float:
    right = _integral(lambda x: np.exp(x) * x * weight_degree_density(SOLVED, k - 1, x), 0, w)
    return float((2 + w) * np.exp(w) * weight_degree_density(SOLVED, k, w) / right)


def _start_of_g(net: wn.Network) -> list[float]:
    """Eq. 24 times exp(−w), less the integral in G, over the in-components with w₀ and w below 1."""
    own = net.link_weights
    rest = (net.in_component_weights()[1:] - own) / 2
    wanted = (own < 1) & (rest < 1) & (net.in_component_sizes()[1:] > 1)
    own, rest = own[wanted], rest[wanted]
    return [np.sum(2 + (own + 2 * rest) * np.exp(rest - 1)) / net.n]


def _eq_27(s: float, factor: float) -> float:
    joint = _integral(lambda own: paper.exponential_in_component_joint_density(own, (s - own) / 2), 0, s)
    return float(paper.dangling_density(s, wn.exponential()) + factor * joint)


_BY_JUMPS = _integral(lambda own: 2 * own / (2 + own) * np.exp(-own), 0, 1) * (1 - np.exp(-1))

CLAIMS = [
    Claim(
        statement=r"Nodes appear above $w=2$ by its bracket's jumps and by births (exponential $\rho$).",
        source="Eq. 1",
        section="rate-equation.md#counting-nodes-by-weight",
        quantities=["all but the jumps"],
        predicted=np.exp(-2),
        rival=2 * np.exp(-2),
        gather=simulated(wn.Model(), _unexplained_arrivals),
    ),
    Claim(
        statement=r"For the uniform $\rho$, $(1+w)n$ is $F(w)$ below 1, and $F(w)-F(w-1)$ above.",
        source="Eq. 4",
        section="rate-equation.md#uniform-link-weights",
        quantities=["left/right, $w=0.5$", "$w=2.5$"],
        predicted=1,
        rival=[1.5 / 2.5, 3.5 / 4.5],
        gather=solved(_sides_of_eq_4),
    ),
    Claim(
        statement=r"Far out, $w\,n'+3n=0$ (uniform $\rho$).",
        source="Eq. 5",
        section="universal-tail.md#the-uniform-case",
        quantities=["$-wn'/n$, $w=10^8$"],
        predicted=3,
        rival=2,
        gather=solved(lambda: [-slope(partial(weight_density, UNIFORM), 1e8)]),
    ),
    Claim(
        statement=r"$w^3n$ tends to a constant (uniform $\rho$).",
        source="Eq. 6",
        section="universal-tail.md#the-uniform-case",
        quantities=["at $10^{20}$ over $10^8$"],
        predicted=1,
        rival=20 / 8,  # with a logarithm
        gather=solved(lambda: [1e36 * weight_density(UNIFORM, 1e20) / weight_density(UNIFORM, 1e8)]),
    ),
    Claim(
        statement=r"Beyond a cutoff, $(\lambda+w)n=\Phi$ ($\rho=2w$ up to 1).",
        source="Eq. 7",
        section=_TAIL,
        quantities=["left/right, $w=1.5$", "$w=5.5$"],
        predicted=1,
        rival=[(2 / 3 + w) / (4 / 3 + w) for w in (1.5, 5.5)],
        gather=solved(lambda: [(4 / 3 + w) * weight_density(RAMP, w) / _phi(w) for w in (1.5, 5.5)]),
    ),
    Claim(
        statement=r"Its two terms leave a remainder of second order in $x$ (that $\rho$, $w=30.5$).",
        source="Eq. 8",
        section=_TAIL,
        quantities=["order"],
        predicted=2,
        rival=1,
        gather=solved(lambda: _order_of_remainder(30.5), absolute=0.05),
    ),
    Claim(
        statement=r"$\Phi\approx wn-\tfrac12\lambda\,[wn]'$ (that $\rho$, $w=300.5$).",
        source="Eq. 9",
        section=_TAIL,
        quantities=["the coefficient"],
        predicted=-2 / 3,
        rival=-4 / 3,
        gather=solved(lambda: _first_coefficient(300.5), relative=0.01),
    ),
    Claim(
        statement=r"The terms in $\kappa_2$ and $\kappa_3$ make up $w\,n'+3n$ (uniform $\rho$, $w=30$).",
        source="Eq. 10",
        section="universal-tail.md#how-the-tail-is-approached",
        quantities=["left/right"],
        predicted=1,
        rival=1 - 1 / 30,  # with no κ₃
        gather=solved(lambda: _sides_of_eq_10(30), absolute=2 / 30**2),
    ),
    Claim(
        statement=r"For the exponential $\rho$, Eq. 2 takes this form.",
        source="Eq. 13",
        section="rate-equation.md#exponential-link-weights",
        quantities=["left/right, $w=1$", "$w=10$"],
        predicted=1,
        rival=[2 / 3, 11 / 12],
        gather=solved(lambda: [(2 + w) * np.exp(w) * weight_density(SOLVED, w) / _g(w) for w in (1, 10)]),
    ),
    Claim(
        statement=r"$G$ is the solution of this equation, $8e^w/(w+2)^2$.",
        source="Eq. 14",
        section="rate-equation.md#exponential-link-weights",
        quantities=["$G(1)$", "$G(10)$"],
        predicted=[8 * np.exp(w) / (w + 2) ** 2 for w in (1, 10)],
        rival=[4 * np.exp(w) / (w + 2) for w in (1, 10)],
        gather=solved(lambda: [_g(1), _g(10)]),
    ),
    Claim(
        statement=r"The integral of $n_k(w)$ is the share of nodes with $k$ links (uniform $\rho$).",
        source="Eq. 16",
        section="degrees.md#one-equation-for-each-degree",
        quantities=["$n_3$"],
        predicted=_integral(partial(weight_degree_density, UNIFORM, 3), 0, 1, 2, 3),
        rival=1 / 15,
        gather=simulated(UNIFORM, lambda net: [np.mean(net.degrees == 3)]),
    ),
    Claim(
        statement=r"For the exponential $\rho$, Eq. 18 takes this form.",
        source="Eq. 19",
        section="degrees.md#exponential-link-weights",
        quantities=["left/right, $n_2(1)$", "$n_8(10)$"],
        predicted=1,
        rival=[2 / 3, 11 / 12],
        gather=solved(lambda: [_sides_of_eq_19(2, 1), _sides_of_eq_19(8, 10)], relative=1e-5),
    ),
    Claim(
        statement=r"It holds with the $G$ of Eq. 25. We sum it, times $e^{-w}$, over $w_0<1$ and $w<1$.",
        source="Eq. 24",
        section="components.md#exponential-link-weights",
        quantities=["the last term of $G$"],
        predicted=_BY_JUMPS,
        rival=2 * _BY_JUMPS,
        gather=simulated(wn.Model(), _start_of_g),
    ),
    Claim(
        statement="With Eqs. 23 and 26 it gives the density of the total weight.",
        source="Eq. 27",
        section="components.md#exponential-link-weights",
        quantities=["$I(1)$", "$I(10)$"],
        predicted=[_eq_27(s, 1 / 2) for s in (1, 10)],
        rival=[_eq_27(s, 1) for s in (1, 10)],
        gather=solved(lambda: in_component_density(SOLVED, [1, 10]), relative=1e-5),
    ),
]

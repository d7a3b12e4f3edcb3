"""Sections II and II A: the distribution of node weights."""

from math import e
from typing import Any

import networkx
import numpy as np
from scipy import integrate, sparse

import wnlib as wn
from wnlib import paper
from wnlib.theory import tail, weight_density, weight_survival

from .evidence import (
    SOLVED,
    UNIFORM,
    above,
    between,
    counted,
    exponent,
    from_runs,
    growth_exponent,
    over_rho,
    simulated,
    solved,
)
from .judging import Claim, Evidence

HUMP = wn.Model(wn.gamma(3))


def _links_and_parts(seed: np.random.SeedSequence) -> list[int]:
    adjacency = wn.grow(HUMP, 100_000, seed=seed).to_scipy()
    return [adjacency.nnz // 2, sparse.csgraph.connected_components(adjacency)[0]]


def _jumps(k: int) -> Any:
    """Of n and its first k − 1 derivatives at w = k, from a polynomial on each side."""
    sides = (k + side * np.linspace(1e-6, 0.5, 100) for side in (1, -1))
    right, left = (np.polynomial.Chebyshev.fit(w, weight_density(UNIFORM, w), 10) for w in sides)
    return np.array([right.deriv(order)(k) - left.deriv(order)(k) for order in range(k)])


def _lowest_jump(k: int) -> int:
    return int(np.argmax(np.append(abs(_jumps(k)) > 1e-3, True)))


def _barabasi_albert(seed: np.random.SeedSequence) -> Evidence:
    graphs = (networkx.barabasi_albert_graph(10_000, 1, int(each)) for each in seed.generate_state(40))
    samples = [above(np.array([k for _, k in graph.degree()]), 1, 5) for graph in graphs]
    return from_runs(samples, "40 networkx graphs of 10,000 nodes")


def _series(model: wn.Model) -> Any:
    """The coefficients of 1/w and 1/w² in w³n/A, with A fitted too."""
    w = np.geomspace(30, 3000, 60)
    fitted = np.polynomial.Polynomial.fit(1 / w, w**3 * weight_density(model, w), 6).convert().coef
    return fitted[1:3] / fitted[0]


def _surviving_terms() -> list[float]:
    """For ν = 4.5, the powers of what is left after none, one and two terms of Eq. 11."""
    model, w = wn.Model(wn.power_law(4.5)), np.array([1e4, 1e5])
    leading = float(tail(model).amplitude or 0) / w**3
    rests = weight_density(model, w) - [0 * w, leading, leading * (1 - 6 / (4.5 - 3) / w)]
    return list(np.log10(rests[:, 0] / rests[:, 1]))


def _mass(density: Any, low: float, high: float) -> float:
    return float(integrate.quad(density, low, high)[0])


CLAIMS = [
    Claim(
        statement=r"$N_w/N$ stops changing, and solves the rate equation (gamma $\rho$).",
        source="Eq. 2",
        section="rate-equation.md#the-steady-state",
        quantities=["$P(w>2)$, $N=10^4$", "$P(w>2)$, $N=10^5$"],
        predicted=weight_survival(HUMP, 2),
        rival=weight_survival(wn.Model(HUMP.rho, r=0.1), 2),
        gather=simulated(
            HUMP, lambda net: above(net.first(10_000).node_weights, 2) + above(net.node_weights, 2)
        ),
    ),
    Claim(
        statement=r"The mean node weight is $2\langle w\rangle$ (uniform $\rho$).",
        source="After Eq. 2",
        section="model.md#two-things-that-are-always-true",
        quantities=[r"$\lambda$"],
        predicted=1,
        rival=0.5,
        gather=simulated(UNIFORM, lambda net: [net.node_weights.mean()]),
    ),
    Claim(
        statement="The network is a tree (100,000 nodes).",
        source="Section II",
        section="model.md#two-things-that-are-always-true",
        quantities=["links", "pieces"],
        predicted=[99_999, 1],
        rival=[100_000, 1],
        gather=counted(_links_and_parts),
    ),
    Claim(
        statement=r"The closed forms for the uniform $\rho$, below 1 and up to 2.",
        source="After Eq. 4",
        section="rate-equation.md#uniform-link-weights",
        quantities=["$n(0.5)$", "$n(1.5)$"],
        predicted=paper.uniform_weight_density([0.5, 1.5]),
        rival=np.exp([0.5, 1.5]) / np.array([1.5, 2.5]) ** 2,
        gather=solved(lambda: weight_density(UNIFORM, [0.5, 1.5])),
    ),
    Claim(
        statement=r"For the uniform $\rho$, $n$ jumps from $e/4$ to $(e-2)/4$.",
        source="After Eq. 4",
        section="rate-equation.md#the-cliff",
        quantities=["$n(1^-)$", "$n(1^+)$"],
        predicted=[e / 4, (e - 2) / 4],
        rival=e / 4,
        gather=solved(lambda: weight_density(UNIFORM, [1 - 1e-9, 1 + 1e-9])),
    ),
    Claim(
        statement="At $w=k$ it has $k-2$ continuous derivatives, and no more.",
        source="After Eq. 4",
        section="rate-equation.md#the-cliff",
        quantities=["$k=2$", "$k=3$", "$k=4$"],
        predicted=[0, 1, 2],
        rival=[1, 2, 3],
        gather=solved(lambda: [_lowest_jump(k) - 1 for k in (2, 3, 4)], relative=0),
    ),
    Claim(
        statement=r"Any $\rho$ with a cutoff gives the exponent 3.",
        source="After Eq. 6",
        section="universal-tail.md#any-density-with-a-cutoff",
        quantities=["on (0, 1)", "on (2, 3)", "two atoms"],
        predicted=3,
        rival=2.99,
        gather=solved(
            lambda: [exponent(wn.Model(rho)) for rho in (wn.uniform(), wn.uniform(2, 3), [1, 30])],
            absolute=1e-3,
        ),
    ),
    Claim(
        statement="Equal link weights give Barabási–Albert growth.",
        source="After Eq. 6",
        section="universal-tail.md#when-all-links-weigh-the-same",
        quantities=["$P(k>1)$", "$P(k>5)$"],
        predicted=weight_survival(wn.Model(wn.delta()), [1, 5]),
        rival=wn.theory.degree_survival(wn.Model(), [1, 5]),
        gather=_barabasi_albert,
    ),
    Claim(
        statement=r"The corrections $-6\kappa_2$ and $36\kappa_2^2-4\kappa_3$ (uniform $\rho$).",
        source="Eq. 11",
        section="universal-tail.md#how-the-tail-is-approached",
        quantities=["of $1/w$", "of $1/w^2$"],
        predicted=[-6 / 3, 36 / 9 - 4 / 4],
        rival=[-6 / 3, 36 / 9],
        gather=solved(lambda: _series(UNIFORM), relative=1e-3),
    ),
    Claim(
        statement=r"The exponential $\rho$ gives $n=(1+w/2)^{-3}$.",
        source="Eq. 15",
        section="rate-equation.md#exponential-link-weights",
        quantities=["$n(1)$", "$n(1000)$"],
        predicted=paper.exponential_weight_density([1, 1000]),
        rival=paper.tail_expansion([1, 1000], 8),
        gather=solved(lambda: weight_density(SOLVED, [1, 1000])),
    ),
    *(
        Claim(
            statement=rf"The curve for the {model.rho.name} $\rho$ is what a network shows.",
            source="Figure 1",
            section="rate-equation.md#the-papers-figure-1",
            quantities=["$P(w<1)$", "$P(1<w<2)$"],
            predicted=[_mass(own, 0, 1), _mass(own, 1, 2)],
            rival=[_mass(other, 0, 1), _mass(other, 1, 2)],
            gather=simulated(model, lambda net: between(net.node_weights, [0, 1, 2])),
        )
        for model, own, other in [
            (UNIFORM, paper.uniform_weight_density, paper.exponential_weight_density),
            (wn.Model(), paper.exponential_weight_density, paper.uniform_weight_density),
        ]
    ),
    Claim(
        statement=r"For $\nu>3$, only the terms $w^{-j}$ of Eq. 11 with $j<\nu$ survive ($\nu=4.5$).",
        source="After Eq. 15",
        section="heavy-tails.md#above-3-the-growth-rule-wins",
        quantities=["first power", "second", "third"],
        predicted=[3, 4, 4.5],
        rival=[3, 4, 5],
        gather=solved(_surviving_terms, absolute=0.05),
    ),
    Claim(
        statement=r"For $2<\nu<3$ the exponent is $\nu$.",
        source="After Eq. 15",
        section="heavy-tails.md#between-2-and-3-the-link-weights-win",
        quantities=[r"$\nu=2.3$", r"$\nu=2.7$"],
        predicted=[2.3, 2.7],
        rival=3,
        gather=solved(lambda: [exponent(wn.Model(wn.power_law(nu))) for nu in (2.3, 2.7)], absolute=1e-3),
    ),
    Claim(
        statement=r"There, $n/\rho$ scales as $1/(3-\nu)$.",
        source="After Eq. 15",
        section="heavy-tails.md#between-2-and-3-the-link-weights-win",
        quantities=[r"$\nu=2.7$ over $2.3$"],
        predicted=paper.heavy_tail(1, 2.7) / paper.heavy_tail(1, 2.3),
        rival=1,
        gather=solved(
            lambda: [
                over_rho(wn.Model(wn.power_law(2.7)), 1e30) / over_rho(wn.Model(wn.power_law(2.3)), 1e30)
            ],
            relative=1e-3,
        ),
    ),
    Claim(
        statement=r"For $\nu<2$, $W\sim N^{1/(\nu-1)}$ ($\nu=1.5$).",
        source="After Eq. 15",
        section="heavy-tails.md#at-2-and-below-the-total-runs-away",
        quantities=["exponent"],
        predicted=paper.total_weight_exponent(1.5),
        rival=1.5,
        gather=simulated(
            wn.Model(wn.power_law(1.5)),
            growth_exponent(lambda net: net.link_weights.sum()),
            n=30_000,
            runs=200,
        ),
    ),
    Claim(
        statement=r"There, $n\to\rho$ ($\nu=1.1$).",
        source="After Eq. 15",
        section="heavy-tails.md#at-2-and-below-the-total-runs-away",
        quantities=["$P(w>1)$", "$P(w>100)$"],
        predicted=wn.power_law(1.1).sf([1, 100]),
        rival=wn.power_law(1.1).sf([0.5, 50]),
        gather=simulated(wn.Model(wn.power_law(1.1)), lambda net: above(net.node_weights, 1, 100)),
    ),
    Claim(
        statement=r"There, the nodes with several links grow more slowly than $N$. "
        r"We expect $N^{\nu-1}$ ($\nu=1.5$).",
        source="After Eq. 15",
        section="heavy-tails.md#at-2-and-below-the-total-runs-away",
        quantities=["exponent"],
        predicted=0.5,
        rival=1,
        gather=simulated(
            wn.Model(wn.power_law(1.5)), growth_exponent(lambda net: int(np.sum(net.degrees > 1))), runs=60
        ),
    ),
]

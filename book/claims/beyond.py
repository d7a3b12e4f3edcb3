"""Results that this book derives and the paper does not state."""

import numpy as np
from scipy import integrate, optimize, special, stats

import wnlib as wn
from wnlib.theory import (
    degree_probability,
    degree_survival,
    in_component_density,
    in_component_survival,
    tail,
    weight_density,
    weight_survival,
)

from .evidence import (
    EQUAL,
    EXPONENTIAL,
    FAR,
    UNIFORM,
    above,
    amplitude,
    exponent,
    over_rho,
    simulated,
    solved,
)
from .judging import Claim

BOTH = wn.Model(wn.gamma(2), 3, 1.5)
OURS = "Ours"


def _exponential_closed_form(w: float, m: int, rate: float) -> float:
    integral = integrate.quad(lambda x: (rate + x) ** rate * stats.gamma.pdf(x, m - 1), 0, w)[0]
    return float(rate * (rate + w) ** -(rate + 1) * integral)


def _equal_closed_form(k: int, m: int, rate: float) -> float:
    gamma = special.gamma
    return float(rate * gamma(k) * gamma(m + rate) / (gamma(m) * gamma(k + rate + 1)))


def _stretched_exponential(w: float) -> float:
    """Eq. P2 for α = 1/2, where the integral is elementary. Λ makes the mean weight 2."""

    def survival(w: float, rate: float) -> float:
        return float(np.exp(-2 * rate * (w**0.5 - rate * np.log1p(w**0.5 / rate))))

    return survival(w, optimize.brentq(lambda rate: integrate.quad(survival, 0, np.inf, rate)[0] - 2, 1, 2))


CLAIMS = [
    Claim(
        statement=r"Any $m$ with any $r$: $\Lambda=2(m+r)\langle w\rangle/(m+2r)$ "
        r"(gamma $\rho$, $m=3$, $r=1.5$).",
        source=OURS,
        section="internal-links.md#both-at-once",
        quantities=["$P(w>3)$", "$P(w>30)$", r"$\lambda$"],
        predicted=[*weight_survival(BOTH, [3, 30]), 9],
        rival=[*weight_survival(wn.Model(BOTH.rho, 3, 1.6), [3, 30]), 9],
        gather=simulated(BOTH, lambda net: [*above(net.node_weights, 3, 30), net.node_weights.mean()]),
    ),
    Claim(
        statement="There, the exponent is $(3m+4r)/(m+2r)$.",
        source=OURS,
        section="internal-links.md#both-at-once",
        quantities=["exponent"],
        predicted=15 / 6,
        rival=9 / 4,
        gather=solved(lambda: [exponent(BOTH)]),
    ),
    Claim(
        statement=r"For $r=0$, $A=4m\langle w^2\rangle+2m(m-1)\langle w\rangle^2$ (uniform $\rho$).",
        source=OURS,
        section="amplitude.md#no-internal-links",
        quantities=["$m=1$", "$m=3$"],
        predicted=[4 / 3, 12 / 3 + 12 / 4],
        rival=[4 / 3, 12 / 3],
        gather=solved(lambda: [amplitude(wn.Model(wn.uniform(), m), 3) for m in (1, 3)]),
    ),
    Claim(
        statement=r"For $r>0$, $A$ is an integral over the Laplace transform of $\rho$.",
        source=OURS,
        section="amplitude.md#solving-for-it",
        quantities=["uniform, $r=1$", "gamma, as above"],
        predicted=[tail(wn.Model(wn.uniform(), r=1)).amplitude, tail(BOTH).amplitude],
        rival=[4 / 3, 30],
        gather=solved(lambda: [amplitude(wn.Model(wn.uniform(), r=1), 7 / 3), amplitude(BOTH, 2.5)]),
    ),
    Claim(
        statement=r"For $2<\nu<\gamma$, $n/\rho\to(\lambda+m\Lambda)/(\gamma-\nu)\langle w\rangle$ "
        r"($\nu=2.3$, $m=2$, $r=0.5$).",
        source="Eq. I3",
        section="internal-links.md#with-a-heavy-tail",
        quantities=[r"$n/\rho$"],
        predicted=(5 + 2 * 5 / 3) / (5 / 3 + 1 - 2.3),
        rival=(5 + 5 / 3) / (5 / 3 + 1 - 2.3),
        gather=solved(lambda: [over_rho(wn.Model(wn.power_law(2.3), 2, 0.5), FAR)], relative=1e-3),
    ),
    Claim(
        statement=r"At $\nu=\gamma$, $n/\rho$ grows as $(\lambda+m\Lambda)\ln w/\langle w\rangle$ "
        r"($\nu=2.5$, $m=2$, $r=1$).",
        source=OURS,
        section="internal-links.md#with-a-heavy-tail",
        quantities=[r"of $\ln w$"],
        predicted=6 + 2 * 1.5,
        rival=0,
        gather=solved(
            lambda: np.diff(over_rho(wn.Model(wn.power_law(2.5), 2, 1), [FAR, np.e * FAR])), relative=1e-3
        ),
    ),
    Claim(
        statement=r"For $\nu\le2$, $n\to\rho_m$ ($\nu=1.1$, $m=3$).",
        source=OURS,
        section="internal-links.md#with-a-heavy-tail",
        quantities=["$P(w>10^4)$"],
        predicted=weight_survival(wn.Model(wn.power_law(1.1), 3), 1e4),
        rival=wn.power_law(1.1).sf(1e4),
        gather=simulated(wn.Model(wn.power_law(1.1), 3), lambda net: above(net.node_weights, 1e4)),
    ),
    Claim(
        statement=r"The closed form for the exponential $\rho$ with $m\ge2$ ($m=3$, $r=1.5$).",
        source=OURS,
        section="internal-links.md#both-at-once",
        quantities=["$n(2)$", "$n(20)$"],
        predicted=[_exponential_closed_form(w, 3, 1.5) for w in (2, 20)],
        rival=[_exponential_closed_form(w, 3, 2) for w in (2, 20)],
        gather=solved(lambda: weight_density(wn.Model(EXPONENTIAL, 3, 1.5), [2, 20])),
    ),
    Claim(
        statement="The closed form for equal weights ($m=3$, $r=1.5$).",
        source=OURS,
        section="internal-links.md#both-at-once",
        quantities=["$n_3$", "$n_{20}$"],
        predicted=[_equal_closed_form(k, 3, 1.5) for k in (3, 20)],
        rival=[_equal_closed_form(k, 3, 2) for k in (3, 20)],
        gather=simulated(wn.Model(EQUAL, 3, 1.5), lambda net: [np.mean(net.degrees == k) for k in (3, 20)]),
    ),
    Claim(
        statement=r"The recursion for $n_k(w)$ holds for any model (gamma $\rho$, $m=3$, $r=1.5$).",
        source=OURS,
        section="degrees.md#one-equation-for-each-degree",
        quantities=["$P(k>3)$", "$P(k>20)$"],
        predicted=degree_survival(BOTH, [3, 20]),
        rival=degree_survival(wn.Model(EQUAL, 3, 1.5), [3, 20]),
        gather=simulated(BOTH, lambda net: above(net.degrees, 3, 20)),
    ),
    Claim(
        statement=r"In a tree, $k^3n_k\to4\langle w^2\rangle/\langle w\rangle^2$ (uniform $\rho$).",
        source=OURS,
        section="amplitude.md#no-internal-links",
        quantities=["at $k=10^8$"],
        predicted=16 / 3,
        rival=4,
        gather=solved(lambda: [1e24 * degree_probability(UNIFORM, 1e8)], relative=1e-5),
    ),
    Claim(
        statement=r"In-components obey a rate equation with doubled links (uniform $\rho$).",
        source=OURS,
        section="components.md#the-tail-for-any-link-weights",
        quantities=["$P(s>0.5)$", "$P(s>8)$"],
        predicted=in_component_survival(UNIFORM, [0.5, 8]),
        rival=weight_survival(UNIFORM, [0.5, 8]),
        gather=simulated(UNIFORM, lambda net: above(net.in_component_weights(), 0.5, 8)),
    ),
    Claim(
        statement=r"Their tail is $\langle w\rangle/s^2$.",
        source=OURS,
        section="components.md#the-tail-for-any-link-weights",
        quantities=["uniform", r"$\nu=2.5$"],
        predicted=[0.5, 2],
        rival=[1, 4],
        gather=solved(
            lambda: [
                FAR**2 * in_component_density(wn.Model(rho), FAR) for rho in (wn.uniform(), wn.power_law(2.5))
            ]
        ),
    ),
    Claim(
        statement=r"For $\nu\le2$, $I\to\rho$ ($\nu=1.1$).",
        source=OURS,
        section="components.md#the-tail-for-any-link-weights",
        quantities=["$P(s>100)$"],
        predicted=wn.power_law(1.1).sf(100),
        rival=wn.power_law(1.1).sf(50),
        gather=simulated(wn.Model(wn.power_law(1.1)), lambda net: above(net.in_component_weights(), 100)),
    ),
    Claim(
        statement=r"The rule $w^\alpha$ with $0<\alpha<1$ gives a stretched exponential ($\alpha=1/2$).",
        source="Eq. P2",
        section="other-rules.md#below-1-the-tail-bends",
        quantities=["$P(w>2)$", "$P(w>20)$"],
        predicted=[_stretched_exponential(w) for w in (2, 20)],
        rival=weight_survival(wn.Model(), [2, 20]),
        gather=simulated(wn.Model(alpha=0.5), lambda net: above(net.node_weights, 2, 20), n=30_000),
    ),
    Claim(
        statement=r"With $\alpha>1$, all but a vanishing share of nodes stay as born ($\alpha=2$).",
        source="After Eq. P2",
        section="other-rules.md#above-1-the-winner-takes-all",
        quantities=["$P(w>2)$"],
        predicted=np.exp(-2),
        rival=weight_survival(wn.Model(), 2),
        gather=simulated(wn.Model(alpha=2), lambda net: above(net.node_weights, 2), n=30_000),
    ),
]

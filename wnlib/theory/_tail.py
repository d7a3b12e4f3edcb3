"""The power law that the node weight density approaches."""

import math
from typing import NamedTuple

import numpy as np
from scipy import special

from .._model import Model, check_model
from ._accuracy import warn
from ._law import Law, law_of
from ._piecewise import INTEGRAL, NODES, TO_COEFFICIENTS


class Tail(NamedTuple):
    """n(w) → amplitude · w^−exponent. The amplitude is None where a factor ln w takes its place."""

    exponent: float
    amplitude: float | None


def tail_index(model: Model) -> float:
    """Λ/⟨w⟩, which is also the exponent of the survival function for a light-tailed ρ."""
    return 2 * (model.m + model.r) / (model.m + 2 * model.r)


def rate_of(model: Model) -> float:
    """Λ, in the unit of weight of the model's `Law`."""
    return tail_index(model) * law_of(model.rho).moment(1)


def tail(model: Model) -> Tail:
    """The exponent and the amplitude of n(w) → A w^−exponent.

    The exponent is γ = (3m + 4r)/(m + 2r), unless ρ itself falls more slowly. For a ρ with atoms the
    amplitude is that of the staircase seen from afar: P(weight > w) → A w^(1−exponent)/(exponent − 1).

    >>> from wnlib import Model, uniform
    >>> exponent, amplitude = tail(Model(uniform()))
    >>> exponent, round(amplitude, 6)
    (3.0, 1.333333)
    """
    law, m, r = law_of(check_model(model).rho), model.m, model.r
    if law.doubt:
        warn(law.doubt)
    a, gamma = tail_index(model), (3 * m + 4 * r) / (m + 2 * r)
    if math.isclose(law.nu, gamma, rel_tol=1e-10):
        return Tail(gamma, None)
    if law.nu <= 2:
        amplitude = m * law.coefficient
    elif law.nu < gamma:
        amplitude = law.coefficient * (2 * (m + r) + m * a) / (gamma - law.nu)
    elif a == 2:
        amplitude = 4 * m * law.moment(2) + 2 * m * (m - 1) * law.moment(1) ** 2
    else:
        amplitude = _amplitude_from_laplace(law, m, r, a)
    exponent = min(gamma, law.nu)
    return Tail(exponent, float(amplitude * np.float64(law.unit) ** (exponent - 1)))


def _amplitude_from_laplace(law: Law, m: int, r: float, a: float) -> float:
    """A = Λ/Γ(−a) ∫ g(t) t^−a exp(−∫₀ᵗ [Λ/(1 − ρ̂) − a/u] du) dt, integrated over ln t.

    With 1 − ρ̂ = μt(1 − ε), both g and the inner integrand are free of cancellation.
    """
    mean, width = law.moment(1), 2.0
    logs = (np.arange(-74, 6, width)[:, None] + width * NODES) - max(math.log(mean), 0) / 2
    t = np.exp(logs)
    points, masses = law.thinned()
    z = t[..., None] * points
    hat_complement = -np.expm1(-z) @ masses
    small = np.minimum(z, 1e-3)
    excess = np.where(z < 1e-3, small**2 / 2 * (1 - small / 3 + small**2 / 12), np.expm1(-z) + z)
    epsilon = (excess @ masses / t + law.moment_beyond_end(1)) / mean
    odds = epsilon * mean * t / hat_complement  # ε/(1 − ε)
    log_hat = np.log1p(-np.minimum(hat_complement, 1 - 1e-16))
    g = 2 * (m + r) * odds - sum(np.expm1(j * log_hat) for j in range(1, m))

    # Below the first t, ε is a power t^q, and both integrals have closed forms.
    start, first = t[0, 0], epsilon[0, 0]
    q = math.log(epsilon[0, -1] / first) / width
    p = (q if q < 1 - 1e-9 else 1) - 1 + (2 - a)
    head = 2 * (m + r) * first * special.hyp2f1(1 - a / q, p / q, 1 + p / q, first) / p
    head += m * (m - 1) / 2 * mean * start / (2 - a)

    inner = width * a * odds @ (INTEGRAL @ TO_COEFFICIENTS).T
    inner += (np.cumsum(inner[:, -1]) - inner[:, -1] - a / q * math.log1p(-first))[:, None]
    body = width * (g * t ** (1 - a) * np.exp(-inner)) @ (INTEGRAL[-1] @ TO_COEFFICIENTS)
    return float(a * mean * special.rgamma(-a) * (head * start ** (1 - a) + body.sum()))

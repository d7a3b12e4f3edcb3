"""A ρ as the front end knows it: by name, or as a table."""

import math
from typing import Any

import numpy as np

from .._families import FAMILIES
from .._rho import Rho
from ..theory._law import Law, law_of, pool
from ..theory._piecewise import Density

Spec = dict[str, Any]

_MOST_NAMED_ATOMS, _MOST_ATOMS = 12, 2000
_ABSOLUTE, _RELATIVE, _LEAST_SURVIVAL = 5e-6, 5e-4, 1e-15


def to_spec(rho: Rho) -> Spec:
    """Plain data that the twin can sample from and solve for."""
    parameters = rho.parameters
    if rho.name != "custom" and len(parameters.get("values", ())) <= _MOST_NAMED_ATOMS:
        lists = {key: list(value) for key, value in parameters.items() if isinstance(value, tuple)}
        return {"name": rho.name, **parameters, **lists}
    law = law_of(rho)
    label = str(rho) if rho.name == "custom" else "as observed"
    table = _survival_table(law.density, law) if law.density else _atom_table(law)
    return {"name": "custom", "label": label[:60], **table, **({"nu": law.nu} if law.nu < math.inf else {})}


def from_spec(spec: Spec, custom: Rho | None) -> Rho:
    """The inverse of `to_spec`. A table stands for `custom`, the ρ that it was made from."""
    arguments = dict(spec)
    name = arguments.pop("name")
    if name == "custom" and custom is not None:
        return custom
    if name not in FAMILIES:
        raise ValueError(f"rho must be one of {', '.join(FAMILIES)}; got {name!r}")
    return FAMILIES[name](**arguments)


def _survival_table(density: Density, law: Law) -> Spec:
    """Points between which the survival function is straight, within the tolerances."""
    x = density.edges[max(np.searchsorted(-density.above, -(1 - 1e-9)) - 1, 0) :]
    x = x[: np.searchsorted(-density.survival(x), -_LEAST_SURVIVAL) + 1]
    while True:
        above, middles = density.survival(x), (x[:-1] + x[1:]) / 2
        quarters = density.survival((x[:-1] + middles) / 2)
        errors = np.maximum(
            np.abs(density.survival(middles) - (above[:-1] + above[1:]) / 2),
            np.abs(quarters - (3 * above[:-1] + above[1:]) / 4),
        )
        nearer_end = np.minimum(quarters, 1 - quarters)
        coarse = errors > np.minimum(_ABSOLUTE, _RELATIVE * np.maximum(nearer_end, 1e-9))
        if not coarse.any() or x.size > 2500:
            break
        x = np.union1d(x, middles[coarse])
    above[0], above[-1] = 1, above[-1] * (law.nu < math.inf)
    above = np.minimum.accumulate(above.clip(0, 1))
    return {"values": (x * law.unit).tolist(), "survival": [float(f"{mass:.9g}") for mass in above]}


def _atom_table(law: Law) -> Spec:
    points, masses = pool(law.points, law.masses / law.masses.sum(), _MOST_ATOMS)
    return {
        "values": (points * law.unit).tolist(),
        "probabilities": [float(f"{mass:.9g}") for mass in masses],
    }

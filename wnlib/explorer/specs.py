"""A ρ as the front end knows it: by name, or as a table."""

import math
from typing import Any

import numpy as np

from ..distributions import FAMILIES, Rho
from ..distributions.tabulated import Tabulated
from ..model import Model
from ..theory.solver.density import Density
from ..theory.solver.discretise import Discretised, discretise, pool
from .table import LIMITS

Spec = dict[str, Any]

_MOST_ATOMS, _MOST_POINTS = 2000, 2500  # in a table, which every page that shows it must carry
_ABSOLUTE, _RELATIVE = 5e-6, 5e-4  # a twentieth of what the browser's curves promise
_LEAST_BELOW, _LEAST_SURVIVAL = 1e-9, 1e-15  # the mass that a table may leave out, at each end


def to_spec(rho: Rho) -> Spec:
    """Plain data that the twin can sample from and solve for."""
    if rho.name in FAMILIES and (rho.atoms is None or rho.atoms[0].size <= LIMITS["atoms"]):
        parameters = rho.parameters
        lists = {key: list(value) for key, value in parameters.items() if isinstance(value, tuple)}
        return {"name": rho.name, **parameters, **lists}
    link = discretise(rho)
    label = "as observed" if rho.name == "discrete" else str(rho)
    table = _survival_table(link.density, link) if link.density else _atom_table(link)
    tail = {"nu": link.tail.exponent} if link.tail.exponent < math.inf else {}
    return {"name": "custom", "label": label[:60], **table, **tail}


def model_of(settings: Spec, custom: Rho | None) -> Model:
    """The model that some settings name. A table stands for `custom`."""
    rho = from_spec(settings["rho"], custom)
    return Model(rho, settings["m"], settings["r"], alpha=settings.get("alpha", 1))


def from_spec(spec: Spec, custom: Rho | None) -> Rho:
    """The inverse of `to_spec`. A table stands for `custom`, the ρ that it was made from."""
    arguments = dict(spec)
    name = arguments.pop("name")
    if name == "custom" and custom is not None:
        return custom
    if name == "formula":  # the page has tabulated it
        return Tabulated(spec["w"], spec["density"])
    if name not in FAMILIES:
        raise ValueError(f"rho must be one of {', '.join(FAMILIES)}; got {name!r}")
    return FAMILIES[name](**arguments)


def without_tables(settings: Spec) -> Spec:
    """For a saved page, which makes a formula's long table again from its text."""
    rho = {key: value for key, value in settings["rho"].items() if key not in ("w", "density")}
    pin = {"pin": without_tables(settings["pin"])} if settings.get("pin") else {}
    return settings | {"rho": rho} | pin


def _survival_table(density: Density, link: Discretised) -> Spec:
    """Points between which the survival function is straight, within the tolerances."""
    first = max(np.searchsorted(-density.above, -(1 - _LEAST_BELOW)) - 1, 0)
    x = density.edges[first:]
    x = x[: np.searchsorted(-density.survival(x), -_LEAST_SURVIVAL) + 1]
    while True:
        above, middles = density.survival(x), (x[:-1] + x[1:]) / 2
        quarters = density.survival((x[:-1] + middles) / 2)
        errors = np.maximum(
            np.abs(density.survival(middles) - (above[:-1] + above[1:]) / 2),
            np.abs(quarters - (3 * above[:-1] + above[1:]) / 4),
        )
        nearer_end = np.minimum(quarters, 1 - quarters)
        coarse = errors > np.minimum(_ABSOLUTE, _RELATIVE * np.maximum(nearer_end, _LEAST_BELOW))
        if not coarse.any() or x.size > _MOST_POINTS:
            break
        x = np.union1d(x, middles[coarse])
    above[0] = 1
    if link.tail.exponent == math.inf:  # otherwise the twin goes on from the last point as a power law
        above[-1] = 0
    above = np.minimum.accumulate(above.clip(0, 1))
    return {"values": (x * link.unit).tolist(), "survival": [float(f"{mass:.9g}") for mass in above]}


def _atom_table(link: Discretised) -> Spec:
    points, masses = pool(link.points, link.masses / link.masses.sum(), _MOST_ATOMS)
    return {
        "values": (points * link.unit).tolist(),
        "probabilities": [float(f"{mass:.9g}") for mass in masses],
    }

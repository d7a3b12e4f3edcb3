"""What the kernel needs to know of each histogram. js/twin/views.js is the browser's counterpart."""

from collections.abc import Callable
from typing import Any, NamedTuple

from .. import theory
from .._model import Model
from .._network.sums import sum_inwards
from .._utils.types import Floats, Integers
from ..theory._joint import joint_survival


class Nodes(NamedTuple):
    """A growing network, as a histogram view reads it."""

    weights: Floats
    degrees: Integers
    targets: Integers


class Histogram(NamedTuple):
    """The values that are counted, the theory's survival function for them, and the function of `plot`."""

    measure: Callable[[Nodes, int], Any]
    survival: Callable[[Model, int, Floats], Floats]
    plot: str
    subject: str


HISTOGRAMS = {
    "weights": Histogram(
        lambda nodes, _: nodes.weights,
        lambda model, _, w: theory.weight_survival(model, w),
        "weights",
        "Node weights",
    ),
    "degrees": Histogram(
        lambda nodes, _: nodes.degrees,
        lambda model, _, k: theory.degree_survival(model, k),
        "degrees",
        "Degrees",
    ),
    "joint": Histogram(
        lambda nodes, k: nodes.weights[nodes.degrees == k],
        joint_survival,
        "joint",
        "Weights of the nodes of one degree",
    ),
    "components": Histogram(
        lambda nodes, _: sum_inwards(nodes.targets, nodes.weights),
        lambda model, _, s: theory.in_component_survival(model, s),
        "in_components",
        "In-component weights",
    ),
}

"""What the rate equations predict for a network that has grown without end.

`depth_probability` alone is for a finite one. Nothing here runs a simulation, so the two can check each
other. Only `weight_density` and `weight_survival` take a model with α ≠ 1.
"""

from ._accuracy import AccuracyWarning
from ._components import in_component_density, in_component_size_probability, in_component_survival
from ._covariance import weight_covariance
from ._degrees import degree_probability, degree_survival
from ._depth import depth_probability
from ._joint import weight_degree_density
from ._tail import Tail, tail
from ._weights import weight_density, weight_survival

__all__ = [
    "AccuracyWarning",
    "Tail",
    "degree_probability",
    "degree_survival",
    "depth_probability",
    "in_component_density",
    "in_component_size_probability",
    "in_component_survival",
    "tail",
    "weight_covariance",
    "weight_degree_density",
    "weight_density",
    "weight_survival",
]

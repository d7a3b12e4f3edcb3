"""Opening pickles in the first format, which name private classes in modules that have since moved.

Importing this puts stand-ins for those modules where pickle will look. Later pickles hold public names only.
"""

import sys
from types import ModuleType
from typing import Any

from .distributions import FAMILIES, as_rho
from .distributions.atoms import Discrete
from .distributions.custom import Custom
from .model import Model
from .network import Network


class _OldRho(Custom):
    """Becomes today's ρ, made afresh from the name and the parameters that were stored.

    Any kind of ρ would do as the base: an object can change its class only to one of the same layout.
    """

    def __setstate__(self, state: dict[str, Any]) -> None:
        name, parameters = state["name"], state["_parameters"]
        rho = as_rho(parameters["distribution"]) if name == "custom" else FAMILIES[name](**parameters)
        if isinstance(rho, Discrete):
            rho.__setstate__(parameters["probabilities"])
        # pickle already holds this object, and cannot be handed another in its place.
        object.__setattr__(self, "__class__", type(rho))
        self.__dict__.update(vars(rho))


class _Unused:
    """A part of an old ρ that its parameters imply."""


_OLD_MODULES: dict[str, dict[str, type]] = {
    "wnlib._model": {"Model": Model},
    "wnlib._network": {"Network": Network},
    "wnlib._rho": {"Rho": _OldRho, "Atoms": _Unused, "_RandomVariable": _Unused},
    "wnlib._families": {"_Deferred": _Unused},
    "wnlib._polygon": {"Polygon": _Unused},
}

for _name, _classes in _OLD_MODULES.items():
    sys.modules[_name] = ModuleType(_name)
    vars(sys.modules[_name]).update(_classes)

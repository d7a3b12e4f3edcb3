"""Simulation and theory of weight-driven growing networks (Antal and Krapivsky, 2005).

>>> import wnlib as wn
>>> model = wn.Model(wn.uniform(), m=2, r=0.5)
>>> net = wn.grow(model, 100_000, seed=1)
>>> measured, predicted = (net.node_weights > 5).mean(), wn.theory.weight_survival(model, 5)
>>> bool(abs(measured - predicted) < 0.005)
True

The package follows the book:

    model.py        `Model`: ρ, m, r and α                     book/model.md
    distributions/  ρ; a new one goes in families.py
    growth/         `grow`; the rule is in attachment.py       book/simulator.md
    network/        `Network`, and reading one from a file     book/components.md
    theory/         a module for each quantity, and a solver   book/rate-equation.md
    paper.py        the paper's own formulas                   book/checked.md
    inference/      `compare` and `fit_rule`                   book/measuring.md
    plot/           static figures
    explorer/       the Python half of the live figure         book/playground.md
    utils/          checks of arguments, the jit, and the like
    old_pickles.py  opening the oldest pickles
"""

import importlib
from typing import TYPE_CHECKING, Any

from . import old_pickles  # noqa: F401  (importing it is what lets them load)
from .distributions.families import delta, discrete, drawn, exponential, gamma, lognormal, power_law, uniform
from .growth import ensemble, grow
from .inference import compare, fit_rule
from .model import Model
from .network import Network, from_networkx, read_links

if TYPE_CHECKING:
    from . import paper, plot, theory
    from .explorer import explore

__version__ = "0.3.1"

__all__ = [
    "Model",
    "Network",
    "compare",
    "delta",
    "discrete",
    "drawn",
    "ensemble",
    "explore",
    "exponential",
    "fit_rule",
    "from_networkx",
    "gamma",
    "grow",
    "lognormal",
    "paper",
    "plot",
    "power_law",
    "read_links",
    "theory",
    "uniform",
]


def __getattr__(name: str) -> Any:
    # These load matplotlib, the widget stack or much of SciPy. A script that only grows networks needs none.
    if name in ("paper", "plot", "theory"):
        return importlib.import_module(f".{name}", __name__)
    if name == "explore":
        return importlib.import_module(".explorer", __name__).explore
    raise AttributeError(f"module 'wnlib' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]

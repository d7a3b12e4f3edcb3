"""What a still is drawn from, and the parts that several views share."""

import math
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..._model import Model
from ..._simulation import grow
from .._specs import model_of
from .._table import FAMILIES, LIMITS

Settings = dict[str, Any]

_MOST_LINKS = 200_000
_SYMBOLS = {"alpha": "α", "nu": "ν", "sigma": "σ", "n": "N"}


class Scene:
    """A figure's settings, and the network that they grow, up to a size that is quick to draw."""

    def __init__(self, view: str, model: Model, settings: Settings, small_panel: bool) -> None:
        self.view, self.model, self.settings, self.small_panel = view, model, settings, small_panel
        self.has_theory = not settings.get("hideTheory")
        n = LIMITS["drawnNodes"] if "steps" in settings else settings["n"]
        n = max(min(n, int(_MOST_LINKS / (model.m + model.r))), 2)
        self.net = grow(model, n, seed=settings["seed"], progress=False)

    def pinned(self) -> "Scene | None":
        """That of the pinned run. A table for its ρ can only stand for this scene's own."""
        pin = self.settings.get("pin")
        if pin is None or (pin["rho"]["name"] == "custom" and pin["rho"] != self.settings["rho"]):
            return None
        return Scene(self.view, model_of(pin, self.model.rho), pin, self.small_panel)

    def pinned_label(self) -> str:
        """By the first thing that sets the pinned run apart, as in js/settings.js."""
        pin, own = self.settings["pin"], self.settings
        if pin["rho"]["name"] != own["rho"]["name"]:
            return f"pinned: {FAMILIES[pin['rho']['name']]['title']}"
        pin, own = pin | pin["rho"], own | own["rho"]
        parameter = FAMILIES.get(own["name"], {}).get("slider", {}).get("key")
        for key in (parameter, "m", "r", "alpha", "k", "w", "n", "seed"):
            if key in pin and pin[key] != own.get(key):
                return f"pinned: {_SYMBOLS.get(key, key)} = {pin[key]:,.10g}"
        return "pinned"


def draw_ruler(ax: Axes, settings: Settings) -> None:
    """If it is out, and both axes are logarithmic."""
    if "ruler" in settings and ax.get_xscale() == ax.get_yscale() == "log":
        x1, y1, x2, y2 = settings["ruler"]
        slope = (math.log(y2) - math.log(y1)) / (math.log(x2) - math.log(x1))
        label = f"ruler: slope {slope:.2f}".replace("-", "−")
        ax.plot([x1, x2], [y1, y2], "o-", color="black", mfc="white", lw=1.2, zorder=4, label=label)


def lift_legend(figure: Figure, panel: Axes) -> None:
    """To above the figure, since no corner of a narrow panel is clear of the curves."""
    handles, labels = panel.get_legend_handles_labels()
    if legend := panel.get_legend():
        legend.remove()
    columns = len(labels) if len(labels) < 4 else math.ceil(len(labels) / 2)
    figure.legend(handles, labels, loc="outside upper center", ncols=columns, frameon=False)

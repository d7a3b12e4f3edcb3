"""Each view as a matplotlib picture, for paper and for a browser that cannot run it."""

import base64
import io
from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib import colors
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .. import plot, theory
from .._model import Model
from .._network import Network
from .._simulation import grow
from ..plot import _scales, _style
from ..theory._accuracy import for_a_figure
from ..theory._solvers.discretise import discretise
from ..theory._solvers.rates import rate_of, tail_index
from ..theory._weights import birth_survival
from ._band import Band
from ._views import HISTOGRAMS

Settings = dict[str, Any]

_MOST_LINKS = 200_000
_DRAWN_NODES = 60
_TERMS = {"present": _style.SIMULATION, "born": _style.BORN, "entered": _style.IN, "exited": _style.OUT}


def still(view: str, model: Model, settings: Settings) -> tuple[str, str]:
    """A PNG in base 64, and its alt text."""
    n = max(min(settings["n"], int(_MOST_LINKS / (model.m + model.r))), 2)
    net = grow(model, n, seed=settings["seed"], progress=False)
    figure = Figure(figsize=(6.4, 3.8), layout="constrained")  # not pyplot's, so nothing is left open
    shows = _OTHERS.get(view, _histogram)(figure, net, model, settings | {"view": view})
    picture = io.BytesIO()
    figure.savefig(picture, format="png", dpi=110, facecolor="white", metadata={"Software": None})
    return base64.b64encode(picture.getvalue()).decode(), f"{shows}: {n:,} nodes of {model}."


def _histogram(figure: Figure, net: Network, _model: Model, settings: Settings) -> str:
    histogram = HISTOGRAMS[settings["view"]]
    degree = [settings["k"]] if settings["view"] == "joint" else []
    draw = getattr(plot, histogram.plot)
    ax = draw(net, *degree, ax=figure.add_subplot(), survival=settings["survival"], log=settings["log"])
    ax.legend(frameon=False, loc="best")
    has_theory = "theory" in ax.get_legend_handles_labels()[1]
    return (
        f"{histogram.subject} of a simulated network as points" + ", with the theory as a line" * has_theory
    )


def _growth(figure: Figure, net: Network, _model: Model, _settings: Settings) -> str:
    plot.network(net, figure.add_subplot())
    return "A network with link width showing link weight and node area showing node weight"


def _overview(figure: Figure, net: Network, _model: Model, settings: Settings) -> str:
    left, right = figure.subplots(1, 2, width_ratios=[2, 3])
    young = net.first(min(net.n, _DRAWN_NODES))
    plot.network(young, left).set_title(f"the first {young.n} nodes")
    plot.weights(net, right, survival=settings["survival"], log=settings["log"])
    _lift_legend(figure, right)
    return "Node weights of a simulated network on their theory curve, beside a drawing of its first nodes"


def _balance(figure: Figure, net: Network, model: Model, settings: Settings) -> str:
    scales = _scales.of_weights(model, net.n)
    w = settings.get("w") or scales.typical
    half = max(scales.typical / 8, w / 10, scales.step / 2)
    ends = [max(w - half, 0), w + half]
    traffic = Band(ends, [0, ends[1]], net.n).follow(net)

    left, right = figure.subplots(1, 2, width_ratios=[3, 2])
    plot.weights(net, left, log=settings["log"]).axvspan(*ends, color=_style.SIMULATION, alpha=0.15, lw=0)
    _lift_legend(figure, left)
    rates = [traffic[term] / net.n for term in _TERMS]
    right.bar(["in the band", "born", "jumped in", "jumped out"], rates, color=list(_TERMS.values()))
    right.hlines(_terms(model, ends), np.arange(4) - 0.48, np.arange(4) + 0.48, color=_style.THEORY, lw=2)
    right.tick_params("x", rotation=90)
    right.set_ylabel("count over $N$")
    return "A band of node weights, and the births, jumps in and jumps out that fill it, beside their theory"


def _lift_legend(figure: Figure, panel: Axes) -> None:
    """To a row above the figure, since no corner of a narrow panel is clear of the curves."""
    handles, labels = panel.get_legend_handles_labels()
    panel.legend().remove()
    figure.legend(handles, labels, loc="outside upper center", ncols=len(labels), frameon=False)


def _terms(model: Model, ends: list[float]) -> list[float]:
    """The terms of the steady state, integrated over the band, in the order of `_TERMS`."""
    w = np.linspace(ends[0], ends[1], 65)
    with for_a_figure():
        above, (born,) = theory.weight_survival(model, w), -np.diff(birth_survival(model, ends))
    present, weight_inside = above[0] - above[-1], -np.diff(above) @ (w[:-1] + w[1:]) / 2
    exited = weight_inside / discretise(model.rho).unit / rate_of(model)
    return [present, born, present - born + exited, exited]


def _race(figure: Figure, net: Network, model: Model, settings: Settings) -> str:
    sizes = np.unique(np.geomspace(2, net.n, 60).round().astype(int))
    stages = [net.first(size).node_weights for size in sizes]
    spread = np.geomspace(1, max(net.n // 10, 1), 12).astype(int)
    nodes = np.union1d([0, *spread], [stage.argmax() for stage in stages])
    weights = np.array([[stage[node] if node < stage.size else np.nan for stage in stages] for node in nodes])
    ramp = colors.LinearSegmentedColormap.from_list("ages", _style.CASES)
    inks = ramp(np.log(nodes + 1) / np.log(net.n))

    ax, show = figure.add_subplot(), settings.get("measure", "weight")
    if show == "share":
        shares = np.nan_to_num(weights) / [stage.sum() for stage in stages]
        ax.stackplot(sizes, shares, colors=inks, ec="white", lw=0.5)
        ax.set(ylim=(0, 1), ylabel="share of the total weight")
    else:
        growth = (sizes / (nodes[:, None] + 1)) ** (1 / tail_index(model)) if show == "scaled" else 1
        for line, ink in zip(weights / growth, inks, strict=True):
            ax.semilogy(sizes, line, color=ink, lw=1.2)
        ax.set_ylabel("weight over its mean growth" if show == "scaled" else "node weight $w$")
    ax.set(xscale="log", xlabel="nodes $N$")
    ax.margins(x=0)
    return "Single nodes followed as the network grows, the older ones in darker purple"


_OTHERS: dict[str, Callable[[Figure, Network, Model, Settings], str]] = {
    "growth": _growth,
    "overview": _overview,
    "balance": _balance,
    "race": _race,
}

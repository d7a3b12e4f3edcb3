"""The stills of the histogram views, and of the overview."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ... import plot, theory
from ..._network import Network
from ...plot import _style
from ...theory._accuracy import for_a_figure
from .._views import HISTOGRAMS, Nodes
from .scene import Scene, draw_ruler, lift_legend

_DRAWN_NODES = 60
_OFF_ATOM = 1 + 1e-6


def histogram(figure: Figure, scene: Scene) -> str:
    if scene.small_panel:
        ax, small = figure.subplots(1, 2, width_ratios=[5, 2])
    else:
        ax, small = figure.add_subplot(), None
    has_curve = draw_histogram(ax, scene, scene.view)
    if small and has_curve:
        _draw_distance(small, scene, np.geomspace(*_extent(ax), 60) * _OFF_ATOM)
    elif small:
        small.set_axis_off()
    lift_legend(figure, ax)
    shows = f"{HISTOGRAMS[scene.view].subject} of a simulated network as points"
    return f"{shows}, with the theory as a line" if has_curve else shows


def overview(figure: Figure, scene: Scene) -> str:
    left, right = figure.subplots(1, 2, width_ratios=[2, 3])
    young = scene.net.first(min(scene.net.n, _DRAWN_NODES))
    plot.network(young, left).set_title(f"the first {young.n} nodes")
    draw_histogram(right, scene, "weights")
    lift_legend(figure, right)
    return "Node weights of a simulated network on their theory curve, beside a drawing of its first nodes"


def draw_histogram(ax: Axes, scene: Scene, counted: str) -> bool:
    """With its asymptote, its pinned run and its ruler. Returns whether it has a theory curve."""
    settings = scene.settings
    shown = {"survival": settings["survival"], "log": settings["log"]}

    def draw(of: Scene, **style: str) -> None:
        degree = [of.settings["k"]] if counted == "joint" else []
        getattr(plot, HISTOGRAMS[counted].plot)(of.net, *degree, ax=ax, **shown, **style)

    if pinned := scene.pinned():
        draw(pinned, color=_style.CASES[1], label=scene.pinned_label())
    draw(scene)
    curves = [line for line in ax.lines if line.get_label() == "theory"]
    if not scene.has_theory:
        for line in curves:
            line.remove()
        curves = []
    if curves and settings["log"] and counted != "joint" and scene.model.alpha == 1:
        _draw_asymptote(ax, scene, counted, np.asarray(curves[0].get_xydata()))
    draw_ruler(ax, settings)
    return bool(curves)


def _draw_asymptote(ax: Axes, scene: Scene, counted: str, curve: np.ndarray) -> None:
    """The tail itself if the curve soon reaches it, and otherwise its slope, a little above the curve."""
    model, survival = scene.model, scene.settings["survival"]
    with for_a_figure():
        exponent, amplitude = theory.tail(model)
    is_light = exponent == (3 * model.m + 4 * model.r) / (model.m + 2 * model.r)
    if counted == "degrees" and exponent <= 2:
        return
    if counted == "components":
        exponent = min(exponent, 2)
    slope = survival - exponent
    (first, _), (last, height) = curve[0], curve[curve[:, 1] > 0][-1]
    if counted == "weights" and is_light and amplitude:
        factor = amplitude / -slope if survival else amplitude
        w = np.array([first, last])
        line, label = factor * w**slope, rf"${_numeral(factor)}\,w^{{{slope:.3g}}}$"
    else:
        w = np.array([first**0.4 * last**0.6, last])
        line, label = 6 * height * (w / last) ** slope, f"slope ${slope:.3g}$"
    ax.plot(w, line, "--", color=_style.ASYMPTOTE, lw=1.2, label=label, scaley=False)


def _numeral(value: float) -> str:
    digits, _, power = f"{value:.3g}".partition("e")
    return rf"{digits} \times 10^{{{int(power)}}}" if power else digits


def _extent(ax: Axes) -> tuple[float, float]:
    low, high = ax.get_xlim()
    return (low if low > 0 else high / 100), high


def _draw_distance(ax: Axes, scene: Scene, points: np.ndarray) -> None:
    """The largest gap between the shares above each point, as the network grows."""
    view, k = HISTOGRAMS[scene.view], scene.settings["k"]
    with for_a_figure():
        predicted = view.survival(scene.model, k, points)

    def distance(net: Network) -> float:
        values = np.sort(view.measure(Nodes(net.node_weights, net.degrees, net.targets), k))
        return abs((values.size - np.searchsorted(values, points, "right")) / net.n - predicted).max()

    sizes = np.unique(np.geomspace(min(10, scene.net.n), scene.net.n, 25).round().astype(int))
    ax.loglog(sizes, [distance(scene.net.first(size)) for size in sizes], color=_style.SIMULATION)
    if scene.model.alpha <= 1:
        ax.plot(
            sizes, np.sqrt(predicted[0] / sizes), "--", color=_style.ASYMPTOTE, lw=1.2, label="$N^{-1/2}$"
        )
        ax.legend(frameon=False, handlelength=1.2, borderaxespad=0)
    ax.set(xlabel="nodes $N$", ylabel="distance to theory", ylim=(min(ax.get_ylim()[0], 0.008), 1))
    ax.minorticks_off()

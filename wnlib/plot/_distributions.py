"""Histograms with their theory curves."""

import math
import reprlib
from collections.abc import Callable
from functools import partial

import numpy as np
from matplotlib.axes import Axes

from .. import _checks, _histogram, theory
from .._model import Model, check_tree
from .._network import Network
from .._rho import Rho
from .._types import Floats, Function
from ..theory._joint import joint_survival
from . import _style
from ._chart import Chart, draw_rho


def weights(
    net: Network | Model,
    ax: Axes | None = None,
    *,
    survival: bool = False,
    log: bool = True,
    color: str | None = None,
    label: str | None = None,
) -> Axes:
    """The histogram of node weights, with the theory curve over it and ρ behind.

    Parameters
    ----------
    net
        A network; or a model, for the theory curve alone. A network with no model gets its points alone.
    survival
        Show the share of nodes heavier than w instead of the density.
    log
        Logarithmic axes, for the tail; otherwise linear ones, for the bulk.
    color, label
        For comparing several cases on one Axes: points and curve get one colour and one legend entry, and
        ρ is left out.

    Notes
    -----
    Error bars are ±√count. For a ρ with atoms, "density" is a bin's share of nodes over its width.

    Examples
    --------
    >>> from wnlib import Model, grow
    >>> weights(grow(Model(), 1000, seed=1)).get_xscale()
    'log'
    """
    model = _model_of(net)
    rho, step = model.rho, _histogram.lattice_step(model.rho)
    values = net.node_weights if isinstance(net, Network) else None
    chart = Chart(_style.axes(ax), survival, log, color, label)
    edges = _weight_edges(rho, model.m + model.r, values, log=log)
    if chart.alone:
        draw_rho(chart, rho, edges, step)
    chart.draw(values, edges, step, _curve(net, theory.weight_survival), smooth=not rho.has_atoms)
    return chart.finish("node weight $w$", r"$P(\mathrm{weight} > w)$" if survival else "$n(w)$")


def degrees(
    net: Network | Model,
    ax: Axes | None = None,
    *,
    survival: bool = False,
    log: bool = True,
    color: str | None = None,
    label: str | None = None,
) -> Axes:
    """The histogram of degrees, with the theory's n_k over it. The options are those of `weights`.

    >>> from wnlib import Model, grow
    >>> degrees(grow(Model(), 1000, seed=1)).get_ylabel()
    '$n_k$'
    """
    model = _model_of(net)
    values = net.degrees if isinstance(net, Network) else None
    most = 1000 * model.m if values is None else max(int(values.max()), 3 * model.m)
    edges = (
        _histogram.log_edges(model.m, most, step=1)
        if log
        else np.linspace(0.5, 12 * model.m + 0.5, 12 * model.m + 1)
    )
    chart = Chart(_style.axes(ax), survival, log, color, label)
    chart.draw(values, edges[edges > model.m - 1], 1, _curve(net, theory.degree_survival), smooth=False)
    return chart.finish("degree $k$", r"$P(\mathrm{degree} > k)$" if survival else "$n_k$")


def joint(
    net: Network | Model,
    k: int,
    ax: Axes | None = None,
    *,
    survival: bool = False,
    log: bool = True,
    color: str | None = None,
    label: str | None = None,
) -> Axes:
    """The weights of the nodes of degree `k`, with n_k(w) over them and n(w) behind, as in `weights`.

    >>> from wnlib import Model, grow
    >>> joint(grow(Model(), 1000, seed=1), k=2).get_ylabel()
    '$n_k(w)$'
    """
    model = _model_of(net)
    rho, step, k = model.rho, _histogram.lattice_step(model.rho), _checks.whole("k", k, "links", model.m)
    values = net.node_weights[net.degrees == k] if isinstance(net, Network) else None
    if log:
        high = max(8 * k * float(rho.ppf(0.75)), 0 if values is None else values.max(initial=0))
        low = min(max(float(rho.ppf(0.02)), float(rho.ppf(0.5)) / 1e3) * k, high / 20)
        edges = _histogram.log_edges(low, high, anchor=_anchor(rho), step=step, finest=20)
    else:
        edges = _weight_edges(rho, 0.5 * (k + 1), None, log=False)
    chart = Chart(_style.axes(ax), survival, log, color, label)
    if chart.alone and (every_degree := _curve(net, theory.weight_survival)):
        envelope = chart.curve(edges, step, every_degree, smooth=not rho.has_atoms)
        chart.ax.plot(*envelope, color=_style.THIRD, lw=1.2, label="all degrees")
    total = net.n if isinstance(net, Network) else None
    chart.draw(values, edges, step, _curve(net, joint_survival, k), smooth=not rho.has_atoms, total=total)
    return chart.finish(
        "node weight $w$", r"$P(\mathrm{degree} = k,\ \mathrm{weight} > w)$" if survival else "$n_k(w)$"
    )


def in_components(
    net: Network | Model,
    ax: Axes | None = None,
    *,
    survival: bool = False,
    log: bool = True,
    color: str | None = None,
    label: str | None = None,
) -> Axes:
    """The histogram of a tree's in-component weights, with I(s) over it. The options are those of `weights`.

    >>> from wnlib import Model, grow
    >>> in_components(grow(Model(), 1000, seed=1)).get_ylabel()
    '$I(s)$'
    """
    model = check_tree(_model_of(net))
    rho, step = model.rho, _histogram.lattice_step(model.rho)
    values = net.in_component_weights() if isinstance(net, Network) else None
    edges = _weight_edges(rho, 2, values, log=log)
    chart = Chart(_style.axes(ax), survival, log, color, label)
    if chart.alone:
        draw_rho(chart, rho, edges, step)
    if step:  # a component grows by two steps at a time, so each bin must hold an even number of them
        edges = (2 * np.unique(np.floor(edges / (2 * step))) + (1e-9 if rho.name == "delta" else 0.5)) * step
    chart.draw(values, edges, 2 * step, _curve(net, theory.in_component_survival), smooth=not rho.has_atoms)
    return chart.finish("in-component weight $s$", r"$P(\mathrm{weight} > s)$" if survival else "$I(s)$")


def _model_of(net: Network | Model) -> Model:
    """The model that sets the bins. For a measured network it has the observed link weights."""
    if not isinstance(net, Network | Model):
        raise TypeError(f"net must be a wnlib.Network or a wnlib.Model; got {reprlib.repr(net)}")
    if isinstance(net, Model):
        return net
    if net.sources.size == 0:
        raise ValueError(f"net must have a link to be plotted; got {net}")
    return net.model or Model(net.link_weights)


def _curve(net: Network | Model, survival: Callable[..., Floats], *given: int) -> Function | None:
    """A function of the theory as a function of its last argument, if there is a model."""
    model = net.model if isinstance(net, Network) else net
    return partial(survival, model, *given) if model else None


def _weight_edges(rho: Rho, links: float, values: Floats | None, *, log: bool) -> Floats:
    """Bins for sums of link weights, of which a typical one has `links` terms."""
    median, step, anchor = float(rho.ppf(0.5)), _histogram.lattice_step(rho), _anchor(rho)
    if not log:
        width = anchor * 2.0 ** round(math.log2(links * float(rho.ppf(0.75)) / 12 / anchor))
        bin_width = math.ceil(width / step) * step if step else width
        return _histogram.on_lattice(np.arange(0, max(64.5 * width, 12 * step), bin_width), step)
    low, high = max(float(rho.ppf(0.02)), median / 1e3), 1e3 * links * median
    if values is not None:
        low, high = min(low, float(np.median(values[:1000])) or low), max(float(values.max()), 3 * median)
    return _histogram.log_edges(low, high, anchor=anchor, step=step)


def _anchor(rho: Rho) -> float:
    """Where an edge must be: on the jump at the top of a density, but never on an atom."""
    top = rho.support()[1]
    return (top if top < np.inf else 1.0) * (1 + 1e-9 * rho.has_atoms)

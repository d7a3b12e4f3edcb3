"""The contours of a fitted rule's likelihood, by the method of cutting planes.

Each value of the likelihood costs a pass over the links, and its peak can be far narrower than the figure, so
a grid would be slow and would still miss the peak. But the log-likelihood is concave, so it lies below each
of its tangent planes. To find a contour we start from a box. While some corner is too low, we cut off all
that the tangent plane there shows to be too low. What remains hugs the contour, however sharply that bends.
"""

import itertools
import math
import reprlib
from collections.abc import Callable

import numpy as np
from matplotlib.axes import Axes

from .._inference import NAMED_RULES, RuleFit
from .._inference.likelihood import LARGEST_EXPONENT, Likelihood, likelihood
from .._utils.progress import progress_bar
from .._utils.types import Floats
from . import _style

_FALL_95 = -math.log(0.05)  # of the log-likelihood, at the edge of the 95% region of two exponents
_EXCESS = 1.01  # a corner may have fallen this many times too far, which gives an oval about thirty sides
_MARGIN = 0.35  # around the named rules and the fit, with room for a name
_POINTS = 1000  # along a contour, among which its label finds a place

# As fractions of the Axes: the room that a label needs, where the legend's corner begins, and half a letter.
_ROOM, _LEGEND, _HALF_LETTER = 0.08, 0.65, np.array([0.012, 0.035])
_CORNERS = (-1, -1), (-1, 1), (1, -1), (1, 1)


def rule(fit: RuleFit, ax: Axes | None = None) -> Axes:
    """The likelihood of a result of `fit_rule` over α and β, with the three named rules marked.

    The filled patch is the 95% confidence region. Each line around it is labelled with how far the
    log-likelihood there lies below its peak. It takes a few hundred passes over the links, and after two
    seconds shows their count.
    """
    if not isinstance(fit, RuleFit):
        raise TypeError(f"fit must be a result of fit_rule; got {reprlib.repr(fit)}")
    ax = _style.axes(ax)
    ink = _style.SIMULATION if fit._history.net.model else "black"
    best = np.array([fit.alpha, fit.beta])
    named = np.array(list(NAMED_RULES.values()))
    peak = fit.log_likelihood(*best)
    deepest = peak - fit.log_likelihood(*named.T).min()
    last = math.floor(math.log10(max(deepest, 10)))
    falls = 10.0 ** np.arange(max(last - 2, 1), last + 1)  # up to three powers of ten

    with progress_bar(None, None, "passes") as show:
        passes = itertools.count(1)

        def evaluate(alpha: float, beta: float) -> Likelihood:
            there = likelihood(fit._history, alpha, beta)
            show(next(passes))
            return there

        limit = np.full(2, float(LARGEST_EXPONENT))
        region = _contour(evaluate, peak, _FALL_95, -limit, limit)
        shown = np.vstack([named, region])
        low, high = shown.min(axis=0) - _MARGIN, shown.max(axis=0) + _MARGIN
        beyond = _ROOM * (high - low)  # so that the sides of the box are out of sight
        contours = {fall: _contour(evaluate, peak, fall, low - beyond, high + beyond) for fall in falls}

    ax.fill(*region.T, color=ink, alpha=0.3, lw=0, label="95% region")
    ax.plot(*best, "o", color=ink, ms=3, zorder=4, label="best fit")
    _draw_labelled(ax, contours, np.vstack([named, best]), low, high, ink)

    ax.plot(*named.T, "D", color=_style.THEORY, mfc="none", mew=1.4, ms=7, zorder=3)
    lines = np.vstack([_outline(corners) for corners in contours.values()])
    for name, place in NAMED_RULES.items():
        _name_mark(ax, name, place, best, lines, high - low)
    ax.set(xlim=(low[0], high[0]), xlabel=r"exponent of weight, $\alpha$")
    ax.set(ylim=(low[1], high[1]), ylabel=r"exponent of degree, $\beta$")
    ax.locator_params(nbins=5)
    ax.legend(frameon=False, loc="upper right")
    return ax


def _contour(
    evaluate: Callable[[float, float], Likelihood], peak: float, fall: float, low: Floats, high: Floats
) -> Floats:
    """(corners, 2): the part of a box in which the log-likelihood is within `fall` of its peak."""
    corners = [(low[0], low[1]), (high[0], low[1]), (high[0], high[1]), (low[0], high[1])]
    passed = set()
    while untried := [corner for corner in corners if corner not in passed]:
        there = evaluate(*untried[0])
        if peak - there.value <= _EXCESS * fall:
            passed.add(untried[0])
        else:
            tangent_plane = there.value + np.subtract(corners, untried[0]) @ there.gradient
            corners = _cut(corners, tangent_plane - (peak - fall))
    return np.array(corners)


def _cut(corners: list[tuple[float, float]], heights: Floats) -> list[tuple[float, float]]:
    """The part of a convex polygon where a plane, with these heights at its corners, is above 0."""
    kept = []
    for i, corner in enumerate(corners):
        if (heights[i - 1] > 0) != (heights[i] > 0):
            share = heights[i] / (heights[i] - heights[i - 1])
            alpha, beta = corner + share * np.subtract(corners[i - 1], corner)
            kept.append((alpha, beta))
        if heights[i] > 0:
            kept.append(corner)
    return kept


def _outline(corners: Floats) -> Floats:
    """(points, 2): about _POINTS along the sides of a polygon."""
    along = np.linspace(corners, np.roll(corners, -1, axis=0), _POINTS // len(corners), axis=1)
    return along.reshape(-1, 2)


def _name_mark(
    ax: Axes, name: str, place: tuple[float, float], best: Floats, lines: Floats, span: Floats
) -> None:
    """Name a mark at its corner that is farthest from the `lines`, (points, 2), but not towards `best`."""
    half = _HALF_LETTER * [len(name), 1]
    around = (lines - place) / span / half  # in half sizes of the name, whose middle is at one of _CORNERS
    free = [corner for corner in _CORNERS if corner != tuple(np.sign(best - place))]
    dx, dy = max(free, key=lambda corner: abs(around - corner).max(axis=1).min())
    text = ax.annotate(name, place, (5 * dx, 5 * dy), textcoords="offset points", c=_style.THEORY)
    text.set(ha="left" if dx > 0 else "right", va="bottom" if dy > 0 else "top")


def _draw_labelled(
    ax: Axes, contours: dict[float, Floats], marks: Floats, low: Floats, high: Floats, ink: str
) -> None:
    """Draw each contour with its fall in a gap, far from the marks and from the other labels."""
    taken = (marks - low) / (high - low)  # as fractions of the Axes
    for fall, corners in contours.items():
        line = _outline(corners)
        points = (line - low) / (high - low)
        clear = np.all((points > _ROOM) & (points < 1 - _ROOM), axis=1) & (points.min(axis=1) < _LEGEND)
        room = clear * np.linalg.norm(points[:, None] - taken, axis=2).min(axis=1)
        place, text = room.argmax(), f"−{fall:,.0f}"
        if room[place] < _ROOM:  # it is out of sight, or too tight around the peak to be read
            continue
        gap = np.all(abs(points - points[place]) < _HALF_LETTER * [len(text), 1], axis=1)
        ax.plot(*np.where(gap, np.nan, line.T), color=ink, lw=0.8, alpha=0.6)
        ax.annotate(text, line[place], ha="center", va="center", color=ink, size="small")
        taken = np.vstack([taken, points[place]])

"""The error budget of the solver for densities, and the range of weights that it covers.

Errors are relative, since a density spans a hundred decades. Each panel is held to `PANEL_TOLERANCE`, which
is well inside `PROMISED`, because the error of one panel passes into all later ones.

A relative error cannot be held where a density falls to 0: at the end of its support, or in a gap. So there
is also an absolute floor, which depends on the weight. It has one shape and four levels:

    level        name           what is below it
    floor / 1e6  discard_floor  trailing panels, which are dropped
    floor        error_floor    a panel's error counts as none
    floor × 1e4  gap_floor      the same, for a narrow panel of the solution, and times the height of ρ
    floor × 1e6  warning_floor  an error is not worth a warning; the docs' "1e-18 of ρ's own scale"

Each level must be well clear of the one before, so that what one stage lets pass does not trip the next. The
exact ratios are not critical.

Two constants elsewhere are derived from PANEL_TOLERANCE: `convolution._LUMP` and `volterra._MASS_TOLERANCE`.
A much tighter tolerance would also need a higher `chebyshev.ORDER`, a smaller `approximation._WIDEST_RANGE`,
and lower `solution._AS_BORN` and LIGHTEST, since the errors below those two are of their own size.

An estimate of the error is local: it is that of the panel, and of the births there. What a panel inherits
from earlier ones, or from a gain's density, is not tracked. The margin above covers it, as the tests
measure.
"""

import numpy as np

from ...utils.types import Floats

PROMISED = 1e-6  # for n(w), which warns if its estimated error is larger, and so for its integral S(w)
PROMISED_FOR_LAYERS = 1e-5  # for n_k(w), which takes k convolutions
LEAST_OF_A_LAYER = 1e-12  # over its peak; below this only the absolute error is small
PROMISED_ROUGHLY = 1e-3  # on lattices, and wherever a result is continued as a power law
PANEL_TOLERANCE = 2e-8  # for the last two Chebyshev coefficients, which overstate a panel's error
LOOSER_FOR_TABLES = 500  # times that in n, for a tabulated ρ, of which only PROMISED_ROUGHLY is asked

LAST_OCTAVE = 133
# About 1e40: far past any simulation, yet its square and its inverse cube are safe floats.
HEAVIEST = 2.0**LAST_OCTAVE
LIGHTEST = 2.0**-30  # about 1e-9; outside these two, results are continued as power laws
NARROWEST = 2.0**-40  # a panel's width over its position; then its nodes are only tens of floats apart

_FLOOR_AT_THE_MEDIAN = 1e-24
_SMALLEST_FLOOR = 1e-300  # keeps clear of subnormal numbers


def error_floor(x: Floats | float) -> Floats:
    """The absolute error that counts as none in a density at x.

    It must stay far below any density that matters. So it falls as x^−3 to the right, since no node weight
    density falls faster. To the left it falls as x^8, which keeps the relative accuracy of densities that
    rise from 0 as a power, such as ρ_m ∝ x^(m−1) for the m that the book uses.
    """
    left, right = np.minimum(x, 1.0) ** 8, np.maximum(x, 1.0) ** 3
    return _FLOOR_AT_THE_MEDIAN * left / right + _SMALLEST_FLOOR


def discard_floor(x: Floats | float) -> Floats:
    return 1e-6 * error_floor(x)


def gap_floor(x: Floats | float) -> Floats:
    return 1e4 * error_floor(x)


def warning_floor(x: Floats | float) -> Floats:
    return 1e6 * error_floor(x)

"""From cells to numbers, with either decimal mark."""

import re
from typing import Any

import numpy as np
import pandas as pd

from .request import Cells, Place, Request, question

_GAPS = " \u00a0\u202f'’"  # that may stand between thousands, as may the mark that is not the decimal one
_OTHER_MARK = {".": ",", ",": "."}


def _pattern(decimal: str) -> str:
    """Of a number with this decimal mark, and perhaps with marks between its thousands. 007 is none."""
    whole = rf"0|[1-9][0-9]*|[1-9][0-9]{{0,2}}(?:[{_GAPS}{_OTHER_MARK[decimal]}][0-9]{{3}})+"
    digits = rf"(?:{whole})(?:[{decimal}][0-9]*)?|[{decimal}][0-9]+"
    return f"[-+]?(?:{digits})(?:[eE][-+]?[0-9]+)?"


_NUMBER = re.compile(f"{_pattern('.')}|{_pattern(',')}")
_OTHER_LINE = {mark: re.compile(rf"\n(?! *{_pattern(mark)} *\n)(?=.*\n)") for mark in ".,"}
_TO_PYTHON = {decimal: str.maketrans(decimal, ".", _GAPS + _OTHER_MARK[decimal]) for decimal in ".,"}


def looks_numeric(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def to_numbers(column: Any, role: str, place: Place, request: Request, instead: dict[str, str]) -> Cells:
    """Finite numbers. Integers stay integers. The error for any other cell shows the calls `instead`."""
    cells = np.asarray(column)
    numbers = cells if cells.dtype.kind in "iuf" else _from_text(cells, role, place, request, instead)
    if not np.isfinite(numbers).all():
        row = int(np.isfinite(numbers).argmin())
        raise ValueError(f"the {role} in {place(row)} must be a finite number; got {cells[row]}")
    return numbers


def _from_text(cells: Cells, role: str, place: Place, request: Request, instead: dict[str, str]) -> Cells:
    """The distinct cells are made the lines of one text, so that no loop in Python runs over them."""
    codes, words = pd.factorize(np.fromiter(map(str, cells), object))
    lines = "\n" + "\0".join(map(str.strip, words)).replace("\n", "?").replace("\0", "\n") + "\n"

    def at(position: int) -> tuple[str, str]:
        """The first place of the word that follows a position in `lines`, and that word."""
        index = lines.count("\n", 0, position + 1) - 1
        return f"the {role} in {place(int(np.argmax(codes == index)))}", words[index].strip()

    misfits = {mark: _OTHER_LINE[mark].search(lines) for mark in request.decimal or ".,"}
    fitting = [mark for mark, misfit in misfits.items() if misfit is None]
    if not fitting:
        where, word = at(max(misfit.start() for misfit in misfits.values() if misfit))
        rule = "have the decimal mark of the others" if looks_numeric(word) else "be a finite number"
        raise question(f"{where} must {rule}; got {word[:80]!r}. Mend that cell", instead)
    doubtful = re.search("[.,]" if request.point_is_doubtful else ",", lines)
    if len(fitting) > 1 and doubtful:
        where, word = at(doubtful.start())
        readings = {mark: float(word.translate(_TO_PYTHON[mark])) for mark in fitting}
        calls = {f"For {value:g}": request.call(decimal=mark) for mark, value in readings.items()}
        raise question(f"{where}, {word!r}, has two readings", calls)
    plain = lines.translate(_TO_PYTHON[fitting[0]]).split()
    try:
        return np.array(plain, np.int64)[codes]
    except (ValueError, OverflowError):
        return np.array(plain, float)[codes]

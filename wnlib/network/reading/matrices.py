"""A table that is an adjacency matrix: a row for each source, and a column for each target."""

import re
from typing import Any

import numpy as np
import pandas as pd

from .dates import looks_like_date
from .headings import WEIGHT, counting, folded, is_called, usual_pairs
from .names import tidy
from .numbers import looks_numeric, to_numbers
from .request import Cells, Request, Rows, question

_TOTALS = {"total", "totals", "sum", "all", "grand total"}
_AS_NUMBER = {"": 0, False: 0, "False": 0, "FALSE": 0, True: 1, "True": 1, "TRUE": 1}
_ALTERED = re.compile(r"^[XV](?=\d)|\.0$|[\W_]")  # in a heading, as R makes X7 of 7, and A.Lee of A Lee
_NODE = "'node {}'.format"
_WORD = "'(?i)^(?!true)[^0-9]*$'"  # this and `_NODE` are code, for the calls that an error shows
_LARGEST_LIST = 3  # a square table of so few rows, with no names, is more likely a list of links


def read_matrix(frame: pd.DataFrame, what: str, request: Request, code: str) -> Rows | None:
    """A matrix's links; None for a list. `code` gives it as a DataFrame with the rows' names as its index."""
    if request.columns() or frame.shape[1] < 2:
        return None
    headings = [tidy(heading) for heading in frame.columns]
    in_index = request.data is frame and not frame.index.equals(pd.RangeIndex(len(frame)))
    if not in_index and (not any(headings) or headings == counting(0, len(headings))):
        return _unnamed(frame, what, request, code)
    is_unheaded = in_index or headings[0] in ("", "Unnamed: 0")
    names, cells = (frame.index, frame) if in_index else (frame.iloc[:, 0], frame.iloc[:, 1:])
    columns = headings[-cells.shape[1] :]
    is_headed_as_list = usual_pairs(headings) or any(is_called(name, WEIGHT) for name in columns)
    has_entries = all(map(_is_entry, cells.iloc[-1, :2]))
    if len(names) != len(columns) and (is_headed_as_list or not has_entries):
        return None
    may_name_rows = not (is_unheaded or is_headed_as_list) and len(set(headings)) == len(headings)
    if may_name_rows and len(frame) == len(headings) and _is_sure(_numbers(frame)):
        whole = code if request.data is frame else f"{code}.reset_index()"
        return _entries(frame, headings, [], what, request, whole)
    if not names.is_unique or len(set(columns)) < len(columns):
        return None
    if request.data is frame and not in_index:
        code = "frame.set_index(frame.columns[0])"

    rows = [tidy(name) for name in names]
    are_alike = len(rows) == len(columns) and all(map(_are_alike, rows, columns))
    if are_alike and (rows != counting(1, len(rows)) or _is_sure(_numbers(cells))):  # R heads lists V1, V2
        columns = rows
    are_row_numbers = looks_numeric(rows[0]) or looks_like_date(rows[0])
    if are_row_numbers and columns == counting(0, len(columns)):  # as pandas writes any table
        return _unnamed(cells, what, request, code) if rows == columns else None
    is_square = set(rows) == set(columns)
    if not (is_square and len(rows) > 1) and not has_entries:
        return None
    if not is_square and (is_headed_as_list or (are_row_numbers and not all(map(looks_numeric, columns)))):
        if is_unheaded and not is_headed_as_list and cells.isin([0, 1, "0", "1"]).all(axis=None):
            first = 0 if in_index else 1
            calls = {"If it is a matrix": request.call(f"{code}.rename(index='row {{}}'.format)")}
            calls["If not"] = request.call(source=first, target=first + 1)
            raise question(f"{what} may list links, or be a matrix of zeros and ones", calls)
        return None
    if not is_unheaded and _shared(rows, columns) < 2:
        if len(columns) > 1 and len(rows) > 1 and cells.isin([0, "0", ""]).any(axis=None):
            calls = {"If it is a matrix": request.call(code), "If not": request.call(source=0, target=1)}
            raise question(f"{what} may list links, or be a matrix with the row {rows[0]!r}", calls)
        return None
    return _named(cells, rows, columns, what, request, code)


def _named(
    cells: pd.DataFrame, rows: list[str], columns: list[str], what: str, request: Request, code: str
) -> Rows:
    """What is surely a matrix. Its two sides must name the same nodes, or quite different ones."""
    for name in (rows[-1], columns[-1]):
        if isinstance(request.data, str) and name.casefold() in _TOTALS:
            without = f"{code}.drop(index={name!r}, columns={name!r}, errors='ignore')"
            calls = {"To leave it out": request.call(without), "If it is a node": request.call(code)}
            raise question(f"the matrix in {what} ends with {name!r}, which may be a total", calls)
    if set(rows) == set(columns):
        return _entries(cells.iloc[:, pd.Index(columns).get_indexer(rows)], rows, [], what, request, code)
    if not _shared(rows, columns):
        return _entries(cells, rows, columns, what, request, code)
    listed = f"{code}.stack().replace('', 0).reset_index()"
    call = request.call(listed, source=0, target=1, weight=2, drop_nonpositive=True)
    odd = min(set(rows) ^ set(columns))
    cause = f"the rows and columns of the matrix in {what} share names, but {odd!r} is on one side only"
    raise question(cause, {"For a link from each cell all the same": call})


def _shared(rows: list[str], columns: list[str]) -> int:
    return len(set(map(folded, rows)).intersection(map(folded, columns)))


def _is_entry(cell: Any) -> bool:
    return looks_numeric(tidy(cell)) or tidy(cell) in _AS_NUMBER


def _are_alike(row: str, column: str) -> bool:
    return _ALTERED.sub("", row) == _ALTERED.sub("", column)


def _is_sure(numbers: Cells) -> bool:
    """With no names for its rows, only zeros on the diagonal, or symmetry, tell a matrix from a list."""
    size, width = numbers.shape
    if size != width or size < _LARGEST_LIST:
        return False
    return not np.diag(numbers).any() or (size > _LARGEST_LIST and np.array_equal(numbers, numbers.T))


def _numbers(frame: pd.DataFrame) -> Cells:
    return frame.astype(object).apply(pd.to_numeric, errors="coerce").to_numpy(float)


def _unnamed(frame: pd.DataFrame, what: str, request: Request, code: str) -> Rows | None:
    """A table with no names at all, unless its first row has them."""
    width = frame.shape[1]
    if len(frame) not in (width, width + 1):
        return None
    numbers, names = _numbers(frame), counting(0, width)
    if np.array_equal(numbers[0], range(width)) and _is_sure(numbers[1:]):  # pandas' headings
        return _entries(frame.iloc[1:], names, [], what, request, f"{code}.iloc[1:].reset_index(drop=True)")
    calls = {"If it is a matrix of weights": request.call(f"{code}.rename(index={_NODE}, columns={_NODE})")}
    if _is_sure(numbers):
        if (np.diff(numbers[0]) > 0).all() and np.array_equal(numbers[0], numbers[:, 0]):
            named = "pandas.DataFrame(f.values[1:, 1:], f.values[1:, 0], f.values[0, 1:])"
            calls["If they name the nodes"] = request.call(f"{code}.pipe(lambda f: {named})")
            raise question(f"the first row and column of the matrix in {what} may be names", calls)
        return _entries(frame, names, [], what, request, code)
    if not _LARGEST_LIST < len(frame) == width or np.isnan(numbers).any():
        return None
    calls["If it is a list"] = request.call(source=0, target=1)
    raise question(f"{what} is square, so it may be a matrix or a list of links", calls)


def _entries(
    matrix: pd.DataFrame, rows: list[str], others: list[str], what: str, request: Request, code: str
) -> Rows:
    """A link for each cell that is neither zero nor empty. The columns are `others`, or else the `rows`."""
    columns = others or rows

    def place(entry: int) -> str:
        row, column = divmod(entry, len(columns))
        return f"row {rows[row]!r}, column {columns[column]!r} of {what}"

    cells = matrix.to_numpy().ravel()
    cells = np.where(pd.isna(cells), 0, cells)  # which also turns an array of truth values into numbers
    if cells.dtype == object:
        codes, words = pd.factorize(cells)
        cells = np.fromiter((_AS_NUMBER.get(word, word) for word in words), object)[codes]
    without = {
        "For no link where a cell has no digit": request.call(f"{code}.replace({_WORD}, '', regex=True)")
    }
    weights = to_numbers(cells, "weight", place, request, without)
    entries = np.flatnonzero(weights)
    sources, targets = np.divmod(entries, len(columns))
    links = {"source": sources, "target": targets + len(rows) * bool(others), "weight": weights[entries]}
    return Rows(links, lambda link: place(entries[link]), np.array(rows + others, object), is_matrix=True)

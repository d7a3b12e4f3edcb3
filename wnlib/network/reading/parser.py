"""Splitting a table's text into cells, with pandas, and finding the line of a row again."""

import io
import re
from typing import Any

import numpy as np
import pandas as pd

from .request import Cells

SPACES = " "  # as a separator, any run of spaces and tabs
_MOST_CELLS = 2 * 10**8
_LONGEST_PACKED = 80  # bytes in a line, up to which names are parsed without a Python string for each cell
_SCATTER = np.uint64(0x9E3779B97F4A7C15)  # odd, so no two products agree; pandas hashes those twice as fast
_LINE_IN_CELL = re.compile(r"\n(?![ \t]*\n)")  # that is not blank
# By default pandas 2 drops the digits past the 17th, and counts leading zeros among them.
_ALL_DIGITS = {"float_precision": "round_trip"} if pd.__version__.startswith("2.") else {}


def pandas_sep(sep: str) -> str:
    return r"\s+" if sep == SPACES else sep


def cleaned(text: bytes, sep: str, has_comments: bool) -> tuple[bytes, dict[int, str]]:
    """The text with its comments blanked, and no empty fields at its rows' ends; and the comments by line."""
    mark = rb" \t" if sep == SPACES else re.escape(sep.encode())
    patterns = []
    if has_comments and (b"#" in text or b"%" in text):
        patterns.append(rb"\n(?P<comment>[ \t]*+[#%].*)")
    last_bytes = np.frombuffer(text, np.uint8)[_line_ends(text) - 1].tobytes()
    if sep.encode() in last_bytes or b" " in last_bytes or (b'"' in last_bytes and b'""\n' in text):
        patterns.append(rb'(?:(?<=\n)""|[%s](?<![%s].))(?:[ \t%s]|"")*+(?=\n)' % (mark, mark, mark))
    if not patterns:
        return text, {}
    if b'"' in text:  # what stands within quotes is neither
        patterns.append(rb'(?P<quoted>(?<=[\n%s]) *+"(?:[^"]++|"")*+")' % mark)
    text = b"\n" + text
    comments = {}
    line = counted = 0

    def replacement(found: re.Match[bytes]) -> bytes:
        nonlocal line, counted
        if found.lastgroup != "comment":
            return found[0] if found.lastgroup == "quoted" else b""
        line += text.count(b"\n", counted, found.end())
        counted = found.end()
        comments[line] = found["comment"].decode().strip()
        return b"\n"

    return re.sub(b"|".join(patterns), replacement, text)[1:], comments


def _line_ends(text: bytes) -> Cells:
    return np.flatnonzero(np.frombuffer(text, np.uint8) == ord("\n"))


def parse(text: bytes, sep: str, width: int, **options: Any) -> pd.DataFrame:
    """A row for each line that is not blank, padded with empty cells."""
    options |= {"na_filter": False, "low_memory": False, **_ALL_DIGITS}
    options["skipinitialspace"] = b" " in text  # it slows the parser by half
    return pd.read_csv(io.BytesIO(text), sep=pandas_sep(sep), names=range(width), **options)


def check_size(lines: int, width: int) -> None:
    if lines * width > _MOST_CELLS:
        raise ValueError(f"a table is too large past {_MOST_CELLS:,} cells; got {lines:,} lines of {width:,}")


def parse_links(
    text: bytes, sep: str, width: int, ends: list[int], words: set[int], *, has_point: bool
) -> pd.DataFrame:
    """The `ends` come as categories of text, since 007 and 7 are two names, and the `words` as text."""
    lengths = np.diff(_line_ends(text), prepend=-1)
    check_size(lengths.size, width)
    longest = lengths.max(initial=1)
    is_packed = longest <= _LONGEST_PACKED and b'"' not in text  # so that no cell is longer than a line
    kind = f"S{longest}" if is_packed else object
    decimal = "." if has_point else "\x01"  # with that, fractions stay text for `numbers` to judge
    frame = parse(text, sep, width, dtype=dict.fromkeys(words.union(ends), kind), decimal=decimal)
    for index in words.difference(ends) if is_packed else ():
        frame[index] = pd.Series(_decoded(frame[index].to_numpy()), dtype=object)
    if ends:
        columns = [frame[index].to_numpy().astype(kind, copy=False) for index in ends]
        codes, names = _factorize_bytes(columns) if is_packed else pd.factorize(np.ravel(columns, "F"))
        categories = pd.CategoricalDtype(pd.Index(names, dtype=object))
        for side, index in enumerate(ends):
            frame[index] = pd.Categorical.from_codes(codes[side::2], dtype=categories)
    return frame


def _factorize_bytes(columns: list[Cells]) -> tuple[Cells, list[str]]:
    """As `pandas.factorize`, row by row. Each eight bytes are taken as a number, which is far quicker."""
    size = max(np.strings.str_len(column).max() for column in columns) // 8 + 1
    cells = np.stack(columns, axis=1, dtype=f"S{8 * size}").ravel()
    first, *others = cells.view(np.uint64).reshape(-1, size).T
    codes = pd.factorize(first * _SCATTER, size_hint=cells.size // 8)[0]
    for part in others:
        codes = pd.factorize(codes << 32 | pd.factorize(part * _SCATTER)[0])[0]
    rows = np.empty(codes.max() + 1, np.intp)
    rows[codes] = np.arange(cells.size)
    return codes, _decoded(cells[rows])


def _decoded(cells: Cells) -> list[str]:
    return b"\n".join(cells.tolist()).decode().split("\n")


def lines_of(text: bytes, frame: pd.DataFrame) -> Cells:
    """The line of `text`, from 1, on which each row of its `frame` starts."""
    filled = [number for number, line in enumerate(text.split(b"\n"), 1) if line.strip(b" \t")]
    heights = np.ones(len(frame), int)
    if b'"' in text:
        for _, cells in frame.select_dtypes(exclude="number").items():
            if "\n" in "".join(map(str, cells.unique())):
                heights += [len(_LINE_IN_CELL.findall(str(cell))) for cell in cells]
    return np.take(filled, heights.cumsum() - heights, mode="clip")


def failing_line(text: bytes, sep: str, width: int, error: Exception) -> int:
    """The line of `text`, from 1, that the parser's `error` is about. To it, each row is one line."""
    found = re.search(r"(line|row) (\d+)", str(error))
    if found is None:
        raise error
    rows_above = int(found[2]) - (found[1] == "line")
    above = (
        parse(text, sep, width, dtype=object, nrows=rows_above, skip_blank_lines=False) if rows_above else []
    )
    return 1 + rows_above + "".join(np.ravel(above)).count("\n")

"""Which columns of a list hold the ends, the weights and the times. Where no heading says so, it asks."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass
from itertools import combinations
from typing import Self

import pandas as pd

from .dates import looks_like_date
from .headings import END, START, TIME, WEIGHT, counting, folded, is_called, usual_pairs
from .names import tidy
from .numbers import looks_numeric
from .request import AUTOMATIC, ENDS, SAMPLE_ROWS, Place, Request, Rows, question

_MOST_LISTED = 12
_LEAST_SHARED = 1 / 4  # of their names, by two columns that may be the ends
_FAR_MORE = 3  # times the share of the first two columns
_MOST_LOOPS = 1 / 4  # of the rows; columns that agree more often are flags or classes
_UNIX_TIME = re.compile(r"(?:[3-9]|[1-3]\d)\d{8}(?:\d{3})*(?:[.,]\d*)?$")  # since 1979, in s, ms, µs or ns
_YEAR = re.compile(r"(1[89]|20)\d\d$")
_QUANTITY = re.compile(r"\W{0,2}\d[\d., ]*\D{0,9}$")  # such as $5 or 3 min


@dataclass(eq=False)
class Column:
    """A column of a table. `cells` are its first ones, as text. `name` is empty where there is no header."""

    index: int
    name: str
    cells: list[str]

    @property
    def key(self) -> str | int:
        return self.name or self.index

    def __str__(self) -> str:
        return repr(self.key)

    def holds(self, test: Callable[[str], object], rows: int | None = None) -> bool:
        """Whether most of the cells that are not empty pass the test."""
        passed = [bool(test(cell)) for cell in self.cells[:rows] if cell]
        return sum(passed) > len(passed) / 2

    def holds_periods(self) -> bool:
        """Whether a column such as from, to, start or end says when a link lasted, and so names no node."""
        if is_called(self.name, ".* (time|year)") or self.holds(looks_like_date):
            return True
        if self.index >= 2 and is_called(self.name, "(valid )?(from|to)"):
            return self.holds(_YEAR.match) or self.holds(_UNIX_TIME.match)
        return self.index >= 2 and is_called(self.name, "start|end") and self.holds(looks_numeric)


class Roles:
    """`chosen` has the column for each role. `by_position` lists the ends that no heading gave."""

    def __init__(self, columns: list[Column], what: str, request: Request) -> None:
        self.columns = columns
        self.what = what
        self.request = request
        self.chosen: dict[str, Column] = {}
        for role, key in request.columns().items():
            self._take(role, key)
        if not all(role in self.chosen or self._is_heading(role) for role in ENDS):
            self._take_usual_pair()
        for role in (*ENDS, "weight") if request.weight is AUTOMATIC else ENDS:
            if role not in self.chosen and self._is_heading(role):
                self._take(role, role)
        self.by_position = [role for role in ENDS if role not in self.chosen]
        for role in self.by_position:
            if not self.free():
                raise ValueError(f"{what} has no column left for the {role}. {self._listed()}")
            self.chosen[role] = self.free()[0]
        self.ends = [self.chosen[role] for role in ENDS]

    @classmethod
    def of(cls, frame: pd.DataFrame, what: str, request: Request) -> Self:
        names = [str(name) for name in frame.columns]
        if list(frame.columns) == list(range(len(names))):
            names = [""] * len(names)
        samples = (cells.dropna().head(SAMPLE_ROWS) for _, cells in frame.head(100 * SAMPLE_ROWS).items())
        cells = [list(map(tidy, sample)) for sample in samples]
        return cls([Column(index, name, cells[index]) for index, name in enumerate(names)], what, request)

    def free(self) -> list[Column]:
        """The columns with no role, except the row numbers that pandas and R write."""
        free = [column for column in self.columns if column not in self.chosen.values()]
        if len(self.columns) > 2 and all(column.name for column in self.columns[1:]):
            return [column for column in free if column.name and not column.name.startswith("Unnamed: 0")]
        return free

    def _listed(self) -> str:
        more = ", …" if len(self.columns) > _MOST_LISTED else ""
        return f"Columns found: {', '.join(map(str, self.columns[:_MOST_LISTED]))}{more}"

    def _is_heading(self, role: str) -> bool:
        return any(folded(column.name) == role for column in self.free())

    def _take(self, role: str, key: str | int) -> None:
        """Gives a role to the one column with this number or name. Case counts only in an exact match."""
        found = [column for column in self.columns if key in (column.name, column.index)]
        if not found and isinstance(key, str):
            found = [column for column in self.columns if folded(column.name) == folded(key)]
        if not found:
            raise ValueError(f"{self.what} has no column {key!r} for the {role}. {self._listed()}")
        if len(found) > 1:
            calls = {f"For column {c.index}": self.request.call("", **{role: c.index}) for c in found}
            raise question(f"{self.what} has {len(found)} columns called {key!r}", calls)
        for other, taken in self.chosen.items():
            if taken is found[0]:
                raise ValueError(f"{other} and {role} must differ; got column {taken} for both")
        self.chosen[role] = found[0]

    def _take_usual_pair(self) -> None:
        """Takes the ends from a usual pair of headings, which must include an end that the caller gave."""
        given = {self.chosen[role] for role in ENDS if role in self.chosen}
        found = usual_pairs([column.name for column in self.columns])
        free = [column for column in self.free() if not column.holds_periods()] if found else []
        pairs = [(self.columns[start], self.columns[end]) for start, end in found]
        pairs = [pair for pair in pairs if given.issubset(pair) and given.union(free).issuperset(pair)]
        pairs = [pair for pair in pairs if set(pair) == set(free[:2])] or pairs
        if len(pairs) > 1:
            raise question(
                f"{self.what} has several pairs of columns that may be the ends", self.calls(pairs)
            )
        if pairs:
            roles = [role for role in ENDS if role not in self.chosen]
            self.chosen.update(zip(roles, [c for c in pairs[0] if c not in given], strict=True))

    def calls(self, pairs: list[tuple[Column, Column]]) -> dict[str, str]:
        """The call that takes each pair as the ends."""
        ends = ((a, b, self.request.call(source=a.key, target=b.key)) for a, b in pairs[:_MOST_LISTED])
        return {f"For links from {a} to {b}": call for a, b, call in ends}


def read_list(
    frame: pd.DataFrame,
    roles: Roles,
    place: Place,
    nothing: Collection[str] = (),
    *,
    are_ends_sure: bool = False,
) -> Rows:
    """The links of a table with a row for each. A cell that is among `nothing` counts as empty."""
    if roles.by_position and not are_ends_sure:
        _check_ends(frame, roles, place)
    if roles.request.weight is AUTOMATIC and "weight" not in roles.chosen:
        _find_weight(roles, place)
    code = roles.request.as_frame
    cells = {role: frame.iloc[:, column.index] for role, column in roles.chosen.items()}
    for role in roles.chosen:
        is_empty = cells[role].isna()
        if cells[role].dtype.kind in "OU":
            is_empty |= cells[role].isin(["", *nothing])
        if is_empty.any():
            labels = [frame.columns[c.index] if c.name else c.index for c in roles.chosen.values()]
            filled = f"{code}.replace('', None).dropna(subset={labels})"
            calls = {"To leave out such rows": roles.request.call(filled)} if code else {}
            if role == "weight":
                calls["For a weight of 1 on every link"] = roles.request.call(weight=None)
            count = f"{is_empty.sum():,} of {len(frame):,} links"
            raise question(f"{place(int(is_empty.argmax()))} has no {role}; that holds for {count}", calls)
    return Rows(cells, place)


def _find_weight(roles: Roles, place: Place) -> None:
    """Takes the column whose heading means weight, or the third of three. Other numbers are an error."""
    free = roles.free()
    named = [column for column in free if is_called(column.name, WEIGHT)]
    is_third = free == roles.columns[2:] and len(free) == 1 and not free[0].name
    if len(named) == 1 or (is_third and not free[0].holds(_UNIX_TIME.match)):
        roles.chosen["weight"] = (named or free)[0]
        return
    measures = [column for column in free if column.holds(_QUANTITY.match) or column.holds(looks_numeric)]
    numeric = named or [column for column in measures if not column.holds(looks_like_date)]
    if not numeric:
        return
    calls = {}
    for column in numeric[:_MOST_LISTED]:
        is_time = is_called(column.name, TIME) or column.holds(_UNIX_TIME.match)
        if is_time and "time" not in roles.chosen and len(numeric) == 1:
            calls[f"If {column} holds times"] = roles.request.call(weight=None, time=column.key)
        calls[f"If {column} holds the weights"] = roles.request.call(weight=column.key)
    calls["For a weight of 1 on every link"] = roles.request.call(weight=None)
    which = "several headings that mean weight" if named else "numbers, and no heading that means weight"
    raise question(f"{roles.what} has {which}; see {place(0)}", calls)


def _check_ends(frame: pd.DataFrame, roles: Roles, place: Place) -> None:
    """Refuses to take the first columns as the ends, if their cells or headings speak against that."""
    spare = [column for column in roles.free()[:_MOST_LISTED] if not is_called(column.name, WEIGHT)]
    # In very few rows, a weight is often a node's number by chance.
    spare = [c for c in spare if not c.holds(looks_numeric) or (c.holds(str.isdigit) and len(frame) > 2)]
    # All of `frame` counts, since the first rows of a sorted one have few sources.
    columns = [*roles.ends, *spare] if spare else []
    names = {column: set(map(tidy, frame.iloc[:, column.index].drop_duplicates())) for column in columns}
    shares = {(a, b): len(names[a] & names[b]) / len(names[a] | names[b]) for a, b in combinations(names, 2)}
    source, target = roles.ends
    ends_share = shares.get((source, target), 0)
    rivals = sorted(shares, key=lambda pair: -shares[pair])

    objections = []
    for a, b in rivals:
        agree = sum(map(str.__eq__, a.cells, b.cells)) >= _MOST_LOOPS * len(a.cells)
        if shares[a, b] > max(_LEAST_SHARED, _FAR_MORE * ends_share) and not agree:
            objections.append(f"columns {a} and {b} share far more names")
    for role in roles.by_position:
        column, other = (source, target) if role == "source" else (target, source)
        if column.holds(looks_like_date):
            objections.append(f"column {column} holds dates")
        elif is_called(column.name, END if role == "source" else START) or (
            spare and is_called(column.name, f"{TIME}|{WEIGHT}|type|kind")
        ):
            objections.append(f"column {column} does not sound like a {role}")
        elif not any(rival.holds(looks_numeric) == other.holds(looks_numeric) for rival in spare):
            continue  # no other column could stand beside the other end
        elif column.holds(_UNIX_TIME.match) and not other.holds(_UNIX_TIME.match):
            objections.append(f"column {column} looks like Unix time")
        elif ends_share == 0 and _may_number_rows(column):
            objections.append(f"column {column} may number the rows")
        else:
            continue
        rivals.sort(key=lambda pair: (column in pair, -shares[pair]))
    if objections:
        pairs = [*rivals[:1], (source, target) if spare else (target, source), (source, target)]
        cause = f"the ends in {roles.what} may not be its first columns, since {objections[0]}"
        raise question(f"{cause}; see {place(0)}", roles.calls(pairs))


def _may_number_rows(column: Column) -> bool:
    rows = len(column.cells)
    is_id = is_called(column.name, "(edge|link|row)? ?(id|index)") and len(set(column.cells)) == rows
    return is_id or (rows > 1 and column.cells in (counting(0, rows), counting(1, rows)))

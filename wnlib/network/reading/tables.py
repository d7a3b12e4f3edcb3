"""Reading a table in text, and refusing one whose rows may not be what they seem."""

import re
from contextlib import suppress
from typing import Any

import numpy as np
import pandas as pd

from .columns import Column, Roles, read_list
from .dates import MONTH_AND_YEAR, looks_like_date
from .layout import find_layout, quoted
from .matrices import read_matrix
from .numbers import looks_numeric
from .parser import SPACES, cleaned, failing_line, lines_of, pandas_sep, parse_links
from .request import Request, Rows, question
from .text import Text

_KONECT_BANNER = re.compile(rb"%[ \t]*(?P<kind>bip|sym|asym)\s")
_NOTHING = "\\N"  # as a database writes it
_TOTAL = r"(grand |sub-?)?totals?\W*|sum|summe|gesamt|insgesamt|totale?|totaal"
_FOOTNOTE = re.compile(rf"{_TOTAL}|[*†©].*|.*\w:( .*)?", re.IGNORECASE)
_LAST_ROWS = 5  # among which a total or a footnote is looked for
_LIST = re.compile(r"(?m)^\[.*, .*\]$")


class Table:
    """A table in text, parsed into `frame`. The frame's index counts the rows of `body`."""

    def __init__(self, text: Text, request: Request) -> None:
        self.text = text
        self.request = request
        self.sep, self.names, self.sample, self.header_line = find_layout(text, request)
        self.skip = self.sample[0].line - 1
        request.point_is_doubtful = self.sep == ";"
        content, self.comments = cleaned(text.content, self.sep, request.comments is not False)
        self.body = content.split(b"\n", self.skip)[-1]
        self.has_repeats = False

    def read(self) -> Rows:
        self._refuse_other_quotes()
        self.frame = self.parsed = self._parse()
        self._refuse_runaway_quotes()
        self.frame = self._without_repeated_header().set_axis(self.names, axis=1)
        if self.sep == SPACES and len(self.names) > 2 and self.frame.iloc[:, -1].eq("").any():
            row = int(self.frame.iloc[:, -1].eq("").argmax())  # a gap would shift the later fields
            raise ValueError(f"{self._place(row)} has fewer than {len(self.names)} fields. Mend that line")

        konect = _KONECT_BANNER.match(self.text.content)
        rows = None if konect else read_matrix(self.frame, self.text.name, self.request, self._matrix_code())
        if rows is None:
            roles = Roles.of(self.frame, self.text.name, self.request)
            self._refuse_links_as_comments(roles)
            self._refuse_last_rows(roles)
            self._refuse_odd_names(roles)
            self.request.as_frame = self._code()
            rows = read_list(self.frame, roles, self._place, (_NOTHING,), are_ends_sure=bool(konect))
        return rows._replace(is_bipartite=konect is not None and konect["kind"] == b"bip")

    def _parse(self) -> pd.DataFrame:
        """All rows below the header."""
        width = len(self.names)
        padded = [row.fields + [""] * width for row in self.sample]
        columns = [Column(i, name, [row[i] for row in padded]) for i, name in enumerate(self.names)]
        dates = {c.index for c in columns if c.holds(MONTH_AND_YEAR.fullmatch) or c.holds(looks_like_date)}
        names = {0}
        with suppress(ValueError):  # a matrix has no ends, and a list is asked about again
            names |= {end.index for end in Roles(columns, self.text.name, self.request).ends}
        has_point = self.request.decimal == "." if self.request.decimal else self.sep != ";"
        line = self.sample[0].line
        if len(self.sample[0].fields) <= width:  # or else pandas would take its first field for an index
            try:
                return parse_links(self.body, self.sep, width, names, dates, has_point=has_point)
            except pd.errors.ParserError as error:
                line = self.skip + failing_line(self.body, self.sep, width, error)
                if "EOF" in str(error):
                    calls = {"If quotes mean nothing here": self.request.call(self._code(quoting=3))}
                    cause = f"{quoted(self.text, line)} opens a quote that is never closed"
                    raise question(cause, calls) from None
        calls = {"If the extra ones mean nothing": self.request.call(self._code())}
        raise question(f"{quoted(self.text, line)} has more than {width} fields", calls)

    def _without_repeated_header(self) -> pd.DataFrame:
        """Joined files have a header each."""
        rows = self.parsed
        if not all(name.partition('"')[0].encode() in self.body for name in self.names):
            return rows
        for index, name in enumerate(self.names):
            if name and len(rows):
                cells = rows[index]
                rows = rows[cells.isin([cell for cell in cells.unique() if str(cell).strip() == name])]
        self.has_repeats = any(map(str.isalpha, "".join(self.names))) and 0 < len(rows) < len(self.parsed)
        return self.parsed.drop(rows.index) if self.has_repeats else self.parsed

    def _refuse_other_quotes(self) -> None:
        if b"'" not in self.text.content and b"\\" not in self.text.content:
            return
        sep = re.escape(self.sep)
        foreign = {  # the quote comes before the look behind it, since a search for a fixed start is quicker
            rf"'(?<![^\n{sep}]')[^']*+(''[^']*+)*+'[\n{sep}]": ("single quotes", {"quotechar": "'"}),
            rf'\\["\n{sep}]': ("a backslash before a mark", {"escapechar": "\\"}),
        }
        body = self.text.content.split(b"\n", self.skip)[-1]  # with its comments, which such marks may undo
        for pattern, (kind, options) in foreign.items():
            if found := re.search(pattern.encode(), body):
                line = self.skip + body.count(b"\n", 0, found.start()) + 1
                calls = {"If that protects a field": self.request.call(self._code(**options))}
                calls["If it is plain text"] = self.request.call(self._code())
                raise question(f"{quoted(self.text, line)} has {kind}", calls)

    def _refuse_runaway_quotes(self) -> None:
        """Two stray quotes make one cell of all between them, which has the separators of whole rows."""
        if b'"' not in self.body or self.body.rstrip().count(b"\n") < len(self.parsed):
            return
        fewest = min(len(self.names), max(len(row.fields) for row in self.sample)) - 1
        for _, cells in self.parsed.select_dtypes(exclude="number").items():
            for cell in map(str, cells.unique()):
                if "\n" in cell and cell.replace("\t", self.sep).count(self.sep) >= fewest:
                    calls = {"If those are rows": self.request.call(self._code(quoting=3))}
                    calls["If they are one field"] = self.request.call(self._code())
                    place = self._place(int(cells.eq(cell).argmax()))
                    raise question(f"a quote in {place} runs on over lines that look like rows", calls)

    def _refuse_links_as_comments(self, roles: Roles) -> None:
        """Hashtags are names too, and a first column that is no end may hold any text."""
        if self.request.comments is not None:
            return
        start = re.compile(r"[#%]\w" if roles.columns[0] in roles.ends else "[#%]")
        numeric = [column for column in roles.columns[1:] if all(map(looks_numeric, column.cells))]
        if not all(end.holds(looks_numeric) for end in roles.ends):  # then either end may be a word
            numeric = [column for column in numeric if column not in roles.ends]
        fewest = min(len(row.fields) for row in self.sample)
        if self.sep == SPACES and roles.columns[0] not in roles.ends:  # an empty first cell shifts the others
            fewest, numeric = fewest - 1, []
        for line, comment in self.comments.items():
            fields = [field.strip() for field in comment.split(None if self.sep == SPACES else self.sep)]
            if line <= max(self.header_line, self.request.skip) or not start.match(comment):
                continue
            has_numbers = all(looks_numeric(fields[c.index]) for c in numeric if c.index < len(fields))
            is_as_wide = len(fields) <= len(self.names) or not any(fields[len(self.names) :])
            if len(fields) >= max(fewest, 2) and ('"' in comment or (has_numbers and is_as_wide)):
                calls = {"If it is a comment": self.request.call(comments=True)}
                calls["If it is a link"] = self.request.call(comments=False)
                raise question(f"{quoted(self.text, line)} may be a comment or a link", calls)

    def _refuse_last_rows(self, roles: Roles) -> None:
        """A total or a footnote starts with a name that no link above it has."""
        ends = [self.frame.iloc[:, end.index] for end in roles.ends]
        for row in range(max(len(self.frame) - _LAST_ROWS, 1), len(self.frame)):
            cells = [str(column.iloc[row]).strip() for _, column in self.frame.items()]
            source, target = (cells[end.index] for end in roles.ends)
            is_marked = any(map(_FOOTNOTE.fullmatch, (cells[0], source)))
            is_last = row == len(self.frame) - 1
            if not (is_marked or is_last):
                continue
            is_new = [not any(end.iloc[:row].eq(own.iloc[row]).any() for end in ends) for own in ends]
            if is_marked:
                is_odd = is_new[0] and not roles.columns[0].holds(_FOOTNOTE.fullmatch, row)
            else:
                is_odd = all(is_new) and self._is_unlike_links(source, target, roles)
            if is_odd:
                links = f"{self._code()}.iloc[:-{len(self.frame) - row}]"
                calls = {"To leave it out": self.request.call(links)}
                calls["If it is a link"] = self.request.call(self._code())
                raise question(f"{self._place(row)} may be a total or a footnote", calls)

    def _is_unlike_links(self, source: str, target: str, roles: Roles) -> bool:
        """Whether the last row has no target, another kind of name than all above, or their sum."""
        above = len(self.frame) - 1
        kinds = {looks_numeric(name) for end in roles.ends for name in end.cells[:above]}
        if not target:
            return not looks_numeric(source)
        if above > 1 and kinds == {True} and not (looks_numeric(source) or looks_numeric(target)):
            return True
        if above > 1 and kinds == {False} and looks_numeric(target):
            return True
        others = [column.index for column in roles.columns if column not in roles.ends]
        values = self.frame.iloc[:, others].select_dtypes("number")
        is_sum = np.isclose(values.iloc[:-1].sum(), values.iloc[-1], rtol=1e-9, atol=0) & values.iloc[-1].ne(
            0
        )
        return above > 2 and bool(is_sum.any()) and not looks_numeric(source)

    def _refuse_odd_names(self, roles: Roles) -> None:
        """Refuses a cell that lists several names, and words above ends that are otherwise all numbers."""
        first_names = [end.cells[0] for end in roles.ends if end.cells]
        below = [name for end in roles.ends for name in end.cells[1:]]
        if len(below) > 2 and all(map(looks_numeric, below)) and not any(map(looks_numeric, first_names)):
            calls = {"To leave it out": self.request.call(f"{self._code()}.iloc[1:]")}
            calls["If it is a link"] = self.request.call(self._code())
            raise question(f"{self._place(0)} may be a row of units or headings", calls)
        for end in roles.ends if b"[" in self.body else ():
            cells = self.frame.iloc[:, end.index]
            if listed := _LIST.search("\n".join(map(str, cells.unique()))):
                lists = ".map(lambda cell: ast.literal_eval(cell) if str(cell)[0] == '[' else cell)"
                calls = {"For a link to each": self.request.call(f"{self._code()}{lists}.explode({end})")}
                calls["If that is one name"] = self.request.call(self._code())
                raise question(
                    f"{self._place(int(cells.eq(listed[0]).argmax()))} has a list as an end", calls
                )

    def _place(self, row: int) -> str:
        return quoted(self.text, self.skip + lines_of(self.body, self.parsed)[self.frame.index[row]])

    def _code(self, **options: Any) -> str:
        """Code that gives the links as a DataFrame, whose rows are taken as they are."""
        names = self.names if any(self.names) else range(len(self.names))
        nothing = ["", _NOTHING, *self.names * self.has_repeats]
        options |= {"skiprows": self.skip, "names": names, "usecols": range(len(self.names))}
        return self._read_csv(**options, na_values=nothing) + ".dropna(how='all')"

    def _matrix_code(self) -> str:
        if not any(self.names):
            return self._read_csv(skiprows=self.skip, header=None)
        return self._read_csv(skiprows=self.header_line - 1, index_col=0)

    def _read_csv(self, **options: Any) -> str:
        options = {"sep": pandas_sep(self.sep), **self.text.opening, **options}
        if max(self.comments, default=0) > self.skip:
            options["comment"] = self.comments[max(self.comments)][0]
        written = ", ".join(f"{name}={value!r}" for name, value in options.items())
        return f"pandas.read_csv({self.request.data!r}, {written}, dtype=str, keep_default_na=False)"

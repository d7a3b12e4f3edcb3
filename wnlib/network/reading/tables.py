"""A table in text: its rows, the line of each, and code that would give them as a DataFrame."""

import re
from contextlib import suppress
from typing import Any

import pandas as pd

from .columns import Column, Roles
from .dates import MONTH_AND_YEAR, looks_like_date
from .layout import find_layout, quoted
from .parser import cleaned, failing_line, lines_of, pandas_sep, parse_links
from .request import Request, question
from .text import Text

NOTHING = "\\N"  # as a database writes it
_KONECT_BANNER = re.compile(rb"%[ \t]*(bip|sym|asym)\s")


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
        banner = _KONECT_BANNER.match(text.content)
        self.konect = banner and banner[1]  # the kind of network, in a file from that collection

    def parse(self) -> None:
        """`parsed` has all rows below the header, and `frame` those that do not repeat it."""
        self.parsed = self._all_rows()
        self.frame = self._without_repeated_header().set_axis(self.names, axis=1)

    def _all_rows(self) -> pd.DataFrame:
        width = len(self.names)
        padded = [row.fields + [""] * width for row in self.sample]
        columns = [Column(i, name, [row[i] for row in padded]) for i, name in enumerate(self.names)]
        dates = {c.index for c in columns if c.holds(MONTH_AND_YEAR.fullmatch) or c.holds(looks_like_date)}
        ends = []
        with suppress(ValueError):  # a matrix has no ends, and a list is asked about again
            ends = [end.index for end in Roles(columns, self.text.name, self.request).ends]
        has_point = self.request.decimal == "." if self.request.decimal else self.sep != ";"
        line = self.sample[0].line
        if len(self.sample[0].fields) <= width:  # or else pandas would take its first field for an index
            try:
                return parse_links(self.body, self.sep, width, ends, {0, *dates}, has_point=has_point)
            except pd.errors.ParserError as error:
                line = self.skip + failing_line(self.body, self.sep, width, error)
                if "EOF" in str(error):
                    calls = {"If quotes mean nothing here": self.request.call(self.code(quoting=3))}
                    cause = f"{quoted(self.text, line)} opens a quote that is never closed"
                    raise question(cause, calls) from None
        calls = {"If the extra ones mean nothing": self.request.call(self.code())}
        raise question(f"{quoted(self.text, line)} has more than {width} fields", calls)

    def _without_repeated_header(self) -> pd.DataFrame:
        """Joined files have a header each."""
        rows = self.parsed
        if max(self.names, key=len).partition('"')[0].encode() not in self.body:  # one search settles most
            return rows
        for index, name in enumerate(self.names):
            if name and len(rows):
                cells = rows[index]
                rows = rows[cells.isin([cell for cell in cells.unique() if str(cell).strip() == name])]
        self.has_repeats = any(map(str.isalpha, "".join(self.names))) and 0 < len(rows) < len(self.parsed)
        return self.parsed.drop(rows.index) if self.has_repeats else self.parsed

    def place(self, row: int) -> str:
        return quoted(self.text, self.skip + lines_of(self.body, self.parsed)[self.frame.index[row]])

    def code(self, **options: Any) -> str:
        """Code that gives the links as a DataFrame, whose rows are taken as they are."""
        names = self.names if any(self.names) else range(len(self.names))
        nothing = ["", NOTHING, *self.names * self.has_repeats]
        options |= {"skiprows": self.skip, "names": names, "usecols": range(len(self.names))}
        code = self._read_csv(**options, na_values=nothing) + ".dropna(how='all')"
        sides = ["source ", "target "] + [""] * (len(names) - 2)
        return f"{code}.radd({sides})" if self.konect == b"bip" else code

    def matrix_code(self) -> str:
        if not any(self.names):
            return self._read_csv(skiprows=self.skip, header=None)
        return self._read_csv(skiprows=self.header_line - 1, index_col=0)

    def _read_csv(self, **options: Any) -> str:
        options = {"sep": pandas_sep(self.sep), **self.text.opening, **options}
        below = [line - 1 for line in self.comments if line > self.skip]
        mark = self.comments[below[-1] + 1][0] if below else ""
        if mark and mark.encode() in self.body:  # pandas' `comment` would cut the name F# short
            options["skiprows"] = [*range(options["skiprows"]), *below]
        elif mark:
            options["comment"] = mark
        written = ", ".join(f"{name}={value!r}" for name, value in options.items())
        return f"pandas.read_csv({self.request.data!r}, {written}, dtype=str, keep_default_na=False)"

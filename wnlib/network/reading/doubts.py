"""Rows of a text that may not be what they seem. Each doubt is an error, with the call for each reading."""

import re

import numpy as np

from .columns import Roles
from .layout import quoted
from .numbers import looks_numeric
from .parser import SPACES
from .request import question
from .tables import Table

_TOTAL = r"(grand |sub-?)?totals?\W*|sum|summe|gesamt|insgesamt|totale?|totaal"
_FOOTNOTE = re.compile(rf"{_TOTAL}|[*†©].*|.*\w:( .*)?", re.IGNORECASE)
_LAST_ROWS = 5  # among which a total or a footnote is looked for
_LIST = re.compile(r"(?m)^\[.*, .*\]$")


def refuse_other_quotes(table: Table) -> None:
    """Single quotes and backslashes protect a separator in some files, and are plain text in others."""
    if b"'" not in table.text.content and b"\\" not in table.text.content:
        return
    sep = re.escape(table.sep)
    foreign = {  # the quote comes before the look behind it, since a search for a fixed start is quicker
        rf"'(?<![^\n{sep}]')[^']*+(''[^']*+)*+'[\n{sep}]": ("single quotes", {"quotechar": "'"}),
        rf'\\["\n{sep}]': ("a backslash before a mark", {"escapechar": "\\"}),
    }
    body = table.text.content.split(b"\n", table.skip)[-1]  # with its comments, which such marks may undo
    for pattern, (kind, options) in foreign.items():
        if found := re.search(pattern.encode(), body):
            line = table.skip + body.count(b"\n", 0, found.start()) + 1
            calls = {"If that protects a field": table.request.call(table.code(**options))}
            calls["If it is plain text"] = table.request.call(table.code())
            raise question(f"{quoted(table.text, line)} has {kind}", calls)


def refuse_runaway_quotes(table: Table) -> None:
    """Two stray quotes make one cell of all between them, which has the separators of whole rows."""
    if b'"' not in table.body or table.body.rstrip().count(b"\n") < len(table.parsed):
        return
    fewest = min(len(table.names), max(len(row.fields) for row in table.sample)) - 1
    for _, cells in table.frame.select_dtypes(exclude="number").items():
        for cell in map(str, cells.unique()):
            if "\n" in cell and cell.replace("\t", table.sep).count(table.sep) >= fewest:
                calls = {"If those are rows": table.request.call(table.code(quoting=3))}
                calls["If they are one field"] = table.request.call(table.code())
                place = table.place(int(cells.eq(cell).argmax()))
                raise question(f"a quote in {place} runs on over lines that look like rows", calls)


def refuse_gaps(table: Table) -> None:
    """Between spaces, a missing field would shift the later ones."""
    width = len(table.names)
    if table.sep == SPACES and width > 2 and (is_short := table.frame.iloc[:, -1].eq("")).any():
        place = table.place(int(is_short.argmax()))
        raise ValueError(f"{place} has fewer than {width} fields. Mend that line")


def refuse_links_as_comments(table: Table, roles: Roles) -> None:
    """Hashtags are names too, and a first column that is no end may hold any text."""
    if table.request.comments is not None:
        return
    start = re.compile(r"[#%]\w" if roles.columns[0] in roles.ends else "[#%]")
    numeric = [column for column in roles.columns[1:] if all(map(looks_numeric, column.cells))]
    if not all(end.holds(looks_numeric) for end in roles.ends):  # then either end may be a word
        numeric = [column for column in numeric if column not in roles.ends]
    fewest = min(len(row.fields) for row in table.sample)
    if table.sep == SPACES and roles.columns[0] not in roles.ends:  # an empty first cell shifts the others
        fewest, numeric = fewest - 1, []
    for line, comment in table.comments.items():
        fields = [field.strip() for field in comment.split(None if table.sep == SPACES else table.sep)]
        if line <= max(table.header_line, table.request.skip) or not start.match(comment):
            continue
        has_numbers = all(looks_numeric(fields[c.index]) for c in numeric if c.index < len(fields))
        is_as_wide = len(fields) <= len(table.names) or not any(fields[len(table.names) :])
        if len(fields) >= max(fewest, 2) and ('"' in comment or (has_numbers and is_as_wide)):
            calls = {"If it is a comment": table.request.call(comments=True)}
            calls["If it is a link"] = table.request.call(comments=False)
            raise question(f"{quoted(table.text, line)} may be a comment or a link", calls)


def refuse_last_rows(table: Table, roles: Roles) -> None:
    """A total or a footnote starts with a name that no link above it has."""
    ends = [table.frame.iloc[:, end.index] for end in roles.ends]
    for row in range(max(len(table.frame) - _LAST_ROWS, 1), len(table.frame)):
        cells = [str(column.iloc[row]).strip() for _, column in table.frame.items()]
        source, target = (cells[end.index] for end in roles.ends)
        is_marked = any(map(_FOOTNOTE.fullmatch, (cells[0], source)))
        is_last = row == len(table.frame) - 1
        if not (is_marked or is_last):
            continue
        is_new = [not any(end.iloc[:row].eq(own.iloc[row]).any() for end in ends) for own in ends]
        if is_marked:
            is_odd = is_new[0] and not roles.columns[0].holds(_FOOTNOTE.fullmatch, row)
        else:
            is_odd = all(is_new) and _is_unlike_links(table, source, target, roles)
        if is_odd:
            links = f"{table.code()}.iloc[:-{len(table.frame) - row}]"
            calls = {"To leave it out": table.request.call(links)}
            calls["If it is a link"] = table.request.call(table.code())
            raise question(f"{table.place(row)} may be a total or a footnote", calls)


def _is_unlike_links(table: Table, source: str, target: str, roles: Roles) -> bool:
    """Whether the last row has no target, another kind of name than all above, or their sum."""
    above = len(table.frame) - 1
    kinds = {looks_numeric(name) for end in roles.ends for name in end.cells[:above]}
    if not target:
        return not looks_numeric(source)
    if above > 1 and kinds == {True} and not (looks_numeric(source) or looks_numeric(target)):
        return True
    if above > 1 and kinds == {False} and looks_numeric(target):
        return True
    others = [column.index for column in roles.columns if column not in roles.ends]
    values = table.frame.iloc[:, others].select_dtypes("number")
    last = values.iloc[-1]
    is_sum = np.isclose(values.iloc[:-1].sum(), last, rtol=1e-9, atol=0) & last.ne(0)
    return above > 2 and bool(is_sum.any()) and not looks_numeric(source)


def refuse_odd_names(table: Table, roles: Roles) -> None:
    """Refuses a cell that lists several names, and words above ends that are otherwise all numbers."""
    first_names = [end.cells[0] for end in roles.ends if end.cells]
    below = [name for end in roles.ends for name in end.cells[1:]]
    if len(below) > 2 and all(map(looks_numeric, below)) and not any(map(looks_numeric, first_names)):
        calls = {"To leave it out": table.request.call(f"{table.code()}.iloc[1:]")}
        calls["If it is a link"] = table.request.call(table.code())
        raise question(f"{table.place(0)} may be a row of units or headings", calls)
    for end in roles.ends if b"[" in table.body else ():
        cells = table.frame.iloc[:, end.index]
        if listed := _LIST.search("\n".join(map(str, cells.unique()))):
            lists = ".map(lambda cell: ast.literal_eval(cell) if str(cell)[0] == '[' else cell)"
            calls = {"For a link to each": table.request.call(f"{table.code()}{lists}.explode({end})")}
            calls["If that is one name"] = table.request.call(table.code())
            raise question(f"{table.place(int(cells.eq(listed[0]).argmax()))} has a list as an end", calls)

"""The form of a table in text: its separator, title and header. They are judged from its first rows."""

import re
from statistics import mode
from typing import NamedTuple

import pandas as pd

from .dates import looks_like_date
from .headings import TIME, WEIGHT, counting, folded, is_called, usual_pairs
from .numbers import looks_numeric
from .parser import SPACES, check_size, cleaned, lines_of, parse
from .request import SAMPLE_ROWS, Request, question
from .text import Text

_SEPARATORS = ("\t", ";", ",")  # the rarest within a field comes first, and wins a tie
_LONGEST_TITLE = 30  # in rows
_SAMPLE_BYTES = 2**18
_TOP_COMMENTS = re.compile(rb"(?:[ \t]*+(?:[#%].*)?\n)*+")
_RULER = re.compile(r"[-=+: ]{4,}")  # below a header, as Markdown and databases draw it
_MISSING = {"", "na", "n/a", "#n/a", "nan", "null", "none", "?", "-", "\\n"}  # how people write "no value"


class Row(NamedTuple):
    line: int
    fields: list[str]  # without empty ones at the end


class Layout(NamedTuple):
    sep: str
    names: list[str]  # the headings, which are empty if there is no header
    sample: list[Row]  # the first links
    header_line: int = 0


def quoted(text: Text, line: int) -> str:
    """Says where a line stands, and what it holds."""
    content = text.content.split(b"\n", line)[line - 1].decode()
    return f"line {line} of {text.name} ({content[:80]!r})"


def find_layout(text: Text, request: Request) -> Layout:
    top_lines = _top_lines(text.content, request.skip)
    sep = request.sep or _likeliest_separator(top_lines, request)
    rows, comments = _rows(top_lines, sep, request)
    if not rows:
        calls = {"If its links start with # or %": request.call(comments=False)} if comments else {}
        raise question(f"{text.name} holds no links", calls)
    width = _commonest_width(rows)
    if width == 0:
        calls = {"If a colon separates them, say": request.call(sep=":")}
        raise question(f"{quoted(text, rows[0].line)} must have at least two fields", calls)

    top = _usual_header(rows, sep, request)
    if top is not None and _could_be_links(rows[:top], rows[top:]):
        calls = {"If it is the header": request.call(skip=rows[top].line - 1)}
        calls["If it is a link"] = request.call(header=False)
        raise question(f"{quoted(text, rows[top].line)} may be a header, or a link like those above", calls)
    if top is None:
        top = _below_title(rows, sep, text, request)
        if not _is_header(rows[top:], text, request):
            heading = _commented_header(comments, rows[top].line, sep, width, request)
            return Layout(sep, heading or [""] * width, rows[top:], rows[top].line - 1 if heading else 0)
    header, *links = rows[top:]
    if links and _RULER.fullmatch("".join(links[0].fields)):
        del links[0]
    if not links:
        calls = {"If that is a link": request.call(header=False)}
        if comments:
            calls["If its links start with # or %"] = request.call(comments=False)
        raise question(f"{text.name} holds no links, only the header in {quoted(text, header.line)}", calls)
    corner = [""] if _is_above_row_names(header, links, text, request) else []
    return Layout(sep, corner + header.fields, links, header.line)


def _top_lines(content: bytes, skip: int) -> bytes:
    """The sample, below any comments. The lines to `skip` are blank."""
    content = b"\n" * min(skip, len(content)) + content.split(b"\n", skip)[-1]
    start = _TOP_COMMENTS.match(content).end()  # type: ignore[union-attr]
    stop = content.find(b"\n", start + _SAMPLE_BYTES) + 1 or None
    return content[:start] + b"".join(content[start:stop].splitlines(keepends=True)[:SAMPLE_ROWS])


def _rows(top_lines: bytes, sep: str, request: Request) -> tuple[list[Row], dict[int, str]]:
    """The rows that are neither comments nor empty, and the comments among them."""
    head, comments = cleaned(top_lines, sep, request.comments is not False)
    if not head.strip():
        return [], comments
    widest = max(len(line.split(None if sep == SPACES else sep.encode())) for line in head.splitlines())
    width = 2 * widest if b'"' in head else widest  # a row may go on in the next line
    check_size(head.count(b"\n"), width)
    try:
        frame = parse(head, sep, width, dtype=object, on_bad_lines="skip")
    except pd.errors.ParserError:  # the sample ends within quotes
        frame = parse(head + b'"\n', sep, width, dtype=object, on_bad_lines="skip")
    rows = []
    for line, cells in zip(lines_of(head, frame).tolist(), frame.to_numpy().tolist(), strict=False):
        fields = [cell.strip() for cell in cells]
        while fields and not fields[-1]:
            fields.pop()
        rows.append(Row(line, fields))
    return [row for row in rows if row.fields], comments


def _likeliest_separator(top_lines: bytes, request: Request) -> str:
    """The one that gives a usual header, or else one number of fields in the most rows."""
    tables = {}
    for sep in (*_SEPARATORS, "|", SPACES):
        tables[sep] = _rows(top_lines, sep, request)[0] if sep == SPACES or sep.encode() in top_lines else []
        if _usual_header(tables[sep], sep, request) is not None:
            return sep
    widths = {sep: _commonest_width(rows) for sep, rows in tables.items()}
    full = {sep: [row for row in rows if len(row.fields) == widths[sep]] for sep, rows in tables.items()}
    best = max(_SEPARATORS, key=lambda sep: len(full[sep]))
    # Spaces may have tabs among them, and spaces or bars a decimal comma beside them.
    for sep in ("|", SPACES):
        words = [word for row in full[sep] for word in row.fields]
        marked = [word for word in words if "," in word or ";" in word]
        if len(full[sep]) > len(full[best]):
            if not full[best] or all(map(looks_numeric, marked)):
                return sep if sep == SPACES or len(full[sep]) >= len(full[SPACES]) else SPACES
        elif len(full[sep]) == len(full[best]) and widths[sep] > widths[best]:
            telling = marked if best == "," else words
            if telling and all(looks_numeric(word) and word[0] != "," for word in telling):
                return sep
    return best


def _usual_header(rows: list[Row], sep: str, request: Request) -> int | None:
    """The index of the first row that has a usual pair of headings, or those that the caller gave."""
    if request.header is False:
        return None
    given = {folded(column) for column in request.columns().values() if isinstance(column, str)}
    for index, (_, fields) in enumerate(rows[:_LONGEST_TITLE]):
        is_named = len(given) > 1 and given <= set(map(folded, fields))
        if not (is_named or usual_pairs(fields)):
            continue
        width = _commonest_width(rows[index + 1 :]) if len(rows) > index + 1 else len(fields)
        # A title may say "Calls from Ann to Bo", and a link may run from "source" to "target".
        is_phrase = sep == SPACES and abs(len(fields) - width) > 1
        is_phrase &= not any(is_called(field, WEIGHT) for field in fields)
        has_values = any(_is_value(field) or field.endswith(":") for field in fields)
        if width and (is_named or not (has_values or is_phrase)):
            return index
    return None


def _could_be_links(above: list[Row], table: list[Row]) -> bool:
    """Whether rows above a header are as wide as it, and name nodes of the table or stand above letters."""
    alike = [row for row in above if len(row.fields) == len(table[0].fields)]
    are_letters = all(len(field) == 1 for field in table[0].fields)
    return bool(alike) and (are_letters or not _ends(alike).isdisjoint(_ends(table)))


def _below_title(rows: list[Row], sep: str, text: Text, request: Request) -> int:
    """The index of the first row that is no title. With no usual header, a title must be a phrase."""
    width = _commonest_width(rows)
    for index, (line, fields) in enumerate(rows):
        below = rows[index + 1 :]
        is_wide_header = len(fields) > width and sep != SPACES and _has_words_above_values(rows[index:])
        is_narrow_header = len(fields) == width - 1 > 1 and not any(map(_is_value, fields))
        if len(fields) == width or is_wide_header or _is_above_matrix(fields, below):
            return index
        if is_narrow_header and _ends(below).isdisjoint(fields) and len(below[0].fields) == width:
            return index
        is_phrase = (sep == SPACES or len(fields) == 1) and sum(map(looks_numeric, fields)) < 2
        if not is_phrase or looks_numeric(fields[0]) or fields[0] in _ends(below):
            cause = f"{quoted(text, line)} has {len(fields)} fields, where most rows have {width}"
            raise question(cause, {"If it is a title": request.call(skip=line)})
    return 0


def _is_header(table: list[Row], text: Text, request: Request) -> bool:
    """Whether a first row without usual headings is a header. It is an error if nothing tells."""
    if request.header is not None:
        return request.header
    (line, fields), *rest = table
    given = {folded(column) for column in request.columns().values() if isinstance(column, str)}
    nodes = _ends(rest)
    are_nodes = [cell in nodes for cell in fields[:2]]
    if given.intersection(map(folded, fields)) or _is_above_matrix(fields, rest):
        return True
    if rest and usual_pairs(fields) and not any(are_nodes):
        return True
    if _has_words_above_values(table):
        if not all(are_nodes):
            return True
    elif _is_like_links(fields, rest, any(are_nodes), text.content.count(b"\n") - line):
        return False
    calls = {"If it is the header": request.call(header=True), "If it is a link": request.call(header=False)}
    calls["If it is a title, or a matrix's size"] = request.call(skip=line)
    raise question(f"{quoted(text, line)} may be a header or a link", calls)


def _is_like_links(fields: list[str], rest: list[Row], names_node: bool, lines_below: int) -> bool:
    """Whether a first row names a node of the `rest`, or has numbers just where one of them has."""
    if lines_below > 1 and fields == [fields[0], fields[0], str(lines_below)]:  # a sparse matrix's size
        return False
    pattern = list(map(_is_value, fields))
    if not rest:
        return any(pattern) or len(fields) == 2
    if fields == counting(0, len(fields)) and not any(map(_is_value, _ends(rest))):  # pandas' headings
        return False
    if not fields[0]:  # a matrix's corner, or a missing source
        return False
    return names_node or (any(pattern) and any(pattern == list(map(_is_value, row.fields)) for row in rest))


def _is_above_matrix(fields: list[str], rest: list[Row]) -> bool:
    """Whether the fields name the rows below, or are pandas' numbers for columns, after any corner."""
    corner, *headings = fields
    row_names = {row.fields[0] for row in rest}
    if not corner and headings == counting(0, len(headings)):
        return True
    if len(rest) < 2 or len(row_names) < len(rest) or _is_value(corner):
        return False
    return row_names <= set(fields) and all(map(looks_numeric, filter(None, rest[0].fields[1:])))


def _has_words_above_values(table: list[Row]) -> bool:
    """Whether the first row has words, and only words, where the rows below have numbers or dates."""
    above_values = []
    for index, cell in enumerate(table[0].fields[:_LONGEST_TITLE]):
        below = [fields[index] for _, fields in table[1:] if index < len(fields) and fields[index]]
        if below and sum(map(_is_value, below)) >= len(below) / 2 and folded(cell) not in _MISSING:
            above_values.append(cell)
    return bool(above_values) and not any(map(_is_value, above_values))


def _is_above_row_names(header: Row, links: list[Row], text: Text, request: Request) -> bool:
    """Whether the rows start with a name that has no heading, as R's write.table and pandas print them."""
    names = [row.fields[0] for row in links]
    if {len(row.fields) for row in links} != {len(header.fields) + 1}:
        return False
    if set(names) <= set(header.fields):  # a matrix
        return True
    if len(set(names)) == len(names) and all(map(str.isdigit, names)):
        is_marked = text.content.split(b"\n", header.line)[header.line - 1][:1] in b'" '
        if is_marked or not any(map(looks_numeric, links[0].fields[1:3])):
            return True
    weight = 3 if len(header.fields) == 3 else None
    calls = {
        "If the first numbers the rows": request.call(skip=header.line, source=1, target=2, weight=weight)
    }
    calls["If the last has no heading"] = request.call(skip=header.line)
    raise question(
        f"{quoted(text, header.line)} has one heading fewer than the rows below have fields", calls
    )


def _commented_header(
    comments: dict[int, str], line: int, sep: str, width: int, request: Request
) -> list[str]:
    """The headings in a comment just above a line, where SNAP and NumPy write them; or none."""
    words = comments.get(line - 1, "").lstrip("#% ").split(None if sep == SPACES else sep)
    names = [word.strip(' "') for word in words]
    if len(names) != width or any(map(looks_numeric, names)) or request.header is False:
        return []
    is_known = usual_pairs(names) or any(is_called(name, f"{WEIGHT}|{TIME}") for name in names)
    return names if is_known or set(names).intersection(request.columns().values()) else []


def _commonest_width(rows: list[Row]) -> int:
    """Of those that a link can have, or 0. The last wins a tie, since a title comes first."""
    return mode([len(row.fields) for row in reversed(rows) if len(row.fields) > 1] or [0])


def _is_value(cell: str) -> bool:
    return looks_numeric(cell) or looks_like_date(cell)


def _ends(rows: list[Row]) -> set[str]:
    return {cell for row in rows for cell in row.fields[:2]}

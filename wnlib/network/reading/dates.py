"""From cells to times. Each format of date is found from one cell, and pandas applies it to all that fit."""

import re
from typing import Any

import numpy as np
import pandas as pd

from ...utils.quiet import quietly
from .numbers import looks_numeric, to_numbers
from .request import SAMPLE_ROWS, Cells, Place, Request, question

_MONTHS = 12
_SERIAL_DAYS = range(25_569, 73_051)  # the years from 1970 to 2099, as a spreadsheet counts them
_DAYS = 31
_MOST_FORMATS = 50  # in one column, since each is tried on all the cells that are left
_ANY_DAY = "1 Jan 2000"  # a time of day is read as one on this day
_MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)"
_YEAR_LAST = re.compile(r"(?P<a>\d\d?)(?P<mark>[-/.])(?P<b>\d\d?)[-/.](?P<year>\d{4}|\d\d)(?=[ T,]|$)")
_YEAR_FIRST = r"\d{4}[-/.]\d\d?[-/.]\d\d?([ T]|$)"
_TIME_OF_DAY = r"\d\d?:\d\d(:\d\d)?$"
_NAMED_MONTH = rf"(\w+,? )?(\d\d?[ -]{_MONTH}\w*,?[ -]|{_MONTH}\w*\.? \d\d?,? )\d\d"  # 2 Mar 20, Mar 2, 2020
_DATE = re.compile("|".join([_YEAR_LAST.pattern, _YEAR_FIRST, _TIME_OF_DAY, _NAMED_MONTH]), re.IGNORECASE)
MONTH_AND_YEAR = re.compile(r"(0?[1-9]|1[0-2])[-/.]((?:19|20)\d\d)")
_SHORT_OFFSET = re.compile(r"(GMT|UTC)([-+])(\d\d?)(?::(\d\d))?\b")  # as in UTC-5
_ISO = re.compile(r"\d{4}[-/. ][-+\d/.:T ]*Z?")
_HAS_YEAR = r"(?=.*(?<!:\d\d[-+])(?<! [-+])\b\d{4}\b)"  # and not just an offset, such as -0500
_HAS_NO_NAMED_ZONE = r"(?!.*:.*(?<![A-Z])(?![AP]M)[A-Z]{2})"  # capitals after the time, but for AM and PM
# dateutil reads such a date cell by cell, if no format fits.
_LOOSE = re.compile(rf"{_HAS_YEAR}{_HAS_NO_NAMED_ZONE}.*(?i:{_MONTH})")
_DIRECTIVES = {  # each is replaced once, in this order
    r"(:\d\d(?:[.,]\d+)?(?: ?[ap]m)? ?(?:GMT|UTC)? ?)[-+]\d\d:?\d\d": r"\1%z",  # an offset after a time
    r"\d\d?(:[\d:.]+)?( ?)[ap]m\b": r"%I\1\2%p",  # an hour of 12
    r"(?<!\d)(?<!%I:)\d\d?:(?=\d\d)": "%H:",  # an hour of 24
    r"(?<=%[HI]:)\d\d": "%M",
    r"(?<=%M:)\d\d": "%S",
    r"(?<=%S[.,])\d+": "%f",
    r"^\d{4}([-/.])\d\d?([-/.])\d\d?": r"%Y\1%m\2%d",
    "(mon|tues|wednes|thurs|fri|satur|sun)day": "%A",
    r"\b(mon|tue|wed|thu|fri|sat|sun)\b": "%a",
    "january|february|march|april|june|july|august|september|october|november|december": "%B",
    _MONTH: "%b",
    r"\d{4}": "%Y",
    r"\d\d?": "%d",
    r"\d\d": "%y",
}
# All that a format may hold: directives, a zone's name after its offset, the "nd" of 2nd, the "t" of Sept, …
_KNOWN_PART = re.compile(r"%.|(?<=%z )\(.*\)|UTC|GMT|(?<=%d)(st|nd|rd|th|T)|(?<=%b)t|\b(at|of)\b|Z$|[-/.,: ]")
_HALVES = re.compile(r"([^:\n]*(?= \d\d?:)|.*)(.*)\n")  # a day, and any time of day after it
_YEAR_AFTER_TIME = re.compile(r":.* \d{4}\n")


def looks_like_date(cell: str) -> bool:
    return bool(_DATE.match(cell))


def to_times(column: Any, place: Place, request: Request) -> Cells:
    """As numbers, or as datetime64 with no time zone. Dates that had one are in UTC."""
    if isinstance(column.dtype, pd.DatetimeTZDtype):
        column = column.dt.tz_convert(None)
    cells = np.asarray(column)
    if cells.dtype.kind == "M":
        return cells
    sample = [f"{cell:.4f}" if cells.dtype.kind == "f" else str(cell).strip() for cell in cells[:SAMPLE_ROWS]]
    if request.decimal is None and all(map(MONTH_AND_YEAR.fullmatch, sample)):
        if request.dayfirst is None and all(map(looks_numeric, sample)):
            calls = {"For months": request.call(dayfirst=True), "For numbers": request.call(decimal=".")}
            raise question(f"the time in {place(0)}, {sample[0]!r}, may be a month or a number", calls)
        months = (f"{cell:.4f}" if cells.dtype.kind == "f" else str(cell) for cell in cells)
        cells = np.fromiter((MONTH_AND_YEAR.sub(r"\2-\1-1", month) for month in months), object)
    elif cells.dtype.kind in "iuf" or np.mean(list(map(looks_numeric, sample))) >= 1 / 2:
        return _as_numbers(cells, place, request)
    dates = _parsed(cells, place, request)
    if np.isnat(dates).any():
        row = int(np.isnat(dates).argmax())
        raise ValueError(
            f"the time in {place(row)} must be a date like the others, such as 2020-04-03 15:30, with UTC "
            f"or an offset such as -05:00 for any zone; got {str(cells[row])[:80]!r}. Mend that cell"
        )
    return dates


def _as_numbers(cells: Cells, place: Place, request: Request) -> Cells:
    """A spreadsheet may have turned a column of dates into its counts of days."""
    times = to_numbers(cells, "time", place, request)
    may_be_days = "date" in str(request.time).casefold() and all(map(_SERIAL_DAYS.count, map(int, times[:9])))
    if may_be_days and request.decimal is None and request.as_frame:
        days = f"pandas.to_numeric(f[{request.time!r}]), unit='D', origin='1899-12-30'"
        dated = f"{request.as_frame}.assign(time=lambda f: pandas.to_datetime({days}))"
        calls = {"For dates": request.call(dated, time="time"), "For numbers": request.call(decimal=".")}
        raise question(f"the time in {place(0)} may be a spreadsheet's count of days", calls)
    return times


def _parsed(cells: Cells, place: Place, request: Request) -> Cells:
    """The cells as dates, with NaT for the first that is no date, and perhaps for later ones.

    Days and times of day repeat far more often than whole dates do, so they are parsed apart.
    """
    words = list(map(str.strip, map(str, cells)))
    lines = "\0".join(words).replace("\n", " ").replace("\0", "\n") + "\n"
    if lines.count("\n") > len(words) or _ISO.fullmatch(words[0]) or _YEAR_AFTER_TIME.search(lines):
        return _in_their_formats(words, "", place, request)
    parts = _HALVES.split(lines)
    days = _in_their_formats(parts[1::3], "", place, request)
    times = _in_their_formats(parts[2::3], _ANY_DAY, place, request)
    return days + (times - pd.Timestamp(_ANY_DAY).to_datetime64())


def _in_their_formats(cells: list[str], prefix: str, place: Place, request: Request) -> Cells:
    """Each distinct cell is read once, with the `prefix` before it."""
    codes, words = pd.factorize(np.array(cells, object))
    words = prefix + words
    if _SHORT_OFFSET.search("\n".join(words)):
        words = np.fromiter((_SHORT_OFFSET.sub(_long_offset, word) for word in words), object)
    words[np.isin(words, ["now", "today"])] = ""  # which pandas would read off the clock
    dayfirst = request.dayfirst
    dates = np.full(words.size, "NaT", "datetime64[us]")
    unread = np.arange(words.size)
    for _ in range(_MOST_FORMATS):
        example = words[unread[0]]
        if dayfirst is None and _YEAR_LAST.match(example):
            dayfirst = _is_day_first(words, lambda word: place(int(np.argmax(codes == word))), request)
        form = _format(example[:80], dayfirst)
        if form is None:
            break
        rows = _rows_to_try(form, words, unread)
        found = _read(words[rows], form)
        dates = dates.astype(np.promote_types(dates.dtype, found.dtype))
        dates[rows] = found
        unread = np.flatnonzero(np.isnat(dates))
        if unread.size == 0 or found[0] is pd.NaT:
            break
    return dates[codes]


def _long_offset(found: re.Match[str]) -> str:
    return f"{found[1]}{found[2]}{found[3]:0>2}{found[4] or '00'}"


def _rows_to_try(form: str, words: Cells, unread: Cells) -> Cells:
    """Those of the `unread` rows that pandas cannot misread with the format of the first."""
    if form == "mixed":
        return unread[[bool(_LOOSE.match(word[:80])) for word in words[unread]]]
    if form == "ISO8601":  # pandas 2 would give a plain time the offset of the one before it
        has_offset = np.array(["+" in word or word.rfind("-") > len("2020-04") for word in words[unread]])
        return unread[has_offset == has_offset[0]]
    return unread


def _read(words: Cells, form: str) -> pd.DatetimeIndex:
    """The dates, with NaT where the format does not fit."""
    with quietly():
        found = pd.to_datetime(words, format=form, errors="coerce", utc=True).tz_convert(None)
    if "%y" in form:
        found = found.where(found.year <= pd.Timestamp.now().year, found - pd.DateOffset(years=100))
    return found


def _format(word: str, dayfirst: bool | None) -> str | None:
    """The format of a date, for pandas. None if a part is unknown, such as EST, which pandas might drop."""
    if _ISO.fullmatch(word):
        return "ISO8601"
    form = word.replace("%", "?")
    parts = _YEAR_LAST.match(form)
    if parts:
        day_and_month = ["%d", "%m"] if dayfirst else ["%m", "%d"]
        year = "%Y" if len(parts["year"]) == 4 else "%y"
        for directive in (*day_and_month, year):
            form = re.sub(r"\d+", directive, form, count=1)
    for pattern, directive in _DIRECTIVES.items():
        form = re.sub(pattern, directive, form, count=1, flags=re.IGNORECASE)
    has_month = re.search("%[mbB]", form)
    is_whole = has_month and form.lower().count("%y") == 1 and form.count("%d") <= 1
    unknown = _KNOWN_PART.sub("", form)
    if is_whole and not unknown:
        return form
    return "mixed" if _LOOSE.match(word) else None


def _is_day_first(words: Cells, place: Place, request: Request) -> bool:
    """Whether the dates of the form a/b/year have their day as a. It is an error if none of them tells."""
    found = list(filter(None, map(_YEAR_LAST.match, words)))
    a, b, years = np.array([parts.group("a", "b", "year") for parts in found], int).T

    def two_readings(index: int, others: dict[str, str]) -> ValueError:
        word = found[index].string
        calls = {f"For day {a[index]} of month {b[index]}": request.call(dayfirst=True)}
        calls[f"For day {b[index]} of month {a[index]}"] = request.call(dayfirst=False)
        cause = f"the time in {place(words.tolist().index(word))}, {word!r}, can be read in several ways"
        return question(cause, calls | others)

    # The year may also come first. That is usual with hyphens, and a year changes more slowly than a day.
    could_be_days = years.min() > 0 and years.max() <= _DAYS and b.max() <= _MONTHS
    is_likely = found[0]["mark"] == "-" or np.ptp(a) < np.ptp(years)
    have_two_digits = all(len(parts["a"]) == len(parts["b"]) == 2 for parts in found)
    if could_be_days and is_likely and have_two_digits:
        column = f"f.iloc[:, {request.time}]" if isinstance(request.time, int) else f"f[{request.time!r}]"
        parsed = f"lambda f: pandas.to_datetime({column}, yearfirst=True, format='mixed')"
        call = request.call(f"{request.as_frame}.assign(time={parsed})", time="time")
        raise two_readings(0, {"If the year comes first": call} if request.as_frame else {})
    settling = np.flatnonzero(np.maximum(a, b) > _MONTHS)
    if settling.size:
        return bool(a[settling[0]] > _MONTHS)
    if np.array_equal(a, b):  # both readings agree
        return True
    raise two_readings(int(np.argmax(a != b)), {})

"""From cells to times.

pandas reads the dates. Left to itself it would guess the order of day and month anew in each cell, drop an
unknown zone, and reverse GMT+2. So all that is written in numbers is first put in the form of ISO 8601.
"""

import re
from typing import Any

import numpy as np
import pandas as pd

from ...utils.quiet import quietly
from .numbers import looks_numeric, to_numbers
from .request import SAMPLE_ROWS, Cells, Place, Request, question

_MONTHS, _DAYS = 12, 31
_SERIAL_DAYS = range(25_569, 73_051)  # the years from 1970 to 2099, as a spreadsheet counts them
_ANY_DAY = "2000-01-01"  # a time of day is read as one on this day
_MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)"
_YEAR_LAST = re.compile(r"^(?P<a>\d\d?)(?P<mark>[-/.])(?P<b>\d\d?)[-/.](?P<year>\d{4}|\d\d)(?=[ T,]|$)")
_YEAR_FIRST = r"\d{4}[-/.]\d\d?[-/.]\d\d?([ T]|$)"
_TIME_OF_DAY = r"\d\d?:\d\d(:\d\d)?$"
_NAMED_MONTH = rf"(\w+,? )?(\d\d?[ -]{_MONTH}\w*,?[ -]|{_MONTH}\w*\.? \d\d?,? )\d\d"  # 2 Mar 20, Mar 2, 2020
_DATE = re.compile("|".join([_YEAR_LAST.pattern, _YEAR_FIRST, _TIME_OF_DAY, _NAMED_MONTH]), re.IGNORECASE)
MONTH_AND_YEAR = re.compile(r"(0?[1-9]|1[0-2])[-/.]((?:19|20)\d\d)")
_YEAR = re.compile(r"\d{4}")
_ISO_DAY = re.compile(r"\d{4}([-/. ]\d\d?){1,2}|\d{8}")
# A month's name, with a day and then a year; or with a year of four digits, and perhaps a day after it.
_DAY_IN_WORDS = re.compile(rf"(?i)(?=.*{_MONTH})\D*(([0-2]?\d|3[01])\D+(\d\d){{1,2}}|\d{{4}}(\D+\d\d?)?)\D*")
_SPAN = re.compile(r" (\d\d?):\d\d-(\d\d?):")  # from one time to a later one, or a time and its offset
_YEAR_AFTER_TIME = re.compile(r"( (?<!\d{4} )\d\d?:.*)( \d{4})\n")  # as in Mon Mar 2 10:00:00 2020
_OFFSET = re.compile(r":[\d.]+ ?[-+]")
# Cuts a line before its hour, as in 2 Mar 2020| 10:00, 2020-03-02|T10:00 and 02/Mar/2020|:10:00.
_DAY_AND_TIME = re.compile(r"([^:\n]*(?=[ T]\d\d?(?::| ?[aApP]\.?[mM])|(?<=[/a-zA-Z]\d{4}):)|.*)(.*)\n")
_TIME = re.compile(
    r"""(?xi) [ T:] (?P<hour>\d\d?) (?P<minutes>:\d\d (:\d\d ([.,]\d+)?)?)?
    \s? ((?P<half>[ap]) \.? m \.?)?
    [ ]? (GMT|UTC|Z)? [ ]? ((?P<sign>[-+]) (?P<ahead>\d\d?) (:? (?P<and_minutes>\d\d))?
    (?![ ]?[ap]\.?m) ([ ]? [(\[A-Z] \D*)?)?  # after an offset, the zone's name does no harm
    """
)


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
            f"the time in {place(row)} must be a date, such as 2020-04-03 15:30, with UTC "
            f"or an offset such as -05:00 for any zone; got {str(cells[row])[:80]!r}. Mend that cell"
        )
    return dates


def _as_numbers(cells: Cells, place: Place, request: Request) -> Cells:
    """A spreadsheet may have turned a column of dates into its counts of days."""
    times = to_numbers(cells, "time", place, request, {})
    may_be_days = "date" in str(request.time).casefold() and all(map(_SERIAL_DAYS.count, map(int, times[:9])))
    if may_be_days and request.decimal is None and request.as_frame:
        days = f"pandas.to_numeric(f[{request.time!r}]), unit='D', origin='1899-12-30'"
        dated = f"{request.as_frame}.assign(time=lambda f: pandas.to_datetime({days}))"
        calls = {"For dates": request.call(dated, time="time"), "For numbers": request.call(decimal=".")}
        raise question(f"the time in {place(0)} may be a spreadsheet's count of days", calls)
    return times


def _parsed(cells: Cells, place: Place, request: Request) -> Cells:
    """The cells as dates, or NaT. Days and times of day repeat far more than dates do, so they go apart."""
    words = [str(cell).strip().strip("[]").replace("\n", " ") for cell in cells]
    lines = "\n".join(words) + "\n"
    # pandas 2 would give a plain time the offset of the one before it.
    if _YEAR.match(lines) and len(_OFFSET.findall(lines)) in (0, len(words)):
        dates = _by_pandas([word if word[:1].isdigit() and word[4:] else "" for word in words], "ISO8601")
        if not dates.hasnans:
            return dates.to_numpy()
    parts = np.array(_DAY_AND_TIME.split(_YEAR_AFTER_TIME.sub(r"\2\1\n", lines)), object)
    (day_of, days), (time_of, times) = pd.factorize(parts[1::3]), pd.factorize(parts[2::3])
    dayfirst = request.dayfirst
    if dayfirst is None and any(map(_YEAR_LAST.match, days)):
        dayfirst = _is_day_first(days, lambda day: place(int(np.argmax(day_of == day))), request)
    since_midnight = _by_pandas(list(map(_iso_time, times)), "ISO8601") - pd.Timestamp(_ANY_DAY)
    return (_days(days, bool(dayfirst))[day_of] + since_midnight[time_of]).to_numpy()


def _days(words: Cells, dayfirst: bool) -> pd.DatetimeIndex:
    """A year of two digits is never in the future."""
    this_year = pd.Timestamp.now().year

    def in_order(found: re.Match[str]) -> str:
        year = found["year"]
        if len(year) == 2:
            year = str(this_year - (this_year - int(year)) % 100)
        return "-".join([year, *(found.group("b", "a") if dayfirst else found.group("a", "b"))])

    in_numbers = [_YEAR_LAST.sub(in_order, word.rstrip(", ")) for word in words]
    days = _by_pandas([word if _ISO_DAY.fullmatch(word) else "" for word in in_numbers], "ISO8601")
    named = _by_pandas([word if _DAY_IN_WORDS.fullmatch(word) else "" for word in words], "mixed")
    is_right = (named.year <= this_year) | np.array([bool(_YEAR.search(word)) for word in words])
    return days.where(days.notna(), named.where(is_right, named - pd.DateOffset(years=100)))


def _iso_time(word: str) -> str:
    """A time of day on `_ANY_DAY`, with its offset; or nothing, if a part of it is unknown."""
    found, span = _TIME.fullmatch(word or " 0"), _SPAN.match(word)
    if found is None or (span and int(span[1]) <= int(span[2])):
        return ""
    hour = int(found["hour"])
    if found["half"]:
        if not 0 < hour <= 12:
            return ""
        hour = hour % 12 + 12 * (found["half"] in "pP")
    offset = f"{found['sign'] or '+'}{found['ahead'] or '':0>2}:{found['and_minutes'] or '00'}"
    return f"{_ANY_DAY}T{hour:02}{(found['minutes'] or ':00').replace(',', '.')}{offset}"


def _by_pandas(words: list[str], form: str) -> pd.DatetimeIndex:
    with quietly():
        return pd.to_datetime(words, format=form, errors="coerce", utc=True).tz_convert(None)


def _is_day_first(words: Cells, place: Place, request: Request) -> bool:
    """Whether the dates of the form a/b/year have their day as a. It is an error if none of them tells."""
    found = list(filter(None, map(_YEAR_LAST.match, words)))
    a, b, years = np.array([parts.group("a", "b", "year") for parts in found], int).T

    def two_readings(index: int, others: dict[str, str]) -> ValueError:
        word = found[index].string
        calls = {f"For day {a[index]} of month {b[index]}": request.call(dayfirst=True)}
        if a.max() <= _MONTHS:
            calls[f"For day {b[index]} of month {a[index]}"] = request.call(dayfirst=False)
        cause = f"the time in {place(words.tolist().index(word))}, {word!r}, can be read in several ways"
        return question(cause, calls | others)

    # The year may also come first. That is usual with hyphens, and a year changes more slowly than a day.
    could_be_days = years.min() > 0 and years.max() <= _DAYS and b.max() <= _MONTHS
    is_likely = found[0]["mark"] == "-" or np.ptp(a) < np.ptp(years)
    have_two_digits = all(len(parts["a"]) == len(parts["b"]) == 2 for parts in found)
    if could_be_days and is_likely and have_two_digits:
        column = f"f.iloc[:, {request.time}]" if isinstance(request.time, int) else f"f[{request.time!r}]"
        parsed = f"lambda f: [('19' if cell > '69' else '20') + cell for cell in {column}.str.strip()]"
        call = request.call(f"{request.as_frame}.assign(time={parsed})", time="time")
        raise two_readings(0, {"If the year comes first": call} if request.as_frame else {})
    settling = np.flatnonzero(np.maximum(a, b) > _MONTHS)
    if settling.size:
        return bool(a[settling[0]] > _MONTHS)
    if np.array_equal(a, b):  # both readings agree
        return True
    raise two_readings(int(np.argmax(a != b)), {})

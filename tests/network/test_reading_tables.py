"""`read_links` on tables, as people and spreadsheets save them."""

import gzip
import itertools
import tracemalloc

import numpy as np
import pandas as pd
import pytest

import wnlib as wn
from tests.network.reading import follow, links
from tests.support import python
from wnlib.network.reading import text as text_module

CLEAN = "from,to,count\nZoë,007,1.5\n007,NA,1200\nAnn Lee,Zoë,3\n"
LINKS = [("Zoë", "007", 1.5), ("007", "NA", 1200), ("Ann Lee", "Zoë", 3)]
BODY = CLEAN.partition("\n")[2]
PLAIN = "".join(f"{node},{node + 1},2\n" for node in range(1500))  # longer than the sample


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        path = tmp_path / "links.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return wn.read_links(path, **options)

    return read


SAVED = {
    "clean": CLEAN,
    "no header": BODY,
    "tabs": CLEAN.replace(",", "\t"),
    "semicolons": CLEAN.replace(",", ";"),
    "spaces": CLEAN.replace("Ann Lee", '"Ann Lee"').replace(",", "   "),
    "padded": CLEAN.replace(",", " , "),
    "quoted": "".join('"' + line.replace(",", '","') + '"\n' for line in CLEAN.splitlines()),
    "decimal comma": CLEAN.replace(",", ";").replace(".", ","),
    "thousands": CLEAN.replace(",", ";").replace(".", ",").replace("1200", "1.200"),
    "title": "Calls in May\n\n" + CLEAN,
    "padded title": "Calls,,\nExported,today,\n,,\n" + CLEAN,
    "title and no header": "Calls\n" + BODY,
    "comments": "% one\n# two, three\n" + CLEAN.replace("1200\n", "1200\n  # four\n"),
    "empty rows": CLEAN.replace("\n", "\n\n , ,\n \n"),
    "last separator": CLEAN.replace("\n", ",\n"),
    "last separator below the header": "from,to,count\n" + BODY.replace("\n", ",\n"),
    "row numbers": ",from,to,count\n" + "".join(f"{i},{row}\n" for i, row in enumerate(BODY.splitlines())),
    "named columns": "WEIGHT,year,Target,Source\n" + "".join(f"{w},1999,{b},{a}\n" for a, b, w in LINKS),
    "Windows line ends": CLEAN.replace("\n", "\r\n"),
    "Mac line ends": CLEAN.replace("\n", "\r").rstrip(),
    "two Unicode forms": CLEAN.replace("ë", "e\u0308", 1),
    **{encoding: CLEAN.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-32", "cp1252")},
    "big-endian": ("\ufeff" + CLEAN).encode("utf-16-be"),
    "gzip": gzip.compress(CLEAN.encode("utf-16")),
}


@pytest.mark.parametrize("form", SAVED)
def test_an_ordinary_file_reads_as_a_clean_one(read, form):
    net = read(SAVED[form])
    assert links(net) == LINKS
    assert (net.labels.tolist(), net.model, net.times) == (["Zoë", "007", "NA", "Ann Lee"], None, None)


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("% note\n1 2 5\n2 1 3\n", {}, [("1", "2", 5), ("2", "1", 3)]),
        ("# FromNodeId\tToNodeId\n9\t2\n2\t3\n", {"source": "ToNodeId"}, [("2", "9", 1), ("3", "2", 1)]),
        ("1 2\t5\n 2 3\t1 \n", {}, [("1", "2", 5), ("2", "3", 1)]),
        ("1\t2\n2 3\n3\t4\n", {}, [("1", "2", 1), ("2", "3", 1), ("3", "4", 1)]),
        ("source,target,kind\nx,y,call\n", {}, [("x", "y", 1)]),
        ("1 2 0,5\n2 3 1,5\n", {}, [("1", "2", 0.5), ("2", "3", 1.5)]),
        ("a,b\nb,c\n", {}, [("a", "b", 1), ("b", "c", 1)]),
        ("from,to\na,b\n", {}, [("a", "b", 1)]),
        ("from,to,2020\na,b,5\n", {"weight": 2}, [("a", "b", 5)]),
        ("x,y,1\nsource,target,2\n", {}, [("x", "y", 1), ("source", "target", 2)]),
        ("a,b,5\n", {}, [("a", "b", 5)]),
        ("a,b,5\na,b,5\nb,b,1\n", {}, [("a", "b", 5), ("a", "b", 5), ("b", "b", 1)]),
        ("a,b,w\nx,y,5\n", {"weight": None}, [("x", "y", 1)]),
        ("5,x,y\n", {"source": 2, "target": 1, "weight": 0}, [("y", "x", 5)]),
        ("w ,a ,b \n5,x,y\n", {"source": "a", "target": "B", "weight": "w"}, [("x", "y", 5)]),
        ("a,b,kind,w\nx,y,call,5\n", {}, [("x", "y", 5)]),
        ("x|y|5\n", {"sep": "|"}, [("x", "y", 5)]),
        ("1,2,0\n3,4,-1\n5,6,2\n", {"drop_nonpositive": True}, [("5", "6", 2)]),
        ("1.0,2,2\n1e3,True,3\n", {"header": False}, [("1.0", "2", 2), ("1e3", "True", 3)]),
        ("#a,#b,2\n", {"comments": False}, [("#a", "#b", 2)]),
    ],
)
def test_small_tables(read, text, options, expected):
    net = read(text, **options)
    assert links(net) == expected
    assert net.degrees.min() > 0


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("a,b,1,234", "has more than 3 fields"),
        ("a,b", "has no weight"),
        ("a,,3", "has no target"),
        ("a,b,n/a", "got 'n/a'"),
        ("a,b,inf", "finite number; got"),
        ("a,b,0", "must be positive; got 0"),
        ('a,b,"1,5"', "decimal mark"),
        ('a,"b,1', "never closed"),
        ("a\0,b,1", "NUL"),
    ],
)
def test_a_faulty_row_is_named_by_its_line(read, row, message):
    with pytest.raises(ValueError, match=f"line 8 of links.csv.*{message}"):
        read(f'Title\nfrom,to,count\nx,y,1.5\n\n# note\n"two\nlines",y,2\n{row}\nx,z,1\n')


@pytest.mark.parametrize(
    ("last", "expected"),
    [
        ("007,7,2", ("007", "7", 2)),
        ("7,+7,2", ("7", "+7", 2)),
        ("-0,0,2", ("-0", "0", 2)),
        ("7000.0,x,2", ("7000.0", "x", 2)),
        ("7,-8,0.5", ("7", "-8", 0.5)),
        (f"7,{10**30},2", ("7", str(10**30), 2)),
    ],
)
def test_a_late_row_that_is_unlike_the_sample_is_read_as_it_stands(read, last, expected):
    assert links(read(PLAIN + last)) == [*links(read(PLAIN)), expected]


def test_a_late_fault_is_found_too(read):
    with pytest.raises(ValueError, match=r"line 1501.*two readings"):
        read(PLAIN.replace(",", ";") + "1;2;1.425")
    with pytest.raises(ValueError, match=r"line 1501.*fewer than 3 fields"):
        read(PLAIN.replace(",", " ") + "1 2", weight=None)


def test_integers_are_numbered_as_words_are(read):
    ends = np.random.default_rng(1).integers(300, size=(500, 2))
    numbers, words = (read("".join(f"{p}{a},{p}{b},1\n" for a, b in ends)) for p in ("", "n"))
    assert [f"n{label}" for label in numbers.labels] == words.labels.tolist()
    assert np.array_equal([numbers.sources, numbers.targets], [words.sources, words.targets])


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("", {}, "holds no links"),
        ("source,target\n", {}, "only the header"),
        ("one\ntwo\n", {}, "line 1 .* at least two fields"),
        (CLEAN, {"weight": "minutes"}, "no column 'minutes' .* found: 'from', 'to', 'count'"),
        (BODY, {"time": 3}, "no column 3 .* found: 0, 1, 2"),
        (CLEAN, {"source": 0, "target": "from"}, "source and target must differ"),
        ("x,y,NA\nx,z,2\n", {}, "line 1 .* got 'NA'"),
        ("x,y,0\n", {"drop_nonpositive": True}, "no link is left"),
        (CLEAN.encode() + b"\xe9,b,1", {"encoding": "utf-8"}, "line 5 .* not utf-8"),
        (CLEAN.encode() + b"\x81,b,1", {}, "needs its encoding"),
        (gzip.compress(CLEAN.encode(), mtime=0)[:-9], {}, "damaged gzip"),
        (b"PK\x03\x04" + bytes(26) + b"[Content_Types].xml", {}, "spreadsheet"),
        (CLEAN, {"encoding": "klingon"}, "encoding must .* got 'klingon'"),
        (CLEAN, {"sep": "::"}, "sep must .* got '::'"),
    ],
)
def test_what_cannot_be_read_says_why(read, content, options, message):
    with pytest.raises(ValueError, match=message):
        read(content, **options)


@pytest.mark.parametrize(("name", "value"), [("header", "no"), ("dayfirst", 1), ("source", 1.5)])
def test_an_argument_of_the_wrong_kind_is_named(read, name, value):
    with pytest.raises(TypeError, match=f"{name} must be .*; got {value!r}"):
        read(CLEAN, **{name: value})


def test_names_that_differ_in_case_stay_apart_with_a_warning(read):
    with pytest.warns(UserWarning, match="'ATL' and 'Atl'") as caught:
        assert read("ATL,x,1\nAtl,x,1\n").n == 3
    assert caught[0].filename == __file__


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "utf-16"])
def test_a_small_file_keeps_its_letters_however_odd_they_look(read, encoding):
    odd = ["€5", "½", "ß", "É", "O’Hara", "Þór", "Åsa", "\x1b[32mBo\x1b[0m"]
    for a, b in itertools.permutations(odd, 2):
        assert links(read(f"{a};{b};2\n".encode(encoding))) == [(a, b, 2)]


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be"])
def test_utf_16_with_no_byte_order_mark_is_read_as_the_error_says(read, encoding):
    assert links(follow(lambda: read(CLEAN.encode(encoding)), "byte order mark")) == LINKS


def test_another_encoding_can_be_named(read):
    assert links(read("Юг,b,1".encode("cp1251"), encoding="cp1251")) == [("Юг", "b", 1)]


def test_a_link_and_its_mirror_have_one_weight(read):
    text = "a,b,w\nX,Y,5\nZ,X,2\nY,X,5\nZ,Z,1\nX,Z,2\n"
    assert read(text, symmetric=False).sources.size == 5
    assert links(read(text, symmetric=True)) == [("X", "Y", 5), ("Z", "X", 2), ("Z", "Z", 1)]
    assert read(text.replace("Y,X,5", "Y,X,6")).sources.size == 5
    with pytest.raises(ValueError, match=r"line 7 .* no partner"):
        read(text + "Y,Z,1", symmetric=True)


@pytest.mark.parametrize("moments", [2**60 + np.arange(3), [-(2**62), 0, 2**62], [0.5, 1.5, 2.5]])
def test_links_are_sorted_by_time_and_ties_keep_their_order(read, moments):
    times = np.random.default_rng(1).choice(moments, size=60).tolist()
    net = read("".join(f"a,b,{row + 1},{time}\n" for row, time in enumerate(times)), weight=2, time=3)
    assert net.times.tolist() == sorted(times)
    assert (net.link_weights - 1).tolist() == sorted(range(60), key=times.__getitem__)


@pytest.mark.parametrize(
    ("late", "early", "options"),
    [
        ("2020-04-13 15:30", "2020-04-03", {}),
        ("2020-04-13T17:30:00+02:00", "2020-04-03T00:00:00Z", {}),
        ("13.04.2020 15:30", "03.04.2020", {}),
        ("4/13/20 3:30 PM", "4/3/20 12:00 AM", {}),
        ("13 April 2020 15:30", "Apr 3 2020", {}),
        ("2020-04-13 15:30", "03/04/2020", {"dayfirst": True}),
        ("2020-04-13 15:30", "04/03/2020", {"dayfirst": False}),
    ],
)
def test_dates(read, late, early, options):
    net = read(f"a,b,day\nx,y,{late}\ny,z,{early}\n", time="day", **options)
    assert links(net) == [("y", "z", 1), ("x", "y", 1)]
    assert np.array_equal(net.times, np.array(["2020-04-03", "2020-04-13T15:30"], "datetime64[m]"))


@pytest.mark.parametrize(
    ("first", "second", "message"),
    [
        ("01/01/2020", "12/04/2020", "several ways.\n  For day 12 of month 4: .*dayfirst=True"),
        ("2020-04-13", "", "has no time"),
        ("13/04/2020", "04/13/2020", "must be a date"),
        *(("2020-04-13", bad, "must be a date") for bad in ("2020-02-30", "now", "May", "15:30")),
    ],
)
def test_a_doubtful_date_is_an_error(read, first, second, message):
    with pytest.raises(ValueError, match=f"line 3 .*{message}"):
        read(f"a,b,day\nx,y,{first}\ny,z,{second}\n", time="day")


def test_a_dataframe_is_read_and_left_as_it_is():
    days = pd.to_datetime(["2020-01-02 01:00+01:00", "2020-01-01 01:00+01:00"])
    frame = pd.DataFrame({"a": [1, 2], "b": [" 2", "x"], "w": [0.5, 3], "day": days}, index=["p", "q"])
    before = frame.copy()
    net = wn.read_links(frame, time="day")
    assert (links(net), net.n) == ([("2", "x", 3), ("1", "2", 0.5)], 3)
    assert np.array_equal(net.times, np.array(["2020-01-01", "2020-01-02"], "datetime64[D]"))
    assert frame.equals(before)
    for column in frame:
        with pytest.raises(ValueError, match="index q"):
            wn.read_links(frame.assign(**{column: frame[column].where(frame.index == "p")}), time="day")


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_a_file_past_the_limit_is_refused_before_it_is_stored(read, tmp_path, monkeypatch, pack):
    limit = 2**24
    monkeypatch.setattr(text_module, "MOST_BYTES", limit)
    assert links(read(pack(CLEAN.encode()))) == LINKS
    (tmp_path / "large").write_bytes(pack(b"1,2,3\n" * (limit // 6 + 1)))
    tracemalloc.start()
    try:
        with pytest.raises(ValueError, match="large is too large"):
            wn.read_links(tmp_path / "large")
        assert tracemalloc.get_traced_memory()[1] < limit / 8
    finally:
        tracemalloc.stop()


def test_a_wide_header_above_many_short_rows_is_refused_before_they_are_padded(read):
    with pytest.raises(ValueError, match=r"too large.* 1,000,000 lines of 302"):
        read("from,to" + ",note" * 300 + "\n" + "a,b\n" * 10**6)


def test_pandas_is_loaded_only_when_used():
    assert "pandas" not in python("import sys, wnlib; wnlib.read_links; print(*sys.modules)").split()

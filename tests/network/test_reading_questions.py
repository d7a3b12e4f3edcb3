"""Each question of `read_links` names its cause, and each call that it shows leads to the right network."""

import gzip
import io
import zipfile
from functools import partial

import pandas as pd
import pytest

import wnlib as wn
from tests.network.reading import follow, links

CHAIN = [("a", "b", 5), ("b", "c", 6)]
ONES = [("a", "b", 1), ("b", "c", 1)]
CONTACTS = "20 11 12\n40 11 13\n60 12 13"
LIST = "from,to,weight\na,b,5\nb,c,6\n"
TWO_KINDS = [("NYT", "U1", 1), ("NYT", "U3", 1), ("BBC", "U2", 1), ("BBC", "U3", 1)]
STRAY = 'from\tto\tweight\tnote\na\tb\t5\t"so\nb\tc\t6\t12"\n'

# A file, the cause in its error, and for each row of answers the links at which it ends.
OF_ANY_TABLE = [
    ("from,to,calls\na,b,5\nb,c,6", "no heading that means weight", {("'calls'",): CHAIN, ("None",): ONES}),
    *(
        (f"from,to,{name}\na,b,3\nb,c,11", "no heading that means weight", {("every link",): ONES})
        for name in ("month", "step", "zip", "id", "start")
    ),
    ("from,to,month\na,b,11\nb,c,3", "see .*a.*b.*11", {("holds times",): ONES[::-1]}),
    ("from,to,cost\na,b,$5\nb,c,$6", "no heading that means weight", {("None",): ONES}),
    ("from,to,count,value\na,b,1,5\nb,c,2,6", "several headings", {("weight='value'",): CHAIN}),
    ("from,to,weight\na,b,5\nx,,9\nb,c,6", "x.* has no target", {("leave out",): CHAIN}),
    ("from,to,weight\na,b,5\nx,y,\nb,c,6", "x.* has no weight.* 1 of 3", {("leave out",): CHAIN}),
    ("from,to,weight\na,b,high\nb,c,low", "must be a finite number; got 'high'", {("None",): ONES}),
    ("from,to,weight\na,b,5\nx,y,-1\nb,c,6", "must be positive; got -1", {("leave out",): CHAIN}),
    (
        "from,to,weight\na,b,5\nb,a,5",
        "stands both ways",
        {("symmetric=True",): CHAIN[:1], ("symmetric=False",): [("a", "b", 5), ("b", "a", 5)]},
    ),
    ("kind,x,y,w\ncall,a,b,5\nmail,b,c,6", "'x' and 'y' share far more", {("source='x'",): CHAIN}),
    (
        "day,x,y\n2020-01-01,a,b\n2020-01-02,c,d",
        "'day' holds dates",
        {("source='x'",): [ONES[0], ("c", "d", 1)]},
    ),
    (
        "x,day,y\na,3 May 2020,b\nc,4 May 2020,d",
        "'day' holds dates",
        {("target='y'",): [ONES[0], ("c", "d", 1)]},
    ),
    ("k,x,y,w\n1082040961,a,b,5", "Unix time", {("source='x'",): CHAIN[:1]}),
    ("k,x,y,w\n0,a,b,5\n1,c,d,6", "number the rows", {("source='x'",): [CHAIN[0], ("c", "d", 6)]}),
    ("type,user,item,w\ncall,a,b,5", "'type' does not sound like a source", {("source='user'",): CHAIN[:1]}),
    ("receiver,x,w\nb,a,5\nc,b,6", "'receiver' does not sound like a source", {("source='x'",): CHAIN}),
    ("w,src_ip,dst_ip,src_port,dst_port\n5,a,b,80,81", "several pairs", {("'src_ip'",): CHAIN[:1]}),
    ("paper,U1,U2,U3\nNYT,1,0,1\nBBC,0,1,1", "may list links, or be a matrix", {("is a matrix",): TWO_KINDS}),
    (",a,b,c\na,0,5,0\nb,0,0,6", "but 'c' is on one side only", {("each cell",): CHAIN}),
    (",a,b,c\na,-,5,0\nb,0,-,6\nc,0,-,-", "row 'a', column 'a' .* got '-'", {("no link",): CHAIN}),
    (",A,B\na,0,5\nb,0,0", "but 'A' is on one side only", {("each cell",): [("a", "B", 5)]}),
]
OF_FILES = [
    (",a,b,c\na,0,5,0\nb,0,0,6\nc,NA,0,0", "row 'c', column 'a' .* got 'NA'", {("no link",): CHAIN}),
    (";a;b;c\na;NA;5,0;0\nb;0;NA;6\nc;0;0;NA", "row 'a', column 'a' .* got 'NA'", {("no link",): CHAIN}),
    ("a,b,c\n0,5,-2\n0,0,6\n0,0,0", "must be positive; got -2", {("leave out",): CHAIN}),
    (
        ",x,y\n1,0,1\n2,1,1",
        "may list links, or be a matrix",
        {
            ("is a matrix",): [("row 1", "y", 1), ("row 2", "x", 1), ("row 2", "y", 1)],
            ("If not",): [("0", "1", 1), ("1", "1", 1)],
        },
    ),
    (
        "0,101,102\n101,0,5\n102,1,0",
        "first row and column",
        {("name the nodes",): [("101", "102", 5), ("102", "101", 1)]},
    ),
    ("0,1,2\n1,0,0\n2,0,0", "first row and", {("weights",): [("node 0", f"node {i}", i) for i in (1, 2)]}),
    ("% bip\n1 1\n3 \\N\n2 1", "no target", {("leave out",): [(f"source {i}", "target 1", 1) for i in "12"]}),
    ("from,to\na,F#\n# note\nb,F\nc,", "line 5", {("leave it out",): [("a", "F#", 1), ("b", "F", 1)]}),
    (
        CONTACTS,
        "1 and 2 share far more names",
        {("source=1", "None"): [("11", "12", 1), ("11", "13", 1), ("12", "13", 1)]},
    ),
    ("a b 1082040961", "no heading", {("holds times",): ONES[:1], ("weights",): [("a", "b", 1082040961)]}),
    (",0,1,2\n0,a,b,5\n1,b,c,6", "no heading", {("weight='2'",): CHAIN}),
    ("a b 5 7\nb c 6 9", "no heading", {("weight=2",): CHAIN}),
    ("a b friend\nb c foe", "got 'friend'", {("None",): ONES}),
    (
        LIST + "Total,All,11",
        "line 4 .*Total,All,11.* may be a total",
        {("leave it out",): CHAIN, ("is a link",): [*CHAIN, ("Total", "All", 11)]},
    ),
    (LIST + "Total,,11\n,,\n,,", "line 4 .* may be a total", {("leave it out",): CHAIN}),
    (LIST + "\nTotal,All,11\n* provisional", "line 5 .* may be a total", {("leave it out",): CHAIN}),
    (LIST + "Compiled by the office", "line 4 .* or a footnote", {("leave it out",): CHAIN}),
    (LIST + "c,d,1\nYhteensä,kaikki,12", "line 5 .* a total", {("leave it out",): [*CHAIN, ("c", "d", 1)]}),
    ("from,to\na,b\nb,c\n\nSource: survey,2020", "line 5 .*Source: survey", {("leave it out",): ONES}),
    ("from,to\na,b\nb,c\nRespondents,120", "line 4 .* a total", {("leave it out",): ONES}),
    ("id,from,to,w\n1,a,b,5\n2,b,c,6\nTotal,15,17,11", "line 4 .* a total", {("leave it out",): CHAIN}),
    ("Title\n# x\nfrom;to\na;b\n# y\nfrom;to\nb;c\nSum;2", "line 8 .* a total", {("leave it out",): ONES}),
    ("from,to\nid,id\n1,2\n2,3", "line 2 .* units", {("leave it out",): [("1", "2", 1), ("2", "3", 1)]}),
    ("from,to\na,b\n\\N,x\nb,c", r"line 3 .* has no source", {("leave out",): ONES}),
    ("from,to\n1,2\n\\N,3\n4,\\N", "line 3 .* no source", {("leave out",): [("1", "2", 1)]}),
    ("pupil,friend\nb,c", "line 1 .* header or a link", {("header=True",): ONES[1:]}),
    ("city,a,b,c", "line 1 .* header or a link", {("header=False",): [("city", "a", 1)]}),
    ("a,b\nc,d", "line 1 .* header or a link", {("header=False",): [ONES[0], ("c", "d", 1)]}),
    ("Friendships,2020\na,b\nb,c", "line 1 .* header or a link", {("skip=1",): ONES}),
    ("a,b,many\na,b,5\nb,c,6", "line 1 .* header or a link", {("skip=1",): CHAIN}),
    ("3 3 2\na b 5\nb c 6", "line 1 .* header or a link", {("skip=1",): CHAIN}),
    ("3 2 9 9 9\na b 5\nb c 6", "line 1 .* 5 fields", {("skip=1",): CHAIN}),
    ("a,b\na,b,5\nb,c,6", "line 1 .* 2 fields", {("skip=1",): CHAIN}),
    ("a,b\ni,j\nb,c", "line 2 .* a header, or a link", {("is a link",): [ONES[0], ("i", "j", 1), ONES[1]]}),
    (
        "from to\n1 7 8\n2 8 9",
        "line 1 .* one heading fewer",
        {
            ("numbers the rows",): [("7", "8", 1), ("8", "9", 1)],
            ("no heading",): [("1", "7", 8), ("2", "8", 9)],
        },
    ),
    (
        "from\tto\tw\n1\t7\t8\t5\n2\t8\t9\t6",
        "one heading fewer",
        {("numbers the",): [("7", "8", 5), ("8", "9", 6)]},
    ),
    (LIST[:-1] + ",x", "line 3 .* more than 3 fields", {("mean nothing",): CHAIN}),
    ('from,to\na,b\nb,"c', "line 3 .* never closed", {("mean nothing",): [ONES[0], ("b", '"c', 1)]}),
    (STRAY, "quote in line 2 .* runs on", {("are rows",): CHAIN, ("one field",): CHAIN[:1]}),
    (
        'from\tto\na\t"b\nc\td"\ne\tf',
        "runs on",
        {("are rows",): [("a", '"b', 1), ("c", 'd"', 1), ("e", "f", 1)]},
    ),
    ("from,to,weight\n'a','b',5\n'b','c',6", "line 2 .* single quotes", {("protects",): CHAIN}),
    ("from,to\na\\,x,b\nb,c", "line 2 .* backslash", {("protects",): [("a,x", "b", 1), ONES[1]]}),
    ("from,to\nx,\"['a', 'b']\"", "line 2 .* a list", {("to each",): [("x", "a", 1), ("x", "b", 1)]}),
    (
        LIST + "#c,d,2",
        "line 4 .* comment or a link",
        {("=True",): CHAIN, ("=False",): [*CHAIN, ("#c", "d", 2)]},
    ),
    ("note,from,to,w\nx,a,b,5\n# 1 fan,b,c,6", "line 3 .* comment or a link", {("=False",): CHAIN}),
    ('note,from,to,w\nx,a,b,5\n#1,b,c,"6"', "line 3 .* comment or a link", {("=False",): CHAIN}),
    ("#a,b\nb,c", "line 1 .* comment or a link", {("=False",): [("#a", "b", 1), ONES[1]]}),
    ("#a,#b,5", "holds no links", {("comments=False",): [("#a", "#b", 5)]}),
    ("a:b:5\nb:c:6", "line 1 .* two fields", {("sep=':'",): CHAIN}),
    (
        "x;y;w\na;b;1.425",
        "line 2 .* two readings",
        {("1425",): [("a", "b", 1425)], ("1.425",): [("a", "b", 1.425)]},
    ),
    ('x,y,w\na,b,"1,425"', "line 2 .* two readings", {("1425",): [("a", "b", 1425)]}),
    ("from,to,weight,weight\na,b,5,1", "2 columns called", {("column 2",): CHAIN[:1]}),
    (",a,b,Total\na,0,5,5\nb,0,0,0\nTotal,0,5,5", "ends with 'Total'", {("leave it out",): CHAIN[:1]}),
    (
        "1 0 0 0\n0 0 0 0\n0 0 0 5\n0 0 0 0",
        "may be a matrix or a list",
        {("is a matrix",): [("node 0", "node 0", 1), ("node 2", "node 3", 5)]},
    ),
    *(
        (f"a{s}b{s}{{'weight': 5}}\nb{s}c{s}{{'weight': 6}}", "edge list", {("To read",): CHAIN})
        for s in " \t,"
    ),
    ('[{"to": "b", "from": "a", "count": 5}]', "a list in JSON", {("To read",): CHAIN[:1]}),
]


@pytest.fixture
def path(tmp_path):
    return tmp_path / "links.csv"


def check(read, cause, outcomes, frame=None):
    with pytest.raises(ValueError, match=cause):
        read()
    for answers, expected in outcomes.items():
        assert links(follow(read, *answers, frame=frame)) == expected


@pytest.mark.parametrize(("text", "cause", "outcomes"), OF_ANY_TABLE + OF_FILES)
def test_a_question_about_a_file(path, text, cause, outcomes):
    path.write_text(text, "utf-8")
    check(partial(wn.read_links, path), cause, outcomes)


@pytest.mark.parametrize(("text", "cause", "outcomes"), OF_ANY_TABLE)
def test_a_question_about_a_dataframe(text, cause, outcomes):
    frame = pd.read_csv(io.StringIO(text))
    check(partial(wn.read_links, frame), cause, outcomes, frame)


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_the_call_keeps_the_callers_arguments_and_the_files_form(path, encoding, pack):
    path.write_bytes(pack("Anrufe\nvon;an;Minuten\nZoë;007;1,5\n007;NA;6\nSumme;;7,5".encode(encoding)))
    net = follow(partial(wn.read_links, path, weight="Minuten", skip=1), "leave it out")
    assert links(net) == [("Zoë", "007", 1.5), ("007", "NA", 6)]


def test_a_dataframe_is_the_way_round_a_refusal_of_a_row():
    rows = [["a", "b"], ["from", "to"], ["\\N", "#x"], ["Total", "All"]]
    assert links(wn.read_links(pd.DataFrame(rows, columns=["from", "to"]))) == [(*row, 1) for row in rows]


def test_a_column_of_lists_is_read_once_it_is_exploded():
    frame = pd.DataFrame({"from": ["a", "b"], "to": ["b", ["c", "d"]]})
    outcomes = {("explode",): [*ONES, ("b", "d", 1)]}
    check(partial(wn.read_links, frame), r"index 1 .*\['c', 'd'\].* list as its target", outcomes, frame)


def test_a_zip_is_read_as_the_error_says(path, monkeypatch):
    monkeypatch.chdir(path.parent)
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("inner.txt", "a b 5\nb c 6")
    check(partial(wn.read_links, path), "zip archive", {("To read",): CHAIN})


@pytest.mark.parametrize(
    ("cells", "cause", "answer", "order"),
    [
        (["11.2019", "10.2020", "12.2019"], "a month or a number", "For months", [1, 3, 2]),
        (["11.2019", "10.2020", "12.2019"], "a month or a number", "For numbers", [2, 1, 3]),
        (["43923", "43904"], "count of days", "For dates", [2, 1]),
        (["43923", "43904"], "count of days", "For numbers", [2, 1]),
        (["03/04/2020", "04/03/2020"], "several ways", "day 3 of month 4", [2, 1]),
        (["03/04/2020", "04/03/2020"], "several ways", "day 4 of month 3", [1, 2]),
        (["20-04-13 15:30 UTC+2", "20-04-13 15:00 UTC"], "several ways", "year comes first", [1, 2]),
        *(([f"20{m}01{m}01", f"19{m}12{m}30"], "several ways", "year comes first", [2, 1]) for m in "-/."),
    ],
)
def test_a_question_about_times(path, cells, cause, answer, order):
    path.write_text("x,y,w,date\n" + "".join(f"a,b,{row},{cell}\n" for row, cell in enumerate(cells, 1)))
    outcomes = {(answer,): [("a", "b", weight) for weight in order]}
    check(partial(wn.read_links, path, time="date"), f"line 2 .*{cause}", outcomes)

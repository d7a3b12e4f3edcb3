"""`read_links` on tables that are easily taken for another network."""

import io

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import wnlib as wn
from tests.network.reading import links

CHAIN = [("a", "b", 5), ("b", "c", 6)]
MATRIX = ",A,B,C\nA,1,2,3\nB,4,5,6\nC,7,8,9\n"


@pytest.fixture
def path(tmp_path):
    return tmp_path / "links.csv"


@pytest.fixture
def read(path):
    def read(text, **options):
        path.write_text(text, encoding="utf-8")
        return wn.read_links(path, **options)

    return read


@pytest.fixture(params=["file", "DataFrame"])
def read_either(request, read):
    if request.param == "file":
        return read
    return lambda text, **options: wn.read_links(pd.read_csv(io.StringIO(text)), **options)


@pytest.mark.parametrize(
    "text",
    [
        "id,from,to,weight\n1,a,b,5\n2,b,c,6",
        "id,from,to,count\n1,a,b,5\n2,b,c,6",
        "date,sender,receiver,amount\n2020-01-01,a,b,5\n2020-01-02,b,c,6",
        "Unnamed: 0,from,to,weight\n0,a,b,5\n1,b,c,6",
        "Unnamed: 0,x,y,w\n0,a,b,5\n1,b,c,6",
        "to,from,weight\nb,a,5\nc,b,6",
        '"","from","to","weight"\n"1","a","b",5\n"2","b","c",6',
        "writer,source,destination,w\nx,a,b,5\ny,b,c,6",
        "from,to,source,w\na,b,web,5\nb,c,post,6",
        "w,Dest,ORIGIN\n5,b,a\n6,c,b",
        "w,dst_ip,src_ip\n5,b,a\n6,c,b",
        "EdgeID,ToNodeId,FromNodeId,w\n1,b,a,5\n2,c,b,6",
        "w,End station,Start station,Start time,End time\n5,b,a,08:00,09:00\n6,c,b,10:00,11:00",
        "w,node_2,node_1\n5,b,a\n6,c,b",
        "key,u,v,w\n0,a,b,5\n0,b,c,6",
        "x,y,from,to,weight\na,b,1990,1995,5\nb,c,1991,2001,6",
        "x,y,from,to,w\na,b,2020-01-01,2020-02-01,5\nb,c,2020-01-01,2020-03-01,6",
        "x,y,start,end,w\na,b,1,2,5\nb,c,2,3,6",
        "origin,dest,origin_city,dest_city,w\na,b,x,y,5\nb,c,y,z,6",
        "id,friend,weight\na,b,5\nb,c,6",
    ],
)
def test_the_ends_are_found_by_their_headings(read_either, text):
    assert links(read_either(text)) == CHAIN


@pytest.mark.parametrize(
    "text",
    [
        '"from" "to" "weight"\n"1" "a" "b" 5\n"2" "b" "c" 6',
        '"x"\t"y"\t"w"\n"7"\t"a"\t"b"\t5\n"3"\t"b"\t"c"\t6',
        "source,target,weight\n1,a,b,5\n2,b,c,6",
        "  source target  weight\n0      a      b       5\n1      b      c       6",
        "#,from,to,w\n1,a,b,5\n2,b,c,6",
    ],
)
def test_the_row_names_of_r_and_pandas_are_no_nodes(read, text):
    assert links(read(text)) == CHAIN


def test_one_end_that_is_named_brings_its_partner(read_either):
    text = "id,from,to,w\n1,b,a,5\n2,c,b,6"
    assert links(read_either(text, source="to")) == links(read_either(text, target="from")) == CHAIN


def test_a_network_saved_with_ids_is_the_same_network(path):
    net = wn.grow(wn.Model(m=2, r=1), 300, seed=1)
    columns = {"from": net.sources, "to": net.targets, "w": net.link_weights}
    pd.DataFrame(columns).rename_axis("id").to_csv(path)
    assert links(wn.read_links(path)) == [
        (str(a), str(b), w) for a, b, w in zip(*columns.values(), strict=True)
    ]


def test_sorted_lists_stars_and_addresses_are_no_evidence(read):
    rng = np.random.default_rng(1)
    rows = np.column_stack([np.repeat(np.arange(1, 400), 300), rng.integers(1, [400, 5], (399 * 300, 2))])
    assert read("".join(f"{a} {b} {w}\n" for a, b, w in rows.tolist())).n == 399
    assert read("1 2 1\n1 3 2\n1 4 1\n").n == 4
    assert read("10.0.0.1,10.1.12.20,5\n555-123-4567,1.1.10.1,6\n").n == 4


def test_words_before_the_ends_are_no_weight(read_either):
    assert links(read_either("writer,source,destination\nx,a,b\ny,b,c")) == [("a", "b", 1), ("b", "c", 1)]


@pytest.mark.parametrize(
    "text", ["id,from,to,w\n1,7,8,5,\n2,8,9,6,", '"from","to","w"\n"7","8",5,\n"8","9",6,']
)
def test_a_separator_at_the_end_of_each_row_makes_no_row_names(read, text):
    assert links(read(text)) == [("7", "8", 5), ("8", "9", 6)]


@pytest.mark.parametrize(
    "text",
    [
        "Friendships,2020\nfrom,to\na,b\nb,c",
        "Exported;03.04.2020\n\nfrom;to\na;b\nb;c",
        "Calls from Ann to Bo\nfrom to\na b\nb c",
        "Survey,,,\nwave,3,by,post\nfrom,to,,\na,b,,\nb,c,,",
        "sep=;\nfrom;to\na;b\nb;c",
        "from,to\na,b\nfrom,to\nb,c",
        "from,to\n----,--\na,b\nb,c",
        "| from | to |\n|:--|---:|\n| a | b |\n| b | c |",
        "from,to\na,b\n\ufefffrom,to\nb,c",
    ],
)
@pytest.mark.parametrize("header", [None, True])
def test_a_title_and_a_repeated_header_are_no_links(read, text, header):
    assert links(read(text, header=header)) == [("a", "b", 1), ("b", "c", 1)]


def test_joined_files_keep_their_weights(read):
    assert links(read("from, to, weight\na, b, 5\nfrom, to, weight\nb, c, 6")) == CHAIN


@pytest.mark.parametrize("heading", ["weight", "Weights", "value", "COUNT", "strength", "edge_weight", "w"])
def test_a_heading_that_means_weight_settles_it(read_either, heading):
    assert links(read_either(f"from,to,year,{heading}\na,b,1999,5\nb,c,2001,6")) == CHAIN


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        ("source,target,weight\n1,2.0,1\n2,3.0,2", ["1", "2", "3"]),
        ("source;target\n1;2,0\n2;3,00", ["1", "2", "3"]),
        ("1.0e+00 1.2e+01 5\n12 3 6", ["1", "12", "3"]),
        ("from,to\n2.1,2.10\n2.10,2", ["2.1", "2.10", "2"]),
        ("from;to\n2;2.000", ["2", "2.000"]),
        ("from,to\n2,2.0\nx,2", ["2", "2.0", "x"]),
    ],
)
def test_among_numbers_2_and_2_point_0_are_one_node(read, text, labels):
    assert read(text).labels.tolist() == labels


def test_months_with_a_leading_zero_are_in_order(read):
    net = read("from,to,w,month\na,b,1,11.2019\na,b,3,02.2020\na,b,2,12.2019", time="month")
    assert net.link_weights.tolist() == [1, 2, 3]


def test_a_symmetric_matrix_has_one_link_for_each_pair(read_either):
    text = ",A,B,C\nA,0,2,0\nB,2,7,5\nC,0,5.000000000000001,0"
    assert links(read_either(text)) == [("A", "B", 2), ("B", "B", 7), ("B", "C", 5)]
    assert read_either(text, symmetric=False).sources.size == 5
    assert read_either(text, weight=None).sources.size == 3
    assert read_either(",A,B\nA,0,2\nB,3,0", weight=None).sources.size == 2


def test_a_matrix_with_other_names_on_each_side_has_two_kinds_of_node(read_either):
    text = ",U1,U2,U3\nNYT,1,0,1\nBBC,0,1,1"
    for net in (read_either(text), wn.read_links(pd.read_csv(io.StringIO(text), index_col=0))):
        assert net.n == 5
        assert links(net) == [("NYT", "U1", 1), ("NYT", "U3", 1), ("BBC", "U2", 1), ("BBC", "U3", 1)]


def test_a_list_whose_rows_were_filtered_is_no_matrix(read_either):
    assert links(read_either(",x,y,w\n3,1,2,5\n7,2,3,6")) == [("1", "2", 5), ("2", "3", 6)]
    assert wn.read_links(pd.DataFrame([[1, 2, 5], [2, 3, 6]], index=[7, 9])).n == 3


def test_a_node_called_total_is_a_node_if_it_has_other_links(read):
    assert read("from,to\nShell,Total\nBP,Shell\nTotal,BP").n == 3


def test_headings_may_be_nodes_too(read):
    assert read("from,to\ngo,from\nto,town").n == 4
    assert wn.read_links(pd.DataFrame([[0, 1], [2, 3]])).n == 4


@pytest.mark.parametrize("inside", ["", "# x\n", ",,\n", "\n", ' ""\n'])
def test_lines_within_a_field_stay_as_they_are(read, inside):
    rows = f'a,b,1,"hi\n{inside}"\n# it\'s "odd\nc,d,2,x\n,,,\ne,"f\n{inside}g",3,"bye\n"\ng,h,4,y'
    net = read(f"source,target,weight,note\n{rows}")
    assert net.link_weights.tolist() == [1, 2, 3, 4]
    assert net.labels[5] == f"f\n{inside}g".replace('""', '"')


@pytest.mark.parametrize("corner", ["", "name"])
@pytest.mark.parametrize("names", ["ABC", "123", "uvw"])
def test_a_square_matrix_is_read(read_either, corner, names):
    net = read_either(corner + MATRIX.translate(str.maketrans("ABC", names)))
    assert links(net) == [(a, b, 1 + 3 * i + j) for i, a in enumerate(names) for j, b in enumerate(names)]


@pytest.mark.parametrize(
    "text",
    [
        ",a,b,c\na,0,5,0\nb,0,0,6\nc,0,0,0",
        ",c,b,a\na,,5,\nb,6,,\nc,,,",
        ";a;b;c\na;0;5,0;0\nb;0;0;6,0\nc;0;0;0",
        '"","a","b","c"\n"a",0,5,FALSE\n"b",FALSE,0,6\n"c",FALSE,0,FALSE',
        "a,b,c\n0,5,0\n0,0,6\n0,0,0",
        '"a" "b" "c"\n"a" 0 5 0\n"b" 0 0 6\n"c" 0 0 0',
    ],
)
def test_a_zero_in_a_matrix_is_no_link(read, text):
    assert links(read(text)) == CHAIN
    assert read(text, weight=None).link_weights.tolist() == [1, 1]


def test_a_matrix_of_truth_values_has_a_link_for_each_true_one():
    matrix = pd.DataFrame([[0, 5, 0], [0, 0, 6], [0, 0, 0]], [*"abc"], [*"abc"]) > 0
    assert links(wn.read_links(matrix)) == [("a", "b", 1), ("b", "c", 1)]


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ('"","A.Lee","X7","c"\n"A Lee",0,5,0\n"7",0,0,6\n"c",0,0,0', ["A Lee", "7", "c"]),
        ('"","V1","V2","V3"\n"1",0,5,0\n"2",0,0,6\n"3",0,0,0', "123"),
        ("0,1,2\n0,5,0\n0,0,6\n0,0,0", "012"),
    ],
)
def test_the_headings_that_r_and_pandas_give_a_matrix_are_no_other_nodes(read, text, names):
    assert links(read(text)) == [(names[0], names[1], 5), (names[1], names[2], 6)]


def test_a_short_list_from_r_is_no_matrix(read):
    assert links(read('"","V1","V2"\n"1",7,8\n"2",8,9')) == [("7", "8", 1), ("8", "9", 1)]


def test_the_matrices_of_networkx_and_numpy_are_read(path):
    graph = nx.DiGraph([(a, b, {"weight": w}) for a, b, w in CHAIN])
    assert links(wn.read_links(nx.to_pandas_adjacency(graph))) == CHAIN
    np.savetxt(path, nx.to_numpy_array(graph))
    for data in (path, pd.DataFrame(nx.to_numpy_array(graph))):
        assert links(wn.read_links(data)) == [("0", "1", 5), ("1", "2", 6)]
    assert wn.read_links(pd.DataFrame([[0, 1, 5], [1, 2, 6], [2, 0, 7]])).link_weights.tolist() == [5, 6, 7]


def test_a_bipartite_file_keeps_its_sides_apart(read):
    net = read("% bip unweighted\n1 1\n1 2\n2 3")
    assert net.labels.tolist() == ["source 1", "target 1", "target 2", "source 2", "target 3"]
    assert read("% bip unweighted\n1 3\n2 3").labels.tolist() == ["1", "3", "2"]
    assert read("% sym unweighted\n1 1\n1 2\n2 3").n == 3


@pytest.mark.parametrize("form", ["a,b,0.{}", "a;b;0,{}", "a\tb\t0,{}"])
def test_a_small_weight_keeps_its_digits(read, form):
    assert read(form.format("000000000000001234")).link_weights.tolist() == [1.234e-15]


def times(read, *cells, **options):
    return read("x,y,day\n" + "".join(f'a,b,"{cell}"\n' for cell in cells), time="day", **options).times


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("Mon Mar 02 2020 10:00:00 GMT+0200", "2020-03-02T08:00"),
        ("Mon Mar 02 2020 10:00:00 GMT-0500 (Eastern Standard Time)", "2020-03-02T15:00"),
        ("Mon, 2 Mar 2020 10:00:00 +0200", "2020-03-02T08:00"),
        ("Mon Mar 02 10:00:00 +0000 2020", "2020-03-02T10:00"),
        ("Mon Mar  2 10:00:00 2020", "2020-03-02T10:00"),
        ("02/Mar/2020:10:00:00 +0200", "2020-03-02T08:00"),
        ("5 May 2021 09:00 UTC-5", "2021-05-05T14:00"),
        ("2 Mar 2020 10:00 GMT+2", "2020-03-02T08:00"),
        ("2 Mar 2020 10:00 UTC+5:30", "2020-03-02T04:30"),
        ("02.2020", "2020-02-01"),
        ("2020-03-02 10:00:00 UTC", "2020-03-02T10:00"),
        ("2020-03-02 10:00:00.25 UTC+01:00", "2020-03-02T09:00:00.25"),
        ("2020-03-02T10:00:00.123456789Z", "2020-03-02T10:00:00.123456789"),
        ("02-Mar-20", "2020-03-02"),
        ("02MAR2020", "2020-03-02"),
        ("2020-Mar-02", "2020-03-02"),
        ("2020-04-03 03:30 PM", "2020-04-03T15:30"),
        ("Monday, March 2nd, 2020 at 3pm", "2020-03-02T15:00"),
        ("Sept. 3, 2020 3:30 p.m.", "2020-09-03T15:30"),
        ("March 2020", "2020-03-01"),
        ("13.04.2020, 15:30", "2020-04-13T15:30"),
        ("4/13/20, 3:30\u202fPM", "2020-04-13T15:30"),
        ("[13/Apr/2020:15:30:00 +0200]", "2020-04-13T13:30"),
        ("13APR2020:15:30:00", "2020-04-13T15:30"),
        ("2020-04-13 15:30:00 +0200 CEST", "2020-04-13T13:30"),
        ("2020-04-13T15:30:00+02:00[Europe/Paris]", "2020-04-13T13:30"),
        ("13.04.2020 3:30 p.m.", "2020-04-13T15:30"),
        ("13/04/2020 15:30:07+02", "2020-04-13T13:30:07"),
    ],
)
def test_a_date(read, cell, expected):
    assert times(read, cell)[0] == np.datetime64(expected)


def test_no_date_is_in_a_future_century(read):
    assert np.array_equal(times(read, "12/31/68", "1/15/69"), np.array(["1968-12-31", "1969-01-15"], "M8"))


def test_a_plain_time_does_not_inherit_an_offset(read):
    found = times(read, "2020-03-02 10:00+02:00", "2020-03-02 11:00", "2020-03-02 12:00-01:00")
    assert np.array_equal(found, np.datetime64("2020-03-02") + np.array([8, 11, 13], "m8[h]"))


@pytest.mark.parametrize("cell", ["2 Mar 2020 10:00 EST", "2020-03-02 10:00 CET"])
def test_a_zone_is_never_dropped(read, cell):
    with pytest.raises(ValueError, match=r"line 3 .*offset such as"):
        times(read, "2 Mar 2020 09:00", cell)


@pytest.mark.parametrize(
    "cell",
    [
        *("14/04/2020 10:00-11:30", "13-14 April 2020", "32-Apr-20", "31-Apr-20", "13 April 202", "1345"),
        *("13 Apr 2020 1530 GMT+2", "13 Apr 2020 3:30-4pm", "13.04.2020 10:00-11:00 Uhr"),
    ],
)
def test_a_span_or_a_slip_is_no_date(read, cell):
    with pytest.raises(ValueError, match=r"line 4 .*must be a date"):
        times(read, "2020-04-13", "2020-04-14", cell)


def test_an_offset_is_no_year(read):
    with pytest.raises(ValueError, match=r"line 2 .*must be a date"):
        times(read, "13 Apr 15:30:07 -0530")


def test_each_day_and_each_time_of_day_is_parsed_once(read, monkeypatch):
    parsed, parse = [], pd.to_datetime
    monkeypatch.setattr(pd, "to_datetime", lambda words, **k: parsed.extend(words) or parse(words, **k))
    dates = pd.date_range("2004-01-01", periods=24 * 20, freq="h")
    assert np.array_equal(times(read, *dates.strftime("%m/%d/%y %I:%M %p")), dates)
    assert len(list(filter(None, parsed))) == 24 + 20

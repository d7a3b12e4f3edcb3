"""The lines that the chapter on real networks offers for a reader's own file."""

import re

import networkx as nx
import pytest

from tests.support import ROOT
from tools import pages

CELLS = pages.chapters()["real-networks"].cells
FILES = {"mine.csv": 0, "mine.gml": 1, "mine.graphml": 2}


@pytest.fixture(scope="module")
def chapter():
    """The chapter's imports and functions."""
    names = {}
    code = "\n".join(cell.source for cell in CELLS if cell.cell_type == "code")
    exec("\n".join(re.findall(r"^(?:import|from|def) .*\n(?:(?: .*)?\n)*", code, re.MULTILINE)), names)
    return names


def test_the_flights_are_the_published_ones(chapter):
    routes = chapter["read_links"](ROOT / "book/data/flights-airport.csv", "origin", "destination", "count")
    flights = chapter["simple"](chapter["wn"].from_networkx(routes))
    assert (flights.n, flights.sources.size, (flights.degrees == 1).sum()) == (305, 2834, 46)


@pytest.mark.parametrize("name", FILES)
def test_each_kind_of_file_reaches_the_comparison(chapter, name, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    links = list(nx.karate_club_graph().edges(data="weight"))
    (tmp_path / "mine.csv").write_text("from,to,calls\n" + "".join(f"{a},{b},{w}\n" for a, b, w in links))
    nx.write_gml(nx.Graph([(a, b, {"value": w}) for a, b, w in links]), "mine.gml")
    nx.write_graphml(nx.Graph([(a, b, {"weight": w}) for a, b, w in links]), "mine.graphml")

    (block,) = re.findall(r"```python\n(.*?)```", "".join(cell.source for cell in CELLS), re.DOTALL)
    readers, rest = block.split("\n\n")
    exec(f"{readers.splitlines()[FILES[name]]}\n{rest}", chapter)
    assert chapter["graph"].size(chapter["name"]) == sum(w for *_, w in links)
    assert capsys.readouterr().out.count("fits m = ") == 6


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ('\ufefffrom,to,calls\r\nOslo ,Zürich,2\r\n\r\nOslo, "Nice",5e-1\r\n,,\r\n', {}),
        ("calls;from;to\n2;Oslo;Zürich\n0.5;Oslo;Nice", {"sep": ";", "encoding": "cp1252"}),
    ],
)
def test_a_spreadsheets_csv_is_read_rightly(chapter, tmp_path, text, options):
    (tmp_path / "mine.csv").write_bytes(text.encode(options.get("encoding", "utf-8")))
    graph = chapter["read_links"](tmp_path / "mine.csv", "from", "to", "calls", **options)
    assert list(graph.edges(data="weight")) == [("Oslo", "Zürich", 2), ("Oslo", "Nice", 0.5)]


@pytest.mark.parametrize("line", ["a,b,1,234", 'a,b,"1,5"', "a,b", "a,,3", "a,b,n/a"])
def test_a_doubtful_line_is_named_and_not_guessed_at(chapter, tmp_path, line):
    (tmp_path / "mine.csv").write_text(f"from,to,calls\nx,y,1\n{line}\n")
    with pytest.raises(ValueError, match=r"line 3.*'from': 'a'"):
        chapter["read_links"](tmp_path / "mine.csv", "from", "to", "calls")

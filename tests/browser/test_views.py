"""Each view on each engine."""

from functools import partial

import networkx
import pytest
from playwright.sync_api import expect

import wnlib as wn
from tests.browser.driving import Figure, Watched, matches
from wnlib.theory._joint import joint_survival

SIZES = {"weights": 1e5, "degrees": 1e5, "joint": 1e5, "components": 1e5, "growth": 40}


@pytest.fixture(scope="module", params=["browser", "kernel"])
def figures(request, browser, tmp_path_factory):
    """A function from the name of a view to its figure."""
    if request.param == "kernel":
        lab = request.getfixturevalue("lab")
        cells = [f"import wnlib as wn\nwn.explore(view={view!r}, n={n})" for view, n in SIZES.items()]
        with lab.notebook(lab.write("views.ipynb", cells)) as notebook:
            notebook.run_all()
            yield lambda view: notebook.figure(view, cell=list(SIZES).index(view))
        return
    folder, pages = tmp_path_factory.mktemp("views"), []

    def saved(view):
        wn.explore(view=view, n=SIZES[view]).save_html(folder / f"{view}.html")
        pages.append(Watched(browser, (folder / f"{view}.html").as_uri()))
        return Figure(pages[-1].page)

    yield saved
    for watched in pages:
        watched.page.context.close()
        assert watched.faults == []


@pytest.mark.parametrize("view", ["weights", "degrees", "joint", "components"])
def test_the_heaviest_tail_and_a_drawing_finish_in_every_histogram(figures, view):
    figure = figures(view)
    assert "mean link weight is infinite" in figure.set(rho="power_law", nu=1.2).wait().note
    assert figure.set(rho="drawn").wait().table()["count"].sum() > 0
    figure.set(rho="power_law", nu=2.5).set(rho="exponential").wait()


def test_degrees_follow_rho_m_and_r(figures):
    figure = figures("degrees").set(rho="lognormal", m=3, r=0.5).wait()
    table = figure.table()
    assert table[["left", "right"]][:2].tolist() == [(2.5, 3.5), (3.5, 5.5)]
    assert matches(table, partial(wn.theory.degree_survival, wn.Model(wn.lognormal(1), 3, 0.5)), 1e5)
    assert not matches(table, partial(wn.theory.degree_survival, wn.Model(wn.delta(), 3, 0.5)), 1e5)


def test_joint_follows_k_which_cannot_be_below_m(figures):
    figure, model = figures("joint"), wn.Model(wn.uniform(), 2, 1)
    table = figure.set(rho="uniform", m=2, r=1, k=4).wait().table()
    assert matches(table, partial(joint_survival, model, 4), 1e5)
    assert not matches(table, partial(joint_survival, model, 5), 1e5)

    table = figure.set(rho="discrete", m=6).wait().table()
    assert matches(
        table, partial(joint_survival, wn.Model(wn.discrete([1, 2, 10], [0.6, 0.3, 0.1]), 6, 1), 6), 1e5
    )
    figure["k"].press("Home")
    expect(figure["k"]).to_have_value("6")
    expect(figure.root).to_contain_text("No node has under 6 links")
    assert "only the links that it was born with" in figure.set(rho="power_law", nu=1.5, k=9).wait().note


def test_components_follow_rho_and_say_why_m_and_r_are_disabled(figures):
    figure = figures("components")
    for name, rho in {"gamma": wn.gamma(2), "delta": wn.delta()}.items():
        table = figure.set(rho=name).wait().table()
        assert matches(table, partial(wn.theory.in_component_survival, wn.Model(rho)), 1e5)
        assert not matches(table, partial(wn.theory.weight_survival, wn.Model(rho)), 1e5)
    for name in "mr":
        expect(figure[name]).to_be_disabled()
    expect(figure.root.get_by_text("Components need a tree")).to_have_count(2)


def test_picking_a_node_of_a_tree_gives_its_components(figures):
    figure = figures("growth").set(rho="delta").wait()
    plain, table = figure.picture(), figure.table()
    tree = networkx.DiGraph(zip(range(1, 40), table["target"][1:].astype(int), strict=True))
    for node in (0, 2, 39):
        sides = [[node, *reach(tree, node)] for reach in (networkx.ancestors, networkx.descendants)]
        inward, outward = (f"size {len(nodes)}, weight {table['weight'][nodes].sum():g}." for nodes in sides)
        assert f"(green): {inward} Out-component (orange): {outward}" in figure.set(node=node).note
    assert figure.picture() != plain

    figure["node"].fill("")
    canvas = figure.root.locator("canvas")
    box = canvas.bounding_box()
    for step in range(-12, 13):
        canvas.click(position={"x": box["width"] / 2 + 20 * step, "y": box["height"] / 2 - 26})
        if figure["node"].input_value():
            break
    assert figure.note.startswith(f"Node {figure['node'].input_value()}. In-component")

    expect(figure.set(m=2)["node"]).to_be_disabled()
    assert "In-component" not in figure.wait().note

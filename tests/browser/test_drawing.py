"""The pad on which a reader draws ρ."""

import re
from functools import partial
from urllib.parse import parse_qs, urlsplit

import numpy as np
import pytest
from playwright.sync_api import expect

import wnlib as wn
from tests.browser.driving import SITE, Figure, matches

KNOTS = np.linspace(0, 1, 33)
VALLEY = [(0, 0.9), (0.5, 0.1), (1, 0.6)]


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    path = tmp_path_factory.mktemp("saved") / "figure.html"
    wn.explore(n=1e5).save_html(path)
    return path


def heights_of(figure):
    return np.array(parse_qs(urlsplit(figure.link()).query)["heights"][0].split(","), float)


def pixels(figure, points):
    figure["drawing"].scroll_into_view_if_needed()
    box = figure["drawing"].locator("svg").bounding_box()
    return [(box["x"] + w * box["width"], box["y"] + (1 - height) * box["height"]) for w, height in points]


def drag(figure, points):
    first, *rest = pixels(figure, points)
    figure.page.mouse.move(*first)
    figure.page.mouse.down()
    for place in rest:
        figure.page.mouse.move(*place)
    figure.page.mouse.up()


def assert_follows(figure, model):
    """The simulation, the curve and the stated tail are those of `model`."""
    assert matches(figure.wait().table(), partial(wn.theory.weight_survival, model), figure.n)
    stated = re.search(r"tail: w−([\d.]+),.* A = ([\d.]+),", figure.note).groups()
    assert list(map(float, stated)) == pytest.approx(wn.theory.tail(model), rel=0.005)  # three digits


def test_a_quick_stroke_of_the_mouse_leaves_no_gap_and_becomes_the_model(visit, saved):
    figure = Figure(visit(saved))
    expect(figure["drawing"]).to_be_hidden()
    drag(figure.set(rho="drawn"), VALLEY)
    heights = heights_of(figure)
    assert heights == pytest.approx(np.interp(KNOTS, *np.transpose(VALLEY)), abs=0.02)
    assert_follows(figure, wn.Model(wn.drawn(heights)))
    assert not matches(figure.table(), partial(wn.theory.weight_survival, wn.Model(wn.uniform())), figure.n)
    assert_follows(figure.set(m=3, r=1), wn.Model(wn.drawn(heights), 3, 1))


def test_a_finger_draws_and_does_not_scroll(visit, saved):
    page = visit(saved, width=390, has_touch=True, is_mobile=True)
    figure = Figure(page).set(rho="drawn")
    places, touch = pixels(figure, VALLEY), page.context.new_cdp_session(page)
    scrolled = page.evaluate("scrollY")
    for kind, (x, y) in zip(["touchStart", "touchMove", "touchMove"], places, strict=True):
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    assert page.evaluate("[scrollY, document.documentElement.scrollWidth]") == [scrolled, 390]
    assert heights_of(figure) == pytest.approx(np.interp(KNOTS, *np.transpose(VALLEY)), abs=0.02)


def test_the_keyboard_draws_and_says_what_it_has_drawn(visit, saved):
    figure = Figure(visit(saved)).set(rho="drawn")
    figure["clear"].press("Enter")
    figure.page.keyboard.press("Shift+Tab")
    for key in [
        "Home",
        "ArrowRight",
        *["ArrowUp"] * 3,
        *["Shift+ArrowRight"] * 2,
        "End",
        "PageUp",
        "ArrowDown",
    ]:
        figure["drawing"].press(key)
    expect(figure["drawing"]).to_have_attribute("aria-valuetext", "height 0.9 at weight 1")
    expect(figure.root.get_by_text("raise and lower")).to_be_visible()
    assert heights_of(figure).tolist() == [0, 0.3, 0.3, 0.3, *[0] * 28, 0.9]


@pytest.mark.parametrize(("preset", "peaks"), [("humps", [7, 24]), ("spike", [12]), ("ramp", [32])])
def test_each_preset_has_its_shape_and_the_universal_tail(visit, saved, preset, peaks):
    figure = Figure(visit(saved)).set(rho="drawn")
    figure[preset].click()
    heights = heights_of(figure)
    assert (
        np.flatnonzero((np.diff(heights, prepend=0) > 0) & (np.diff(heights, append=0) < 0)).tolist() == peaks
    )
    assert_follows(figure, wn.Model(wn.drawn(heights)))


def test_an_empty_pad_gets_a_hint_and_the_figure_goes_on(visit, saved):
    figure = Figure(visit(saved)).set(rho="drawn")
    hint, model = figure.root.get_by_text("Nothing is drawn"), wn.Model(wn.drawn(heights_of(figure)), 2)
    figure["clear"].click()
    assert_follows(figure.set(m=2), model)
    expect(hint).to_be_visible()
    drag(figure, [(0.25, 0.5)])
    expect(hint).to_be_hidden()
    assert np.flatnonzero(heights_of(figure)).tolist() == [8]
    drag(figure, [(0.25, -0.05)])
    expect(hint).to_be_visible()
    figure.wait()


def test_a_drawing_travels_in_the_link_and_survives_a_visit_to_another_family(visit, saved):
    figure = Figure(visit(saved)).set(rho="drawn")
    drag(figure, VALLEY)
    table = figure.wait().table()
    again = Figure(visit(figure.set(rho="uniform").set(rho="drawn").link())).wait()
    assert np.array_equal(again.table(), table)
    outlines = [each["drawing"].locator("polyline").get_attribute("points") for each in (figure, again)]
    assert outlines[0] == outlines[1]


def test_a_link_with_a_few_heights_on_any_scale_opens_and_can_be_drawn_over(visit, saved):
    """People have shared links like this one. Add cases; change none."""
    figure = Figure(visit(f"{saved.as_uri()}?view=weights&rho=drawn&heights=0,40,10"))
    assert_follows(figure, wn.Model(wn.drawn([0, 4, 1])))
    drag(figure, [(0, 1)])
    assert heights_of(figure)[[0, 8, 16, 32]] == pytest.approx([1, 0.5, 1, 0.25], abs=0.02)


def test_a_drawing_arrives_in_python_and_one_from_python_arrives_on_the_pad(lab):
    name = lab.write("drawing.ipynb", ["import wnlib as wn\nfigure = wn.explore(n=1e5)\nfigure"])
    with lab.notebook(name) as notebook:
        figure = notebook.run_all().figure("weights", cell=0).set(rho="drawn")
        drag(figure, VALLEY)
        heights = heights_of(figure).tolist()
        assert heights == pytest.approx(np.interp(KNOTS, *np.transpose(VALLEY)), abs=0.02)
        assert_follows(figure, wn.Model(wn.drawn(heights)))
        assert notebook.python(f"print(figure.model == wn.Model(wn.drawn({heights})))") == "True"

        figure["clear"].click()
        expect(figure.root.get_by_text("Nothing is drawn")).to_be_visible()
        notebook.python("figure.model = wn.Model(wn.drawn([0, 2]), r=1)")
        expect(figure["drawing"].locator("polyline")).to_have_attribute("points", "0,1 1,0")
        assert_follows(figure, wn.Model(wn.drawn([0, 2]), r=1))


def test_no_click_elsewhere_loses_a_drawing(visit):
    figure = Figure(visit(SITE / "book" / "universal-tail.html"), "weights", 1).wait()
    drag(figure, VALLEY)
    drawn, table = heights_of(figure).tolist(), figure.wait().table()
    assert np.array_equal(figure.try_("Hide the theory").table(), table)
    assert "theory is hidden" in figure.note
    for replace in (lambda: figure.try_("a spike"), figure["ramp"].click):
        replace()
        assert heights_of(figure).tolist() != drawn
        figure["yours"].click()
        assert heights_of(figure).tolist() == drawn

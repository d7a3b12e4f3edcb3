"""A figure in a notebook, when its kernel is busy, gone, or was never there."""

import subprocess
import sys
from functools import partial

import nbformat
import pytest
from nbclient import NotebookClient
from playwright.sync_api import expect
from scipy import stats

import wnlib as wn
from tests.browser.driving import MODULES, Figure, matches
from wnlib.explorer.bundle import widget_module

CODE = "import wnlib as wn\nfrom scipy import stats\nwn.explore(wn.Model(stats.chi(3)), n=1000)"
SESSION = "jupyterapp.shell.currentWidget.sessionContext"


def goes_on_in_the_browser(figure, m):
    expect(figure.root).to_have_attribute("data-engine", "browser")
    expect(figure.root.get_by_text("Python no longer follows it")).to_have_count(1)
    survival = partial(wn.theory.weight_survival, wn.Model(stats.chi(3), m, 0.5))
    return figure.wait().n == 1000 and matches(figure.table(), survival, 1000)


def from_outside(lab, page, method, action=""):
    """As another client of the server would, or its own culling of idle kernels."""
    kernel = page.evaluate(f"{SESSION}.session.kernel.id")
    assert page.request.fetch(f"{lab.url}api/kernels/{kernel}{action}?token={lab.token}", method=method).ok


ENDS = {
    "restart": lambda lab, page: page.evaluate(f"{SESSION}.restartKernel()"),
    "shutdown": lambda lab, page: page.evaluate(f"{SESSION}.shutdown()"),
    "restart from outside": lambda lab, page: from_outside(lab, page, "POST", "/restart"),
    "culling": lambda lab, page: from_outside(lab, page, "DELETE"),
}


@pytest.mark.parametrize("end", ENDS)
def test_the_figure_outlives_its_kernel(lab, end):
    with lab.notebook(lab.write(f"{end}.ipynb".replace(" ", "-"), [CODE])) as notebook:
        figure = notebook.run_all().figure("weights", cell=0).set(r=0.5).wait()
        ENDS[end](lab, notebook.page)
        assert goes_on_in_the_browser(figure.set(m=2), m=2)


def test_a_busy_kernel_is_waited_for_and_one_that_crashes_with_a_request_is_not(lab):
    with lab.notebook(lab.write("busy.ipynb", [CODE]), alone=True) as notebook:
        figure = notebook.run_all().figure("weights", cell=0).set(r=0.5).wait()
        # It holds up the figure's next request for longer than a lost connection is given.
        notebook.python("""
import os, time
engine = Out[1]._engine
def slowly(*arguments):
    del engine.answer
    time.sleep(8)
    return engine.answer(*arguments)
engine.answer = slowly""")
        expect(figure.set(m=2).wait().root).to_have_attribute("data-engine", "kernel")
        assert notebook.python("print(Out[1].model.m)") == "2"

        notebook.python("engine.answer = lambda *_: os._exit(1)")
        news = notebook.page.locator(".jp-Dialog-button")  # JupyterLab reports the crash, perhaps twice
        notebook.page.add_locator_handler(news, lambda button: button.click(), no_wait_after=True)
        figure.set(m=3)
        assert goes_on_in_the_browser(figure, m=3)


def test_a_saved_notebook_opens_with_its_figure_as_it_was_set(lab):
    with lab.notebook(lab.write("saved.ipynb", [CODE])) as notebook:
        notebook.run_all().figure("weights", cell=0).set(r=0.5, m=2).wait()
        notebook.page.evaluate("jupyterapp.shell.currentWidget.context.save()")
    with lab.notebook("saved.ipynb", alone=True) as notebook:
        assert goes_on_in_the_browser(Figure(notebook.page), m=2)


# nbconvert's page fetches ipywidgets' manager from the web. This stands in for it: a model with no channel.
MANAGER = """async () => {
    const find = (kind) => document.querySelector(`[type="application/vnd.jupyter.widget-${kind}+json"]`);
    const read = (kind) => JSON.parse(find(kind).text);
    const state = { ...read("state").state[read("view").model_id].state, layout: { comm_live: false } };
    const set = (name, value) => { state[name] = value; };
    const model = { get: (name) => state[name], set, on() {}, off() {} };
    const code = await import(URL.createObjectURL(new Blob([state._esm], { type: "text/javascript" })));
    document.head.append(Object.assign(document.createElement("style"), { textContent: state._css }));
    code.default.render({ model, el: document.body });
}"""


@pytest.mark.parametrize("as_widget", [True, False])
def test_an_export_by_nbconvert_runs(browser, tmp_path, as_widget):
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(CODE)])
    if as_widget:  # as JupyterLab runs and saves it
        client = NotebookClient(notebook)
        client.on_notebook_start = lambda **_: setattr(client.kc, "allow_stdin", True)
        client.execute()
    nbformat.write(notebook, tmp_path / "figure.ipynb")
    export = [sys.executable, "-m", "nbconvert", "--to=html", tmp_path / "figure.ipynb"]
    subprocess.run(export if as_widget else [*export, "--execute"], check=True)
    with browser.new_context(reduced_motion="reduce", offline=True) as context:
        page = context.new_page()
        page.route("http*://**", lambda route: route.abort())
        page.goto((tmp_path / "figure.html").as_uri())
        if as_widget:
            page.evaluate(MANAGER)
        figure = Figure(page).set(m=2, r=0.5).wait()
        assert figure.n == 1000
        assert not as_widget or goes_on_in_the_browser(figure, m=2)


# A model whose manager says "idle" at once, and whose kernel takes its time.
SLOW_ANSWER = """async (news) => {
    let receive, isLost = false;
    function send({ id }, { iopub }) {
        iopub.status(news);
        setTimeout(() => receive({ id, reply: {} }), 1500);
    }
    const widget = { send, get() {}, on: (_, listener) => { receive = listener; }, off() {} };
    const engine = kernelEngine(widget, () => { isLost = true; });
    await engine.ask({ op: "links", model: { rho: {} } });
    engine.release();
    return isLost;
}"""


@pytest.mark.parametrize(("header", "is_lost"), [({}, False), ({"header": {"msg_type": "status"}}, True)])
def test_only_the_kernels_own_word_that_it_is_idle_counts_and_not_colabs(browser, header, is_lost):
    with browser.new_page() as page:
        page.add_script_tag(path=MODULES)
        assert page.evaluate(SLOW_ANSWER, header | {"content": {"execution_state": "idle"}}) == is_lost


# A model with no kernel, whose settings `hear` changes as a kernel's message would.
ECHOING = """async (state) => {
    const listeners = {};
    const on = (name, listener) => { listeners[name] = listener; };
    const model = { get: (name) => state[name], set() {}, on, off() {} };
    window.hear = (changes) => {
        state._settings = { ...state._settings, ...changes };
        listeners["change:_settings"]();
    };
    const code = await import(URL.createObjectURL(new Blob([state._esm], { type: "text/javascript" })));
    code.default.render({ model, el: document.body });
}"""


def test_an_echo_of_the_settings_leaves_the_figures_message(browser):
    widget = wn.explore(n=100)
    state = {name: getattr(widget, name) for name in ("_view", "_settings", "_first_settings", "_still")}
    with browser.new_page() as page:
        page.evaluate(ECHOING, state | {"_esm": widget_module(), "layout": {"comm_live": False}})
        assert "m=1" in Figure(page).link()
        message = page.locator("[name=url]")
        page.evaluate("hear({})")
        assert message.count() == 1
        page.evaluate("hear({ m: 2 })")
        assert message.count() == 0

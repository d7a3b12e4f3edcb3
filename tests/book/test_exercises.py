"""Each handout runs in an empty folder, where its checks pass the solutions and nothing else."""

import re
import sys
from pathlib import Path

import matplotlib
import nbformat
import pytest

from book import checks
from tools import handouts, pages

# For each check, a slip that a student might make: a piece of the solution, and what takes its place.
SLIPS = {
    "introduction_3": ("(k <= high)", "(k <= high + 1)"),
    "model_3": ("ends[link][coin]", "ends[link][0]"),
    "rate_equation_4": (" - h * rho[0] * w[i] / 2", ""),
    "universal_tail_3": ("np.log(n), np.log(w)", "np.log10(n), np.log(w)"),
    "heavy_tails_3": ("return nu - 2", "return 1 - nu"),
    "luck_3": ("(2 + w[growing])", "(1.8 + w[growing])"),
    "degrees_4": ("< 0.5] - 1", "< 0.5]"),
    "components_3": ("range(net.n - 1, 0, -1)", "range(1, net.n)"),
    "many_targets_3": ("net.targets.reshape(-1, 2).T", "net.targets[1:], net.targets[:-1]"),
    "internal_links_3": ("np.log10(late", "np.log(late"),
    "conclusions_3": ("net.link_weights.max() / net.node_weights.max()", "net.node_weights.argmax() % 2"),
    "amplitude_3": ("net.first(n).node_weights", "net.node_weights[:n]"),
    "finite_size_2": ("n**0.75", "n**0.5"),
    "finite_size_3": ("runs.std()", "runs.std() / 10"),
    "other_rules_3": ("np.log10(density)", "np.log(density)"),
    "real_networks_3": ("shape=0.5", "shape=1"),
    "real_networks_4": ("> 52", "> 26"),
    "measuring_3": ("new - 100", "new - 101"),
    "measuring_4": ("table = table[table.weight > 0]", "table = table.assign(weight=table.weight.abs())"),
}


def solutions(notebook, chapter):
    """The code of each code exercise's solution, by the name of its check."""
    found, name = {}, None
    for cell in notebook.cells:
        if heading := re.search(r"^### Exercise (\d+) ★+ (\w+):", cell.source, re.MULTILINE):
            name = f"{chapter.replace('-', '_')}_{heading[1]}" if heading[2] == "Code" else None
        elif name and cell.cell_type == "code":
            found.setdefault(name, cell.source)
    return found


SOLUTIONS = {name: found for name, page in pages.chapters().items() if (found := solutions(page, name))}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    handouts.write(folder := tmp_path_factory.mktemp("handouts"))
    return folder


def test_every_code_exercise_has_a_check_and_a_slip():
    assert {name for found in SOLUTIONS.values() for name in found} == set(checks.CALLS) == set(SLIPS)


@pytest.fixture
def notebook_scope(tmp_path, monkeypatch):
    """What a kernel in an empty folder would start with. A real one would spend seconds on imports."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setenv("CPU_LIMIT", "1")
    with matplotlib.rc_context():
        yield {"__name__": "handout"}
    for name in [name for name in sys.modules if name.split(".")[0] == "checks"]:
        del sys.modules[name]  # each handout must bring its own


@pytest.mark.filterwarnings("ignore:FigureCanvasAgg is non-interactive")
@pytest.mark.parametrize("chapter", SOLUTIONS)
def test_a_check_fails_the_untouched_cell_and_a_slip_and_passes_the_solution(chapter, folder, notebook_scope):
    def verdict(work, call):
        exec(work, notebook_scope)
        return repr(eval(call, notebook_scope))

    checked = set()
    for cell in nbformat.read(folder / f"{chapter}.ipynb", as_version=4).cells:
        if cell.cell_type == "code":
            exec(cell.source, notebook_scope)
        if "check" in cell.metadata.get("tags", []):
            call = cell.source.splitlines()[-1]
            name = re.match(r"checks\.(\w+)", call)[1]
            # A solution's own assertions are of the book's run, with its state of the random numbers.
            solution = re.sub(r"(?m)^ *assert .*$", "", SOLUTIONS[chapter][name])
            assert solution.count(SLIPS[name][0]) == 1
            assert re.fullmatch(r"✗ Not yet: \S+.* gives nothing\.", verdict("", call))
            assert re.match(r"✗ Not yet: (?!trying)", verdict(solution.replace(*SLIPS[name]), call))
            assert verdict(solution, call) == "✓ Right."
            checked.add(name)
    assert checked == set(SOLUTIONS[chapter])
    assert Path(notebook_scope["checks"].__file__).is_relative_to(Path.cwd())


@pytest.mark.parametrize(
    ("work", "words"),
    [
        (lambda net: 1 / 0, "raised ZeroDivisionError"),
        (lambda net: [1, 2], r"should give one number, and gives \[1, 2\]"),
        (lambda net: float("nan"), "not finite"),
    ],
)
def test_work_that_breaks_gets_a_verdict_with_the_cause(work, words):
    verdict = checks.many_targets_3(work)
    assert not verdict
    assert re.search(words, repr(verdict))

import ast
import os
import shutil
import subprocess
import sys

import pytest

from tests.support import ROOT, python


def test_growing_loads_neither_plots_nor_widgets_nor_scipys_distributions():
    code = "import sys, wnlib as wn; wn.grow(wn.Model(), 99); print(*sys.modules)"
    slow = {"matplotlib", "networkx", "ipywidgets", "anywidget", "scipy.stats"}
    assert not slow & set(python(code).split())


def imports(paths):
    trees = (ast.parse(path.read_text(encoding="utf-8")) for path in paths)
    nodes = [node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.ImportFrom)]
    names = [name for node in nodes for name in (node.module or "", *(alias.name for alias in node.names))]
    return {part for name in names for part in name.split(".")}


def test_growth_and_theory_are_independent_witnesses():
    package = ROOT / "wnlib"
    growth = imports(package / name for name in ("_growth.py", "_attach.py", "_guide.py", "_network.py"))
    theory = imports(package.glob("theory/*.py"))
    assert "_model" in growth & theory
    assert not {"theory", "paper"} & growth
    assert not {"_growth", "_attach", "_network", "paper"} & theory


def test_kernels_run_where_no_cache_can_be_written(tmp_path):
    """Permissions do not stop root, so a file stands wherever numba would make a folder."""
    copy = shutil.copytree(ROOT / "wnlib", tmp_path / "wnlib", ignore=shutil.ignore_patterns("__pycache__"))
    for folder in (copy, copy / "theory"):
        (folder / "__pycache__").touch()
    blocked = str(copy / "__pycache__")
    code = "import wnlib as wn; print(wn.__file__, wn.grow(wn.Model(), 9).degrees.sum())"
    printed = python(code, cwd=tmp_path, HOME=blocked, XDG_CACHE_HOME=blocked, NUMBA_CACHE_DIR="")
    assert printed == f"{copy / '__init__.py'} 16"


@pytest.mark.parametrize("route", ["folder", "git"])
def test_an_installed_copy_works_outside_the_checkout_without_the_build_tools(tmp_path, route):
    source, site = tmp_path / "source", tmp_path / "site"
    shutil.copytree(ROOT / "wnlib", source / "wnlib", ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / name, source)
    if route == "git":
        identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        for command in (["init"], ["add", "."], [*identity, "commit", "-m", "Test"]):
            subprocess.run(["git", *command], cwd=source, check=True, capture_output=True)
    install = [sys.executable, "-m", "pip", "install", "--no-deps", "--no-build-isolation", "--target", site]
    subprocess.run([*install, f"git+{source.as_uri()}" if route == "git" else source], check=True)
    shutil.rmtree(source)

    code = """
import sys
import wnlib as wn
wn.explore(view="growth").save_html("figure.html")
assert not {"sphinx", "jupyter_book", "jupytext", "sympy", "playwright"} & set(sys.modules)
print(wn.__file__)
"""
    assert python(code, cwd=tmp_path, PYTHONPATH=os.fspath(site)).startswith(str(site))
    assert "data-wn-explorer" in (tmp_path / "figure.html").read_text(encoding="utf-8")
    assert (site / "wnlib" / "py.typed").exists()

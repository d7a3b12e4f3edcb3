"""Running a chapter again when its library changes, and offering it for download."""

import hashlib
import os
from pathlib import Path
from typing import Any

import jupytext
from docutils import nodes
from sphinx.application import Sphinx
from sphinx.config import Config

_INPUTS = (
    "wnlib/**/*.py",
    "wnlib/**/*.js",
    "wnlib/**/*.css",
    "book/**/*.py",
    "book/data/*.csv",
    "book/matplotlibrc",
    "*.txt",
)


def setup(app: Sphinx) -> None:
    os.environ["TQDM_DISABLE"] = "1"  # for the kernels: a slow build must not leave dead progress bars
    app.add_config_value("wnbook_inputs", "", "env")  # a new value makes Sphinx read every page again
    app.connect("config-inited", _note_inputs)
    app.connect("html-page-context", _offer_download, priority=400)  # before the theme lays out its buttons
    app.connect("build-finished", _write_downloads)


def fingerprint(root: Path) -> str:
    """A digest of everything, other than its own text, that a chapter's output depends on."""
    digest = hashlib.sha256()
    for path in sorted(path for pattern in _INPUTS for path in root.glob(pattern)):
        digest.update(path.relative_to(root).as_posix().encode() + b"\0" + path.read_bytes())
    return digest.hexdigest()


def _note_inputs(app: Sphinx, config: Config) -> None:
    config.wnbook_inputs = fingerprint(Path(app.srcdir))


def _is_notebook(app: Sphinx, page: str) -> bool:
    return "kernelspec" in app.env.metadata.get(page, {})


def _offer_download(
    app: Sphinx, page: str, _template: str, context: dict[str, Any], _doctree: nodes.document | None
) -> None:
    if _is_notebook(app, page):
        context["ipynb_source"] = f"{page}.ipynb"


def _write_downloads(app: Sphinx, error: Exception | None) -> None:
    """Without outputs: a stored widget is dead in another kernel, and weighs more than the chapter."""
    if error is None and app.builder.format == "html":
        for page in app.env.found_docs:
            if _is_notebook(app, page):
                notebook = jupytext.read(app.env.doc2path(page))
                jupytext.write(notebook, Path(app.outdir, "_sources", f"{page}.ipynb"))

"""Running the chapters and the slides: side by side, and only when their code or the library has changed.

MyST-NB would run them one after another as it reads them. Here they are run first, into the cache in which it
then finds them. That cache knows a chapter by its code alone, so each state of the library gets its own.

With WNBOOK_PAGE in the environment, as `make page` sets it, only that page is run and brought up to date.
"""

import hashlib
import os
import shutil
from contextlib import closing
from pathlib import Path
from typing import Any

from docutils import nodes
from jupyter_cache import get_cache
from myst_nb.core.read import is_myst_markdown_notebook, read_myst_markdown_notebook
from nbformat import NotebookNode
from sphinx.application import Sphinx
from sphinx.errors import ConfigError
from sphinx.util import logging

from .kernels import run_all

LECTURE = "book/lecture/slides"  # no page of Sphinx's, but run like one

_LOG = logging.getLogger(__name__)
_INPUTS = (
    "wnlib/**/*.py",
    "wnlib/**/*.js",
    "wnlib/**/*.json",
    "wnlib/**/*.css",
    "book/claims/*.py",
    "book/data/*.csv",
    "book/matplotlibrc",
    "requirements.txt",
)
_NOT_RUN = "This chapter's code has not been run, so it has no figures. `make book` runs it."


def setup(app: Sphinx) -> None:
    app.connect("builder-inited", _choose_cache, priority=900)  # after MyST-NB has made its settings
    app.connect("env-get-outdated", _outdated)
    app.connect("env-before-read-docs", _run_chapters)
    app.connect("doctree-read", _note_read)


def fingerprint(root: Path) -> str:
    """A digest of everything, other than its own text, that a chapter's output depends on."""
    digest = hashlib.sha256()
    for path in sorted(path for pattern in _INPUTS for path in root.glob(pattern)):
        digest.update(path.relative_to(root).as_posix().encode() + b"\0" + path.read_bytes())
    return digest.hexdigest()[:16]


def _choose_cache(app: Sphinx) -> None:
    env: Any = app.env
    env.wnbook_inputs = fingerprint(Path(app.srcdir))
    vars(env).setdefault("wnbook_read_with", {})  # for each page, the fingerprint that it was made with

    cache = Path(app.outdir).parent / ".jupyter_cache" / env.wnbook_inputs
    for other in cache.parent.glob("*/"):
        if other != cache:
            shutil.rmtree(other)
    skipped = [f"{page}.md" for page in _all_pages(app) if page not in wanted(app)]
    env.mystnb_config = env.mystnb_config.copy(
        execution_cache_path=str(cache), execution_excludepatterns=skipped
    )


def _all_pages(app: Sphinx) -> list[str]:
    return list(app.config.external_site_map)


def wanted(app: Sphinx) -> list[str]:
    """The pages that this build brings up to date."""
    pages = {page.removeprefix("book/"): page for page in _all_pages(app)}
    if Path(app.srcdir, f"{LECTURE}.md").exists():
        pages["slides"] = LECTURE
    if "WNBOOK_PAGE" not in os.environ:
        return list(pages.values())
    name = os.environ["WNBOOK_PAGE"].strip()
    if name not in pages:
        raise ConfigError(f"NAME must be one of {', '.join(pages)}; got {name!r}")
    return [pages[name]]


def executed(app: Sphinx, page: str) -> NotebookNode:
    """A page that has been run, with its outputs."""
    env: Any = app.env
    return get_cache(env.mystnb_config.execution_cache_path).merge_match_into_notebook(_read(app, page)[1])[1]


def _read(app: Sphinx, page: str) -> tuple[Path, NotebookNode | None]:
    """A page's file, and its cells if it is a notebook."""
    env: Any = app.env
    path = Path(app.srcdir, f"{page}.md")
    text = path.read_text(encoding="utf-8")
    if not is_myst_markdown_notebook(text):
        return path, None
    return path, read_myst_markdown_notebook(text, config=env.myst_config, path=path)


def _outdated(app: Sphinx, env: Any, *_: set[str]) -> list[str]:
    pages = (page for page in wanted(app) if page != LECTURE)
    return [page for page in pages if env.wnbook_read_with.get(page) != env.wnbook_inputs]


def _note_read(app: Sphinx, doctree: nodes.document) -> None:
    env: Any = app.env
    was_run = env.docname in wanted(app)
    env.wnbook_read_with[env.docname] = env.wnbook_inputs if was_run else None
    if not was_run and "kernelspec" in env.metadata[env.docname]:
        doctree.next_node(nodes.section).insert(1, nodes.warning("", nodes.paragraph(text=_NOT_RUN)))


def _run_chapters(app: Sphinx, env: Any, to_read: list[str]) -> None:
    cache = get_cache(env.mystnb_config.execution_cache_path)
    chapters = []
    for page in reversed(wanted(app)):  # the slowest are late in the book, and should not start last
        if page not in [*to_read, LECTURE]:
            continue
        path, notebook = _read(app, page)
        if notebook is not None:
            try:
                cache.match_cache_notebook(notebook)
            except KeyError:
                chapters.append((path, notebook))

    with closing(run_all(chapters, env.mystnb_config.execution_timeout)) as bundles:
        for bundle in bundles:
            cache.cache_notebook_bundle(bundle, check_validity=False, overwrite=True)
            _LOG.info("Ran %s in %.0f s", Path(bundle.uri).name, bundle.data["execution_seconds"])

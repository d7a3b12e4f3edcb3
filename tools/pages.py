"""The book's pages, as the other tools and the tests see them."""

import re
from pathlib import Path

import jupytext
from nbformat import NotebookNode

ROOT = Path(__file__).resolve().parent.parent
BOOK = ROOT / "book"
NAMES: list[str] = re.findall(r"(?:root|file): book/(\S+)", (ROOT / "_toc.yml").read_text(encoding="utf-8"))


def chapters() -> dict[str, NotebookNode]:
    """The pages that are notebooks."""
    pages = {name: jupytext.read(BOOK / f"{name}.md") for name in NAMES}
    return {name: page for name, page in pages.items() if "kernelspec" in page.metadata}

"""The book's Sphinx extension.

Chapters are plain Markdown and code cells, so that they read well in any notebook viewer. Whatever a web page
needs beyond that is added here.
"""

from typing import Any

from sphinx.application import Sphinx

from . import (
    dark,
    downloads,
    execution,
    figures,
    index,
    layout,
    mentions,
    offline,
    repository,
    slides,
    targets,
)

_PARTS = (dark, downloads, execution, figures, index, layout, mentions, offline, repository, slides, targets)


def setup(app: Sphinx) -> dict[str, Any]:
    for part in _PARTS:
        part.setup(app)
    return {"parallel_read_safe": False, "parallel_write_safe": True}

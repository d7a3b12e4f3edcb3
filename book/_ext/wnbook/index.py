"""What the search puts first: chapters, equations and figures, defined terms, symbols and authors."""

import re
import unicodedata
from collections.abc import Iterator

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx

from .targets import targets_of

_SECTION_NUMBER = re.compile(r"^([IV]+( [A-Z])?\.|Interlude:) (The )?|^The ")
_TERM = re.compile(r"[a-z][\w-]{3,}( [\w-]+){0,2}")  # in italics, where the text defines it
# Where each symbol is explained. The page of notation lists them all.
_SYMBOLS = {
    "book/model": ("ρ", "rho", "λ", "lambda"),
    "book/universal-tail": ("γ", "gamma"),
    "book/heavy-tails": ("ν", "nu"),
    "book/luck": ("ξ", "xi"),
    "book/other-rules": ("α", "alpha"),
    "book/measuring": ("β", "beta"),
}


def setup(app: Sphinx) -> None:
    app.connect("doctree-read", _enter, priority=700)  # after the targets have their anchors


def _enter(app: Sphinx, doctree: nodes.document) -> None:
    entries = dict(reversed(list(_names(app, doctree))))  # the first stands
    rows = [("single", name, anchor, "main", None) for name, anchor in entries.items()]
    doctree += addnodes.index(entries=rows)


def _names(app: Sphinx, doctree: nodes.document) -> Iterator[tuple[str, str]]:
    """Each with its anchor on this page."""
    page, chapter = app.env.docname, doctree.next_node(nodes.section)
    for name in (_SECTION_NUMBER.sub("", chapter[0].astext()), *_SYMBOLS.get(page, ())):
        yield name, chapter["ids"][0]
    for name, target in targets_of(app.env).items():
        if target.page != page:
            continue
        yield name, target.anchor
        for author in re.findall(r"[A-Z][\w-]+", name) if name.endswith(")") else []:
            yield author, target.anchor
            yield unicodedata.normalize("NFKD", author).encode("ascii", "ignore").decode(), target.anchor
    for italic in doctree.findall(nodes.emphasis):
        term = " ".join(italic.astext().split())
        section = italic.parent
        while not isinstance(section, nodes.section):
            section = section.parent
        if _TERM.fullmatch(term) and "wn-exercise" not in section["classes"]:
            yield term, section["ids"][0]

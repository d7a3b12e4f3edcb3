"""What a chapter can mention: an equation with a tag, a figure with a caption, a source of the bibliography.

Each gets an anchor as its page is read, and a scrap of HTML that shows it on other pages.
"""

import html
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging

from .figures import still_of
from .layout import terms_of

_LOG = logging.getLogger(__name__)
_TAG = re.compile(r"\\tag\{(\w+)\}")
_LABEL = re.compile(r"Figure [A-Z]?\d+|.+ \(\d{4}\)")  # in bold, at the start of a caption or of a source
_ON_SCREEN = re.compile(r"<span data-screen>.*?</span>", re.DOTALL)  # about controls, which a preview lacks


class Target(NamedTuple):
    page: str
    anchor: str
    preview: str  # HTML
    image: str = ""  # the file of a static figure, as Sphinx knows it


def setup(app: Sphinx) -> None:
    app.connect("doctree-read", _collect, priority=600)  # after Sphinx has collected the images
    app.connect("env-purge-doc", _forget)


def targets_of(env: Any) -> dict[str, Target]:
    """By name, such as "Eq. 2", "Figure H1" or "Hill (1975)"."""
    return vars(env).setdefault("wnbook_targets", {})


def _forget(_app: Sphinx, env: Any, page: str) -> None:
    env.wnbook_targets = {name: target for name, target in targets_of(env).items() if target.page != page}


def _collect(app: Sphinx, doctree: nodes.document) -> None:
    targets = targets_of(app.env)
    for name, node, preview, image in _found(doctree):
        if name in targets:
            _LOG.warning("%s is also in %s", name, targets[name].page, location=node)
        anchor = nodes.make_id(name)
        node["ids"].append(anchor)
        targets[name] = Target(app.env.docname, anchor, preview, image)


def _found(doctree: nodes.document) -> Iterator[tuple[str, nodes.Element, str, str]]:
    for formula in doctree.findall(nodes.math_block):
        if tag := _TAG.search(formula.astext()):
            yield f"Eq. {tag[1]}", formula, f'<div class="math">{html.escape(formula.astext())}</div>', ""
    for bold in doctree.findall(nodes.strong):
        paragraph = bold.parent
        if not (label := _LABEL.match(bold.astext())) or not paragraph.astext().startswith(bold.astext()):
            continue
        bold["classes"].append("wn-label")
        words = f"<p>{_ON_SCREEN.sub('', _as_html(paragraph))}</p>"
        if "wn-caption" not in paragraph["classes"]:
            yield label[0], paragraph, words, ""
            continue
        cell = paragraph.parent[paragraph.parent.index(paragraph) - 1]
        stills = [still[2] for still in map(still_of, cell.findall()) if still]
        images = [] if stills else [image["uri"] for image in cell.findall(nodes.image)]
        yield label[0], cell, "".join(stills) + words, images[0] if images else ""


def _as_html(node: nodes.Node) -> str:
    """Words, emphasis and formulas. A link becomes its text."""
    if isinstance(node, nodes.raw):
        return node.astext()
    if isinstance(node, nodes.Text):
        return html.escape(node.astext())
    inner = "".join(map(_as_html, node.children))
    forms = {
        nodes.strong: f'<b class="{" ".join(terms_of(node.astext()))}">{{}}</b>',
        nodes.emphasis: "<i>{}</i>",
        nodes.math: '<var class="math">\\({}\\)</var>',
    }
    return forms.get(type(node), "{}").format(inner)

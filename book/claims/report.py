"""Entries as Markdown for the page. `claims.css` lays them out."""

import math
from collections import Counter
from collections.abc import Sequence

import numpy as np

from .judging import Entry
from .outline import DEFINITIONS, OUTLINE

_RIVALS = {"holds": "rival", "sharpened": "leading terms", "corrected": "as printed"}
_GRAVEST_FIRST = ("fails", "corrected", "sharpened", "holds")


def glance(entries: Sequence[Entry]) -> str:
    """A line for each of the paper's equations and figures, whose verdict links to its evidence."""
    lines, anchored = [], list(zip(entries, _anchors(entries), strict=True))
    for place, gist in (item for section in OUTLINE.values() for item in section.items() if item[1]):
        if place in DEFINITIONS:
            lines.append(f"- {place} <span>{gist}</span> *a definition*")
            continue
        checks = [(entry, anchor) for entry, anchor in anchored if entry.claim.source == place]
        gravest = min(checks, key=lambda check: _GRAVEST_FIRST.index(_verdict(check[0])))
        lines.append(f"- {place} <span>{gist}</span> {_mark(*gravest)}")
    return '<div class="wn-glance">\n\n' + "\n".join(lines) + "\n\n</div>"


def exceptions(entries: Sequence[Entry]) -> str:
    """A line for each claim that needs a note."""
    lines = [
        f"- {_mark(entry, anchor)} {entry.claim.statement}"
        for entry, anchor in zip(entries, _anchors(entries), strict=True)
        if _verdict(entry) != "holds"
    ]
    return '<div class="wn-exceptions">\n\n' + "\n".join(lines) + "\n\n</div>"


def cards(entries: Sequence[Entry]) -> str:
    """Each claim, beside a table with a line for each quantity."""
    return "\n\n".join(map(_card, entries, _anchors(entries)))


def _card(entry: Entry, anchor: str) -> str:
    claim, found, mark = entry.claim, entry.evidence, _mark(entry, anchor)
    lines = [f"| quantity | predicted | measured | {_RIVALS[claim.verdict]} |", "| --- | --: | --: | --: |"]
    columns = np.broadcast_arrays(claim.quantities, claim.predicted, claim.rival, found.values, found.errors)
    for quantity, predicted, rival, value, error in zip(*columns, strict=True):
        spread = f" ± {_plain(f'{error:.1g}')}" if error else ""
        measured, rejected = _digits(value, error) + spread, _digits(rival, error, 3 if error else 6)
        lines.append(f"| {quantity} | {_digits(predicted, error)} | {measured} | {rejected} |")
    link = f"[{'derivation' if claim.verdict == 'holds' else 'note'}]({claim.section})"
    words = f"<b>{claim.source}</b> {mark}<br>{claim.statement}<br><small>{found.method} · {link}</small>"
    return f'<div class="wn-check" id="{anchor}">\n\n{words}\n\n' + "\n".join(lines) + "\n\n</div>"


def _verdict(entry: Entry) -> str:
    return entry.claim.verdict if entry.holds else "fails"


def _mark(entry: Entry, anchor: str) -> str:
    return f'<a class="wn-{_verdict(entry)}" href="#{anchor}">{_verdict(entry)}</a>'


def _anchors(entries: Sequence[Entry]) -> list[str]:
    """The first claim of a place has its name, and later ones a number too."""
    seen: Counter[str] = Counter()
    anchors = []
    for entry in entries:
        anchor = "check-" + "-".join(entry.claim.source.lower().replace(".", "").split())
        seen[anchor] += 1
        anchors.append(anchor if seen[anchor] == 1 else f"{anchor}-part-{seen[anchor]}")
    return anchors


def _digits(value: float, error: float, most: int = 6) -> str:
    """As many digits as the error justifies."""
    if not (value and error):
        return _plain(f"{value:.{most}g}")
    count = math.floor(math.log10(abs(value))) - math.floor(math.log10(error)) + 1
    return _plain(f"{value:#.{min(max(count, 1), most)}g}".replace(".e", "e").rstrip("."))


def _plain(number: str) -> str:
    return number.replace("e-0", "e-").replace("e+0", "e").replace("-", "−")

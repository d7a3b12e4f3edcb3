"""What a claim is, and when it holds."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from scipy import stats

FALSE_ALARM = 1e-3  # the chance that any row fails by luck, when every claim is true
_RIVALS = {"sharpened": "not", "corrected": "printed:"}


@dataclass(frozen=True)
class Evidence:
    """Measured values. With `runs`, each error is a standard error; without, it is a bound."""

    method: str
    values: Any
    errors: Any
    runs: int = 0


@dataclass(frozen=True, kw_only=True)
class Claim:
    """One row of the ledger."""

    statement: str
    source: str  # where the paper has it
    section: str  # a link to where the book derives and checks it
    quantities: Sequence[str]  # what is measured, a line of the table for each
    predicted: Any  # a value for each quantity, or one for all
    rival: Any  # the same from a plausible wrong formula, which the evidence must be able to reject
    gather: Callable[[np.random.SeedSequence], Evidence]  # from `evidence.py`; it must not use the claim
    # Otherwise the rival is shown. It is then the paper's leading terms alone, or its statement as printed.
    verdict: Literal["holds", "sharpened", "corrected"] = "holds"


@dataclass(frozen=True)
class Entry:
    """A claim beside its evidence."""

    claim: Claim
    evidence: Evidence
    limit: float  # how many errors a value may be off

    def supports(self, expected: Any) -> bool:
        gaps = np.abs(np.asarray(self.evidence.values, float) - expected)
        return bool(np.all(gaps <= self.limit * np.asarray(self.evidence.errors)))

    @property
    def holds(self) -> bool:
        return self.supports(self.claim.predicted) and not self.supports(self.claim.rival)


def audit(sections: Mapping[str, Sequence[Claim]], seed: int) -> dict[str, list[Entry]]:
    """Gather the evidence for every claim. All statistical values get equal shares of the false alarms."""
    root = np.random.SeedSequence(seed)
    found = {
        name: [(claim, claim.gather(root.spawn(1)[0])) for claim in claims]
        for name, claims in sections.items()
    }
    comparisons = sum(
        len(claim.quantities) for rows in found.values() for claim, evidence in rows if evidence.runs
    )

    def limit(runs: int) -> float:
        return float(stats.t.isf(FALSE_ALARM / comparisons / 2, runs - 1)) if runs else 1.0

    return {name: [Entry(c, e, limit(e.runs)) for c, e in rows] for name, rows in found.items()}


def table(entries: Sequence[Entry]) -> str:
    """The entries as a Markdown table, with a line for each quantity."""
    lines = ["| Claim | Quantity | Predicted | Measured | Verdict |", "| --- | --- | --- | --- | --- |"]
    for entry in entries:
        claim, evidence = entry.claim, entry.evidence
        columns = np.broadcast_arrays(
            claim.quantities, claim.predicted, claim.rival, evidence.values, evidence.errors
        )
        cells: list[list[str]] = [[], [], []]
        for quantity, predicted, rival, value, error in zip(*columns, strict=True):
            words = _RIVALS.get(claim.verdict)
            printed = f" ({words} {_digits(rival, error, 3)})" if words else ""
            spread = f" ± {_plain(f'{error:.1g}')}" if error else ""
            row = quantity, _digits(predicted, error) + printed, _digits(value, error) + spread
            for cell, text in zip(cells, row, strict=True):
                cell.append(text)
        verdict = f"✓ {claim.verdict}" if entry.holds else "**✗ fails**"
        about = f"{claim.statement}<br>*{claim.source}; {evidence.method}; [why]({claim.section})*"
        lines.append(f"| {about} | {' | '.join('<br>'.join(cell) for cell in cells)} | {verdict} |")
    return "\n".join(lines)


def _digits(value: float, error: float, most: int = 6) -> str:
    """As many digits as the error justifies."""
    if not (value and error):
        return _plain(f"{value:.{most}g}")
    count = math.floor(math.log10(abs(value))) - math.floor(math.log10(error)) + 1
    return _plain(f"{value:#.{min(max(count, 1), most)}g}".replace(".e", "e").rstrip("."))


def _plain(number: str) -> str:
    return number.replace("e-0", "e-").replace("e+0", "e").replace("-", "−")

"""The ledger: each claim of the paper and of this book, with evidence that does not rest on the claim."""

from . import beyond, generalisations, lives, notes, rules, scatter, structure, weights
from .judging import FALSE_ALARM, Claim, Entry, audit, table

SECTIONS: dict[str, list[Claim]] = {
    "weights": weights.CLAIMS,
    "structure": structure.CLAIMS,
    "generalisations": generalisations.CLAIMS,
    "beyond": beyond.CLAIMS + lives.CLAIMS + rules.CLAIMS + scatter.CLAIMS,
    "notes": notes.CLAIMS,
}

__all__ = ["FALSE_ALARM", "SECTIONS", "Claim", "Entry", "audit", "table"]

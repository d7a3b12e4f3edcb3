"""From the names at the ends of links to numbered nodes."""

import re
import unicodedata
import warnings
from decimal import Decimal
from typing import Any

import numpy as np
import pandas as pd

from .numbers import looks_numeric
from .request import ENDS, Cells, Request, Rows, question

_INVISIBLE = "\u200b\ufeff"  # spaces of no width, which `strip` leaves
_WHOLE = re.compile(r"-?\d+[.,]0+|-?\d[.,]\d+[eE]\+?[01]?\d")  # perhaps, as in 2.0 and 1.20e+01
_THOUSANDS = re.compile(r"-?[1-9]\d{0,2},000")


def tidy(name: Any) -> str:
    """A name as text, stripped and in one Unicode form. A missing one is empty."""
    if isinstance(name, str):
        return unicodedata.normalize("NFC", name.strip(_INVISIBLE).strip())
    if isinstance(name, float) and name.is_integer():  # pandas turns a column of integers into floats readily
        return str(int(name))
    return "" if pd.isna(name) is True else str(name)


def number_nodes(rows: Rows, order: Cells, request: Request) -> tuple[Cells, Cells]:
    """The ends of the rows in `order` as numbers, (links, 2), and each number's name."""
    if rows.nodes is not None:
        return np.column_stack([np.asarray(rows.cells[end])[order] for end in ENDS]), rows.nodes
    (sources, of_sources), (targets, of_targets) = (_distinct(rows, end, request) for end in ENDS)
    first_target = 0 if of_sources is of_targets and not rows.is_bipartite else len(of_sources)
    codes = np.column_stack([sources[order], targets[order].astype(np.intp) + first_target]).ravel()
    ends, reached = pd.factorize(codes, size_hint=len(of_sources))
    names = np.append(of_sources.astype(object), of_targets.astype(object))[reached].tolist()
    if pd.api.types.infer_dtype(names) != "string" or not "".join(names).encode().isalnum():
        names = _with_whole_numbers(list(map(tidy, names)), request)  # most files are spared this loop
    if "" in names:
        link, side = divmod(int(np.argmax(ends == names.index(""))), 2)
        raise ValueError(f"{rows.place(int(order[link]))} has only spaces as its {ENDS[side]}")
    labels = np.array(names, object)
    is_target = reached >= first_target
    if rows.is_bipartite and not set(labels[is_target]).isdisjoint(labels[~is_target]):
        labels = np.where(is_target, "target ", "source ").astype(object) + labels
    nodes, labels = pd.factorize(labels)
    return (ends if labels.size == nodes.size else nodes[ends]).reshape(-1, 2), labels


def _distinct(rows: Rows, end: str, request: Request) -> tuple[Cells, pd.Index]:
    """For one end: each row's index among the distinct cells, and those."""
    cells = rows.cells[end]
    if isinstance(cells.dtype, pd.CategoricalDtype):
        return cells.cat.codes.to_numpy(), cells.cat.categories
    try:
        return pd.factorize(cells)
    except TypeError:
        row = [pd.api.types.is_hashable(name) for name in cells].index(False)
        calls = {"For a link to each": request.call(f"frame.explode({cells.name!r})")}
        raise question(f"{rows.place(row)} has a list as its {end}", calls) from None


def _with_whole_numbers(names: list[str], request: Request) -> list[str]:
    """Where all names are numbers, 2.0 is written as 2. But 2,000 may not be 2, and 2.10 may not be 2.1."""
    if "".join(names).isdigit() or not all(map(looks_numeric, names)):
        return names

    def plain(name: str) -> str:
        doubtful = name.replace(".", ",") if request.point_is_doubtful else name
        if not _WHOLE.fullmatch(name) or _THOUSANDS.fullmatch(doubtful):
            return name
        value = Decimal(name.replace(",", "."))
        return str(int(value)) if value == int(value) else name

    return list(map(plain, names))


def warn_of_letter_case(labels: Cells) -> None:
    """The one warning. ATL and Atl may be one place, but the genes Sod and SOD are two."""
    folded = "\0".join(labels).casefold().split("\0")
    if len(set(folded)) < len(labels):
        later = int(pd.Index(folded).duplicated().argmax())
        pair = f"{labels[folded.index(folded[later])]!r} and {labels[later]!r}"
        warnings.warn(f"names such as {pair} differ only in letter case, and are two nodes", stacklevel=4)

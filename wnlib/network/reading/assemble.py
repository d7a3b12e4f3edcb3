"""From a path or a DataFrame to a `Network`."""

import os

import numpy as np
import pandas as pd

from ...utils import checks
from ..network import Network
from . import doubts
from .columns import Roles, read_list
from .dates import to_times
from .graph_files import read_graph_file
from .matrices import read_matrix
from .names import number_nodes, warn_of_letter_case
from .numbers import to_numbers
from .request import Cells, Request, Rows, question
from .symmetry import one_way
from .tables import NOTHING, Table
from .text import read_text


def assemble(request: Request) -> Network:
    rows = _read(request)
    weights = np.ones(len(rows.cells["source"]))
    if "weight" in rows.cells:
        unweighted = {"For a weight of 1 on every link": request.call(weight=None)}
        weights = to_numbers(rows.cells["weight"], "weight", rows.place, request, unweighted)
    order = _positive_rows(weights, rows, request)
    values = [np.round(np.log(weights[order]), 11)]  # a computed matrix is symmetric but for rounding
    times = None
    if "time" in rows.cells:
        times = to_times(rows.cells["time"], rows.place, request)
        by_time = times[order].argsort(kind="stable")
        order = order[by_time]
        values = [values[0][by_time], times[order]]

    ends, labels = number_nodes(rows, order, request)
    kept = one_way(ends, values, lambda link: rows.place(int(order[link])), request, rows.is_matrix)
    order = order[kept]
    sources, targets = ends[kept].T
    weights = np.ones(order.size) if request.weight is None else weights[order]
    warn_of_letter_case(labels)
    times = None if times is None else times[order]
    return Network(labels.size, sources, targets, weights, labels=labels, times=times)


def _read(request: Request) -> Rows:
    if not isinstance(request.data, pd.DataFrame):
        checks.instance("data", request.data, str | os.PathLike, "a path or a pandas DataFrame")
        request.data = os.fsdecode(request.data)
        text = read_text(request)
        return read_graph_file(text, request) or _read_table(Table(text, request))
    frame, what = request.data, "the DataFrame"
    if len(frame) == 0:
        raise ValueError(f"{what} holds no links")

    def place(row: int) -> str:
        cells = [str(cell) for cell in frame.iloc[row]]
        return f"the row with the index {frame.index[row]} in {what} ({str(cells)[:80]})"

    request.as_frame = "frame"
    matrix = read_matrix(frame, what, request, "frame")
    return matrix or read_list(frame, Roles.of(frame, what, request), place)


def _read_table(table: Table) -> Rows:
    request, name = table.request, table.text.name
    doubts.refuse_other_quotes(table)
    table.parse()
    doubts.refuse_runaway_quotes(table)
    doubts.refuse_gaps(table)
    if not table.konect and (matrix := read_matrix(table.frame, name, request, table.matrix_code())):
        return matrix

    roles = Roles.of(table.frame, name, request)
    doubts.refuse_links_as_comments(table, roles)
    doubts.refuse_last_rows(table, roles)
    doubts.refuse_odd_names(table, roles)
    request.as_frame = table.code()
    rows = read_list(table.frame, roles, table.place, (NOTHING,), are_ends_sure=bool(table.konect))
    return rows._replace(is_bipartite=table.konect == b"bip")


def _positive_rows(weights: Cells, rows: Rows, request: Request) -> Cells:
    """The indices of the positive weights. Any other is an error, unless the caller drops them."""
    others = np.flatnonzero(weights <= 0)
    if others.size == weights.size and (request.drop_nonpositive or rows.is_matrix):
        raise ValueError(f"no link is left, since none of the {others.size:,} weights is positive")
    if others.size and not request.drop_nonpositive:
        cause = f"the weight in {rows.place(int(others[0]))} must be positive; got {weights[others[0]]:g}"
        reading = f"To leave out such links, which are {others.size:,} of {weights.size:,}"
        raise question(cause, {reading: request.call(drop_nonpositive=True)})
    return np.flatnonzero(weights > 0)

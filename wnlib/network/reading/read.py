"""`read_links` itself. It imports the readers, and so pandas, only when it is called.

Chapter: book/real-networks.md.
"""

import os
from typing import TYPE_CHECKING

from ..network import Network
from .request import AUTOMATIC, Automatic, Request

if TYPE_CHECKING:
    import pandas


def read_links(
    data: "str | os.PathLike[str] | pandas.DataFrame",
    *,
    source: str | int | None = None,
    target: str | int | None = None,
    weight: str | int | Automatic | None = AUTOMATIC,
    time: str | int | None = None,
    drop_nonpositive: bool = False,
    symmetric: bool | None = None,
    sep: str | None = None,
    header: bool | None = None,
    skip: int = 0,
    comments: bool | None = None,
    decimal: str | None = None,
    dayfirst: bool | None = None,
    encoding: str | None = None,
) -> Network:
    """A `Network` with ``model=None``, from a file or a DataFrame. Every row is a link.

    The form of a file is found from its content, and its meaning is never guessed. Where it has two
    readings, an error shows the call for each.

    Parameters
    ----------
    data
        A DataFrame, or the path of a table in text or of a GML, GraphML, GEXF, Pajek, Matrix Market or
        node-link JSON file, which may be gzipped. A table is a list of links, or a matrix.
    source, target
        The columns of a link's ends, by name or counted from 0. Left out, they are those with a usual pair
        of headings, such as from and to, or else the first two if nothing speaks against that.
    weight
        The column or attribute of the weights. Left out, it is the one headed weight, value, count,
        strength, frequency, amount or w, or the third of three columns with no header. Other numbers are
        then an error. With None, or with no numbers, every link weighs 1.
    time
        A column or attribute of numbers or dates. Links are sorted by it, and ties keep their order.
    drop_nonpositive
        Leave out the rows whose weight is zero or negative, which are otherwise an error.
    symmetric
        For links that all stand both ways. True keeps the first of the two, and False keeps both. Left out,
        a matrix gives one, and a list an error.
    sep
        The character between fields. A space stands for any run of spaces and tabs.
    header
        Whether the table's first row names its columns.
    skip
        The number of lines to pass over at the top.
    comments
        Whether a line that starts with ``#`` or ``%`` is a comment.
    decimal
        The decimal mark, ``"."`` or ``","``. The other may stand between thousands.
    dayfirst
        Whether 03/04/2020 is the third of April. Either value makes 11.2019 a month.
    encoding
        The file's encoding, such as ``"cp1251"``, if it is not UTF-8 or cp1252 and has no byte order mark.

    Returns
    -------
    Network
        Its `labels` are the names, as text. A table's nodes are numbered in the order that the links reach
        them. Dates that have a time zone are converted to UTC.

    Raises
    ------
    ValueError
        If a row is not a link, if the file has two readings, or if it has over 1 GB of text.

    See Also
    --------
    from_networkx : From a graph in memory.

    Examples
    --------
    >>> import pandas
    >>> net = read_links(pandas.DataFrame({"from": ["Ann", "Bo"], "to": ["Bo", "Cy"], "count": [2, 5]}))
    >>> net.labels.tolist(), net.node_weights.tolist()
    (['Ann', 'Bo', 'Cy'], [2.0, 7.0, 5.0])
    """
    request = Request(**locals())
    from .assemble import assemble

    return assemble(request)

"""`read_links`: it finds a file's form without help, and asks about its meaning.

`assemble` has the steps in order. `text` opens a file, and `graph_files` or `tables` finds its rows; a table
is split by `parser`, in the way that `layout` finds, and `doubts` refuses rows that may be no links.
`matrices` and `columns` say which cells are ends, weights and times, and `names`, `numbers` and `dates` turn
those into values.
"""

from .read import read_links

__all__ = ["read_links"]

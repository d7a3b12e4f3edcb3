"""The progress bar of long work."""

import math
import os
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

_DELAY_SECONDS = 2


@contextmanager
def progress_bar(progress: Any, total: int | None, unit: str) -> Iterator[Callable[[int], None]]:
    """Gives a function to call with the amount done. Without a `total` it shows a count alone.

    The bar is not made until it is due. In a notebook even an unseen one is several widgets that stay alive.
    """
    if progress not in (None, True, False):
        raise TypeError(f"progress must be True, False or None; got {progress!r}")
    # tqdm itself heeds this variable in a terminal only.
    due, bar = math.inf if os.environ.get("TQDM_DISABLE") else time.monotonic() + _DELAY_SECONDS, None
    end, is_large = (math.inf, False) if total is None else (total, total > 9999)

    def show(done: int) -> None:
        nonlocal bar
        if bar is None and (progress or (progress is None and done < end and time.monotonic() > due)):
            from tqdm.auto import tqdm

            bar = tqdm(total=total, initial=done, unit=f" {unit}", unit_scale=is_large)
        if bar is not None:
            bar.update(done - bar.n)

    try:
        show(0)
        yield show
    finally:
        if bar is not None:
            bar.close()

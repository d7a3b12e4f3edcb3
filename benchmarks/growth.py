"""`grow` and `node_weights`, warm, against their peers."""

import os
import subprocess
import sys
import tracemalloc
from collections.abc import Callable
from functools import partial

import numpy as np

import wnlib as wn
from wnlib import _histogram
from wnlib._types import Floats

from . import peers
from .timing import Rows, best_of

BASE, N = wn.Model(), 10**7
VARIANTS = {"m = 5": wn.Model(m=5), "r = 2": wn.Model(r=2), "power_law(1.2)": wn.Model(wn.power_law(1.2))}


def ours(links: int, model: wn.Model = BASE) -> object:
    return wn.grow(model, links // round(model.m + model.r), seed=1, progress=False).node_weights


def peak_bytes(task: Callable[[], object]) -> int:
    tracemalloc.start()
    task()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def processor_seconds(links: int) -> Floats:
    """For 1e8 links, grown in networks of one size: the time in the process itself, and in the system."""
    before = os.times()
    for _ in range(10 * N // links):
        ours(links)
    return np.subtract(os.times(), before)[:2]


def rows() -> Rows:
    rivals = {
        "igraph": peers.with_igraph,
        "NetworKit": peers.with_networkit,
        "a Fenwick tree": peers.with_fenwick_tree,
    }
    tasks = {name: partial(task, N) for name, task in (rivals | {"floor": peers.floor}).items()}
    tasks["wnlib"] = partial(ours, N)
    times = best_of(3, tasks | {name: partial(ours, N, model) for name, model in VARIANTS.items()})
    base = times["wnlib"]
    yield "wnlib, N = 1e7", f"{base:.2f} s", ""
    for name in rivals:
        yield f"{name}, N = 1e7", f"{times[name]:.2f} s", f"wnlib is {times[name] / base:.1f}× faster"
    yield (
        "the floor, N = 1e7",
        f"{times['floor']:.2f} s",
        f"wnlib takes {base / times['floor']:.2f}× its time",
    )
    for name in VARIANTS:
        yield f"{name}, 1e7 links", f"{times[name]:.2f} s", f"{times[name] / base:.2f}× the base case"

    small = best_of(3, {"wnlib": partial(ours, 10**6), "networkx": partial(peers.with_networkx, 10**6)})
    yield (
        "networkx, N = 1e6",
        f"{small['networkx']:.2f} s",
        f"wnlib is {small['networkx'] / small['wnlib']:.0f}× faster",
    )
    large, usual = best_of(4, {"1e8": partial(ours, 10 * N), "1e7": partial(ours, N)}).values()
    yield "wnlib, N = 1e8", f"{large:.1f} s", f"{large / usual / 10:.2f}× the time for each link at 1e7"
    for place, one, ten in zip(("wnlib", "the system"), *map(processor_seconds, (10 * N, N)), strict=True):
        yield f"its processor time in {place}", f"{one:.1f} s", f"{one / ten:.2f}× that of ten runs at 1e7"

    memory, least = (peak_bytes(partial(task, N)) / N for task in (ours, peers.floor))
    yield "peak memory, N = 1e7", f"{memory:.0f} bytes a link", f"{memory / least:.2f}× the floor's"

    tiny = best_of(200, {"wnlib": partial(ours, 50), "networkx": partial(peers.with_networkx, 50)})
    yield (
        "50 nodes",
        f"{1e3 * tiny['wnlib']:.2f} ms",
        f"{tiny['wnlib'] / tiny['networkx']:.1f}× networkx's time",
    )
    scripts = {"wnlib": "import wnlib as wn; wn.grow(wn.Model(), 50)", "imports": "import numba, scipy.stats"}
    start = best_of(
        3,
        {
            name: partial(subprocess.check_call, [sys.executable, "-c", code])
            for name, code in scripts.items()
        },
    )
    yield (
        "import and a first `grow`",
        f"{start['wnlib']:.2f} s",
        f"{start['wnlib'] / start['imports']:.2f}× importing numba and scipy.stats",
    )

    net = wn.grow(BASE, N, seed=1, progress=False)
    edges = np.geomspace(0.01, 1e5, 71)
    measures = {
        "a histogram": lambda: _histogram.count(net.node_weights, edges),
        "in-component weights": net.in_component_weights,
        "out-component weights": net.out_component_weights,
    }
    for name, seconds in best_of(3, measures).items():
        yield f"{name}, N = 1e7", f"{seconds:.2f} s", f"{seconds / base:.2f}× the growth"

"""Growing and solving for a live figure in a notebook. web/explorer/twin/worker.ts does so on a page."""

import time
from collections.abc import Iterator
from typing import Any

import numpy as np

from ..growth.run import grow, stages
from ..model import Model, NeedsLinearRule
from ..network import Network
from ..network.sums import add_to_ends
from ..theory.accuracy import collecting
from ..theory.rate_equation import birth_survival
from ..utils import bins
from .band import Band
from .standings import standings
from .views import HISTOGRAMS, Nodes

Message = dict[str, Any]

_PATIENCE_SECONDS = 0.06  # a frame may fall short of its n, so that a moved control never waits long


class Engine:
    """Holds the network that is growing, between the front end's requests."""

    def __init__(self) -> None:
        self._run: _Run | None = None

    def answer(self, model: Model, request: Message) -> Message:
        if request["op"] == "theory":
            return _theory(model, request)
        if request["op"] == "links":
            net = grow(model, request["n"], seed=request["seed"], progress=False)
            columns = {"sources": net.sources, "targets": net.targets, "weights": net.link_weights}
            return {name: column.tolist() for name, column in columns.items()}

        if request["op"] == "race":
            return _race(self._stops(model, request), request)
        *earlier, last = (_frame(run, nodes, request) for run, nodes in self._stops(model, request))
        return last | {"earlier": earlier}

    def _stops(self, model: Model, request: Message) -> Iterator[tuple["_Run", Nodes]]:
        """The network at each size on the way to n, until time runs out. The last may fall short."""
        deadline = time.monotonic() + _PATIENCE_SECONDS
        key = model, request["seed"], request["limit"]
        for n in [*request.get("via", []), request["n"]]:
            run, self._run = self._run, None  # an error or an interrupt must not leave a dead run behind
            if run is None or run.key != key or run.n > n:
                run = _Run(key)
            nodes = run.advance(n, deadline)
            if run.n < request["limit"]:
                self._run = run
            yield run, nodes
            if time.monotonic() >= deadline:
                return


class _Run:
    """One network, grown only as far as has been asked."""

    def __init__(self, key: tuple[Model, int, int]) -> None:
        model, seed, limit = self.key = key
        self._stages: Iterator[Network] = stages(model, limit, seed)
        self._grown = next(self._stages)
        self._weights, self._degrees = np.zeros(limit), np.zeros(limit, np.int64)
        self.n = self._links = 0
        self._band: Band | None = None

    def advance(self, n: int, deadline: float) -> Nodes:
        while self._grown.n < n and (time.monotonic() < deadline or self._grown.n <= max(self.n, 1)):
            self._grown = next(self._stages)
        net = self._grown.first(min(n, self._grown.n))
        new = slice(self._links, None)
        sources, targets = net.sources[new], net.targets[new]
        add_to_ends(sources, targets, net.link_weights[new], self._weights)
        add_to_ends(sources, targets, np.ones(sources.size, np.int64), self._degrees)
        self.n, self._links = net.n, net.sources.size
        return Nodes(self._weights[: net.n], self._degrees[: net.n], net.targets)

    def network(self) -> Network:
        return self._grown.first(self.n)

    def traffic(self, ends: list[float], origins: list[float]) -> Message:
        if self._band is None or (self._band.ends, self._band.origins) != (ends, origins):
            self._band = Band(ends, origins, self._weights.size)
        return self._band.follow(self.network())


def _frame(run: _Run, nodes: Nodes, request: Message) -> Message:
    values = HISTOGRAMS[request["view"]].measure(nodes, request.get("k", 0))
    edges = np.array([*request["edges"], np.inf], float)  # JSON writes 1e20 as an integer beyond NumPy's
    frame = {"n": run.n, "counts": bins.count(values, edges).tolist()}
    if "band" in request:
        frame["traffic"] = run.traffic(request["band"], request["origins"])
    return frame


def _race(stops: Iterator[tuple[_Run, Nodes]], request: Message) -> Message:
    """The standings at each size that was asked for and reached. A node that has led stays followed."""
    followed, cuts, samples = request["nodes"], request["cuts"], []
    for (run, nodes), n in zip(stops, [*request["via"], request["n"]], strict=False):
        if run.n == n:
            sample = standings(run.network(), nodes.weights, followed, cuts)
            followed, cuts = list({*followed, *sample["nodes"]}), [*cuts, sample["links"]]
            samples.append(sample)
    return {"samples": samples}


def _theory(model: Model, request: Message) -> Message:
    view, points = request["view"], np.array(request["points"], float)
    try:
        with collecting() as warnings:
            if view == "births":
                survival = birth_survival(model, points)
            else:
                survival = HISTOGRAMS[view].survival(model, request.get("k", 0), points)
    except NeedsLinearRule:
        return {"survival": None}
    return {"survival": survival.tolist(), "warning": "; ".join(warnings)}

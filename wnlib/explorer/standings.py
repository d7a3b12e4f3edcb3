"""The nodes that the view `race` follows as they grow. web/explorer/twin/standings.ts is its twin."""

from typing import Any

import numpy as np

from ..network import Network
from ..utils.types import Floats

_LEADERS = 4  # a record link lifts two nodes at once, so this is the last two records


def standings(net: Network, weights: Floats, followed: list[int], cuts: list[int]) -> dict[str, Any]:
    """The weights of the heaviest nodes, and of the followed ones that have been born.

    A heavy node that was not followed comes with its past: its weight when there were each of `cuts` links.
    """
    shares, count = weights / weights.sum(), min(_LEADERS, net.n)
    heaviest = np.argpartition(shares, -count)[-count:].tolist()
    leaders = sorted(heaviest, key=lambda node: (-weights[node], node))
    nodes = sorted({*leaders, *(node for node in followed if node < net.n)})
    return {
        "n": net.n,
        "links": net.sources.size,
        "leader": leaders[0],
        "nodes": nodes,
        "weights": weights[nodes].tolist(),
        "pasts": [[] if node in followed else _past(net, node, cuts) for node in nodes],
        "total": float(weights.sum()),
        "concentration": float(np.square(shares).sum()),
    }


def _past(net: Network, node: int, cuts: list[int]) -> list[float]:
    own = np.sort(np.append(np.flatnonzero(net.sources == node), np.flatnonzero(net.targets == node)))
    running = np.append(0.0, np.cumsum(net.link_weights[own]))
    return running[np.searchsorted(own, cuts)].tolist()

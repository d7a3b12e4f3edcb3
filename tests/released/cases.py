"""What the stored pickles hold, made afresh. Change no case, and never make a stored folder again.

`version-1` is from commit 096fc1d, `version-2` from e87e607, and `version-3` from the commit that added it.
A function and a typed formula came later, so their files in `version-3` are from ed81605.
"""

from pathlib import Path

import networkx
import numpy as np
from scipy import stats

import wnlib as wn

VERSIONS = sorted(Path(__file__).parent.glob("version-*"))

RHOS = {
    "exponential": lambda: wn.exponential(2),
    "uniform": lambda: wn.uniform(0.5, 3),
    "delta": lambda: wn.delta(1.5),
    "gamma": lambda: wn.gamma(0.7, mean=3),
    "lognormal": lambda: wn.lognormal(1.2, mean=0.5),
    "power_law": lambda: wn.power_law(2.5, scale=4),
    "discrete": lambda: wn.discrete([1, 2, 10], [0.6, 0.3, 0.1000003]),
    "drawn": lambda: wn.drawn([3, 0, 0, 1, 2]),
    "observed": lambda: np.array([3, 1, 1, 2.5, 7, 1, 2.5]),
    "scipy-continuous": lambda: stats.weibull_min(1.7, scale=2),
    "scipy-discrete": lambda: stats.geom(0.3),
    "scipy-listed": lambda: stats.rv_discrete(values=([1, 4], [0.75, 0.25])),
    "scipy-variable": lambda: stats.Uniform(a=1, b=2),
}


def model(kind):
    return wn.Model(RHOS[kind](), m=2, r=0.5)


def network(model):
    return wn.grow(model, 150, seed=1)


def measured_network():
    return wn.from_networkx(networkx.karate_club_graph())


def other_networks():
    """With what version 1 could not store: a rule, labels, and times as numbers and as dates."""
    links = 3, [1, 2, 2], [0, 0, 1], [0.5, 2.0, 1.25]
    dates = np.array(["2020-03-02T10:00", "2020-03-02T10:00", "2021-01-01"], "datetime64[ns]")
    return {
        "alpha": network(wn.Model(wn.uniform(), m=2, r=0.5, alpha=0.7)),
        "numbered": wn.Network(*links, None, labels=[7, ("a", 1), "é"], times=[0.5, 1.0, 4.0]),
        "dated": wn.Network(*links, None, labels=["a", "b", "c"], times=dates),
    }

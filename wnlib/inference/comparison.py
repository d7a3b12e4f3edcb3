"""`compare`: ranking one network among others that a model has grown.

Chapters: book/finite-size.md, book/real-networks.md.

This is a Monte Carlo test. If the model is true, the network is one more run, and is as likely to have one
rank as another. So the test keeps its level for every ρ, α and N, with no theory at all.

On exact p-values from random draws, in Monte Carlo tests too, see Phipson and Smyth, "Permutation p-values
should never be zero" (2010), arXiv:1603.05766.
"""

from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial

import numpy as np

from ..growth import ensemble
from ..growth.growers import Grower, check_grower, name_of
from ..growth.seeds import Seed, child_seed, seed_sequence
from ..model import Model
from ..network import Network
from ..utils import checks
from ..utils.types import Floats, Integers
from ..utils.values import read_only

_LEVEL = 0.05
_FEWEST_RUNS, _FEWEST_NODES = 19, 20  # with fewer runs no p-value can reach the level
_WIDEST_SHARE, _FEWEST_ABOVE = 0.8, 10  # the counts go from this share of the nodes down to so many nodes
_MOST_EDGES, _RUNS_FOR_AN_EDGE = 10, 4  # a covariance of more counts would be mostly noise
_SAME_WEIGHT = 1e-6  # weights that differ by so small a share are equal, as when one was stored as a float32
_TIE = 1e-9  # distances this close are equal
_FLAT = 1e-4  # a direction in which the networks scatter so much less than in others holds only rounding
_LANDMARKS = (
    "the lightest node weighs",
    "the weights' geometric mean is",
    "the second heaviest node weighs",
    "the heaviest node weighs",
)
_OWN_STREAM = 0x636F6D70  # a child of the seed that neither `grow` nor any feasible `ensemble` takes


@dataclass(frozen=True, eq=False, repr=False)
class Comparison:
    """What `compare` returns. It prints as its verdict.

    Attributes
    ----------
    p_value : float
        The share of all the networks, the given one included, that lie at least as far out as it does.
    runs : int
        How many the model has grown.
    weights : ndarray
        The weights above which nodes were counted.
    counts : ndarray
        The nodes above each weight: a row for the given network, and then one for each run.
    """

    p_value: float
    runs: int
    weights: Floats
    counts: Integers
    _landmarks: Floats  # (1 + runs, 4): the logarithms of the `_LANDMARKS`
    _model: Model | str

    def _gaps(self) -> Floats:
        """Each count's gap, (1 + runs, weights). Its noise is at least that of one run off by a node."""
        return _in_deviations(self.counts, self.runs**-0.5)

    def _worst_landmark(self) -> int | None:
        """The landmark that is furthest off for its noise, unless some count is further."""
        gaps = np.abs(_in_deviations(self._landmarks, _SAME_WEIGHT)[0])
        return int(gaps.argmax()) if gaps.max() > np.abs(self._gaps()[0]).max() else None

    def _largest_gap(self) -> tuple[str, str]:
        """In words: what the network has there, and what the runs have."""
        landmark = self._worst_landmark()
        if landmark is not None:
            own, *others = np.exp(self._landmarks[:, landmark])
            digits = _digits_to_tell(own, min(others), max(others))
            low, high = (f"{weight:.{digits}g}" for weight in (min(others), max(others)))
            found = f"all have {low}" if low == high else f"have from {low} to {high}"
            return f"{_LANDMARKS[landmark]} {own:.{digits}g}", found
        worst = int(np.abs(self._gaps()[0]).argmax())
        own, runs = self.counts[0, worst], self.counts[1:, worst]
        found = f"have a mean of {runs.mean():,.1f} and a deviation of {runs.std(ddof=1):,.1f}"
        if np.ptp(runs) == 0:
            found = f"all have {runs[0]:,}"
        nodes = "1 node weighs" if own == 1 else f"{own:,} nodes weigh"
        return f"{nodes} over {self.weights[worst]:.3g}", found

    def __repr__(self) -> str:
        evidence = f"p = {self.p_value:.2g}"
        if self.p_value < 1.5 / (self.runs + 1):
            evidence += f", the least that {self.runs:,} runs can give"
        if self.p_value <= _LEVEL:
            verdict = f"These node weights are unlike the model's: {evidence}."
            verdict += f"\nA true model gets p ≤ {_LEVEL} one time in twenty."
        else:
            verdict = f"The model could have grown these node weights: {evidence}. Other models might too."
        own, found = self._largest_gap()
        return (
            f"{verdict}\n"
            f"The largest gap for its noise: {own}.\n"
            f"The {self.runs:,} runs {found}.\n"
            f"The model is {self._model}."
        )


def _in_deviations(measures: Floats | Integers, least_deviation: float) -> Floats:
    """The gap of each row from the mean of the runs, which are all rows but the first."""
    runs = measures[1:]
    return (measures - runs.mean(axis=0)) / np.maximum(runs.std(axis=0, ddof=1), least_deviation)


def _digits_to_tell(own: float, *others: float) -> int:
    """Three, or as many more as it takes to write `own` differently from the others."""
    for digits in range(3, 8):
        if all(f"{own:.{digits}g}" != f"{other:.{digits}g}" for other in others):
            return digits
    return 3


def compare(
    net: Network,
    model: Model | Grower | None = None,
    *,
    runs: int | float = 199,
    seed: Seed = None,
    executor: Executor | None = None,
    progress: bool | None = None,
) -> Comparison:
    """Could `model` have grown these node weights?

    It grows `runs` networks of the same size. In each it counts the nodes above about ten weights, and takes
    the logarithms of the lightest node weight, of the two heaviest, and of the geometric mean of all.
    It then ranks `net` among them by its Mahalanobis distance from the mean of all. The ten weights come
    from one more run, so that `net` has no say in them. Weights that agree to a part in a million are equal.

    A true model gets a p-value of 0.05 or less one time in twenty. A model that was fitted to the same
    network passes too easily, so then only a rejection means much.

    Parameters
    ----------
    net
        A network of at least 20 nodes. Only its node weights count.
    model
        Any model, or a function ``grower(n, rng)`` as for `ensemble`. The default is ``net.model``.
    runs
        At least 19. The p-value is a multiple of 1/(runs + 1).
    seed, executor, progress
        As for `ensemble`. The runs are independent of `net` even if it was grown from the same seed.

    Returns
    -------
    Comparison
        It has `p_value` and `runs`, and prints the verdict and where the largest gap lies.

    Raises
    ------
    ValueError
        If a grower gives the same node weights in every run, as one that ignores its `rng` may.

    See Also
    --------
    wnlib.plot.residuals : The gaps as a picture.
    wnlib.theory.weight_covariance : The scatter of a large network, from the theory.

    Examples
    --------
    >>> from wnlib import grow
    >>> net = grow(Model(r=1), 1000, seed=1)
    >>> compare(net, Model(), runs=19, seed=1).p_value
    0.05
    """
    checks.instance("net", net, Network, "a wnlib.Network")
    if model is None and net.model is None:
        raise ValueError(f"model must be given, since net has none of its own; got {net}")
    model = check_grower(net.model if model is None else model)
    if net.n < _FEWEST_NODES:
        raise ValueError(f"net must have at least {_FEWEST_NODES} nodes to be compared; got {net.n}")
    runs = checks.whole("runs", runs, "", _FEWEST_RUNS)
    root = child_seed(seed_sequence(seed), _OWN_STREAM)

    choose = partial(_edges_of, min(_MOST_EDGES, runs // _RUNS_FOR_AN_EDGE))
    pilot = ensemble(model, net.n, 1, choose, seed=child_seed(root, 0), executor=executor, progress=False)
    edges = np.unique(pilot) * (1 + _SAME_WEIGHT)  # off any atom
    edges = edges[np.diff(edges, prepend=-1) > _SAME_WEIGHT * edges]  # sums of atoms differ by rounding
    measure = partial(measures_of, edges)
    grown = ensemble(
        model, net.n, runs, measure, seed=child_seed(root, 1), executor=executor, progress=progress
    )
    named = model if isinstance(model, Model) else f"the grower {name_of(model)}"
    if not isinstance(model, Model) and np.all(grown == grown[0]):
        raise ValueError(
            f"{named} gave the same node weights in all {runs:,} runs, so there is no noise to judge by. "
            "It must take its random numbers from its argument rng, and not from a seed of its own"
        )
    measures = np.vstack([measure(net), grown])
    counts, landmarks = np.hsplit(measures, [edges.size])
    landmarks[:] = np.apply_along_axis(_made_equal, 0, landmarks)
    counts = read_only(counts.astype(np.int64))
    return Comparison(p_value_of(measures), runs, read_only(edges), counts, landmarks, named)


def _edges_of(most: int, net: Network) -> Floats:
    """Weights above which the shares of nodes are spread evenly on a logarithmic scale."""
    above = np.geomspace(_WIDEST_SHARE * net.n, _FEWEST_ABOVE, most).round().astype(int)
    return np.sort(net.node_weights)[net.n - 1 - above]


def measures_of(edges: Floats, net: Network) -> Floats:
    """The count of nodes above each edge, and then the logarithms of the `_LANDMARKS`.

    Counts alone would miss one absurd node, a hub with no rival, and a shift that crosses no edge.
    """
    counts = [np.count_nonzero(net.node_weights > edge) for edge in edges]
    logs = np.log(np.maximum(net.node_weights, np.finfo(float).tiny))  # a node with no link weighs 0
    heaviest = logs.argmax()
    second = np.delete(logs, heaviest).max()
    return np.array([*counts, logs.min(), logs.mean(), second, logs[heaviest]])


def _made_equal(logs: Floats) -> Floats:
    """Logarithms of weights, with each that is next to equal to a smaller one replaced by that."""
    rising = np.sort(logs)
    distinct = rising[np.diff(rising, prepend=-np.inf) > _SAME_WEIGHT]
    return distinct[distinct.searchsorted(logs, side="right") - 1]


def p_value_of(measures: Floats) -> float:
    """The share of the rows of `measures`, (networks, measures), that lie as far out as the first.

    Every row is treated alike, which is what makes the test exact. A measure that never varies, or that
    others determine, makes the covariance singular, and the pseudo-inverse leaves it out.
    """
    gaps = measures - measures.min(axis=0)  # first, so that a column of equal values becomes exactly 0
    gaps = gaps - gaps.mean(axis=0)
    deviations = gaps.std(axis=0)
    gaps /= np.where(deviations > 0, deviations, 1)
    distances = np.einsum("ij,ji->i", gaps, np.linalg.pinv(gaps, rcond=_FLAT))
    return float(np.mean(distances >= distances[0] - _TIE))

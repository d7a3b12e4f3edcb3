"""Testing a model against one network."""

import gc
import multiprocessing
import re
import weakref
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial

import numpy as np
import pytest
from scipy import stats

import wnlib as wn
from tests.support import FALSE_ALARM
from wnlib.inference import comparison


def rejections(true, tested, n, trials, **options):
    nets = (wn.grow(true, n, seed=seed, progress=False) for seed in range(trials))
    results = (wn.compare(net, tested, seed=seed, progress=False, **options) for seed, net in enumerate(nets))
    return sum(result.p_value <= 0.05 for result in results)


@pytest.mark.slow
@pytest.mark.parametrize(
    "model",
    [
        wn.Model(),
        wn.Model(wn.power_law(1.5)),
        wn.Model(wn.delta(0.1), 2, 0.5),
        wn.Model(wn.discrete([0.1, 0.7])),
        wn.Model(alpha=1.5),
    ],
)
def test_a_true_model_is_rejected_one_time_in_twenty_though_both_have_one_seed(model):
    with ThreadPoolExecutor(1) as pool:
        rejected = rejections(model, model, 50, 400, runs=19, executor=pool)
    assert stats.binomtest(rejected, 400, 0.05).pvalue > FALSE_ALARM
    assert stats.binomtest(rejected, 400, 0.15).pvalue < FALSE_ALARM


@pytest.mark.slow
@pytest.mark.parametrize(
    ("true", "n", "power"),
    [(wn.Model(alpha=0.9), 10_000, 0.9), (wn.Model(r=0.1), 3000, 0.8), (wn.Model(alpha=1.2), 1000, 0.7)],
)
def test_a_slightly_wrong_model_is_caught(true, n, power):
    """Twenty networks share each set of runs, which is most of the cost."""
    caught = []
    for seed in range(8):
        result = wn.compare(
            wn.grow(true, n, seed=seed, progress=False), wn.Model(), seed=seed, progress=False
        )
        runs = np.hstack([result.counts, result._landmarks])[1:]
        measure = partial(comparison.measures_of, result.weights)
        for measures in wn.ensemble(true, n, 20, measure, seed=seed, progress=False):
            caught.append(comparison.p_value_of(np.vstack([measures, runs])) <= 0.05)
    assert np.mean(caught) >= power


def reweighted(net, weights):
    return wn.Network(net.n, net.sources, net.targets, weights)


def with_first_link(weight, seed):
    net = wn.grow(wn.Model(), 1000, seed=seed)
    return reweighted(net, np.append(weight, net.link_weights[1:]))


def star(seed):
    weights = np.random.default_rng(seed).exponential(size=59)
    return wn.Network(60, np.arange(1, 60), np.zeros(59, int), weights)


def with_lone_node(seed):
    net = wn.grow(wn.Model(), 999, seed=seed)
    return wn.Network(1000, net.sources, net.targets, net.link_weights)


def grown(rho):
    return lambda seed: wn.grow(wn.Model(rho), 1000, seed=seed)


ABSURD = {
    "one link of 1e9": (partial(with_first_link, 1e9), wn.Model()),
    "a star": (star, wn.Model()),
    "a node with no link": (with_lone_node, wn.Model()),
    "all links lighter": (grown(wn.delta(0.9)), wn.Model(wn.delta())),
    "one atom lighter": (grown(wn.discrete([1, 1.9])), wn.Model(wn.discrete([1, 2]))),
}


@pytest.mark.parametrize("fault", ABSURD)
def test_a_network_that_the_model_would_never_grow_is_rejected(fault):
    make, model = ABSURD[fault]
    assert max(wn.compare(make(seed), model, seed=seed).p_value for seed in range(5)) <= 0.05


@pytest.mark.parametrize("rho", [wn.delta(0.1), wn.discrete([0.1, 0.7]), wn.uniform()])
def test_weights_stored_as_float32_get_the_same_verdict(rho):
    net = wn.grow(wn.Model(rho), 1000, seed=1)
    rounded = reweighted(net, net.link_weights.astype(np.float32))
    assert wn.compare(rounded, net.model, seed=1).p_value == wn.compare(net, seed=1).p_value


def test_a_grower_that_ignores_its_rng_is_refused():
    def stuck(n, rng):
        return wn.grow(wn.Model(), n, seed=7)

    with pytest.raises(ValueError, match=r"the grower stuck gave the same .* all 19 runs.* rng"):
        wn.compare(wn.grow(wn.Model(), 100, seed=1), stuck, runs=19)


@pytest.mark.parametrize(
    ("net", "rho", "words"),
    [
        (with_first_link(1e9, 1), wn.exponential(), r"heaviest node weighs 1e\+09.\nThe 39 runs have from"),
        (grown(wn.delta(0.9999))(1), wn.delta(), "lightest node weighs 0.9999.\nThe 39 runs all have 1."),
    ],
)
def test_the_verdict_names_a_single_node_that_is_far_off(net, rho, words):
    assert re.search(words, str(wn.compare(net, wn.Model(rho), runs=39, seed=1)))


def test_no_run_is_the_network_itself_or_one_of_its_ensemble():
    result = wn.compare(wn.grow(wn.Model(), 2000, seed=1), seed=1, runs=40)
    own = wn.ensemble(wn.Model(), 2000, 41, partial(comparison.measures_of, result.weights), seed=1)
    assert len(np.unique(np.vstack([result.counts, own[:, : result.weights.size]]), axis=0)) == 82


def test_the_p_value_is_the_rank_by_mahalanobis_distance_whatever_is_redundant():
    counts = np.random.default_rng(1).integers(0, 9, (40, 3)).cumsum(axis=1)
    gaps = counts - counts.mean(axis=0)
    distances = np.sum(gaps @ np.linalg.inv(np.cov(counts.T)) * gaps, axis=1)
    expected = np.mean(distances >= distances[0] * (1 - 1e-9))
    redundant = np.column_stack([counts, counts[:, 0], np.full(40, 7), counts.sum(axis=1)])
    assert comparison.p_value_of(counts) == comparison.p_value_of(redundant) == expected
    assert comparison.p_value_of(np.ones((20, 4), int)) == 1


def test_a_count_that_no_run_varies_in_can_reject():
    model = wn.Model(wn.delta(), alpha=2)
    result = wn.compare(wn.grow(wn.Model(wn.delta(5)), 200, seed=1), model, runs=39, seed=1)
    assert result.p_value == 1 / 40
    assert np.isfinite(wn.plot.residuals(result).lines[-1].get_ydata()).all()


def test_it_prints_its_verdict_and_the_largest_gap():
    net = wn.grow(wn.Model(r=1), 2000, seed=1)
    wrong, right = (wn.compare(net, model, runs=39, seed=2) for model in (wn.Model(), None))
    assert str(wrong).startswith(
        "These node weights are unlike the model's: p = 0.025, the least that 39 runs"
    )
    own, w, mean = re.search(r"([\d,]+) nodes weigh over (\S+)\.\n.* mean of (\S+)", str(wrong)).groups()
    assert int(own.replace(",", "")) == pytest.approx(np.sum(net.node_weights > float(w)), abs=3)
    assert float(mean.replace(",", "")) == pytest.approx(2000 * (1 + float(w) / 2) ** -2, rel=0.15)
    assert "A true model gets p ≤ 0.05 one time in twenty" in str(wrong)
    assert ("could have grown" in str(right)) == (right.p_value > 0.05)
    assert (right.runs, str(net.model) in str(right)) == (39, True)


def test_the_plot_has_the_gaps_in_the_runs_deviations_over_the_runs():
    result = wn.compare(wn.grow(wn.Model(), 500, seed=1), runs=30, seed=1)
    *grey, _, own = wn.plot.residuals(result).lines
    runs = result.counts[1:]
    assert len(grey) == 30
    assert own.get_xdata().tolist() == result.weights.tolist()
    assert own.get_ydata() == pytest.approx((result.counts[0] - runs.mean(axis=0)) / runs.std(axis=0, ddof=1))
    with pytest.raises(TypeError, match=r"what wnlib\.compare returns; got 3"):
        wn.plot.residuals(3)


@pytest.mark.slow
def test_every_executor_gives_the_same_result():
    net = wn.grow(wn.Model(), 300, seed=1)
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        elsewhere = wn.compare(net, runs=19, seed=5, executor=pool)
    assert np.array_equal(elsewhere.counts, wn.compare(net, runs=19, seed=5).counts)


def test_it_holds_one_network_for_each_thread_and_shows_progress(monkeypatch, capsys):
    seen, alive, count = [], [], comparison.measures_of

    def watching(edges, net):
        gc.collect(0)
        seen.append(weakref.ref(net))
        alive.append(sum(each() is not None for each in seen))
        return count(edges, net)

    monkeypatch.setattr(comparison, "measures_of", watching)
    with ThreadPoolExecutor(1) as pool:
        wn.compare(wn.grow(wn.Model(), 100, seed=1), runs=19, executor=pool, progress=True)
    assert max(alive) == 1
    assert "19/19" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        ({"net": wn.Model()}, TypeError, "net must be a wnlib.Network; got Model"),
        (
            {"net": wn.Network(2, [1], [0], [1.0], None)},
            ValueError,
            "model must be given, since net has none",
        ),
        ({"net": wn.grow(wn.Model(), 19)}, ValueError, "at least 20 nodes to be compared; got 19"),
        ({"model": wn.uniform()}, TypeError, "model must be a wnlib.Model"),
        ({"runs": 18}, ValueError, "runs must be a whole number, at least 19; got 18"),
        ({"runs": 1e15}, ValueError, "runs"),
        ({"seed": -1}, ValueError, "seed must .* got -1"),
    ],
)
def test_bad_input_is_named(arguments, error, words):
    with pytest.raises(error, match=words):
        wn.compare(**{"net": wn.grow(wn.Model(), 50)} | arguments)

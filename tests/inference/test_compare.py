"""Testing a model against one network."""

import gc
import multiprocessing
import re
import weakref
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import numpy as np
import pytest
from scipy import stats

import wnlib as wn
from tests.support import FALSE_ALARM
from wnlib._inference import comparison


def rejections(true, tested, n, trials, **options):
    nets = (wn.grow(true, n, seed=seed, progress=False) for seed in range(trials))
    results = (wn.compare(net, tested, seed=seed, progress=False, **options) for seed, net in enumerate(nets))
    return sum(result.p_value <= 0.05 for result in results)


@pytest.mark.slow
@pytest.mark.parametrize(
    "model", [wn.Model(), wn.Model(wn.power_law(1.5)), wn.Model(wn.delta(0.1), 2, 0.5), wn.Model(alpha=1.5)]
)
def test_a_true_model_is_rejected_one_time_in_twenty_though_both_have_one_seed(model):
    with ThreadPoolExecutor(1) as pool:
        rejected = rejections(model, model, 50, 400, runs=19, executor=pool)
    assert stats.binomtest(rejected, 400, 0.05).pvalue > FALSE_ALARM
    assert stats.binomtest(rejected, 400, 0.15).pvalue < FALSE_ALARM


@pytest.mark.slow
@pytest.mark.parametrize(
    ("true", "n", "power"), [(wn.Model(alpha=0.9), 10_000, 0.85), (wn.Model(r=0.1), 3000, 0.65)]
)
def test_a_slightly_wrong_model_is_caught(true, n, power):
    """Twenty networks share each set of runs, which is most of the cost."""
    caught = []
    for seed in range(8):
        result = wn.compare(
            wn.grow(true, n, seed=seed, progress=False), wn.Model(), seed=seed, progress=False
        )
        count = lambda net: comparison._counts_above(result.weights, net)  # noqa: B023, E731
        for counts in wn.ensemble(true, n, 20, count, seed=seed, progress=False):
            caught.append(comparison.p_value_of(np.vstack([counts, result.counts[1:]])) <= 0.05)
    assert np.mean(caught) >= power


def test_no_run_is_the_network_itself_or_one_of_its_ensemble():
    result = wn.compare(wn.grow(wn.Model(), 2000, seed=1), seed=1, runs=40)
    own = wn.ensemble(wn.Model(), 2000, 41, lambda net: comparison._counts_above(result.weights, net), seed=1)
    assert len(np.unique(np.vstack([result.counts, own]), axis=0)) == 82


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
    seen, alive, count = [], [], comparison._counts_above

    def watching(edges, net):
        gc.collect(0)
        seen.append(weakref.ref(net))
        alive.append(sum(each() is not None for each in seen))
        return count(edges, net)

    monkeypatch.setattr(comparison, "_counts_above", watching)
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

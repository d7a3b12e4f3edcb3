"""Pickles of every release open whole."""

import pickle

import numpy as np
import pytest

import wnlib as wn
from tests.released import cases


def loader(version):
    return lambda name: pickle.loads((version / "pickles" / f"{name}.pickle").read_bytes())


@pytest.fixture(params=cases.VERSIONS, ids=lambda folder: folder.name)
def load(request):
    return loader(request.param)


def assert_same_network(loaded, fresh):
    assert type(loaded) is wn.Network
    assert repr(loaded) == repr(fresh)
    for name in ("sources", "targets", "link_weights", "node_weights", "degrees"):
        assert getattr(loaded, name).dtype == getattr(fresh, name).dtype
        np.testing.assert_allclose(getattr(loaded, name), getattr(fresh, name), rtol=1e-14)


@pytest.mark.parametrize("kind", cases.RHOS)
def test_a_stored_model_is_the_model_that_was_stored(load, kind):
    fresh, w = cases.model(kind), [0.7, 1.5, 3.3]
    bare = wn.Model(load(f"{kind}.rho"), fresh.m, fresh.r)
    for loaded in (load(f"{kind}.model"), load(f"{kind}.network").model, bare):
        for model in (loaded, pickle.loads(pickle.dumps(loaded))):
            assert repr(model) == repr(fresh)
            assert model == fresh
            assert model.rho.sf(w).tolist() == fresh.rho.sf(w).tolist()
            assert_same_network(cases.network(model), cases.network(fresh))


@pytest.mark.parametrize("kind", cases.RHOS)
def test_a_stored_network_is_the_network_that_was_stored(load, kind):
    loaded, fresh = load(f"{kind}.network"), cases.network(cases.model(kind))
    assert_same_network(loaded, fresh)
    assert_same_network(loaded.first(40), fresh.first(40))


def test_a_stored_measured_network_has_no_model(load):
    assert_same_network(load("measured.network"), cases.measured_network())


@pytest.mark.parametrize("version", cases.VERSIONS[1:], ids=lambda folder: folder.name)
def test_a_stored_network_keeps_its_rule_its_labels_and_its_times(version):
    for kind, fresh in cases.other_networks().items():
        loaded = loader(version)(f"{kind}.network")
        assert_same_network(loaded, fresh)
        assert loaded.model == fresh.model
        np.testing.assert_array_equal(loaded.labels, fresh.labels, strict=True)
        np.testing.assert_array_equal(loaded.times, fresh.times, strict=True)


def test_a_stored_function_is_still_its_law_and_grows_the_stored_network():
    """It was w^−1/2 below 1, and w^−7/2 above."""
    loaded = loader(cases.VERSIONS[2])("function.network")
    assert loaded.model.rho.sf([0.25, 1, 4]) == pytest.approx([7 / 12, 1 / 6, 1 / 192], rel=1e-6)
    assert_same_network(loaded, cases.network(loaded.model))

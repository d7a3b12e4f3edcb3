"""The live figure's table agrees with the package."""

import inspect

import pytest

import wnlib as wn
from wnlib.distributions import FAMILIES
from wnlib.distributions.families import Family
from wnlib.explorer import table


def test_it_lists_every_family_with_its_arguments():
    listed = {name: list(family["start"]) for name, family in table.FAMILIES.items()}
    assert listed == {name: list(inspect.signature(family).parameters) for name, family in FAMILIES.items()}


def test_a_family_that_it_lacks_reaches_the_page_as_a_table():
    rho = Family(
        "rayleigh", {}, draw=lambda rng, size: rng.rayleigh(1, size), in_scipy=("rayleigh",), scale=1
    )
    figure = wn.explore(wn.Model(rho), n=100)
    spec = figure._settings["rho"]
    assert (spec["name"], spec["label"], figure.rho) == ("custom", "rayleigh()", rho)
    assert spec["survival"] == pytest.approx(rho.sf(spec["values"]), abs=1e-6)


def test_a_link_takes_as_many_heights_as_a_drawing_may_have():
    wn.drawn([1] * table.LIMITS["heights"])
    with pytest.raises(ValueError, match="heights must"):
        wn.drawn([1] * (table.LIMITS["heights"] + 1))


@pytest.mark.parametrize("view", table.VIEWS)
def test_explore_takes_each_view_with_all_its_controls(view):
    assert f'"{view}"' in wn.explore.__doc__
    assert wn.explore(view=view, controls=table.controls_of(view))._settings["n"] == table.VIEWS[view]["n"]

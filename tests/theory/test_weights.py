import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import integrate, special, stats

import wnlib as wn
from tests.support import agrees, shares_above, sketches
from wnlib.theory import AccuracyWarning, weight_density, weight_survival
from wnlib.theory.solver.steady_state import solve_for_density

# Under its SciPy name the exponential gets no closed form, so these tests reach the solver itself.
EXPONENTIAL = stats.expon()


def rate(model):
    return 2 * (model.m + model.r) * model.rho.mean() / (model.m + 2 * model.r)


@pytest.mark.parametrize("r", [0, 0.3, 5])
def test_solver_finds_the_exponential_closed_form(r):
    model, w = wn.Model(EXPONENTIAL, r=r), np.append(0, np.geomspace(1e-8, 1e50, 300))
    base, exponent = 1 + w * (1 + 2 * r) / (2 + 2 * r), (3 + 4 * r) / (1 + 2 * r)
    for tried in (model, wn.Model(r=r)):
        assert weight_density(tried, w) == pytest.approx(base**-exponent, rel=1e-6, abs=0)
        assert weight_survival(tried, w) == pytest.approx(base ** (1 - exponent), rel=1e-6, abs=0)


@pytest.mark.parametrize(("m", "r"), [(2, 0), (3, 1.5), (10, 5)])
def test_solver_finds_the_closed_form_for_several_targets(m, r):
    model = wn.Model(m=m, r=r)
    a, w = rate(model), np.geomspace(0.3, 1000, 12)
    integrals = [
        integrate.quad(lambda x: (a + x) ** a * stats.gamma.pdf(x, m - 1), 0, min(top, 90), epsabs=0)[0]
        for top in w
    ]
    assert weight_density(model, w) == pytest.approx(a * (a + w) ** -(a + 1) * integrals, rel=1e-6, abs=0)


def test_solver_finds_the_uniform_closed_forms_and_the_values_of_a_lattice_solver():
    model, w = wn.Model(wn.uniform()), np.linspace(0.001, 1.999, 200)
    assert weight_density(model, w) == pytest.approx(wn.paper.uniform_weight_density(w), rel=1e-6)
    reference = [0.044554343, 0.018856633, 0.00096018243]
    assert weight_density(model, [2.5, 3.5, 10.5]) == pytest.approx(reference, rel=1e-6)
    assert weight_density(model, 500) == pytest.approx(
        wn.paper.tail_expansion(500, 4 / 3, 1 / 3, 1 / 4), rel=1e-6, abs=0
    )


@pytest.mark.parametrize(("m", "r"), [(1, 0), (3, 0), (2, 1.5)])
def test_solver_for_atoms_finds_the_closed_form_for_equal_weights(m, r):
    named, listed = wn.Model(wn.delta(), m, r), wn.Model(wn.discrete([1]), m, r)
    a, k = rate(named), np.arange(m, 200)
    n_k = a * np.exp(
        special.gammaln(k) + special.gammaln(m + a) - special.gammaln(m) - special.gammaln(k + a + 1)
    )
    for model in (named, listed):
        assert weight_survival(model, k - 0.5) - weight_survival(model, k) == pytest.approx(n_k, rel=1e-6)
    far = np.geomspace(200, 1e15, 40)
    assert weight_survival(listed, far) == pytest.approx(weight_survival(named, far), rel=1e-3, abs=0)


@pytest.mark.parametrize(
    "rho",
    [
        stats.beta(2, 5),
        stats.triang(0.3),
        stats.weibull_min(1.7),
        stats.Uniform(a=0.5, b=2),
        wn.gamma(0.3),
        wn.lognormal(2),
        wn.power_law(2.2),
        stats.pareto(2.5),
    ],
)
def test_solution_satisfies_the_rate_equation_by_independent_quadrature(rho):
    """In its integrated form, Λ S(w) = ∫ P(link > w − x) x n(x) dx + Λ P(link > w), where nothing cancels."""
    model = wn.Model(rho, r=0.5)
    sf = model.rho.sf
    for w in model.rho.mean() * np.array([0.4, 2.7, 31, 1000]):
        near = np.append(np.geomspace(1e-20 * w, w, 150), [*np.arange(0.5, 9, 0.5), 0.3, 0.6, 1.3])
        cuts = np.unique(np.clip([0, *near, *(w - near)], 0, w))
        nodes, weights = np.polynomial.legendre.leggauss(20)
        radii = np.diff(cuts)[:, None] / 2
        x = cuts[:-1, None] + radii * (1 + nodes)
        flux = np.sum(radii * weights * sf(w - x) * x * weight_density(model, x))
        assert weight_survival(model, w) == pytest.approx(flux / rate(model) + sf(w), rel=1e-6, abs=0)
        light = np.sum(radii * weights * weight_density(model, x))
        assert light + weight_survival(model, w) == pytest.approx(1, abs=1e-6)


@pytest.mark.parametrize(
    "model",
    [
        wn.Model(wn.uniform(1, 2), 3, 0.5),
        wn.Model(wn.gamma(0.3), 1, 2),
        wn.Model(wn.power_law(4.5), 2),
        wn.Model(wn.discrete([1, math.pi, 10], [0.6, 0.3, 0.1]), 2, 0.25),
        wn.Model(np.random.default_rng(0).lognormal(size=3000)),
        wn.Model(stats.geom(0.3), 2, 1),
        wn.Model(stats.invgauss(0.7), 4),
    ],
)
def test_theory_matches_simulation_and_a_wrong_r_does_not(model):
    w = (model.m + model.r) * model.rho.mean() * np.array([0.53, 1.07, 2.1, 8.3])
    runs = [shares_above(wn.grow(model, 100_000, seed=seed).node_weights, w) for seed in range(16)]
    assert agrees(runs, weight_survival(model, w))
    assert not agrees(runs, weight_survival(wn.Model(model.rho, model.m, 1.2 * model.r + 0.1), w))


def test_with_an_infinite_mean_nodes_stay_as_they_were_born():
    w = np.geomspace(0.2, 1e9, 30)
    assert weight_density(wn.Model(wn.power_law(2), r=1), w) == pytest.approx((1 + w) ** -2, rel=1e-9, abs=0)
    # A sum of m Lévy variables is m² times one of them.
    assert weight_density(wn.Model(stats.levy(), m=3), w) == pytest.approx(
        stats.levy.pdf(w, scale=9), rel=1e-6, abs=0
    )


@pytest.mark.parametrize("unit", [1e-9, 1e12])
def test_the_unit_of_weight_does_not_matter(unit):
    w = np.geomspace(0.1, 1e5, 20)
    plain, scaled = (wn.Model(wn.gamma(2, mean), 2, 0.5) for mean in (1, unit))
    assert unit * weight_density(scaled, unit * w) == pytest.approx(weight_density(plain, w), rel=1e-6, abs=0)
    plain, scaled = (wn.Model(wn.discrete([mean, 3 * mean])) for mean in (1, unit))
    assert weight_survival(scaled, unit * w) == pytest.approx(weight_survival(plain, w), rel=1e-3, abs=0)


@given(st.lists(st.floats(allow_nan=False), min_size=6, max_size=6))
def test_any_shape_and_order_gives_the_same_values(points):
    model = wn.Model(wn.gamma(2), 2)
    for function in (weight_density, weight_survival):
        values = function(model, np.reshape(points, (2, 3)))
        assert values.shape == (2, 3)
        assert values.ravel() == pytest.approx([function(model, point) for point in points], rel=1e-12)
    assert np.all(np.diff(weight_survival(model, sorted(points))) <= 1e-12)


@pytest.mark.parametrize("rho", [wn.uniform(1e-20, 3e-20), wn.power_law(2.5, 1e20)])
def test_the_solver_stops_early_for_light_weights_and_gives_them_the_same_values(rho):
    model, light = wn.Model(rho, 2, 1), rho.ppf(0.5) * np.geomspace(0.1, 1e10, 40)
    with_heavy = np.append(light, 1e20 * light[-1])
    for function in (weight_density, weight_survival):
        assert np.array_equal(function(model, light), function(model, with_heavy)[:-1])
    short, long = (solve_for_density(model, w).panels.edges.size for w in (light, with_heavy))
    assert short < long - 90  # a panel spans an octave at most


def test_outside_the_support():
    model = wn.Model(wn.uniform(1, 2), m=2)
    assert weight_density(model, [-1, 0, 1.9, np.inf]).tolist() == [0, 0, 0, 0]
    assert weight_survival(model, [-1, 0, 1.9, np.inf]) == pytest.approx([1, 1, 1, 0], abs=1e-12)
    assert isinstance(weight_density(model, 3), float)
    assert weight_density(model, []).shape == (0,)


@settings(max_examples=12)
@given(sketches, st.integers(1, 4), st.sampled_from([0, 0.5, 3]))
def test_whatever_is_drawn_the_tail_has_the_exponent_of_m_and_r_and_the_predicted_amplitude(heights, m, r):
    model, w = wn.Model(wn.drawn(heights), m, r), np.array([1e8, 1e12])
    gamma, amplitude = (3 * m + 4 * r) / (m + 2 * r), wn.theory.tail(model).amplitude
    assert (gamma - 1) * w ** (gamma - 1) * weight_survival(model, w) == pytest.approx(amplitude, rel=1e-4)


@pytest.mark.parametrize("width", [1e-3, 1e-6])
def test_the_finest_needle_is_followed_through_its_first_hundred_ripples(width):
    """Between them it is equal weights, but for terms in its variance."""
    k = np.array([5, 20, 100])
    found = weight_survival(wn.Model(wn.uniform(1, 1 + width)), k + 0.5)
    assert found == pytest.approx(2 / ((k + 1) * (k + 2)), rel=1e-6)


@pytest.mark.slow
def test_a_needle_has_its_tail_though_its_ripples_outlast_the_solver():
    model = wn.Model(wn.drawn([0] * 32 + [1]))
    amplitude = 4 * ((95 / 96) ** 2 + 1 / 18 / 32**2)
    assert weight_survival(model, 1e9) == pytest.approx(amplitude / 2e18, rel=1e-4, abs=0)
    assert weight_survival(model, 20.3) == pytest.approx(2 / (21 * 22), rel=1e-3)  # over 20 equal links
    with pytest.warns(AccuracyWarning, match="w = 1000000000"):
        assert weight_density(model, 1e9) == pytest.approx(amplitude / 1e27, rel=1e-3, abs=0)


@pytest.mark.parametrize(
    ("function", "model", "good", "poor"),
    [
        (weight_density, wn.Model(stats.beta(2, 0.5)), 0.9, 1 - 1e-13),
        (weight_density, wn.Model(wn.lognormal(4), m=2), 1e-6, 1e-14),
        (weight_survival, wn.Model(wn.lognormal(6)), 1e30, 1e70),
        (weight_survival, wn.Model(wn.discrete([1, 1e9], [0.999, 0.001]), m=2), 1e5, 1e9 + 100),
    ],
    ids=["on panels, beside a singularity", "continued towards 0", "continued outwards", "on a lattice"],
)
def test_each_estimate_of_the_error_can_give_a_warning(function, model, good, poor):
    assert function(model, good) > 0  # any warning here fails the test
    with pytest.warns(AccuracyWarning, match="at 1 of 2 points"):
        function(model, [good, poor])


def test_a_rho_that_does_not_integrate_to_one_comes_with_a_warning():
    class Leaky(stats.rv_continuous):
        def _pdf(self, x):
            return 0.999 * np.exp(-x)

        def _cdf(self, x):
            return -np.expm1(-x)

    with pytest.warns(AccuracyWarning, match="integrates to 0.999"):
        weight_density(wn.Model(Leaky(a=0)()), 1)


@pytest.mark.parametrize(
    ("model", "w", "error", "message"),
    [
        (wn.Model(wn.delta()), 1, ValueError, "atoms.*theory.weight_survival"),
        (wn.Model(), [1, math.nan], ValueError, "w must not be NaN; got nan at index 1"),
        (wn.Model(), "1", TypeError, "w must hold real numbers; got '1'"),
        (wn.Model(m=5000), 1, ValueError, "m must be at most 1000 .* got 5000"),
        (wn.uniform(), 1, TypeError, "model must be a wnlib.Model"),
    ],
)
def test_bad_input_is_named(model, w, error, message):
    with pytest.raises(error, match=message):
        weight_density(model, w)

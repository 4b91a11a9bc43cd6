from dataclasses import replace

import numba
import numpy as np
import pandas as pd
import pytest
from scipy import special

from harpseal.models.tinker_2023.science.histories import histories
from harpseal.models.tinker_2023.science.kernel import maths
from harpseal.models.tinker_2023.science.kernel.density import density_of
from harpseal.models.tinker_2023.science.parameters import PRIORS, STRUCTURES, Structure
from harpseal.models.tinker_2023.science.posterior import posterior_of
from harpseal.models.tinker_2023.science.tuning import hint_at_pup_hazards, mode
from tests.models.tinker_2023 import plain
from tests.models.tinker_2023.inputs import SHIPPED, observed

SURVEYS = SHIPPED["pup_surveys"]
CASES = {
    "default": {},
    "revised": {"structure": "revised"},
    "older samples, ending early": {"first_age": 8, "last_year": 2003},
    "two surveys in a year": {
        "first_age": 5,
        "young_sampled": 0.6,
        "pup_surveys": pd.concat([SURVEYS, SURVEYS.tail(1).assign(pups=900_000, se=50_000)]),
    },
}


@pytest.fixture(scope="module", params=CASES)
def case(request):
    """Observations, their density as it is tuned for sampling, and points around its mode."""
    seen = observed(**CASES[request.param])
    density = density_of(seen)
    centre = hint_at_pup_hazards(seen, density, mode(seen, density))
    points = centre + np.random.default_rng(1).normal(0, 0.04, (4, density.size))
    # Here density dependence is so strong that the bounds of phi set those of theta.
    points[-1, [list(PRIORS).index(name) for name in ("a1", "phi_f", "phi_s")]] += 0.6
    return seen, density, points


def differences(function, point, step=1e-5):
    steps = step * np.eye(len(point))
    return np.array([function(point + h) - function(point - h) for h in steps]) / (2 * step)


def named(values, seen):
    estimated = STRUCTURES[seen.structure].estimated
    effects = np.split(values[len(estimated) : -1], 4)
    names = [*estimated, "e_f", "e_s", "g_pup", "g_older"]
    return dict(zip(names, [*values[: len(estimated)], *effects], strict=True))


@pytest.mark.slow
def test_the_gradient_matches_differences(case):
    seen, density, points = case
    on_the_bound = points[0].copy()
    if "rho_s" in (estimated := STRUCTURES[seen.structure].estimated):
        on_the_bound[estimated.index("rho_s")] = 2.5
        assert density.parameters(on_the_bound)[estimated.index("rho_s")] == 0.95
    for point in [*points, on_the_bound]:
        expected = differences(lambda x: density(x)[0], point)
        np.testing.assert_allclose(density(point)[1], expected, rtol=1e-5, atol=1e-3)


@pytest.mark.slow
def test_the_density_is_the_plain_one_times_the_jacobian_of_its_coordinates(case):
    seen, density, points = case
    gaps = []
    for point in points:
        jacobian = differences(lambda x: density.parameters(x)[:-1], point)
        expected = plain.log_density(named(density.parameters(point), seen), seen)
        gaps.append(density(point)[0] - expected - np.linalg.slogdet(jacobian)[1])
    assert np.ptp([density(point)[0] for point in points]) > 10
    assert np.ptp(gaps) < 1e-4  # the kernel leaves out a constant


def test_the_kernel_the_histories_and_the_plain_model_give_one_herd(case):
    seen, density, points = case
    values = density.parameters(points[0])
    older, pups, killed, pregnancy = plain.history(named(values, seen), seen)
    past = histories(posterior_of(values[None, :-1], seen))
    assert values[-1] == pytest.approx(older[-1].sum() + pups[-1], rel=1e-8)
    np.testing.assert_allclose(past.numbers[0], np.column_stack([pups, older]), rtol=1e-10)
    np.testing.assert_allclose(past.killed[0], killed, rtol=1e-10)
    np.testing.assert_allclose(past.pregnancy[0], pregnancy[:, 3:8], rtol=1e-10)


def test_a_structure_may_fix_any_number_of_parameters(monkeypatch):
    """An odd number leaves the whitening's last row without a partner."""
    monkeypatch.setitem(
        STRUCTURES, "fixed tau", Structure({"tau": 80.0, "rho_f": 0.0, "rho_s": 0.5})
    )
    seen = replace(observed(), structure="fixed tau")
    density = density_of(seen)
    centre = mode(seen, density)
    assert density.size % 2
    assert "tau" not in posterior_of(density.parameters(centre)[None, :-1], seen).estimated
    axes = np.tril(np.random.default_rng(2).normal(0, 0.002, (density.size, density.size)))
    gradient = density.whitened(centre, axes)(np.zeros(density.size))[1]
    np.testing.assert_allclose(gradient, axes.T @ density(centre)[1], atol=1e-3)
    expected = differences(lambda x: density(x)[0], centre)
    np.testing.assert_allclose(density(centre)[1], expected, rtol=1e-5, atol=1e-3)


def test_whitening_is_only_a_change_of_axes(case):
    _seen, density, points = case
    generator = np.random.default_rng(2)
    axes = np.tril(generator.normal(0, 0.002, (density.size, density.size)))
    point = generator.normal(size=density.size)
    whitened, same = density.whitened(points[0], axes), points[0] + axes @ point
    value, gradient = density(same)
    assert whitened(point)[0] == pytest.approx(value, abs=1e-3)
    np.testing.assert_allclose(whitened(point)[1], axes.T @ gradient, atol=1e-3)
    np.testing.assert_allclose(whitened.parameters(point), density.parameters(same), 1e-5, 1e-6)


@pytest.mark.parametrize(
    ("name", "coordinate"), [("b1", -30), ("mu_older", -0.1), ("psi_gulf", -9), ("a2", np.nan)]
)
def test_a_point_beyond_a_priors_bounds_has_no_density(case, name, coordinate):
    seen, density, points = case
    estimated, point = STRUCTURES[seen.structure].estimated, points[0].copy()
    if name not in estimated:
        name, coordinate = "sigma_s", 9  # with its correlation, a marginal SD of over 10
    point[estimated.index(name)] = coordinate
    assert not np.isfinite(density(point)[0])


def test_the_quick_functions_are_as_good_as_they_say():
    @numba.njit
    def quick(x, count):
        return maths.exp(x), maths.log(count + abs(x)), *maths.log_rising(abs(x), count)

    generator = np.random.default_rng(3)
    x = generator.choice([-1, 1], 2000) * 10 ** generator.uniform(-6, 2.8, 2000)
    counts = generator.integers(0, 400, 2000) * generator.integers(0, 2, 2000)
    exp, log, rising, slope = np.transpose([quick(*pair) for pair in zip(x, counts, strict=True)])
    low, high = abs(x), abs(x) + counts
    np.testing.assert_allclose(exp, np.exp(x), rtol=1e-11)
    np.testing.assert_allclose(log, np.log(high), rtol=0, atol=1e-13)
    np.testing.assert_allclose(rising, special.gammaln(high) - special.gammaln(low), 0, 1e-9)
    np.testing.assert_allclose(slope, special.digamma(high) - special.digamma(low), 1e-9, 1e-8)


@pytest.mark.parametrize("name", PRIORS)
def test_a_priors_density_and_quantiles_agree_within_its_bounds(name):
    prior = PRIORS[name]
    values = prior.quantiles(np.linspace(0.1, 0.9, 400))
    assert prior.low < values[0] < values[-1] < prior.high
    assert np.trapezoid(prior.density(values), values) == pytest.approx(0.8, abs=1e-3)
    assert np.ptp(np.log(prior.density(values)) - plain.PRIORS[name].logpdf(values)) < 1e-9
    assert prior.density(np.array([prior.low - 1])) == 0

"""Against DFO's own program, and against an independent prototype of the same equations.

Each tolerance was set with its reference value, before this code was written.
"""

import numpy as np
import pytest

from benchmarks.tinker_inputs import as_published, one_history
from harpseal.core import cache
from harpseal.inputs.tables import scenario_tables
from harpseal.models import population
from harpseal.models.tinker_2023.science import sampling
from harpseal.models.tinker_2023.science.chains import import_nutpie
from harpseal.models.tinker_2023.science.constants import EFFECTS
from harpseal.models.tinker_2023.science.histories import histories
from harpseal.models.tinker_2023.science.parameters import PRIORS
from harpseal.models.tinker_2023.science.posterior import posterior_of
from harpseal.scenario.scenario import build_scenario
from tests.models.tinker_2023 import plain
from tests.models.tinker_2023.inputs import stored, totals

pytestmark = pytest.mark.slow

DFO_TOTALS = {1970: 1.55, 1990: 4.62, 1997: 6.73, 2008: 5.50, 2019: 5.44}
DFO_CONSTANTS = {  # mean and SD
    "a2": (0.0080, 0.0010),
    "b2": (0.300, 0.013),
    "first_herd": (2.22, 0.13),
    "d_f": (0.34, 0.15),
    "d_s": (0.80, 0.30),
    "psi": (1.45, 0.73),
    "sigma_f": (0.525, 0.068),
    "sigma_s": (0.95, 0.19),
    "sigma_h": (0.74, 0.04),
    "tau": (129, 11),
}
# By first age: the means of 1998, 2019 and 2024 and the last's 95% range; the yearly change since
# 2019; the chance of being below 4.83 million in 2024.
PROTOTYPE = {
    4: ((6.58, 4.98, 4.31, 3.30, 5.37), -0.029, 0.83),
    5: ((6.66, 4.42, 3.74, 2.76, 4.82), -0.034, 0.98),
    8: ((6.77, 4.01, 3.27, 2.48, 4.14), -0.041, 1.00),
}


def test_dfos_files_give_the_inputs_of_dfos_program(outside_data):
    seen, inputs = as_published(outside_data), one_history(outside_data)["inputs"]
    np.testing.assert_allclose(seen.ice.T, [inputs["ice_gulf"], inputs["ice_front"]], atol=1e-7)
    np.testing.assert_allclose(seen.climate, inputs["climate"], atol=1e-7)


def test_one_draw_gives_the_history_of_dfos_program(outside_data):
    seen, given = as_published(outside_data), one_history(outside_data)
    parameters, expected = given["parameters"], given["expected"]
    values = np.hstack([parameters[name] for name in (*PRIORS, *EFFECTS)])
    past = histories(posterior_of(values[None], seen))
    found = {
        "older": [*past.numbers[0, :, 1:].sum(axis=1), past.survivors.sum()],
        "pups": past.numbers[0, :, 0],
        "pups_killed": past.killed[0, :, 0],
        "older_killed": past.killed[0, :, 1],
        "adult_pregnancy": past.pregnancy[0, :, -1],
    }
    for name, series in expected.items():
        np.testing.assert_allclose(found[name], series, rtol=1e-7, err_msg=name)
    _older, pups, _killed, _pregnancy = plain.history(parameters, seen)
    np.testing.assert_allclose(pups, expected["pups"], rtol=1e-7)


def test_the_posterior_to_2019_is_that_of_dfos_program(outside_data):
    posterior = sampling.sample(as_published(outside_data), 4000, seed=1)
    herd = totals(posterior)
    assert posterior.sampler.converged
    assert herd[list(DFO_TOTALS)].mean().to_dict() == pytest.approx(DFO_TOTALS, rel=0.03)
    assert list(herd[2019].quantile([0.025, 0.975])) == pytest.approx([4.52, 6.47], rel=0.05)
    for name, (mean, sd) in DFO_CONSTANTS.items():
        assert posterior.parameters[name].mean() == pytest.approx(mean, abs=0.4 * sd), name


def assert_is_the_prototypes(posterior):
    expected, change, below = PROTOTYPE[posterior.first_age]
    herd, run = totals(posterior), posterior.sampler
    found = [*herd[[1998, 2019, 2024]].mean(), *herd[2024].quantile([0.025, 0.975])]
    assert found == pytest.approx(expected, rel=0.04)
    assert ((herd[2024] / herd[2019]) ** 0.2 - 1).mean() == pytest.approx(change, abs=0.01)
    assert (herd[2024] < 4.83).mean() == pytest.approx(below, abs=0.06)
    assert run.max_r_hat <= 1.02 and run.divergent_share < 0.01 and run.total_ess >= 800


@pytest.mark.parametrize("first_age", PROTOTYPE)
def test_each_stored_fit_is_the_prototypes(first_age):
    assert stored(first_age).first_age == first_age
    assert_is_the_prototypes(stored(first_age))


@pytest.fixture(scope="module")
def live(dfo_model_files):
    """What --data gives on the six files, with a seed that the stored fits did not use."""
    scenario = build_scenario({"assessment": "tinker-2023", "seed": stored().seed + 1})
    return scenario, scenario_tables(scenario, dfo_model_files)


@pytest.fixture(scope="module")
def fresh(live):
    fit = population.fit(*live)
    assert not fit.stored
    return fit.drawn.posterior


def test_the_default_sampled_afresh_is_the_prototypes(fresh):
    assert_is_the_prototypes(fresh)


def test_the_default_sampled_afresh_is_the_stored_fit_within_monte_carlo_error(fresh):
    import_nutpie()  # which imports ArviZ without its announcement
    import arviz

    def summaries(posterior):
        columns = [*posterior.parameters.values(), *posterior.yearly.values(), totals(posterior)]
        each = np.column_stack(columns).T.reshape(-1, posterior.chains, posterior.draws // 4)
        squares = (each - each.mean(axis=(1, 2), keepdims=True)) ** 2
        both = np.concatenate([each, squares])
        return both.mean(axis=(1, 2)), np.hstack([arviz.mcse(values) for values in both])

    (new, new_error), (old, old_error) = summaries(fresh), summaries(stored())
    gaps = (new - old) / np.hypot(new_error, old_error)
    # The means and variances of some 400 quantities: 4.5 errors is passed once in 200 seeds.
    assert 0 < np.abs(gaps).max() < 4.5
    assert (fresh.digests, fresh.cautions) == (stored().digests, stored().cautions)


def test_a_run_is_read_back_from_the_disk_and_not_made_again(live, fresh, monkeypatch):
    monkeypatch.delattr(sampling, "sample")
    cache.forget_memory()
    again = population.fit(*live).drawn.posterior
    assert again is not fresh
    assert (again.sampler, again.table_fits) == (fresh.sampler, fresh.table_fits)
    np.testing.assert_array_equal(totals(again), totals(fresh))

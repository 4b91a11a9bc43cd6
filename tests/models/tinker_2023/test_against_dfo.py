"""Against DFO's own program, and against reference values from a separate implementation.

Each tolerance was set with its reference value, before this code was written.
"""

import numpy as np
import pytest

from benchmarks.tinker_inputs import as_published, one_history
from harpseal import api
from harpseal.core import cache
from harpseal.inputs.tables import scenario_tables
from harpseal.models import population
from harpseal.models.tinker_2023.science import sampling
from harpseal.models.tinker_2023.science.chains import import_nutpie
from harpseal.models.tinker_2023.science.constants import EFFECTS
from harpseal.models.tinker_2023.science.histories import histories
from harpseal.models.tinker_2023.science.parameters import STRUCTURES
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


def test_dfos_files_give_the_inputs_of_dfos_program(outside_data):
    seen, inputs = as_published(outside_data), one_history(outside_data)["inputs"]
    np.testing.assert_allclose(seen.ice.T, [inputs["ice_gulf"], inputs["ice_front"]], atol=1e-7)
    np.testing.assert_allclose(seen.climate, inputs["climate"], atol=1e-7)


def test_one_draw_gives_the_history_of_dfos_program(outside_data):
    seen, given = as_published(outside_data), one_history(outside_data)
    parameters, expected = given["parameters"], given["expected"]
    values = np.hstack([parameters[name] for name in (*STRUCTURES["dfo"].estimated, *EFFECTS)])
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


def test_on_the_climate_index_to_2023_the_fit_and_its_future_are_the_reference_ones(
    dfo_model_files,
):
    files = [*dfo_model_files[:-1], dfo_model_files[-1].with_name("NL_climate_index.csv")]
    live = {"assessment": "tinker-2023", "data": files}
    fit = api.fit(**live)
    herd = dict(zip(fit["years"], np.array(fit["total"]) / 1e6, strict=True))
    futures = [api.project(**live, catch=catch) for catch in (0, 100_000, 200_000)]
    now = [futures[0]["total"][0][end] / 1e6 for end in ("p2_5", "p97_5")]
    found = [herd[1998], herd[2019], herd[2024], *now]
    assert found == pytest.approx((6.58, 4.98, 4.31, 3.30, 5.37), rel=0.04)
    assert (herd[2024] / herd[2019]) ** 0.2 - 1 == pytest.approx(-0.029, abs=0.01)
    assert fit["parameters"]["carrying_capacity"]["estimate"] == pytest.approx(6.9e6, rel=0.04)
    assert futures[1]["total"][-1]["median"] == pytest.approx(5.2e6, rel=0.04)
    chances = [each["probability_above"]["n70"] for each in futures]
    assert chances == pytest.approx((0.90, 0.68, 0.39), abs=0.06)
    for years, expected in ((15, 55_000), (30, 129_000)):
        advice = api.advice(**live, years=years)
        assert advice["safe_catch"] == pytest.approx(expected, abs=25_000)
    assert advice["strategy"]["zone"] == "cautious"
    assert advice["strategy"]["generation_years"] == pytest.approx(19, abs=0.5)


@pytest.fixture(scope="module")
def live(dfo_model_files):
    """What --data gives on the six files, with a seed that the stored fits did not use."""
    scenario = build_scenario({"assessment": "tinker-2023", "seed": stored().seed + 1})
    return scenario, scenario_tables(scenario, dfo_model_files)


@pytest.fixture(scope="module")
def fresh(live):
    fit = population.fit(*live)
    assert not fit.stored
    return fit.posterior


def test_the_default_sampled_afresh_is_the_stored_fit_within_monte_carlo_error(fresh):
    import_nutpie()  # which imports ArviZ without its announcement
    import arviz

    def summaries(posterior):
        columns = [
            *(posterior.parameters[name] for name in posterior.estimated),
            *(posterior.yearly[name] for name in EFFECTS),
            totals(posterior),
        ]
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
    again = population.fit(*live).posterior
    assert again is not fresh
    assert (again.sampler, again.table_fits) == (fresh.sampler, fresh.table_fits)
    np.testing.assert_array_equal(totals(again), totals(fresh))

from dataclasses import replace

import numpy as np
import pytest
from threadpoolctl import threadpool_limits

from harpseal.catch import advice, reference
from harpseal.core import disk
from harpseal.core.cache import caching, forget_memory
from harpseal.errors import FitError
from harpseal.inputs.tables import scenario_tables
from harpseal.models import population
from harpseal.models.science.projection import project
from harpseal.models.science.stock import Parameter
from harpseal.scenario.scenario import build_scenario
from harpseal.validation.dfo import SECOND_OPINION

TODAY = build_scenario({"assessment": "current", "draws": 200})
TABLES = scenario_tables(TODAY)


@pytest.mark.slow
def test_the_fit_and_its_draws_survive_the_cache():
    fit, draws = population.fit(TODAY, TABLES), population.draws(TODAY, TABLES)
    kept_fit, kept_draws = disk.decode(disk.encode((fit, draws)))
    assert kept_fit.misfit == fit.misfit
    assert kept_fit.comparisons["age_samples"].equals(fit.comparisons["age_samples"])
    np.testing.assert_array_equal(kept_draws.pup_survival, draws.pup_survival)


@pytest.mark.slow
def test_the_number_of_cores_changes_no_digit():
    def totals(threads):
        forget_memory()
        with threadpool_limits(threads), caching(use_disk=False):
            return population.draws(TODAY.changed(draws=20), TABLES).abundance

    np.testing.assert_array_equal(totals(1), totals(2))


@pytest.mark.slow
def test_another_future_needs_no_refit():
    recent = population.draws(TODAY, TABLES)
    worse = population.draws(TODAY.changed(future="worse"), TABLES)
    assert worse.numbers is recent.numbers
    assert (worse.rates.births_per_seal[:, :, 10] < recent.rates.births_per_seal[:, :, 10]).all()


@pytest.mark.parametrize("future", ["recent", "long-term", "worse"])
def test_the_replacement_harvest_leaves_about_half_the_draws_lower(future):
    scenario = TODAY.changed(future=future)
    catch = advice.level_herd_catch(scenario, TABLES).catch or 0.0
    stock = population.draws(scenario, TABLES)
    total = project(stock, catch, stock.hunt.usual_pup_share, scenario.years).abundance
    assert np.mean(total[:, -1] < total[:, 0]) == pytest.approx(0.5, abs=0.12)


def test_settings_reach_the_model():
    usual = population.fit(TODAY, TABLES).stock
    changed = TODAY.changed(mortality=0.02, pup_mortality_ratio=2, northern_lost=0.2)
    stock = population.fit(changed, TABLES).stock
    assert stock.rates.hazard_after_hunt[0, 0] == pytest.approx(0.04)
    assert (stock.removals < usual.removals).all()


def test_each_reference_size():
    fit = population.fit(TODAY, TABLES)
    sizes = {
        "largest": fit.stock.abundance.max(),
        "capacity": fit.parameters["carrying_capacity"].estimate,
        "dfo": 6.9e6,
    }
    for choice, size in sizes.items():
        levels = reference.levels(TODAY.changed(reference=choice), TABLES)
        assert (levels["n70"], levels["n30"]) == pytest.approx((0.7 * size, 0.3 * size))


def test_other_assessments_keep_the_largest_total():
    old = build_scenario({"assessment": "shelton-1995", "reference": "dfo"})
    tables = scenario_tables(old)
    assert (
        reference.reference_size(old, tables) == population.fit(old, tables).stock.abundance.max()
    )


def test_a_capacity_of_none_is_no_reference(monkeypatch):
    doomed = replace(
        population.fit(TODAY, TABLES), parameters={"carrying_capacity": Parameter(0, 0)}
    )
    monkeypatch.setattr(reference, "converged_fit", lambda *_: doomed)
    with pytest.raises(FitError, match="no carrying capacity"):
        reference.levels(TODAY.changed(reference="capacity"), TABLES)


def test_every_difference_from_dfo_has_its_reason():
    checks = SECOND_OPINION.compute(1)
    assert [check.published for check in checks] == [7.5e6, 5.6e6, 4.4e6, -0.047, 6.9e6]
    assert checks[2].computed == population.fit(TODAY, TABLES).stock.abundance[0, -1]
    assert [bool(check.reason) for check in checks] == [not check.agrees for check in checks]

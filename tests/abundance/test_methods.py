"""The ways of drawing a herd, against Warren et al. 1997 and a separate implementation."""

import numpy as np
import pytest

from benchmarks.coverage import coverage
from harpseal import api
from harpseal.abundance import methods
from harpseal.errors import InputError
from harpseal.inputs.fallback import as_in_1995, with_constant_mortality
from harpseal.inputs.tables import scenario_tables
from harpseal.models import population
from harpseal.models.notes import method_notes
from harpseal.models.science.constant_mortality.ridge import skewness
from harpseal.scenario.scenario import build_scenario
from tests.own_tables import with_own

SHORT_CUTS = ("asymptotic", "asymptotic-scaled", "parametric", "parametric-fitted")


@pytest.fixture(scope="module")
def drawn():
    return methods.every_method(*as_in_1995(draws=5000))


@pytest.mark.parametrize(
    ("method", "sds"),
    [
        ("surveys", {"m": 0.0061, "s": 0.163, "total": 331_000}),
        ("refit", {"m": 0.0072, "s": 0.189, "total": 344_000}),
        ("asymptotic-scaled", {"m": 0.00310, "s": 0.0817}),
        ("asymptotic", {"m": 0.00603, "s": 0.159}),
    ],
)
def test_the_spreads_are_those_of_an_independent_run(drawn, method, sds):
    assert drawn[method].failed == 0
    assert {name: drawn[method].summary(name)["sd"] for name in sds} == pytest.approx(sds, rel=0.08)


def test_the_short_cuts_are_lopsided_and_refitting_is_not(drawn):
    skew = {key: skewness(found.values["total"]) for key, found in drawn.items()}
    assert skew["asymptotic-scaled"] < -1 < 1 < skew["parametric"]
    assert abs(skew["refit"]) < 0.25
    printed = drawn["parametric"].summary("total")
    assert printed["sd"] / printed["mean"] == pytest.approx(0.12, abs=0.015)


def test_a_ridge_fitted_to_refits_gives_nearly_their_range(drawn):
    fitted, refitted = (drawn[key].summary("total") for key in ("parametric-fitted", "surveys"))
    for end in ("p2_5", "median", "p97_5"):
        assert fitted[end] == pytest.approx(refitted[end], rel=0.05)


def test_the_residual_mean_square_is_what_halves_the_errors(drawn):
    scaling = methods.scaling(*as_in_1995())
    assert (scaling.degrees_of_freedom, round(scaling.mean_square, 3)) == (4, 0.264)
    scaled, plain = (drawn[key].summary("m")["sd"] for key in ("asymptotic-scaled", "asymptotic"))
    assert scaled / plain == pytest.approx(0.264**0.5, rel=0.001)
    assert np.median(drawn["asymptotic"].off_ridge) < -0.002
    assert abs(np.median(drawn["surveys"].off_ridge)) < 0.001


@pytest.mark.slow
def test_the_refit_range_holds_a_known_truth_as_often_as_it_claims():
    for share in coverage(["refit"], replicates=400, draws=300)["refit"].values():
        assert 0.92 <= share <= 0.98


def test_herds_that_die_out_are_kept_counted_and_shown(drawn):
    scenario, tables = as_in_1995(draws=5000, method="asymptotic")
    stock = population.draws(scenario, tables)
    dead = int((stock.abundance[:, -1] == 0).sum())
    assert stock.draws == 5000 and dead > 0 and stock.numbers.min() == 0
    assert np.array_equal(stock.abundance[:, -1], drawn["asymptotic"].values["total"])
    result = api.uncertainty(assessment="shelton-1995", draws=5000, method="asymptotic")
    assert result["died_out"] == dead
    assert any(f"In {dead} of 5,000" in warning for warning in result["warnings"])


@pytest.mark.parametrize("method", SHORT_CUTS)
def test_a_short_cut_says_that_the_data_to_redraw_have_no_effect(method):
    plain, tables = as_in_1995(draws=50, method=method)
    varied = plain.changed(vary_data=["pregnancy"])
    first, second = (population.draws(scenario, tables) for scenario in (plain, varied))
    assert np.array_equal(first.numbers, second.numbers)
    assert any("no effect" in note.text for note in method_notes(varied, second))
    assert not any("no effect" in note.text for note in method_notes(plain, first))


@pytest.mark.parametrize(
    "change",
    [
        {"pup_mortality_ratio": 1.1},
        {"mortality": 0.107},
        {"pregnancy_method": "smoothed"},
        {"assessment": "leaper-2006"},
    ],
)
@pytest.mark.slow
def test_the_printed_coefficients_are_refused_for_other_settings(change):
    scenario, tables = as_in_1995(draws=50, **change)
    with pytest.raises(InputError, match="parametric-fitted"):
        population.draws(scenario.changed(method="parametric"), tables)
    assert set(methods.METHODS) - set(methods.every_method(scenario, tables)) == {"parametric"}


def test_the_printed_coefficients_follow_a_tables_content_not_its_owner():
    scenario, tables = as_in_1995(draws=50, method="parametric")
    surveys = tables["pup_surveys"]
    assert population.draws(scenario, with_own(tables, pup_surveys=surveys)).draws == 50
    with pytest.raises(InputError, match="printed coefficients"):
        population.draws(scenario, with_own(tables, pup_surveys=surveys.assign(se=surveys.se * 2)))


@pytest.mark.parametrize("method", ["asymptotic", "asymptotic-scaled", "parametric-fitted"])
def test_a_fixed_mortality_stays_fixed(method):
    stock = population.draws(*as_in_1995(draws=50, method=method, mortality=0.1))
    assert stock.parameters["m"] == pytest.approx(0.1)
    assert 0 < stock.abundance[:, -1].std() < 300_000


def test_scaling_needs_a_spare_survey():
    scenario, tables = as_in_1995(method="asymptotic-scaled")
    with pytest.raises(InputError, match="more pup surveys"):
        population.draws(scenario, with_own(tables, pup_surveys=tables["pup_surveys"].iloc[[0, 5]]))


def test_no_refit_of_the_2006_herd_stalls_on_a_dead_one():
    assert population.draws(*as_in_1995(assessment="leaper-2006", draws=1000)).failed == 0


def test_another_kind_of_model_borrows_the_1995_assessment_and_leaves_its_own_choices():
    scenario = build_scenario({"assessment": "current", "mortality": 0.02, "seed": 7})
    borrowed = with_constant_mortality(scenario, scenario_tables(scenario))
    assert borrowed == as_in_1995(seed=7, draws=scenario.draws)


def test_too_many_draws_are_refused_before_any_is_made():
    with pytest.raises(InputError, match="100000"):
        api.uncertainty(assessment="shelton-1995", draws=100_001)

import json

import numpy as np
import pytest

from harpseal.catch.catch_error import effects
from harpseal.cli.main import main
from harpseal.models import population
from harpseal.models.notes import stock_notes
from harpseal.models.science.projection import project
from harpseal.models.science.removals import CatchError
from harpseal.trials.closed_loop import rule_trial
from tests.models.constant_mortality.posing import posed

ONLY_BIAS = {"vary_catches": True, "catch_cv": 0, "catch_bias_cv": 0.2}


def test_the_factors_have_a_mean_of_one_and_the_cvs_asked_for():
    factors = CatchError(yearly_cv=0.3, bias_cv=0.1).factors(20_000, 3, seed=1)
    assert [factors.yearly.mean(), factors.lasting.mean()] == pytest.approx([1, 1], abs=0.005)
    assert [factors.yearly.std(), factors.lasting.std()] == pytest.approx([0.3, 0.1], rel=0.02)


@pytest.mark.parametrize("assessment", ["shelton-1995", "leaper-2006", "current"])
def test_with_errors_of_zero_every_draw_is_as_it_was(assessment):
    usual = {"assessment": assessment, "draws": 5}
    varied = population.draws(*posed(**usual, vary_catches=True, catch_cv=0, catch_bias_cv=0))
    assert np.array_equal(varied.numbers, population.draws(*posed(**usual)).numbers)


def test_a_biased_draw_is_the_fit_to_a_table_of_catches_with_that_bias():
    scenario, tables = posed(draws=3, vary_data=(), **ONLY_BIAS)
    stock, catches = population.draws(scenario, tables), tables["catch_at_age"].set_index("year")
    for draw, bias in enumerate(stock.rates.catch_bias):
        refit = population.estimate(*posed({"catch_at_age": (catches * bias).reset_index()}))
        assert stock.numbers[draw] == pytest.approx(refit.numbers[0], rel=1e-4)
        assert project(stock, 200_000, 0.5, 10).abundance[draw] == pytest.approx(
            project(refit, 200_000 * bias, 0.5, 10).abundance[0], rel=1e-4
        )


def test_a_biased_draw_of_todays_herd_loses_the_seals_that_its_bias_implies():
    stock = population.draws(*posed(assessment="current", draws=5, **ONLY_BIAS))
    year, bias = int(np.argmax(stock.removals[:, 1])), stock.rates.catch_bias
    older = stock.abundance[:, year] - stock.pups[:, year]
    survival = stock.numbers[:, year + 1, 6] / stock.numbers[:, year, 5]
    hunted = 1 - survival * np.exp(stock.rates.hazard_after_hunt[:, 5])
    assert np.ptp(bias) > 0.1
    assert hunted * older == pytest.approx(bias * stock.removals[year, 1], rel=1e-3)


def test_larger_errors_widen_the_herd_and_the_harvest_further():
    small, large = (
        effects(*posed(draws=200, vary_data=(), catch_cv=cv, catch_bias_cv=cv)) for cv in (0.1, 0.2)
    )
    assert small["none"].total["sd"] == 0
    for case in ("yearly", "lasting", "both"):
        assert large[case].total["sd"] > 1.5 * small[case].total["sd"] > 0
        assert large[case].replacement_yield["sd"] > 1.5 * small[case].replacement_yield["sd"]
    assert large["both"].safe_catch.catch < small["both"].safe_catch.catch
    assert small["both"].safe_catch.catch < small["none"].safe_catch.catch


def test_a_trial_counts_the_seals_that_a_biased_hunt_truly_kills():
    fixed = {"rule": "constant", "catch": 50_000, "trial_scenario": "none", "trial_years": 2}
    inputs = posed(draws=50, runs=50, **fixed, **ONLY_BIAS)
    trial, bias = rule_trial(*inputs), population.draws(*inputs).rates.catch_bias
    assert trial.performance.mean_landings == pytest.approx(50_000)
    assert trial.removals.p80 == pytest.approx(50_000 * np.percentile(bias, 80))


@pytest.mark.parametrize(
    ("settings", "said"),
    [
        ({"assessment": "tinker-2023", "vary_catches": True}, "cannot be varied"),
        ({"method": "asymptotic", "vary_catches": True}, "only the refit method"),
        ({"catch_cv": 0.2}, "only if the catches are varied"),
    ],
)
def test_an_error_that_has_no_effect_is_never_passed_over(settings, said):
    inputs = posed(draws=20, **settings)
    stock = population.draws(*inputs)
    assert stock.rates.catch_bias is None
    assert any(
        said in note.text and note.level == "warning" for note in stock_notes(*inputs, stock)
    )


def test_advice_shows_the_widening_and_refuses_where_it_cannot_apply(capsys):
    flags = ["advice", "--vary-catches", "true", "--draws", "200", "--json", "--assessment"]
    assert not main([*flags, "shelton-1995"])
    result = json.loads(capsys.readouterr().out)
    assert list(result["catch_error"]) == ["none", "yearly", "lasting", "both"]
    assert result["catch_error"]["both"]["safe_catch"] == result["safe_catch"]
    assert main([*flags, "tinker-2023"]) == 2
    assert "vary_catches does not apply" in capsys.readouterr().err

import json

import numpy as np
import pandas as pd
import pytest

from harpseal.abundance import refits
from harpseal.abundance.diagnostics_tab import render
from harpseal.abundance.refits import Profile, profiles
from harpseal.catch import precision
from harpseal.cli.main import main
from harpseal.core.blocks import Lead
from harpseal.core.summary import with_errors
from harpseal.inputs.fallback import as_in_1995
from harpseal.models import population
from tests.own_tables import with_own

SCENARIO, TABLES = as_in_1995()
SURVEYS = TABLES["pup_surveys"]


def totals_with(surveys):
    return population.fit(SCENARIO, with_own(TABLES, pup_surveys=surveys)).stock.abundance[0]


def test_the_interval_of_a_parabola_is_1_96_errors_each_way():
    values = np.array([-3.0, -1.0, 0.0, 1.5, 2.5, 4.0])
    loss = np.where(values < 4, values**2, np.nan)
    profile = Profile(values, loss, 10 - values)
    assert profile.interval == pytest.approx((-1.96, 1.96), abs=0.001)
    assert profile.allowed_totals == pytest.approx((8.04, 11.96), abs=0.001)
    assert Profile(values[1:], loss[1:], values[1:]).interval[0] is None


@pytest.mark.parametrize("assessment", ["shelton-1995", "leaper-2006"])
def test_profiles_and_refits_of_the_surveys_give_the_same_ranges(assessment):
    scenario, tables = as_in_1995(assessment=assessment, draws=3000, vary_data=["surveys"])
    stock, found = population.draws(scenario, tables), profiles(scenario, tables)
    for name, drawn in (("total", stock.abundance[:, -1]), ("mortality", stock.parameters["m"])):
        assert found[name].interval == pytest.approx(np.percentile(drawn, [2.5, 97.5]), rel=0.012)
    assert found["pup_mortality_ratio"].interval == (None, None)


def test_leaving_out_a_survey_is_the_fit_without_it_even_where_a_year_has_two():
    surveys = pd.concat([SURVEYS, SURVEYS.tail(1).assign(pups=900_000)], ignore_index=True)
    singles = refits.leave_one_out(SCENARIO, with_own(TABLES, pup_surveys=surveys))
    assert [single.year for single in singles] == surveys["year"].tolist()
    assert singles[-1].abundance == pytest.approx(totals_with(SURVEYS))
    assert singles[-1].change == pytest.approx(
        totals_with(SURVEYS)[-1] / totals_with(surveys)[-1] - 1
    )
    assert refits.weightiest(singles) is singles[-1]


def test_mohns_rho_compares_each_peel_on_the_eve_of_the_next_survey():
    full = totals_with(SURVEYS)
    changes = [
        totals_with(SURVEYS[SURVEYS["year"] < year])[year - 1956] / full[year - 1956] - 1
        for year in (1994, 1990)
    ]
    peels = refits.retrospective(SCENARIO, TABLES)
    assert refits.mohns_rho(peels) == pytest.approx(np.mean(changes))


def test_surveys_that_lie_on_the_model_show_no_pattern():
    pups = population.fit(SCENARIO, TABLES).stock.pups[0, SURVEYS["year"] - 1955]
    exact = with_own(TABLES, pup_surveys=SURVEYS.assign(pups=pups))
    assert refits.mohns_rho(refits.retrospective(SCENARIO, exact)) == pytest.approx(0, abs=1e-4)


def test_two_surveys_still_give_a_page_that_says_what_is_missing():
    blocks = render(SCENARIO.changed(draws=50), with_own(TABLES, pup_surveys=SURVEYS.iloc[[0, 5]]))
    assert isinstance(blocks[0], Lead) and "too few" in blocks[0].text


@pytest.mark.parametrize("draws", [2000, 20_000])
def test_monte_carlo_errors_match_theory_for_normal_draws(draws):
    errors = with_errors(np.random.default_rng(1).normal(size=draws), seed=1).error
    theory = {"mean": 1.0, "sd": 0.5**0.5, "median": 1.2533, "p97_5": 2.671}
    assert {key: errors[key] * draws**0.5 for key in theory} == pytest.approx(theory, rel=0.3)


def test_the_errors_of_a_chain_allow_for_its_likeness_from_draw_to_draw():
    each_four_times = np.random.default_rng(1).normal(size=2500).repeat(4)
    errors = with_errors(each_four_times, seed=1, in_chains=True).error
    assert errors["mean"] == pytest.approx(2500**-0.5, rel=0.25)


@pytest.mark.slow
def test_the_error_of_the_advice_is_how_far_other_seeds_move_it():
    runs = [SCENARIO.changed(seed=seed, draws=300, catch=300_000) for seed in range(30)]
    limits = [precision.safe_catch_error(run, TABLES) for run in runs]
    chances = [precision.outlook_errors(run, TABLES)[1] for run in runs]
    for found in (limits, chances):
        stated = np.mean([item.error for item in found])
        assert np.std([item.value for item in found], ddof=1) == pytest.approx(stated, rel=0.35)


def test_the_command_gives_every_diagnostic(capsys):
    assert main(["diagnostics", "--assessment", "leaper-2006", "--draws", "200", "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert [peel["year"] for peel in result["retrospective"]] == [2004, 1999, 1994, 1990]
    assert len(result["leave_one_out"]) == 8
    assert set(result["profiles"]) == {"total", "mortality", "pup_mortality_ratio"}

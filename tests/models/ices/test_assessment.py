import re

import pytest

from harpseal.core.view import view_at
from harpseal.errors import NotApplicableError
from harpseal.inputs.command import all_commands
from harpseal.models.ices.assessment import compile_kernels
from harpseal.models.ices.science import kernels
from harpseal.scenario.scenario import build_scenario
from harpseal.tables.reading.reader import read_path
from harpseal.tables.table import Tables
from tests.models.ices.made_up import changed, made_up_tables
from tests.models.ices.test_against_rspamm import RSPAMM


def answer(command, tables, **settings):
    scenario = build_scenario({"assessment": "ices", "draws": 200, **settings})
    return all_commands()[command].answer(scenario, tables)


def catch_options(tables, **settings):
    advice = answer("advice", tables, **settings)
    return [advice[name] for name in ("replacement_yield", "n70_catch", "pbr")]


@pytest.mark.parametrize("name", RSPAMM)
def test_the_commands_give_rspamms_figures(outside_data, name):
    tables = Tables(reading.table for reading in read_path(outside_data / "ices" / name))
    parameters, catches = RSPAMM[name]
    fit = answer("fit", tables)
    assert [p["estimate"] for p in fit["parameters"].values()] == pytest.approx(parameters, 0.001)
    assert fit["years"][-1] == 2019
    assert "chi-square" in fit["warnings"][0]
    assert catch_options(tables) == pytest.approx(catches, rel=0.01)
    assert answer("project", tables)["years"][-1] == 2034


def test_the_diagnostics_give_the_same_pbr_as_the_advice():
    tables = made_up_tables()
    pbr = answer("diagnostics", tables)["simulated"]["pbr"]
    assert pbr == {"value": answer("advice", tables)["pbr"], "error": 0}


def test_pup_share_and_horizon_still_act():
    tables = made_up_tables()
    steady, n70, pbr = catch_options(tables)
    with_pups = catch_options(tables, pup_share=0.9)
    assert with_pups[0] > steady
    assert with_pups[1] > n70
    assert with_pups[2] == pbr
    longer = catch_options(tables, years=30)
    assert longer[0] != steady
    assert longer[1] < n70


def test_a_falling_stock_has_no_catch():
    falling = made_up_tables(truth=[2e6, 0.17, 0.3])
    advice = answer("advice", falling)
    assert advice["replacement_yield"] is advice["n70_catch"] is None
    assert advice["why_none"]["n70_catch"] == "unreachable"


def test_a_missing_file_is_named():
    tables = made_up_tables().only(["catches", "pup_surveys", "fecundity", "maturity_periods"])
    with pytest.raises(NotApplicableError, match=r"not loaded: \*\.ogi, priors\.dat\. Upload"):
        answer("fit", tables)


@pytest.mark.parametrize("path", ["catch", "catch/limits", "population"])
def test_the_main_views_give_a_result_or_say_what_to_load(path):
    scenario = build_scenario({"assessment": "ices", "draws": 50})
    with pytest.raises(NotApplicableError, match="Data page"):
        view_at(path).render(scenario, Tables())
    assert re.search("2010|2025", view_at(path).render(scenario, made_up_tables())[0].text)


@pytest.mark.parametrize("path", ["consumption", "field-data/published", "field-data/doubts"])
def test_views_of_the_northwest_atlantic_say_that_they_do_not_apply(path):
    with pytest.raises(NotApplicableError):
        view_at(path).render(build_scenario({"assessment": "ices"}), made_up_tables())


def test_the_notional_first_year_sets_no_reference_level():
    tables = made_up_tables(truth=[2e6, 0.2, 0.3])
    total = answer("fit", tables)["total"]
    assert total[0] > total[1]
    assert answer("advice", tables)["levels"]["n70"] == pytest.approx(0.7 * total[1])


def test_doubts_about_tags_reach_surveys_that_are_marked_so():
    tables = made_up_tables()
    marked = changed(tables, pup_surveys=tables["pup_surveys"].assign(method="mark-recapture"))
    plain, unmarked, doubted = (
        answer("fit", chosen, unreported_kill=share)["total"][-1]
        for chosen, share in ((tables, 0), (tables, 0.2), (marked, 0.2))
    )
    assert unmarked == plain
    assert doubted == pytest.approx(1.25 * plain, rel=0.03)


def test_warming_up_compiles_all_that_a_cached_fit_needs():
    compile_kernels()
    answer("advice", made_up_tables())
    assert len(kernels.minimise.signatures) == len(kernels.trajectory.signatures) == 1

import json

import pytest

from harpseal.cli.main import main

BASE = ["--assessment", "shelton-1995", "--draws", "200"]


def answer(capsys, command, *flags):
    main([command, *BASE, *flags, "--json"])
    return json.loads(capsys.readouterr().out)


def test_the_row_of_all_sources_is_what_consumption_prints(capsys):
    flags = ["--seed", "7", "--diet", "B", "--year", "1992"]
    rows = answer(capsys, "sources", *flags)["rows"]
    assert len(rows) == 3 * 10 * 9
    together = {r["prey"]: r["tonnes"] for r in rows if (r["diet"], r["varied"]) == ("B", "all")}
    for prey, tonnes in answer(capsys, "consumption", *flags)["tonnes"].items():
        assert together[prey] == pytest.approx(tonnes, rel=1e-12)


def test_every_row_has_its_monte_carlo_error(capsys):
    found = answer(capsys, "sources")
    for row, error in zip(found["rows"], found["monte_carlo_error"]["rows"], strict=True):
        assert (error["prey"], error["source"], error["cv"]) == (
            row["prey"],
            row["source"],
            row["cv_se"],
        )
        assert error["tonnes"].keys() == row["tonnes"].keys()
        assert error["tonnes"]["mean"] == pytest.approx(row["tonnes"]["sd"] / 200**0.5)


def test_research_lists_the_options_by_gain_per_dollar(capsys):
    plan = answer(capsys, "research", "--prey", "capelin", "--mass-cost", "50")
    worth = [option["gain_per_dollar"] for option in plan["options"]]
    assert worth == sorted(worth, reverse=True)
    best = plan["options"][0]
    assert (best["kind"], best["target"], best["cost"]) == ("study", "mass", 50)
    assert best["gain"] == pytest.approx(plan["cv"] - best["cv"])
    assert plan["sources"]["energy"]["inputs"]["mass"]["total_se"] > 0
    assert "mass_cost" not in plan["placeholder_costs"]
    assert any("placeholders" in warning for warning in plan["warnings"])


@pytest.mark.parametrize("command", ["sources", "research"])
@pytest.mark.parametrize("source", ["population", "residency", "energy", "diet"])
def test_one_uncertain_source_is_enough(capsys, command, source):
    main([command, *BASE, "--vary", source, "--prey", "all_prey"])
    assert capsys.readouterr().out.startswith("All prey: ")


@pytest.mark.parametrize("command", ["sources", "research"])
@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--vary none", "nothing is uncertain"),
        ("--draws 10", "at least 40"),
        ("--draws 100001", "draws cannot be"),
        ("--year 2000", "1981 to 1994"),
        ("--gulf-share 1,1 --gulf-transit 0,0", "no time in the area"),
        (
            "--vary residency --arrival 11-01,11-01 --departure 06-01,06-01 --gulf-share 0.3,0.3 "
            "--gulf-transit 20,20 --arctic-share 0.2,0.2",
            "nothing is uncertain",
        ),
    ],
)
def test_a_question_without_an_answer_is_refused(capsys, command, flags, message):
    assert main([command, *BASE, *flags.split()]) == 2
    assert message in capsys.readouterr().err


@pytest.mark.slow
def test_todays_herd_is_planned_for_with_a_warning_that_its_diet_is_old(capsys):
    flags = ["--assessment", "current", "--draws", "60"]
    rows, plan = answer(capsys, "sources", *flags), answer(capsys, "research", *flags)
    assert rows["year"] == plan["year"] == 2024 and rows["population_alone"] is None
    assert "inshore winter 2005-2015" in plan["sources"]["diet"]["inputs"]
    assert next(option for option in plan["options"] if option["kind"] == "surveys")["gain"] > 0
    assert any("whether the diet has changed" in warning for warning in plan["warnings"])


@pytest.mark.parametrize("command", ["sources", "research"])
def test_another_stock_has_no_consumption(capsys, command):
    assert main([command, "--assessment", "ices"]) == 2
    assert "does not apply" in capsys.readouterr().err


def test_a_cost_of_nothing_is_refused(capsys):
    assert main(["research", "--survey-cost", "0"]) == 2
    assert "survey_cost cannot be" in capsys.readouterr().err

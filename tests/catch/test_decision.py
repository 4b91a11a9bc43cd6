import numpy as np
import pytest

from harpseal import InputError, api, formatting
from harpseal.catch import decision, outlook
from harpseal.catch.decision import decision_table
from harpseal.catch.decision_words import decision_grid, goal_line
from harpseal.cli.main import main
from harpseal.inputs.tables import scenario_tables
from harpseal.models.science.projection import project
from harpseal.scenario.scenario import build_scenario

TODAY = {"assessment": "tinker-2023", "draws": 100, "start_year": 2027}
PAPER = {"assessment": "shelton-1995", "draws": 100}


def posed(**settings):
    scenario = build_scenario(settings)
    return scenario, scenario_tables(scenario)


@pytest.mark.parametrize("settings", [TODAY, PAPER], ids=["today", "1994"])
def test_each_row_is_what_project_gives_for_its_catch(settings):
    pinned = [{"name": "Steps", "catch": 0, "plan": [5e4, 9e4], "pup_share": 0.5}]
    table = api.decision_table(**settings, pinned=pinned)
    assert len(table["rows"]) >= 6
    for row in table["rows"]:
        alone = api.project(**settings, catch_plan=row["plan"], pup_share=row["pup_share"])
        assert (table["year"], row["catch"]) == (alone["years"][-1], alone["catch"])
        assert row["total"] == alone["total"][-1]
        assert row["above_n70"] == alone["probability_above"]["n70"]
        assert row["below_n30"] == 1 - alone["probability_above"]["n30"]


def test_the_pool_gives_the_table_of_an_independent_projection():
    """The expected values are from a separate NumPy implementation, on its own fits."""
    settings = {"assessment": "ensemble", "start_year": 2027}
    rows = api.decision_table(**settings, catches=[0, 30_000, 100_000, 200_000, 400_000])["rows"]
    for key, expected in {
        "above_n70": [0.62, 0.58, 0.48, 0.35, 0.17],
        "below_n30": [0.04, 0.05, 0.08, 0.18, 0.48],
        "decline": [0.11, 0.14, 0.27, 0.54, 0.88],
        "decline_in_five_years": [0.30, 0.35, 0.49, 0.70, 0.92],
    }.items():
        assert [row[key] for row in rows] == pytest.approx(expected, abs=0.05), key
    medians = [row["total"]["median"] / 1e6 for row in rows]
    assert medians == pytest.approx([5.3, 5.2, 4.75, 4.1, 2.25], rel=0.05)
    assert not any(row["meets_goal"] for row in rows)
    members = [each["probability_above"]["n70"] for each in api.project(**settings)["members"]]
    assert rows[2]["above_n70_over_models"] == [min(members), max(members)]


def test_a_decline_is_counted_from_the_first_season():
    [row] = api.decision_table(**TODAY, catches=[200_000])["rows"]
    herds = project(outlook.draws(*posed(**TODAY)), 200_000, 0.95, 15).abundance
    in_year = dict(zip(range(2024, 2042), herds.T, strict=True))
    assert row["decline"] == np.mean(in_year[2041] < in_year[2027])
    assert row["decline_in_five_years"] == np.mean(in_year[2031] < in_year[2027])


def test_the_usual_rows_are_none_the_last_catch_round_ones_and_the_users_own():
    pinned = [{"name": "Low", "catch": 50_000}, {"catch": 200_000, "pup_share": 0.5}]
    scenario, tables = posed(**TODAY, pinned=pinned)
    grid = decision_grid(decision_table(scenario, tables), scenario)
    assert [row[0] for row in grid.rows] == [
        "No hunt",
        "31,000 (as in 2024)",
        "Low: 50,000 (98% pups)",
        "100,000 (your choice)",
        "200,000 (50% pups, pinned)",
        "200,000",
        "400,000",
    ]
    assert grid.marked_rows == [3]
    assert "That chance across 4 models" in grid.header


def test_the_goal_is_met_up_to_the_largest_safe_catch_and_no_further():
    limit = api.advice(**PAPER)["safe_catch"]
    scenario, tables = posed(**PAPER, catches=[limit, limit + 1000], catch=limit)
    table = decision_table(scenario, tables)
    grid = decision_grid(table, scenario)
    assert [row[grid.header.index("Meets the goal")] for row in grid.rows] == ["Yes", "No"]
    assert f"Up to {formatting.limit(limit)} a year meets it" in goal_line(scenario, tables)
    assert not any("models" in heading for heading in grid.header)


def test_moving_the_catch_projects_only_that_catch(monkeypatch):
    decision_table(*posed(**PAPER))
    projected, outcomes = [], decision.outcomes
    monkeypatch.setattr(
        decision, "outcomes", lambda *given: projected.append(given[2].catch) or outcomes(*given)
    )
    decision_table(*posed(**PAPER, catch=123_000))
    assert projected == [123_000]


def test_the_command_gives_just_the_listed_catches(capsys):
    flags = ["--assessment", "shelton-1995", "--draws", "100", "--catches", "0,50000"]
    assert main(["decision-table", *flags]) == 0
    printed = capsys.readouterr().out
    assert "50,000" in printed
    assert "186,000" not in printed


@pytest.mark.parametrize("catches", ["0,100,000", "-5", "many", list(range(21))])
def test_a_list_that_could_be_misread_is_refused(catches):
    with pytest.raises(InputError, match=r"catches cannot be.*no thousands marks"):
        api.decision_table(**PAPER, catches=catches)

import re

import openpyxl
import pytest

from harpseal import api
from harpseal.cli.main import main
from harpseal.core.blocks import Note
from harpseal.inputs.tables import scenario_tables
from harpseal.report.briefing import briefing
from harpseal.report.first_page import first_page
from harpseal.resources import version
from harpseal.scenario.scenario import build_scenario
from harpseal.tables.shipped import shipped_tables
from tests.browser.driving import Visitor

MARKUP = "</script><img src=x onerror=alert(1)>"
SETTINGS = {
    "assessment": "shelton-1995",
    "draws": 300,
    "seed": 77,
    "catch": 300_000,
    "pinned": [{"name": MARKUP, "catch": 250_000}, {"name": "=1+1", "catch": 900_000}],
}


@pytest.mark.slow
def test_the_report_opens_offline_with_its_charts_and_shows_markup_as_text(tmp_path, browser):
    tables, folder = shipped_tables("consumption"), tmp_path / "data"
    folder.mkdir()
    for kind in ("prey", "diet_groups"):
        renamed = tables[kind].replace("herring", "<i>herring<i>")
        renamed.to_csv(folder / f"<b>{kind}.csv", index=False)
    api.report(tmp_path / "report.html", **SETTINGS, name="<u>Plan</u>", data=folder)

    visitor = Visitor(browser, (tmp_path / "report.html").as_uri())
    page = visitor.page
    page.goto(visitor.url)
    page.wait_for_function("!document.querySelector('.plot:not(:has(.main-svg))')")
    text = page.locator("body").inner_text()
    for expected in (
        "<u>Plan</u>",
        MARKUP,
        "<i>herring<i>",
        "<b>prey.csv",
        "At 300,000 a year",
        "can wipe out the herd",
        f"harpseal {version()} and seed 77",
        "Reconstructed",
        "Activity factor",
    ):
        assert expected in text
    assert page.locator(".plot").count() == 3
    assert not page.locator("img, u, i, b").count()
    assert page.pdf().startswith(b"%PDF")
    page.close()
    assert visitor.problems == []


def test_the_workbook_holds_the_commands_numbers_and_no_formula(tmp_path):
    api.report(tmp_path / "results.xlsx", **SETTINGS, name="=SUM(A1)")
    workbook = openpyxl.load_workbook(tmp_path / "results.xlsx")
    header, *rows = workbook["Options"].values
    options = [dict(zip(header, row, strict=True)) for row in rows]
    expected = api.project(**SETTINGS)
    assert [option["name"] for option in options[1:]] == [MARKUP, "=1+1"]
    assert options[0]["probability_above_n70"] == expected["probability_above"]["n70"]
    assert options[0]["total_median"] == pytest.approx(expected["total"][-1]["median"])
    header, *rows = workbook["Decision table"].values
    decided = {row[header.index("catch")]: row[header.index("above_n70")] for row in rows}
    assert decided[300_000] == expected["probability_above"]["n70"]
    cells = (cell for sheet in workbook for row in sheet.iter_rows() for cell in row)
    assert "f" not in {cell.data_type for cell in cells}


def test_the_command_writes_a_report_of_the_default_assessment(tmp_path, capsys):
    assert main(["report", "--draws", "40", "--output", str(tmp_path / "r.html")]) == 0
    assert "not DFO" in (tmp_path / "r.html").read_text()
    assert main(["report", "--output", str(tmp_path / "r.pdf")]) == 2
    assert "must end in .html or .xlsx" in capsys.readouterr().err


def test_the_first_page_has_one_target_year_the_last_catch_and_no_code_words():
    plan = {"catch": 0, "pup_share": 0.95, "plan": [150_000, 120_000, 120_000, 80_000]}
    settings = {"assessment": "tinker-2023", "start_year": 2027, "draws": 40, "pinned": [plan]}
    scenario = build_scenario(settings)
    made = briefing(scenario, scenario_tables(scenario))
    page = made.first_page
    words = repr([page.answer, page.standing, page.options, page.trust])
    assert max(map(int, re.findall(r"\b20\d\d\b", words))) == 2041
    assert not re.search(r"N\d0|PBR|zone|seed|from age", words)
    assert "in 2024, was 31,000" in page.standing
    spelt = "Plan 1 takes 150,000 in 2027; 120,000 from 2028 to 2029; 80,000 from 2030 on."
    assert spelt in page.options.guide
    [evidence] = (part.blocks[1] for part in made.sections if "is wrong" in part.title)
    missed = [row[2] for row in evidence.rows[1:]].count("Missed")
    assert missed > 3
    assert f"fell short of the rule's aim in {missed} of the 7" in " ".join(page.trust)


def test_many_warnings_leave_room_on_the_first_page_for_every_danger():
    scenario = build_scenario({"assessment": "shelton-1995", "draws": 20})
    notes = [*(Note(f"warning {n}", "warning") for n in range(5)), Note("grave", "danger")]
    trust = first_page(scenario, scenario_tables(scenario), notes, "").trust
    assert trust[0] == "grave"
    assert trust[-3:] == ["warning 0", "warning 1", "Further warnings in the annex: 3."]


def test_a_briefing_whose_trials_cannot_be_run_says_so():
    scenario = build_scenario({"assessment": "tinker-2023", "draws": 5})
    made = briefing(scenario, scenario_tables(scenario))
    assert "could not be run" in " ".join(made.first_page.trust)
    assert "at least 20 different draws" in " ".join(made.findings)

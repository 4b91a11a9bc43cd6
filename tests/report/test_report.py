import openpyxl
import pytest

from harpseal import api, formatting
from harpseal.cli.main import main
from harpseal.inputs.tables import scenario_tables
from harpseal.report.briefing import briefing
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
        f"harpseal {version()}, seed 77",
        "Reconstructed",
        "Activity factor",
    ):
        assert expected in text
    assert page.locator(".plot").count() > 10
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
    cells = (cell for sheet in workbook for row in sheet.iter_rows() for cell in row)
    assert "f" not in {cell.data_type for cell in cells}


def test_the_command_writes_a_report_of_the_default_assessment(tmp_path, capsys):
    assert main(["report", "--draws", "40", "--output", str(tmp_path / "r.html")]) == 0
    assert "not DFO" in (tmp_path / "r.html").read_text()
    assert main(["report", "--output", str(tmp_path / "r.pdf")]) == 2
    assert "must end in .html or .xlsx" in capsys.readouterr().err


def test_the_first_page_gives_both_limits_and_what_the_other_models_allow():
    settings = {"assessment": "tinker-2023", "draws": 100}
    scenario = build_scenario(settings)
    page = briefing(scenario, scenario_tables(scenario)).first_page
    assert formatting.amount(api.advice(**settings)["strategy"]["catch"]) in page.status[0]
    assert "at 80% or better" in page.status[1]
    assert "no catch is allowed by" in page.spread[2]
    assert "overstated the herd" in page.cautions[0]


def test_notes_on_the_tables_leave_room_for_the_caution_about_the_model():
    scenario = build_scenario({"assessment": "current", "draws": 20, "mortality": 0.03})
    made = briefing(scenario, scenario_tables(scenario))
    assert not any("hold only if" in text for text in made.caveats[:3])
    assert "hold only if" in made.first_page.cautions[2]

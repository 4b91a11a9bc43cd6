import json

import pytest

from harpseal import api, formatting
from harpseal.cli.main import main


def test_a_seed_gives_the_same_numbers_in_the_browser_the_command_line_and_python(visitor, capsys):
    settings = {"assessment": "shelton-1995", "draws": 300, "seed": 11}
    in_python = api.uncertainty(**settings, cache=False)["summary"]
    main(["uncertainty", "--json", *(f"--{name}={value}" for name, value in settings.items())])
    assert json.loads(capsys.readouterr().out)["summary"] == in_python

    visitor.open("population/methods?assessment=shelton-1995&draws=300&seed=11")
    for label, name, statistic in (
        ("SD of m", "m", "sd"),
        ("SD of s", "s", "sd"),
        ("Standard deviation", "total", "sd"),
    ):
        row = visitor.page.locator("tr", has_text=label).first.inner_text()
        assert row.split("\t")[1] == formatting.significant(in_python[name][statistic])
    assert "residual mean square of 0.264" in visitor.text()


def test_todays_herd_shows_the_methods_on_the_1995_assessment_and_says_so(visitor):
    visitor.open("population/methods?assessment=current&draws=100")
    assert "1994" in visitor.lead()
    assert "shows the 1995 assessment" in visitor.text()


def test_the_pregnancy_choice_moves_its_chart_and_then_the_diagnostics(visitor):
    visitor.open("field-data/pregnancy?assessment=shelton-1995&draws=200")
    assert visitor.series("Age 7+", "Rate")[-1] == pytest.approx(63.41)
    visitor.choose("pregnancy_method", "Smoothed")
    assert len(set(visitor.series("Age 7+", "Rate"))) > 20
    visitor.follow("Population")
    visitor.follow("How far to trust it")
    assert "is 4.4 million seals" in visitor.lead()
    assert len(visitor.series("without each survey", "Change")) == 6


def test_the_methods_page_gives_equations_and_computes_the_comparisons_on_request(visitor):
    visitor.open("methods?assessment=shelton-1995")
    assert "pregnancy(a, t) / 2" in visitor.text()
    visitor.page.set_default_timeout(300_000)
    visitor.follow("Papers")
    visitor.page.locator(".folded summary").first.click()
    row = visitor.page.locator("tr", has_text="Age 5, 1971 to 1977").inner_text()
    assert "0.7162" in row and "Differs" in row

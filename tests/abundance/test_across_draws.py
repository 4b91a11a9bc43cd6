from dataclasses import replace

import numpy as np
import pytest

from harpseal.catch import outlook
from harpseal.catch.advice import across_draws
from harpseal.core.blocks import Note, Text, flattened
from harpseal.core.plot import Chart
from harpseal.core.view import view_at
from harpseal.inputs.tables import scenario_tables
from harpseal.models.science.projection import project
from harpseal.scenario.scenario import build_scenario
from tests.models.constant_mortality.posing import posed


def shown(scenario, tables):
    blocks = list(flattened(view_at("population/growth").render(scenario, tables)))
    charts = {block.title: block for block in blocks if isinstance(block, Chart)}
    return charts, next(block for block in blocks if isinstance(block, Text)).paragraphs[0]


def test_the_tab_has_fifty_histories_and_two_charts_of_each_quantity():
    inputs = posed(draws=400)
    charts, _meaning = shown(*inputs)
    assert charts["Some possible histories of the herd"].table.shape[1] == 1 + 50 + 1
    assert len(charts) == 1 + 2 * 5
    assert charts["Exploitation rate: distribution"].table.iloc[:, 1].sum() == pytest.approx(100)
    harvests = across_draws(*inputs).replacement_yield
    for thousands, percent in charts["Replacement harvest: cumulative curve"].table.to_numpy():
        assert 100 * np.mean(harvests <= 1000 * thousands) == pytest.approx(percent, abs=0.5)


@pytest.mark.parametrize(
    ("settings", "seasons", "start", "end"),
    [({}, 70, 2063, 2064), ({"assessment": "tinker-2023", "start_year": 2027}, 15, 2026, 2041)],
)
def test_each_draws_harvest_holds_it_level_between_the_years_named(settings, seasons, start, end):
    inputs = posed(draws=20, pup_share=0.9, **settings)
    assert f"in {end} as in {start}" in shown(*inputs)[1]
    stock, found = outlook.draws(*inputs), across_draws(*inputs)
    for draw in np.flatnonzero(found.replacement_yield)[:5]:
        total = project(stock, found.replacement_yield[draw], 0.9, seasons).abundance[draw]
        level = total[np.array([start, end]) - stock.years[-1]]
        assert level == pytest.approx(found.replacement_total[draw], rel=1e-3)


def test_a_good_last_year_is_not_passed_off_as_the_trend_of_a_falling_herd(monkeypatch):
    def notes(**settings):
        blocks = view_at("population/growth").render(*posed(**settings))
        return " ".join(block.text for block in blocks if isinstance(block, Note))

    assert "no trend" not in notes(assessment="tinker-2023")  # it fell in its last year too
    assert "no trend" not in notes(draws=200)
    scenario, tables = posed(assessment="tinker-2023")
    found = across_draws(scenario, tables)
    rising = replace(found, growth_rate=np.full_like(found.growth_rate, 1.02))
    monkeypatch.setattr("harpseal.abundance.across_draws_tab.across_draws", lambda *_given: rising)
    assert "Since 2019 the herd has changed by −" in notes(assessment="tinker-2023")


def test_an_ices_stock_holds_its_older_seals_level(outside_data):
    scenario = build_scenario({"assessment": "ices", "draws": 50})
    charts, meaning = shown(
        scenario, scenario_tables(scenario, [outside_data / "ices" / "harpwest"])
    )
    assert "15% of it pups" in meaning and "aged 1 and over" in meaning
    assert "Herd at replacement: distribution" in charts

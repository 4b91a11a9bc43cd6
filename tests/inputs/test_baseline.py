import io

import numpy as np
import pandas as pd
import pytest

from harpseal import api
from harpseal.core.blocks import Figures, flattened
from harpseal.core.plot import Axis, Plot, amount_axis, percent_axis, year_axis
from harpseal.core.view import view_at
from harpseal.errors import InputError
from harpseal.inputs.baseline import against_baseline, baseline_line
from harpseal.inputs.origin import charts_at, draws_csv
from harpseal.scenario.saving import from_query, settings_in_file, to_file, to_query
from harpseal.scenario.scenario import build_scenario
from tests.consumption.cases import records
from tests.models.constant_mortality.posing import posed

KEPT = "assessment=shelton-1995&draws=100"


def shown(page, baseline=KEPT, own=None, **settings):
    blocks = against_baseline(view_at(page), *posed(own, draws=100, baseline=baseline, **settings))
    tiles = {tile.key: tile for of in blocks if isinstance(of, Figures) for tile in of.items}
    return list(flattened(blocks)), tiles


def test_a_baseline_survives_a_link_and_a_file_and_a_bad_one_is_named():
    scenario = posed(baseline=f"{KEPT}&vary=&arrival=09-01,11-30")[0]
    assert from_query(to_query(scenario)) == scenario
    assert build_scenario(settings_in_file(to_file(scenario).encode(), "a.json")) == scenario
    assert scenario.kept_baseline() == posed(draws=100, vary=(), arrival="09-01,11-30")[0]
    with pytest.raises(InputError, match=r"baseline cannot be shown\. diet cannot be 'C'"):
        from_query("baseline=diet%3DC")


def test_the_change_is_free_of_simulation_noise_and_follows_the_prey_looked_at():
    blocks, tiles = shown("consumption", activity_factor=2.2, prey="shrimp")
    assert all("(+10.0%)" in tile.change for tile in tiles.values())
    assert "Shrimp, tonnes: +" in blocks[0].change


def test_users_files_serve_the_baseline_too():
    own = {"stomachs": records([(1992, {"atlantic_cod": 50 + meal}) for meal in range(20)])}
    assert "(+10.0%)" in shown("consumption", own=own, activity_factor=2.2)[0][0].change


def test_what_did_not_move_says_so_and_other_years_are_not_subtracted():
    blocks, tiles = shown("population", activity_factor=3)
    assert "unchanged" in blocks[0].change and tiles["total"].change == "As in the baseline"
    tile = shown("population", assessment="leaper-2006")[1]["total"]
    assert tile.change == "was 4.8 million (Seals in 1994)"


def test_a_baseline_that_cannot_be_computed_leaves_the_result_and_says_why():
    blocks, tiles = shown("consumption", f"{KEPT}&year=2020")
    assert "year cannot be 2020" in blocks[0].change and tiles["capelin"].value


@pytest.mark.parametrize(
    ("settings", "same_draws"),
    [({"mortality": 0.1}, True), ({"seed": 2}, False), ({"assessment": "leaper-2006"}, False)],
)
def test_the_line_lists_what_differs_and_whether_the_draws_do(settings, same_draws):
    scenario = posed(draws=100, baseline=KEPT, **settings)[0]
    line = baseline_line(scenario, scenario.kept_baseline())
    assert line.startswith(f"The baseline has {scenario.declaration(*settings).label}: ")
    assert ("same random draws" in line) == same_draws


def test_a_baselines_line_takes_the_charts_unit_and_only_if_it_differs():
    def plotted(size):
        plot = Plot(year_axis(), amount_axis("Seals", size))
        plot.line("Same", [2000, 2001], [5e5, 5e5])
        plot.line("Moved", [2000, 2001], [5e5, size])
        return plot

    now = plotted(4e6)
    chart = now.with_baseline(now.chart("title", "guide"), plotted(9e5))
    assert [trace["name"] for trace in chart.figure["data"]] == ["Baseline: Moved", "Same", "Moved"]
    assert chart.table["Baseline: Moved [Seals (millions)]"].tolist() == [0.5, 0.9]


def test_a_baselines_histogram_shares_the_bins_and_cut_draws_are_saved_whole():
    now, then = (Plot(Axis("x"), percent_axis("Draws")) for _plot in range(2))
    now.histograms({"a": np.r_[np.arange(10.0), 999]}, ends=(0, 100))
    then.histograms({"a": np.arange(50.0)})
    chart = now.with_baseline(now.chart("title", "guide"), then)
    faint, bold = chart.figure["data"]
    assert faint["x"] == bold["x"] and max(bold["x"]) < 100
    assert [sum(faint["y"]), sum(bold["y"])] == pytest.approx([100, 100])
    assert chart.plot.draws()["a [x]"].max() == 999


def test_a_refit_that_absorbs_a_change_says_what_moved():
    lead = view_at("population").render(*posed(draws=40, pup_mortality_ratio=3))[0]
    assert "change the herd by −4.9%" in lead.text  # the paper's 4,525,148 against 4,759,985
    assert "m (a year): from 0.107 to 0.0898" in lead.detail


def test_a_histograms_draws_are_those_of_the_result_and_lead_back_to_it():
    scenario, tables = posed(draws=100, diet="B")
    draws = pd.read_csv(io.BytesIO(draws_csv("consumption", 0, scenario, tables)))
    result = api.consumption(assessment="shelton-1995", draws=100, diet="B")
    a, b = (1000 * draws.iloc[:, column] for column in (0, 1))
    assert b.median() == pytest.approx(result["tonnes"]["atlantic_cod"]["median"])
    assert (b - a).std() == pytest.approx(result["difference"]["atlantic_cod"]["sd"], rel=1e-4)
    assert from_query(draws["Address"][0].partition("?")[2]) == scenario
    for place in (2, 99):
        with pytest.raises(InputError, match="no histogram"):
            draws_csv("consumption", place, scenario, tables)


def test_a_saved_chart_names_own_tables_but_gives_away_no_uploads_id():
    scenario, tables = posed({"stomachs": records([(1992, {"capelin": 9})] * 20)}, draws=40)
    secret = scenario.changed(uploads=["abc123"], baseline=f"{KEPT}&uploads=abc123")
    secret = secret.changed(uploads_before=["abc123"])
    origin = charts_at("consumption", secret, tables)[0].origin
    assert "stomachs (test, " in " ".join(origin.caption)
    assert "abc123" not in repr((origin.caption, origin.address))


def test_python_gets_a_pages_charts_with_their_origin():
    figures = api.charts("population", assessment="shelton-1995", draws=40, mortality=0.1)
    layout = figures["All seals"].layout
    assert layout.title.text == "All seals" and "mortality: 0.1" in layout.annotations[-1].text
    with pytest.raises(InputError, match="consumption/eaten"):
        api.charts("consumptoin")

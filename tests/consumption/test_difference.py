import numpy as np
import pandas as pd
import pytest

from harpseal import api, formatting
from harpseal.consumption.difference import two_diets
from harpseal.consumption.difference_words import verdict
from harpseal.consumption.eaten import COD, consumption
from harpseal.consumption.eaten_tab import render
from harpseal.consumption.science.diet import Nutrition
from harpseal.core.blocks import Link, Text, flattened
from harpseal.core.plot import Chart
from harpseal.scenario.saving import from_query
from tests.consumption.cases import TABLES, records
from tests.models.constant_mortality.posing import posed

TODAY = {"assessment": "tinker-2023", "draws": 200}


@pytest.mark.parametrize("settings", [TODAY, {"draws": 200}])
def test_the_difference_is_between_the_two_diets_own_results(settings):
    settings = {"assessment": "shelton-1995", **settings}
    a, b = (api.consumption(**settings, diet=diet) for diet in "AB")
    assert a["difference"] == b["difference"]
    for prey, gap in a["difference"].items():
        assert gap["mean"] == pytest.approx(b["tonnes"][prey]["mean"] - a["tonnes"][prey]["mean"])
    assert a["difference"][COD]["sd"] < a["tonnes"][COD]["sd"] / 2


def test_the_spread_of_the_difference_is_that_of_resampling_each_stomach_once():
    """A plain bootstrap, in which both diets are made from the same picks, is the reference."""
    rng = np.random.default_rng(3)
    sizes = {1982: 60, 1986: 40, 1990: 150, 1991: 30, 1992: 50, 1993: 80}
    grams = {year: rng.gamma(0.4, [200, 900], (size, 2)) + 1 for year, size in sizes.items()}
    meals = [(y, {COD: cod, "capelin": rest}) for y, of in grams.items() for cod, rest in of]
    stomachs = pd.concat([records(meals), records(meals).assign(season="summer")])
    diets = two_diets(*posed({"stomachs": stomachs}, vary=["diet"], draws=2000))
    places = [diets.a.prey.index(name) for name in (COD, "capelin")]
    both, gap = Nutrition.of(TABLES["prey"].iloc[places], 0.93), 0
    for season in (0.6241, 0.3759):  # offshore, the two diets are the same
        picked = {
            year: of[rng.integers(len(of), size=(2000, len(of)))].sum(axis=1)
            for year, of in grams.items()
        }
        a = both.tonnes_per_kcal(sum(of for year, of in picked.items() if year >= 1990))
        b = np.mean([both.tonnes_per_kcal(of) for of in picked.values()], axis=0)
        gap += 0.45 * season * diets.a.kcal[0, -1] * (b - a)[:, 0]
    assert diets.difference(COD).std() == pytest.approx(gap.std(), rel=0.08)
    assert diets.difference(COD).mean() == pytest.approx(gap.mean(), abs=0.15 * gap.std())
    unpaired = diets.b.of_prey(COD, 1994) - diets.a.of_prey(COD, 1994)
    assert unpaired.std() > 1.5 * gap.std()


@pytest.mark.parametrize("settings", [TODAY, {}])
@pytest.mark.parametrize("prey", [COD, "all_prey"])
def test_the_groups_add_up_to_the_difference(settings, prey):
    diets = two_diets(*posed(**settings, vary=()))
    gaps = [diets.usual_tonnes(of.apart - of.together, prey) for of in diets.strata]
    assert sum(gaps) == pytest.approx(diets.difference(prey)[0])


def test_the_verdict_follows_the_range_and_is_withheld_without_resampling():
    told = verdict(two_diets(*posed()), COD)
    assert "differ by more than chance" in told and "inshore, winter" in told
    assert "no more than chance" in verdict(two_diets(*posed(**TODAY)), COD)
    for unsampled in ({"vary": ["energy"]}, {"draws": 5}):
        assert "differ by" not in verdict(two_diets(*posed(**unsampled)), COD)


@pytest.mark.parametrize(("prey", "name"), [("capelin", "Capelin"), ("all_prey", "All prey")])
def test_the_page_opens_on_both_diets_for_the_chosen_prey(prey, name):
    blocks = render(*posed(**TODAY, prey=prey))
    assert blocks[0].text.startswith(name)
    assert [block.title for block in flattened(blocks) if isinstance(block, Chart)][:3] == [
        f"{name} in 2024: diets A and B",
        f"{name} in 2024: B less A, draw by draw",
        f"{name}, year by year",
    ]


def test_1994_is_traced_from_the_papers_figure_which_one_link_opens():
    scenario, tables = posed(**TODAY, year=1994)
    blocks = render(scenario, tables)
    [link], [why] = ([of for of in blocks if isinstance(of, kind)] for kind in (Link, Text))
    assert from_query(link.query) == posed()[0]
    here = formatting.amount(np.median(consumption(scenario, tables).of_prey(COD, 1994)))
    assert "gives 75,500 t" in why.paragraphs[0] and why.paragraphs[0].endswith(f"it {here} t.")

import numpy as np
import pandas as pd
import pytest

from harpseal import formatting
from harpseal.catch import cod_tab
from harpseal.catch.cod_tab import cod_answer
from harpseal.consumption import eaten_tab, evidence_tab
from harpseal.consumption.eaten_tab import render
from harpseal.core.blocks import Grid, Note, flattened
from harpseal.core.plot import Chart
from harpseal.errors import NotApplicableError
from tests.consumption.cases import TABLES, records
from tests.models.constant_mortality.posing import posed

TODAY = {"assessment": "tinker-2023", "draws": 200}


def titled(blocks, title):
    return next(b for b in flattened(blocks) if isinstance(b, Chart | Grid) and title in b.title)


def test_the_headline_gives_the_span_of_the_chart_in_one_sentence():
    blocks = render(*posed(**TODAY))
    middles = 1000 * titled(blocks, "on each reading").table.iloc[:, 1]
    assert len(middles) == 6 and "." not in blocks[0].text[:-1]
    low, high = formatting.amount(middles.min()), formatting.amount(middles.max())
    assert f"about {formatting.amount(middles[2])} t" in blocks[0].text
    assert f"from {low} to {high} t" in blocks[0].text


def test_the_cod_that_die_naturally_come_with_their_range_and_never_in_the_headline():
    blocks = render(*posed(**TODAY))
    assert "214,000" not in repr(blocks[0])
    guide = titled(blocks, "on each reading").guide  # 0.32 (0.17 to 0.59) of 668,000 t
    assert "214,000 t" in guide and "114,000 to 394,000 t" in guide and "aged 5" in guide
    assert "214,000" not in titled(render(*posed(**TODAY, year=2000)), "on each reading").guide


@pytest.mark.parametrize("year", [1990, 2000, 2024])
def test_diets_a_and_b_differ_in_the_chosen_year(year):
    shares = titled(render(*posed(**TODAY, year=year)), f"made of in {year}").table
    assert np.abs(shares.iloc[:, 1] - shares.iloc[:, 2]).max() > 1


def test_dfos_figures_are_points_on_the_years_that_the_herd_covers():
    def published(**settings):
        table = titled(render(*posed(**settings)), "Atlantic cod, year").table
        return table.set_index("Year").filter(like="DFO [").dropna().iloc[:, 0].to_dict()

    assert published(**TODAY) == {1994: 88, 1995: 106, 2000: 37}
    assert published(draws=100) == {1994: 88}


def test_the_stomachs_by_year_add_up_and_the_weight_of_the_thin_groups_is_given():
    blocks = evidence_tab.render(*posed(**TODAY))
    assert "1,788 stomachs" in blocks[0].text and "245 of them carry 55%" in blocks[0].text
    assert titled(blocks, "by year").table.iloc[:, 1:].sum(axis=None) == pytest.approx(1788)


def test_the_stomach_that_moves_cod_most_is_named():
    meals = [(2020, {"capelin": 50})] * 20 + [(2020, {"atlantic_cod": 9000})]
    blocks = evidence_tab.render(
        *posed({"stomachs": records(meals)}, **TODAY, diet_estimator="pooled")
    )
    first = titled(blocks, "move the result most").rows[0]
    assert first[:2] == ["Atlantic cod", "s020"] and first[-1][0] in "-−"


@pytest.mark.parametrize("view", [eaten_tab, evidence_tab, cod_tab])
def test_an_own_diet_needs_neither_diet_a_nor_an_offshore_group(view):
    weights = {"group": ["a"], "area": "inshore", "season": "winter", "weight": 1.0}
    own = {
        "diet_groups": TABLES["diet_groups"].query("area == 'inshore'"),
        "diet_weights": pd.DataFrame(weights | {"first_year": 1990, "last_year": 1993}),
    }
    lead = view.render(*posed(own, **TODAY, diet="own"))[0].text
    assert lead and "depending on" not in lead


def test_the_fall_in_cods_mortality_is_the_food_saved_times_the_seals_part_of_it():
    answer = cod_answer(*posed(**TODAY, catch=150_000))
    saved = -np.median(answer.change_in_need)
    assert 0 < saved < 1
    for relief in answer.reliefs:
        assert relief.largest_fall == pytest.approx(saved * min(relief.tonnes / 668_000, 0.32))
        assert relief.largest_fall < relief.far_fall <= 0.32
    assert answer.reliefs[0].from_seals > 0.32 > answer.relief.from_seals


def test_the_share_that_lives_scales_the_fall_and_leaves_the_bound():
    none, every = (cod_tab.render(*posed(**TODAY, spared_cod_survival=share)) for share in (0, 1))
    assert none[0] == every[0] and "between nothing and" in none[0].text
    assert {row[3] for row in titled(none, "On each reading").rows} == {"0.000"}
    assert all(row[3] == row[4] for row in titled(every, "On each reading").rows)


def test_the_bound_comes_with_its_own_doubt():
    blocks = cod_tab.render(*posed(**TODAY, catch=150_000))
    *_, falls, far = zip(*titled(blocks, "On each reading").rows, strict=True)
    assert f"{min(falls)} to {max(falls)} over" in blocks[0].detail
    assert f"up to {max(far)} " in blocks[0].detail


def test_no_catch_spares_no_cod_and_a_large_one_is_said_to_risk_the_seals():
    assert "would stay at 0.32" in cod_tab.render(*posed(**TODAY, catch=0))[0].text
    first = cod_tab.render(*posed(**TODAY, catch=400_000))[1]
    assert isinstance(first, Note) and "puts the seals at risk" in first.text


def test_an_old_herd_is_not_set_against_todays_cod():
    with pytest.raises(NotApplicableError, match="ends in 1994"):
        cod_tab.render(*posed(draws=50))

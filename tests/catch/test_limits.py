import numpy as np
import pytest

from harpseal import api
from harpseal.catch.science.limits import catch_within
from harpseal.models.science.stock import Hunt

HERD = {"assessment": "shelton-1995", "draws": 400}


@pytest.mark.parametrize(("level", "probability"), [("n70", 0.8), ("n50", 0.95), ("n30", 0.99)])
def test_the_safe_catch_meets_its_goal_and_a_few_more_seals_do_not(level, probability):
    settings = {**HERD, "years": 20, "pup_share": 0.9}
    catch = api.advice(**settings, level=level, probability=probability)["safe_catch"]
    at, past = (api.project(**settings, catch=c)["probability_above"] for c in (catch, catch + 2))
    assert past[level] < probability <= at[level]


def test_a_lax_goal_is_held_to_what_the_herd_can_supply():
    settings = {**HERD, "years": 20, "pup_share": 0.9}
    found = api.advice(**settings, level="n30", probability=0.5)
    assert "safe_catch" in found["supply_binds"]
    assert 0 < found["monte_carlo_error"]["safe_catch"] < found["safe_catch"] / 10
    at, past = (api.project(**settings, catch=found["safe_catch"] + more) for more in (0, 2))
    assert (
        at["catch_not_met_in_any_season"]["probability"]
        <= 0.05
        < past["catch_not_met_in_any_season"]["probability"]
    )


def test_the_replacement_yield_holds_the_herd_level():
    catch = api.advice(**HERD)["replacement_yield"]
    totals = api.project(**{**HERD, "vary_data": "none"}, catch=catch, years=70)["total"]
    assert totals[-1]["median"] == pytest.approx(totals[-10]["median"], rel=1e-4)


def test_pbr_is_three_percent_of_the_twentieth_percentile():
    minimum = api.uncertainty(**HERD)["summary"]["total"]["p20"]
    assert api.advice(**HERD)["pbr"] == pytest.approx(minimum * 0.12 / 2 * 0.5)


def test_where_no_catch_meets_the_goal_there_is_none_and_a_reason():
    dying = api.advice(**HERD, mortality=0.2)
    assert dying["n70_catch"] is dying["replacement_yield"] is None
    assert dying["why_none"]["n70_catch"] == "unreachable"
    too_soon = api.advice(**HERD, years=1)
    assert (too_soon["n70_catch"], too_soon["why_none"]["n70_catch"]) == (None, "unbounded")


def test_risk_rises_with_the_catch():
    below = api.advice(**HERD)["risk_curve"]["probability_below"]
    for chances in below.values():
        assert (np.diff(chances) >= 0).all()
        assert chances[0] < 0.05 < 0.5 < chances[-1]


def test_a_limit_on_all_removals_leaves_room_for_losses_and_other_hunts():
    hunt = Hunt(0.9, removals_per_pup=1.25, removals_per_older=2, other_pups=10, other_older=90)
    assert catch_within(1400, hunt, 0.5).catch == 800
    assert catch_within(99, hunt, 0.5).reason == "unreachable"

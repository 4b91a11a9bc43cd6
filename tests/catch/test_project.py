from harpseal import api


def projected(**settings):
    return api.project(assessment="shelton-1995", draws=200, **settings)


def test_a_horizon_too_short_for_the_catch_to_show_says_so():
    none, huge = (projected(years=1, catch=catch) for catch in (0, 10_000_000))
    assert none["total"] == huge["total"]
    assert huge["warnings"] == [
        "The catch starts in 1995, after that year's count, so it cannot show yet."
    ]


def test_growth_far_beyond_any_known_herd_is_not_passed_off_as_a_forecast():
    assert projected(years=15)["warnings"] == []
    assert any("Nothing limits growth" in text for text in projected(years=100)["warnings"])

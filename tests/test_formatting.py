import pytest

from harpseal import formatting
from harpseal.i18n import using_language


@pytest.mark.parametrize(
    ("value", "text"),
    [(4_759_985, "4.8 million"), (999_600, "1.0 million"), (714_525, "715,000"), (0.2, "0")],
)
def test_estimates_are_rounded_to_what_is_known(value, text):
    assert formatting.amount(value) == text


def test_a_limit_is_never_rounded_up_and_a_chance_never_to_certainty():
    assert formatting.limit(280_999) == "280,000"
    assert [formatting.chance(p) for p in (1, 0.5, 0)] == ["over 99%", "50%", "under 1%"]


def test_missing_values_and_negative_zero_never_show():
    assert formatting.number(float("nan")) == formatting.percent(None) == "–"
    assert formatting.number(-0.001, 1, signed=True) == "0.0"


def test_french_uses_spaces_and_a_decimal_comma():
    with using_language("fr"):
        assert formatting.number(1234567.89, 1) == "1\u00a0234\u00a0567,9"


@pytest.mark.parametrize(("value", "text"), [(0.7996, "79.9%"), (0.8, "80%"), (0.794, "79%")])
def test_a_chance_that_misses_a_goal_is_never_rounded_up_to_it(value, text):
    assert formatting.chance(value, 0.8) == text

import pytest

from harpseal import api
from harpseal.consumption.eaten import consumption
from harpseal.errors import InputError
from tests.models.constant_mortality.posing import posed

pytestmark = pytest.mark.slow

FIXED = {"assessment": "shelton-1995", "vary": "none"}
# Tonnes from a separate implementation of the equations of Shelton et al. 1997, on the same tables.
IN_1994 = pytest.mark.parametrize(
    ("diet", "expected"),
    [
        ("A", [75_528, 730_137, 726_106, 2_401_128]),
        ("B", [60_527, 828_549, 658_430, 2_356_961]),
        ("B-equal", [82_007, 511_292, 1_166_797, 2_496_886]),
    ],
)


def cod(**settings):
    return api.consumption(**FIXED, **settings)["tonnes"]["atlantic_cod"]["mean"]


@IN_1994
def test_1994_matches_an_independent_calculation(diet, expected):
    eaten = api.consumption(**FIXED, diet=diet)
    summaries = [eaten["tonnes"][prey] for prey in ("atlantic_cod", "capelin", "arctic_cod")]
    assert [item["mean"] for item in (*summaries, eaten["all_prey"])] == pytest.approx(
        expected, rel=0.005
    )
    assert eaten["all_prey"]["sd"] == 0


@IN_1994
def test_dfos_single_stomachs_give_the_same_1994(dfo, diet, expected):
    eaten = consumption(*posed({"stomachs": dfo["stomachs"]}, vary=(), diet=diet))
    assert any(group.records is not None for group in eaten.diet(1994).groups)
    (tonnes,) = eaten.tonnes(1994)
    assert [*tonnes[:3], tonnes.sum()] == pytest.approx(expected, rel=0.005)


def test_each_input_acts_as_the_equations_say():
    days = 0.75 * 212 + 0.25 * 29
    assert cod(arrival="11-15,11-15", departure="06-15,06-15") == pytest.approx(cod())
    assert cod(arrival="10-16,10-16") / cod() == pytest.approx((days + 0.75 * 30) / days)
    assert cod(gulf_share=(0, 0)) / cod() == pytest.approx(212 / days)
    assert cod(gulf_transit=(0, 0)) / cod() == pytest.approx(0.75 * 212 / days)
    assert cod(arctic_share=(0.6, 0.6)) / cod() == pytest.approx(0.5)
    assert cod(activity_factor=3) / cod() == pytest.approx(1.5)
    assert cod(urinary_retention=1) / cod() == pytest.approx(0.93)


def test_a_year_outside_the_assessment_is_refused():
    assert cod(year=1981) < cod(year=1990) < cod()
    with pytest.raises(InputError, match="1981 to 1994"):
        cod(year=1995)

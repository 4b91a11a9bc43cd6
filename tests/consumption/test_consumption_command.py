import pytest

from harpseal import api
from harpseal.tables.shipped import shipped_tables

COD = "atlantic_cod"
FIXED = {"assessment": "current", "vary": "none"}


def cod(result):
    return result["tonnes"][COD]["median"]


def warned(result, words):
    return any(words in warning for warning in result["warnings"])


def test_todays_cod_on_every_reading_matches_an_independent_calculation():
    eaten = api.consumption(**FIXED, numbers="pupping")
    expected = {
        "pooled A": 537_000,
        "pooled B": 475_000,
        "per-stomach A": 144_000,
        "per-stomach B": 154_000,
        "pooled A 1994": 66_000,
        "per-stomach A 1994": 57_000,
    }
    found = {of["name"]: cod(of) for of in eaten["readings"]}
    # As in version 1.0, whose fit ends a few parts in 100,000 apart on different processors.
    assert found["pooled A"] == pytest.approx(519_075, rel=1e-4)
    # Those figures are for the energy need of that version's middle draw, which gave 537,000 t.
    scaled = {name: tonnes * 537_000 / found["pooled A"] for name, tonnes in found.items()}
    assert scaled == pytest.approx(expected, rel=0.01)
    assert eaten["diet_estimator"] == "per-stomach"


def test_the_chosen_reading_is_the_result_and_the_others_are_theirs():
    settings = {"assessment": "leaper-2006", "draws": 100}
    readings = {of["name"]: of for of in api.consumption(**settings, diet="B-equal")["readings"]}
    assert [name for name, of in readings.items() if of["chosen"]] == ["pooled B-equal"]
    other = api.consumption(**settings, diet="B", diet_estimator="per-stomach")
    assert readings["per-stomach B"]["tonnes"] == other["tonnes"]


def test_the_papers_year_has_no_older_diet():
    eaten = api.consumption(assessment="shelton-1995", vary="none")
    assert [of["name"] for of in eaten["readings"]][2:] == ["per-stomach A", "per-stomach B"]


def test_more_cod_than_the_stock_can_supply_is_warned_of_only_near_its_year():
    assert warned(api.consumption(**FIXED, diet_estimator="pooled"), "natural mortality allows")
    assert not warned(api.consumption(**FIXED), "natural mortality allows")
    for prey, is_warned in ((COD, True), ("shrimp", False)):
        table = api.sources(assessment="tinker-2023", diet_estimator="pooled", draws=50, prey=prey)
        assert warned(table, "natural mortality allows") == is_warned
    earlier = api.consumption(**FIXED, diet_estimator="pooled", year=2000)
    assert cod(earlier) > 394_000 and not warned(earlier, "natural mortality allows")


@pytest.mark.slow
def test_the_warnings_follow_the_stomachs_and_not_the_preys_name(tmp_path):
    assert warned(api.consumption(**FIXED), "Shrimp: 96% of its tonnes come from only 245 stomachs")
    assert warned(api.consumption(**FIXED, diet_estimator="pooled"), "Atlantic cod (74)")
    swap = {"shrimp": "herring", "herring": "shrimp"}
    samples = shipped_tables("consumption")["diet_samples"].replace({"prey": swap})
    samples.to_csv(tmp_path / "diet_samples.csv", index=False)
    swapped = api.consumption(**FIXED, data=tmp_path)
    assert warned(swapped, "Herring: ") and not warned(swapped, "Shrimp")


@pytest.mark.slow
def test_a_users_diet_groups_are_read_pooled_and_it_is_said(tmp_path):
    shipped_tables("consumption")["diet_groups"].to_csv(tmp_path / "diet_groups.csv", index=False)
    eaten = api.consumption(**FIXED, data=tmp_path)
    assert eaten["tonnes"] == api.consumption(**FIXED, diet_estimator="pooled")["tonnes"]
    assert eaten["diet_estimator"] == "pooled" and warned(eaten, "are read pooled")
    assert all(of["name"].startswith("pooled") for of in eaten["readings"])
    drawn = api.consumption(assessment="current", vary="diet", data=tmp_path)
    assert warned(drawn, "from year to year: inshore winter, 2005–2015; ")

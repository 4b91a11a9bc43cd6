"""Both estimators, from the shipped summary and from single stomachs."""

from dataclasses import replace

import numpy as np
import pytest

from benchmarks.diet_coverage import coverage
from harpseal.consumption.science.diet import Nutrition, tonnes_per_kcal
from harpseal.consumption.science.groups import Diets
from harpseal.consumption.science.support import influence, support
from tests.consumption.cases import TABLES, with_records

PREY = TABLES["prey"]
SHOWN = [0, 1, 2, 7]  # Atlantic cod, capelin, Arctic cod and shrimp


@pytest.fixture(scope="module", params=["summary", "records"])
def diets(request):
    return Diets(TABLES if request.param == "summary" else request.getfixturevalue("dfo"))


# The expected tonnes and CVs are from a separate implementation, on the same tables.
@pytest.mark.parametrize(
    ("year", "scheme", "estimator", "expected", "cv"),
    [
        (2024, "A", "pooled", [205_800, 164_800, 18_600, 433_100, 985_200], 18),
        (2024, "B", "pooled", [182_200, 159_700, 23_000, 402_200, 973_900], 17),
        (2024, "A", "per-stomach", [55_200, 239_700, 25_700, 421_800, 908_500], 17),
        (2024, "B", "per-stomach", [59_100, 212_700, 28_700, 445_000, 926_700], 18),
        (1994, "A", "pooled", [25_400, 245_400, 244_100, 26_800, 807_200], None),
        (1994, "A", "per-stomach", [21_700, 265_400, 141_600, 78_100, 825_400], None),
    ],
)
@pytest.mark.slow
def test_each_reading_matches_an_independent_calculation(
    diets, year, scheme, estimator, expected, cv
):
    groups = diets.groups(scheme, year)
    (tonnes,) = 1e12 * tonnes_per_kcal(groups, PREY, 0.93, estimator=estimator)
    assert [*tonnes[SHOWN], tonnes.sum()] == pytest.approx(expected, rel=0.01)
    if cv:
        cod = tonnes_per_kcal(groups, PREY, 0.93, 1_000, 1, estimator)[:, 0]
        assert 100 * cod.std() / cod.mean() == pytest.approx(cv, abs=3)


@pytest.mark.slow
def test_stomachs_alone_give_half_the_cv(diets):
    as_one = [replace(group, samples=()) for group in diets.groups("A", 2024)]
    cod = tonnes_per_kcal(as_one, PREY, 0.93, 1_000, 1)[:, 0]
    assert 100 * cod.std() / cod.mean() == pytest.approx(9, abs=1.5)


def test_dfos_stomachs_split_into_the_shipped_samples(dfo):
    for ours, shipped in zip(Diets(dfo).periods, Diets(TABLES).periods, strict=True):
        assert [s.name for s in ours.samples] == [s.name for s in shipped.samples]
        if shipped.first_year == 1982:  # from an older extract
            continue
        for one, other in zip(ours.samples or [ours], shipped.samples or [shipped], strict=True):
            assert one.stomachs == other.stomachs
            assert one.mean_share == pytest.approx(other.mean_share, abs=1e-4)
            assert one.sd_share == pytest.approx(other.sd_share, abs=1e-4)


def test_drawn_shares_vary_as_resampled_stomachs_do(dfo):
    summary, records = (
        tonnes_per_kcal(Diets(tables).groups("A", 1994), PREY, 1, 3_000, 1, "per-stomach")
        for tables in (TABLES, dfo)
    )
    assert summary.std(axis=0) == pytest.approx(records.std(axis=0), rel=0.08)


@pytest.mark.parametrize(("estimator", "inshore"), [("per-stomach", False), ("pooled", True)])
@pytest.mark.slow
def test_the_range_holds_a_diet_that_changes_from_year_to_year(estimator, inshore):
    """Pooled cod falls short, at about 80%, once the few offshore years are included."""
    by_year, stomachs_alone = coverage(estimator, "A", studies=60, draws=150, inshore=inshore)
    assert by_year[0] >= 0.85 > stomachs_alone[0]


# A year of ten stomachs: one huge meal of cod and nine scraps of capelin. Then thirty of capelin.
MEALS = [(2020, {"atlantic_cod": 910})] + [(2020, {"capelin": 10})] * 9
MEALS += [(2021, {"capelin": 100})] * 30


def inshore_winter(meals, scheme):
    return Diets(with_records(meals)).groups(scheme, 2024)[0]


@pytest.mark.parametrize(
    ("scheme", "estimator", "cod"),
    [
        ("A", "pooled", 910 / 4000),
        ("A", "per-stomach", 1 / 40),
        ("B", "pooled", 0.91 / 2),
        ("B", "per-stomach", 0.1 / 2),
    ],
)
def test_each_reading_of_a_few_stomachs_is_what_arithmetic_gives(scheme, estimator, cod):
    alike = PREY.assign(kcal_per_g=1.0, digestive_efficiency=1.0)
    (tonnes,) = tonnes_per_kcal([inshore_winter(MEALS, scheme)], alike, 1, estimator=estimator)
    assert tonnes[0] / tonnes.sum() == pytest.approx(cod)


def test_a_thin_year_joins_the_next_or_at_the_end_the_one_before():
    counts = {2016: 4, 2017: 8, 2018: 10, 2020: 12, 2021: 3}
    meals = [(year, {"capelin": 5}) for year, count in counts.items() for _ in range(count)]
    samples = inshore_winter(meals, "A").samples
    assert [(s.first_year, s.last_year, s.stomachs) for s in samples] == [
        (2016, 2017, 12),
        (2018, 2018, 10),
        (2020, 2021, 15),
    ]


def test_equal_weights_go_to_every_sample_after_1994():
    parts = [part for group in Diets(TABLES).groups("B-equal", 2024) for part in group.parts]
    assert [part.weight for part in parts] == pytest.approx([1 / 27] * 27)


@pytest.mark.parametrize("estimator", ["pooled", "per-stomach"])
@pytest.mark.parametrize("scheme", ["A", "B"])
def test_a_stomachs_influence_is_the_change_on_leaving_it_out(scheme, estimator):
    meals = [*MEALS, (2020, {"atlantic_cod": 30, "shrimp": 20})]
    diets, nutrition = Diets(with_records(meals)), Nutrition.of(PREY)
    groups = diets.groups(scheme, 2024)
    found = influence(groups, len(diets.records), nutrition, estimator)
    without = Diets(with_records(meals[1:])).groups(scheme, 2024)
    before, after = (tonnes_per_kcal(g, PREY, 1, estimator=estimator)[0] for g in (groups, without))
    assert found.without[0] == pytest.approx(after / before - 1)


@pytest.mark.parametrize("estimator", ["pooled", "per-stomach"])
def test_a_summary_gives_the_effective_stomachs_that_the_records_give(dfo, estimator):
    diets, nutrition = Diets(dfo), Nutrition.of(PREY)
    carried = influence(diets.groups("B", 2024), len(diets.records), nutrition, estimator).carried
    summarised = support(Diets(TABLES).groups("B", 2024), nutrition, estimator)
    assert summarised.effective_stomachs == pytest.approx(1 / np.sum(carried**2, axis=0), rel=0.02)


def test_49_of_dfos_stomachs_hold_69_percent_of_the_inshore_winter_cod(dfo):
    diets = Diets(dfo)
    found = influence(diets.groups("A", 2024)[:1], len(diets.records), Nutrition.of(PREY), "pooled")
    assert found.fewest_carrying(0, 0.685) == pytest.approx(49, abs=3)

import numpy as np
import pytest

from harpseal.consumption.eaten import consumption
from harpseal.consumption.sources import (
    pregnancy_effect,
    prey_table,
    source_panels,
    source_table,
    spread,
)
from harpseal.core.summary import summarise
from harpseal.errors import InputError
from tests.models.constant_mortality.posing import posed

COD = "atlantic_cod"


@pytest.fixture(scope="module")
def table():
    return source_table(*posed(draws=5_000))


@pytest.mark.parametrize(
    ("scope", "source", "independently_measured"),
    [
        ("only", "population", 6.6),
        ("only", "residency", 10.9),
        ("only", "energy", 15.7),
        ("only", "diet", 20.7),
        ("all", None, 29.1),
        ("all_but", "diet", 20.7),
    ],
)
def test_the_cv_of_cod_eaten(table, scope, source, independently_measured):
    cv = table.at("A", COD, scope, source).cv
    assert 100 * cv == pytest.approx(independently_measured, abs=1.5)


def test_diet_matters_most_for_cod_but_not_for_arctic_cod(table):
    def ranked(prey):
        sources = ["population", "residency", "energy", "diet"]
        return sorted(sources, key=lambda source: table.at("A", prey, "only", source).cv)

    assert (ranked(COD)[0], ranked(COD)[-1]) == ("population", "diet")
    assert set(ranked("arctic_cod")[2:]) == {"residency", "energy"}


@pytest.mark.parametrize(("assessment", "year"), [("shelton-1995", 1990), ("leaper-2006", 2004)])
def test_every_row_is_the_consumption_with_those_sources_varied(assessment, year):
    scenario, tables = posed(assessment=assessment, year=year, draws=200)
    table = source_table(scenario, tables)
    assert list(table.spreads) == ["A", "B", "B-equal"] and len(table.runs) == 9
    for diet, by_prey in table.spreads.items():
        for run, capelin, everything in zip(
            table.runs, by_prey["capelin"], by_prey["all_prey"], strict=True
        ):
            tonnes = consumption(scenario.changed(diet=diet, vary=run.varied), tables).tonnes(year)
            assert capelin.tonnes == pytest.approx(summarise(tonnes[:, 1]))
            assert everything.tonnes == pytest.approx(summarise(tonnes.sum(axis=1)))


@pytest.mark.parametrize("prey", ["capelin", "all_prey"])
def test_the_panels_show_the_draws_of_the_table(prey):
    scenario, tables = posed(prey=prey, year=1990, draws=200, diet="B")
    panels, table = source_panels(scenario, tables), source_table(scenario, tables)
    assert len(panels.runs) == 5
    for run, lines, tonnes in zip(panels.runs, panels.trajectories, panels.tonnes, strict=True):
        assert summarise(tonnes) == pytest.approx(table.at("B", prey, run.scope, run.source).tonnes)
        assert (lines[:, panels.years.tolist().index(1990)] == tonnes[:50]).all()


def test_a_source_held_fixed_stays_out_of_every_row():
    table = source_table(*posed(vary="energy,diet", draws=200))
    assert {source for run in table.runs for source in run.varied} == {"energy", "diet"}
    assert table.at("A", COD, "all_but", "diet") == table.at("A", COD, "only", "energy")


def test_each_stated_error_is_the_scatter_over_repeated_simulations():
    spreads = [spread(draws) for draws in np.random.default_rng(1).gamma(6, 1, (600, 1_000))]
    for name in spreads[0].tonnes:
        stated = np.mean([each.errors[name] for each in spreads])
        assert stated == pytest.approx(np.std([each.tonnes[name] for each in spreads]), rel=0.15)
    scatter = np.std([each.cv for each in spreads])
    assert np.mean([each.cv_se for each in spreads]) == pytest.approx(scatter, rel=0.08)


def test_keeping_each_draws_pregnancy_rates_adds_a_little_doubt():
    effect = pregnancy_effect(*posed(draws=5_000))
    assert 1.02 < effect["joint"].cv / effect["fixed_pregnancy"].cv < 1.2


@pytest.mark.parametrize(
    "settings", [{"method": "asymptotic"}, {"vary_data": "surveys"}, {"vary": "diet"}]
)
def test_other_draws_are_not_called_a_joint_simulation(settings):
    assert pregnancy_effect(*posed(**settings)) is None


def test_a_prey_that_is_never_eaten_has_no_cv():
    groups = posed()[1]["diet_groups"]
    scenario, tables = posed({"diet_groups": groups[groups["prey"] != COD]}, draws=100)
    assert source_table(scenario, tables).at("A", COD).cv is None
    with pytest.raises(InputError, match="prey cannot be atlantic_cod"):
        prey_table(scenario, tables)

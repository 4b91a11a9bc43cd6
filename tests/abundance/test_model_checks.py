from dataclasses import replace

import numpy as np
import pytest

from harpseal.abundance.model_checks_tab import render
from harpseal.catch import advice, reference
from harpseal.catch.outcome_words import beside_dfos_trend, outlook_notes
from harpseal.core.blocks import Note, flattened
from harpseal.core.plot import Chart
from harpseal.inputs.tables import scenario_tables
from harpseal.models import population
from harpseal.models.current.science import diagnostics
from harpseal.models.science.projection import project
from harpseal.scenario.scenario import build_scenario
from harpseal.tables.reading.reader import read_path

TODAY = build_scenario({"assessment": "current", "draws": 10})
TABLES = scenario_tables(TODAY)


def shown(tables):
    blocks = list(flattened(render(TODAY, tables)))
    charts = {block.title: block for block in blocks if isinstance(block, Chart)}
    return charts, " ".join(block.text for block in blocks if isinstance(block, Note))


def test_the_trend_is_set_beside_dfos_only_where_they_differ():
    estimate = population.estimate(TODAY, TABLES)

    def changing_by(share):
        numbers = 1e5 * (1 + share) ** np.arange(73)[None, :, None]
        return beside_dfos_trend(replace(estimate, numbers=numbers))

    assert changing_by(-0.04) == []
    [note] = changing_by(0.012)
    assert "falling by 4.7% a year" in note.text and "+1.2% a year" in note.text


def test_only_todays_herd_has_outlook_notes():
    assert "not a safe quota" in outlook_notes(TODAY, TABLES)[-1].text
    old = build_scenario({"assessment": "shelton-1995"})
    assert outlook_notes(old, scenario_tables(old)) == []


def test_the_replacement_harvest_comes_with_its_risk():
    scenario = TODAY.changed(draws=50, pup_share=0.9)
    catch = advice.replacement_yield(scenario, TABLES).catch
    final = project(population.draws(scenario, TABLES), catch, 0.9, 15).abundance[:, -1]
    risk = np.mean(final < reference.levels(scenario, TABLES)["n30"])
    assert f"critical level is {risk:.0%}." in outlook_notes(scenario, TABLES)[-1].text


def test_grouped_samples_match_the_tables():
    fit = population.fit(TODAY, TABLES)
    young = diagnostics.age_groups(fit)[0].set_index("year")
    assert young.loc[2017, "observed"] == pytest.approx((68 + 17) / 414)
    adults = diagnostics.pregnancy_by_period(fit, adults=True).set_index("year")
    assert adults.loc[[1954, 2011], "observed"].tolist() == pytest.approx([29 / 33, 0.2])


@pytest.mark.slow
def test_published_assessments_are_never_joined_by_a_line():
    traces = shown(TABLES)[0]["This model beside the published assessments"].figure["data"]
    assert [trace["name"] for trace in traces if trace["mode"] == "lines"] == ["This model"]
    assert sum(len(trace["x"]) for trace in traces if "error_y" in trace) == 7


@pytest.mark.slow
def test_without_samples_their_charts_give_way_to_a_warning():
    charts, notes = shown(TABLES.only(["landings", "pup_surveys"]))
    assert len(charts) == 3
    assert "No rows of age_samples" in notes


@pytest.mark.slow
def test_dfos_own_tables(outside_data):
    files = sorted((outside_data / "dfo").glob("*.xlsx"))
    charts, notes = shown(TABLES.replaced(each.table for file in files for each in read_path(file)))
    assert len(charts["Ages of the sampled seals"].table) == 41
    assert "Your tables do not cover those years" in notes
    assert "ice_index for 2020–2022 are left out" in notes

"""Checks that hold for every view, present and future."""

import json
import re

import plotly.graph_objects as go
import pytest

from harpseal.core.blocks import Grid, Lead, flattened
from harpseal.core.plot import Chart
from harpseal.core.view import COMMON_FOLDS, all_views, view_at
from harpseal.errors import FitError, InputError, NotApplicableError
from harpseal.inputs.tables import scenario_tables
from harpseal.scenario.presets import NORTHWEST_ATLANTIC, PRESETS
from harpseal.scenario.scenario import Scenario, build_scenario

pytestmark = pytest.mark.slow

BASIC_VIEWS = ("", "catch/limits", "population", "consumption")


def controls_of(view):
    folded = [name for fold in (*view.folds, *COMMON_FOLDS) for name in fold.controls]
    return [*view.controls, *view.instead.values(), *folded]


def rendered(view, **settings):
    scenario = build_scenario({"draws": 40, "runs": 40, **settings})
    blocks = list(flattened(view.render(scenario, scenario_tables(scenario))))
    words = " ".join(repr(block) for block in blocks if not isinstance(block, Chart))
    assert not re.search(r"\b(nan|inf)\b|\{[a-z_]+\}", words)
    for block in blocks:
        if isinstance(block, Grid):
            assert {len(row) for row in block.rows} <= {len(block.header)}
        if isinstance(block, Chart):
            json.dumps(block.figure, allow_nan=False)
    return blocks


@pytest.mark.parametrize("assessment", NORTHWEST_ATLANTIC)
@pytest.mark.parametrize("view", all_views(), ids=lambda view: f"{view.page}/{view.name}")
def test_a_view_opens_with_its_answer_and_draws_valid_charts(view, assessment):
    try:
        blocks = rendered(view, assessment=assessment)
    except NotApplicableError:
        assert not view.offered(build_scenario({"assessment": assessment}))
        return
    assert any(isinstance(block, Lead) for block in blocks[:2])
    for chart in (block for block in blocks if isinstance(block, Chart)):
        assert go.Figure(chart.figure).data
        assert chart.guide
        assert len(chart.table)


def extremes(name, assessment):
    declared = Scenario.declaration(name)
    if declared.choices:
        several = Scenario.holds_several(name)
        return [[choice] if several else choice for choice in declared.choices]
    if declared.style == "plan":
        return [[0, 1e6, 0]]
    if declared.low is None or name == "draws":
        return []
    high = PRESETS[assessment].slider_highs.get(name) or declared.slider_high or declared.high
    if Scenario.holds_several(name):
        return [(declared.low,) * 2, (high,) * 2, (declared.low, high)]
    return [declared.low, high]


@pytest.mark.parametrize("assessment", NORTHWEST_ATLANTIC)
@pytest.mark.parametrize("path", BASIC_VIEWS)
def test_no_end_of_a_slider_gives_a_fault_a_nan_or_negative_seals(path, assessment):
    view, drawn = view_at(path), 0
    for name in controls_of(view):
        if not Scenario.declaration(name).applies_to(assessment):
            continue
        for value in extremes(name, assessment):
            try:
                blocks = rendered(view, assessment=assessment, **{name: value})
            except (FitError, InputError):  # shown as a plain message
                continue
            drawn += 1
            for chart in (block for block in blocks if isinstance(block, Chart)):
                amounts = chart.table.filter(regex=r"\[(Seals|Pups|Tonnes)")
                assert not (amounts < 0).any(axis=None), (name, value, chart.title)
    assert drawn > 10


def test_every_setting_has_a_control_somewhere():
    placed = {name for view in all_views() for name in controls_of(view)}
    assert set(Scenario.model_fields) - placed == {
        "assessment",
        "language",
        "uploads",
        "uploads_before",
        "baseline",
    }


def test_every_view_has_an_address_of_its_own():
    assert [view_at(view.path) for view in all_views()] == all_views()
    assert view_at("nowhere") is None

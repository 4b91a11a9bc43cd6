"""The side panel: a view's controls, with the rarely used ones folded away."""

from collections.abc import Iterable
from typing import Any

from dash import html

from harpseal.core.view import COMMON_FOLDS, View
from harpseal.dashboard.controls import control, plan_section
from harpseal.dashboard.pins import pin_section
from harpseal.dashboard.scenario_files import keeping_section
from harpseal.i18n import _
from harpseal.scenario.scenario import Scenario

_OWN_CONTROLS = {"pinned": pin_section, "catch_plan": plan_section}


def side_panel(view: View, scenario: Scenario) -> list[Any]:
    defaults, changed = scenario.defaults(), set(scenario.changes()) - {"start_year"}
    placed: set[str] = set()

    def applies(name: str) -> bool:
        return Scenario.declaration(name).applies_to(scenario.assessment)

    def unplaced(names: Iterable[str]) -> list[str]:
        fresh = [name for name in dict.fromkeys(names) if name not in placed and applies(name)]
        placed.update(fresh)
        return fresh

    def build(names: list[str]) -> list[Any]:
        return [
            _OWN_CONTROLS[name](scenario)
            if name in _OWN_CONTROLS
            else control(name, scenario, defaults)
            for name in names
        ]

    own = [name if applies(name) else view.instead.get(name, name) for name in view.controls]
    parts = [html.H2(_("Settings")), *build(unplaced([*own, "assessment"]))]
    for fold in (*view.folds, *COMMON_FOLDS):
        if names := unplaced(fold.controls):
            summary = html.Summary(_(fold.title))
            parts.append(html.Details([summary, *build(names)], open=bool(changed & set(names))))
    return [*parts, keeping_section(build(unplaced(["name"])))]

"""The address is the dashboard's only state: its path names the view and its query the scenario."""

from typing import TypedDict

from dash import get_relative_path, set_props

from harpseal.scenario.saving import to_query
from harpseal.scenario.scenario import Scenario


class Address(TypedDict):
    path: str  # below the app's prefix
    query: str


def href(path: str, scenario: Scenario) -> str:
    return f"{get_relative_path('/' + path)}?{to_query(scenario)}"


def open_scenario(scenario: Scenario, path: str = "") -> None:
    """Show this scenario, in the same view unless given a path. Call it from inside a callback."""
    set_props("go-to", {"data": {"path": path, "query": to_query(scenario)}})

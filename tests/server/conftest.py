import json

import pytest
from plotly.io.json import to_json_plotly

from harpseal.core.view import view_at
from harpseal.dashboard.blocks import components
from harpseal.inputs.origin import with_origin
from harpseal.inputs.tables import scenario_tables
from harpseal.scenario.scenario import build_scenario
from tests.browser.driving import Visitor, serving
from tests.server.services import ABSENCE_SECONDS


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    """It answers with its prefix or without, so it serves the tests of a proxy too."""
    settings = {"url_prefix": "/seals", "absence_seconds": ABSENCE_SECONDS}
    with serving(tmp_path_factory.mktemp("forks"), **settings) as running:
        yield running


@pytest.fixture
def visitor(browser, server):
    visitor = Visitor(browser, f"{server.url}/seals")
    yield visitor
    visitor.page.close()
    assert visitor.problems == []


@pytest.fixture(scope="session")
def is_right(page_addresses):
    """Whether a reply holds every word and number that this process computes for the same view."""

    def is_right(reply, path, **settings):
        scenario = build_scenario(settings)
        view, tables = view_at(path), scenario_tables(scenario)
        blocks = with_origin(view.render(scenario, tables), view, scenario, tables)
        expected = json.loads(to_json_plotly(components(blocks)))
        return reply["children"][-len(expected) :] == expected

    return is_right

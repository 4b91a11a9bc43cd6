"""Put the Data page's cards under its result, even when an upload is lost or unusable."""

from uuid import uuid4

from dash import html

from harpseal.dashboard.data_page import waiting
from harpseal.dashboard.data_page.listing import table_list
from harpseal.dashboard.data_page.this_year import this_year_card
from harpseal.dashboard.data_page.uploading import upload_card
from harpseal.scenario.presets import PRESETS
from harpseal.scenario.scenario import Scenario


def _workbench(scenario: Scenario) -> html.Div:
    waiting.sweep()
    form = this_year_card(scenario) if PRESETS[scenario.assessment].is_todays_herd else None
    # With a new id the browser draws it afresh, and keeps no open fold or typed cell of the old.
    return html.Div([form, upload_card(), table_list(scenario)], id=f"data-{uuid4().hex}")


WORKBENCHES = {"data": _workbench}

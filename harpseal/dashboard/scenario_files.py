"""Save a scenario to a file, and load one."""

from base64 import b64decode
from typing import Any

import dash_bootstrap_components as dbc
from dash import Dash, Input, Output, State, dcc, html, no_update

from harpseal.dashboard.address import Address, open_scenario
from harpseal.errors import InputError
from harpseal.i18n import _, using_language
from harpseal.scenario.saving import LARGEST_FILE, from_query, settings_in_file, to_file
from harpseal.scenario.scenario import build_scenario


def scenario_file_section(name_control: list[Any]) -> html.Details:
    def button(text: str, **more: Any) -> dbc.Button:
        return dbc.Button(text, color="primary", outline=True, size="sm", **more)

    return html.Details(
        [
            html.Summary(_("Save and share")),
            html.P(
                _("The address holds this scenario: send it, and a colleague sees these numbers."),
                className="help",
            ),
            *name_control,
            html.Div(
                [
                    button(_("Save scenario"), id="save-scenario"),
                    dcc.Upload(button(_("Load scenario")), id="load-scenario"),
                ],
                className="buttons",
            ),
            dcc.Store("scenario-file"),
            html.Div(id="load-problem", className="problem", role="alert"),
            dcc.Download("scenario-download"),
        ],
    )


def add_callbacks(app: Dash) -> None:
    @app.callback(
        Output("scenario-download", "data"),
        Input("save-scenario", "n_clicks"),
        State("address", "data"),
        prevent_initial_call=True,
    )
    def save(_clicks: int, at: Address) -> Any:
        return dcc.send_string(to_file(from_query(at["query"])), "harpseal-scenario.json")

    # Only enough of a file is sent to show that it is too large, since requests have a limit.
    letters = 4 * (LARGEST_FILE // 3 + 1)
    app.clientside_callback(
        f"file => [file && {{text: file.split(',')[1].slice(0, {letters})}}, null]",
        Output("scenario-file", "data"),
        Output("load-scenario", "contents"),  # emptied, so that the same file can be tried again
        Input("load-scenario", "contents"),
        prevent_initial_call=True,
    )

    @app.callback(
        Output("load-problem", "children"),
        Input("scenario-file", "data"),
        State("load-scenario", "filename"),
        State("address", "data"),
        prevent_initial_call=True,
    )
    def load(file: dict[str, str] | None, name: str, at: Address) -> Any:
        if not file:
            return no_update
        language = from_query(at["query"]).language
        with using_language(language):
            try:
                settings = settings_in_file(b64decode(file["text"]), name)
            except InputError as error:
                return str(error)
        open_scenario(build_scenario({**settings, "language": language}))
        return ""

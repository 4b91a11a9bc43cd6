"""Everything around the results: the header, the side panel, the tabs and the status bar."""

from typing import Any

import dash_bootstrap_components as dbc
from dash import ClientsideFunction, Dash, Input, Output, dcc, html

from harpseal.core.view import PAGES, View, first_view, tabs_of, view_at
from harpseal.dashboard.address import Address, href
from harpseal.dashboard.controls import side_panel
from harpseal.discovery import declared_at
from harpseal.errors import InputError
from harpseal.i18n import N_, _, using_language
from harpseal.resources import version
from harpseal.scenario.saving import from_query, language_of, to_query
from harpseal.scenario.scenario import Scenario, build_scenario, dashboard_default

# See assets/results.js for how these pass a scenario to the server and a result back.
_STORES = ("page", "opened", "address", "go-to", "job", "job-reply", "job-running")
_STATUS_TEXTS = {
    "updating": N_("Out of date: this result does not match the controls. Updating…"),
    "running": N_("Working. Anything shown below is out of date until this finishes."),
    "previewing": N_("Working out the ranges and chances. What is shown below does not need them."),
    "cancelled": N_("Cancelled. Anything shown below is out of date or incomplete."),
    "failed": N_(
        "The calculation stopped before it finished. Anything shown below is out of date or "
        "incomplete."
    ),
}


def layout() -> html.Div:
    return html.Div(
        [
            *(dcc.Store(name) for name in _STORES),
            html.Header(id="header"),
            html.Div(
                [
                    html.Div(id="heading"),
                    html.Aside(id="panel"),
                    html.Main(
                        [_status_bar(), html.Div(id="results"), html.Div(id="workbench")],
                        id="main",
                        tabIndex=-1,
                    ),
                ],
                className="page",
            ),
            html.Footer(id="footer"),
        ],
        id="app",
    )


def _status_bar() -> html.Div:
    return html.Div(
        [
            html.Div(id="status-text", role="status"),
            html.Div(
                [
                    html.Progress(id="job-progress", max="1"),
                    html.Span(id="job-note"),
                    html.Span(id="job-wait"),
                ],
                id="job-state",
            ),
            html.Div(id="job-stopped", role="alert"),
            dbc.Button(id="cancel", color="secondary", outline=True, size="sm"),
            dbc.Button(id="retry", color="primary", size="sm"),
        ],
        id="status",
    )


def add_callbacks(app: Dash) -> None:
    app.clientside_callback(
        ClientsideFunction("address", "start"), Output("page", "data"), Input("app", "id")
    )
    for name in ("opened", "go-to"):
        handler = ClientsideFunction("address", name.replace("-", "_"))
        app.clientside_callback(handler, Input(name, "data"), prevent_initial_call=True)
    parts = (
        "header",
        "heading",
        "panel",
        "workbench",
        "footer",
        "status-text",
        "job-wait",
        "cancel",
        "retry",
    )
    app.callback(
        {"opened": Output("opened", "data"), **{part: Output(part, "children") for part in parts}},
        {"address": Input("page", "data")},
        prevent_initial_call=True,
    )(_open_page)


def _opened(address: Address) -> tuple[Address, View | None, Scenario]:
    """Read an address, and write it out in full. One with no query opens on today's default."""
    try:
        scenario = from_query(address["query"]) if address["query"] else dashboard_default()
    except InputError:  # the results will say what is wrong, and the link stays as it was given
        return address, None, build_scenario({"language": language_of(address["query"])})
    in_full = Address(path=address["path"], query=to_query(scenario))
    return in_full, view_at(address["path"]), scenario


def welcome(asked: Address) -> dict[str, Any]:
    """Describe the page without its controls, for assets/welcome.js to show while Dash starts."""
    address, view, scenario = _opened(asked)
    if view is None:
        return {}
    with using_language(scenario.language):
        header = html.Header(_header(view, scenario), id="header")
        heading = html.Div(_heading(view, scenario), id="heading")
    page = html.Div([heading, html.Main(html.Div(id="results"), id="main")], className="page")
    return {"asked": asked, "opened": address, "children": [header, page]}


def _open_page(address: Address) -> dict[str, Any]:
    address, view, scenario = _opened(address)
    with using_language(scenario.language):
        title = _(PAGES[view.tab.page]) if view else _("Page not opened")
        return {
            "opened": {"address": address, "language": scenario.language, "title": title},
            "header": _header(view, scenario),
            "heading": _heading(view, scenario) if view else html.H1(title),
            "panel": side_panel(view, scenario) if view else None,
            "workbench": _workbench(view, scenario),
            "footer": _("harpseal {version}. An open model, not an official assessment.").format(
                version=version()
            ),
            "status-text": [
                html.Span(_(text), className=f"when-{state}")
                for state, text in _STATUS_TEXTS.items()
            ],
            "job-wait": _("Waiting for other people's calculations to finish."),
            "cancel": _("Cancel"),
            "retry": _("Run again"),
        }


def _workbench(view: View | None, scenario: Scenario) -> Any:
    """Make a view's own Dash components, if it has any.

    A module's WORKBENCHES maps a view's path to their maker.
    """
    for makers in declared_at("dashboard/**/*", "WORKBENCHES"):
        if view and view.path in makers:
            return makers[view.path](scenario)
    return None


def _link(text: str, view: View, scenario: Scenario, *, current: bool) -> html.A:
    marks: dict[str, Any] = {"aria-current": "page"} if current else {}
    return html.A(text, href=href(view.path, scenario), className="to-view", **marks)


def _labelled_nav(label: str, links: list[html.A], class_name: str) -> html.Nav:
    marks: dict[str, Any] = {"aria-label": label}
    return html.Nav(links, className=class_name, **marks)


def _header(view: View | None, scenario: Scenario) -> list[Any]:
    links = [
        _link(_(title), first, scenario, current=bool(view and view.tab.page == page))
        for page, title in PAGES.items()
        if (first := first_view(page))
    ]
    languages = Scenario.declaration("language").choices
    other = next(code for code in languages if code != scenario.language)
    return [
        html.A(_("Skip to the results"), href="#main", className="visually-hidden-focusable skip"),
        html.Div(
            [
                html.Span("harpseal", className="brand"),
                html.Span(_("Seals, cod and quotas"), className="tagline"),
                # On a phone the lines that say so in full come after the answer.
                html.Span(_("Not official advice"), className="unofficial"),
                html.Button(languages[other], lang=other, value=other, className="to-language"),
            ],
            className="masthead",
        ),
        _labelled_nav(_("Pages"), links, "pages"),
    ]


def _heading(view: View, scenario: Scenario) -> list[Any]:
    page = view.tab.page
    shown = tabs_of(page, lambda other: other is view or other.offered(scenario))
    tabs = [
        _link(_(tab.title), views[0], scenario, current=tab == view.tab)
        for tab, views in shown.items()
    ]
    sections = [
        _link(_(other.title), other, scenario, current=other is view) for other in shown[view.tab]
    ]
    return [
        html.H1(_(view.question)),
        _labelled_nav(_(PAGES[page]), tabs, "tabs") if len(tabs) > 1 else None,
        _labelled_nav(_(view.tab.title), sections, "sections") if len(sections) > 1 else None,
    ]

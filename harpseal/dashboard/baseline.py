"""The buttons that keep and clear a baseline. assets/address.js answers them."""

from dash import html

from harpseal.i18n import _
from harpseal.inputs.baseline import baseline_line
from harpseal.scenario.scenario import Scenario


def baseline_bar(scenario: Scenario) -> html.Div:
    keep = html.Button(
        _("Keep as baseline"),
        className="keep-baseline btn btn-sm btn-outline-primary",
        title=_("Hold these settings, and see what each change does from here."),
    )
    if (baseline := scenario.kept_baseline()) is None:
        return html.Div([keep], className="baseline")
    clear = html.Button(_("Clear the baseline"), className="clear-baseline")
    return html.Div(
        [keep, html.P([baseline_line(scenario, baseline), " ", clear])], className="baseline"
    )

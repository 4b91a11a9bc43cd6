"""The track record: what the model forecast from earlier years' data, and what surveys found."""

import numpy as np

from harpseal import formatting
from harpseal.abundance import model_checks
from harpseal.core import theme
from harpseal.core.blocks import Block, Figure, Figures, Grid, Lead, Note
from harpseal.core.phrases import interval
from harpseal.core.plot import Chart, Plot, amount_axis, year_axis
from harpseal.core.view import TRUST_TAB, View
from harpseal.i18n import N_, _
from harpseal.models.assessment import assessment_of
from harpseal.models.track_record import Scored, mase, record_line, required_forecasts
from harpseal.scenario.presets import MEMBERS, PRESETS
from harpseal.scenario.scenario import Scenario
from harpseal.tables.shipped import shipped_tables
from harpseal.tables.table import Tables


def mohns_rho(scenario: Scenario) -> float | None:
    """Give the retrospective error against the stored fit, whatever the user has added to it."""
    shipped = shipped_tables(*PRESETS[scenario.assessment].folders)
    return model_checks.mohns_rho_in_full(scenario.without_supposed_survey(), shipped)


def render(scenario: Scenario, _tables: Tables) -> list[Block]:
    found = required_forecasts(scenario)
    weak = _(
        "{count} forecasts of {surveys} surveys are weak evidence, so no figure is weighted or "
        "adjusted by them."
    ).format(count=len(found), surveys=len({each.forecast.year for each in found}))
    stored = _(
        "This record is stored. harpseal made it by refitting to DFO's public tables as they stood "
        "in each year, and then applying the catches that followed. Your own tables do not move it."
    )
    return [
        Lead(record_line(found), weak),
        *_unsettled_notes(found),
        Note(stored, aside=True),
        _figures(found, mohns_rho(scenario)),
        _chart(found),
        _grid(found),
    ]


def _unsettled_notes(found: list[Scored]) -> list[Note]:
    refits = dict.fromkeys(
        f"{_(MEMBERS[member].title)} ({each.forecast.from_year})"
        for each in found
        for member in each.forecast.unsettled
    )
    text = _("These refits did not fully converge, so their forecasts are rougher: {refits}.")
    return [Note(text.format(refits="; ".join(refits)), "warning")] if refits else []


def _figures(found: list[Scored], rho: float | None) -> Figures:
    inside = sum(each.is_inside for each in found)
    return Figures(
        [
            Figure(
                "inside",
                _("Surveys within the forecast's 95% range"),
                _("{inside} of {count}").format(inside=inside, count=len(found)),
            ),
            Figure(
                "mase",
                _("Error against a plain guess"),
                formatting.number(mase(found), 2),
                _("Under 1 beats “the same as the last survey” (MASE)."),
            ),
            Figure(
                "past_rho",
                _("Earlier estimates of the herd"),
                formatting.percent(rho, signed=True),
                _("Against today's view of the same years (Mohn's rho). Plus is too high."),
            ),
        ]
    )


def _chart(found: list[Scored]) -> Chart:
    surveys = {each.forecast.from_year: each.last_survey for each in found}
    surveys |= {each.forecast.year: each.survey for each in found}
    starts = sorted({each.forecast.from_year for each in found})
    plot = Plot(year_axis(), amount_axis(_("Pups"), max(surveys.values())))
    for style, start in enumerate(starts):
        own = [each for each in found if each.forecast.from_year == start]
        low, high = np.quantile([each.forecast.pups for each in own], [0.025, 0.975], axis=1)
        plot.points(
            _("Forecast from {year}").format(year=start),
            [each.forecast.year for each in own],
            [each.median for each in own],
            style,
            interval=(low, high),
            size=9,
        )
    years = sorted(surveys)
    plot.line(_("Surveys"), years, [surveys[year] for year in years], theme.BLACK)
    return plot.chart(
        _("Past forecasts, and the surveys that followed"),
        _("Each symbol is a forecast, with its 95% range. One above the black line was too high."),
        height=420,
    )


def _grid(found: list[Scored]) -> Grid:
    header = [_("Data to"), _("Survey of"), _("Pups counted"), _("Forecast"), _("95% range")]
    return Grid(
        _("Each forecast"),
        [*header, _("Forecast against the count")],
        [
            [
                str(each.forecast.from_year),
                str(each.forecast.year),
                formatting.amount(each.survey),
                formatting.amount(each.median),
                interval(each.forecast.pups),
                formatting.percent(each.ratio - 1, signed=True),
            ]
            for each in found
        ],
        minor_columns=(2, 4),
    )


VIEW = View(
    page="population",
    name="hindcast",
    order=2,
    title=N_("Track record"),
    question=N_("How good were its past forecasts?"),
    render=render,
    controls=("structure", "first_age"),
    offered=lambda scenario: assessment_of(scenario).diagnostics.forecasts is not None,
    within=TRUST_TAB,
)

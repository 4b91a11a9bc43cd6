"""The assessment of today's herd against other assessments, its own past, and its data."""

import numpy as np
import pandas as pd

from harpseal import formatting
from harpseal.abundance import model_checks
from harpseal.catch.outcome_words import trend_notes
from harpseal.core import theme
from harpseal.core.blocks import Block, Figure, Figures, Grid, Lead, in_pairs
from harpseal.core.phrases import interval, range_line
from harpseal.core.plot import Chart, Plot, amount_axis, percent_axis, year_axis
from harpseal.core.view import TRUST_TAB, View
from harpseal.errors import NotApplicableError
from harpseal.i18n import N_, _
from harpseal.models import population
from harpseal.models.assessment import SampleFit, assessment_of
from harpseal.models.notes import stock_notes
from harpseal.models.published import dfo_totals, published_totals
from harpseal.models.science.checks import Refit, Retrospective
from harpseal.models.science.stock import Fit, Stock
from harpseal.numerics import Floats, Ints
from harpseal.scenario.presets import PRESETS
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables

_SOURCE_NAMES = {
    "nothing": N_("Nothing"),
    "pup_surveys": N_("All pup surveys"),
    "last_survey": N_("The latest pup survey"),
    "age_samples": N_("Age samples"),
    "pregnancy": N_("Pregnancy samples"),
    "ice": N_("Ice"),
}
_POOR_FIT = 0.75  # of observations within their 95% ranges


def render(scenario: Scenario, tables: Tables) -> list[Block]:
    fit, stock = _todays_fit(scenario, tables), population.draws(scenario, tables)
    past, refits = (
        model_checks.retrospective(scenario, tables),
        model_checks.without_each_source(scenario, tables),
    )
    charted = [
        *([retrospective_chart(fit, stock, past)] if past else []),
        *_pup_survival(scenario, fit, stock),
        *map(sample_chart, model_checks.sample_fits(scenario, tables)),
    ]
    return [
        Lead(_headline(fit, stock), _choice_of_default(scenario)),
        *trend_notes(scenario, tables),
        *stock_notes(scenario, tables, stock),
        Figures([*_totals(fit, stock), *([_past_error(past)] if past else []), _last_samples(fit)]),
        published_chart(fit, stock, published_totals()),
        *_table_fits(scenario, fit),
        *in_pairs(charted),
        *([_sources_grid(fit, refits)] if refits else []),
    ]


def preview(scenario: Scenario, tables: Tables) -> list[Block]:
    fit = _todays_fit(scenario, tables)
    return [
        Figures([*_totals(fit, fit.stock), _last_samples(fit)]),
        published_chart(fit, fit.stock, published_totals()),
    ]


def _todays_fit(scenario: Scenario, tables: Tables) -> Fit:
    fitted = population.converged_fit(scenario, tables)
    if not PRESETS[scenario.assessment].is_todays_herd:
        raise NotApplicableError(
            _(
                "These checks are for the models that are fitted to age and pregnancy samples too. "
                "Choose an assessment of today's herd to see them."
            )
        )
    return fitted


def _choice_of_default(scenario: Scenario) -> str:
    if not scenario.adapted("first_age").applies_to(scenario.assessment):
        return ""
    return _(
        "A first age of 4 is the default because it is the authors' newest setting. It is also the "
        "nearest to DFO's figure, but all three were seen before choosing, so that is weak "
        "evidence."
    )


def _pup_survival(scenario: Scenario, fit: Fit, stock: Stock) -> list[Chart]:
    survival = assessment_of(scenario).diagnostics.pup_survival
    if survival is None:
        return []
    aged = fit.spans.get("age_samples")
    cohort = aged[1] - survival.first_sampled_age(scenario) if aged else None
    best, drawn = survival.by_year(fit.stock)[0], survival.by_year(stock)
    return [pup_survival_chart(stock.years, best, drawn, cohort)]


def _table_fits(scenario: Scenario, fit: Fit) -> list[Grid]:
    table_fits = assessment_of(scenario).diagnostics.table_fits
    if table_fits is None:
        return []
    rows = [
        [
            _(name),
            formatting.number(each.observations),
            formatting.number(each.rms_residual, 2),
            formatting.percent(each.share_inside),
        ]
        for name, each in table_fits(fit).items()
    ]
    header = [_("Table"), _("Observations"), _("Typical miss"), _("Within the 95% range")]
    guide = _("The miss is in standard deviations of a new observation. About 1 or less is good.")
    if poor := [_(name) for name, each in table_fits(fit).items() if each.share_inside < _POOR_FIT]:
        text = _(
            "The model misses these more often than it expects to: {tables}. Its ranges are "
            "then likely to be too narrow."
        )
        guide += " " + text.format(tables=", ".join(poor).lower())
    return [Grid(_("The fit to each table"), header, rows, guide, minor_columns=(1,))]


def _headline(fit: Fit, stock: Stock) -> str:
    year = fit.stock.years[-1]
    if stock.draws == 1:
        return _("One draw cannot show how sure the estimate for {year} is.").format(year=year)
    return _(
        "The herd in {year} could be anywhere from {range}. Only pups are counted, and it takes "
        "five years or more to learn how many of them survived."
    ).format(year=year, range=interval(stock.abundance[:, -1]))


def _totals(fit: Fit, stock: Stock) -> list[Figure]:
    """Set our total abundance beside DFO's figure for the year nearest to our last."""
    last, published = int(fit.stock.years[-1]), dfo_totals()
    year = min(published, key=lambda each: abs(each - last))
    theirs = published[year]
    # As printed: rounding 3.65 million to one decimal would misquote it.
    low = formatting.number(theirs.lower_95 / 1e6, 2)
    their_range = formatting.span(low, formatting.millions(theirs.upper_95, 2))
    return [
        Figure(
            "total",
            _("This model, {year}").format(year=last),
            formatting.amount(fit.stock.abundance[0, -1]),
            range_line(stock.abundance[:, -1]),
        ),
        Figure(
            "dfo",
            _("Published by DFO, {year}").format(year=year),
            formatting.amount(theirs.estimate),
            _("95% range: {range}").format(range=their_range),
        ),
    ]


def _past_error(past: Retrospective) -> Figure:
    detail = _(
        "Mean of {count} past estimates against today's view (Mohn's rho). Plus is too high."
    )
    return Figure(
        "rho",
        _("Error in the past"),
        formatting.percent(past.rho, signed=True),
        detail.format(count=sum(peel is not None for peel in past.peels.values())),
    )


def _last_samples(fit: Fit) -> Figure:
    last = {
        kind: str(fit.spans[kind][1]) if kind in fit.spans else formatting.MISSING
        for kind in ("age_samples", "pregnancy_samples", "pup_surveys")
    }
    detail = _("Pregnancy samples: {pregnancy_samples}. Pup surveys: {pup_surveys}.")
    return Figure("samples", _("Age samples end in"), last["age_samples"], detail.format(**last))


def _sources_grid(fit: Fit, refits: dict[str, Refit | None]) -> Grid:
    def cells(refit: Refit | None) -> list[str]:
        if refit is None:
            return [_("No estimate"), *[formatting.MISSING] * 3]
        return [
            formatting.amount(refit.abundance[-1]),
            formatting.percent(refit.abundance[-1] / fit.stock.abundance[0, -1] - 1, signed=True),
            formatting.amount(refit.abundance_se[-1]),
            formatting.amount(refit.abundance.max()),
        ]

    seals = _("Seals in {year}").format(year=fit.stock.years[-1])
    return Grid(
        _("The estimate without each source of data"),
        [_("Left out"), seals, _("Change"), _("Standard error"), _("Largest total")],
        [
            *([_(_SOURCE_NAMES[source]), *cells(refit)] for source, refit in refits.items()),
        ],
        _(
            "A large change, or a larger error, means that the estimate leans on that source. "
            "The fit to the pup surveys is on the first tab."
        ),
        minor_columns=(3, 4),
    )


VIEW = View(
    page="population",
    name="trust",
    order=3,
    title=N_("Checks of the model"),
    question=N_("How far can the estimate of today's herd be trusted?"),
    render=render,
    preview=preview,
    controls=("mortality", "pup_mortality_ratio", "structure", "first_age"),
    offered=lambda scenario: PRESETS[scenario.assessment].is_todays_herd,
    within=TRUST_TAB,
)


def _herd_plot(name: str, fit: Fit, stock: Stock) -> Plot:
    plot = Plot(year_axis(), amount_axis(_("Seals"), fit.stock.abundance.max()))
    if stock.draws > 1:
        plot.band(_("95% range"), stock.years, *np.percentile(stock.abundance, [2.5, 97.5], axis=0))
    plot.line(name, fit.stock.years, fit.stock.abundance[0])
    return plot


def published_chart(fit: Fit, stock: Stock, published: pd.DataFrame) -> Chart:
    plot = _herd_plot(_("This model"), fit, stock)
    for name, each in published.groupby("assessment", sort=False):
        interval = each["lower_95"], each["upper_95"]
        source = formatting.citation(str(name))
        plot.points(source, each["year"], each["total"], interval=interval, size=10)
    return plot.chart(
        _("This model beside the published assessments"),
        _(
            "Each symbol is a different model's estimate, with its 95% range. None of them is an "
            "input here. The gaps between them show how much the choice of model matters."
        ),
        height=420,
    )


def retrospective_chart(fit: Fit, stock: Stock, past: Retrospective) -> Chart:
    plot = _herd_plot(_("All the data"), fit, stock)
    for year, peel in past.peels.items():
        if peel:
            plot.line(_("Data to {year}").format(year=year), peel.years, peel.abundance, width=2)
    return plot.chart(
        _("What this model would have said in the past"),
        _(
            "Each line uses only the data up to its last year. Where it ends above "
            "today's line, the model would have overstated the herd."
        ),
    )


def pup_survival_chart(
    years: Ints, best: Floats, draws: Floats, last_sampled_cohort: int | None
) -> Chart:
    plot = Plot(year_axis(), percent_axis(_("Pups surviving"), (0, 100)))
    if len(draws) > 1:
        plot.band(_("95% range"), years, *np.percentile(draws, [2.5, 97.5], axis=0))
    plot.line(_("Best estimate"), years, best)
    guide = _(
        "Of the pups that the hunt spares, the share that reach age 1. Seals enter the age samples "
        "years later, so the last years are mostly assumption, as are the first."
    )
    if last_sampled_cohort and last_sampled_cohort < years[-1]:
        plot.shade(last_sampled_cohort + 0.5, years[-1])
        guide += " " + _("The pups of the grey years are not yet sampled.")
    return plot.chart(_("Pup survival"), guide)


def sample_chart(fit: SampleFit) -> Chart:
    largest = max(rows["observed"].max() for rows in fit.series.values())
    y = percent_axis(_(fit.quantity)) if fit.is_share else amount_axis(_(fit.quantity), largest)
    plot = Plot(year_axis(), y)
    for style, (label, rows) in enumerate(fit.series.items()):
        years, fitted, observed = rows["year"], rows["fitted"], rows["observed"]
        if "low" in rows:
            bars = rows["low"], rows["high"]
            plot.points(_("Model"), years, fitted, interval=bars, symbol="square", size=6)
            plot.points(_("Observed"), years, observed, theme.BLACK, symbol="circle-open")
        elif not label:
            plot.line(_("Model"), years, fitted)
            plot.points(_("Observed"), years, observed, theme.BLACK, symbol="circle-open")
        else:
            plot.line(_("Model, {ages}").format(ages=label), years, fitted, style)
            plot.points(_("Samples, {ages}").format(ages=label), years, observed, style)
    return plot.chart(_(fit.title), _(fit.guide))

"""Charts that test the assessment of today's herd."""

import numpy as np
import pandas as pd

from harpseal import formatting
from harpseal.core import theme
from harpseal.core.plot import Chart, Plot, amount_axis, percent_axis, year_axis
from harpseal.i18n import _
from harpseal.models.assessment import SampleFit
from harpseal.models.science.checks import Retrospective
from harpseal.models.science.stock import Fit, Stock
from harpseal.numerics import Floats, Ints


def _herd_plot(name: str, fit: Fit, stock: Stock) -> Plot:
    plot = Plot(year_axis(), amount_axis(_("Seals"), fit.stock.total.max()))
    if stock.draws > 1:
        plot.band(_("95% range"), stock.years, *np.percentile(stock.total, [2.5, 97.5], axis=0))
    plot.line(name, fit.stock.years, fit.stock.total[0])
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
            plot.line(_("Data to {year}").format(year=year), peel.years, peel.total, width=2)
    return plot.chart(
        _("What this model would have said in the past"),
        _(
            "Each line uses only what was known just before a pup survey. Where it ends above "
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
    if last_sampled_cohort:
        plot.mark(_("Not yet sampled"), last_sampled_cohort + 0.5)
    guide = _(
        "Of the pups that the hunt spares, the share that reach age 1. Seals enter the age samples "
        "years later, so the last years are mostly assumption, as are the first."
    )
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

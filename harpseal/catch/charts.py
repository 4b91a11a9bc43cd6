"""Charts of the herd's future under a catch."""

from collections.abc import Sequence

import numpy as np

from harpseal import formatting
from harpseal.catch.advice import RiskCurve
from harpseal.catch.outcomes import Outcome
from harpseal.core.plot import Chart, Plot, amount_axis, percent_axis, year_axis
from harpseal.i18n import N_, _
from harpseal.models.science.stock import Stock, bands_of
from harpseal.scenario.catch import LEVEL_NAMES

_SHORT_NAMES = {"n70": N_("Precautionary"), "n50": N_("Minimum"), "n30": N_("Critical")}


def _herd_plot(levels: dict[str, float], largest: float) -> Plot:
    plot = Plot(year_axis(), amount_axis(_("Seals"), largest))
    for name, size in levels.items():
        plot.level(f"{formatting.amount(size)}\n{_(_SHORT_NAMES[name])}", size)
    return plot


def fan_chart(
    stock: Stock,
    future: Outcome,
    levels: dict[str, float],
    no_catch: Outcome | None = None,
    height: int = 330,
) -> Chart:
    years = np.r_[stock.years, future.years[1:]]
    ahead = bands_of(future.abundance[:, 1:])
    bands = np.hstack([stock.abundance_bands, ahead])
    past = len(stock.years)
    plot = _herd_plot(levels, bands.max())
    if stock.draws > 1:
        plot.band(_("95% of simulated herds"), years, bands[0], bands[4], opacity=0.13)
        plot.band(_("60% of simulated herds"), years, bands[1], bands[3], opacity=0.26)
    plot.line(_("Past"), stock.years, bands[2, :past], style=0)
    if no_catch and any(future.plan):
        plot.line(_("No hunt"), future.years, np.median(no_catch.abundance, axis=0), 2, width=1.8)
    plot.line(_("At this catch"), future.years, bands[2, past - 1 :], style=1)
    return plot.chart(
        _("The herd, past and future"),
        _(
            "The line is the middle outcome; the shading shows how unsure it is. Where the darker "
            "band stays above a dotted level, the chance of being above it is at least 80%."
        ),
        height,
    )


def options_chart(options: Sequence[tuple[str, Outcome]], levels: dict[str, float]) -> Chart:
    middles = [np.median(option.abundance, axis=0) for _name, option in options]
    plot = _herd_plot(levels, np.max(middles))
    for (name, option), middle in zip(options, middles, strict=True):
        plot.line(name, option.years, middle)
    return plot.chart(
        _("The options side by side"),
        _("Each line is an option's middle outcome. All run on the same simulated herds."),
    )


def models_chart(models: Sequence[tuple[str, Outcome]], levels: dict[str, float]) -> Chart:
    plot = _herd_plot(levels, max(np.median(future.abundance) for _name, future in models))
    for name, future in models:
        plot.line(name, future.years, np.median(future.abundance, axis=0))
    return plot.chart(
        _("The same catch in each model"),
        _("Each line is a model's middle outcome. The table gives their ranges."),
    )


def risk_chart(curve: RiskCurve, year: int, probability: float) -> Chart:
    catch = amount_axis(_("Reported catch a year"), curve.catches.max())
    plot = Plot(catch, percent_axis(_("Chance of ending below"), (-2, 102)))
    for name, below in curve.below.items():
        plot.line(_(LEVEL_NAMES[name]), curve.catches, below)
    plot.level(_("Risk accepted"), 1 - probability)
    return plot.chart(
        _("Risk against catch, in {year}").format(year=year),
        _("A catch meets the goal while its level's curve is under the dotted line."),
    )

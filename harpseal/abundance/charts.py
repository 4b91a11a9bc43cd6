"""Charts of a fitted herd, and of its draws one by one (Shelton et al. 1995, Figures 5-10)."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from harpseal.core import theme
from harpseal.core.plot import Axis, Chart, Plot, amount_axis, percent_axis, year_axis
from harpseal.core.summary import Summary
from harpseal.i18n import _
from harpseal.models.science.stock import Fit, Stock
from harpseal.numerics import Floats, Ints

Z_95 = 1.96

_TRAJECTORIES = 50
_CURVE_SHARES = np.r_[0.005, np.arange(1, 40) / 40, 0.995]
_HEIGHT = 260


def _estimate_with_band(title: str, fit: Fit, best: Floats, draws: Floats) -> Plot:
    plot = Plot(year_axis(), amount_axis(title, best.max()))
    if len(draws) > 1:
        plot.band(_("95% range"), fit.stock.years, *np.percentile(draws, [2.5, 97.5], axis=0))
    plot.line(_("Best estimate"), fit.stock.years, best)
    return plot


def abundance_chart(fit: Fit, stock: Stock) -> Chart:
    return _estimate_with_band(_("Seals"), fit, fit.stock.abundance[0], stock.abundance).chart(
        _("All seals"), _("Pups and older seals at the pupping season, before that year's hunt.")
    )


def pups_chart(fit: Fit, stock: Stock) -> Chart:
    plot = _estimate_with_band(_("Pups"), fit, fit.stock.pups[0], stock.pups)
    surveys, margin = fit.surveys, Z_95 * fit.surveys.se
    interval = (np.maximum(surveys.pups - margin, 0), surveys.pups + margin)
    plot.points(
        _("Surveys"), surveys.years, surveys.pups, theme.BLACK, interval=interval, symbol="circle"
    )
    return plot.chart(
        _("Pups born"),
        _("The surveys are as published. DFO's table for this fit widens the tag studies' errors.")
        if fit.stored
        else _(
            "The model is fitted to the surveys. It should pass through most of their 95% bars."
        ),
    )


def residuals_chart(fit: Fit) -> Chart:
    reach = max(2.6, 1.1 * float(np.abs(fit.survey_residuals).max()))
    plot = Plot(year_axis(), Axis(_("Standard errors"), limits=(-reach, reach)))
    plot.points(_("Survey less model"), fit.surveys.years, fit.survey_residuals, size=10)
    plot.level("", -2)
    plot.level("", 2)
    return plot.chart(
        _("How far each survey is from the model"),
        _("A point outside the dotted lines, or a long run on one side, means a poor fit."),
        height=300,
    )


def ages_chart(fit: Fit) -> Chart:
    numbers = fit.stock.numbers[0, -1]
    ages = [*map(str, range(len(numbers) - 1)), f"{len(numbers) - 1}+"]
    plot = Plot(Axis(_("Age"), categories=True), amount_axis(_("Seals"), numbers.max()))
    plot.bars(_("Best estimate"), ages, numbers)
    return plot.chart(
        _("Numbers at age in {year}").format(year=fit.stock.years[-1]),
        _("Age 0 is that year's pups. The last bar holds every older seal."),
        height=300,
    )


def removals_chart(stock: Stock) -> Chart:
    removed = amount_axis(_("Seals"), stock.removals.sum(axis=1).max())
    plot = Plot(year_axis(), removed, barmode="stack", bargap=0.15)
    plot.bars(_("Pups"), stock.years, stock.removals[:, 0])
    plot.bars(_("Older seals"), stock.years, stock.removals[:, 1])
    return plot.chart(
        _("Catch history"),
        _("All the seals that the model removes each year. The Data page gives their origin."),
        height=300,
    )


def deaths_chart(title: str, years: Ints, deaths: Mapping[str, Floats]) -> Chart:
    largest = float(np.sum(list(deaths.values()), axis=0).max())
    plot = Plot(year_axis(), amount_axis(_("Deaths"), largest), barmode="stack", bargap=0.15)
    for style, (cause, each) in enumerate(deaths.items()):
        if each.any():
            plot.bars(cause, years, each, style)
    return plot.chart(
        title, _("Each bar is one year's deaths, on average over the simulated herds.")
    )


def trajectories_chart(stock: Stock) -> Chart:
    # Evenly spaced, since neighbours in a chain are alike.
    chosen = np.linspace(0, stock.draws - 1, min(_TRAJECTORIES, stock.draws)).astype(int)
    plot = Plot(year_axis(), amount_axis(_("Seals"), stock.abundance[chosen].max()))
    names = [_("Draw {number}").format(number=draw + 1) for draw in chosen]
    plot.threads(names, stock.years, stock.abundance[chosen])
    plot.line(
        _("Middle of all the draws"),
        stock.years,
        np.median(stock.abundance, axis=0),
        theme.BLACK,
        dash="solid",
    )
    return plot.chart(
        _("Some possible histories of the herd"),
        _(
            "Each faint line is one draw; {count} are shown. The dark line is the middle of all."
        ).format(count=len(chosen)),
        height=400,
    )


def distribution_charts(name: str, axis: Axis, draws: Floats) -> list[Chart]:
    """Chart how often each value was drawn, and the same summed from the left."""
    axis = replace(axis, from_zero=False)
    # A few wild draws would otherwise squeeze all the rest into one bin.
    ends = np.quantile(draws, _CURVE_SHARES[[0, -1]])
    frequency = Plot(axis, percent_axis(_("Share of draws")))
    frequency.histograms({name: draws}, ends=tuple(ends))
    cumulative = Plot(axis, percent_axis(_("Share of draws"), (0, 100)))
    cumulative.line(name, np.quantile(draws, _CURVE_SHARES), _CURVE_SHARES)
    return [
        frequency.chart(
            _("{quantity}: distribution").format(quantity=name),
            _("Wider is less sure. The end bars hold any draws beyond them."),
            _HEIGHT,
        ),
        cumulative.chart(
            _("{quantity}: cumulative curve").format(quantity=name),
            _("The height is the chance that the true value is no more than this."),
            _HEIGHT,
        ),
    ]


def catch_error_chart(name: str, cases: Mapping[str, Summary]) -> Chart:
    low, middle, high = (
        [summary[key] for summary in cases.values()] for key in ("p2_5", "median", "p97_5")
    )
    plot = Plot(
        Axis(_("Catches"), categories=True), amount_axis(_("Seals"), max(high), from_zero=False)
    )
    plot.points(name, list(cases), middle, interval=(low, high))
    guide = _("The mark is the middle draw, and the bar holds 95% of the draws.")
    return plot.chart(name, guide, _HEIGHT, sideways=True)

"""Charts of tag returns and of the pup estimates made from them."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from harpseal.core.plot import Axis, Chart, Plot, amount_axis, percent_axis, year_axis
from harpseal.i18n import N_, _
from harpseal.tagging.doubts_effect import Effect
from harpseal.tagging.returns import MixingTrial
from harpseal.tagging.science.estimate import Z_95, Estimate
from harpseal.tagging.science.study import crossed

_LOSS_MARGIN = 25  # points; the longest error bars may run off the chart
_AREAS = {"gulf": N_("Gulf"), "front": N_("Front"), "other": N_("Elsewhere")}


def area_name(area: str) -> str:
    return _(_AREAS[area]) if area in _AREAS else area


def release_name(cohort: int, area: str | None) -> str:
    return _("{area} {year}").format(area=area_name(area), year=cohort) if area else str(cohort)


def loss_chart(
    title: str, guide: str, series: Mapping[str, Mapping[str, Estimate]], shown: Sequence[float]
) -> Chart:
    """Chart tag loss.

    ``series`` gives each period's estimates by release. The scale holds all of ``shown``.
    """
    limits = (100 * min(0, *shown) - _LOSS_MARGIN, 100 * max(0, *shown) + _LOSS_MARGIN)
    plot = Plot(
        Axis(_("Pups tagged"), categories=True),
        percent_axis(_("Tags lost"), limits=limits),
        scattermode="group",
        scattergap=0.55,
    )
    for period, estimates in series.items():
        loss, se = np.array([(e.value, e.se) for e in estimates.values()]).reshape(-1, 2).T
        plot.points(period, list(estimates), loss, interval=(loss - Z_95 * se, loss + Z_95 * se))
    return plot.chart(title, guide)


def returns_chart(returns: pd.DataFrame, areas: Sequence[str]) -> Chart:
    """Chart the returns of one cohort and area of tagging.

    ``areas`` fixes the colours from chart to chart.
    """
    counts = crossed(returns, "year", "recaptured_in")
    counts = counts[counts.any(axis=1)]
    totals = counts.sum(axis=1)
    years = [f"{year} ({total})" for year, total in totals.items()]
    plot = Plot(
        Axis(_("Year (tags returned)"), categories=True),
        percent_axis(_("Share of that year's tags"), limits=(0, 100)),
        barmode="stack",
    )
    for style, area in enumerate(areas):
        if area in counts:
            plot.bars(area_name(area), years, counts[area] / totals, style)
    release = release_name(returns["cohort"].iloc[0], returns["tagged_in"].iloc[0])
    return plot.chart(
        _("Where the tags came back: {release}").format(release=release),
        _("Once the seals have mixed, the bars look alike. Years with few tags vary by chance."),
        height=300,
    )


def published_chart(series: Mapping[str, pd.DataFrame]) -> Chart:
    """Chart the published estimates.

    Each table has a year, pups and se, which is NaN where none was printed.
    """
    largest = max(table["pups"].max() for table in series.values())
    plot = Plot(
        Axis(_("Year of birth"), categories=True),
        amount_axis(_("Pups"), largest),
        scattermode="group",
        scattergap=0.4,
    )
    years = sorted({year for table in series.values() for year in table["year"]})
    for name, table in series.items():
        pups, se = table.set_index("year").reindex(years)[["pups", "se"]].to_numpy(float).T
        plot.points(name, years, pups, interval=(pups - Z_95 * se, pups + Z_95 * se), size=10)
    return plot.chart(
        _("The published estimates"),
        _("Bars are 95% ranges, where an error was printed. They leave out poor mixing."),
        height=440,
    )


def trials_chart(trials: Sequence[MixingTrial]) -> Chart:
    plot = Plot(
        percent_axis(_("Pups that change area before the hunt")),
        percent_axis(_("Average error of the estimate")),
    )
    moved = [trial.moved for trial in trials]
    plot.line(_("Pooled (Chapman)"), moved, np.array([t.pooled.bias for t in trials], float))
    plot.line(
        _("Stratified (Darroch)"), moved, np.array([t.stratified.bias for t in trials], float)
    )
    return plot.chart(
        _("How wrong each estimator is on a made-up herd"),
        _("Zero is the truth. At 50% the two areas are fully mixed, and cannot be told apart."),
    )


def effect_charts(effect: Effect) -> list[Chart]:
    fits = {_("Without doubts"): effect.before.fit, _("With your doubts"): effect.after.fit}
    herd = Plot(year_axis(), amount_axis(_("Seals"), effect.before.fit.stock.abundance.max()))
    pups = Plot(year_axis(), amount_axis(_("Pups"), effect.before.fit.stock.pups.max()))
    for style, (name, fit) in enumerate(fits.items()):
        herd.line(name, fit.stock.years, fit.stock.abundance[0], style)
        pups.line(name, fit.stock.years, fit.stock.pups[0], style)
        surveys = _("{name}: surveys").format(name=name)
        pups.points(surveys, fit.surveys.years, fit.surveys.pups, style)
    return [
        herd.chart(_("All seals"), _("Best estimates. The model is fitted afresh each time.")),
        pups.chart(_("Pups born"), _("Only the surveys from tag returns move.")),
    ]

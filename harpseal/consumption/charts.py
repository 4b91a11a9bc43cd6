"""Charts of what the seals eat, and of where its uncertainty comes from."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from html import escape

import numpy as np
from numpy.typing import ArrayLike

from harpseal import formatting
from harpseal.consumption.difference import TwoDiets
from harpseal.consumption.eaten import Consumption
from harpseal.consumption.published import CodFigure, dfo_consumption
from harpseal.consumption.sources import Panels
from harpseal.core import theme
from harpseal.core.plot import Axis, Chart, Plot, amount_axis, percent_axis, year_axis
from harpseal.i18n import _
from harpseal.numerics import Floats, Ints
from harpseal.scenario.research import PREY_NAMES

_PANEL_HEIGHT = 220
_TAIL_CUT = 0.1  # percent at each end, so that one far draw does not squeeze every heap


def prey_name(prey: str) -> str:
    return _(PREY_NAMES[prey]) if prey in PREY_NAMES else prey


def main_prey(prey: list[str]) -> list[str]:
    """The paper's three, or the first three of a user's own."""
    return [name for name in list(PREY_NAMES)[:3] if name in prey] or prey[:3]


def difference_charts(diets: TwoDiets, prey: str) -> list[Chart]:
    """Chart the paired draws of tonnes on diets A and B, and those of their difference."""
    (a, b), names = diets.paired(prey), {"prey": prey_name(prey), "year": diets.year}
    x = amount_axis(_("Tonnes"), max(a.max(), b.max()), from_zero=False)
    both = Plot(x, percent_axis(_("Simulations")))
    both.histograms({_("Diet A"): a, _("Diet B"): b})
    x = amount_axis(_("B less A, tonnes"), np.abs(b - a).max(), from_zero=False)
    gap = Plot(x, percent_axis(_("Simulations")))
    gap.histograms({_("B less A"): b - a}, style=2)
    gap.mark(_("No difference"), 0)
    overlap = _(
        "The wider a heap, the less sure the estimate. The two share most of their doubt, so they "
        "can overlap and still differ."
    )
    paired = _(
        "Each draw feeds one herd on both diets, from one resample of the stomachs. B is the "
        "larger in {chance} of them."
    ).format(chance=formatting.chance(float(np.mean(b > a))))
    charts = [
        both.chart(_("{prey} in {year}: diets A and B").format(**names), overlap, 280),
        gap.chart(_("{prey} in {year}: B less A, draw by draw").format(**names), paired, 220),
    ]
    # With the stomachs held fixed, every draw has the same sign, which would look like certainty.
    return charts if diets.resampled and (a != b).any() else charts[:1]


def trajectory_chart(diets: Mapping[str, Consumption], prey: str) -> Chart:
    """Chart a prey's tonnes year by year, on each named diet."""
    tonnes = {name: eaten.trajectory(prey) for name, eaten in diets.items()}
    largest = max(draws.mean(axis=0).max() for draws in tonnes.values())
    plot, eaten = Plot(year_axis(), amount_axis(_("Tonnes"), largest)), next(iter(diets.values()))
    for name, draws in tonnes.items():
        plot.fan(name, eaten.years, draws)
    guide = [_("The middle estimate and its 95% range.")]
    if len(eaten.diets) > 1:
        guide.append(_("It jumps where a newer set of stomachs takes over."))
    published = [
        (row.year, row.tonnes, row.lower_95, row.upper_95)
        for row in dfo_consumption()
        if row.prey == prey and row.year in eaten.years
    ]
    if published:
        years, middles, lows, highs = zip(*published, strict=True)
        plot.points(
            _("Published by DFO"),
            years,
            middles,
            theme.BLACK,
            interval=(lows, highs),
            symbol="circle",
            size=7,
        )
        guide.append(_("Black points are DFO's published figures."))
    title = _("{prey}, year by year").format(prey=prey_name(prey))
    return plot.chart(title, " ".join(guide), height=320)


def labelled_rows(title: str, axis: Axis, values: Mapping[str, float]) -> Plot:
    """Make a plot for bars along the page, each under its name so that long names fit a phone.

    The names are annotations, since tick labels set inside would hide the other axis's numbers.
    """
    label = {"x": 0, "xanchor": "left", "showarrow": False}
    names = [escape(name, quote=False) for name in values]
    return Plot(
        Axis(title, categories=True),
        replace(axis, limits=(0, 1.03 * max(values.values()) / axis.scale or 1)),
        yaxis=theme.axis("", type="category", autorange="reversed", visible=False),
        annotations=[label | {"y": name, "text": name} for name in names],
        margin=dict.fromkeys("lrtb", 8),
        barmode="overlay",
    )


def natural_deaths_line(deaths: CodFigure) -> str:
    """Give the tonnes of cod that die naturally, never without their range and their weakness."""
    return _(
        "Roughly {tonnes} t of cod die of all natural causes in a year, or {range} t over the 95% "
        "range of DFO's mortality. That is only a guide: it applies the mortality of cod aged 5 "
        "and over to the biomass of all ages, and seals also eat young cod, which die faster."
    ).format(
        tonnes=formatting.amount(deaths.estimate),
        range=formatting.amounts(deaths.lower_95, deaths.upper_95),
    )


def readings_chart(
    title: str, tonnes: Mapping[str, Floats], chosen: str, deaths: CodFigure | None
) -> Chart:
    """Chart the tonnes eaten on each reading.

    ``tonnes`` has each reading's draws, by its name. ``deaths`` are the stock's, in tonnes.
    """
    names = list(tonnes)
    low, middle, high = np.percentile(list(tonnes.values()), [2.5, 50, 97.5], axis=1)
    axis = amount_axis(_("Tonnes"), high.max())
    plot = Plot(Axis(_("Reading"), categories=True), axis)
    colours = [theme.COLOURS[name == chosen] for name in names]
    label = _("Middle estimate")
    plot.points(label, names, middle, interval=(low, high), color=colours, size=12)
    guide = _(
        "The same herd, fed on each reading of the stomachs. Lines are 95% ranges, and orange is "
        "the reading in use. No reading is known to be right: pooling lets a few large meals "
        "rule, while counting each stomach once makes a scrap equal a meal."
    )
    if deaths and deaths.lower_95 < high.max():
        plot.mark(_("All natural deaths"), deaths.estimate / axis.scale)
        plot.shade(deaths.lower_95 / axis.scale, deaths.upper_95 / axis.scale)
        guide += f" {natural_deaths_line(deaths)}"
    return plot.chart(title, guide, 90 + 34 * len(names), sideways=True)


def composition_chart(diets: Mapping[str, Mapping[str, Floats]], year: int) -> Chart:
    """Chart each diet's composition.

    ``diets`` has the draws of each prey's tonnes, by the diet's name.
    """
    plot = Plot(Axis(_("Prey"), categories=True), percent_axis(_("Share of the tonnes eaten")))
    for name, by_prey in diets.items():
        tonnes = np.mean(list(by_prey.values()), axis=1)
        plot.bars(name, list(map(prey_name, by_prey)), tonnes / (tonnes.sum() or 1))
    return plot.chart(
        _("What each diet is made of in {year}").format(year=year),
        _("The smaller a prey's part, the more a few full stomachs can move its figure."),
        sideways=True,
    )


def stomachs_chart(counts: Mapping[str, Mapping[int, float]]) -> Chart:
    """Chart the stomachs sampled.

    ``counts`` has the stomachs of each year, by the name of the area and season.
    """
    years = Axis(_("Year"), categories=True)
    every = [year for by_year in counts.values() for year in by_year]
    span = range(min(every), max(every) + 1)
    plot = Plot(years, Axis(_("Stomachs"), from_zero=True), barmode="stack")
    for name, by_year in counts.items():
        plot.bars(name, span, [by_year.get(year, 0.0) for year in span])
    return plot.chart(
        _("Stomachs by year, area and season"),
        _("Where a summary joins several years, its stomachs are spread evenly over them."),
    )


def weights_chart(groups: Sequence[str], stomachs: Ints, weights: Floats) -> Chart:
    plot = Plot(Axis(_("Group"), categories=True), percent_axis(_("Share")))
    plot.bars(_("Of the stomachs"), groups, stomachs / stomachs.sum())
    plot.bars(_("Of the diet's weight"), groups, weights)
    return plot.chart(
        _("How much each group counts"),
        _("Where the weight far exceeds the stomachs, a few seals speak for many."),
        max(360, 110 + 30 * len(groups)),
        sideways=True,
    )


def relief_chart(falls: Mapping[str, float], share: float, scale: Mapping[str, float]) -> Chart:
    """The largest fall in cod's mortality on each reading, beside the rates in ``scale``."""
    axis = Axis(_("Mortality of cod, a year"), from_zero=True)
    plot = labelled_rows(_("Reading"), axis, {**scale, **falls})
    names, largest = list(falls), np.array(list(falls.values()))
    plot.bars(_("Today's rates"), list(scale), list(scale.values()), theme.BLACK, opacity=0.2)
    plot.bars(_("Fall if every spared cod lived"), names, largest, 0, opacity=0.3)
    label = _("Fall if {share} lived").format(share=formatting.percent(share))
    plot.bars(label, names, share * largest, 0, opacity=0.45)
    return plot.chart(
        _("The fall in cod's mortality, beside what kills cod today"),
        _("Each blue bar is one reading of the stomachs. The true fall may be nothing at all."),
        130 + 32 * (len(falls) + len(scale)),
        sideways=True,
    )


def ranked_chart(
    title: str, guide: str, axis: Axis, labels: Sequence[str], series: Mapping[str, ArrayLike]
) -> Chart:
    """Chart bars along the page, the longest of the first series on top."""
    order = np.argsort(-np.asarray(next(iter(series.values()))), kind="stable")
    plot = Plot(Axis(title, categories=True), axis)
    for name, values in series.items():
        plot.bars(name, np.array(labels)[order], np.asarray(values)[order])
    return plot.chart(title, guide, 110 + 42 * len(labels), sideways=True)


def long_ranked_chart(
    title: str, guide: str, axis: Axis, labels: Sequence[str], values: Sequence[float]
) -> Chart:
    """Rank one series with long names, which go over pale bars so as to fit a phone."""
    order = np.argsort(-np.asarray(values), kind="stable")
    plot = labelled_rows(title, axis, dict(zip(labels, values, strict=True)))
    plot.bars(title, np.array(labels)[order], np.asarray(values)[order], opacity=0.35)
    return plot.chart(title, guide, 70 + 26 * len(labels), sideways=True)


def trajectory_panels(panels: Panels, titles: Sequence[str]) -> list[Chart]:
    """The paper's Figures 1 and 5, on one scale."""
    axis = _tonnes_axis(0.0, 1.03 * max(lines.max() for lines in panels.trajectories))
    charts = []
    for title, lines in zip(titles, panels.trajectories, strict=True):
        plot = Plot(year_axis(), axis, showlegend=False, hovermode=False)
        faint = theme.tint(theme.COLOURS[0], 0.4)
        for number, line in enumerate(lines, start=1):
            name = _("Draw {number}").format(number=number)
            plot.line(name, panels.years, line, style=0, width=0.8, color=faint)
        guide = _("{count} possible histories.").format(count=len(lines))
        charts.append(plot.chart(title, guide, _PANEL_HEIGHT))
    return charts


def histogram_panels(panels: Panels, titles: Sequence[str], year: int) -> list[Chart]:
    """The paper's Figures 2 to 5, on one scale."""
    ends = np.array([np.percentile(t, [_TAIL_CUT, 100 - _TAIL_CUT]) for t in panels.tonnes])
    axis = _tonnes_axis(ends.min(), ends.max())
    charts = []
    for title, tonnes in zip(titles, panels.tonnes, strict=True):
        plot = Plot(axis, percent_axis(_("Draws")))
        plot.histograms({title: tonnes})
        dated = _("{title}, in {year}").format(title=title, year=year)
        charts.append(plot.chart(dated, _("How often each amount was drawn."), _PANEL_HEIGHT))
    return charts


def _tonnes_axis(low: float, high: float) -> Axis:
    axis = amount_axis(_("Tonnes"), high)
    return replace(axis, limits=(float(low / axis.scale), float(high / axis.scale)))

"""Charts of where the uncertainty in consumption comes from, and of what would narrow it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from harpseal.analyses.sources import Panels
from harpseal.charts.consumption import labelled_rows
from harpseal.core import theme
from harpseal.core.plot import Axis, Chart, Plot, amount_axis, percent_axis, year_axis
from harpseal.i18n import _

_PANEL_HEIGHT = 220
_TAIL_CUT = 0.1  # percent at each end, so that one far draw does not squeeze every heap


def ranked_chart(
    title: str, guide: str, axis: Axis, labels: Sequence[str], series: Mapping[str, ArrayLike]
) -> Chart:
    """Bars along the page, the longest of the first series on top."""
    order = np.argsort(-np.asarray(next(iter(series.values()))), kind="stable")
    plot = Plot(Axis(title, categories=True), axis)
    for name, values in series.items():
        plot.bars(name, np.array(labels)[order], np.asarray(values)[order])
    return plot.chart(title, guide, 110 + 42 * len(labels), sideways=True)


def long_ranked_chart(
    title: str, guide: str, axis: Axis, labels: Sequence[str], values: Sequence[float]
) -> Chart:
    """The same for one series with long names, which go over pale bars so as to fit a phone."""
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

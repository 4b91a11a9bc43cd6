"""Charts of the draws one by one, as in Figures 5 to 10 of Shelton et al. 1995."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from harpseal.core import theme
from harpseal.core.plot import Axis, Chart, Plot, amount_axis, percent_axis, year_axis
from harpseal.core.summary import Summary
from harpseal.i18n import _
from harpseal.models.science.stock import Stock
from harpseal.numerics import Floats

_TRAJECTORIES = 50
_CURVE_SHARES = np.r_[0.005, np.arange(1, 40) / 40, 0.995]
_HEIGHT = 260


def trajectories_chart(stock: Stock) -> Chart:
    # Evenly spaced, since neighbours in a chain are alike.
    chosen = np.linspace(0, stock.draws - 1, min(_TRAJECTORIES, stock.draws)).astype(int)
    plot = Plot(year_axis(), amount_axis(_("Seals"), stock.total[chosen].max()))
    names = [_("Draw {number}").format(number=draw + 1) for draw in chosen]
    plot.threads(names, stock.years, stock.total[chosen])
    plot.line(
        _("Middle of all the draws"),
        stock.years,
        np.median(stock.total, axis=0),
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
    """How often each value was drawn, and the same summed from the left."""
    axis = replace(axis, from_zero=False)
    # A few wild draws would otherwise squeeze all the rest into one bin.
    ends = np.quantile(draws, _CURVE_SHARES[[0, -1]])
    frequency = Plot(axis, percent_axis(_("Share of draws")))
    frequency.histograms({name: np.clip(draws, *ends)})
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

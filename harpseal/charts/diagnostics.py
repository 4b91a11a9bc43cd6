"""Charts of how firmly the data hold an estimate."""

import numpy as np

from harpseal.analyses.profiles import LOSS_AT_95, Profile
from harpseal.analyses.refits import Omission
from harpseal.core import theme
from harpseal.core.plot import Axis, Chart, Plot, amount_axis, percent_axis, year_axis
from harpseal.i18n import _
from harpseal.models.science.prior import Prior
from harpseal.models.science.stock import Stock
from harpseal.numerics import Floats

_HIGHEST_LOSS = 12.0


def profile_chart(title: str, axis: Axis, profile: Profile) -> Chart:
    plot = Plot(axis, Axis(_("Loss of fit (chi-square)"), limits=(-0.3, _HIGHEST_LOSS)))
    plot.line(_("Loss of fit"), profile.values, profile.loss, shape="spline")
    plot.level(_("95% limit"), LOSS_AT_95)
    guide = _("The data allow the values at which the curve is under the dotted line.")
    return plot.chart(title, guide, height=280)


def leave_one_out_chart(full: Stock, omissions: list[Omission]) -> Chart:
    years = [omission.year for omission in omissions]
    # A year with several surveys needs a bar for each.
    names = [
        f"{year} ({years[: place + 1].count(year)})" if years.count(year) > 1 else str(year)
        for place, year in enumerate(years)
    ]
    plot = Plot(Axis(_("Survey left out"), categories=True), percent_axis(_("Change")))
    plot.bars(_("Change"), names, [omission.change for omission in omissions])  # type: ignore[arg-type]
    return plot.chart(
        _("The herd in {year}, without each survey").format(year=full.years[-1]),
        _("A tall bar means that the estimate leans heavily on that one survey."),
    )


def retrospective_chart(full: Stock, peels: list[Omission]) -> Chart:
    plot = Plot(year_axis(), amount_axis(_("Seals"), full.total.max()))
    plot.line(_("All surveys"), full.years, full.total[0], theme.BLACK)
    for peel in peels:
        if peel.total is not None:
            shown = full.years < peel.year
            name = _("Before {year}").format(year=peel.year)
            plot.line(name, full.years[shown], peel.total[shown])
    return plot.chart(
        _("What the earlier surveys would have said"),
        _(
            "Lines that all end on one side of the dark one point to a bias. Only the surveys "
            "are cut short: the other data keep their later years."
        ),
    )


def prior_chart(name: str, prior: Prior, drawn: Floats) -> Chart:
    low, high = np.quantile(drawn, [0.005, 0.99])
    margin = (high - low) / 2 or 1.0
    edges = np.linspace(max(low - margin, prior.low), min(high + margin, prior.high), 41)
    centres = (edges[:-1] + edges[1:]) / 2
    plot = Plot(Axis(name), Axis(_("Density"), from_zero=True))
    density = np.histogram(drawn, edges)[0] / len(drawn) / np.diff(edges)
    plot.line(_("Posterior"), centres, density, shape="hvh")
    plot.line(_("Prior"), centres, prior.density(centres))
    return plot.chart(_(prior.meaning), prior.description, height=220)

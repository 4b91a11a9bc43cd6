"""Charts of pregnancy samples and of the rates made from them."""

from collections.abc import Mapping

from harpseal.analyses.pregnancy import Pregnancy
from harpseal.core import theme
from harpseal.core.plot import Chart, Plot, amount_axis, percent_axis, year_axis
from harpseal.i18n import _
from harpseal.models.science.stock import Stock


def age_label(pregnancy: Pregnancy, age: int) -> str:
    return f"{age}+" if age == pregnancy.rates.ages[-1] else str(age)


def _age_name(pregnancy: Pregnancy, age: int) -> str:
    return _("Age {age}").format(age=age_label(pregnancy, age))


def _rate_plot() -> Plot:
    return Plot(year_axis(), percent_axis(_("Pregnant"), (-3, 103)))


def age_chart(pregnancy: Pregnancy, age: int) -> Chart:
    rates, column = pregnancy.rates, age - pregnancy.rates.ages[0]
    rows = pregnancy.samples[pregnancy.samples["age"] == age]
    plot = _rate_plot()
    plot.band(_("95% range"), rates.years, *pregnancy.band[:, :, column])
    plot.line(_("Rate"), rates.years, rates.rates[:, column])
    plot.points(
        _("Samples"),
        (rows["first_year"] + rows["last_year"]) / 2,
        rows["rate"],
        theme.BLACK,
        interval=(rows["low"], rows["high"]),
        symbol="circle",
        size=6,
    )
    return plot.chart(
        _age_name(pregnancy, age),
        _("Bars are 95% intervals: a long bar means that few females were examined."),
        height=300,
    )


def all_ages_chart(pregnancy: Pregnancy) -> Chart:
    rates, plot = pregnancy.rates, _rate_plot()
    for age, column in zip(rates.ages[::-1], rates.rates.T[::-1], strict=True):
        plot.line(_age_name(pregnancy, age), rates.years, column)
    return plot.chart(_("All ages"), _("The share of females of each age that are pregnant."), 300)


def effect_chart(title: str, stocks: Mapping[str, Stock]) -> Chart:
    largest = max(stock.total.max() for stock in stocks.values())
    plot = Plot(year_axis(), amount_axis(_("Seals"), largest))
    for name, stock in stocks.items():
        plot.line(name, stock.years, stock.total[0])
    return plot.chart(title, _("The model is fitted again with each set of rates."))

"""The tables that compare the ways of drawing a herd. Each has a column for each method."""

from collections.abc import Callable, Mapping
from typing import TypeVar

from harpseal import formatting
from harpseal.analyses.methods import Curvature, Drawn, curvature
from harpseal.charts.methods import METHOD_NAMES
from harpseal.core.blocks import Grid
from harpseal.i18n import _
from harpseal.models.science.constant_mortality.ridge import NORMAL_BELOW, skewness

Result = TypeVar("Result")


def _grid(
    title: str,
    results: Mapping[str, Result],
    rows: Mapping[str, Callable[[Result], str]],
    guide: str,
) -> Grid:
    header = [_("Quantity"), *(_(METHOD_NAMES[key]) for key in results)]
    cells = [[label, *map(cell, results.values())] for label, cell in rows.items()]
    return Grid(title, header, cells, guide)


def _statistic(name: str, statistic: str, digits: int = 3) -> Callable[[Drawn], str]:
    return lambda drawn: formatting.significant(drawn.summary(name)[statistic], digits)


def _correlation(first: str, second: str, decimals: int) -> Callable[[Drawn], str]:
    return lambda drawn: formatting.number(drawn.correlation(first, second), decimals)


def herd_grid(methods: Mapping[str, Drawn], year: int) -> Grid:
    rows = {
        _("Mean"): _statistic("total", "mean"),
        _("Standard deviation"): _statistic("total", "sd"),
        _("95% range, low"): _statistic("total", "p2_5"),
        _("95% range, high"): _statistic("total", "p97_5"),
        _("Skewness"): lambda drawn: formatting.number(skewness(drawn.values["total"]), 1),
        _("Herds that died out"): lambda drawn: formatting.number(drawn.died_out),
        _("Refits that failed"): lambda drawn: formatting.number(drawn.failed),
    }
    guide = _(
        "Use the first column for advice. Negative skewness is a long low tail. A herd that died "
        "out counts as no seals; a refit that failed is left out."
    )
    return _grid(_("Seals in {year}, by each method").format(year=year), methods, rows, guide)


def parameters_grid(methods: Mapping[str, Drawn]) -> Grid:
    rows = {
        _("Mean of m"): _statistic("m", "mean", 4),
        _("SD of m"): _statistic("m", "sd"),
        _("Mean of s"): _statistic("s", "mean", 4),
        _("SD of s"): _statistic("s", "sd"),
        _("Correlation of m and s"): _correlation("m", "s", 4),
        _("Correlation of m and the herd"): _correlation("m", "total", 2),
        _("Correlation of s and the herd"): _correlation("s", "total", 2),
        _("Correlation of m and pups"): _correlation("m", "pups", 2),
        _("Correlation of s and pups"): _correlation("s", "pups", 2),
    }
    guide = _("Methods can agree on m and s, and still disagree on the herd.")
    return _grid(_("The two parameters"), methods, rows, guide)


def _coefficient(power: int) -> Callable[[Curvature], str]:
    return lambda found: formatting.significant(found.ridge.coefficients[power], 5)


def _normality(name: str) -> Callable[[Curvature], str]:
    def cell(found: Curvature) -> str:
        statistic = found.normality[name]
        text = (
            _("{statistic} (normal)") if statistic < NORMAL_BELOW else _("{statistic} (not normal)")
        )
        return text.format(statistic=formatting.number(statistic, 2))

    return cell


def curvature_grid(methods: Mapping[str, Drawn]) -> Grid:
    found = {
        key: curvature(methods[key].values["m"], methods[key].values["s"])
        for key in ("refit", "surveys")
    }
    rows = {
        **{name: _coefficient(power) for power, name in enumerate("abc")},
        _("SD of s about the curve"): lambda item: formatting.significant(item.ridge.s_sd),
        _("F, against a straight line"): lambda item: formatting.number(item.f, 1),
        _("Chance of that F if it were straight"): lambda item: formatting.chance(item.p),
        _("Anderson-Darling A* of m"): _normality("m"),
        _("Anderson-Darling A* of s"): _normality("s"),
        _("Anderson-Darling A* about the curve"): _normality("residual"),
    }
    guide = _(
        "An A* over {limit} rejects a normal curve at the 5% level. The paper had 200 draws; "
        "with more, the test notices ever slighter departures."
    ).format(limit=formatting.number(NORMAL_BELOW, 3))
    return _grid(_("The curve s = a + b m + c m², and tests of normality"), found, rows, guide)

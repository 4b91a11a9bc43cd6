"""Warren's (1991) estimates of tag loss and his tests, computed from the tag returns."""

from collections.abc import Iterator

from harpseal.i18n import N_
from harpseal.scenario.setting import Settings
from harpseal.tables.shipped import published_results, shipped_tables
from harpseal.tagging import returns
from harpseal.tagging.science.contingency import homogeneity
from harpseal.tagging.science.study import crossed
from harpseal.validation.comparison import Check, Comparison

_ROUNDED_RATES = N_("The paper works from rates rounded to three figures.")
_ROUNDING = N_("The paper's own table gives the computed value; the last digit is rounding.")

# Figure -> what it is, and why it differs from the printed one where it does.
_FIGURES = {
    "rates 1980 gulf all": (N_("Tag loss by recapture rate (%), Gulf 1980"), _ROUNDED_RATES),
    "rates 1980 gulf first": (N_("Tag loss by recapture rate (%), Gulf 1980, in 1980"), ""),
    "rates 1980 gulf later": (
        N_("Tag loss by recapture rate (%), Gulf 1980, from 1981"),
        _ROUNDED_RATES,
    ),
    "rates 1983 gulf all": (N_("Tag loss by recapture rate (%), Gulf 1983"), _ROUNDED_RATES),
    "rates 1983 gulf first": (
        N_("Tag loss by recapture rate (%), Gulf 1983, in 1983"),
        N_("The paper's text counts 334 single tags where its Table 2 has 324."),
    ),
    "double 1979 first": (N_("Tag loss by double tags (%), 1979-80, from solved counts"), ""),
    "years 1980 gulf 1 later": (N_("Chi-square, Gulf 1980, single tags, from 1981"), ""),
    "years 1980 gulf 2 later": (N_("Chi-square, Gulf 1980, double tags, from 1981"), ""),
    "tags 1980 gulf later": (N_("Chi-square, Gulf 1980, single against double tags"), ""),
    "tags 1980 gulf later yates": (
        N_("Chi-square with Yates's correction, Gulf 1980, single against double tags"),
        "",
    ),
    "years 1980 front 1 later": (N_("Chi-square, Front 1980, single tags, from 1981"), ""),
    "years 1980 front 1 later df": (N_("Degrees of freedom, Front 1980, from 1981"), ""),
    "years 1983 front 1 later": (N_("Chi-square, Front 1983, single tags, from 1984"), _ROUNDING),
    "years 1983 front 1 later df": (N_("Degrees of freedom, Front 1983, from 1984"), ""),
    "years 1983 front 1 from_second": (N_("Chi-square, Front 1983, single tags, from 1985"), ""),
    "years 1983 front 1 from_second df": (N_("Degrees of freedom, Front 1983, from 1985"), ""),
    "years 1979 front 1 later": (N_("Chi-square, Front 1979, single tags, from 1980"), ""),
    "years 1979 front 1 later df": (
        N_("Degrees of freedom, Front 1979, from 1980"),
        N_("A misprint: a table of 2 by 5 has 4."),
    ),
    "recoveries 1978": (N_("Chi-square, 1978 cohort, Gulf against Front tags by year"), _ROUNDING),
    "recoveries 1979": (
        N_("Chi-square with Yates's correction, 1979 cohort, Gulf against Front tags by year"),
        "",
    ),
    "reporting 1979 1980": (N_("t, reporting rate of 1980 against 1979"), ""),
}


def _computed() -> Iterator[tuple[str, float]]:
    tables = shipped_tables("tagging")
    losses = returns.losses(Settings(), tables)
    for rate in losses.by_rates:
        if rate.loss:
            yield f"rates {rate.cohort} {rate.tagged_in} {rate.period}", 100 * rate.loss.value
    for double in losses.by_double_tags:
        if double.loss:
            yield f"double {double.first_cohort} {double.period}", 100 * double.loss.value
    for pair in losses.reporting.differences if losses.reporting else ():
        yield f"reporting {pair.first_year} {pair.second_year}", pair.t
    for test in returns.mixing(Settings(), tables):
        parts = (test.question, test.cohort, test.tagged_in, test.tags, test.period)
        name = " ".join(str(part) for part in parts if part)
        yield name, test.result.chi_square.value
        yield f"{name} df", test.result.df
        if test.result.yates:
            yield f"{name} yates", test.result.yates.value
    for cohort, rows in published_results("warren_1991_recoveries").groupby("cohort"):
        if result := homogeneity(crossed(rows, "tagged_in", "year").to_numpy()):
            yield f"recoveries {cohort}", (result.yates or result.chi_square).value


def _checks(_seed: int) -> list[Check]:
    """Check the paper's figures.

    Two figures agree where the computed one rounds to the printed one.
    """
    computed = dict(_computed())
    checks = []
    for figure, printed, decimals in published_results("warren_1991_figures").to_numpy():
        quantity, reason = _FIGURES[figure]
        checks.append(Check(quantity, printed, computed[figure], 0.5 / 10**decimals, reason))
    return checks


COMPARISON = Comparison(
    key="warren-1991",
    order=70,
    title=N_("Warren 1991: tag loss, mixing and reporting"),
    reconstructed=False,
    compute=_checks,
)

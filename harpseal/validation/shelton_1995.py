"""Tables 3 to 5 and Figures 6 to 10 of Shelton et al. 1995, beside what is computed here."""

from dataclasses import replace

import numpy as np

from harpseal.catch.advice import across_draws
from harpseal.catch.science.limits import replacement_yield
from harpseal.i18n import N_
from harpseal.inputs.fallback import as_in_1995, posed
from harpseal.models import population
from harpseal.models.assessment import assessment_of
from harpseal.models.science.projection import Replacement, project
from harpseal.models.science.stock import Stock
from harpseal.tables.shipped import published_results
from harpseal.validation.comparison import Check, Comparison

_TABLE_3_TOLERANCE = 0.0002  # the samples are reconstructed from proportions with two decimals
_AGE_5_GAP = (5, 1971)
_STALE_MEAN = N_(
    "The printed rate is the mean of 0.5435 and 0.8889, the rate of a block for 1978 to 1982 that "
    "the authors went on to replace with one for 1978 to 1988. The 1995 assessment uses the table "
    "as printed, unless you choose to make the rates from the samples."
)

_TABLE_4_TOLERANCE = 0.0002  # as a share
_SERIES = {
    "pups": N_("Pups in {year}, pup mortality ratio {ratio}"),
    "total": N_("All seals in {year}, pup mortality ratio {ratio}"),
}

_REPLACEMENT_TOLERANCE = 0.01  # as a share: the ages of the catch are reconstructed
_UNKNOWN = N_(
    "Cause unknown. Harvest over herd agrees, so the paper's projection starts from a larger herd "
    "than ours. No catch in 1994, not even zero, accounts for that."
)
_UNEVEN = N_(
    "The paper's projection seems to split the pups' mortality evenly about the catch, unlike its "
    "fit. With that split, harvest over herd agrees. We keep the fit's split."
)
_CATCH_OF_1994 = N_(
    "The paper does not print its catch for 1994, so ours repeats that of 1993. A larger one, as "
    "in DFO's later table, would close this gap, but widen the one for a ratio of 1."
)
# column -> quantity, tolerance, and whether that is a share of the printed value
_FITTED = {
    "m": (N_("Natural mortality m, pup mortality ratio {ratio}"), 0.00002, False),
    "s": (N_("Pups born per pup caught s, pup mortality ratio {ratio}"), 0.0005, False),
    "total_1994": (N_("All seals in 1994, pup mortality ratio {ratio}"), 0.0002, True),
    "growth_rate": (N_("Growth from 1993 to 1994, pup mortality ratio {ratio}"), 0.0002, True),
}
_AS_FITTED = (
    N_("Replacement harvest, pup mortality ratio {ratio}"),
    N_("Herd held level by it, pup mortality ratio {ratio}"),
    N_("Harvest over herd (%), pup mortality ratio {ratio}"),
)
_EVENLY = (
    N_("Replacement harvest, ratio {ratio}, split evenly"),
    N_("Herd held level by it, ratio {ratio}, split evenly"),
    N_("Harvest over herd (%), ratio {ratio}, split evenly"),
)
# ratio -> its rows, whether pup mortality is split evenly, and each row's reason for a gap.
# With a ratio of 1 the two splits are the same.
_PROJECTED = {
    1: [(_AS_FITTED, False, (_UNKNOWN, _UNKNOWN, ""))],
    3: [
        (_AS_FITTED, False, (_UNEVEN, _CATCH_OF_1994, _UNEVEN)),
        (_EVENLY, True, (_CATCH_OF_1994, _CATCH_OF_1994, "")),
    ],
}

_PAPER_DRAWS, _REPEATS = 1000, 20
_QUANTILES = {"lowest": 0.0, "median": 0.5, "highest": 1.0}
_QUANTITIES = {
    ("total", "lowest"): N_("All seals in 1994, lowest draw"),
    ("total", "highest"): N_("All seals in 1994, highest draw"),
    ("growth_percent", "lowest"): N_("Growth (%), lowest draw"),
    ("growth_percent", "highest"): N_("Growth (%), highest draw"),
    ("replacement_yield", "lowest"): N_("Replacement harvest, lowest draw"),
    ("replacement_yield", "median"): N_("Replacement harvest, middle draw"),
    ("replacement_yield", "highest"): N_("Replacement harvest, highest draw"),
    ("replacement_total", "lowest"): N_("Herd at replacement, lowest draw"),
    ("replacement_total", "highest"): N_("Herd at replacement, highest draw"),
    ("exploitation_percent", "lowest"): N_("Exploitation rate (%), lowest draw"),
    ("exploitation_percent", "median"): N_("Exploitation rate (%), middle draw"),
    ("exploitation_percent", "highest"): N_("Exploitation rate (%), highest draw"),
}
_UPPER_LIMITS = N_(
    "Cause unknown. The paper's upper limits may not be its highest draws: the one for the herd "
    "at replacement is below its own best estimate in Table 5."
)
_BY_CHANCE = N_(
    "Cause unknown. By chance alone, one figure in ten would be outside the range of the repeats."
)


def _table_3_checks(_seed: int) -> list[Check]:
    scenario, tables = as_in_1995(pregnancy_method="published")
    pooled = posed(scenario, tables)[1]
    printed = tables["pregnancy_rates"].set_index("year").to_numpy()
    checks = []
    for age, theirs, ours in zip(pooled.ages.tolist(), printed.T, pooled.rates.T, strict=True):
        changes = (np.diff(theirs) != 0) | (np.diff(ours) != 0)
        for run in np.split(np.arange(len(ours)), np.flatnonzero(changes) + 1):
            first, last = pooled.years[run[[0, -1]]].tolist()
            checks.append(
                Check(
                    N_("Age {age}, {first} to {last}"),
                    float(theirs[run[0]]),
                    float(ours[run[0]]),
                    _TABLE_3_TOLERANCE,
                    _STALE_MEAN if (age, first) == _AGE_5_GAP else "",
                    (
                        ("age", f"{age}+" if age == pooled.ages[-1] else age),
                        ("first", first),
                        ("last", last),
                    ),
                )
            )
    return checks


TABLE_3 = Comparison(
    "shelton-1995-table-3",
    1,
    N_("Pregnancy rates (Shelton et al. 1995, Table 3)"),
    True,
    _table_3_checks,
)


def _table_4_checks(_seed: int) -> list[Check]:
    printed, checks = published_results("shelton_1995_table_4").set_index("year"), []
    for ratio in (1, 3):
        stock = population.converged_fit(*as_in_1995(pup_mortality_ratio=ratio)).stock
        for series, quantity in _SERIES.items():
            [values_by_year] = stock.pups if series == "pups" else stock.abundance
            for year, computed in zip(stock.years.tolist(), values_by_year, strict=True):
                published = float(printed.loc[year, f"{series}_ratio_{ratio}"])
                values = (("year", year), ("ratio", ratio))
                checks.append(
                    Check(
                        quantity,
                        published,
                        float(computed),
                        _TABLE_4_TOLERANCE * published,
                        "",
                        values,
                    )
                )
    return checks


TABLE_4 = Comparison(
    "shelton-1995-table-4",
    2,
    N_("Pups and totals by year (Shelton et al. 1995, Table 4)"),
    True,
    _table_4_checks,
)


def split_evenly(stock: Stock) -> Stock:
    """Put half of every age's mortality before the hunt, from the last assessed year on."""
    half = (stock.rates.hazard_before_hunt + stock.rates.hazard_after_hunt) / 2
    rates = replace(stock.rates, hazard_before_hunt=half, hazard_after_hunt=half)
    return stock.ahead(rates, stock.hunt)


def replacement(stock: Stock, goal: Replacement) -> tuple[float, float, float]:
    """The harvest, the herd that it holds level, and the one over the other in percent."""
    share = stock.hunt.usual_pup_share
    harvest = replacement_yield(stock, share, goal.from_year, goal).catch or 0.0
    herd = float(project(stock, harvest, share, goal.from_year).abundance[0, -1])
    return harvest, herd, 100 * harvest / herd


def _checks(printed: dict[str, float]) -> list[Check]:
    ratio = int(printed["pup_mortality_ratio"])
    scenario, tables = as_in_1995(pup_mortality_ratio=ratio)
    stock, values = population.estimate(scenario, tables), (("ratio", ratio),)
    fitted = {
        **{name: draws[0] for name, draws in stock.parameters.items()},
        "total_1994": stock.abundance[0, -1],
        "growth_rate": stock.abundance[0, -1] / stock.abundance[0, -2],
    }
    checks = []
    for name, (quantity, tolerance, is_share) in _FITTED.items():
        allowed = tolerance * printed[name] if is_share else tolerance
        checks.append(Check(quantity, printed[name], float(fitted[name]), allowed, "", values))
    harvest, herd = printed["replacement_harvest"], printed["replacement_total"]
    papers, goal = (harvest, herd, 100 * harvest / herd), assessment_of(scenario).replacement
    for quantities, evenly, reasons in _PROJECTED[ratio]:
        ours = replacement(split_evenly(stock) if evenly else stock, goal)
        checks += [
            Check(quantity, theirs, computed, _REPLACEMENT_TOLERANCE * theirs, reason, values)
            for quantity, theirs, computed, reason in zip(
                quantities, papers, ours, reasons, strict=True
            )
        ]
    return checks


def _table_5_checks(_seed: int) -> list[Check]:
    rows = published_results("shelton_1995_table_5").to_dict("records")
    return [check for printed in rows for check in _checks(printed)]


TABLE_5 = Comparison(
    "shelton-1995-table-5",
    3,
    N_("Parameters and replacement harvest (Shelton et al. 1995, Table 5)"),
    True,
    _table_5_checks,
)


def _figures_checks(seed: int) -> list[Check]:
    inputs = as_in_1995(method="asymptotic-scaled", draws=_PAPER_DRAWS * _REPEATS, seed=seed)
    found = across_draws(*inputs)
    drawn = {
        **vars(found),
        "total": population.draws(*inputs).abundance[:, -1],
        "growth_percent": 100 * (found.growth_rate - 1),
        "exploitation_percent": 100 * found.exploitation_rate,
    }
    checks = []
    for name, statistic, value, rounding in published_results("shelton_1995_figures").to_numpy():
        repeats = np.quantile(drawn[name].reshape(_REPEATS, -1), _QUANTILES[statistic], axis=1)
        middle = float(np.median(repeats))
        tolerance = (
            abs(float(repeats.max() if value > middle else repeats.min()) - middle) + rounding
        )
        reason = _UPPER_LIMITS if statistic == "highest" else _BY_CHANCE
        quantity = _QUANTITIES[name, statistic]
        checks.append(Check(quantity, value, middle, tolerance, reason))
    return checks


FIGURES = Comparison(
    "shelton-1995-figures",
    4,
    N_("Growth and replacement across draws (Shelton et al. 1995, Figures 6 to 10)"),
    True,
    _figures_checks,
    N_(
        "The paper gives these limits in words. We take them to be the extremes of 1,000 draws, "
        "and repeat those 20 times. The tolerance is the reach of the repeats, and the rounding."
    ),
)

"""The parameters and the replacement harvest, under both pup mortality ratios."""

from dataclasses import replace

from harpseal.analyses.validation.comparison import Check, Comparison
from harpseal.catch.science.limits import replacement_yield
from harpseal.i18n import N_
from harpseal.inputs.fallback import as_in_1995
from harpseal.models import population
from harpseal.models.assessment import assessment_of
from harpseal.models.science.projection import Replacement, project
from harpseal.models.science.stock import Stock
from harpseal.tables.shipped import published_results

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


def split_evenly(stock: Stock) -> Stock:
    """With half of every age's mortality before the hunt, from the last assessed year on."""
    half = (stock.rates.hazard_before_hunt + stock.rates.hazard_after_hunt) / 2
    rates = replace(stock.rates, hazard_before_hunt=half, hazard_after_hunt=half)
    return stock.ahead(rates, stock.hunt)


def replacement(stock: Stock, goal: Replacement) -> tuple[float, float, float]:
    """The harvest, the herd that it holds level, and the one over the other in percent."""
    share = stock.hunt.usual_pup_share
    harvest = replacement_yield(stock, share, goal.from_year, goal).catch or 0.0
    herd = float(project(stock, harvest, share, goal.from_year).total[0, -1])
    return harvest, herd, 100 * harvest / herd


def _checks(printed: dict[str, float]) -> list[Check]:
    ratio = int(printed["pup_mortality_ratio"])
    scenario, tables = as_in_1995(pup_mortality_ratio=ratio)
    stock, values = population.estimate(scenario, tables), (("ratio", ratio),)
    fitted = {
        **{name: draws[0] for name, draws in stock.parameters.items()},
        "total_1994": stock.total[0, -1],
        "growth_rate": stock.total[0, -1] / stock.total[0, -2],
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


def _compute(_seed: int) -> list[Check]:
    rows = published_results("shelton_1995_table_5").to_dict("records")
    return [check for printed in rows for check in _checks(printed)]


COMPARISON = Comparison(
    "shelton-1995-table-5",
    3,
    N_("Parameters and replacement harvest (Shelton et al. 1995, Table 5)"),
    True,
    _compute,
)

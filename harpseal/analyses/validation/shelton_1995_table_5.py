"""The parameters and the replacement harvest, under both pup mortality ratios."""

from harpseal.analyses import advice, population
from harpseal.analyses.assessment import assessment_of
from harpseal.analyses.stand_in import as_in_1995
from harpseal.analyses.validation.comparison import Check, Comparison
from harpseal.i18n import N_
from harpseal.management.projection import project
from harpseal.tables.shipped import published_results

_AGES_OF_CATCH = N_(
    "The replacement harvest depends on the ages of the seals caught in 1993, which had to be "
    "reconstructed. That is the likely cause."
)
# column -> quantity, tolerance, whether that is a share of the printed value, reason
_ROWS = {
    "m": (N_("Natural mortality m, pup mortality ratio {ratio}"), 0.00002, False, ""),
    "s": (N_("Pups born per pup caught s, pup mortality ratio {ratio}"), 0.0005, False, ""),
    "total_1994": (N_("All seals in 1994, pup mortality ratio {ratio}"), 0.0002, True, ""),
    "growth_rate": (N_("Growth from 1993 to 1994, pup mortality ratio {ratio}"), 0.0002, True, ""),
    "replacement_harvest": (
        N_("Replacement harvest, pup mortality ratio {ratio}"),
        0.05,
        True,
        _AGES_OF_CATCH,
    ),
    "replacement_total": (
        N_("Herd held level by it, pup mortality ratio {ratio}"),
        0.05,
        True,
        _AGES_OF_CATCH,
    ),
}


def _computed(ratio: int) -> dict[str, float]:
    scenario, tables = as_in_1995(pup_mortality_ratio=ratio)
    stock = population.estimate(scenario, tables)
    harvest = advice.level_herd_catch(scenario, tables).catch or 0.0
    years = assessment_of(scenario).replacement.from_year
    return {
        **{name: values[0] for name, values in stock.parameters.items()},
        "total_1994": stock.total[0, -1],
        "growth_rate": stock.total[0, -1] / stock.total[0, -2],
        "replacement_harvest": harvest,
        "replacement_total": project(stock, harvest, stock.hunt.usual_pup_share, years).total[
            0, -1
        ],
    }


def _compute(_seed: int) -> list[Check]:
    checks = []
    for printed in published_results("shelton_1995_table_5").to_dict("records"):
        ratio = printed["pup_mortality_ratio"]
        computed = _computed(ratio)
        for name, (quantity, tolerance, is_share, reason) in _ROWS.items():
            allowed = tolerance * printed[name] if is_share else tolerance
            values = (("ratio", ratio),)
            checks.append(
                Check(quantity, printed[name], float(computed[name]), allowed, reason, values)
            )
    return checks


COMPARISON = Comparison(
    "shelton-1995-table-5",
    3,
    N_("Parameters and replacement harvest (Shelton et al. 1995, Table 5)"),
    True,
    _compute,
)

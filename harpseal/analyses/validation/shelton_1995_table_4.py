"""Pups and totals for every year, under both pup mortality ratios."""

from harpseal.analyses.validation.comparison import Check, Comparison
from harpseal.i18n import N_
from harpseal.inputs.fallback import as_in_1995
from harpseal.models import population
from harpseal.tables.shipped import published_results

_TOLERANCE = 0.0002  # as a share
_SERIES = {
    "pups": N_("Pups in {year}, pup mortality ratio {ratio}"),
    "total": N_("All seals in {year}, pup mortality ratio {ratio}"),
}


def _compute(_seed: int) -> list[Check]:
    printed, checks = published_results("shelton_1995_table_4").set_index("year"), []
    for ratio in (1, 3):
        stock = population.converged_fit(*as_in_1995(pup_mortality_ratio=ratio)).stock
        for series, quantity in _SERIES.items():
            for year, computed in zip(stock.years.tolist(), getattr(stock, series)[0], strict=True):
                published = float(printed.loc[year, f"{series}_ratio_{ratio}"])
                values = (("year", year), ("ratio", ratio))
                checks.append(
                    Check(quantity, published, float(computed), _TOLERANCE * published, "", values)
                )
    return checks


COMPARISON = Comparison(
    "shelton-1995-table-4",
    2,
    N_("Pups and totals by year (Shelton et al. 1995, Table 4)"),
    True,
    _compute,
)

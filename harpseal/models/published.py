"""Other people's assessments of this herd. They are compared with ours, and never fitted to."""

from dataclasses import dataclass
from functools import cache

import pandas as pd

from harpseal.models.science.stock import Stock
from harpseal.tables.shipped import published_results

LATEST = "DFO 2025"  # Science Advisory Report 2025/006
TREND_YEARS = (2019, 2024)


@dataclass(frozen=True)
class Published:
    estimate: float
    lower_95: float
    upper_95: float


@cache
def _dfo_2025(quantity: str) -> Published:
    return Published(*published_results("dfo_2025").set_index("quantity").loc[quantity].tolist())


def dfo_capacity() -> Published:
    return _dfo_2025("carrying_capacity")


def dfo_trend() -> Published:
    """The yearly change over TREND_YEARS."""
    return _dfo_2025("yearly_change_2019_2024")


def published_totals() -> pd.DataFrame:
    return published_results("abundance_estimates")


def dfo_totals() -> dict[int, Published]:
    rows = published_totals().query("assessment == @LATEST").sort_values("year")
    columns = rows[["total", "lower_95", "upper_95"]].to_numpy(float).tolist()
    return {year: Published(*row) for year, row in zip(rows["year"].tolist(), columns, strict=True)}


def our_trend(estimate: Stock) -> float | None:
    """The yearly change over the same years as DFO's. None if they were not all assessed."""
    totals = dict(zip(estimate.years.tolist(), estimate.abundance[0].tolist(), strict=True))
    first, last = TREND_YEARS
    if first not in totals or last not in totals:
        return None
    return (totals[last] / totals[first]) ** (1 / (last - first)) - 1

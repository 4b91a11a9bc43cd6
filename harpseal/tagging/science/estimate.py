"""A value with its standard error, why tag returns may give none, and pooled reporting rates."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np
import pandas as pd
from scipy.special import chdtrc, ndtr

from harpseal.errors import FitError
from harpseal.i18n import N_, _

Z_95 = 1.959964

_REASONS = {
    "no_recaptures": N_("No tagged seal was recaptured, so there is no estimate."),
    "none_from_area": N_(
        "No seal tagged in {area} was recaptured, so that area is an empty stratum. "
        "Merge it with another area, or use the pooled estimate."
    ),
    "none_in_area": N_(
        "No tag came back from the catch in {area}, so that area is an empty stratum. "
        "Merge it with another area, or use the pooled estimate."
    ),
    "one_area": N_("A stratified estimate needs at least two areas of tagging and two of catch."),
    "too_many_recaptures": N_(
        "More tags came back than the reporting rate and tag loss allow. "
        "Raise the reporting rate, or lower the tag loss."
    ),
    "alike_areas": N_(
        "The areas cannot be told apart, since their tags came back in the same proportions. "
        "There is no stratified estimate; the pooled one applies."
    ),
    "inadmissible": N_(
        "The stratified estimator has no admissible solution: it puts the chance that a seal in "
        "{area} is tagged or caught outside 0 to 1. Merge areas, or use the pooled estimate."
    ),
}


@dataclass(frozen=True)
class Estimate:
    value: float
    se: float = 0.0

    @property
    def cv(self) -> float:
        return self.se / self.value

    @property
    def interval(self) -> tuple[float, float]:
        """Give the 95% interval, log-normal since an estimate of numbers is skewed to the right."""
        factor = math.exp(Z_95 * math.sqrt(math.log1p(self.cv**2)))
        return self.value / factor, self.value * factor


@dataclass(frozen=True)
class NoEstimate:
    reason: str  # a key of ``_REASONS``
    area: str = ""

    def message(self) -> str:
        return _(_REASONS[self.reason]).format(area=self.area)


class NoEstimateError(FitError):
    def __init__(self, reason: str, area: str = "") -> None:
        self.problem = NoEstimate(reason, area)
        super().__init__(self.problem.message())


@dataclass(frozen=True)
class Difference:
    first_year: int
    second_year: int
    t: float  # second less first, in standard errors
    p: float  # two-sided, from the normal curve, since the degrees of freedom are not known


@dataclass(frozen=True)
class Reporting:
    years: tuple[int, ...]
    rates: tuple[Estimate, ...]
    differences: tuple[Difference, ...]
    pooled: Estimate
    p_alike: float | None  # Cochran's Q test that all rates are the same; None for a single rate


def t_statistic(first: Estimate, second: Estimate) -> float:
    return (second.value - first.value) / math.hypot(first.se, second.se)


def pool(rates: Sequence[Estimate]) -> tuple[Estimate, float | None]:
    """The inverse-variance mean, and the p-value of the test that the rates are alike.

    Where they scatter more than their errors allow, the error of the mean grows to match.
    """
    values, weights = np.array([(rate.value, rate.se**-2) for rate in rates]).T
    mean = float(np.average(values, weights=weights))
    scatter, df = float(weights @ (values - mean) ** 2), len(rates) - 1
    se = math.sqrt(max(scatter / max(df, 1), 1.0) / weights.sum())
    return Estimate(mean, se), float(chdtrc(df, scatter)) if df else None


def compare_reporting(table: pd.DataFrame) -> Reporting:
    years = tuple(table["year"].tolist())
    rates = tuple(map(Estimate, table["reporting_rate"].tolist(), table["se"].tolist()))
    differences = []
    for first, second in combinations(range(len(rates)), 2):
        t = t_statistic(rates[first], rates[second])
        differences.append(Difference(years[first], years[second], t, float(2 * ndtr(-abs(t)))))
    return Reporting(years, rates, tuple(differences), *pool(rates))

"""The chance that a tag falls off, by the two methods that Warren (1991) compares."""

import math
from dataclasses import dataclass

import pandas as pd

from harpseal.tagging.science.estimate import Estimate
from harpseal.tagging.science.study import Period, Study, during

PERIODS: tuple[Period, ...] = ("all", "first", "later")
_MONTHS_IN_YEAR = 12


@dataclass(frozen=True)
class RateLoss:
    """Tag loss from how much less often single-tagged seals came back than double-tagged ones."""

    cohort: int
    tagged_in: str
    period: Period
    single_tagged: int
    single_recaptured: int
    double_tagged: int
    double_recaptured: int
    loss: Estimate | None  # None unless seals of both sorts came back


@dataclass(frozen=True)
class DoubleTagLoss:
    """Tag loss from how many double-tagged seals came back with only one tag."""

    first_cohort: int
    last_cohort: int
    period: Period
    kept_one: int
    kept_both: int
    loss: Estimate | None  # None where no seal came back with both tags


def loss_from_double_tags(kept_one: int, kept_both: int) -> Estimate | None:
    """Estimate tag loss as m1 / (m1 + 2 m2), if tags fall off independently.

    Poor mixing does not affect it.
    """
    if not kept_both:
        return None
    loss = kept_one / (kept_one + 2 * kept_both)
    return Estimate(loss, (1 + loss) * math.sqrt(loss * (1 - loss) / (2 * (kept_one + kept_both))))


def loss_from_rates(
    single_tagged: int, single_recaptured: int, double_tagged: int, double_recaptured: int
) -> Estimate | None:
    """Estimate tag loss as 1 - single rate / double rate.

    Chance or poor mixing can make it negative.
    """
    if not (single_recaptured and double_recaptured):
        return None
    single, double = single_recaptured / single_tagged, double_recaptured / double_tagged
    cv = math.sqrt((1 - single) / single_recaptured + (1 - double) / double_recaptured)
    return Estimate(1 - single / double, cv * single / double)


def rate_losses(study: Study) -> tuple[RateLoss, ...]:
    """Estimate tag loss for every cohort and area in which some pups got one tag and some two."""
    keys = ["cohort", "tagged_in", "tags"]
    tagged = study.releases.groupby(keys)["tagged"].sum().to_dict()
    returned = {
        period: during(study.recaptures, period).groupby(keys)["recaptures"].sum().to_dict()
        for period in PERIODS
    }
    losses = []
    for cohort, area in dict.fromkeys(key[:2] for key in tagged):
        single, double = (cohort, area, 1), (cohort, area, 2)
        if not (tagged.get(single) and tagged.get(double)):
            continue
        for period, back in returned.items():
            counts = (tagged[single], back.get(single, 0), tagged[double], back.get(double, 0))
            losses.append(RateLoss(cohort, area, period, *counts, loss_from_rates(*counts)))
    return tuple(losses)


def double_tag_losses(double_tags: pd.DataFrame) -> tuple[DoubleTagLoss, ...]:
    losses = []
    for (first, last), rows in double_tags.groupby(["first_cohort", "last_cohort"]):
        early = rows["months"] < _MONTHS_IN_YEAR
        for period, part in zip(PERIODS, (rows, rows[early], rows[~early]), strict=True):
            one, both = int(part["kept_one"].sum()), int(part["kept_both"].sum())
            loss = loss_from_double_tags(one, both)
            losses.append(DoubleTagLoss(int(first), int(last), period, one, both, loss))
    return tuple(losses)


def loss_of_cohort(double_tags: pd.DataFrame, cohort: int) -> Estimate | None:
    """Estimate tag loss from the rows that cover this cohort, or from all where none does."""
    own = (double_tags["first_cohort"] <= cohort) & (cohort <= double_tags["last_cohort"])
    rows = double_tags[own] if own.any() else double_tags
    return loss_from_double_tags(int(rows["kept_one"].sum()), int(rows["kept_both"].sum()))

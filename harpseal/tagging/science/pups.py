"""Each cohort's pup estimates from a study's tables: short and long term, pooled and stratified."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from harpseal.tagging.science.estimate import Estimate, NoEstimate, NoEstimateError
from harpseal.tagging.science.estimators import Corrections, Returns, chapman, darroch
from harpseal.tagging.science.study import CATCH, TERMS, Period, Study, crossed, during

FEW_RECAPTURES = 10  # with fewer, an estimate and its error are both rough


@dataclass(frozen=True)
class CohortEstimate:
    cohort: int
    period: Period  # "first" gives the short-term estimate, "later" the long-term one
    tagged: int
    examined: float
    recaptures: int  # among the catches examined; returns from other catches are not used
    unlisted_origins: tuple[str, ...]  # with no row for some catch, which was taken as no return
    corrections: Corrections
    pooled: Estimate | NoEstimate
    stratified: Estimate | NoEstimate


def tagged_by_area(releases: pd.DataFrame) -> pd.DataFrame:
    """Give a row for each area in which pups were tagged, with columns for one tag and for two."""
    tagged = releases.groupby(["tagged_in", "tags"])["tagged"].sum().unstack(fill_value=0)
    return tagged.reindex(columns=[1, 2], fill_value=0)[tagged.any(axis=1)]


def pup_estimates(
    study: Study, corrections_for: Callable[[int], Corrections]
) -> tuple[CohortEstimate, ...]:
    """Estimate each cohort's pups, or none without the catches examined.

    ``corrections_for`` is given the cohort.
    """
    if study.examined is None:
        return ()
    estimates = []
    for cohort, releases in study.releases.groupby("cohort"):
        of_cohort = study.examined.query("cohort == @cohort and examined > 0")
        for period in TERMS:
            catches = during(of_cohort, period)
            if len(catches) and releases["tagged"].any():
                found = study.recaptures.merge(catches[CATCH], on=CATCH)
                corrections = corrections_for(int(cohort))
                estimates.append(_estimate(releases, found, catches, period, corrections))
    return tuple(estimates)


def _estimate(
    releases: pd.DataFrame,
    found: pd.DataFrame,
    catches: pd.DataFrame,
    period: Period,
    corrections: Corrections,
) -> CohortEstimate:
    tagged = tagged_by_area(releases)
    by_area = catches.assign(variance=catches["se"] ** 2).groupby("recaptured_in")
    examined = by_area["examined"].sum()
    recaptures = crossed(found, "tagged_in", "recaptured_in")
    returns = Returns(
        tagged.to_numpy(float),
        recaptures.reindex(index=tagged.index, columns=examined.index, fill_value=0),
        examined.to_numpy(float),
        np.sqrt(by_area["variance"].sum().to_numpy(float)),
    )

    def attempt(estimator: Callable[[Returns, Corrections], Estimate]) -> Estimate | NoEstimate:
        try:
            return estimator(returns, corrections)
        except NoEstimateError as error:
            return error.problem

    listed = found.drop_duplicates(["tagged_in", *CATCH])["tagged_in"].value_counts()
    return CohortEstimate(
        cohort=int(releases["cohort"].iloc[0]),
        period=period,
        tagged=int(returns.tagged.sum()),
        examined=float(examined.sum()),
        recaptures=int(found["recaptures"].sum()),
        unlisted_origins=tuple(a for a in tagged.index if listed.get(a, 0) < len(catches)),
        corrections=corrections,
        pooled=attempt(chapman),
        stratified=attempt(darroch),
    )

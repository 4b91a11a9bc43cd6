"""What the pup surveys would say if the corrections behind the tag estimates were wrong."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd

from harpseal.errors import InputError
from harpseal.i18n import _
from harpseal.tagging.science.estimate import Estimate
from harpseal.tagging.science.estimators import Corrections
from harpseal.tagging.science.pups import tagged_by_area

Use = Literal["published", "stratified", "drop"]
_SAME_ESTIMATE = 0.005  # relative; allows for rounding


@dataclass(frozen=True)
class Doubts:
    use: Use = "published"
    reporting_rate: float | None = None  # the true one; None believes the one that was used
    tag_loss: float | None = None
    unreported_kill: float = 0.0


@dataclass(frozen=True)
class Published:
    """What is known of how the tag estimates of 1978-83 were made."""

    corrections: pd.DataFrame  # year, term, pups, reporting_rate, tag_loss
    estimates: pd.DataFrame  # year, term, method, pups
    releases: pd.DataFrame


def from_tags(surveys: pd.DataFrame, published: Published) -> pd.Series:
    """Say which surveys are mark-recapture.

    Without a method, they are those that are a published estimate.
    """
    method = surveys.get("method", pd.Series("unknown", surveys.index))
    known = surveys["year"].map(published.corrections.set_index("year")["pups"])
    recognised = (surveys["pups"] / known - 1).abs() < _SAME_ESTIMATE
    return (method == "mark-recapture") | ((method == "unknown") & recognised)


def doubted_surveys(surveys: pd.DataFrame, doubts: Doubts, published: Published) -> pd.DataFrame:
    """The pup_surveys table under these doubts. A rescaled survey keeps its CV."""
    doubted = from_tags(surveys, published)
    if doubts == Doubts() or not doubted.any():
        return surveys
    if doubts.use == "drop":
        if doubted.all():
            raise InputError(
                _("Every pup survey comes from tag returns, so dropping those would leave none.")
            )
        return surveys[~doubted].reset_index(drop=True)
    factors = [
        _factor(year, pups, doubts, published) if is_doubted else 1.0
        for year, pups, is_doubted in zip(surveys["year"], surveys["pups"], doubted, strict=True)
    ]
    # Once rescaled, a survey can no longer be recognised by its size.
    method = np.where(doubted, "mark-recapture", surveys.get("method", "unknown"))
    return surveys.assign(method=method, pups=surveys["pups"] * factors, se=surveys["se"] * factors)


def _factor(year: int, pups: float, doubts: Doubts, published: Published) -> float:
    factor = 1 / (1 - doubts.unreported_kill)
    if doubts == Doubts(unreported_kill=doubts.unreported_kill):
        return factor
    table = published.corrections
    # A survey of quite another size is of another stock, though it be of the same year.
    known = table[(table["year"] == year) & (table["pups"] / pups).between(0.5, 2)]
    if known.empty:
        raise InputError(
            _(
                "pup_surveys has a mark-recapture survey in {year}, whose reporting rate, tag loss "
                "and stratified estimate are not known. Reset those choices, or drop the surveys "
                "from tag returns."
            ).format(year=year)
        )
    used = known.iloc[0]
    if doubts.use == "stratified":
        # Only like for like: 1983's survey is short-term, and its stratified estimate is not.
        estimates = published.estimates.set_index(["year", "term", "method"])["pups"].to_dict()
        factor *= estimates.get((year, used["term"], "stratified"), pups) / pups

    releases = published.releases[published.releases["cohort"] == year]
    tagged = tagged_by_area(releases).sum().to_numpy(float) if len(releases) else np.array([1.0, 0])

    def traceable(reporting_rate: float | None, tag_loss: float | None) -> float:
        rate = used["reporting_rate"] if reporting_rate is None else reporting_rate
        loss = used["tag_loss"] if tag_loss is None else tag_loss
        return float(Corrections(Estimate(rate), Estimate(loss)).traceable(tagged))

    return factor * traceable(doubts.reporting_rate, doubts.tag_loss) / traceable(None, None)

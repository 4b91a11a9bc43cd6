"""Pups alive at tagging, by Chapman's and Darroch's estimators.

Lost and unreported tags are handled alike in both: they thin the releases down to the seals
whose tags would be heard of. The returns stay whole counts, so that Chapman's correction for
small samples still holds.
"""

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd

from harpseal.numerics import Floats
from harpseal.tagging.science.estimate import Estimate, NoEstimateError

_ROUNDING = 1e-9


@dataclass(frozen=True)
class Corrections:
    reporting_rate: Estimate
    tag_loss: Estimate  # per tag
    unreported_kill: float = 0.0  # share of the seals killed that the statistics miss

    def traceable(self, tagged: Floats) -> Floats:
        """Count the seals with one tag and with two (..., 2) whose recapture would be known."""
        loss = self.tag_loss.value
        return self.reporting_rate.value * (tagged @ np.array([1 - loss, 1 - loss**2]))

    def variance(self, pups: float, weighted_tagged: Floats) -> float:
        """Give the variance that the errors of both rates add.

        Each release is weighted by its pups per tag (2,).
        """
        per_loss = self.reporting_rate.value * (weighted_tagged @ [1, 2 * self.tag_loss.value])
        return float((pups * self.reporting_rate.cv) ** 2 + (per_loss * self.tag_loss.se) ** 2)


@dataclass(frozen=True)
class Returns:
    """One cohort, tagged in S areas and looked for in the catches of T areas."""

    tagged: Floats  # (S, 2) seals with one tag and with two
    recaptures: pd.DataFrame  # (S, T), labelled by area
    examined: Floats  # (T,)
    examined_se: Floats  # (T,) independent errors of the kill statistics


def chapman(returns: Returns, corrections: Corrections) -> Estimate:
    """Estimate pups with all areas pooled.

    This is right only if tagged seals are the same share of every catch.
    """
    tagged, back = returns.tagged.sum(axis=0), float(returns.recaptures.to_numpy().sum())
    if not back:
        raise NoEstimateError("no_recaptures")
    marked = float(corrections.traceable(tagged))
    if back > marked:
        raise NoEstimateError("too_many_recaptures")
    examined, examined_se = _true_kill(returns, corrections)
    caught = float(examined.sum())
    per_tag, per_catch = (caught + 1) / (back + 1), (marked + 1) / (back + 1)
    pups = per_tag * (marked + 1) - 1
    sampling = per_tag * per_catch * (marked - back) * (caught - back) / (back + 2)  # Seber's
    thinning = per_tag**2 * marked * (1 - marked / tagged.sum())
    kill = per_catch**2 * float(examined_se @ examined_se)
    rates = corrections.variance(pups, per_tag * tagged)
    return Estimate(pups, math.sqrt(sampling + thinning + kill + rates))


def darroch(returns: Returns, corrections: Corrections) -> Estimate:
    """Estimate pups stratified by area, so that seals need mix only within areas.

    With as many areas of catch as of tagging this is examined' recaptures^-1 marked (Darroch
    1961). Otherwise the equations are solved by least squares, weighted by 1 / returns.
    """
    _check_strata(returns.recaptures)
    back = returns.recaptures.to_numpy(float)
    marked = corrections.traceable(returns.tagged)
    if (back.sum(axis=1) > marked).any():
        raise NoEstimateError("too_many_recaptures")
    examined, examined_se = _true_kill(returns, corrections)
    scale = np.sqrt(np.outer(back.sum(axis=1), back.sum(axis=0)))
    if np.linalg.matrix_rank(back / scale, tol=_ROUNDING) < min(back.shape):
        raise NoEstimateError("alike_areas")
    inverse = np.linalg.pinv(back / scale) / scale.T
    per_tag, per_catch = examined @ inverse, inverse @ marked  # (S,) and (T,): 1 / chance
    areas = [*returns.recaptures.index, *returns.recaptures.columns]
    for area, seals in zip(areas, [*per_tag, *per_catch], strict=True):
        if seals < 1 - _ROUNDING:
            raise NoEstimateError("inadmissible", str(area))

    # Every seal is caught in some area or in none; the delta method sums over those fates.
    pups = float(per_tag @ marked)
    spread = back @ per_catch**2 - (back @ per_catch) ** 2 / returns.tagged.sum(axis=1)
    of_tagged = (per_tag - 1) ** 2 @ spread
    of_untagged = (examined - back.sum(axis=0)) @ (per_catch * (per_catch - 1))
    kill = per_catch**2 @ examined_se**2
    rates = corrections.variance(pups, per_tag @ returns.tagged)
    return Estimate(pups, math.sqrt(max(of_tagged + of_untagged + kill + rates, 0.0)))


def _true_kill(returns: Returns, corrections: Corrections) -> tuple[Floats, Floats]:
    reported = 1 - corrections.unreported_kill
    return returns.examined / reported, returns.examined_se / reported


def _check_strata(recaptures: pd.DataFrame) -> None:
    if not recaptures.to_numpy().any():
        raise NoEstimateError("no_recaptures")
    if min(recaptures.shape) < 2:
        raise NoEstimateError("one_area")
    for reason, axis in (("none_from_area", 1), ("none_in_area", 0)):
        totals = recaptures.sum(axis=axis)
        if not totals.all():
            raise NoEstimateError(reason, str(totals.idxmin()))

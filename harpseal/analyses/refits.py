"""Fit again without some pup surveys: each in turn, and the latest ones (Mohn 1999)."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from harpseal import progress
from harpseal.core.cache import cached
from harpseal.errors import HarpsealError
from harpseal.models import population
from harpseal.models.assessment import assessment_of
from harpseal.models.science.stock import Fit
from harpseal.numerics import Floats
from harpseal.scenario.stock import FitSettings
from harpseal.tables.table import Tables

_MOST_PEELS = 4
_FEWEST_YEARS_KEPT = 4  # with fewer surveyed years, a fit is too loose to show a pattern


@dataclass(frozen=True)
class Omission:
    """One fit without a survey, or without that survey and all later ones."""

    year: int  # of the survey
    total: Floats | None  # (Y,) None where no herd fits
    change: float | None  # as a share of the full fit's total, in the year that is compared


def attempted_fit(settings: FitSettings, seen: Tables) -> Fit | None:
    """``seen`` are the tables as the assessment sees them, from ``population.model_tables``."""
    try:
        fit = assessment_of(settings).fit(settings, seen)
    except HarpsealError:
        return None
    return fit if fit.converged else None


class _Omitting:
    def __init__(self, settings: FitSettings, tables: Tables) -> None:
        self._settings, self._seen = settings, population.model_tables(settings, tables)
        self.full = population.converged_fit(settings, tables)
        loaded = self._seen["pup_surveys"].sort_values("year", ignore_index=True)
        self.surveys = loaded[loaded["year"].isin(self.full.surveys.years)]

    def keeping(self, kept: pd.DataFrame, year: int, compared: int) -> Omission:
        table = replace(self._seen.table("pup_surveys"), frame=kept.reset_index(drop=True))
        fit = attempted_fit(self._settings, self._seen.replaced([table])) if len(kept) else None
        if fit is None:
            return Omission(year, None, None)
        total, at = fit.stock.total[0], compared - self.full.stock.years[0]
        return Omission(year, total, float(total[at] / self.full.stock.total[0, at] - 1))


@cached(seconds=lambda settings: 12 * assessment_of(settings).fit_seconds)
def leave_one_out(settings: FitSettings, tables: Tables) -> list[Omission]:
    """Compared in the last assessed year."""
    if not assessment_of(settings).diagnostics.omits_surveys:
        return []
    omitting = _Omitting(settings, tables)
    surveys, last = omitting.surveys, omitting.full.stock.years[-1]
    return progress.tracked(
        list(surveys["year"].items()),
        lambda survey: omitting.keeping(surveys.drop(survey[0]), survey[1], last),
    )


@cached(seconds=lambda settings: _MOST_PEELS * assessment_of(settings).fit_seconds)
def retrospective(settings: FitSettings, tables: Tables) -> list[Omission]:
    """Latest first. Compared in the year before the survey, when advice rested on the older ones.

    Only surveys are peeled: the other tables keep their later years.
    """
    if not assessment_of(settings).diagnostics.omits_surveys:
        return []
    omitting = _Omitting(settings, tables)
    surveys = omitting.surveys
    peeled = np.unique(surveys["year"])[_FEWEST_YEARS_KEPT:][::-1][:_MOST_PEELS].tolist()
    return progress.tracked(
        peeled, lambda year: omitting.keeping(surveys[surveys["year"] < year], year, year - 1)
    )


def mohns_rho(peels: list[Omission]) -> float | None:
    changes = [peel.change for peel in peels if peel.change is not None]
    return float(np.mean(changes)) if changes else None


def weightiest(omissions: list[Omission]) -> Omission | None:
    fitted = [omission for omission in omissions if omission.change is not None]
    return max(fitted, key=lambda omission: abs(omission.change or 0.0), default=None)

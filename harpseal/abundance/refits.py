"""Fit again without some pup surveys, or with one quantity held fixed.

Leaving out each survey in turn shows its leverage, and leaving out the latest ones gives Mohn's
rho (Mohn 1999). Holding a quantity fixed gives its likelihood profile.
"""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from scipy.special import chdtri

from harpseal import progress
from harpseal.core.cache import cached
from harpseal.errors import HarpsealError
from harpseal.inputs.fallback import has_constant_mortality, posed, ridge_checks
from harpseal.models import population
from harpseal.models.assessment import assessment_of
from harpseal.models.science.stock import Fit
from harpseal.numerics import Floats
from harpseal.scenario.stock import FitSettings
from harpseal.tables.table import Tables

_MOST_PEELS = 4
_FEWEST_YEARS_KEPT = 4  # with fewer surveyed years, a fit is too loose to show a pattern

LOSS_AT_95 = float(chdtri(1, 0.05))
_MORTALITY_STEPS = np.linspace(-3.2, 3.2, 9)  # standard errors
_MORTALITY_LIMITS = (0.001, 0.4)
_PUP_RATIOS = np.arange(1.0, 6.0)
_TOTAL_FACTORS = 1.04 ** np.arange(-10, 11)


@dataclass(frozen=True)
class Omission:
    """One fit without a survey, or without that survey and all later ones."""

    year: int  # of the survey
    abundance: Floats | None  # (Y,) None where no herd fits
    change: float | None  # as a share of the full fit's total, in the year that is compared


def attempted_fit(settings: FitSettings, seen: Tables) -> Fit | None:
    """Fit the assessment, or give None if it fails or does not converge.

    ``seen`` are the tables as the assessment sees them, from ``population.model_tables``.
    """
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
        years = self.full.stock.years
        total, at = fit.stock.abundance[0], min(compared, years[-1]) - years[0]
        return Omission(year, total, float(total[at] / self.full.stock.abundance[0, at] - 1))


@cached(seconds=lambda settings: 12 * assessment_of(settings).fit_seconds)
def leave_one_out(settings: FitSettings, tables: Tables) -> list[Omission]:
    """Refit without each survey in turn, with abundance compared in the last assessed year."""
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
    """Run the retrospective, latest peel first.

    Each is compared in the year before the survey, when advice rested on the older ones.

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


@dataclass(frozen=True)
class Profile:
    """A likelihood profile. Each array is (points,), with NaN where no herd fits."""

    values: Floats
    loss: Floats  # in chi-square, against the best of the points
    total: Floats  # in the last year

    @property
    def interval(self) -> tuple[float | None, float | None]:
        """The 95% range. An end that lies beyond the values that could be fitted is None."""
        fitted = np.isfinite(self.loss)
        # The root of the loss is close to a straight line on each side of the best point.
        values, height = self.values[fitted], np.sqrt(self.loss[fitted])
        allowed = np.flatnonzero(height**2 <= LOSS_AT_95)

        def end(inside: int, outside: int) -> float | None:
            if not 0 <= outside < len(values):
                return None
            pair = [inside, outside]
            return float(np.interp(LOSS_AT_95**0.5, height[pair], values[pair]))

        return end(allowed[0], allowed[0] - 1), end(allowed[-1], allowed[-1] + 1)

    @property
    def allowed_totals(self) -> tuple[float, float]:
        """The least and greatest total within that range."""
        fitted = np.isfinite(self.loss)
        ends = [end for end in self.interval if end is not None]
        at_ends = np.interp(ends, self.values[fitted], self.total[fitted])
        totals = np.r_[self.total[self.loss <= LOSS_AT_95], at_ends]
        return float(totals.min()), float(totals.max())


def _mortalities(settings: FitSettings, tables: Tables) -> Floats:
    m = population.fit(settings.changed(mortality=None), tables).parameters["m"]
    return np.unique(np.clip(m.estimate + (m.se or 0.0) * _MORTALITY_STEPS, *_MORTALITY_LIMITS))


def _over_setting(name: str, values: Floats, settings: FitSettings, tables: Tables) -> Profile:
    seen = population.model_tables(settings, tables)

    def held_at(value: float) -> tuple[float, float]:
        # Not validated, since a profile may need to go past the ends of the slider.
        fit = attempted_fit(settings.model_copy(update={name: value}), seen)
        return (fit.misfit, fit.stock.abundance[0, -1]) if fit else (np.nan, np.nan)

    misfit, total = np.array(progress.tracked(values.tolist(), held_at)).T
    return Profile(values, misfit - np.fmin.reduce(misfit), total)


def _over_total(fit: Fit, settings: FitSettings, tables: Tables) -> Profile:
    totals = fit.stock.abundance[0, -1] * _TOTAL_FACTORS
    misfit = ridge_checks(settings).abundance_profile(posed(settings, tables)[0], fit, totals)
    return Profile(totals, misfit - np.fmin.reduce(misfit), totals)


@cached(seconds=lambda settings: 0.1 + 20 * assessment_of(settings).fit_seconds)
def profiles(settings: FitSettings, tables: Tables) -> dict[str, Profile]:
    """Profile "total", "mortality" and "pup_mortality_ratio" where the assessment can hold them."""
    found = {}
    if has_constant_mortality(settings):
        found["total"] = _over_total(population.converged_fit(settings, tables), settings, tables)

    def over(name: str) -> Profile:
        if name == "mortality":
            return _over_setting(name, _mortalities(settings, tables), settings, tables)
        ratios = np.union1d(_PUP_RATIOS, [settings.pup_mortality_ratio])
        return _over_setting(name, ratios, settings, tables)

    names = [
        name
        for name in ("mortality", "pup_mortality_ratio")
        if settings.declaration(name).applies_to(settings.assessment)
    ]
    found |= dict(zip(names, progress.tracked(names, over), strict=True))
    return {name: profile for name, profile in found.items() if np.isfinite(profile.loss).any()}

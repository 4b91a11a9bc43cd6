"""Likelihood profiles: hold one quantity fixed, fit the rest again, and see what fit is lost."""

from dataclasses import dataclass

import numpy as np
from scipy.special import chdtri

from harpseal import progress
from harpseal.analyses.refits import attempted_fit
from harpseal.core.cache import cached
from harpseal.inputs.fallback import has_constant_mortality, posed, ridge_checks
from harpseal.models import population
from harpseal.models.assessment import assessment_of
from harpseal.models.science.stock import Fit
from harpseal.numerics import Floats
from harpseal.scenario.stock import FitSettings
from harpseal.tables.table import Tables

LOSS_AT_95 = float(chdtri(1, 0.05))
_MORTALITY_STEPS = np.linspace(-3.2, 3.2, 9)  # standard errors
_MORTALITY_LIMITS = (0.001, 0.4)
_PUP_RATIOS = np.arange(1.0, 6.0)
_TOTAL_FACTORS = 1.04 ** np.arange(-10, 11)


@dataclass(frozen=True)
class Profile:
    """Each array is (points,), with NaN where no herd fits."""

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
        return (fit.misfit, fit.stock.total[0, -1]) if fit else (np.nan, np.nan)

    misfit, total = np.array(progress.tracked(values.tolist(), held_at)).T
    return Profile(values, misfit - np.fmin.reduce(misfit), total)


def _over_total(fit: Fit, settings: FitSettings, tables: Tables) -> Profile:
    totals = fit.stock.total[0, -1] * _TOTAL_FACTORS
    misfit = ridge_checks(settings).total_profile(posed(settings, tables)[0], fit, totals)
    return Profile(totals, misfit - np.fmin.reduce(misfit), totals)


@cached(seconds=lambda settings: 0.1 + 20 * assessment_of(settings).fit_seconds)
def profiles(settings: FitSettings, tables: Tables) -> dict[str, Profile]:
    """Of "total", "mortality" and "pup_mortality_ratio", where the assessment can hold them."""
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

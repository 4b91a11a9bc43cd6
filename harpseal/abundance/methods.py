"""Every way of drawing the herd in Warren et al. 1997, side by side."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import fdtrc

from harpseal import progress
from harpseal.core.cache import cached
from harpseal.core.summary import Summary, summarise
from harpseal.errors import HarpsealError, InputError
from harpseal.i18n import _
from harpseal.inputs.fallback import posed, ridge_checks
from harpseal.models import population
from harpseal.models.assessment import Scaling, assessment_of
from harpseal.models.science.constant_mortality.ridge import (
    Ridge,
    anderson_darling,
    curvature_f,
    fitted_ridge,
)
from harpseal.models.science.stock import died_out, last_year
from harpseal.numerics import Floats
from harpseal.scenario.stock import DrawSettings
from harpseal.tables.table import Tables

PLOTTED_DRAWS = 150
_FEWEST_DRAWS = 20

METHODS: dict[str, dict[str, Any]] = {
    "refit": {"method": "refit", "vary_data": ("surveys", "pregnancy")},
    "surveys": {"method": "refit", "vary_data": ("surveys",)},
    **{
        method: {"method": method}
        for method in ("asymptotic-scaled", "asymptotic", "parametric", "parametric-fitted")
    },
}


@dataclass(frozen=True)
class Drawn:
    """One method's draws."""

    values: dict[str, Floats]  # from ``last_year``
    failed: int
    died_out: int
    off_ridge: Floats  # s less the best s at that m, for the first PLOTTED_DRAWS

    def summary(self, name: str) -> Summary:
        return summarise(self.values[name])

    def correlation(self, first: str, second: str) -> float | None:
        pair = np.array([self.values[first], self.values[second]])
        return float(np.corrcoef(pair)[0, 1]) if np.ptp(pair, axis=1).all() else None


@dataclass(frozen=True)
class Curvature:
    """The paper's tests of whether refitted m and s are jointly normal."""

    ridge: Ridge
    f: float
    p: float
    normality: dict[str, float]  # Anderson-Darling A* of "m", "s" and the "residual" of s


def _best_s(settings: DrawSettings, tables: Tables, m: Floats) -> Floats:
    fit = population.converged_fit(settings, tables)
    return ridge_checks(settings).best_s(posed(settings, tables)[0], fit, m)


def drawn_by(method: str, settings: DrawSettings, tables: Tables) -> Drawn:
    """The same draws as ``population.draws``, without filling the cache with whole stocks."""
    fit, seen = (
        population.converged_fit(settings, tables),
        population.model_tables(settings, tables),
    )
    stock = assessment_of(settings).draw(settings.changed(**METHODS[method]), seen, fit)
    m, s = (stock.parameters[name][:PLOTTED_DRAWS] for name in "ms")
    off_ridge = s - _best_s(settings, tables, m)
    return Drawn(last_year(stock), stock.failed, died_out(stock), off_ridge)


@cached(seconds=lambda settings: 0.2 + 3e-4 * settings.draws)
def every_method(settings: DrawSettings, tables: Tables) -> dict[str, Drawn]:
    """Draw by every method, but for short cuts that do not hold for these tables and settings."""
    if settings.draws < _FEWEST_DRAWS:
        raise InputError(
            _("Comparing the methods takes at least {count} draws.").format(count=_FEWEST_DRAWS)
        )

    def attempt(method: str) -> Drawn | None:
        try:
            return drawn_by(method, settings, tables)
        except HarpsealError:
            if METHODS[method]["method"] == "refit":
                raise
            return None

    found = zip(METHODS, progress.tracked(list(METHODS), attempt), strict=True)
    return {method: drawn for method, drawn in found if drawn}


def ridge_line(settings: DrawSettings, tables: Tables, low: float, high: float) -> Floats:
    """Give points along the ridge, (2, points): m and its best s."""
    m = np.linspace(low, high, 40)
    return np.array([m, _best_s(settings, tables, m)])


def curvature(m: Floats, s: Floats) -> Curvature:
    ridge, f = fitted_ridge(m, s), curvature_f(m, s)
    tested = {"m": m, "s": s, "residual": s - ridge.s_at(m)}
    normality = {name: anderson_darling(values) for name, values in tested.items()}
    return Curvature(ridge, f, float(fdtrc(1, len(m) - 3, max(f, 0.0))), normality)


def scaling(settings: DrawSettings, tables: Tables) -> Scaling:
    return ridge_checks(settings).scaling(population.converged_fit(settings, tables))

"""How much error in the catches widens the herd and the advice."""

from dataclasses import dataclass

from harpseal import progress
from harpseal.analyses import advice
from harpseal.analyses.across_draws import across_draws
from harpseal.analyses.precision import safe_catch_error
from harpseal.core.cache import cached
from harpseal.core.summary import Summary, summarise
from harpseal.management.advice import Limit
from harpseal.models import population
from harpseal.models.assessment import assessment_of
from harpseal.scenario.catch import AdviceSettings
from harpseal.scenario.catch_error import CatchErrorSettings
from harpseal.tables.table import Tables


@dataclass(frozen=True)
class Effect:
    total: Summary  # in the last assessed year
    replacement_yield: Summary  # each draw's own
    safe_catch: Limit
    safe_catch_error: float | None  # Monte Carlo, where the goal sets the catch
    pbr: float
    failed: int  # draws


def effects(settings: AdviceSettings, tables: Tables) -> dict[str, Effect]:
    """With no error, each kind alone, and both, whether or not the user has switched them on."""
    return _effects(settings.changed(vary_catches=True, method="refit"), tables)


@cached(seconds=lambda settings: 4 * settings.draws * (assessment_of(settings).draw_seconds + 2e-4))
def _effects(settings: AdviceSettings, tables: Tables) -> dict[str, Effect]:
    as_recorded = {name: field.default for name, field in CatchErrorSettings.model_fields.items()}
    cases = {
        "none": settings.changed(**as_recorded),
        "yearly": settings.changed(catch_bias_cv=0),
        "lasting": settings.changed(catch_cv=0),
        "both": settings,
    }
    found = progress.tracked([*cases.values()], lambda case: _effect(case, tables))
    return dict(zip(cases, found, strict=True))


def _effect(settings: AdviceSettings, tables: Tables) -> Effect:
    stock, limits = population.draws(settings, tables), advice.advice(settings, tables)
    return Effect(
        summarise(stock.total[:, -1]),
        summarise(across_draws(settings, tables).replacement_yield),
        limits.safe_catch,
        None if limits.safe_catch.supply_binds else safe_catch_error(settings, tables).error,
        limits.pbr,
        stock.failed,
    )

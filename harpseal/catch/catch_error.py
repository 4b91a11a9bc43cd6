"""How much error in the catches widens the herd and the advice."""

from dataclasses import dataclass

from harpseal import formatting, progress
from harpseal.catch import advice, phrases
from harpseal.catch.advice import across_draws
from harpseal.catch.precision import safe_catch_error
from harpseal.catch.science.limits import Limit
from harpseal.core.blocks import Grid
from harpseal.core.cache import cached
from harpseal.core.summary import Summary, summarise
from harpseal.i18n import N_, _
from harpseal.models import population
from harpseal.models.assessment import assessment_of
from harpseal.scenario.catch import AdviceSettings
from harpseal.scenario.sampling import CatchErrorSettings
from harpseal.tables.table import Tables

CASE_NAMES = {
    "none": N_("Catches as recorded"),
    "yearly": N_("Yearly error"),
    "lasting": N_("Lasting bias"),
    "both": N_("Both errors"),
}


@dataclass(frozen=True)
class Effect:
    total: Summary  # in the last assessed year
    replacement_yield: Summary  # each draw's own
    safe_catch: Limit
    safe_catch_error: float | None  # Monte Carlo, where the goal sets the catch
    pbr: float
    failed: int  # draws


def effects(settings: AdviceSettings, tables: Tables) -> dict[str, Effect]:
    """Give the results with no catch error, each kind alone, and both.

    All are given whether or not the user has switched them on.
    """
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
        summarise(stock.abundance[:, -1]),
        summarise(across_draws(settings, tables).replacement_yield),
        limits.safe_catch,
        None if limits.safe_catch.supply_binds else safe_catch_error(settings, tables).error,
        limits.pbr,
        stock.failed,
    )


def headline(settings: AdviceSettings, found: dict[str, Effect]) -> str:
    none, both = found["none"], found["both"]
    return _(
        "With a yearly error of {yearly} and a lasting bias of {lasting} in the catches, the SD of "
        "the herd is {herd_after}, against {herd_before} without. That of the replacement harvest "
        "is {harvest_after}, against {harvest_before}."
    ).format(
        yearly=formatting.percent(settings.catch_cv),
        lasting=formatting.percent(settings.catch_bias_cv),
        herd_before=formatting.significant(none.total["sd"]),
        herd_after=formatting.significant(both.total["sd"]),
        harvest_before=formatting.significant(none.replacement_yield["sd"]),
        harvest_after=formatting.significant(both.replacement_yield["sd"]),
    )


def effects_grid(settings: AdviceSettings, found: dict[str, Effect]) -> Grid:
    def spread(summary: Summary) -> list[str]:
        limits = formatting.amounts(summary["p2_5"], summary["p97_5"])
        return [limits, formatting.significant(summary["sd"])]

    def column(effect: Effect) -> list[str]:
        return [
            *spread(effect.total),
            *spread(effect.replacement_yield),
            phrases.limit_text(effect.safe_catch),
            formatting.significant(effect.safe_catch_error, 2),
            formatting.amount(effect.pbr),
            formatting.number(effect.failed),
        ]

    names = [
        _("Herd, 95% range"),
        _("Herd, SD"),
        _("Replacement harvest, 95% range"),
        _("Replacement harvest, SD"),
        _("Largest safe catch"),
        _("Its Monte Carlo error"),
        _("Potential Biological Removal"),
        _("Draws with no fit"),
    ]
    guide = _(
        "All four share the same errors in the other data. A lasting bias goes on into future "
        "catches. The safe catch leaves a chance of {chance} of being above {level} after {years} "
        "years."
    ).format(
        chance=formatting.percent(settings.probability),
        level=phrases.level_name(settings.level),
        years=settings.years,
    )
    return Grid(
        _("The herd and the advice, with and without error in the catches"),
        [_("Quantity"), *(_(CASE_NAMES[name]) for name in found)],
        list(zip(names, *map(column, found.values()), strict=True)),
        guide,
    )

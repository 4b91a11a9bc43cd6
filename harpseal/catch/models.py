"""One catch under each model of today's herd, against the same reference level."""

from dataclasses import dataclass, replace
from functools import cache

from harpseal.catch import advice, outlook, reference, strategy
from harpseal.catch.outcomes import Outcome, chosen_option, outcome, share_of_pups
from harpseal.catch.science import limits
from harpseal.catch.science.limits import Limit, Nearest
from harpseal.core.cache import NotReady, cached
from harpseal.errors import NotApplicableError
from harpseal.i18n import _
from harpseal.models import population
from harpseal.models.assessment import assessment_of
from harpseal.models.science.stock import Stock
from harpseal.scenario.catch import AdviceSettings, CatchSettings, HorizonSettings
from harpseal.scenario.outlook import OutlookSettings
from harpseal.scenario.presets import COMPARED, PRESETS
from harpseal.scenario.scenario import Scenario, build_scenario
from harpseal.scenario.stock import FitSettings
from harpseal.tables.shipped import shipped_tables
from harpseal.tables.table import Tables

OWN = "own"  # the name of the user's own refit, where it is none of the compared models
_SHARED = (*OutlookSettings.model_fields, "future", "seed", "years", "pup_share")


@dataclass(frozen=True)
class ModelOutcome:
    name: str
    now: float  # the best estimate of the last assessed total
    outcome: Outcome


@dataclass(frozen=True)
class ModelLimit:
    name: str
    limit: Limit
    nearest: Nearest | None  # where the goal is out of reach


@cache
def _standard(name: str) -> tuple[Scenario, Tables]:
    settings = build_scenario(COMPARED[name].settings)
    return settings, shipped_tables(*PRESETS[settings.assessment].folders)


def _is_chosen(name: str, settings: HorizonSettings, tables: Tables) -> bool:
    """Say whether this model is the chosen one.

    A stored fit stays in the comparison as it is, beside any refit of the user's.
    """
    standard = _standard(name)[0]
    if standard.assessment != settings.assessment or not assessment_of(settings).is_stored:
        return standard.assessment == settings.assessment
    return standard.first_age == settings.first_age and population.is_stored(settings, tables)


def _models(settings: HorizonSettings, tables: Tables) -> dict[str, tuple[HorizonSettings, Tables]]:
    if not PRESETS[settings.assessment].is_todays_herd:
        raise NotApplicableError(
            _("Only the models of today's herd can be compared. Choose one as the assessment.")
        )
    shared = {name: getattr(settings, name) for name in _SHARED}
    models: dict[str, tuple[HorizonSettings, Tables]] = {}
    for name in COMPARED:
        standard, shipped = _standard(name)
        fewer = settings.draws < PRESETS[settings.assessment].defaults["draws"]
        draws = min(settings.draws, standard.draws) if fewer else standard.draws
        models[name] = standard.model_copy(update={**shared, "draws": draws}), shipped
    chosen = next((name for name in COMPARED if _is_chosen(name, settings, tables)), OWN)
    return models | {chosen: (settings, tables)}


def _stocks(
    settings: HorizonSettings, tables: Tables, wait: bool
) -> dict[str, tuple[float, Stock]]:
    """Give each model's abundance and draws.

    Without ``wait``, a model that needs a job is left out.
    """
    found = {}
    for name, (own, seen) in _models(settings, tables).items():
        try:
            found[name] = population.estimate(own, seen), population.draws(own, seen)
        except NotReady:
            if wait:
                raise
    # The user's tables may end in another year, and every model must start the catch together.
    first = settings.start_year or max(int(best.years[-1]) for best, _draws in found.values()) + 1
    together = settings.model_copy(update={"start_year": first})
    # So that a landed seal means as many dead ones in each.
    hunt = population.draws(settings, tables).hunt
    losses = {name: getattr(hunt, name) for name in ("removals_per_pup", "removals_per_older")}
    return {
        name: (
            float(best.abundance[0, -1]),
            outlook.with_what_ifs(
                draws.ahead(draws.rates, replace(draws.hunt, **losses)), together
            ),
        )
        for name, (best, draws) in found.items()
    }


def is_refitted(settings: HorizonSettings, tables: Tables) -> bool:
    """Whether the chosen model's past rests on tables or settings that the others' does not."""
    if any(table.provenance == "user" for table in population.model_tables(settings, tables)):
        return True
    standard = build_scenario({"assessment": settings.assessment})
    return any(
        getattr(settings, name) != getattr(standard, name)
        for name in FitSettings.model_fields.keys() - {"first_age"}
        if Scenario.declaration(name).applies_to(settings.assessment)
    )


def outcomes(
    settings: CatchSettings, tables: Tables, known: Outcome | None = None
) -> list[ModelOutcome]:
    """Give the outcome under each model.

    Beside the ``known`` outcome under the chosen model, no job is waited for.
    """
    levels = reference.levels(settings, tables)
    pup_share = share_of_pups(settings.pup_share, population.draws(settings, tables))
    option = chosen_option(settings).model_copy(update={"pup_share": pup_share})
    own = population.draws(settings, tables).numbers

    def under(stock: Stock) -> Outcome:
        if known and stock.numbers is own and stock.first_season == known.first_season:
            return known
        return outcome(option, stock, settings.years, levels)

    stocks = _stocks(settings, tables, wait=known is None)
    return [ModelOutcome(name, now, under(stock)) for name, (now, stock) in stocks.items()]


@cached(seconds=advice.searches(len(COMPARED)))
def safe_catches(settings: AdviceSettings, tables: Tables) -> list[ModelLimit]:
    level = reference.levels(settings, tables)[settings.level]
    pup_share = share_of_pups(settings.pup_share, population.draws(settings, tables))
    goal = settings.years, level, settings.probability
    found = []
    for name, (_now, stock) in _stocks(settings, tables, wait=True).items():
        limit = limits.safe_catch(stock, pup_share, *goal)
        limit = limits.supplied(limit, stock, pup_share, settings.years)
        nearest = limits.nearest_goal(stock, *goal) if limit.reason == "unreachable" else None
        found.append(ModelLimit(name, limit, nearest))
    return found


def strategy_catches(settings: AdviceSettings, tables: Tables) -> list[ModelLimit]:
    """Give each model's catch for the goal that the strategy sets under the chosen model."""
    return safe_catches(strategy.goal(settings, tables), tables)


def binding(found: list[ModelLimit]) -> ModelLimit:
    """The model that allows least. Of those that allow nothing, the furthest from the goal."""

    def allowance(model: ModelLimit) -> float:
        if model.limit.reason == "unbounded":
            return float("inf")
        if model.limit.catch is None:
            return (model.nearest.chance if model.nearest else 0.0) - 2
        return model.limit.catch

    return min(found, key=allowance)

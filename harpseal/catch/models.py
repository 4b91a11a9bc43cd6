"""One catch under each model of today's herd, against the same reference level."""

from dataclasses import dataclass, replace
from functools import cache

from harpseal.catch import advice, outlook, reference, strategy
from harpseal.catch.outcomes import Outcome, chosen_option, outcome, share_of_pups
from harpseal.catch.outcomes import outcomes as catch_outcomes
from harpseal.catch.science import limits
from harpseal.catch.science.limits import Limit, Nearest
from harpseal.core.cache import NotReady, cached
from harpseal.errors import NotApplicableError
from harpseal.i18n import _
from harpseal.models import population
from harpseal.models.assessment import assessment_of
from harpseal.models.science.stock import Stock
from harpseal.numerics import Bools
from harpseal.scenario.catch import AdviceSettings, CatchSettings, HorizonSettings
from harpseal.scenario.outlook import OutlookSettings
from harpseal.scenario.presets import COMPARED, MEMBERS, PRESETS
from harpseal.scenario.scenario import Scenario, build_scenario
from harpseal.scenario.stock import FitSettings, NextSurveySettings
from harpseal.tables.shipped import shipped_tables
from harpseal.tables.table import Tables

OWN = "own"  # the name of the user's own refit, where it is none of the compared models
_SHARED = (
    *OutlookSettings.model_fields,
    *NextSurveySettings.model_fields,
    *("future", "seed", "years", "pup_share"),
)


@dataclass(frozen=True)
class ModelOutcome:
    name: str
    now: float  # the best estimate of abundance in its own last assessed year
    outcome: Outcome
    weight: float | None = None  # of a pool's member


@dataclass(frozen=True)
class ModelLimit:
    name: str
    limit: Limit
    nearest: Nearest | None  # where the goal is out of reach


@cache
def _standard(name: str) -> tuple[Scenario, Tables]:
    settings = build_scenario(COMPARED[name].settings)
    return settings, shipped_tables(*PRESETS[settings.assessment].folders)


def _chosen_name(settings: HorizonSettings, tables: Tables) -> str:
    """A stored fit stays in the comparison as it is, beside any refit of the user's."""
    if not assessment_of(settings).is_stored:
        return settings.assessment
    same = (
        name
        for name, model in (MEMBERS | COMPARED if settings.structure != "dfo" else COMPARED).items()
        if all(getattr(settings, key) == value for key, value in model.settings.items())
    )
    return next(same, OWN) if population.is_stored(settings, tables) else OWN


def _models(settings: HorizonSettings, tables: Tables) -> dict[str, tuple[HorizonSettings, Tables]]:
    if not PRESETS[settings.assessment].is_todays_herd:
        raise NotApplicableError(
            _("Only the models of today's herd can be compared. Choose one as the assessment.")
        )
    shared = {name: getattr(settings, name) for name in _SHARED}
    models: dict[str, tuple[HorizonSettings, Tables]] = {}
    for name in [name for name in COMPARED if name not in left_out(settings)]:
        standard, shipped = _standard(name)
        fewer = settings.draws < PRESETS[settings.assessment].defaults["draws"]
        draws = min(settings.draws, standard.draws) if fewer else standard.draws
        seen = tables if _only_later_data(tables) else shipped
        models[name] = standard.model_copy(update={**shared, "draws": draws}), seen
    return models | {_chosen_name(settings, tables): (settings, tables)}


def _only_later_data(tables: Tables) -> bool:
    """Say whether every model can take in the user's tables, the stored fits by an update."""
    return population.is_stored(_standard(next(iter(COMPARED)))[0], tables)


def left_out(settings: HorizonSettings) -> list[str]:
    """Name the compared models that cannot take in a supposed survey."""
    applies = settings.declaration("next_survey").applies_to
    if settings.next_survey is None or not applies(settings.assessment):
        return []
    return [name for name, model in COMPARED.items() if not applies(model.settings["assessment"])]


def _members(pool: Stock) -> dict[str, tuple[float, Stock]]:
    """Give each member's own draws in the last assessed year, unless a survey has left it none."""
    return {
        name: (
            float(pool.abundance[draws, -1].mean()),
            Stock(
                pool.years[-1:],
                pool.numbers[draws, -1:],
                pool.removals,
                pool.rates.of(draws),
                pool.hunt,
            ),
        )
        for name, draws in pool.members.items()
        if len(draws)
    }


def _stocks(
    settings: HorizonSettings, tables: Tables, wait: bool
) -> dict[str, tuple[float, Stock]]:
    """Give each model's abundance and draws.

    Without ``wait``, a model that needs a job is left out.
    """
    if PRESETS[settings.assessment].members:
        return _members(outlook.draws(settings, tables))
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
    if PRESETS[settings.assessment].members:
        return False
    seen = population.model_tables(settings, tables)
    if any(table.provenance == "user" for table in seen) and not _only_later_data(tables):
        return True
    standard = build_scenario({"assessment": settings.assessment})
    return any(
        getattr(settings, name) != getattr(standard, name)
        for name in FitSettings.model_fields.keys() - {"first_age", "structure", *_SHARED}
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
    is_pool = PRESETS[settings.assessment].members
    return [
        ModelOutcome(name, now, under(stock), stock.draws / len(own) if is_pool else None)
        for name, (now, stock) in stocks.items()
    ]


def open_questions(
    settings: CatchSettings, tables: Tables, level: str
) -> dict[str, dict[str, float]]:
    """Give a pool's chance of ending above a level under each answer to three open questions.

    They are keyed by the setting that each turns on. An answer's members keep their weights.
    """
    option, size = chosen_option(settings), reference.levels(settings, tables)[level]

    def ends_above(future: str) -> Bools:
        [result] = catch_outcomes(settings.model_copy(update={"future": future}), tables, option)
        return result.abundance[:, -1] >= size

    above, members = ends_above(settings.future), population.draws(settings, tables).members
    answers: dict[str, dict[str, list[int]]] = {"structure": {}, "first_age": {}}
    for name, draws in members.items():
        for question, by_answer in answers.items():
            by_answer.setdefault(str(MEMBERS[name].settings[question]), []).extend(draws)
    return {
        question: {answer: float(above[draws].mean()) for answer, draws in each.items() if draws}
        for question, each in answers.items()
    } | {"future": {future: float(ends_above(future).mean()) for future in ("recent", "relived")}}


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


def of_these(found: list[ModelLimit], shown: list[ModelOutcome]) -> list[ModelLimit]:
    return [each for each in found if any(each.name == model.name for model in shown)]


def binding(found: list[ModelLimit]) -> ModelLimit:
    """The model that allows least. Of those that allow nothing, the furthest from the goal."""

    def allowance(model: ModelLimit) -> float:
        if model.limit.reason == "unbounded":
            return float("inf")
        if model.limit.catch is None:
            return (model.nearest.chance if model.nearest else 0.0) - 2
        return model.limit.catch

    return min(found, key=allowance)

"""How far the models of today's herd agree, in words."""

from harpseal import formatting
from harpseal.catch import models, phrases, strategy
from harpseal.catch.limit_words import nearest_words, remark
from harpseal.catch.models import ModelLimit, ModelOutcome
from harpseal.catch.outcomes import Outcome
from harpseal.core.blocks import Grid, Lead, Note
from harpseal.core.phrases import median_and_range
from harpseal.errors import HarpsealError
from harpseal.i18n import _
from harpseal.scenario.presets import COMPARED
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables


def model_name(name: str) -> str:
    return _("Your refit of DFO's model") if name == models.OWN else _(COMPARED[name].title)


def _chances(found: list[ModelOutcome], level: str) -> dict[str, object]:
    chances = [model.outcome.above[level][-1] for model in found]
    return {
        "count": len(found),
        "year": found[0].outcome.years[-1],
        "low": formatting.chance(min(chances)),
        "high": formatting.chance(max(chances)),
    }


def spread_line(scenario: Scenario, tables: Tables, chosen: Outcome) -> str:
    """Give a line on the models' spread.

    It goes beside an answer, so it starts no job, and is empty where there is nothing to compare.
    """
    try:
        found = models.outcomes(scenario, tables, known=chosen)
    except HarpsealError:  # the tab that compares them gives the reason
        return ""
    text = _("The choice of model matters: across {count} of them, it runs from {low} to {high}.")
    chances = _chances(found, "n70")
    if chances["low"] == chances["high"]:
        text = _("All {count} models of today's herd agree on that.")
    return text.format(**chances)


def robust_sentence(scenario: Scenario, tables: Tables) -> str:
    least = models.binding(models.safe_catches(scenario, tables))
    if least.limit.reason == "unbounded":
        return remark(least.limit, "")
    if least.limit.catch is None:
        text = _(
            "There is no catch that keeps that chance at {goal} under all of them. The "
            "strictest: {model}."
        )
    else:
        text = _(
            "Up to {catch} a year keeps that chance at {goal} under all of them. The strictest: "
            "{model}."
        )
    text = text.format(
        catch=phrases.limit_text(least.limit),
        goal=formatting.percent(scenario.probability),
        model=model_name(least.name),
    )
    return f"{text} {_remark(least, scenario)}".strip()


def strategy_spread(scenario: Scenario, tables: Tables) -> str:
    """The least that any model allows for the goal that the strategy sets under the chosen one."""
    found = models.strategy_catches(scenario, tables)
    least = models.binding(found)
    closed = sum(each.limit.catch is None and each.limit.reason != "unbounded" for each in found)
    if least.limit.catch is not None:
        text = _("For the strategy's goal, the strictest of {count} models allows {catch} a year.")
    elif least.limit.reason == "unbounded":
        return ""
    else:
        text = _("For the strategy's goal, no catch is allowed by {closed} of the {count} models.")
    return text.format(count=len(found), closed=closed, catch=phrases.limit_text(least.limit))


def _remark(model: ModelLimit, scenario: Scenario) -> str:
    missed = nearest_words(model.nearest, scenario.probability) if model.nearest else ""
    return remark(model.limit, missed)


def lead(scenario: Scenario, tables: Tables, found: list[ModelOutcome]) -> Lead:
    text = _(
        "{catch}, the chance that the herd is above {level} in {year} runs from {low} to {high} "
        "across {count} models."
    ).format(
        catch=phrases.at_this_catch(found[0].outcome),
        level=phrases.level_name(scenario.level),
        **_chances(found, scenario.level),
    )
    return Lead(text, robust_sentence(scenario, tables))


def refit_notes(scenario: Scenario, tables: Tables) -> list[Note]:
    text = _(
        "Only the chosen model is refitted with your tables and settings. The others keep their "
        "usual past, and take the losses in your catch from today on."
    )
    return [Note(text, "warning")] if models.is_refitted(scenario, tables) else []


def models_grid(scenario: Scenario, tables: Tables, found: list[ModelOutcome]) -> Grid:
    first, end = found[0].outcome.years[[0, -1]]
    goal_year = found[0].outcome.first_season + strategy.status(scenario, tables).horizon - 1
    rows = [
        [
            model_name(model.name),
            formatting.amount(model.now),
            median_and_range(model.outcome.abundance[:, -1]),
            formatting.chance(model.outcome.above[scenario.level][-1]),
            phrases.limit_text(limit.limit),
            phrases.limit_text(by_rule.limit),
            _remark(limit, scenario),
        ]
        for model, limit, by_rule in zip(
            found,
            models.safe_catches(scenario, tables),
            models.strategy_catches(scenario, tables),
            strict=True,
        )
    ]
    return Grid(
        _("Each model's answer"),
        [
            _("Model"),
            _("Herd in {year}").format(year=first),
            _("Herd in {year}").format(year=end),
            _("Above {level}").format(level=scenario.level.upper()),
            _("Largest catch for your goal"),
            _("For the strategy's goal in {year}").format(year=goal_year),
            _("On your goal"),
        ],
        rows,
        _(
            "DFO's model comes in three stored fits, which differ in the youngest age at which the "
            "age samples are trusted. Age 4 is its authors' newest choice. All models are held to "
            "the same level, and none is known to be the right one."
        )
        + " "
        + _("The catch is {share} pups.").format(
            share=formatting.percent(found[0].outcome.pup_share)
        ),
        word_columns=(0, 6),
    )

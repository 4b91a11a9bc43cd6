"""How far the models of today's herd agree, in words."""

from harpseal import formatting
from harpseal.catch import models, phrases, strategy
from harpseal.catch.limit_words import nearest_words, remark
from harpseal.catch.models import ModelLimit, ModelOutcome
from harpseal.catch.outcomes import Outcome, chosen_option, outcomes, remembered, with_no_catch
from harpseal.core.blocks import Block, Grid, Lead, Link, Note
from harpseal.core.phrases import median_and_range
from harpseal.i18n import N_, _
from harpseal.inputs import live_fit
from harpseal.models import population
from harpseal.models.notes import update_notes
from harpseal.models.track_record import record_line, scored_forecasts
from harpseal.scenario.presets import COMPARED, ENSEMBLE, MEMBERS, PRESETS, TINKER_2023
from harpseal.scenario.saving import to_query
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables

_QUESTIONS = {
    "structure": N_("Does a small catch mean a small herd, and do bad years come in runs?"),
    "first_age": N_("Are young seals missed by the samples?"),
    "future": N_("Will pups fare as they did lately?"),
}
_POOLS_FUTURE = N_(
    "Each has the pool's future here. DFO's model alone opens on a kinder one, and so gives more."
)
_ANSWERS = {
    "dfo": N_("A small catch does, and bad years do not (DFO's model)"),
    "revised": N_("A small catch does not, and bad years do (our revision)"),
    "4": N_("Yes, one in five at ages 4 to 6"),
    "5": N_("No, not from age 5 on"),
    "8": N_("Nobody knows, so ages under 8 are left out"),
    "recent": N_("No, they return to their long-run fortunes"),
    "relived": N_("Yes, as in 2000 to 2021"),
}


def model_name(name: str) -> str:
    return (
        _("Your refit of DFO's model")
        if name == models.OWN
        else _((COMPARED | MEMBERS)[name].title)
    )


def _chances(found: list[ModelOutcome], level: str) -> dict[str, object]:
    chances = [model.outcome.above[level][-1] for model in found]
    return {
        "count": len(found),
        "year": found[0].outcome.years[-1],
        "low": formatting.chance(min(chances)),
        "high": formatting.chance(max(chances)),
    }


def standing_blocks(scenario: Scenario, tables: Tables, chosen: Outcome) -> list[Block]:
    """Give the lines that stand beside the answer: whose models gave it, and their track record."""
    found = scored_forecasts(scenario)
    return [
        *(note for note in update_notes(population.fit(scenario, tables)) if note.level == "info"),
        *_other_answer(scenario, tables, chosen),
        *([Note(record_line(found))] if found else []),
    ]


def as_supposed(headline: str, scenario: Scenario, tables: Tables) -> str:
    """Mark an answer that rests on a supposed survey, and set it against today's."""
    update = population.fit(scenario, tables).update
    if update is None or update.supposed is None:
        return headline
    today = scenario.without_supposed_survey()
    result = remembered(today, tables, chosen_option(today))
    text = _(
        "Suppose that the survey of {year} finds {pups} pups. {headline} Before any such survey, "
        "this catch gives {chance}."
    )
    return text.format(
        year=update.supposed.years[0],
        pups=formatting.number(update.supposed.pups[0]),
        headline=headline,
        chance=formatting.chance(result.above[scenario.level][-1]),
    )


def _other_answer(scenario: Scenario, tables: Tables, chosen: Outcome) -> list[Block]:
    """Set DFO's model alone beside the pool, and the pool beside one of its members.

    A supposed survey is set against today's answer, and the pool's needs no third figure.
    """
    if scenario.assessment == ENSEMBLE and scenario.next_survey is None:
        assessment, link = TINKER_2023, _("See DFO's model alone")
        text = _(
            "At this catch DFO's model alone gives {chance} for being above {level} in {year}, and "
            "{unhunted} with no hunt. The data do not bear out all of its assumptions, so go by "
            "the pool."
        )
    elif scenario.assessment == TINKER_2023 and population.is_stored(scenario, tables):
        assessment, link = ENSEMBLE, _("See the six models pooled")
        text = _(
            "This is one model. Six models pooled give {chance} for being above {level} in {year}."
        )
    else:
        return []
    most = PRESETS[assessment].most_draws
    other = (scenario.changed(draws=most) if scenario.draws > most else scenario).on(assessment)
    [result] = outcomes(other, tables, chosen_option(other))
    text = text.format(
        chance=formatting.chance(result.above[scenario.level][-1]),
        unhunted=formatting.chance(with_no_catch(other, tables).above[scenario.level][-1]),
        level=phrases.level_name(scenario.level),
        year=chosen.years[-1],
    )
    return [Note(text), Link(link, "", to_query(other))]


def runnable(scenario: Scenario, tables: Tables) -> tuple[Scenario, Tables]:
    """Where the chosen model cannot take in the user's tables, the second opinion can."""
    is_stranded = PRESETS[scenario.assessment].is_todays_herd and live_fit.is_stranded(
        scenario, tables
    )
    return scenario.second_opinion() if is_stranded else scenario, tables


def shown_outcomes(asked: Scenario, tables: Tables) -> list[ModelOutcome]:
    """Give each model's outcome, but not the stored fits' where the one asked for cannot run."""
    scenario = runnable(asked, tables)[0]
    found = models.outcomes(scenario, tables)
    return found if scenario is asked else [m for m in found if m.name == scenario.assessment]


def questions_blocks(scenario: Scenario, tables: Tables) -> list[Block]:
    """Show how far each open question moves a pool's chance, and nothing for a single model."""
    if not PRESETS[scenario.assessment].members:
        return []
    rows = []
    for question, chances in models.open_questions(scenario, tables, scenario.level).items():
        moved = formatting.number(100 * (max(chances.values()) - min(chances.values())))
        first = [_(_QUESTIONS[question]), _("{points} points").format(points=moved)]
        for answer, chance in chances.items():
            rows.append([*first, _(_ANSWERS[answer]), formatting.chance(chance)])
            first = ["", ""]
    header = [_("Open question"), _("Moves the chance by"), _("If the answer is"), _("Chance")]
    guide = _(
        "The chance is that of being above {level} at the horizon. The data cannot settle these "
        "questions, so the pool takes each answer to be as likely as the others."
    ).format(level=phrases.level_name(scenario.level))
    return [
        Grid(
            _("What moves the answer"), header, rows, guide, word_columns=(0, 2), minor_columns=(1,)
        )
    ]


def robust_sentence(scenario: Scenario, tables: Tables, found: list[ModelOutcome]) -> str:
    least = models.binding(models.of_these(models.safe_catches(scenario, tables), found))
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
    )
    if len(found) == 1:
        text = _("{catch}, the chance that the herd is above {level} in {year} is {chance}.")
    chances = _chances(found, scenario.level)
    text = text.format(
        catch=phrases.at_this_catch(found[0].outcome),
        level=phrases.level_name(scenario.level),
        chance=chances["low"],
        **chances,
    )
    return Lead(text, robust_sentence(scenario, tables, found))


def refit_notes(asked: Scenario, tables: Tables) -> list[Note]:
    """Say which models could not take in what the user gave."""
    scenario, notes = runnable(asked, tables)[0], []
    if scenario is not asked:
        stored = PRESETS[asked.assessment].members or COMPARED.keys() - {scenario.assessment}
        text = _("These models cannot run, and are left out: {models}. {cause}").format(
            models="; ".join(sorted(map(model_name, stored))),
            cause=live_fit.still_needed(asked, tables),
        )
        return [Note(text, "warning")]
    if names := [] if PRESETS[scenario.assessment].members else models.left_out(scenario):
        text = _("These cannot take in a supposed survey, and are left out: {models}.")
        notes.append(Note(text.format(models=", ".join(map(model_name, names))), "warning"))
    text = _(
        "Only the chosen model is refitted with your tables and settings. The others keep their "
        "usual past, and take the losses in your catch from today on."
    )
    return [*notes, Note(text, "warning")] if models.is_refitted(scenario, tables) else notes


def models_grid(scenario: Scenario, tables: Tables, found: list[ModelOutcome]) -> Grid:
    end, is_pool = found[0].outcome.years[-1], found[0].weight is not None
    goal_year = found[0].outcome.first_season + strategy.status(scenario, tables).horizon - 1
    rows = [
        [
            model_name(model.name),
            *([formatting.percent(model.weight)] if is_pool else []),
            _("{seals} in {year}").format(
                seals=formatting.amount(model.now), year=model.outcome.years[0]
            ),
            median_and_range(model.outcome.abundance[:, -1]),
            formatting.chance(model.outcome.above[scenario.level][-1]),
            phrases.limit_text(limit.limit),
            phrases.limit_text(by_rule.limit),
        ]
        for model, limit, by_rule in zip(
            found,
            models.of_these(models.safe_catches(scenario, tables), found),
            models.of_these(models.strategy_catches(scenario, tables), found),
            strict=True,
        )
    ]
    return Grid(
        _("Each model's answer"),
        [
            _("Model"),
            *([_("Weight")] if is_pool else []),
            _("Herd as last assessed"),
            _("Herd in {year}").format(year=end),
            _(phrases.ABOVE[scenario.level]),
            _("Largest catch for the goal"),
            _("For the strategy's goal in {year}").format(year=goal_year),
        ],
        rows,
        _(
            "“From age” is the youngest age at which the age samples are trusted. Age 4 is the "
            "newest choice of DFO's authors. All models are held to the same level, and none is "
            "known to be the right one."
        )
        + " "
        + _("The catch is {share} pups.").format(
            share=formatting.percent(found[0].outcome.pup_share)
        )
        + (" " + _(_POOLS_FUTURE) if is_pool else ""),
        minor_columns=(*range(1, 3 + is_pool), 5 + is_pool),
    )

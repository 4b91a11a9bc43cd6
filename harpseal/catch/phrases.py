"""The phrases and controls that the tabs and commands about catches share."""

from collections.abc import Sequence
from itertools import groupby

from harpseal import formatting
from harpseal.catch.outcomes import Outcome
from harpseal.catch.science.limits import Limit
from harpseal.core.blocks import Note
from harpseal.core.view import FUTURE_FOLDS, Fold
from harpseal.i18n import N_, _
from harpseal.scenario.catch import CatchOption
from harpseal.scenario.presets import PRESETS
from harpseal.scenario.stock import FitSettings

_LEVELS_IN_A_SENTENCE = {
    "n70": N_("the precautionary level"),
    "n50": N_("the minimum level"),
    "n30": N_("the critical level"),
}
ABOVE = {
    "n70": N_("Above the precautionary level"),
    "n50": N_("Above the minimum level"),
    "n30": N_("Above the critical level"),
}

CATCH = ("catch", "pup_share", "years")
GOAL = Fold(N_("The goal"), ["probability", "level", "catches"])
FOLDS = (Fold(N_("A plan, year by year"), ["start_year", "catch_plan"]), *FUTURE_FOLDS)


def level_name(level: str) -> str:
    """Name a reference level for the middle of a sentence."""
    return _(_LEVELS_IN_A_SENTENCE[level])


def catch_text(plan: Sequence[float]) -> str:
    if len(plan) == 1:
        return formatting.number(plan[0])
    return " … ".join(map(formatting.number, (plan[0], plan[-1])))


def plan_words(plan: Sequence[float], first_season: int, most_steps: int | None = None) -> str:
    """Spell out a plan, with a step for each run of equal catches. The last catch holds."""
    steps: list[str] = []
    year = first_season
    for catch, run in groupby(plan):
        last = year + len(list(run)) - 1
        if last == first_season + len(plan) - 1:
            text = _("{catch} from {year} on") if steps else "{catch}"
        else:
            text = _("{catch} in {year}") if last == year else _("{catch} from {year} to {last}")
        steps.append(text.format(catch=formatting.number(catch), year=year, last=last))
        year = last + 1
    if most_steps and len(steps) > most_steps:
        steps[most_steps - 1 : -1] = ["…"]
    return "; ".join(steps)


def at_this_catch(future: Outcome) -> str:
    """The opening of a sentence."""
    if len(future.plan) > 1:
        text = _("Under this plan from {year}")
    elif future.first_season > future.years[1]:
        text = _("At {catch} a year from {year}")
    else:
        text = _("At {catch} a year")
    return text.format(catch=formatting.number(future.catch), year=future.first_season)


def limit_text(limit: Limit) -> str:
    if limit.catch is not None:
        return formatting.limit(limit.catch)
    return _("No limit") if limit.reason == "unbounded" else _("No catch")


def limits_caveat(settings: FitSettings) -> list[Note]:
    """Give the assessment's caveat, for wherever a catch limit is shown."""
    caveat = PRESETS[settings.assessment].limits_caveat
    return [Note(_(caveat), "danger")] if caveat else []


def option_name(option: CatchOption | Outcome) -> str:
    catch = catch_text(option.plan if isinstance(option, Outcome) else option.catches)
    if option.name or option.pup_share is None:
        return option.name or _("{catch} a year").format(catch=catch)
    share = formatting.percent(option.pup_share)
    return _("{catch} at {share} pups").format(catch=catch, share=share)


def named_options(chosen: Outcome, pinned: Sequence[Outcome]) -> list[tuple[str, Outcome]]:
    return [(_("On the sliders"), chosen), *((option_name(item), item) for item in pinned)]

"""Wording that several views share."""

from collections.abc import Sequence

from harpseal import formatting
from harpseal.analyses import population
from harpseal.analyses.catch import Outcome
from harpseal.core.blocks import Note
from harpseal.i18n import N_, _
from harpseal.management.advice import Limit
from harpseal.population.stock import Fit, Stock
from harpseal.scenario.catch import CatchOption
from harpseal.scenario.presets import FRONT_DOOR, PRESETS
from harpseal.scenario.scenario import Scenario
from harpseal.scenario.stock import DrawSettings, FitSettings
from harpseal.tables.table import Tables
from harpseal.wording.method_notes import method_notes
from harpseal.wording.sampler_notes import sampler_notes

_LEVELS_IN_A_SENTENCE = {
    "n70": N_("the precautionary level"),
    "n50": N_("the minimum level"),
    "n30": N_("the critical level"),
}
_FEW_DRAWS = 200
_CHI_SQUARE_95 = 3.84  # one degree of freedom


def level_name(level: str) -> str:
    """For the middle of a sentence."""
    return _(_LEVELS_IN_A_SENTENCE[level])


def catch_text(plan: Sequence[float]) -> str:
    if len(plan) == 1:
        return formatting.number(plan[0])
    return " … ".join(map(formatting.number, (plan[0], plan[-1])))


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


def assessment_title(settings: FitSettings, tables: Tables) -> str:
    title = _(PRESETS[settings.assessment].title)
    stored = population.is_stored(settings, tables)
    return _("{title}, from a stored fit").format(title=title) if stored else title


def limits_caveat(settings: FitSettings) -> list[Note]:
    """For wherever a catch limit is shown."""
    caveat = PRESETS[settings.assessment].limits_caveat
    return [Note(_(caveat), "danger")] if caveat else []


def stock_notes(settings: FitSettings, tables: Tables, stock: Stock | None) -> list[Note]:
    """Reasons to doubt whatever is built on this assessment, and on its draws if given."""
    fitted = population.fit(settings, tables)
    notes = [*sampler_notes(fitted), *_fit_notes(fitted)]
    if settings.mortality is not None and "m" in fitted.parameters:
        notes.append(_fixed_mortality_note(settings, tables, fitted))
    if stock:
        notes += method_notes(settings, stock)
    if stock and stock.failed:
        text = _("{failed} of {asked} draws found no fit and are left out of the ranges.")
        notes.append(
            Note(text.format(failed=stock.failed, asked=stock.failed + stock.draws), "warning")
        )
    if (
        stock
        and fitted.stored
        and isinstance(settings, DrawSettings)
        and settings.draws > stock.draws
    ):
        text = _("The stored fit holds only {draws} draws. For more, load DFO's tables.")
        notes.append(Note(text.format(draws=formatting.number(stock.draws)), "warning"))
    if stock and stock.draws < _FEW_DRAWS:
        text = _("Only {draws} draws were used, so chances and ranges are rough.")
        notes.append(Note(text.format(draws=stock.draws), "warning"))
    return notes


def _fit_notes(fitted: Fit) -> list[Note]:
    notes = [Note(_(text).format(**values), "warning") for text, values in fitted.cautions]
    if not fitted.converged and not fitted.sampler:
        notes.append(Note(_("The fit did not converge. Do not rely on these figures."), "danger"))
    stuck = _("The estimate of {name} is stuck at the edge of its allowed range.")
    at_bound = [name for name, value in fitted.parameters.items() if value.at_bound]
    return notes + [Note(stuck.format(name=name), "warning") for name in at_bound]


def _fixed_mortality_note(settings: FitSettings, tables: Tables, fitted: Fit) -> Note:
    free = population.fit(settings.changed(mortality=None), tables)
    loss = max(fitted.misfit - free.misfit, 0.0)
    text = _(
        "Mortality is fixed at {fixed}; the data say {free}. The loss of fit is {loss} in "
        "chi-square."
    ).format(
        fixed=formatting.number(settings.mortality, 3),
        free=formatting.number(free.parameters["m"].estimate, 3),
        loss=formatting.number(loss, 1),
    )
    verdict = (
        _("That is over 3.8, so the data reject this value.")
        if loss > _CHI_SQUARE_95
        else _("That is under 3.8, so the data allow this value.")
    )
    narrow = _("The ranges leave out the doubt about mortality.")
    return Note(f"{text} {verdict} {narrow}", "warning" if loss > _CHI_SQUARE_95 else "info")


def option_name(option: CatchOption | Outcome) -> str:
    catch = catch_text(option.plan if isinstance(option, Outcome) else option.catches)
    if option.name or option.pup_share is None:
        return option.name or _("{catch} a year").format(catch=catch)
    share = formatting.percent(option.pup_share)
    return _("{catch} at {share} pups").format(catch=catch, share=share)


def named_options(chosen: Outcome, pinned: Sequence[Outcome]) -> list[tuple[str, Outcome]]:
    return [(_("On the sliders"), chosen), *((option_name(item), item) for item in pinned)]


def second_opinion_notes(scenario: Scenario) -> list[Note]:
    """For a command that was given no assessment."""
    text = _("This is the second opinion. For DFO's own model, add --assessment {name}.")
    return [] if "assessment" in scenario.model_fields_set else [Note(text.format(name=FRONT_DOOR))]

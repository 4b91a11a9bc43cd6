"""What a catch does to the herd, in words and tables, and what must be said beside it."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from harpseal import formatting
from harpseal.catch import outlook, phrases, reference
from harpseal.catch.advice import replacement_risk
from harpseal.catch.outcomes import Outcome
from harpseal.catch.science.reference_points import breeding_age
from harpseal.consumption.eaten import change_in_need
from harpseal.core.blocks import Grid, Note
from harpseal.core.phrases import median_and_range
from harpseal.i18n import _
from harpseal.models import population
from harpseal.models.published import TREND_YEARS, dfo_trend, our_trend
from harpseal.models.science.stock import Stock
from harpseal.numerics import Floats
from harpseal.scenario.consumption import has_consumption
from harpseal.scenario.presets import PRESETS
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables

_FAR_ABOVE = 2  # times the reference size
WORTH_SAYING = 0.01  # a chance of wiping out the herd
GRAVE = 0.05  # one that is a danger


def headline(chosen: Outcome) -> str:
    return _(
        "{catch}, the chance that the herd is above the precautionary level in {year} is {chance}."
    ).format(
        catch=phrases.at_this_catch(chosen),
        year=chosen.years[-1],
        chance=formatting.chance(chosen.above["n70"][-1]),
    )


def outcome_notes(chosen: Outcome) -> list[Note]:
    """Warn of a herd wiped out or a catch that runs short.

    Stay silent on chances so small that a few stray draws give them with no catch at all.
    """
    if chosen.wiped_out >= WORTH_SAYING:
        text = _("This catch can wipe out the herd, typically by {year}. The chance is {chance}.")
        chance, year = chosen.wiped_out, chosen.wiped_out_year
    # A horizon of one season has a warning of its own: nothing about the catch can show.
    elif chosen.short >= 0.05 and chosen.years[-1] > chosen.first_season:
        text = _(
            "The herd may have too few seals of the right age to supply this catch, typically "
            "from {year}. The chance is {chance}. The projection then takes all that there are."
        )
        chance, year = chosen.short, chosen.short_year
    else:
        return []
    text = text.format(year=year, chance=formatting.chance(chance))
    return [Note(text, "danger" if chance >= GRAVE else "warning")]


def breeding_notes(stock: Stock, years: int) -> list[Note]:
    if years == 1:
        text = _("The catch starts in {year}, after that year's count, so it cannot show yet.")
    elif years <= breeding_age(stock):
        text = _(
            "The horizon ends before the pups taken in {year} would have bred, at about age {age}. "
            "Most of the catch's harm comes later, so look further ahead."
        )
    else:
        return []
    return [Note(text.format(year=stock.first_season, age=breeding_age(stock)), "warning")]


def horizon_notes(scenario: Scenario, tables: Tables, futures: Sequence[Outcome]) -> list[Note]:
    stock = outlook.draws(scenario, tables)
    notes = breeding_notes(stock, scenario.years)
    largest = max(np.median(future.abundance[:, -1]) for future in futures)
    far = _FAR_ABOVE * reference.reference_size(scenario, tables)
    if largest > far and not stock.rates.limits_growth:
        text = _(
            "Nothing limits growth in this model, and the herd passes twice its largest known "
            "size. Take that to mean a growing herd, and not as a forecast of its size."
        )
        notes.append(Note(text, "warning"))
    return notes


def food_change(scenario: Scenario, tables: Tables, option: Outcome, none: Outcome) -> Floats:
    return change_in_need(scenario, tables, option.final_numbers, none.final_numbers)


def options_grid(
    scenario: Scenario, tables: Tables, options: Sequence[tuple[str, Outcome]], no_catch: Outcome
) -> Grid:
    """Give what the decision table leaves out of each option: its kill, and its effect on food."""
    eats = has_consumption(scenario)

    def cells(option: Outcome) -> list[str]:
        food = [food_change(scenario, tables, option, no_catch)] if eats else []
        return [
            phrases.plan_words(option.plan[: scenario.years], option.first_season),
            formatting.percent(option.pup_share if any(option.plan) else None),
            formatting.amount(option.removals),
            median_and_range(option.abundance[:, -1]),
            *(formatting.percent(float(np.median(change)), signed=True) for change in food),
        ]

    header = [_("Option"), _("Catch"), _("Pups"), _("All killed"), _("Herd")]
    guide = [_("All killed is a yearly mean, with losses and other hunts.")]
    guide += [_("The herd's 95% range is in brackets.")]
    guide += [_("Food is the herd's need, against no catch.")] if eats else []
    return Grid(
        _("The options in {year}").format(year=no_catch.years[-1]),
        [*header, _("Food")] if eats else header,
        [[name, *cells(option)] for name, option in options],
        " ".join(guide),
        word_columns=(0, 1),
        minor_columns=(1, 2, 4),
    )


def outlook_notes(scenario: Scenario, tables: Tables) -> list[Note]:
    """Give the outlook's notes for today's herd; other assessments have no choice of future."""
    if not PRESETS[scenario.assessment].is_todays_herd:
        return []
    return [
        *(replace(note, aside=True) for note in trend_notes(scenario, tables)),
        *_replacement_notes(scenario, tables),
    ]


def trend_notes(scenario: Scenario, tables: Tables) -> list[Note]:
    fitted = population.fit(scenario, tables)
    return beside_dfos_trend(fitted.stock) if PRESETS[scenario.assessment].is_todays_herd else []


def beside_dfos_trend(estimate: Stock) -> list[Note]:
    """Give a note that sets our trend beside DFO's, unless ours is within DFO's 95% range."""
    ours, theirs = our_trend(estimate), dfo_trend()
    if ours is None:
        text = _(
            "DFO's 2025 assessment has the herd falling by {theirs} a year from {first} to {last}. "
            "Your tables do not cover those years."
        )
    elif theirs.lower_95 <= ours <= theirs.upper_95:
        return []
    else:
        text = _(
            "DFO's 2025 assessment has the herd falling by {theirs} a year from {first} to {last}. "
            "This model has a change of {ours} a year. DFO has newer samples than those shipped."
        )
    text = text.format(
        theirs=formatting.percent(-theirs.estimate, 1),
        ours=formatting.percent(ours, 1, signed=True),
        first=TREND_YEARS[0],
        last=TREND_YEARS[1],
    )
    return [Note(text, "warning")]


def _replacement_notes(scenario: Scenario, tables: Tables) -> list[Note]:
    risk = replacement_risk(scenario, tables)
    text = _(
        "The replacement harvest is not a safe quota: it does nothing to rebuild the herd, and the "
        "chance that it leaves the herd below the critical level is {chance}."
    )
    return [] if risk is None else [Note(text.format(chance=formatting.chance(risk)), aside=True)]

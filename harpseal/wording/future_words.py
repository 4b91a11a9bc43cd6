"""What a catch does to the herd, in words and tables."""

from collections.abc import Sequence

import numpy as np

from harpseal import formatting
from harpseal.analyses import outlook, reference
from harpseal.analyses.catch import Outcome
from harpseal.consumption.eaten import change_in_need
from harpseal.core.blocks import Grid, Note
from harpseal.i18n import _
from harpseal.management.strategy import breeding_age
from harpseal.models.science.stock import Stock
from harpseal.numerics import Floats
from harpseal.scenario.consumption import has_consumption
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables
from harpseal.wording import phrases

_FAR_ABOVE = 2  # times the reference size
_WORTH_SAYING = 0.01  # a chance of wiping out the herd


def headline(chosen: Outcome) -> str:
    return _(
        "{catch}, the chance that the herd is above the precautionary level in {year} is {chance}."
    ).format(
        catch=phrases.at_this_catch(chosen),
        year=chosen.years[-1],
        chance=formatting.chance(chosen.above["n70"][-1]),
    )


def outcome_notes(chosen: Outcome) -> list[Note]:
    """Silent on chances so small that a few stray draws give them with no catch at all."""
    if chosen.wiped_out >= _WORTH_SAYING:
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
    return [Note(text, "danger" if chance >= 0.05 else "warning")]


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
    largest = max(np.median(future.total[:, -1]) for future in futures)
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
    eats = has_consumption(scenario)

    def cells(option: Outcome) -> list[str]:
        food = [food_change(scenario, tables, option, no_catch)] if eats else []
        return [
            phrases.catch_text(option.plan),
            formatting.percent(option.pup_share if any(option.plan) else None),
            formatting.amount(option.removals),
            formatting.amount(float(np.median(option.total[:, -1]))),
            *(formatting.chance(chance[-1]) for chance in option.above.values()),
            *(formatting.percent(float(np.median(change)), signed=True) for change in food),
        ]

    header = [_("Option"), _("Catch"), _("Pups"), _("All killed"), _("Herd")]
    header += [_("Above {level}").format(level=name.upper()) for name in no_catch.above]
    guide = [_("N70 is the precautionary level, and N30 the critical one.")]
    guide += [_("Food is the herd's need, against no catch.")] if eats else []
    if any(len(option.plan) > 1 for _name, option in options):
        guide.append(_("A plan shows its first and last catch, and its mean kill."))
    ruinous = [name for name, option in options if option.wiped_out >= _WORTH_SAYING]
    short = [name for name, option in options if outcome_notes(option) and name not in ruinous]
    for text, names in (
        (_("These can wipe out the herd: {options}."), ruinous),
        (_("The herd may fail to supply: {options}."), short),
    ):
        guide += [text.format(options="; ".join(names))] if names else []
    return Grid(
        _("The options in {year}").format(year=no_catch.years[-1]),
        [*header, _("Food")] if eats else header,
        [[name, *cells(option)] for name, option in options],
        " ".join(guide),
    )

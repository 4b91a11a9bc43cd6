"""What happens to the herd, and to the cod that it eats, at one catch and at the pinned ones."""

from collections.abc import Callable

import numpy as np

from harpseal import formatting
from harpseal.analyses import advice, population, reference
from harpseal.analyses.catch import Outcome, chosen_option, outcome
from harpseal.analyses.consumption import COD, consumption, has_consumption
from harpseal.charts.catch import fan_chart, options_chart
from harpseal.i18n import N_, _
from harpseal.numerics import Floats
from harpseal.population.stock import Stock
from harpseal.scenario.catch import LEVEL_NAMES, CatchOption
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables
from harpseal.views import phrases
from harpseal.views.blocks import Block, Figure, Figures, Grid, Lead, Note
from harpseal.views.catch.controls import ASSUMPTIONS
from harpseal.views.population.dfo_notes import trend_notes
from harpseal.views.view import View

_FAR_ABOVE = 2  # times the reference size
CodEaten = Callable[[Outcome], Floats]


def render(scenario: Scenario, tables: Tables) -> list[Block]:
    stock, levels = population.draws(scenario, tables), reference.levels(scenario, tables)
    chosen, no_catch, *pinned = (
        outcome(option, stock, scenario.years, levels)
        for option in (chosen_option(scenario), CatchOption(catch=0), *scenario.pinned)
    )
    end = chosen.years[-1]
    cod = _cod_eaten(scenario, tables)
    figures = [
        _herd_now(population.estimate(scenario, tables), stock, levels),
        phrases.drawn_figure("future", _("Herd in {year}").format(year=end), chosen.total[:, -1]),
        _replacement(scenario, tables, stock, levels),
    ]
    if cod:
        figures.append(_cod_figure(cod(chosen), cod(no_catch), end))
    blocks: list[Block] = [
        Lead(headline(chosen)),
        *outcome_notes(chosen),
        *horizon_notes(scenario, tables, [chosen, *pinned]),
        *phrases.stock_notes(scenario, tables, stock),
        *trend_notes(scenario, tables),
        Figures(figures),
        fan_chart(stock, chosen, levels),
    ]
    if pinned:
        named = [
            (_("On the sliders"), chosen),
            *((phrases.option_name(item), item) for item in pinned),
        ]
        blocks += [_options_grid(named, cod), options_chart(named, levels)]
    return [*blocks, chances_grid(chosen, no_catch, levels)]


def preview(scenario: Scenario, tables: Tables) -> list[Block]:
    best, levels = population.estimate(scenario, tables), reference.levels(scenario, tables)
    chosen = outcome(chosen_option(scenario), best, scenario.years, levels)
    lead = _("The best estimate for {year} is {seals} seals. The chances are being worked out.")
    return [
        Lead(lead.format(year=best.years[-1], seals=formatting.amount(best.total[0, -1]))),
        Figures([_herd_now(best, best, levels)]),
        fan_chart(best, chosen, levels),
    ]


def headline(chosen: Outcome) -> str:
    return _(
        "At {catch} a year, the chance that the herd is above the precautionary level in {year} "
        "is {chance}."
    ).format(
        catch=formatting.number(chosen.catch),
        year=chosen.years[-1],
        chance=formatting.chance(chosen.above["n70"][-1]),
    )


def outcome_notes(chosen: Outcome) -> list[Note]:
    """Silent on chances so small that a few stray draws give them with no catch at all."""
    if chosen.wiped_out >= 0.01:
        text = _("This catch can wipe out the herd, typically by {year}. The chance is {chance}.")
        chance, year = chosen.wiped_out, chosen.wiped_out_year
    elif chosen.short >= 0.05:
        text = _(
            "The herd may have too few seals of the right age to supply this catch, typically "
            "from {year}. The chance is {chance}. The projection then takes all that there are."
        )
        chance, year = chosen.short, chosen.short_year
    else:
        return []
    text = text.format(year=year, chance=formatting.chance(chance))
    return [Note(text, "danger" if chance >= 0.05 else "warning")]


def horizon_notes(scenario: Scenario, tables: Tables, futures: list[Outcome]) -> list[Note]:
    texts = []
    if scenario.years == 1:
        text = _("The catch starts in {year}, after that year's count, so it cannot show yet.")
        texts.append(text.format(year=futures[0].years[-1]))
    largest = max(np.median(future.total[:, -1]) for future in futures)
    is_limited = population.draws(scenario, tables).rates.limits_growth
    if not is_limited and largest > _FAR_ABOVE * reference.reference_size(scenario, tables):
        texts.append(
            _(
                "Nothing limits growth in this model, and the herd passes twice its largest known "
                "size. Take that to mean a growing herd, and not as a forecast of its size."
            )
        )
    return [Note(text, "warning") for text in texts]


def chances_grid(chosen: Outcome, no_catch: Outcome, levels: dict[str, float]) -> Grid:
    end = chosen.years[-1]
    return Grid(
        _("The chance of being above each level"),
        [
            _("Level"),
            _("Seals"),
            _("In {year}").format(year=end),
            _("In every year to {year}").format(year=end),
            _("In {year} with no catch").format(year=end),
        ],
        [
            [
                _(LEVEL_NAMES[name]),
                formatting.amount(size),
                formatting.chance(chosen.above[name][-1]),
                formatting.chance(chosen.always_above[name]),
                formatting.chance(no_catch.above[name][-1]),
            ]
            for name, size in levels.items()
        ],
        _(
            "The catch starts in {year}, with {share} pups. With losses and any hunts outside the "
            "quota, people kill {removals} seals a year in all."
        ).format(
            year=chosen.years[1],
            share=formatting.percent(chosen.pup_share),
            removals=formatting.amount(chosen.removals),
        ),
    )


def _herd_now(best: Stock, stock: Stock, levels: dict[str, float]) -> Figure:
    total = best.total[0, -1]
    if total >= levels["n70"]:
        zone = _("Healthy zone")
    elif total >= levels["n30"]:
        zone = _("Cautious zone")
    else:
        zone = _("Critical zone")
    label = _("Herd in {year}").format(year=best.years[-1])
    detail = ". ".join(filter(None, [zone, phrases.range_line(stock.total[:, -1])]))
    return Figure("now", label, formatting.amount(total), detail)


def _replacement(
    scenario: Scenario, tables: Tables, stock: Stock, levels: dict[str, float]
) -> Figure:
    """With its risk, since it is a best guess and could be taken for a safe catch."""
    limit = advice.replacement_yield(scenario, tables)
    detail = phrases.limit_reason(limit)
    if limit.catch is not None:
        option = CatchOption(catch=limit.catch, pup_share=scenario.pup_share)
        future = outcome(option, stock, scenario.years, levels)
        detail = _(
            "A best guess, not a safe quota. Risk of being below N30 in {year}: {risk}"
        ).format(year=future.years[-1], risk=formatting.chance(1 - future.above["n30"][-1]))
    return Figure("replacement", _("Replacement harvest"), phrases.limit_text(limit), detail)


def _cod_eaten(scenario: Scenario, tables: Tables) -> CodEaten | None:
    if not has_consumption(scenario):
        return None
    # The projected herds are draws, so the other inputs must be drawn in step with them.
    eaten = consumption(scenario.changed(vary={*scenario.vary, "population"}), tables)
    return (lambda item: eaten.eaten_by(item.final_numbers, COD)) if COD in eaten.prey else None


def _cod_figure(tonnes: Floats, with_no_catch: Floats, year: int) -> Figure:
    change = formatting.amount(float(np.median(tonnes - with_no_catch)), signed=True)
    return Figure(
        "cod",
        _("Cod eaten in {year}").format(year=year),
        _("{amount} t").format(amount=formatting.amount(float(np.median(tonnes)))),
        _("{change} t against no catch, if the diet stays as last sampled").format(change=change),
    )


def _options_grid(options: list[tuple[str, Outcome]], cod: CodEaten | None) -> Grid:
    header = [_("Option"), _("Catch"), _("Pups"), _("All killed"), _("Herd")]
    header += [_("Above {level}").format(level=name.upper()) for name in LEVEL_NAMES]
    rows = [
        [
            name,
            formatting.number(option.catch),
            formatting.percent(option.pup_share),
            formatting.amount(option.removals),
            formatting.amount(float(np.median(option.total[:, -1]))),
            *(formatting.chance(option.above[level][-1]) for level in LEVEL_NAMES),
            *([formatting.amount(float(np.median(cod(option))))] if cod else []),
        ]
        for name, option in options
    ]
    failures = [
        f"{name}: {note.text}" for name, option in options[1:] for note in outcome_notes(option)
    ]
    return Grid(
        _("The options in {year}").format(year=options[0][1].years[-1]),
        [*header, _("Cod eaten (t)")] if cod else header,
        rows,
        " ".join(failures),
    )


VIEW = View(
    page="catch",
    name="outlook",
    order=1,
    title=N_("At this catch"),
    question=N_("What happens to the herd at this catch?"),
    render=render,
    preview=preview,
    controls=("catch", "pup_share", "years", "future", "pinned"),
    folds=(ASSUMPTIONS,),
)

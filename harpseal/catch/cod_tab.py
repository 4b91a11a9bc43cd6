"""Would a larger hunt help the cod? What arithmetic allows, and what the studies found."""

from dataclasses import dataclass

import numpy as np

from harpseal import formatting
from harpseal.catch import phrases
from harpseal.catch.outcomes import Outcome, chosen_option, outcomes
from harpseal.consumption.cautions import doubts, excess_notes
from harpseal.consumption.charts import relief_chart
from harpseal.consumption.eaten import COD, Reading, change_in_need, herd_need, readings
from harpseal.consumption.names import FOLDED_INPUTS, reading_name
from harpseal.consumption.published import CodFigure, CodStock, cod_stock
from harpseal.consumption.science.groups import sampled_diets
from harpseal.core.blocks import Block, Figure, Figures, Grid, Lead, Note, Text
from harpseal.core.view import View
from harpseal.errors import NotApplicableError
from harpseal.i18n import N_, _
from harpseal.numerics import Floats
from harpseal.scenario.catch import CatchOption
from harpseal.scenario.presets import PRESETS
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables

_NOTABLE_RISK = 0.05  # more chance of being below the critical level than with no catch


def render(scenario: Scenario, tables: Tables) -> list[Block]:
    answer, share = cod_answer(scenario, tables), scenario.spared_cod_survival
    falls = {reading_name(relief.reading): relief.largest_fall for relief in answer.reliefs}
    today = {
        _("All natural deaths"): answer.stock.natural_mortality.estimate,
        _("Fishing"): answer.stock.fishing_mortality.estimate,
    }
    return [
        Lead(_headline(answer), _other_readings(answer)),
        *excess_notes(COD, answer.year, answer.relief.tonnes),
        *_risk_notes(answer),
        *doubts(scenario, tables, answer.year, COD),
        _figures(answer, share),
        relief_chart(falls, share, today),
        _readings_grid(answer, share),
        _studies(),
        _arithmetic(answer),
    ]


def _rate(mortality: float) -> str:
    return formatting.number(mortality, 3)


@dataclass(frozen=True)
class Relief:
    """What seals do to cod, on one reading of the stomachs. Mortalities are yearly rates."""

    reading: Reading
    tonnes: float  # of cod eaten
    from_seals: float  # the mortality that this implies, which may be more than there is
    largest_fall: float  # if every spared cod lived
    far_fall: float  # the top of that fall's 95% range


@dataclass(frozen=True)
class CodAnswer:
    stock: CodStock
    year: int  # of the cod eaten
    chosen: Outcome
    no_catch: Outcome
    change_in_need: Floats  # (D,) at the horizon, against no catch
    reliefs: list[Relief]

    @property
    def relief(self) -> Relief:
        return next(relief for relief in self.reliefs if relief.reading.is_chosen)


def _headline(answer: CodAnswer) -> str:
    if answer.relief.largest_fall:
        text = _(
            "{at_this_catch}, the herd needs {change} less food in {year} than with no catch. "
            "Cod's natural mortality of {natural} would fall by between nothing and {fall}. "
            "Fishing mortality is {fishing}."
        )
    else:
        text = _(
            "{at_this_catch}, the herd eats no less cod in {year} than with no catch. Cod's "
            "natural mortality would stay at {natural}. Fishing mortality is {fishing}."
        )
    change = -float(np.median(answer.change_in_need))
    return text.format(
        at_this_catch=phrases.at_this_catch(answer.chosen),
        change=formatting.percent(change, 0 if change >= 0.01 else 1),
        year=answer.chosen.years[-1],
        natural=formatting.number(answer.stock.natural_mortality.estimate, 2),
        fall=_rate(answer.relief.largest_fall),
        fishing=_rate(answer.stock.fishing_mortality.estimate),
    )


def _other_readings(answer: CodAnswer) -> str:
    """Describe the other readings, since the headline's bound is itself an estimate."""
    falls = [relief.largest_fall for relief in answer.reliefs]
    text = _(
        "That upper figure needs every spared cod to live, and is itself unsure: {range} over the "
        "readings of the stomachs, and up to {far} within their 95% ranges."
    )
    far = max(relief.far_fall for relief in answer.reliefs)
    span = formatting.span(_rate(min(falls)), _rate(max(falls)))
    return text.format(range=span, far=_rate(far)) if min(falls) < max(falls) else ""


def _risk_notes(answer: CodAnswer) -> list[Note]:
    risk, unhunted = (1 - of.above["n30"][-1] for of in (answer.chosen, answer.no_catch))
    if risk - unhunted < _NOTABLE_RISK:
        return []
    text = _(
        "This catch puts the seals at risk. The chance that the herd is below the critical level "
        "in {year} is {risk}, against {unhunted} with no catch."
    ).format(
        year=answer.chosen.years[-1],
        risk=formatting.chance(risk),
        unhunted=formatting.chance(unhunted),
    )
    return [Note(text, "warning")]


def _figures(answer: CodAnswer, share: float) -> Figures:
    year, falls = answer.chosen.years[-1], [share * of.largest_fall for of in answer.reliefs]
    low, middle, high = (
        formatting.percent(change, signed=True)
        for change in np.percentile(answer.change_in_need, [2.5, 50, 97.5])
    )
    above, unhunted = (of.above["n70"][-1] for of in (answer.chosen, answer.no_catch))
    return Figures(
        [
            Figure(
                "food",
                _("The herd's need for food in {year}").format(year=year),
                middle,
                _("95% range: {range}").format(range=formatting.span(low, high)),
                float(np.median(answer.change_in_need)),
                is_share=True,
            ),
            Figure(
                "fall",
                _("Fall in cod's mortality if {share} of spared cod live").format(
                    share=formatting.percent(share)
                ),
                _rate(share * answer.relief.largest_fall),
                _("Over all readings of the stomachs: {range}").format(
                    range=formatting.span(_rate(min(falls)), _rate(max(falls)))
                ),
            ),
            Figure(
                "seals",
                _("Chance that the seals are above the precautionary level in {year}").format(
                    year=year
                ),
                formatting.chance(above),
                _("With no catch: {chance}").format(chance=formatting.chance(unhunted)),
                above,
                is_share=True,
            ),
        ]
    )


def _readings_grid(answer: CodAnswer, share: float) -> Grid:
    natural = formatting.number(answer.stock.natural_mortality.estimate, 2)
    rows = []
    for relief in answer.reliefs:
        implied = formatting.number(relief.from_seals, 2)
        if relief.tonnes > answer.stock.most_eaten:
            implied = _("{implied}, cut to {natural}").format(implied=implied, natural=natural)
        falls = map(_rate, (share * relief.largest_fall, relief.largest_fall, relief.far_fall))
        rows.append(
            [reading_name(relief.reading), formatting.amount(relief.tonnes), implied, *falls]
        )
    return Grid(
        _("On each reading of the stomachs"),
        [
            _("Reading"),
            _("Cod eaten in {year} (t)").format(year=answer.year),
            _("Mortality from seals"),
            _("Fall if {share} lived").format(share=formatting.percent(share)),
            _("Fall if every spared cod lived"),
            _("Top of its 95% range"),
        ],
        rows,
        _(
            "Natural mortality cannot fall by more than all of it, so a reading that implies a "
            "higher rate is cut to DFO's. That rate is itself unsure, and is for cod aged 5 and "
            "over."
        ),
        minor_columns=(1, 2, 5),
    )


def _studies() -> Text:
    return Text(
        _("What the studies found"),
        [
            _(
                "DFO could not separate an effect of seals in its model of Northern cod (Science "
                "Advisory Report 2024/046)."
            ),
            _("Buren et al. 2014 found that fishing and capelin drive the stock, and not seals."),
            _(
                "Bundy 2001 found that seals slow the stock's recovery, in a model where "
                "predators control their prey."
            ),
        ],
    )


def _arithmetic(answer: CodAnswer) -> Text:
    def with_range(figure: CodFigure, decimals: int) -> str:
        middle, low, high = (
            formatting.number(value, decimals)
            for value in (figure.estimate, figure.lower_95, figure.upper_95)
        )
        return f"{middle} ({formatting.span(low, high)})"

    stock = answer.stock
    inputs = _(
        "For {year}, with 95% ranges, DFO puts natural mortality at {natural} and fishing "
        "mortality at {fishing}. The stock's biomass of {biomass} t is second-hand: it comes from "
        "a transcription of DFO Research Document 2026/026, and was not checked against it."
    ).format(
        year=stock.biomass.year,
        natural=with_range(stock.natural_mortality, 2),
        fishing=with_range(stock.fishing_mortality, 3),
        biomass=with_range(stock.biomass, 0),
    )
    return Text(
        _("This is arithmetic, not a forecast"),
        [
            _(
                "Cod eaten over the stock's biomass is a rough mortality from seals. A catch "
                "lowers it in step with the herd's need for food, and only in so far as the "
                "spared cod do not die of something else."
            ),
            inputs,
            _(
                "The diet, the cod stock and the seals' part in its mortality with no catch are "
                "held as they are, though the herd may grow or shrink. The ranges leave out the "
                "doubt about that stock. DFO's rates are for cod aged 5 and over, while seals eat "
                "younger ones too. Seals also eat capelin, which cod need. The data cannot "
                "support a forecast of the cod stock, so none is made."
            ),
        ],
    )


VIEW = View(
    page="consumption",
    name="cod",
    order=2,
    title=N_("Would a larger hunt help the cod?"),
    question=N_("Would a larger hunt help the cod?"),
    render=render,
    controls=("catch", "spared_cod_survival", "pup_share", "years", "diet_estimator"),
    folds=FOLDED_INPUTS,
    takes_baseline=True,
    offered=lambda scenario: PRESETS[scenario.assessment].is_todays_herd,
)


def cod_answer(scenario: Scenario, tables: Tables) -> CodAnswer:
    """Work out the effect on cod from middle estimates, so that a reader can check each step."""
    stock = cod_stock()
    year = min(int(herd_need(scenario, tables).years[-1]), stock.biomass.year)
    if COD not in sampled_diets(tables).prey:
        raise NotApplicableError(_("Your prey table has no Atlantic cod."))
    if not stock.describes(year):
        raise NotApplicableError(
            _(
                "The figures for the cod stock are for {year}, and this assessment ends in {last}. "
                "Choose an assessment of today's herd."
            ).format(year=stock.biomass.year, last=year)
        )
    chosen, no_catch = outcomes(scenario, tables, chosen_option(scenario), CatchOption(catch=0))
    change = change_in_need(scenario, tables, chosen.final_numbers, no_catch.final_numbers)
    saved = max(-float(np.median(change)), 0.0)
    reliefs = []
    for reading in readings(scenario.model_copy(update={"year": year}), tables):
        tonnes = reading.middle(COD)
        largest = saved * stock.mortality_from(min(tonnes, stock.most_eaten))
        possible = np.minimum(np.resize(reading.tonnes[COD], len(change)), stock.most_eaten)
        far = stock.mortality_from(max(float(np.percentile(-change * possible, 97.5)), 0.0))
        reliefs.append(Relief(reading, tonnes, stock.mortality_from(tonnes), largest, far))
    return CodAnswer(stock, year, chosen, no_catch, change, reliefs)

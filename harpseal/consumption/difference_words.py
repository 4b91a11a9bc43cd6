"""Diet A against diet B, and 1994 here against 1994 in the paper, in words and tables."""

import numpy as np

from harpseal import formatting
from harpseal.consumption.charts import prey_name
from harpseal.consumption.difference import TwoDiets
from harpseal.consumption.eaten import consumption
from harpseal.consumption.names import group_name, place_name
from harpseal.consumption.science.contrast import Stratum
from harpseal.consumption.science.groups import LAST_PAPER_YEAR
from harpseal.consumption.science.samples import POOLED
from harpseal.core.blocks import Block, Grid, Link, Note, Text
from harpseal.i18n import _
from harpseal.inputs.fallback import as_in_1995
from harpseal.models import population
from harpseal.numerics import Floats
from harpseal.scenario.research import PREY_NAMES
from harpseal.scenario.saving import to_query
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables

_FEWEST_DRAWS = 40  # below this, no draw lies outside a 95% range
_NOTHING = 0.5  # tonnes


def signed_range(draws: Floats) -> str:
    ends = np.percentile(draws, [2.5, 97.5])
    return formatting.span(*(formatting.amount(end, signed=True) for end in ends))


def verdict(diets: TwoDiets, prey: str) -> str:
    """Say whether the diets differ by more than chance, and which stomachs make them differ."""
    difference = diets.difference(prey)
    if np.abs(difference).max() < _NOTHING:
        return _("Diets A and B give the same figure.")
    low, middle, high = np.percentile(difference, [2.5, 50, 97.5])
    if not diets.resampled or len(difference) < _FEWEST_DRAWS:
        text = _(
            "Diet B less diet A is {tonnes} t. To set that against chance, treat the diet as "
            "uncertain, with {fewest} draws or more."
        )
    elif low > 0 or high < 0:
        text = _(
            "Diets A and B differ by more than chance: B less A is {tonnes} t, and B is the larger "
            "in {chance} of draws."
        )
    else:
        text = _(
            "Diets A and B differ by no more than chance: B less A is {tonnes} t, and B is the "
            "larger in {chance} of draws."
        )
    answer = text.format(
        tonnes=formatting.amount(middle, signed=True),
        chance=formatting.chance(float(np.mean(difference > 0))),
        fewest=_FEWEST_DRAWS,
    )
    chief = max(diets.strata, key=lambda stratum: abs(_gap(diets, stratum, prey)))
    if abs(_gap(diets, chief, prey)) < _NOTHING:
        return answer
    cause = _("The stomachs that part them most are those of {place} ({tonnes} t).").format(
        place=place_name(chief.area, chief.season),
        tonnes=formatting.amount(_gap(diets, chief, prey), signed=True),
    )
    return f"{answer} {cause}"


def _gap(diets: TwoDiets, stratum: Stratum, prey: str) -> float:
    return diets.usual_tonnes(stratum.apart - stratum.together, prey)


def strata_grid(diets: TwoDiets, prey: str) -> Grid:
    rows = []
    for stratum in diets.strata:
        gap, puller = _gap(diets, stratum, prey), formatting.MISSING
        if abs(gap) >= _NOTHING:
            sample, _pull = max(stratum.pulls, key=lambda of: gap * diets.usual_tonnes(of[1], prey))
            puller = _("{group} ({count} stomachs)").format(
                group=group_name(sample), count=formatting.number(sample.stomachs)
            )
        tonnes = (diets.usual_tonnes(of, prey) for of in (stratum.together, stratum.apart))
        cells = [formatting.amount(gap, signed=True), *map(formatting.amount, tonnes)]
        rows.append([place_name(stratum.area, stratum.season), *cells, puller])
    if diets.year > LAST_PAPER_YEAR:
        schemes = _(
            "Diet A adds up the years of a period, so a year with many stomachs counts for more. "
            "Diet B gives each sampled year the same weight. Both use the same simulated herds."
        )
    else:
        schemes = _(
            "Diet A pools the inshore stomachs of 1990 to 1993. Diet B keeps each year apart and "
            "adds 1982 and 1986. Both use the same simulated herds."
        )
    basis = _("These tonnes are at each group's mean diet, so their sums are not the middle draws.")
    return Grid(
        _("{prey}: which stomachs make the difference").format(prey=prey_name(prey)),
        [_("Group"), _("B less A"), _("Diet A"), _("Diet B"), _("Sample that pulls B furthest")],
        rows,
        f"{schemes} {basis}",
        word_columns=(0, 4),
        minor_columns=(4,),
    )


def paper_link(scenario: Scenario) -> list[Block]:
    paper, _tables = as_in_1995(language=scenario.language, prey=scenario.prey)
    if scenario.assessment == paper.assessment:
        text = _(
            "Today's models give other tonnes for 1994. They find a larger herd then, read the "
            "stomachs one by one, and feed only the living. Set their year to 1994 to see each "
            "step."
        )
        return [Note(text)]
    return [Link(_("Open the paper's own comparison of 1994"), "consumption", to_query(paper))]


def steps_from_the_paper(scenario: Scenario, tables: Tables, prey: str) -> list[Block]:
    """Say, a step at a time, why a later assessment's 1994 is not the paper's."""
    paper = as_in_1995()
    if scenario.assessment == paper[0].assessment or scenario.year != LAST_PAPER_YEAR:
        return []
    if prey not in PREY_NAMES:  # one of the user's own, which the paper's tables lack
        return []
    our_herd = scenario.changed(numbers="pupping", diet_estimator=POOLED)
    steps = [paper, (our_herd, tables)]
    steps += [(our_herd.changed(numbers=scenario.numbers), tables), (scenario, tables)]
    first, herd, alive, last = (
        formatting.amount(float(np.median(consumption(*step).of_prey(prey, LAST_PAPER_YEAR))))
        for step in steps
    )
    theirs, ours = (
        formatting.amount(stock.abundance[0, LAST_PAPER_YEAR - stock.years[0]])
        for stock in (population.estimate(*step) for step in steps[:2])
    )
    text = _(
        "The paper's assessment gives {first} t, from a herd of {theirs}. This one puts that herd "
        "at {ours}, which with any settings or tables of yours makes {herd} t."
    )
    if scenario.numbers != our_herd.numbers:
        text += " " + _("Feeding only the seals still alive makes it {alive} t.")
    if scenario.diet_estimator != POOLED:
        text += " " + _("Reading the stomachs one by one, and not pooled, makes it {last} t.")
    told = text.format(first=first, theirs=theirs, ours=ours, herd=herd, alive=alive, last=last)
    return [Text(_("Why 1994 differs from the paper's assessment"), [told])]

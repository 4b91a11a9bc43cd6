"""What must be said beside any projection of today's herd."""

from dataclasses import replace

from harpseal import formatting
from harpseal.analyses import trust
from harpseal.core.blocks import Note
from harpseal.i18n import _
from harpseal.models import population
from harpseal.models.published import TREND_YEARS, dfo_trend, our_trend
from harpseal.models.science.stock import Stock
from harpseal.scenario.presets import PRESETS
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables


def outlook_notes(scenario: Scenario, tables: Tables) -> list[Note]:
    """Nothing for the other assessments, which have no choice of future."""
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
    """Nothing where ours is within DFO's 95% range."""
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
    risk = trust.replacement_risk(scenario, tables)
    text = _(
        "The replacement harvest is not a safe quota: it does nothing to rebuild the herd, and the "
        "chance that it leaves the herd below the critical level is {chance}."
    )
    return [] if risk is None else [Note(text.format(chance=formatting.chance(risk)), aside=True)]

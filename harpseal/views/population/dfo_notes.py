"""What must be said beside any projection of today's herd."""

from harpseal import formatting
from harpseal.analyses import advice, population, trust
from harpseal.analyses.published_herd import TREND_YEARS, dfo_trend, our_trend
from harpseal.i18n import _
from harpseal.population.stock import Stock
from harpseal.scenario.presets import PRESETS
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables
from harpseal.views import phrases
from harpseal.views.blocks import Note


def outlook_notes(scenario: Scenario, tables: Tables) -> list[Note]:
    """Nothing for the other assessments, which have no choice of future."""
    if not PRESETS[scenario.assessment].is_todays_herd:
        return []
    return [*trend_notes(scenario, tables), _replacement_note(scenario, tables)]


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


def _replacement_note(scenario: Scenario, tables: Tables) -> Note:
    recent, usual, worse = (
        phrases.limit_text(advice.replacement_yield(scenario.changed(future=future), tables))
        for future in ("recent", "long-term", "worse")
    )
    text = _(
        "Future pup survival is an assumption. Replacement harvest if it is like the last ten "
        "years: {recent}. Like the long-term mean: {usual}. Worse: {worse}."
    )
    text = text.format(recent=recent, usual=usual, worse=worse)
    risk = trust.replacement_risk(scenario, tables)
    if risk is None:
        return Note(text)
    warning = _(
        "It is not a safe quota: with the future chosen here, the chance that it leaves the herd "
        "below the critical level is {chance}."
    )
    return Note(f"{text} {warning.format(chance=formatting.chance(risk))}")

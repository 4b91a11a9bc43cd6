"""Consumption on ``current`` with every input fixed, beside the figures that DFO published."""

import math

from harpseal.analyses.validation.comparison import Check, Comparison
from harpseal.consumption.eaten import COD, consumption
from harpseal.consumption.published import PublishedTonnes, dfo_consumption
from harpseal.consumption.science.groups import LAST_PAPER_YEAR
from harpseal.consumption.science.samples import PER_STOMACH, POOLED
from harpseal.i18n import N_
from harpseal.inputs.tables import scenario_tables
from harpseal.scenario.research import ALL_PREY
from harpseal.scenario.scenario import build_scenario

_QUANTITIES = {
    (COD, PER_STOMACH): N_("Atlantic cod in {year}, per stomach, tonnes"),
    (COD, POOLED): N_("Atlantic cod in {year}, pooled, tonnes"),
    ("capelin", PER_STOMACH): N_("Capelin in {year}, per stomach, tonnes"),
    ("arctic_cod", PER_STOMACH): N_("Arctic cod in {year}, per stomach, tonnes"),
    (ALL_PREY, PER_STOMACH): N_("All prey in {year}, per stomach, tonnes"),
}
_LATER_STOMACHS = N_(
    "Our diet for this year is that of 1995 to 2004, whose later stomachs hold far more cod. The "
    "stomachs of 1982 to 1997 give us less than half as much. Our herd in 2000 is also about 30% "
    "larger than the one that DFO then estimated. DFO's figures come from abstracts, so the rest "
    "of the cause is unknown."
)
_OTHER_READING = N_(
    "This model's herd in 1994 is larger than the paper's. Reading the stomachs one by one also "
    "gives much less Arctic cod than pooling them, as the paper did."
)
_ONLY_ABSTRACTS = N_(
    "Cause unknown: DFO's figure comes from an abstract, without its herd, stomachs or energy need."
)


def _check(theirs: PublishedTonnes, estimator: str, ours: float) -> Check:
    """Agreement means lying within DFO's own 95% range, or within its rounding if it gave none."""
    limit = theirs.upper_95 if ours > theirs.tonnes else theirs.lower_95
    rounding = 50_000 if theirs.tonnes >= 1e6 else 500
    reason = _LATER_STOMACHS if theirs.prey == COD else _ONLY_ABSTRACTS
    return Check(
        _QUANTITIES[theirs.prey, estimator],
        theirs.tonnes,
        ours,
        rounding if math.isnan(limit) else abs(limit - theirs.tonnes),
        _OTHER_READING if theirs.year <= LAST_PAPER_YEAR else reason,
        (("year", theirs.year),),
    )


def _compute(_seed: int) -> list[Check]:
    scenario = build_scenario({"assessment": "current", "vary": ()})
    tables, checks = scenario_tables(scenario), []
    for theirs in dfo_consumption():
        for estimator in (each for prey, each in _QUANTITIES if prey == theirs.prey):
            eaten = consumption(scenario.changed(diet_estimator=estimator), tables)
            tonnes = eaten.by_prey(theirs.year) | {ALL_PREY: eaten.tonnes(theirs.year).sum(axis=1)}
            checks.append(_check(theirs, estimator, float(tonnes[theirs.prey][0])))
    return checks


COMPARISON = Comparison(
    key="dfo-consumption",
    order=42,
    title=N_("Prey eaten from 1994 to 2008 by the second opinion's herd, beside DFO's figures"),
    reconstructed=True,
    compute=_compute,
)

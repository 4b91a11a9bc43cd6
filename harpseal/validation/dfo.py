"""DFO's published abundance and consumption, beside what the models here make of them."""

import math

import numpy as np

from harpseal.catch import reference
from harpseal.consumption.eaten import COD, consumption
from harpseal.consumption.published import PublishedTonnes, dfo_consumption
from harpseal.consumption.science.groups import LAST_PAPER_YEAR
from harpseal.consumption.science.samples import PER_STOMACH, POOLED
from harpseal.i18n import N_
from harpseal.inputs.tables import scenario_tables
from harpseal.models import population
from harpseal.models.published import (
    TREND_YEARS,
    Published,
    dfo_capacity,
    dfo_totals,
    dfo_trend,
    our_trend,
)
from harpseal.scenario.presets import STORED_FIRST_AGES, TINKER_2023
from harpseal.scenario.research import ALL_PREY
from harpseal.scenario.scenario import build_scenario
from harpseal.validation.comparison import Check, Comparison

_FEWER_YOUNG = N_(
    "The shipped age samples hold very few seals born after 1997, so this model has the herd "
    "falling sooner than DFO's does. It also puts the losses of young seals in their first year."
)
_NO_LATE_DATA = N_(
    "The shipped age and pregnancy samples end in 2019 and this model has no ice or climate index, "
    "so it cannot see how recent pups fared. DFO's model, with both, has the herd falling."
)

_PERCENT_BELOW, _ROUNDING = 80.0, 5.0  # DFO's chance for 2024, which has no range of its own
_UNKNOWN = N_(
    "Cause unknown. Ours is the public version of the model, of April 2023, on public samples that "
    "end in 2019. We have seen neither the tables nor the settings of DFO's fit of 2025."
)
_FIRST_AGE = N_(
    "The herd depends on the first age counted in the samples, and we do not know which DFO chose."
)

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


def within_range(
    quantity: str, theirs: Published, ours: float, reason: str = "", **values: int
) -> Check:
    limit = theirs.upper_95 if ours > theirs.estimate else theirs.lower_95
    tolerance = abs(limit - theirs.estimate)
    return Check(quantity, theirs.estimate, ours, tolerance, reason, tuple(values.items()))


def _second_opinion_checks(_seed: int) -> list[Check]:
    scenario = build_scenario({"assessment": "current"})
    fitted = population.converged_fit(scenario, scenario_tables(scenario))
    totals = dict(zip(fitted.stock.years.tolist(), fitted.stock.abundance[0].tolist(), strict=True))
    first, last = TREND_YEARS
    trend = our_trend(fitted.stock)
    assert trend is not None
    return [
        *(
            within_range(
                N_("All seals in {year}"),
                theirs,
                totals[year],
                _FEWER_YOUNG if year == first else "",
                year=year,
            )
            for year, theirs in dfo_totals().items()
        ),
        within_range(
            N_("Yearly change, {first} to {last}"),
            dfo_trend(),
            trend,
            _NO_LATE_DATA,
            first=first,
            last=last,
        ),
        within_range(
            N_("Carrying capacity"), dfo_capacity(), fitted.parameters["carrying_capacity"].estimate
        ),
    ]


SECOND_OPINION = Comparison(
    "dfo-2025",
    91,
    N_("The second opinion, within DFO's 95% ranges (Science Advisory Report 2025/006)"),
    True,
    _second_opinion_checks,
)


def _stored_fits_checks(_seed: int) -> list[Check]:
    scenario = build_scenario({"assessment": TINKER_2023})
    tables, (first, last) = scenario_tables(scenario), TREND_YEARS

    def mean_total(year: int, first_age: int = scenario.first_age) -> float:
        stock = population.fit(scenario.changed(first_age=first_age), tables).stock
        return float(stock.abundance[0, year - stock.years[0]])

    fitted, drawn = population.fit(scenario, tables), population.draws(scenario, tables)
    trend, capacity = our_trend(fitted.stock), fitted.parameters["carrying_capacity"].estimate
    assert trend is not None
    below = drawn.abundance[:, last - drawn.years[0]] < reference.levels(scenario, tables)["n70"]
    chance = N_("Chance of being below the precautionary level in {year} (%)")
    change, other_age = (
        N_("Yearly change, {first} to {last}"),
        N_("All seals in {year}, with samples from age {age}"),
    )
    return [
        *(
            within_range(N_("All seals in {year}"), theirs, mean_total(year), _UNKNOWN, year=year)
            for year, theirs in dfo_totals().items()
        ),
        within_range(change, dfo_trend(), trend, _UNKNOWN, first=first, last=last),
        within_range(N_("Carrying capacity"), dfo_capacity(), capacity, _UNKNOWN),
        Check(
            chance,
            _PERCENT_BELOW,
            100 * float(np.mean(below)),
            _ROUNDING,
            _UNKNOWN,
            (("year", last),),
        ),
        *(
            within_range(
                other_age, dfo_totals()[last], mean_total(last, age), _FIRST_AGE, year=last, age=age
            )
            for age in STORED_FIRST_AGES
            if age != scenario.first_age
        ),
    ]


STORED_FITS = Comparison(
    "dfo-2025-model",
    90,
    N_("DFO's model, within DFO's 95% ranges (Science Advisory Report 2025/006)"),
    True,
    _stored_fits_checks,
    N_(
        "No published total is an input. But all three first ages were seen before age 4 was made "
        "the default, so its nearness is weak evidence."
    ),
)


def _check(theirs: PublishedTonnes, estimator: str, ours: float) -> Check:
    """Check our figure against DFO's.

    Agreement means lying within DFO's own 95% range, or within its rounding if it gave none.
    """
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


def _consumption_checks(_seed: int) -> list[Check]:
    # As in the papers' method, which the published figures follow, all those counted are fed.
    scenario = build_scenario({"assessment": "current", "vary": (), "numbers": "pupping"})
    tables, checks = scenario_tables(scenario), []
    for theirs in dfo_consumption():
        for estimator in (each for prey, each in _QUANTITIES if prey == theirs.prey):
            eaten = consumption(scenario.changed(diet_estimator=estimator), tables)
            tonnes = eaten.by_prey(theirs.year) | {ALL_PREY: eaten.tonnes(theirs.year).sum(axis=1)}
            checks.append(_check(theirs, estimator, float(tonnes[theirs.prey][0])))
    return checks


CONSUMPTION = Comparison(
    key="dfo-consumption",
    order=42,
    title=N_("Prey eaten from 1994 to 2008 by the second opinion's herd, beside DFO's figures"),
    reconstructed=True,
    compute=_consumption_checks,
)

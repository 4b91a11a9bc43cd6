"""The stored fits of DFO's model, beside the assessment that DFO published in 2025."""

import numpy as np

from harpseal.analyses.validation.comparison import Check, Comparison
from harpseal.analyses.validation.within_range import within_range
from harpseal.catch import reference
from harpseal.i18n import N_
from harpseal.inputs.tables import scenario_tables
from harpseal.models import population
from harpseal.models.published import TREND_YEARS, dfo_capacity, dfo_totals, dfo_trend, our_trend
from harpseal.scenario.presets import STORED_FIRST_AGES, TINKER_2023
from harpseal.scenario.scenario import build_scenario

_PERCENT_BELOW, _ROUNDING = 80.0, 5.0  # DFO's chance for 2024, which has no range of its own
_UNKNOWN = N_(
    "Cause unknown. Ours is the public version of the model, of April 2023, on public samples that "
    "end in 2019. We have seen neither the tables nor the settings of DFO's fit of 2025."
)
_FIRST_AGE = N_(
    "The herd depends on the first age counted in the samples, and we do not know which DFO chose."
)


def _compute(_seed: int) -> list[Check]:
    scenario = build_scenario({"assessment": TINKER_2023})
    tables, (first, last) = scenario_tables(scenario), TREND_YEARS

    def mean_total(year: int, first_age: int = scenario.first_age) -> float:
        stock = population.fit(scenario.changed(first_age=first_age), tables).stock
        return float(stock.total[0, year - stock.years[0]])

    fitted, drawn = population.fit(scenario, tables), population.draws(scenario, tables)
    trend, capacity = our_trend(fitted.stock), fitted.parameters["carrying_capacity"].estimate
    assert trend is not None
    below = drawn.total[:, last - drawn.years[0]] < reference.levels(scenario, tables)["n70"]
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


COMPARISON = Comparison(
    "dfo-2025-model",
    90,
    N_("DFO's model, within DFO's 95% ranges (Science Advisory Report 2025/006)"),
    True,
    _compute,
    N_(
        "No published total is an input. But all three first ages were seen before age 4 was made "
        "the default, so its nearness is weak evidence."
    ),
)

"""The second opinion beside DFO's assessment, which is another model on fuller data."""

from harpseal.analyses.validation.comparison import Check, Comparison
from harpseal.analyses.validation.within_range import within_range
from harpseal.i18n import N_
from harpseal.inputs.tables import scenario_tables
from harpseal.models import population
from harpseal.models.published import TREND_YEARS, dfo_capacity, dfo_totals, dfo_trend, our_trend
from harpseal.scenario.scenario import build_scenario

_FEWER_YOUNG = N_(
    "The shipped age samples hold very few seals born after 1997, so this model has the herd "
    "falling sooner than DFO's does. It also puts the losses of young seals in their first year."
)
_NO_LATE_DATA = N_(
    "The shipped age and pregnancy samples end in 2019 and this model has no ice or climate index, "
    "so it cannot see how recent pups fared. DFO's model, with both, has the herd falling."
)


def _compute(_seed: int) -> list[Check]:
    scenario = build_scenario({"assessment": "current"})
    fitted = population.converged_fit(scenario, scenario_tables(scenario))
    totals = dict(zip(fitted.stock.years.tolist(), fitted.stock.total[0].tolist(), strict=True))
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


COMPARISON = Comparison(
    "dfo-2025",
    91,
    N_("The second opinion, within DFO's 95% ranges (Science Advisory Report 2025/006)"),
    True,
    _compute,
)

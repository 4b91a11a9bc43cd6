"""The values that automatic settings have taken, so that their controls can show them."""

from contextlib import suppress
from dataclasses import asdict

from harpseal.core.cache import NotReady, caching
from harpseal.errors import HarpsealError
from harpseal.models import population
from harpseal.models.tinker_2023.science.observations import usual_young_sampled
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables
from harpseal.trials.scenarios import case_of


def in_force(scenario: Scenario, tables: Tables) -> dict[str, float]:
    """Those that need a fit are left out until there is one."""
    values = {**asdict(case_of(scenario)), "young_sampled": usual_young_sampled(scenario.first_age)}
    with caching(defer_slow=True), suppress(HarpsealError, NotReady):
        fit = population.fit(scenario, tables)
        values |= {
            "pup_share": round(fit.stock.hunt.usual_pup_share, 2),
            "greenland_catch": round(fit.stock.hunt.greenland_landings),
            "start_year": fit.stock.first_season,
            "year": int(fit.stock.years[-1]),
        }
        if "m" in fit.parameters:
            values["mortality"] = round(fit.parameters["m"].estimate, 3)
    return {name: value for name, value in values.items() if getattr(scenario, name, 0) is None}

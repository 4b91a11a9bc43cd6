"""The most that a seal hunt could lower cod's natural mortality. Arithmetic, and no forecast."""

from dataclasses import dataclass

import numpy as np

from harpseal.analyses.catch import Outcome, chosen_option, outcomes
from harpseal.consumption.eaten import COD, Reading, change_in_need, herd_need, readings
from harpseal.consumption.published import CodStock, cod_stock
from harpseal.consumption.science.groups import sampled_diets
from harpseal.errors import NotApplicableError
from harpseal.i18n import _
from harpseal.numerics import Floats
from harpseal.scenario.catch import CatchOption
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables


@dataclass(frozen=True)
class Relief:
    """On one reading of the stomachs. Mortalities are yearly rates."""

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


def cod_answer(scenario: Scenario, tables: Tables) -> CodAnswer:
    """From middle estimates, so that a reader can check each step."""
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

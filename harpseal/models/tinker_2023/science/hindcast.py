"""Fit the model to what was known in an earlier year, and forecast the pups born since."""

from dataclasses import replace

import numpy as np

from harpseal.models.science.projection import advance
from harpseal.models.science.rates import Future
from harpseal.models.tinker_2023.science.future import STEADY_SEED, conditions_ahead, rates_under
from harpseal.models.tinker_2023.science.histories import histories
from harpseal.models.tinker_2023.science.posterior import Posterior
from harpseal.numerics import Floats
from harpseal.tables.table import Tables

_REMEMBERED_YEARS = 22  # of ice and climate, as many as today's futures draw on


def known_in(year: int, tables: Tables) -> Tables:
    """Leave out every row after a year, landings and weather included."""
    earlier = []
    for table in tables:
        years = table.frame["year" if "year" in table.frame else "last_year"]
        earlier.append(replace(table, frame=table.frame[years <= year]))
    return Tables(earlier)


def pups_forecast(posterior: Posterior, future: Future, removals: Floats) -> Floats:
    """Give the pups born (D, H) in each year after the last, under those removals (H - 1, 2)."""
    past, last = histories(posterior), int(posterior.years[-1])
    period = (last - _REMEMBERED_YEARS + 1, last)
    ahead = conditions_ahead(posterior, future, STEADY_SEED, len(removals) + 1, period)
    all_removals = np.vstack([past.killed[:, -1].mean(axis=0), removals])[None]
    return advance(past.numbers[:, -1], rates_under(posterior, ahead), all_removals).pups[:, 1:]

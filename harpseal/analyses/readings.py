"""One year's consumption under each way of reading the stomachs, on the same draws of the herd."""

from dataclasses import dataclass
from itertools import product

import numpy as np

from harpseal.analyses.consumption import (
    chosen_year,
    drawn_diet,
    estimator_in_force,
    herd_need,
    sampled_diets,
)
from harpseal.consumption.groups import LAST_PAPER_YEAR
from harpseal.errors import InputError
from harpseal.numerics import Floats
from harpseal.scenario.consumption import ESTIMATOR_NAMES, ConsumptionSettings
from harpseal.tables.table import Tables


@dataclass(frozen=True)
class Reading:
    diet: str
    estimator: str
    is_old: bool  # the diet of the papers' last year, fed to a later herd
    is_chosen: bool
    tonnes: dict[str, Floats]  # prey -> (1 or D,)

    @property
    def name(self) -> str:
        """The same in every language."""
        return f"{self.estimator} {self.diet}" + (f" {LAST_PAPER_YEAR}" if self.is_old else "")

    def middle(self, prey: str) -> float:
        return float(np.median(self.tonnes[prey]))


def readings(settings: ConsumptionSettings, tables: Tables) -> list[Reading]:
    """Diets A, B and the chosen one by each estimator, and then the old diet if it is another.

    Those that a user's tables cannot give are left out.
    """
    need, sampled = herd_need(settings, tables), sampled_diets(tables)
    year = chosen_year(settings, need)
    chosen = (estimator_in_force(settings, tables, year), settings.diet, False)
    wanted = list(product(ESTIMATOR_NAMES, dict.fromkeys(["A", "B", settings.diet]), [False]))
    if sampled.era(year) > LAST_PAPER_YEAR:
        wanted += product(ESTIMATOR_NAMES, ["A"], [True])
    found = []
    for estimator, scheme, is_old in wanted:
        variant = settings.model_copy(update={"diet": scheme, "diet_estimator": estimator})
        try:
            diet = drawn_diet(variant, tables, LAST_PAPER_YEAR if is_old else year, need.draws)
        except InputError:
            continue
        is_misnamed = is_old and any(group.first_year > LAST_PAPER_YEAR for group in diet.groups)
        if diet.estimator == estimator and not is_misnamed:
            tonnes = need.kcal[:, year - need.years[0]] * diet.tonnes_per_kcal.T
            by_prey = dict(zip(sampled.prey, tonnes, strict=True))
            is_chosen = (estimator, scheme, is_old) == chosen
            found.append(Reading(scheme, estimator, is_old, is_chosen, by_prey))
    return found

"""One year's consumption under each way of reading the stomachs, on the same draws of the herd."""

from dataclasses import dataclass
from itertools import product

import numpy as np

from harpseal.analyses.consumption import chosen_year, consumption, drawn_diet, herd_need
from harpseal.consumption.groups import LAST_PAPER_YEAR
from harpseal.errors import InputError
from harpseal.numerics import Floats
from harpseal.scenario.consumption import ESTIMATOR_NAMES, ConsumptionSettings
from harpseal.tables.table import Tables

COMPARED_DIETS = ("A", "B")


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
    eaten, draws = consumption(settings, tables), herd_need(settings, tables).draws
    year = chosen_year(settings, eaten)
    chosen = (settings.diet, eaten.diet(year).estimator, False)
    kcal = eaten.kcal[:, [year - eaten.years[0]]]
    schemes = dict.fromkeys([*COMPARED_DIETS, settings.diet])
    wanted = [(*pair, False) for pair in product(ESTIMATOR_NAMES, schemes)]
    wanted += [(estimator, "A", True) for estimator in ESTIMATOR_NAMES]
    found, later = [], set()
    for estimator, scheme, is_old in wanted:
        variant = settings.model_copy(update={"diet": scheme, "diet_estimator": estimator})
        try:
            diet = drawn_diet(variant, tables, LAST_PAPER_YEAR if is_old else year, draws)
        except InputError:
            continue
        first_years = {group.first_year for group in diet.groups}
        if not is_old and scheme == "A":
            later = {first for first in first_years if first > LAST_PAPER_YEAR}
        is_apt = not is_old or (later and max(first_years) <= LAST_PAPER_YEAR)
        if is_apt and diet.estimator == estimator:
            tonnes = dict(zip(eaten.prey, (kcal * diet.tonnes_per_kcal).T, strict=True))
            is_chosen = (scheme, estimator, is_old) == chosen
            found.append(Reading(scheme, estimator, is_old, is_chosen, tonnes))
    return found

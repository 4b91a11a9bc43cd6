"""Diet B less diet A, draw by draw."""

from dataclasses import dataclass

import numpy as np

from harpseal.consumption.eaten import Consumption, chosen_year, consumption, prey_mask
from harpseal.consumption.science.contrast import Stratum, in_step_with, repooled, strata
from harpseal.consumption.science.diet import Nutrition, tonnes_per_kcal
from harpseal.consumption.science.groups import sampled_diets
from harpseal.core.cache import cached
from harpseal.errors import InputError
from harpseal.numerics import Floats
from harpseal.scenario.consumption import ConsumptionSettings
from harpseal.scenario.setting import Settings
from harpseal.tables.table import Tables


@dataclass(frozen=True)
class TwoDiets:
    """Diets A and B, fed to the same herds."""

    a: Consumption
    b: Consumption
    year: int
    # (D, P) diet A's tonnes on diet B's resamples, where its own draws were made apart from them.
    a_on_b: Floats | None
    strata: list[Stratum]
    resampled: bool  # so that a difference can be set against chance

    def paired(self, prey: str) -> tuple[Floats, Floats]:
        """Give the tonnes (1 or D,) on each diet, a pair for each herd and resample of stomachs.

        The paper's diet A resamples its pooled years afresh, though diet B holds the same stomachs.
        Subtracting such draws would count their error twice, and hide a real difference.
        """
        a, b = (eaten.of_prey(prey, self.year) for eaten in (self.a, self.b))
        if self.a_on_b is not None:
            a = in_step_with(a, self.a_on_b @ prey_mask(self.a.prey, prey))
        return a, b

    def difference(self, prey: str) -> Floats:
        a, b = self.paired(prey)
        return b - a

    def usual_tonnes(self, per_kcal: Floats, prey: str) -> float:
        """Turn a stratum's figure (P,) into tonnes, at the herd's middle need."""
        kcal = np.median(self.a.kcal[:, self.year - self.a.years[0]])
        return float(kcal * (per_kcal @ prey_mask(self.a.prey, prey)))


def two_diets(settings: ConsumptionSettings, tables: Tables) -> TwoDiets | None:
    """Compare the diets in the chosen year, or give None if a user's tables cannot give both."""
    try:
        a, b = (consumption(settings.model_copy(update={"diet": diet}), tables) for diet in "AB")
    except InputError:
        return None
    year, resampled = chosen_year(settings, a), "diet" in settings.vary
    joint, apart = a.diet(year), b.diet(year)
    a_on_b = None
    if resampled and [g.name for g in joint.groups] != [g.name for g in apart.groups]:
        draws = len(joint.tonnes_per_kcal)
        choice = _Resampling.model_construct(
            era=sampled_diets(tables).era(year),
            estimator=joint.estimator,
            draws=max(settings.draws, draws),
            seed=settings.seed,
        )
        a_on_b = a.kcal[:, [year - a.years[0]]] * _repooled_diet(choice, tables)[:draws]
    nutrition = Nutrition.of(tables["prey"], settings.urinary_retention)
    parts = strata(joint.groups, apart.groups, nutrition, joint.estimator)
    return TwoDiets(a, b, year, a_on_b, parts, resampled)


class _Resampling(Settings):
    era: int
    estimator: str
    draws: int
    seed: int


@cached(seconds=lambda choice: choice.draws * 2e-5)
def _repooled_diet(choice: _Resampling, tables: Tables) -> Floats:
    """Give diet A's tonnes per digested kcal (D, P), on diet B's resamples."""
    joint, apart = (sampled_diets(tables).groups(diet, choice.era) for diet in "AB")
    names, nutrition = {group.name for group in apart}, Nutrition.of(tables["prey"])
    shared = [group for group in joint if group.name in names]
    total = tonnes_per_kcal(
        shared, tables["prey"], 1.0, choice.draws, choice.seed, choice.estimator
    )
    for group in joint:
        if group.name not in names:
            contents = repooled(group, apart, choice.estimator, choice.draws, choice.seed)
            total += group.weight * nutrition.tonnes_per_kcal(contents)
    return total

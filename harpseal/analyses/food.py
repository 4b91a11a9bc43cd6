"""The herd's need for food, which follows from its numbers at age whatever it eats."""

import numpy as np

from harpseal.consumption.inputs import draw_inputs, kcal_per_day
from harpseal.numerics import Floats
from harpseal.scenario.consumption import ConsumptionSettings
from harpseal.tables.table import Tables


def change_in_need(
    settings: ConsumptionSettings, tables: Tables, numbers: Floats, baseline_numbers: Floats
) -> Floats:
    """(D,) from two herds (D, A) of the same draws: -0.1 is a tenth less than the baseline's.

    Activity and residency scale both herds alike, so only the masses at age count, and they are
    taken at their means. A draw whose baseline has no seals has no change.
    """
    inputs = draw_inputs(settings.assumptions, tables["seals"], (), 1, settings.seed)
    per_seal = kcal_per_day(inputs, numbers.shape[1])[0]
    need, baseline = numbers @ per_seal, baseline_numbers @ per_seal
    return np.divide(need, baseline, out=np.ones_like(need), where=baseline > 0) - 1

"""The uncertain inputs of residency and energy need, each drawn from a stream of its own."""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np
import pandas as pd

from harpseal.numerics import Floats, Ints, stream

Range = tuple[float, float]
Inputs = dict[str, Floats]  # name -> (1 or D,), or (1 or D, ages) for mass and growth premium

SOURCES = {
    "residency": ("arrival", "departure", "gulf_transit", "gulf_share", "arctic_share"),
    "energy": ("activity_factor", "mass", "growth_premium"),
}

# Where the paper's fixed value lies within its range: 15 November, 15 June, 29 days, 0.25, 0.20.
# It keeps that place when the range is moved, so one control serves both.
_FIXED_PLACE = {
    "arrival": 31 / 47,
    "departure": 14 / 44,
    "gulf_transit": 14 / 30,
    "gulf_share": 0.25,
    "arctic_share": 0.5,
}
# The paper's triangle of 1.7, 2 and 3, relative to its peak.
_ACTIVITY_TRIANGLE = (0.85, 1.0, 1.5)
_KLEIBER_KCAL = 70.0  # a day, per kg ** 0.75


@dataclass(frozen=True)
class Assumptions:
    """The assumptions about residency and activity.

    Dates are days from 1 January, so an autumn arrival is negative.
    """

    arrival: Range = (-78, -31)
    departure: Range = (151, 195)
    gulf_transit: Range = (15, 45)  # days that a Gulf seal spends in the area
    gulf_share: Range = (0.2, 0.4)
    arctic_share: Range = (0.15, 0.25)
    activity_factor: float = 2.0


def draw_inputs(
    assumptions: Assumptions, seals: pd.DataFrame, vary: Collection[str], draws: int, seed: int
) -> Inputs:
    """Draw the inputs of the sources named in ``vary``; the others have one fixed row."""
    inputs: Inputs = {}
    for name, place in _FIXED_PLACE.items():
        low, high = getattr(assumptions, name)
        places = stream(seed, name).random(draws) if "residency" in vary else np.array([place])
        inputs[name] = low + places * (high - low)

    mass = seals["mass_kg"].to_numpy(float)[None]
    growth = seals[["growth_premium_lavigne", "growth_premium_olesiuk"]].to_numpy(float).T
    activity = np.array([assumptions.activity_factor])
    if "energy" not in vary:
        return inputs | {"activity_factor": activity, "mass": mass, "growth_premium": growth[:1]}
    noise = stream(seed, "mass").standard_normal((draws, len(seals)))
    return inputs | {
        "activity_factor": activity
        * stream(seed, "activity").triangular(*_ACTIVITY_TRIANGLE, draws),
        "mass": np.maximum(mass + seals["mass_sd_kg"].to_numpy(float) * noise, 0.0),
        "growth_premium": growth[stream(seed, "growth").integers(2, size=draws)],
    }


def days_in_area(inputs: Inputs) -> Floats:
    """Give the days a year that the average seal spends in 2J3KL, (1 or D,)."""
    stay, gulf = inputs["departure"] - inputs["arrival"], inputs["gulf_share"]
    return (1 - inputs["arctic_share"]) * ((1 - gulf) * stay + gulf * inputs["gulf_transit"])


def resting_kcal(mass_kg: Floats) -> Floats:
    """Give the resting metabolism in kcal a day, by Kleiber's law."""
    return _KLEIBER_KCAL * mass_kg**0.75


def rows_of_ages(ages: int, rows: int) -> Ints:
    """Each age's row in the seals table. Ages beyond the table are like its last row."""
    return np.minimum(np.arange(ages), rows - 1)


def kcal_per_day(inputs: Inputs, ages: int) -> Floats:
    """Give the energy that a seal assimilates in a day, (1 or D, ages)."""
    resting = resting_kcal(inputs["mass"]) * inputs["growth_premium"]
    daily = resting * inputs["activity_factor"][:, None]
    return daily[:, rows_of_ages(ages, daily.shape[1])]


def kcal_per_seal(inputs: Inputs, ages: int) -> Floats:
    """Give the energy that a seal assimilates in the area in a year, (1 or D, ages)."""
    return kcal_per_day(inputs, ages) * days_in_area(inputs)[:, None]

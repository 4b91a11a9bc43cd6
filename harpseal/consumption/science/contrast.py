"""Two diets that are built from the same stomachs, compared on the same resamples of them."""

from dataclasses import dataclass

import numpy as np

from harpseal.consumption.science.diet import Nutrition, draw_contents, fixed_part, group_stream
from harpseal.consumption.science.groups import within
from harpseal.consumption.science.samples import DietGroup
from harpseal.numerics import Floats


@dataclass(frozen=True)
class Stratum:
    """What one area and season adds to each diet. Arrays are tonnes per kcal, (P,)."""

    area: str
    season: str
    together: Floats  # with its stomachs as one sample
    apart: Floats
    # Each sample, and its weight times its diet's departure from the joint one. These add up to
    # ``apart - together``.
    pulls: list[tuple[DietGroup, Floats]]


def strata(
    together: list[DietGroup], apart: list[DietGroup], nutrition: Nutrition, estimator: str
) -> list[Stratum]:
    """Take apart the gap between two diets that give each area and season the same weight."""
    found = []
    for group in together:
        place, joint = (group.area, group.season), fixed_part(group, nutrition, estimator)
        pulls = [
            (part, fixed_part(part, nutrition, estimator) - joint * part.weight / group.weight)
            for other in apart
            if (other.area, other.season) == place
            for part in other.parts
        ]
        found.append(Stratum(*place, joint, joint + sum(pull for _part, pull in pulls), pulls))
    return found


def repooled(
    group: DietGroup, apart: list[DietGroup], estimator: str, draws: int, seed: int
) -> Floats:
    """Draw a group's contents (draws, P) by pooling the very resamples that its years get apart."""
    years = within(apart, group.area, group.season, group.first_year, group.last_year)
    summed = [
        year.stomachs * draw_contents(year, estimator, draws, group_stream(seed, year))
        for year in years
    ]
    return np.sum(summed, axis=0)


def in_step_with(draws: Floats, guide: Floats) -> Floats:
    """Reorder draws (D,) so that they rank as those of ``guide`` do. No value changes."""
    ordered = np.empty_like(draws)
    ordered[np.argsort(guide, kind="stable")] = np.sort(draws)
    return ordered

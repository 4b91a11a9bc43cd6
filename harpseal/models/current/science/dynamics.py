"""A herd's years one after another, and the same steps in reverse for exact derivatives.

Each year: births, the hunt (older seals in proportion to numbers), natural deaths, ageing.

Under a given hunt, a slightly smaller first herd dies out and a slightly larger one booms, which
makes it a poor thing to search for. So the unknown is the herd in a later *anchor* year, and the
first herd is whatever leads to it.
"""

from typing import NamedTuple

import numpy as np

from harpseal.models.science.rates import DENSITY_POWER, DENSITY_SCALE
from harpseal.numerics import Floats, kernel

# Up to this share of a group, the hunt is taken exactly. No fit that goes past it is accepted.
LARGEST_EXACT_SHARE = 0.98
_ANCHOR_TOLERANCE = 1e-13
_ANCHOR_STEPS = 80


class Life(NamedTuple):
    """What settles a herd's history, apart from the hunt. Also holds derivatives by the same."""

    anchor_herd: float  # older seals in the anchor year
    first_ages: Floats  # (A,) relative numbers of older seals in the first year
    hazard: Floats  # (A,) natural; for pups, before density dependence and the yearly factor
    density_effect: float
    pup_factor: Floats  # (Y,)
    births: Floats  # (Y, A) pups per seal of either sex


class Known(NamedTuple):
    removals: Floats  # (Y, 2) pups and older seals
    ice_hazard: Floats  # (Y,) added to the pups'
    anchor: int  # counted from the first year


@kernel
def _spared(share: float) -> tuple[float, float]:
    """The share left by a hunt, and its slope. Stays positive, so that a search can recover."""
    if share <= LARGEST_EXACT_SHARE:
        return 1.0 - share, -1.0
    rest = 1.0 - LARGEST_EXACT_SHARE
    ratio = rest / (rest + share - LARGEST_EXACT_SHARE)
    return rest * ratio, -ratio * ratio


@kernel
def _forward(life: Life, known: Known, size: float, years: int) -> Floats:
    removals, ice_hazard, ages = known.removals, known.ice_hazard, len(life.hazard)
    survival = np.exp(-life.hazard)
    numbers = np.zeros((years, ages))
    for age in range(1, ages):
        numbers[0, age] = size * life.first_ages[age]
    for year in range(years):
        pups = older = 0.0
        for age in range(1, ages):
            pups += numbers[year, age] * life.births[year, age]
            older += numbers[year, age]
        numbers[year, 0] = pups
        if year == years - 1:
            break
        usual = life.hazard[0] + life.density_effect * (older / DENSITY_SCALE) ** DENSITY_POWER
        pup_survival = np.exp(-usual * life.pup_factor[year] - ice_hazard[year])
        numbers[year + 1, 1] = pups * _spared(removals[year, 0] / pups)[0] * pup_survival
        spared = _spared(removals[year, 1] / older)[0]
        for age in range(1, ages):
            numbers[year + 1, min(age + 1, ages - 1)] += numbers[year, age] * spared * survival[age]
    return numbers


@kernel
def run(life: Life, known: Known) -> Floats:
    """Give the numbers (Y, A) at each pupping season.

    They are NaN if no first herd leads to the anchor.
    """
    size = life.anchor_herd / life.first_ages.sum()
    low, low_miss, high, high_miss, last_miss = 0.0, -1.0, np.inf, 0.0, 0.0
    for _ in range(_ANCHOR_STEPS):  # false position, by the Illinois rule
        reached = _forward(life, known, size, known.anchor + 1)[known.anchor, 1:].sum()
        miss = reached / life.anchor_herd - 1
        if abs(miss) < _ANCHOR_TOLERANCE:
            return _forward(life, known, size, len(life.births))
        damping = 0.5 if miss * last_miss > 0 else 1.0
        if miss < 0:
            low, low_miss, high_miss = size, miss, high_miss * damping
        else:
            high, high_miss, low_miss = size, miss, low_miss * damping
        last_miss = miss
        size = (
            1.5 * low if high == np.inf else low + (high - low) * low_miss / (low_miss - high_miss)
        )
    return np.full(life.births.shape, np.nan)


@kernel
def _backward(life: Life, known: Known, numbers: Floats, by_numbers: Floats) -> tuple:
    """Reverse ``_forward``. In ``by_numbers``, direct derivatives become whole ones."""
    removals, ice_hazard = known.removals, known.ice_hazard
    years, ages = by_numbers.shape
    survival = np.exp(-life.hazard)
    by_hazard, by_factor, by_births = np.zeros(ages), np.zeros(years), np.zeros((years, ages))
    by_density = 0.0
    for year in range(years - 1, -1, -1):
        by_older = 0.0
        if year < years - 1:
            pups, older = numbers[year, 0], 0.0
            for age in range(1, ages):
                older += numbers[year, age]
            density = (older / DENSITY_SCALE) ** DENSITY_POWER
            usual = life.hazard[0] + life.density_effect * density
            pup_survival = np.exp(-usual * life.pup_factor[year] - ice_hazard[year])
            share = removals[year, 0] / pups
            spared, slope = _spared(share)
            by_numbers[year, 0] += by_numbers[year + 1, 1] * pup_survival * (spared - slope * share)
            by_pup_hazard = -by_numbers[year + 1, 1] * numbers[year + 1, 1]
            by_factor[year] = by_pup_hazard * usual
            by_usual = by_pup_hazard * life.pup_factor[year]
            by_hazard[0] += by_usual
            by_density += by_usual * density
            by_older = by_usual * life.density_effect * density * DENSITY_POWER / older

            share = removals[year, 1] / older
            spared, slope = _spared(share)
            for age in range(1, ages):
                carried = by_numbers[year + 1, min(age + 1, ages - 1)] * survival[age]
                by_numbers[year, age] += carried * spared
                by_hazard[age] -= carried * spared * numbers[year, age]
                by_older -= carried * numbers[year, age] * slope * share / older
        for age in range(1, ages):
            by_numbers[year, age] += by_older + by_numbers[year, 0] * life.births[year, age]
            by_births[year, age] = by_numbers[year, 0] * numbers[year, age]
    by_log_size = 0.0
    for age in range(1, ages):
        by_log_size += by_numbers[0, age] * numbers[0, age]
    return by_log_size, by_hazard, by_density, by_factor, by_births


@kernel
def run_back(life: Life, known: Known, numbers: Floats, by_numbers: Floats) -> Life:
    """Give a quantity's derivatives by ``life``, from direct ones by ``numbers`` (overwritten).

    The anchor is a constraint, and its Lagrange multiplier is the derivative by the anchor herd.
    """
    ages = numbers.shape[1]
    at_anchor = np.zeros((known.anchor + 1, ages))
    for age in range(1, ages):
        at_anchor[known.anchor, age] = 1.0
    by_anchor = _backward(life, known, numbers, by_numbers.copy())[0]
    by_anchor /= _backward(life, known, numbers, at_anchor)[0]
    for age in range(1, ages):
        by_numbers[known.anchor, age] -= by_anchor
    _, by_hazard, by_density, by_factor, by_births = _backward(life, known, numbers, by_numbers)
    by_first = np.zeros(ages)
    for age in range(1, ages):
        by_first[age] = by_numbers[0, age] * numbers[0, 1] / life.first_ages[1]
    return Life(by_anchor, by_first, by_hazard, by_density, by_factor, by_births)

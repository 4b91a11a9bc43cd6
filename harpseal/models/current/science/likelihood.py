"""Negative log likelihoods, one for each kind of data.

Each adds its derivatives to the ``by_`` array that it is given. Years are counted from the first.
"""

import numpy as np

from harpseal.models.current.science.assumptions import ADULT_AGE, FIRST_SAMPLED_AGE
from harpseal.numerics import Floats, Ints, kernel

# A hunt that takes more than this share of the pups, or of the older seals, is not believed.
LARGEST_LIKELY_SHARE = 0.9
_SHARE_SD = 0.02


@kernel
def surveys(
    numbers: Floats, years: Ints, log_pups: Floats, sd: Floats, by_numbers: Floats
) -> float:
    """Give the log-normal misfit of the pup surveys, and add its derivatives to ``by_numbers``."""
    misfit = 0.0
    for row in range(len(years)):
        pups = numbers[years[row], 0]
        residual = (np.log(pups) - log_pups[row]) / sd[row]
        misfit += residual * residual / 2
        by_numbers[years[row], 0] += residual / (sd[row] * pups)
    return misfit


@kernel
def first_herd(
    numbers: Floats, anchor: int, log_ratio: float, sd: float, by_numbers: Floats
) -> float:
    """The log-normal prior on the first herd, which no survey reaches back to."""
    first, anchored = numbers[0, 1:].sum(), numbers[anchor, 1:].sum()
    residual = (np.log(first / anchored) - log_ratio) / sd
    for age in range(1, numbers.shape[1]):
        by_numbers[0, age] += residual / (sd * first)
        by_numbers[anchor, age] -= residual / (sd * anchored)
    return residual * residual / 2


@kernel
def overhunting(numbers: Floats, removals: Floats, by_numbers: Floats) -> float:
    """Penalise overhunting.

    The landings are data too: the seals that were taken must have been there.
    """
    misfit = 0.0
    for year in range(len(numbers)):
        for group, (first, end) in enumerate(((0, 1), (1, numbers.shape[1]))):
            present = 0.0
            for age in range(first, end):
                present += numbers[year, age]
            share = removals[year, group] / present
            if share > LARGEST_LIKELY_SHARE:
                excess = np.log(share / LARGEST_LIKELY_SHARE) / _SHARE_SD
                misfit += excess * excess / 2
                for age in range(first, end):
                    by_numbers[year, age] -= excess / (_SHARE_SD * present)
    return misfit


@kernel
def pregnancy_rates(births: Floats, cells: Ints) -> Floats:
    """Give the mean of the years' pregnancy rates for rows of (first year, last year, age)."""
    rates = np.zeros(len(cells))
    for row in range(len(cells)):
        first, last, age = cells[row, 0], cells[row, 1], cells[row, 2]
        for year in range(first, last + 1):
            rates[row] += 2 * births[year, age] / (last - first + 1)
    return rates


@kernel
def pregnancy(
    births: Floats, cells: Ints, pregnant: Floats, not_pregnant: Floats, by_births: Floats
) -> float:
    """Give the pregnancy samples' binomial misfit, and add its derivatives to ``by_births``."""
    misfit, rates = 0.0, pregnancy_rates(births, cells)
    for row in range(len(cells)):
        first, last, age, rate = cells[row, 0], cells[row, 1], cells[row, 2], rates[row]
        misfit -= pregnant[row] * np.log(rate) + not_pregnant[row] * np.log(1 - rate)
        by_rate = not_pregnant[row] / (1 - rate) - pregnant[row] / rate
        for year in range(first, last + 1):
            by_births[year, age] += 2 * by_rate / (last - first + 1)
    return misfit


@kernel
def _immaturity(age: int) -> float:
    """How much of a year's sampling bias falls on an age: all at the first, none on adults."""
    return (ADULT_AGE - age) / (ADULT_AGE - FIRST_SAMPLED_AGE)


@kernel
def sampling_chances(young_sampling: Floats, slope: float, ages: int) -> Floats:
    """Give the selectivity (Y, A): each seal's relative chance of ending up in an age sample."""
    chances = np.empty((len(young_sampling), ages))
    for age in range(ages):
        usual = np.exp(slope * age)
        for year in range(len(young_sampling)):
            chances[year, age] = usual
            if FIRST_SAMPLED_AGE <= age < ADULT_AGE:
                chances[year, age] *= np.exp(young_sampling[year] * _immaturity(age))
    return chances


@kernel
def band_sums(weighted: Floats, cells: Ints) -> Floats:
    """The seals in each row's band of ages and in its whole sample (R, 2).

    A row is (first year, last year, first age, last age, the sample's youngest, its oldest).
    """
    sums = np.zeros((len(cells), 2))
    for row in range(len(cells)):
        for year in range(cells[row, 0], cells[row, 1] + 1):
            for part in range(2):
                total = 0.0
                for age in range(cells[row, 2 + 2 * part], cells[row, 3 + 2 * part] + 1):
                    total += weighted[year, age]
                sums[row, part] += total
    return sums


@kernel
def ages(
    numbers: Floats, young_sampling: Floats, slope: float, cells: Ints, aged: Floats
) -> tuple[float, Floats, Floats, float]:
    """Give the multinomial misfit of the ages, and its derivatives by the first three arguments."""
    chances = sampling_chances(young_sampling, slope, numbers.shape[1])
    sums = band_sums(numbers * chances, cells)
    misfit, by_numbers, by_sampling = 0.0, np.zeros(numbers.shape), np.zeros(len(numbers))
    for row in range(len(cells)):
        if aged[row] == 0:
            continue
        misfit -= aged[row] * np.log(sums[row, 0] / sums[row, 1])
        for part in range(2):
            by_sum = (2 * part - 1) * aged[row] / sums[row, part]
            for year in range(cells[row, 0], cells[row, 1] + 1):
                for age in range(cells[row, 2 + 2 * part], cells[row, 3 + 2 * part] + 1):
                    by_numbers[year, age] += by_sum
    by_slope = 0.0
    for year in range(len(numbers)):
        for age in range(FIRST_SAMPLED_AGE, numbers.shape[1]):
            by_numbers[year, age] *= chances[year, age]
            by_log_chance = by_numbers[year, age] * numbers[year, age]
            by_slope += by_log_chance * age
            if age < ADULT_AGE:
                by_sampling[year] += by_log_chance * _immaturity(age)
    return misfit, by_numbers, by_sampling, by_slope

"""The mean number of seals alive through a year, from one pupping season to the next."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.special import exprel

from harpseal.consumption.science.inputs import rows_of_ages
from harpseal.models.science.projection import advance
from harpseal.models.science.stock import Stock
from harpseal.numerics import Floats

_LEAST_SURVIVAL = 1e-12  # stands for none, which has no logarithm


@dataclass(frozen=True)
class Feeding:
    """The seals that are fed."""

    numbers: Floats  # (D, Y, ages); the last age may hold all those that eat as much as it does
    usual_share: Floats  # (A,) seals fed for each one counted at pupping, over all these years

    def kcal(self, per_seal: Floats) -> Floats:
        """Give the herd's need (1 or D, Y), from that of one seal at each age (1 or D, A)."""
        return np.einsum("...ya,...a->...y", self.numbers, per_seal[:, : self.numbers.shape[2]])


def mean_alive(numbers: Floats, next_numbers: Floats) -> Floats:
    """Give the year's mean numbers (D, A), from those at its start and at the next year's.

    Each cohort is taken to die at a steady rate Z, the hunt included, so its mean is
    N (1 - exp(-Z)) / Z. The two oldest ages end in one group, and so share one rate.
    """
    start = numbers[:, :-1].copy()
    start[:, -1] += numbers[:, -1]
    survival = np.divide(next_numbers[:, 1:], start, out=np.ones_like(start), where=start > 0)
    share = exprel(np.log(survival.clip(_LEAST_SURVIVAL, 1)))
    return numbers * np.hstack([share, share[:, -1:]])


def feeding_herd(stock: Stock, first: int, rows: int) -> Feeding:
    """Give the mean numbers of each year from place ``first`` on, at the seals table's ages.

    The last assessed year ends with the model's own step, under that year's removals.
    """
    counts = stock.numbers[:, first:]
    after = advance(counts[:, -1], stock.rates, stock.removals[None, -1:]).final_numbers
    draws, years, ages = counts.shape
    places = rows_of_ages(ages, rows)
    into_rows = np.eye(places[-1] + 1)[places]
    means, summed = np.empty((draws, years, places[-1] + 1)), np.zeros(ages)
    for year, (start, end) in enumerate(pairwise([*counts.swapaxes(0, 1), after])):
        alive = mean_alive(start, end)
        means[:, year] = alive @ into_rows
        summed += alive.sum(axis=0)
    counted = counts.sum(axis=(0, 1))
    return Feeding(means, np.divide(summed, counted, out=np.ones(ages), where=counted > 0))

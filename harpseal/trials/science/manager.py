"""The manager's model: the assessment in hand, corrected by each new survey.

A full refit of an assessment is far too slow to repeat in every run. So its draws are boiled down
to a best estimate and the few directions in which that may be wrong, and a square-root Kalman
filter moves the estimate along them. Each run holds M herds: the best estimate, and one that is a
standard deviation away in each direction. Nothing here can reach the true herd.
"""

from copy import copy
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from harpseal.models.science.projection import advance
from harpseal.models.science.stock import Hunt
from harpseal.numerics import Bools, Floats, Ints
from harpseal.trials.science.belief import DIRECTIONS, Belief

_HERDS = DIRECTIONS + 1
_NO_PUPS = 0.001  # of the assessed pups: a count below this is as good as none
_WORST_MISS = 4.0  # SDs, and at least twofold; a fit further from its survey has failed


class Manager:
    """What the manager of each run knows, from the year after the last assessed one."""

    def __init__(self, belief: Belief, runs: int, pup_share: float) -> None:
        self.levels, self.hunt, self.pup_share = belief.levels, belief.hunt, pup_share
        self.generation = belief.generation
        self._belief, self._step = belief, 0
        self._rows = np.arange(runs * _HERDS).reshape(runs, _HERDS)  # of the rates
        self._numbers = np.tile(np.maximum(belief.numbers, 0), (runs, 1, 1))  # (R, M, A)
        self._scores = np.tile(np.eye(_HERDS)[:, 1:], (runs, 1, 1))  # (R, M, DIRECTIONS)
        self._rates = belief.rates_at(self._scores.reshape(-1, DIRECTIONS))
        self.note_removals(np.tile(belief.last_removals, (runs, 1)))
        self._first_numbers = self._numbers[0]
        self.mark_start()

    def mark_start(self) -> None:
        """From now on a decline is judged against this year's herd."""
        self._first_total = self._numbers.sum(axis=2, keepdims=True)  # revised by each survey
        self._first_estimate = self.size()

    def of(self, runs: Bools | Ints) -> "Manager":
        """Give the manager of only these runs, for a rule that has no need to forecast the rest."""
        some = copy(self)
        for name in ("_numbers", "_scores", "_rows", "_first_total", "_first_estimate"):
            setattr(some, name, getattr(self, name)[runs])
        return some

    @property
    def all_alike(self) -> bool:
        """Say whether all runs are alike, as they are until the first survey."""
        return all(np.all(known == known[0]) for known in (self._numbers, self._scores))

    def size(self, probability: float = 0.5) -> Floats:
        """Give the abundance (R,) that the herd reaches this year with this probability."""
        return _assured(self._numbers.sum(axis=2), probability, self._belief.luck_after(self._step))

    @property
    def pups(self) -> Floats:
        return self._numbers[:, 0, 0]

    @property
    def share_of_start(self) -> Floats:
        """Give abundance (R,) over the first year's: the larger of its estimates then and now."""
        return self.size() / np.maximum(self._first_total[:, 0, 0], self._first_estimate)

    def forecast(self, catch: Floats, years: int) -> "Forecast":
        """Forecast abundance with each run's reported ``catch`` (R,) taken every year."""
        removals = removals_of(self.hunt, catch, self.pup_share).repeat(_HERDS, axis=0)
        each = removals[:, None].repeat(years, 1)
        total = advance(self._herds, self._rates, each, self._step, self._rows.ravel()).abundance
        ahead, luck = np.arange(1, years + 1), self._belief.luck_after
        totals = total.reshape(len(catch), _HERDS, years + 1)
        return Forecast(totals, luck(self._step + ahead), luck(ahead))

    def note_removals(self, removals: Floats) -> None:
        """Pass a year, in which the reported catches point to these removals (R, 2)."""
        each = removals.repeat(_HERDS, axis=0)[:, None]
        moved = advance(self._herds, self._rates, each, self._step).final_numbers
        self._numbers, self._step = moved.reshape(self._numbers.shape), self._step + 1

    def refit(self, survey: Floats, cv: float) -> Bools:
        """Take in this year's survey (R,). Gives the runs whose fit failed and was begun anew."""
        spread = np.hypot(cv, self._belief.births_cv)
        few = _NO_PUPS * self._first_numbers[0, 0]
        # An error in proportion to the survey itself would give low surveys too much weight.
        noise = (spread * np.clip(self.pups, survey / 2, survey * 2) + few) ** 2
        state = np.concatenate([self._numbers, self._scores, self._first_total], axis=2)
        parts = np.split(_corrected(state, survey, noise), [-DIRECTIONS - 1, -1], axis=2)
        self._numbers, self._scores, self._first_total = parts
        self._numbers = np.maximum(self._numbers, 0)

        miss = np.abs(np.log((self.pups + few) / (survey + few)))
        # Births have a long lower tail, and a year of few pregnancies is no failure of the fit.
        failed = miss > max(_WORST_MISS * spread, np.log(2), self._belief.poorest_births + 2 * cv)
        scale = survey[failed, None, None] / self._first_numbers[0, 0]
        self._numbers[failed] = self._first_numbers * scale
        self._scores[failed] = self._scores[failed, :1] + np.eye(_HERDS)[:, 1:]
        self._rates = self._belief.rates_at(self._scores.reshape(-1, DIRECTIONS))
        return failed

    @property
    def _herds(self) -> Floats:
        return self._numbers.reshape(-1, self._numbers.shape[2])


@dataclass(frozen=True)
class Forecast:
    """The manager's forecast, in which each method gives (R, years), from next year on."""

    _totals: Floats  # (R, M, years + 1)
    _luck_in_size: Floats  # (years,)
    _luck_in_growth: Floats

    def size(self, probability: float) -> Floats:
        """The total that the herd reaches with this probability."""
        return _assured(self._totals[:, :, 1:], probability, self._luck_in_size)

    def growth(self, probability: float) -> Floats:
        """The change from this year that the herd reaches with this probability."""
        change = self._totals[:, :, 1:] - self._totals[:, :, :1]
        return _assured(change, probability, self._luck_in_growth)


def removals_of(hunt: Hunt, catch: Floats, pup_share: float) -> Floats:
    """Give the pups and older seals removed (R, 2), for reported catches (R,)."""
    others = np.array(hunt.removals(0.0, pup_share))
    return others + catch[:, None] * (np.array(hunt.removals(1.0, pup_share)) - others)


def _assured(values: Floats, probability: float, luck: Floats) -> Floats:
    """Give the value reached with this probability, taking its error to be normal.

    Axis 1 of ``values`` has a value for each of the M herds.
    """
    sd = np.hypot(np.linalg.norm(values[:, 1:] - values[:, :1], axis=1), luck)
    return values[:, 0] - ndtri(probability) * sd


def _corrected(state: Floats, survey: Floats, noise: Floats) -> Floats:
    """Potter's square-root update of ``state`` (R, M, N), whose first column is surveyed."""
    best, errors = state[:, :1], state[:, 1:] - state[:, :1]
    variance = np.sum(errors[:, :, 0] ** 2, axis=1) + noise
    gain = np.einsum("rk,rkn->rn", errors[:, :, 0], errors)[:, None] / variance[:, None, None]
    best = best + gain * (survey - best[:, 0, 0])[:, None, None]
    errors = errors - errors[:, :, :1] * gain / (1 + np.sqrt(noise / variance))[:, None, None]
    return np.concatenate([best, best + errors], axis=1)

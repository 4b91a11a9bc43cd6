"""The manager's model: the assessment in hand, corrected by each new survey.

A full refit of an assessment is far too slow to repeat in every run. So its draws are boiled down
to a best estimate and the few directions in which that may be wrong, and a square-root Kalman
filter moves the estimate along them. Each run holds M herds: the best estimate, and one that is a
standard deviation away in each direction. Nothing here can reach the true herd.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from harpseal.management.projection import advance
from harpseal.numerics import Bools, Floats
from harpseal.population.rates import Rates
from harpseal.population.stock import Hunt, Stock

DIRECTIONS = 4
_HERDS = DIRECTIONS + 1
_YEARS_THAT_MATTER = 20  # the directions are those that most move a forecast of this length
_NO_PUPS = 0.001  # of the assessed pups: a count below this is as good as none
_NO_RATE = 1e-4  # stands in for zero under a logarithm
_WORST_MISS = 4.0  # SDs, and at least twofold; a fit further from its survey has failed


@dataclass(frozen=True)
class Belief:
    """An assessment, as every run's manager first holds it."""

    numbers: Floats  # (M, A) in the last assessed year
    last_removals: Floats  # (2,)
    rates: Rates  # a typical draw's, with no good or bad years
    directions: dict[str, Floats]  # rate -> (DIRECTIONS, its values) change in its logarithm
    births_cv: float  # how much births vary between years, which blurs what a survey says
    hunt: Hunt
    levels: dict[str, float]

    @classmethod
    def from_draws(cls, stock: Stock, levels: dict[str, float]) -> "Belief":
        numbers = stock.numbers[:, -1]
        older = numbers[:, 1:].sum(axis=1)
        rates = stock.rates.steady(older)  # a manager cannot foresee which years will be good
        scores = _main_differences(numbers, rates)
        typical, directions = {}, {}
        for name, values in rates.by_draw.items():
            # In logarithms: rates multiply, and a product of plain means can be far from typical.
            logs = np.log(np.maximum(values, _NO_RATE))
            typical[name] = np.exp(logs.mean(axis=0)) * values.any(axis=0)
            directions[name] = scores @ logs.reshape(stock.draws, -1)
        pups = np.einsum("da,dfa->df", numbers, stock.rates.births(older))
        return cls(
            numbers.mean(axis=0) + np.vstack([np.zeros(numbers.shape[1]), scores @ numbers]),
            stock.removals[-1],
            rates.with_arrays(typical),
            directions,
            float(np.sqrt(pups.var(axis=1).mean()) / pups.mean()),
            stock.hunt,
            levels,
        )

    def rates_at(self, scores: Floats) -> Rates:
        """For herds that lie ``scores`` (N, DIRECTIONS) standard deviations from the mean."""
        moved = {}
        for name, slopes in self.directions.items():
            typical = getattr(self.rates, name)
            moved[name] = typical * np.exp(scores @ slopes).reshape(-1, *np.shape(typical))
        return self.rates.with_arrays(moved)


def _main_differences(numbers: Floats, rates: Rates) -> Floats:
    """(DIRECTIONS, D) weights, which turn a value of each draw into its change along a direction.

    The directions are the principal components of the draws' futures with no hunt.
    """
    unhunted = advance(numbers, rates, np.zeros((1, _YEARS_THAT_MATTER, 2)))
    futures = np.log1p(np.hstack([unhunted.total, unhunted.pups]))
    futures -= futures.mean(axis=0)
    patterns = np.linalg.svd(futures, full_matrices=False)[0][:, :DIRECTIONS].T
    # Their signs are arbitrary. Each is turned towards the larger herd, which is last to die out.
    patterns = patterns * np.copysign(1, patterns @ futures.sum(axis=1))[:, None]
    return (patterns - patterns.mean(axis=1, keepdims=True)) / np.sqrt(len(numbers))


class Manager:
    """What the manager of each run knows, from the year after the last assessed one."""

    def __init__(self, belief: Belief, runs: int, pup_share: float) -> None:
        self.levels, self.hunt, self.pup_share = belief.levels, belief.hunt, pup_share
        self._belief, self._step = belief, 0
        self._numbers = np.tile(np.maximum(belief.numbers, 0), (runs, 1, 1))  # (R, M, A)
        self._scores = np.tile(np.eye(_HERDS)[:, 1:], (runs, 1, 1))  # (R, M, DIRECTIONS)
        self._rates = belief.rates_at(self._scores.reshape(-1, DIRECTIONS))
        self.note_removals(np.tile(belief.last_removals, (runs, 1)))
        self._first_numbers = self._numbers[0]
        self._first_total = self._numbers.sum(axis=2, keepdims=True)  # revised by each survey

    def size(self, probability: float = 0.5) -> Floats:
        """(R,) the total that the herd reaches this year with this probability."""
        return _assured(self._numbers.sum(axis=2), probability)

    @property
    def pups(self) -> Floats:
        return self._numbers[:, 0, 0]

    @property
    def share_of_start(self) -> Floats:
        """(R,) the herd against the first year's, as estimated then or now, whichever is larger."""
        return self.size() / np.maximum(self._first_total[:, 0, 0], self._first_numbers[0].sum())

    def forecast(self, catch: Floats, years: int) -> "Forecast":
        """With each run's reported ``catch`` (R,) taken every year."""
        removals = removals_of(self.hunt, catch, self.pup_share).repeat(_HERDS, axis=0)
        total = advance(self._herds, self._rates, removals[:, None].repeat(years, 1), self._step)
        return Forecast(total.total.reshape(len(catch), _HERDS, years + 1))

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
        failed = miss > max(_WORST_MISS * spread, np.log(2))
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
    """Each method gives (R, years), from next year on."""

    _totals: Floats  # (R, M, years + 1)

    def size(self, probability: float) -> Floats:
        """The total that the herd reaches with this probability."""
        return _assured(self._totals[:, :, 1:], probability)

    def growth(self, probability: float) -> Floats:
        """The same for the change from this year."""
        return _assured(self._totals[:, :, 1:] - self._totals[:, :, :1], probability)


def removals_of(hunt: Hunt, catch: Floats, pup_share: float) -> Floats:
    """(R, 2) pups and older seals removed, for reported catches (R,)."""
    others = np.array(hunt.removals(0.0, pup_share))
    return others + catch[:, None] * (np.array(hunt.removals(1.0, pup_share)) - others)


def _assured(values: Floats, probability: float) -> Floats:
    """From a value for each of the M herds, on axis 1, taking its error to be normal."""
    sd = np.linalg.norm(values[:, 1:] - values[:, :1], axis=1)
    return values[:, 0] - ndtri(probability) * sd


def _corrected(state: Floats, survey: Floats, noise: Floats) -> Floats:
    """Potter's square-root update of ``state`` (R, M, N), whose first column is surveyed."""
    best, errors = state[:, :1], state[:, 1:] - state[:, :1]
    variance = np.sum(errors[:, :, 0] ** 2, axis=1) + noise
    gain = np.einsum("rk,rkn->rn", errors[:, :, 0], errors)[:, None] / variance[:, None, None]
    best = best + gain * (survey - best[:, 0, 0])[:, None, None]
    errors = errors - errors[:, :, :1] * gain / (1 + np.sqrt(noise / variance))[:, None, None]
    return np.concatenate([best, best + errors], axis=1)

"""The true herd of a trial, and the ways in which its world differs from what is believed."""

from dataclasses import dataclass, replace

import numpy as np

from harpseal.models.science.projection import advance
from harpseal.models.science.rates import Rates
from harpseal.models.science.stock import LONGEST_PROJECTION, Stock
from harpseal.numerics import Floats, Ints, stream

RUNS_AT_ONCE = 500  # bounds memory; results do not depend on it
COLLAPSED = 0.01  # a herd below this share of its reference size


@dataclass(frozen=True)
class World:
    """What the manager is not told. Changes count their years from the first season."""

    survey_bias: float = 1.0  # aerial surveys show this many times the pups born
    mortality_multiplier: float = 1.0  # on the natural mortality of all ages
    pup_mortality_multiplier: float = 1.0  # on that of pups, on top of the above
    bad_ice_chance: float = 0.0  # in the first year
    bad_ice_trend: float = 0.0  # added to that chance every ten years
    bad_ice_survival: float = 0.75  # share of pups that outlive a bad year, before the hunt
    pregnancy_multiplier: float = 1.0
    change_delay: int = 0  # years before the multipliers and the bad ice begin
    episode_years: int = 0  # for which the multipliers then act; with 0 they last
    episode_interval: int = 10  # years from the start of one episode to that of the next

    @property
    def has_multipliers(self) -> bool:
        each = self.mortality_multiplier, self.pup_mortality_multiplier, self.pregnancy_multiplier
        return each != (1, 1, 1)

    def multiplies(self, years_changed: int) -> bool:
        in_episode = years_changed % self.episode_interval < self.episode_years
        return years_changed >= 0 and (in_episode or not self.episode_years)


@dataclass(frozen=True)
class Monitoring:
    interval: int = 5  # years between pup surveys
    cv: float = 0.08


@dataclass(frozen=True)
class Luck:
    """Chance events by run and step, (R, steps). They are the same for every rule and world."""

    survey_error: Floats  # standard normal
    ice: Floats  # uniform; a year is bad where this is under the chance of bad ice

    @classmethod
    def drawn(cls, runs: int, seed: int) -> "Luck":
        shape = (runs, LONGEST_PROJECTION + 1)
        return cls(
            stream(seed, "trial surveys").standard_normal(shape),
            stream(seed, "trial ice").random(shape),
        )

    def of(self, runs: Ints) -> "Luck":
        return Luck(self.survey_error[runs], self.ice[runs])


def batches(runs: int) -> list[Ints]:
    return np.split(np.arange(runs), range(RUNS_AT_ONCE, runs, RUNS_AT_ONCE))


class TrueHerd:
    """One draw of a stock for each run, moved on a year at a time from its last assessed year."""

    def __init__(self, stock: Stock, draws: Ints, world: World, luck: Luck) -> None:
        self.numbers = stock.numbers[draws, -1]  # (R, A) at the pupping season
        self._world, self._luck, self._step = world, luck, 0
        self._usual = stock.rates.of(draws)
        self._changed = _changed(self._usual, world)
        bias = self._usual.catch_bias
        self.catch_bias = np.ones(len(draws)) if bias is None else bias  # (R,)
        self._first_changed_step = 1 + stock.hunt.years_waited + world.change_delay
        self.live(np.tile(stock.removals[-1], (len(draws), 1)))

    @property
    def abundance(self) -> Floats:
        return self.numbers.sum(axis=1)

    @property
    def surveyed_pups(self) -> Floats:
        """What this year's survey would show on average."""
        return self.numbers[:, 0] * self._world.survey_bias

    def survey(self, cv: float) -> Floats:
        """Simulate a survey, with log-normal errors of mean one so that none is negative."""
        sd = np.sqrt(np.log1p(cv**2))
        return self.surveyed_pups * np.exp(sd * self._luck.survey_error[:, self._step] - sd**2 / 2)

    def live(self, removals: Floats) -> Floats:
        """Pass a year. Gives the share of ``removals`` (R, 2) that the herd could supply."""
        years_changed = self._step - self._first_changed_step
        rates = self._changed if self._world.multiplies(years_changed) else self._usual
        numbers = self.numbers.copy()
        numbers[:, 0] *= self._ice_survival(years_changed)
        at_hunt = numbers * rates.survival[0]
        present = np.column_stack([at_hunt[:, 0], at_hunt[:, 1:].sum(axis=1)])
        self.numbers = advance(numbers, rates, removals[:, None], self._step).final_numbers
        self._step += 1
        wanted = removals * self.catch_bias[:, None]
        return np.divide(present, wanted, out=np.ones_like(present), where=wanted > present)

    def _ice_survival(self, years_changed: int) -> Floats | float:
        if years_changed < 0:
            return 1.0
        world = self._world
        chance = world.bad_ice_chance + world.bad_ice_trend * years_changed / 10
        return np.where(self._luck.ice[:, self._step] < chance, world.bad_ice_survival, 1.0)


def _changed(rates: Rates, world: World) -> Rates:
    """Give the rates as this world changes them.

    Deaths that density or ice add to a hazard stay as they were; those multiplied do not.
    """
    multiplier = np.full(rates.hazard_after_hunt.shape[1], world.mortality_multiplier)
    multiplier[0] *= world.pup_mortality_multiplier
    return replace(
        rates,
        hazard_before_hunt=rates.hazard_before_hunt * multiplier,
        hazard_after_hunt=rates.hazard_after_hunt * multiplier,
        # Both, so that births fall by the same share whatever the year's odds.
        births_per_seal=rates.births_per_seal * world.pregnancy_multiplier,
        most_births=rates.most_births * world.pregnancy_multiplier,
    )

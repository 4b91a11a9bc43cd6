"""Catch advice: the replacement yield, the largest safe catch, and Potential Biological Removal."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy.special import ndtri

from harpseal.models.science.delta_method import estimate_and_sd
from harpseal.models.science.projection import (
    Replacement,
    advance,
    planned_removals,
    project,
    projected_years,
)
from harpseal.models.science.stock import LONGEST_PROJECTION, Hunt, Stock
from harpseal.numerics import Bools, Floats, Ints

MAXIMUM_GROWTH_RATE = 0.12  # Rmax, the default for seals (Wade 1998)
MOST_OFTEN_SHORT = 0.05  # of draws, that may fail to supply a limit
_HALVINGS = 14

Test = Callable[[float, Ints], Bools]  # whether each of these draws passes at a catch


@dataclass(frozen=True)
class Limit:
    """A yearly catch, or the reason why there is none."""

    catch: float | None
    # "unreachable": the goal is missed even with no catch.
    # "unbounded": the goal is met even if the hunt takes every seal that it is aimed at.
    # "unsupplied": too many herds cannot supply even the hunts outside the quota.
    # "critical": the strategy allows no catch in this zone.
    reason: Literal["unreachable", "unbounded", "unsupplied", "critical"] | None = None
    supply_binds: bool = False  # the goal allows more, but too many herds could not supply it


@dataclass(frozen=True)
class Nearest:
    """What no catch at all achieves, where a goal is out of reach."""

    chance: float  # in the goal's own year
    year: int | None  # the first after it with the chance required, if a projection goes so far
    best_chance: float  # in any year from the goal's on
    best_year: int


def largest_catch(
    passes: Test, stock: Stock, probability: float, draws: int | None = None
) -> Limit:
    """The largest whole catch at which this share of the draws pass."""
    everyone = np.arange(draws or stock.draws)
    needed = math.ceil(probability * len(everyone) - 1e-9)
    passing = everyone[passes(0.0, everyone)]
    if len(passing) < needed:
        return Limit(None, "unreachable")
    found = _search(passes, stock, needed, passing, prune=True)
    # A smaller herd is less crowded, so a rare draw gains by a larger catch and spoils the pruning.
    if found and passes(found, everyone).sum() < needed:
        found = _search(passes, stock, needed, everyone, prune=False)
    return Limit(None, "unbounded") if found is None else Limit(found)


def _search(passes: Test, stock: Stock, needed: int, open_: Ints, *, prune: bool) -> float | None:
    """Search for the largest catch by doubling, then halving.

    A draw is settled once it passes too large a catch or fails a lesser.
    """
    herd = float(stock.abundance[:, -1].max())
    # Small steps up, since a herd that is hunted to nothing can look level again.
    low, high, tried = 0, None, max(int(stock.abundance[:, -1].mean() / 50), 1)
    while high is None or high - low > 1:
        passed = passes(float(tried), open_)
        if passed.sum() < needed:
            high = tried
            if prune:
                needed, open_ = needed - int(passed.sum()), open_[~passed]
        elif high is None and tried > 2 * herd:
            return None
        else:
            low, open_ = tried, open_[passed] if prune else open_
        tried = 2 * low if high is None else (low + high) // 2
    return float(low)


def supplied(
    limit: Limit, stock: Stock, pup_share: float, years: int, often: float = MOST_OFTEN_SHORT
) -> Limit:
    """The limit, lowered where too many of the herds could not supply it."""

    def supplies(catch: float, draws: Ints | None) -> Bools:
        return np.all(~project(stock, catch, pup_share, years, draws).short, axis=1)

    # One season's catch shows in no count, and all that there is to take is no advice.
    if limit.catch is None and (limit.reason != "unbounded" or years == 1):
        return limit
    if limit.catch is not None and np.mean(~supplies(limit.catch, None)) <= often:
        return limit
    most = largest_catch(supplies, stock, 1 - often)
    if most.reason == "unreachable":
        return Limit(None, "unsupplied", supply_binds=True)
    return limit if most.catch is None else Limit(most.catch, supply_binds=True)


def safe_catch(
    stock: Stock,
    pup_share: float,
    years: int,
    level: float,
    probability: float,
    unhunted: Floats | None = None,
) -> Limit:
    """The largest catch that leaves this chance of being at or above ``level`` after ``years``.

    ``unhunted`` (D,) is the abundance then with no catch, which saves a projection if it is known.
    """

    def ends_above(catch: float, draws: Ints) -> Bools:
        if catch == 0 and unhunted is not None:
            return unhunted[draws] >= level
        return project(stock, catch, pup_share, years, draws).abundance[:, -1] >= level

    return largest_catch(ends_above, stock, probability)


def normal_safe_catch(
    sigma_points: Stock, pup_share: float, years: int, level: float, probability: float
) -> Limit:
    """Find ``safe_catch``, but taking the final total as normal with its delta-method SD."""

    def ends_above(catch: float, _draws: Ints) -> Bools:
        total, sd = estimate_and_sd(project(sigma_points, catch, pup_share, years).abundance[:, -1])
        return np.array([total - ndtri(probability) * sd >= level])

    return largest_catch(ends_above, sigma_points, 1.0, draws=1)


def replacement_yield(stock: Stock, pup_share: float, years: int, goal: Replacement) -> Limit:
    """The constant catch that leaves the middle draw unchanged."""

    def holds(catch: float, draws: Ints) -> Bools:
        future = project(stock, catch, pup_share, goal.seasons(years), draws)
        return goal.growth(future, stock.hunt.years_waited + goal.from_year) >= 0

    return largest_catch(holds, stock, 0.5)


def replacement_by_draw(
    stock: Stock, pup_share: float, years: int, goal: Replacement
) -> tuple[Floats, Floats]:
    """Give each draw's own replacement yield (D,), and the total that it holds level."""
    start = stock.hunt.years_waited + goal.from_year
    none, one = (
        planned_removals(stock, catch, pup_share, goal.seasons(years)) for catch in (0.0, 1.0)
    )

    def tried(catches: Floats) -> tuple[Floats, Floats]:
        removals = none + catches[:, None, None] * (one - none)
        future = advance(stock.last_numbers, stock.rates, removals, ends_in_count=False)
        return goal.growth(future, start), future.abundance[:, start]

    # No herd is held level by a catch of half its size. Halve, then interpolate what is left.
    low, high = np.zeros(stock.draws), stock.abundance[:, -1] / 2
    gain, loss = np.maximum(tried(low)[0], 0), np.full(stock.draws, np.inf)
    for _halving in range(_HALVINGS):
        middle = (low + high) / 2
        growth = tried(middle)[0]
        holds = growth >= 0
        low, gain = np.where(holds, middle, low), np.where(holds, growth, gain)
        high, loss = np.where(holds, high, middle), np.where(holds, loss, -growth)
    catches = low + (high - low) * gain / (gain + loss)
    return catches, tried(catches)[1]


def nearest_goal(stock: Stock, years: int, level: float, probability: float) -> Nearest:
    longest = LONGEST_PROJECTION - stock.hunt.years_waited
    from_goal = slice(stock.hunt.years_waited + years, None)
    chances = np.mean(project(stock, 0.0, 1.0, longest).abundance >= level, axis=0)[from_goal]
    calendar = projected_years(stock, longest)[from_goal]
    reached, best = calendar[chances >= probability - 1e-9], int(np.argmax(chances))
    first = int(reached[0]) if len(reached) else None
    return Nearest(float(chances[0]), first, float(chances[best]), int(calendar[best]))


def log_normal_minimum_size(sigma_points: Stock) -> float:
    """Give Wade's (1998) 20th percentile.

    The SDs of pups and older seals are added, as in rSPAMM.
    """
    pups, total = sigma_points.pups[:, -1], sigma_points.abundance[:, -1]
    cv = float(estimate_and_sd(pups)[1] + estimate_and_sd(total - pups)[1]) / total[0]
    return float(total[0] * np.exp(ndtri(0.2) * np.sqrt(np.log1p(cv**2))))


def potential_biological_removal(minimum_size: float, recovery_factor: float) -> float:
    """Give PBR, a limit on all seals killed by people.

    The minimum size is the total's 20th percentile.
    """
    return minimum_size * MAXIMUM_GROWTH_RATE / 2 * recovery_factor


def catch_within(removals: float, hunt: Hunt, pup_share: float) -> Limit:
    """The reported catch at which all removals, with losses and other hunts, reach a limit."""
    others = sum(hunt.removals(0.0, pup_share))
    if others > removals:
        return Limit(None, "unreachable")
    per_landing = pup_share * hunt.removals_per_pup + (1 - pup_share) * hunt.removals_per_older
    return Limit(float(math.floor((removals - others) / per_landing)))

"""Carry a stock's draws forward under a hunt."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np

from harpseal.models.science.rates import DENSITY_POWER, DENSITY_SCALE, Rates
from harpseal.models.science.stock import Stock
from harpseal.numerics import Bools, Floats, Ints, dense, kernel, sharing_kernel, summing_kernel

Catch = float | Sequence[float]  # the same every year, or a plan whose last year holds for ever

_SHORT_BY = 0.5  # seals; anything less is rounding
_SMALL = 0.01  # below this, three terms of the exponential's series are right to nine figures
_CLOSE_ENOUGH = 1e-6  # a Newton step whose square is less leaves about as much of the herd in error
_MOST_ITERATIONS = 60
_WORTH_A_THREAD = 5000  # years of one herd; these take some 2 ms, and a thread 0.2 ms to start


@dataclass(frozen=True)
class Projection:
    """A projection of d draws over H steps. Column 0 is the year it starts from."""

    abundance: Floats  # (D, H + 1)
    pups: Floats  # (D, H + 1)
    unmet: Floats  # (D, H) removals asked for that the herd could not supply
    final_numbers: Floats  # (D, A)

    @property
    def short(self) -> Bools:
        """Say where a year's catch could not be taken in full, (D, H - 1).

        The first step's is history.
        """
        return self.unmet[:, 1:] > _SHORT_BY


@kernel
def _hunt(numbers: Floats, pups: float, older: float, shares: Floats) -> float:
    """Remove seals in place, and give the number that could not be found.

    What an age class cannot supply comes from the other older seals, never from the pups.
    """
    unmet_pups = max(pups - numbers[0], 0.0)
    numbers[0] = max(numbers[0] - pups, 0.0)
    wanted, left = older, 0.0
    for age in range(1, len(numbers)):
        taken = min(numbers[age], older * shares[age])
        numbers[age] -= taken
        wanted -= taken
        left += numbers[age]
    spared = 1.0 - max(wanted, 0.0) / left if left > wanted and left > 0 else 0.0
    for age in range(1, len(numbers)):
        numbers[age] *= spared
    return unmet_pups + max(wanted - left, 0.0)


@summing_kernel
def _hunt_all_year(numbers: Floats, wanted: float, hazard: Floats, survival: Floats) -> float:
    """Pass a year in place for these ages, and give the kill that was not found.

    One hunting hazard k competes with their natural ones. The kill is concave in k, so Newton's
    method climbs to it from the k that would do if no seal died naturally.
    """
    present = 0.0
    for age in range(len(numbers)):
        present += numbers[age]
    spared = 0.0 if wanted >= present else 1.0 - wanted / present
    if 0.0 < spared < 1.0:
        k = -np.log(spared)
        for _iteration in range(_MOST_ITERATIONS):
            killed = slope = 0.0
            for age in range(len(numbers)):
                inverse, left = 1.0 / (hazard[age] + k), survival[age] * spared
                exposed = numbers[age] * (1.0 - left) * inverse
                killed += exposed * k
                slope += (exposed * hazard[age] + numbers[age] * left * k) * inverse
            change = (wanted - killed) / slope
            k += change
            spared = np.exp(-k)
            if change * change * max(k, 1.0) < _CLOSE_ENOUGH or spared == 0.0:
                break
    for age in range(len(numbers)):
        numbers[age] *= survival[age] * spared
    return max(wanted - present, 0.0)


@summing_kernel
def _apply_density_dependence(
    usual: tuple, excess: float, hazard: Floats, survival: Floats
) -> None:
    """Set the hazards and survival at this density. Most ages barely feel it, and need no exp."""
    hazards, survivals, log_rises = usual
    for age in range(len(hazards)):
        x = log_rises[age] * excess
        rise = hazards[age] * x * (1 + x * (1 / 2 + x * (1 / 6)))
        hazard[age] = hazards[age] + rise
        survival[age] = survivals[age] * (1 - rise * (1 - rise * (1 / 2 - rise * (1 / 6))))
    for age in range(len(hazards)):  # density dependence fades with age
        x = log_rises[age] * excess
        if abs(x) < _SMALL:
            break
        hazard[age] = hazards[age] * np.exp(x)
        survival[age] = np.exp(-hazard[age])


@summing_kernel
def _age(numbers: Floats) -> float:
    """Age the herd by a year in place, leaving no pups, and give the seals that are left."""
    alive = younger = 0.0
    for age in range(len(numbers)):
        alive += numbers[age]
        numbers[age], younger = younger, numbers[age]
    numbers[-1] += younger
    return alive


@summing_kernel
def _born(numbers: Floats, rate: Floats, odds: float, most: float) -> float:
    born, per_most = 0.0, (odds - 1) / most
    for age in range(len(numbers)):
        born += numbers[age] * rate[age] / (1 + min(rate[age], most) * per_most)
    return born * odds


@sharing_kernel
def _advance(numbers: Floats, rows: Ints, rates: tuple, removals: Floats, first_step: int) -> tuple:
    deaths, births, (shares, competes) = rates
    before, usual, after, pup_density_dependence, factor, ice, log_rises, power = deaths
    per_seal, birth_odds, birth_density_dependence, birth_power, most_births = births
    draws, ages = numbers.shape
    steps = removals.shape[1]
    total, pups = np.empty((draws, steps + 1)), np.empty((draws, steps + 1))
    unmet = np.empty((draws, steps))
    n, hazard, survival = np.empty(ages), np.empty(ages), np.empty(ages)
    pup, older_seals = (n[:1], hazard[:1], survival[:1]), (n[1:], hazard[1:], survival[1:])
    for herd in range(draws):
        draw, plan, older = rows[herd], herd % len(removals), 0.0
        for age in range(ages):
            n[age], hazard[age], survival[age] = (
                numbers[herd, age],
                usual[draw, age],
                after[draw, age],
            )
            older += n[age] if age else 0.0
        base_hazard = usual[draw], after[draw], log_rises[draw if len(power) else 0]
        log_size = np.log(older / DENSITY_SCALE)
        total[herd, 0], pups[herd, 0] = n[0] + older, n[0]
        for step in range(steps):
            year = first_step + step
            hazard[0] = usual[draw, 0]
            if len(power):
                _apply_density_dependence(
                    base_hazard, np.exp(power[draw] * log_size) - 1, hazard, survival
                )
            if pup_density_dependence[draw] != 0:
                hazard[0] += pup_density_dependence[draw] * (older / DENSITY_SCALE) ** DENSITY_POWER
            hazard[0] *= factor[draw, min(year, factor.shape[1] - 1)]
            if len(ice):
                hazard[0] += ice[draw, min(year, ice.shape[1] - 1)]
            survival[0] = np.exp(-hazard[0])

            for age in range(ages):
                n[age] *= before[draw, age]
            of_pups, of_older = removals[plan, step, 0], removals[plan, step, 1]
            if competes:
                missing = _hunt_all_year(pup[0], of_pups, pup[1], pup[2])
                missing += _hunt_all_year(older_seals[0], of_older, older_seals[1], older_seals[2])
            else:
                missing = _hunt(n, of_pups, of_older, shares)
                for age in range(ages):
                    n[age] *= survival[age]
            older = _age(n)

            odds = 1.0
            if len(power) or len(birth_power):
                log_size = np.log(older / DENSITY_SCALE)
            if len(birth_power):
                excess = np.exp(birth_power[draw] * log_size) - 1
                odds = birth_odds[draw, min(year, birth_odds.shape[1] - 1)]
                odds *= np.exp(-birth_density_dependence[draw] * excess)
            n[0] = _born(n, per_seal[draw, min(year, per_seal.shape[1] - 1)], odds, most_births)
            total[herd, step + 1], pups[herd, step + 1] = n[0] + older, n[0]
            unmet[herd, step] = missing
        for age in range(ages):
            numbers[herd, age] = n[age]
    return total, pups, unmet


def _frozen(values: Floats | None, dimensions: int = 1) -> Floats:
    """Give a frozen view of the values.

    It is always read-only, as cached rates are: one kernel then serves, and nothing is copied.
    """
    array = np.empty((0,) * dimensions) if values is None else np.ascontiguousarray(values, float)
    view = array.view()
    view.flags.writeable = False
    return view


def advance(
    numbers: Floats, rates: Rates, removals: Floats, first_step: int = 0, rows: Ints | None = None
) -> Projection:
    """Project from ``numbers`` (D, A), with ``removals`` (1 or D, H, 2) of pups and older seals.

    ``first_step`` is the place on the rates' future axis at which to begin. ``rows`` (D,)
    picks the draw of the rates for each herd, where they do not go one to one.
    """
    deaths = (
        _frozen(rates.survival[0]),
        _frozen(rates.hazard_after_hunt),
        _frozen(rates.survival[1]),
        _frozen(rates.pup_density_dependence),
        _frozen(rates.pup_hazard_factor),
        _frozen(rates.pup_ice_hazard, 2),
        _frozen(
            np.zeros((1, 1))
            if rates.hazard_density_dependence is None
            else rates.hazard_density_dependence
        ),
        _frozen(rates.hazard_density_power),
    )
    births = (
        _frozen(rates.births_per_seal),
        _frozen(rates.birth_odds_factor, 2),
        _frozen(rates.birth_density_dependence),
        _frozen(rates.birth_density_power),
        float(rates.most_births),
    )
    shares = rates.older_catch_shares
    hunt = _frozen(np.zeros(numbers.shape[1]) if shares is None else shares), rates.hunt_competes
    moving = np.array(numbers, float, order="C")
    rows = np.arange(len(moving)) if rows is None else np.array(rows, np.int64)
    if rates.catch_bias is not None:
        removals = removals * rates.catch_bias[rows, None, None]
    plans = dense(removals)

    def advanced(part: slice) -> tuple[Floats, Floats, Floats]:
        own = plans if len(plans) == 1 else plans[part]
        return _advance(moving[part], rows[part], (deaths, births, hunt), own, first_step)

    if len(moving) * plans.shape[1] < _WORTH_A_THREAD:
        return Projection(*advanced(slice(None)), moving)
    # Herds do not meet, so halving changes no digit. The thread ends here, before any fork.
    with ThreadPoolExecutor(1) as helper:
        second = helper.submit(advanced, slice(len(moving) // 2, None))
        halves = zip(advanced(slice(len(moving) // 2)), second.result(), strict=True)
    total, pups, unmet = map(np.concatenate, halves)
    return Projection(total, pups, unmet, moving)


def yearly_catches(stock: Stock, catch: Catch, years: int) -> Floats:
    """Give the reported catch in each year after the last assessed one.

    First come those waited, then ``years`` of this.
    """
    plan = np.array(catch, float, ndmin=1)
    planned = plan[np.minimum(np.arange(years), len(plan) - 1)]
    return np.r_[np.full(stock.hunt.years_waited, sum(stock.recent_landings)), planned]


def planned_removals(stock: Stock, catch: Catch, pup_share: float, years: int) -> Floats:
    """Give the removals (1, H, 2) from the last assessed year's on.

    The final season's come after the last count.
    """
    hunt, (pups, older) = stock.hunt, stock.recent_landings
    catches = yearly_catches(stock, catch, years)[:-1].tolist()
    shares = [pups / (pups + older or 1.0)] * hunt.years_waited + [pup_share] * (years - 1)
    return np.array([[stock.removals[-1], *map(hunt.removals, catches, shares)]])


def project(
    stock: Stock, catch: Catch, pup_share: float, years: int, draws: Ints | None = None
) -> Projection:
    """Project all or some draws to the count in the last of ``years`` seasons of this catch."""
    removals = planned_removals(stock, catch, pup_share, years)
    numbers = stock.numbers[slice(None) if draws is None else draws, -1]
    return advance(numbers, stock.rates, removals, rows=draws)


def short_seasons(
    stock: Stock, future: Projection, last_catch: float, pup_share: float, draws: Ints | None = None
) -> Bools:
    """Say which seasons ran short, (D, H).

    That is ``future.short``, and the same for the final season, which follows its last count.
    """
    removals = np.array([[stock.hunt.removals(last_catch, pup_share)]])
    last = advance(future.final_numbers, stock.rates, removals, future.unmet.shape[1], draws)
    return np.hstack([future.short, last.unmet > _SHORT_BY])


def projected_years(stock: Stock, years: int) -> Ints:
    return np.arange(stock.years[-1], stock.first_season + years)


@dataclass(frozen=True)
class Replacement:
    """What a replacement yield keeps level: the total in two years, counted from the last one."""

    from_year: int
    to_year: int | None  # None is the user's horizon after ``from_year``
    older_only: bool = False  # keeps the seals aged 1 and over level, not the total
    pup_share: float | None = None  # unless the user gives one; None is the latest catch's
    of_middle_draw: bool = False  # where no one history is the best estimate

    def seasons(self, horizon: int) -> int:
        return self.to_year or self.from_year + horizon

    def growth(self, future: Projection, start: int) -> Floats:
        """Give the growth less one seal, so that an extinct herd does not count as a level one."""
        total = future.abundance - future.pups if self.older_only else future.abundance
        return total[:, -1] - total[:, start] - 1.0

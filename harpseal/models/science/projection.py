"""Carry a stock's draws forward under a hunt."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np

from harpseal.models.science.rates import Rates
from harpseal.models.science.stock import Stock
from harpseal.models.science.years_ahead import advance_herds
from harpseal.numerics import Bools, Floats, Ints

Catch = float | Sequence[float]  # the same every year, or a plan whose last year holds for ever

_SHORT_BY = 0.5  # seals; anything less is rounding
_WORTH_A_THREAD = 10_000  # years of one herd; these take 2 ms, and a thread 0.2 ms to start


@dataclass(frozen=True)
class Projection:
    """A projection of d draws over H steps. Column 0 is the year it starts from."""

    abundance: Floats  # (D, H + 1)
    pups: Floats  # (D, H + 1)
    unmet: Floats  # (D, seasons) removals asked for that the herd could not supply
    final_numbers: Floats  # (D, A) at the last count

    @property
    def short(self) -> Bools:
        """Say which seasons' catches could not be taken in full. The first is history."""
        return self.unmet[:, 1:] > _SHORT_BY


def _frozen(values: Floats | None, dimensions: int = 1) -> Floats:
    """Give a frozen view of the values.

    It is always read-only, as cached rates are: one kernel then serves, and nothing is copied.
    """
    array = np.empty((0,) * dimensions) if values is None else np.ascontiguousarray(values, float)
    view = array.view()
    view.flags.writeable = False
    return view


def _for_the_kernel(rates: Rates, ages: int) -> tuple[tuple, Floats | None]:
    deaths = (
        _frozen(rates.survival[0] if rates.hazard_before_hunt.any() else None, 2),
        _frozen(rates.hazard_after_hunt),
        _frozen(rates.survival[1] if rates.hazard_density_power is None else None, 2),
        _frozen(rates.hazard_density_dependence, 2),
        _frozen(rates.hazard_density_power),
    )
    of_pups = (
        _frozen(rates.pup_density_dependence),
        _frozen(rates.pup_hazard_factor),
        _frozen(rates.pup_ice_hazard, 2),
    )
    births = (
        _frozen(rates.birth_odds_factor, 2),
        _frozen(rates.birth_density_dependence),
        _frozen(rates.birth_density_power),
        float(rates.most_births),
    )
    per_seal = _frozen(rates.births_per_seal.reshape(-1, ages)), rates.births_per_seal.shape[1]
    shares = np.zeros(ages) if rates.older_catch_shares is None else rates.older_catch_shares
    return (deaths, of_pups, births, *per_seal), None if rates.hunt_competes else _frozen(shares)


def advance(
    numbers: Floats,
    rates: Rates,
    removals: Floats,
    first_step: int = 0,
    rows: Ints | None = None,
    *,
    ends_in_count: bool = True,
) -> Projection:
    """Project from ``numbers`` (D, A), with ``removals`` (1 or D, seasons, 2) of pups and older.

    ``first_step`` is the place on the rates' future axis at which to begin. ``rows`` (D,)
    picks the draw of the rates for each herd, where they do not go one to one. Without
    ``ends_in_count``, the last season follows the last count, and shows only in what is unmet.
    """
    (herds, ages), steps = numbers.shape, removals.shape[1]
    rows = np.arange(herds) if rows is None else np.array(rows, np.int64)
    if rows.max(initial=-1) >= len(rates.hazard_after_hunt):  # the kernel would read on regardless
        raise IndexError("these herds have no rates")
    packed, shares = _for_the_kernel(rates, ages)
    if rates.catch_bias is not None:
        removals = removals * rates.catch_bias[rows, None, None]
    counts = steps + ends_in_count
    out = tuple(np.empty((herds, width)) for width in (counts, counts, steps, ages))
    start, plans = _frozen(numbers), _frozen(removals)

    def advanced(part: slice) -> None:
        own, filled = plans if len(plans) == 1 else plans[part], tuple(each[part] for each in out)
        advance_herds(start[part], rows[part], packed, shares, own, first_step, filled)

    if herds * steps < _WORTH_A_THREAD:
        advanced(slice(None))
        return Projection(*out)
    # Herds do not meet, so halving changes no digit. The thread ends here, before any fork.
    with ThreadPoolExecutor(1) as helper:
        second = helper.submit(advanced, slice(herds // 2, None))
        advanced(slice(herds // 2))
        second.result()
    return Projection(*out)


def yearly_catches(stock: Stock, catch: Catch, years: int) -> Floats:
    """Give the reported catch in each year after the last assessed one.

    First come those waited, then ``years`` of this.
    """
    plan = np.array(catch, float, ndmin=1)
    planned = plan[np.minimum(np.arange(years), len(plan) - 1)]
    return np.r_[np.full(stock.hunt.years_waited, sum(stock.recent_landings)), planned]


def planned_removals(stock: Stock, catch: Catch, pup_share: float, years: int) -> Floats:
    """Give the removals (1, seasons, 2) from the last assessed year's on."""
    hunt, (pups, older) = stock.hunt, stock.recent_landings
    catches = yearly_catches(stock, catch, years).tolist()
    shares = [pups / (pups + older or 1.0)] * hunt.years_waited + [pup_share] * years
    return np.array([[stock.removals[-1], *map(hunt.removals, catches, shares)]])


def project(
    stock: Stock, catch: Catch, pup_share: float, years: int, draws: Ints | None = None
) -> Projection:
    """Project all or some draws through ``years`` seasons of this catch, each after its count."""
    removals = planned_removals(stock, catch, pup_share, years)
    numbers = stock.last_numbers if draws is None else stock.last_numbers[draws]
    return advance(numbers, stock.rates, removals, rows=draws, ends_in_count=False)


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

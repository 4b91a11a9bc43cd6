"""Carry past pup survival and pregnancy into the future, without refitting anything."""

from dataclasses import dataclass, replace

import numpy as np

from harpseal.errors import InputError
from harpseal.i18n import _
from harpseal.models.current.science.assumptions import (
    ADULT_AGE,
    AGES,
    FIRST_BREEDING_AGE,
    RECENT_YEARS,
)
from harpseal.models.science.rates import (
    DENSITY_POWER,
    DENSITY_SCALE,
    RELIVED_YEARS,
    SAMPLED_DECADE,
    Future,
)
from harpseal.models.science.stock import LONGEST_PROJECTION, Hunt, Stock
from harpseal.numerics import Floats, Ints, stream

# "worse" is the recent years with these factors. It is not the bad case: 2005-14 was worse.
WORSE_PUP_HAZARD = 1.5
WORSE_PREGNANCY = 0.9

_LARGEST_HERD = 1e9  # older seals; the search for the carrying capacity ends here


@dataclass(frozen=True, kw_only=True)
class CurrentStock(Stock):
    """A stock that remembers the conditions of each assessed year."""

    past_pup_factor: Floats  # (D, Y) as ``Rates.pup_hazard_factor``, ice included
    past_pregnancy: Floats  # (D, Y, 5) at ages 4 to 7, and of adults
    # The same two in the K years after the last, where a later survey has told of them.
    seen_ahead: tuple[Floats, Floats] | None = None

    def pup_hazard(self, older: Floats) -> Floats:
        """Give the pup hazard (D, N) in a usual year, with these numbers of older seals (D, N)."""
        density_effect = (
            self.rates.pup_density_dependence[:, None] * (older / DENSITY_SCALE) ** DENSITY_POWER
        )
        return self.rates.hazard_after_hunt[:, :1] + density_effect

    @property
    def pup_survival(self) -> Floats:
        """Give the share (D, Y) of the pups spared by the hunt that reach age 1."""
        return np.exp(-self.pup_hazard(self.abundance - self.pups) * self.past_pup_factor)


def with_future(stock: CurrentStock, future: Future, seed: int | None) -> CurrentStock:
    """The same histories with other rates ahead.

    With a seed, each draw relives runs of its own past years, so good and bad years come in
    spells. With None, as suits a point estimate, every year is the mean of those years.
    """
    if future == "both":
        return _half_and_half(
            with_future(stock, "recent", seed), with_future(stock, "relived", seed)
        )
    chosen = _years_like(future, stock.years)
    factor, pregnancy = stock.past_pup_factor[:, chosen], stock.past_pregnancy[:, chosen]
    span = factor.shape[1]
    if future == "worse":
        factor, pregnancy = factor * WORSE_PUP_HAZARD, pregnancy * WORSE_PREGNANCY
    if seed is None:
        usual = stock.pup_hazard((stock.abundance - stock.pups)[:, -1:])
        steady = -np.log(np.exp(-usual * factor).mean(axis=1, keepdims=True)) / usual
        factor = np.repeat(steady, 2, axis=1)
        births = np.repeat(_births(pregnancy).mean(axis=1, keepdims=True), 2, axis=1)
    else:
        relived = np.arange(stock.draws)[:, None], _relived_years(stock.draws, span, seed)
        factor, births = factor[relived], _births(pregnancy)[relived]
    if stock.seen_ahead is not None:
        seen_factor, seen_pregnancy = stock.seen_ahead
        factor = np.concatenate([seen_factor, factor], axis=1)
        births = np.concatenate([_births(seen_pregnancy), births], axis=1)
    # The pups of the last assessed year are already born, into that year's conditions.
    factor = np.concatenate([stock.past_pup_factor[:, -1:], factor[:, :-1]], axis=1)
    rates = replace(stock.rates, pup_hazard_factor=factor, births_per_seal=births)
    return replace(stock, rates=rates)


def ending_earlier(stock: CurrentStock, years: int, hunt: Hunt) -> CurrentStock:
    """Turn the last so many years, which were fitted only to reach a survey, into the future."""
    if not years:
        return stock
    shorter = replace(
        stock,
        years=stock.years[:-years],
        numbers=stock.numbers[:, :-years],
        removals=stock.removals[:-years],
        hunt=hunt,
        past_pup_factor=stock.past_pup_factor[:, :-years],
        past_pregnancy=stock.past_pregnancy[:, :-years],
        seen_ahead=(stock.past_pup_factor[:, -years:], stock.past_pregnancy[:, -years:]),
    )
    return with_future(shorter, "recent", None)


def _half_and_half(first: CurrentStock, second: CurrentStock) -> CurrentStock:
    """Give every other draw the second's future. A lone history takes the mean of the two."""
    share = np.arange(first.draws) % 2 if first.draws > 1 else np.array([0.5])
    mixed = {}
    for name in ("pup_hazard_factor", "births_per_seal"):
        own, other = (stock.rates.by_draw[name].T for stock in (first, second))
        mixed[name] = ((1 - share) * own + share * other).T.copy()
    return replace(first, rates=first.rates.with_arrays(mixed))


def _period(years: Ints, future: Future) -> slice:
    first, last = SAMPLED_DECADE if future == "2005-14" else RELIVED_YEARS
    if years[0] > first or years[-1] < last:
        text = _("future cannot be {future}: the assessment covers only {first} to {last}.")
        raise InputError(text.format(future=future, first=years[0], last=years[-1]))
    return slice(first - years[0], last - years[0] + 1)


def _years_like(future: Future, years: Ints) -> slice:
    if future in ("2005-14", "relived"):
        return _period(years, future)
    return slice(None) if future == "long-term" else slice(-RECENT_YEARS, None)


def _relived_years(draws: int, span: int, seed: int) -> Ints:
    """Draw places (D, F) in the span by circular block bootstrap, so all are as likely."""
    steps = np.arange(LONGEST_PROJECTION)
    block, place = np.divmod(steps, RECENT_YEARS)
    starts = (stream(seed, "future years").random((draws, block[-1] + 1)) * span).astype(np.int64)
    return (starts[:, block] + place) % span


def _births(pregnancy: Floats) -> Floats:
    """Turn pregnancy rates (..., 5) into pups per seal of either sex (..., A)."""
    births = np.zeros((*pregnancy.shape[:-1], AGES))
    births[..., FIRST_BREEDING_AGE:ADULT_AGE] = pregnancy[..., :-1] / 2
    births[..., ADULT_AGE:] = pregnancy[..., -1:] / 2
    return births


def carrying_capacity(stock: CurrentStock) -> Floats:
    """Give the abundance (D,) at which an unhunted herd levels off in long-term mean conditions.

    Zero where the herd could not replace itself even without density dependence.
    """
    survival = np.exp(-stock.rates.hazard_after_hunt[:, 1:])
    per_yearling = np.cumprod(survival, axis=1) / survival  # (D, A - 1) seals at each age
    per_yearling[:, -1] /= 1 - survival[:, -1]
    pups = np.sum(per_yearling * _births(stock.past_pregnancy.mean(axis=1))[:, 1:], axis=1)
    low, high = np.zeros(stock.draws), np.full(stock.draws, _LARGEST_HERD)
    for _halving in range(50):
        older = (low + high) / 2
        pup_survival = np.exp(-stock.pup_hazard(older[:, None]) * stock.past_pup_factor)
        grows = pups * pup_survival.mean(axis=1) > 1
        low, high = np.where(grows, older, low), np.where(grows, high, older)
    return low * (1 + pups / per_yearling.sum(axis=1))

"""From a posterior to the fit and the stock that the rest of the product reads."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from harpseal.models.science.rates import Future, Rates
from harpseal.models.science.stock import Fit, Hunt, Parameter, Stock, Surveys
from harpseal.models.tinker_2023.science.constants import OLDEST
from harpseal.models.tinker_2023.science.future import (
    STEADY_SEED,
    rates_ahead,
)
from harpseal.models.tinker_2023.science.histories import CAUSES, histories
from harpseal.models.tinker_2023.science.picked import Picked, picked
from harpseal.models.tinker_2023.science.posterior import Posterior, evenly, shuffled
from harpseal.numerics import Floats, Ints

_TYPICAL_OF = 1000  # draws, whose median rates the best estimate takes
_BATCH = 1000
# Rates of no draws, which no projection accepts. They stand in until ``with_future``.
_NO_FUTURE = Rates(
    np.empty((0, 0)), np.empty((0, 0)), np.empty((0, 0, 0)), np.empty(0), np.empty((0, 0))
)


@dataclass(frozen=True)
class Herds:
    """The past of each of a posterior's P draws. It is computed once, and draws are then picked."""

    posterior: Posterior
    hunt: Hunt
    numbers: np.ndarray  # (P, Y, 37)
    abundance: Floats  # (P, Y)
    pup_survival: Floats  # (P, Y) against all but the hunt
    adult_pregnancy: Floats  # (P, Y)
    deaths: np.ndarray  # (Y, 2, 5, P) of pups and of older seals, by CAUSES


@dataclass(frozen=True)
class Reweighted:
    """The herds in the light of later surveys."""

    posterior: Posterior  # resampled, so that its draws are equally likely again
    picked: Ints  # the place of each of those among the herds
    weights: Floats  # (P,) summing to one
    later_pups: Floats  # the mean in each year after the herds' last, up to the last survey


@dataclass(frozen=True, kw_only=True)
class TinkerStock(Stock):
    posterior: Posterior
    pup_survival: Floats  # (D, Y) against all but the hunt
    totals: Floats  # (D, Y) picked numbers over all ages, which are slow to add up
    is_mean: bool = False  # of the posterior's draws, and not one of them

    @cached_property
    def abundance(self) -> Floats:
        return self.totals if isinstance(self.numbers, Picked) else np.sum(self.numbers, axis=2)


@dataclass(frozen=True, kw_only=True)
class TinkerFit(Fit):
    stock: TinkerStock
    herds: Herds
    posterior: Posterior  # that of the herds, or draws picked from it by a later survey
    picked: Ints  # the place of each of those among the herds
    deaths: dict[str, Floats]  # cause -> (Y, 2) of pups and older seals, the mean over draws
    adult_pregnancy: Floats  # (Y,) the mean over draws


def herds_of(posterior: Posterior, hunt: Hunt) -> Herds:
    """The large arrays are float32, like a stored fit, and made in batches that fit the cache."""
    shape = posterior.draws, len(posterior.years)
    numbers = np.empty((*shape, OLDEST + 1), np.float32)
    deaths = np.empty((shape[1], 2, len(CAUSES), shape[0]), np.float32)
    survival, pregnancy = np.empty(shape), np.empty(shape)
    for first in range(0, posterior.draws, _BATCH):
        batch = np.arange(first, min(first + _BATCH, posterior.draws))
        past, rows = histories(posterior.of(batch)), np.s_[first : first + _BATCH]
        numbers[rows], deaths[..., rows] = past.numbers, np.moveaxis(past.deaths, 0, -1)
        survival[rows], pregnancy[rows] = past.pup_survival, past.pregnancy[:, :, -1]
    return Herds(
        posterior, hunt, numbers, numbers.sum(axis=2, dtype=float), survival, pregnancy, deaths
    )


def fit_of(herds: Herds, surveys: Surveys, reweighted: Reweighted | None = None) -> TinkerFit:
    """Summarise the herds. The best estimate is their mean; ``with_future`` gives it its rates."""
    count = herds.posterior.draws
    equal = Reweighted(herds.posterior, np.arange(count), np.full(count, 1 / count), np.empty(0))
    light = reweighted or equal
    posterior, weights = light.posterior, light.weights
    drawn = {name: posterior.parameters[name] for name in posterior.estimated}
    typical = posterior.sharing(evenly(min(_TYPICAL_OF, posterior.draws), posterior.draws))
    if reweighted:  # in float32 this is three times as quick, and still right to five figures
        single = weights.astype(np.float32)
        numbers = np.tensordot(single, herds.numbers, 1).astype(float)[None]
        dead = np.tensordot(herds.deaths, single, 1).astype(float)
    else:
        numbers = np.einsum("p,pya->ya", weights, herds.numbers)[None]
        dead = np.einsum("yacp,p->yac", herds.deaths, weights)
    deaths = dict(zip(CAUSES, np.moveaxis(dead, -1, 0), strict=True))
    best = TinkerStock(
        posterior.years,
        numbers,
        deaths["hunt"],
        _NO_FUTURE,
        herds.hunt,
        {name: values.mean(keepdims=True) for name, values in drawn.items()},
        posterior=typical,
        pup_survival=(weights @ herds.pup_survival)[None],
        totals=numbers.sum(axis=2),
        is_mean=True,
    )
    return TinkerFit(
        posterior.sampler.converged,
        # These are medians, since several have long tails.
        {
            name: Parameter(float(np.median(values)), float(values.std(ddof=1)))
            for name, values in drawn.items()
        },
        surveys=surveys,
        stock=best,
        herds=herds,
        posterior=posterior,
        picked=light.picked,
        later_pups=light.later_pups,
        deaths=deaths,
        adult_pregnancy=weights @ herds.adult_pregnancy,
        spans=posterior.spans,
        sampler=posterior.sampler,
    )


def drawn_from(fit: TinkerFit, draws: int) -> TinkerStock:
    """Take at most so many draws, evenly spaced. ``with_future`` then gives them their future."""
    posterior, places = fit.posterior, fit.picked
    kept = evenly(min(draws, posterior.draws), posterior.draws)
    if posterior.member_names and posterior is fit.herds.posterior:  # it lies member by member
        kept = shuffled(kept)
    posterior, places = posterior.sharing(kept), places[kept]
    return TinkerStock(
        posterior.years,
        picked(fit.herds.numbers, places),
        fit.stock.removals,
        _NO_FUTURE,
        fit.stock.hunt,
        {name: posterior.parameters[name] for name in posterior.estimated},
        chains=posterior.chains,
        members=posterior.members,
        posterior=posterior,
        pup_survival=fit.herds.pup_survival[places],
        totals=fit.herds.abundance[places],
    )


def with_future(stock: TinkerStock, future: Future, seed: int) -> TinkerStock:
    if not stock.is_mean:
        return stock.ahead(rates_ahead(stock.posterior, future, seed), stock.hunt)
    return stock.ahead(_typical_rates(stock.posterior, stock.numbers, future), stock.hunt)


def _typical_rates(posterior: Posterior, numbers: Floats, future: Future) -> Rates:
    older = np.full(posterior.draws, numbers[0, -1, 1:].sum())
    steady = rates_ahead(posterior, future, STEADY_SEED).steady(older)
    return steady.with_arrays(
        {name: np.median(values, axis=0, keepdims=True) for name, values in steady.by_draw.items()}
    )

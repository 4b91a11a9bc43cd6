"""From a posterior to the fit and the stock that the rest of the product reads."""

from dataclasses import dataclass, replace

import numpy as np

from harpseal.models.science.rates import Future
from harpseal.models.science.stock import Fit, Hunt, Stock
from harpseal.models.tinker_2023.science.constants import LOG_HAZARD_FLOOR
from harpseal.models.tinker_2023.science.future import rates_ahead
from harpseal.models.tinker_2023.science.histories import CAUSES, histories
from harpseal.models.tinker_2023.science.posterior import Posterior
from harpseal.numerics import Floats

_STEADY_SEED = 1  # of the futures behind what no user's seed should move


@dataclass(frozen=True, kw_only=True)
class TinkerStock(Stock):
    posterior: Posterior
    pup_survival: Floats  # (D, Y) against all but the hunt
    is_mean: bool = False  # of the posterior's draws, and not one of them


@dataclass(frozen=True, kw_only=True)
class TinkerFit(Fit):
    stock: TinkerStock
    drawn: TinkerStock
    deaths: dict[str, Floats]  # cause -> (Y, 2) of pups and older seals, the mean over draws
    adult_pregnancy: Floats  # (Y,) the mean over draws


def herds_of(posterior: Posterior, hunt: Hunt) -> tuple[TinkerStock, dict[str, Floats], Floats]:
    """The draws with recent years ahead, and the deaths and adult pregnancy of a TinkerFit."""
    past = histories(posterior)
    yearlings = np.column_stack([past.numbers[:, 1:, 1], past.survivors[:, 0]])
    hunted = np.exp(LOG_HAZARD_FLOOR + posterior.yearly["g_pup"])
    stock = TinkerStock(
        posterior.years,
        past.numbers,
        past.killed.mean(axis=0),
        rates_ahead(posterior, "recent", _STEADY_SEED),
        hunt,
        dict(posterior.parameters),
        chains=posterior.chains,
        posterior=posterior,
        pup_survival=yearlings / past.numbers[:, :, 0] * np.exp(hunted),
    )
    deaths = dict(zip(CAUSES, np.moveaxis(past.deaths.mean(axis=0), -1, 0), strict=True))
    return stock, deaths, past.pregnancy[:, :, -1].mean(axis=0)


def mean_of(stock: TinkerStock) -> TinkerStock:
    """The best estimate. Its past is the posterior mean, and its rates are typical ones."""

    def mean(values: Floats) -> Floats:
        return values.mean(axis=0, keepdims=True)

    averaged = replace(
        stock,
        numbers=mean(stock.numbers),
        parameters={name: mean(values) for name, values in stock.parameters.items()},
        pup_survival=mean(stock.pup_survival),
        chains=1,
        is_mean=True,
    )
    return with_future(averaged, "recent", _STEADY_SEED)


def thinned(stock: TinkerStock, draws: int) -> TinkerStock:
    """Keep at most so many draws, evenly spaced as the posterior's own are."""
    if draws >= stock.draws:
        return stock
    kept = np.arange(draws) * stock.draws // draws
    return replace(
        stock,
        numbers=stock.numbers[kept],
        rates=stock.rates.of(kept),
        parameters={name: values[kept] for name, values in stock.parameters.items()},
        posterior=stock.posterior.thinned(draws),
        pup_survival=stock.pup_survival[kept],
    )


def with_future(stock: TinkerStock, future: Future, seed: int) -> TinkerStock:
    if not stock.is_mean:
        return stock.ahead(rates_ahead(stock.posterior, future, seed), stock.hunt)
    older = np.full(stock.posterior.draws, stock.numbers[0, -1, 1:].sum())
    steady = rates_ahead(stock.posterior, future, _STEADY_SEED).steady(older)
    medians = {
        name: np.median(values, axis=0, keepdims=True) for name, values in steady.by_draw.items()
    }
    return stock.ahead(steady.with_arrays(medians), stock.hunt)

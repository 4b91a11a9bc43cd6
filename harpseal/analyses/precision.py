"""Monte Carlo error: how far each figure would move with another seed."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from harpseal.analyses import advice, outlook, population
from harpseal.analyses.assessment import assessment_of
from harpseal.analyses.cache import cached
from harpseal.analyses.catch import chosen_option, outcomes, share_of_pups
from harpseal.analyses.consumption import COD, chosen_year, consumption, has_consumption
from harpseal.analyses.methods import last_year
from harpseal.analyses.summary import Summary, summarise
from harpseal.management.advice import (
    MOST_OFTEN_SHORT,
    Limit,
    potential_biological_removal,
    supplied,
)
from harpseal.numerics import Floats, stream
from harpseal.scenario.catch import AdviceSettings, CatchSettings
from harpseal.scenario.consumption import ConsumptionSettings
from harpseal.scenario.stock import StockSettings
from harpseal.tables.table import Tables

_RESAMPLES = 100
_LARGEST_RESAMPLE = 5000  # errors fall as the root of the draws, so larger ones are scaled to


@dataclass(frozen=True)
class Summarised:
    summary: Summary
    error: Summary  # the standard error of each


@dataclass(frozen=True)
class Simulated:
    value: float | None
    error: float | None


def with_errors(values: Floats, seed: int, *, in_chains: bool = False) -> Summarised:
    """By the bootstrap."""
    size = min(len(values), _LARGEST_RESAMPLE)
    resamples = stream(seed, "bootstrap").choice(values, (_RESAMPLES, size))
    spread = pd.DataFrame(map(summarise, resamples)).std() * (size / len(values)) ** 0.5
    if in_chains:
        spread *= _draws_worth_one(values) ** 0.5
    return Summarised(summarise(values), (spread * (np.ptp(values) > 0)).to_dict())


def _draws_worth_one(values: Floats) -> float:
    """A chain's neighbours are alike, which shows in the means of runs of them (batch means)."""
    run = int(len(values) ** 0.5)
    if run < 2 or not np.ptp(values):
        return 1.0
    means = values[: run * run].reshape(run, run).mean(axis=1)
    return max(float(run * means.var(ddof=1) / values.var(ddof=1)), 1.0)


def chance_error(chance: float, draws: int) -> float:
    """Binomial, and never zero: no set of draws shows that an outcome is certain."""
    guarded = (chance * draws + 0.5) / (draws + 1)
    return (guarded * (1 - guarded) / draws) ** 0.5


@cached(seconds=0.1)
def herd_errors(settings: StockSettings, tables: Tables) -> dict[str, Summarised]:
    """Of each parameter, and of the last year's "pups" and "total"."""
    stock = population.draws(settings, tables)
    return {
        name: with_errors(values, settings.seed, in_chains=stock.chains > 1)
        for name, values in last_year(stock).items()
    }


def outlook_errors(settings: CatchSettings, tables: Tables) -> tuple[Summarised, Simulated]:
    """At the chosen catch: the herd at the horizon, and its chance of being above N70."""
    [result] = outcomes(settings, tables, chosen_option(settings))
    chance = float(result.above["n70"][-1])
    return (
        with_errors(result.total[:, -1], settings.seed),
        Simulated(chance, chance_error(chance, len(result.total))),
    )


def safe_catch_error(settings: AdviceSettings, tables: Tables) -> Simulated:
    """The error of the chance required, turned into catch by the limits on either side of it."""
    limit = advice.safe_catch(settings, tables)
    if limit.supply_binds:
        return Simulated(limit.catch, _supply_error(settings, tables))
    step = chance_error(settings.probability, population.draws(settings, tables).draws)
    chances = np.clip(settings.probability + step * np.array([-1, 0, 1]), 0.001, 0.999).tolist()
    high, middle, low = (
        advice.safe_catch(settings.model_copy(update={"probability": chance}), tables).catch
        for chance in chances
    )
    return Simulated(middle, None if high is None or low is None else (high - low) / 2)


def _supply_error(settings: AdviceSettings, tables: Tables) -> float | None:
    """Likewise, from the share of herds that may run short."""
    stock = outlook.draws(settings, tables)
    hunt = stock, share_of_pups(settings.pup_share, stock), settings.years
    step = chance_error(MOST_OFTEN_SHORT, stock.draws)
    low, high = (
        supplied(Limit(None, "unbounded"), *hunt, max(MOST_OFTEN_SHORT + move, 0)).catch
        for move in (-step, step)
    )
    return None if high is None or low is None else (high - low) / 2


def pbr_error(settings: AdviceSettings, tables: Tables) -> Simulated:
    pbr = advice.advice(settings, tables).pbr
    if assessment_of(settings).delta_advice:  # its PBR does not come from the draws
        return Simulated(pbr, 0.0)
    size_error = herd_errors(settings, tables)["total"].error["p20"]
    return Simulated(pbr, potential_biological_removal(size_error, settings.recovery_factor))


def cod_errors(settings: ConsumptionSettings, tables: Tables) -> Summarised | None:
    if not has_consumption(settings):
        return None
    eaten = consumption(settings, tables)
    if COD not in eaten.prey:
        return None
    tonnes = eaten.tonnes(chosen_year(settings, eaten))[:, eaten.prey.index(COD)]
    return with_errors(tonnes, settings.seed)

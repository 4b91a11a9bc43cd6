"""Monte Carlo error: how far each figure would move with another seed."""

import numpy as np

from harpseal.catch import advice, outlook
from harpseal.catch.outcomes import chosen_option, outcomes, share_of_pups
from harpseal.catch.science.limits import (
    MOST_OFTEN_SHORT,
    Limit,
    potential_biological_removal,
    supplied,
)
from harpseal.core.summary import Simulated, Summarised, chance_error, with_errors
from harpseal.models import population
from harpseal.models.assessment import assessment_of
from harpseal.models.population import herd_errors
from harpseal.scenario.catch import AdviceSettings, CatchSettings
from harpseal.tables.table import Tables


def outlook_errors(settings: CatchSettings, tables: Tables) -> tuple[Summarised, Simulated]:
    """Give Monte Carlo errors at the chosen catch, for final abundance and its chance above N70."""
    [result] = outcomes(settings, tables, chosen_option(settings))
    chance = float(result.above["n70"][-1])
    return (
        with_errors(result.abundance[:, -1], settings.seed),
        Simulated(chance, chance_error(chance, len(result.abundance))),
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
    """Give the error of a limit that supply sets, from the share of herds that may run short."""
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

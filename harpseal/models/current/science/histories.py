"""From fitted scores to the stock that the rest of the product reads."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from harpseal.models.current.science.assumptions import ADULT_AGE, FIRST_BREEDING_AGE
from harpseal.models.current.science.dynamics import LARGEST_EXACT_SHARE
from harpseal.models.current.science.future import CurrentStock, carrying_capacity, with_future
from harpseal.models.current.science.model import Model
from harpseal.models.current.science.parameters import PARAMETERS
from harpseal.models.science.rates import Rates
from harpseal.models.science.removals import CatchFactors
from harpseal.numerics import Floats


def shares_hunted(model: Model, scores: Floats) -> Floats:
    """Give the shares hunted (Y, 2) of the pups, and of the older seals."""
    numbers = model.history(model.values(scores))[1]
    return model.known.removals / np.column_stack([numbers[:, 0], numbers[:, 1:].sum(axis=1)])


def supplies_the_hunt(model: Model, scores: Floats) -> bool:
    """Whether the herd held the seals that were taken from it, in every year."""
    return bool(np.all(shares_hunted(model, scores) <= LARGEST_EXACT_SHARE))


def with_catches(model: Model, catches: CatchFactors | None, draw: int) -> Model:
    return model.with_removals(catches.lasting[draw] * catches.yearly[draw]) if catches else model


def stock_from(
    model: Model, draws: Iterable[Floats], failed: int = 0, catches: CatchFactors | None = None
) -> CurrentStock:
    """Build one history for each set of scores, with the mean of the recent years ahead."""
    values = np.array([model.values(scores) for scores in draws])
    models = [with_catches(model, catches, draw) for draw in range(len(values))]
    lives, histories = zip(*map(Model.history, models, values), strict=True)
    numbers, hazard = np.array(histories), np.array([life.hazard for life in lives])
    factor = np.array([life.pup_factor for life in lives])
    breeding_ages = slice(FIRST_BREEDING_AGE, ADULT_AGE + 1)
    stock = CurrentStock(
        model.observations.years,
        numbers,
        model.known.removals,
        Rates(
            hazard_before_hunt=np.zeros_like(hazard),
            hazard_after_hunt=hazard,
            births_per_seal=np.array([life.births[-1:] for life in lives]),
            pup_density_dependence=np.array([life.density_effect for life in lives]),
            pup_hazard_factor=factor[:, -1:],
            catch_bias=catches.lasting if catches else None,
        ),
        model.observations.hunt,
        failed=failed,
        past_pup_factor=factor,
        past_pregnancy=2 * np.array([life.births[:, breeding_ages] for life in lives]),
    )
    ice = model.known.ice_hazard / stock.pup_hazard(stock.abundance - stock.pups)
    stock = replace(stock, past_pup_factor=factor + ice)

    estimates = dict(zip(PARAMETERS, values.T, strict=False))
    older = numbers[:, :, 1:].sum(axis=1)
    parameters = {
        "m": np.exp(estimates["m"]),
        # What a model with one mortality for all older seals would call m.
        "mean_mortality": np.sum(older * hazard[:, 1:], axis=1) / older.sum(axis=1),
        "ageing": np.exp(estimates["ageing"]),
        "crowding": stock.rates.pup_density_dependence,
        "carrying_capacity": carrying_capacity(stock),
    }
    if model.observations.ice_shortage.any():
        parameters["ice_effect"] = estimates["ice_effect"].copy()
    return with_future(replace(stock, parameters=parameters), "recent", None)

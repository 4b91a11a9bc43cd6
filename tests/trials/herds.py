"""A small stock that is easy to follow by hand, and trials on it."""

from dataclasses import replace

import numpy as np

from harpseal.catch.science.reference_points import reference_levels
from harpseal.models.science.rates import Rates
from harpseal.models.science.stock import Hunt, Stock
from harpseal.trials.science.belief import Belief
from harpseal.trials.science.loop import Trial
from harpseal.trials.science.operating_model import Monitoring, World

HUNT = Hunt(0.9, removals_per_pup=1.1, removals_per_older=2.0, other_pups=1000, other_older=4000)


def small_stock(draws=300):
    """About a million seals in 2000, which grow by some 6% a year if left alone."""
    rng = np.random.default_rng(5)
    size, m = rng.lognormal(0, 0.1, draws), rng.lognormal(np.log(0.08), 0.1, draws)
    births = np.array([0, 0, 0, 0.1, 0.3])
    numbers = np.array([0, 120e3, 100e3, 90e3, 520e3]) * size[:, None]
    numbers[:, 0] = numbers @ births
    rates = Rates(
        hazard_before_hunt=np.zeros((draws, 5)),
        hazard_after_hunt=m[:, None] * [3, 1, 1, 1, 1],
        births_per_seal=np.tile(births, (draws, 1, 1)),
        pup_density_dependence=np.zeros(draws),
        pup_hazard_factor=np.ones((draws, 1)),
    )
    return Stock(np.array([2000]), numbers[:, None], np.array([[30e3, 10e3]]), rates, HUNT)


def belief_in(stock, reference_size=1e6):
    return Belief.from_draws(stock, reference_levels(reference_size))


def small_trial(**changes):
    stock = small_stock()
    return replace(Trial(stock, World(), belief_in(stock), Monitoring(), 2000, 0.9, 20), **changes)

"""Draws of a herd (Warren et al. 1997): by refitting redrawn data, or from drawn m and s."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from harpseal import progress
from harpseal.errors import FitError
from harpseal.i18n import _
from harpseal.models.science.constant_mortality.fit import ConstantFit, refit
from harpseal.models.science.constant_mortality.kernels import AGES, HIGHEST_M, LOWEST_M
from harpseal.models.science.constant_mortality.model import Model
from harpseal.models.science.pregnancy_rates import PregnancyRates
from harpseal.models.science.removals import CatchError
from harpseal.models.science.stock import Stock
from harpseal.numerics import Floats, stream

_BATCH = 500  # draws whose pregnancy rates are in memory at once


def refit_draws(
    model: Model,
    pregnancy: PregnancyRates,
    fit: ConstantFit,
    *,
    draws: int,
    seed: int,
    vary: Collection[str] = ("surveys", "pregnancy"),
    catch_error: CatchError | None = None,
) -> Stock:
    """Each draw keeps its own pregnancy rates and catches with the parameters fitted to them."""
    surveys, free_m = fit.surveys, fit.parameters["m"].se is not None
    survey_rng, pregnancy_rng = stream(seed, "surveys"), stream(seed, "pregnancy")
    numbers = np.empty((draws, len(model.years), AGES))
    estimates, last_births = np.empty((draws, 2)), np.empty((draws, 1, AGES))
    factors = catch_error.factors(draws, len(model.years), seed) if catch_error else None
    biases, kept = np.empty(draws), 0
    for first in range(0, draws, _BATCH):
        size = min(_BATCH, draws - first)
        noise = survey_rng.standard_normal((size, len(surveys.years))) * ("surveys" in vary)
        batch = model
        if "pregnancy" in vary:
            batch = replace(
                model, births=pregnancy.births(AGES, pregnancy.draw(pregnancy_rng, size))
            )
        bias = np.ones((size, 1))
        if factors:
            batch = replace(
                batch, catch=model.catch * factors.yearly[first : first + size, :, None]
            )
            bias = factors.lasting[first : first + size, None]
        # The model is linear in seals, so a herd with all catches b times larger is b times the
        # herd fitted to surveys b times smaller. That takes in the catches before the first year.
        observed, se = (surveys.pups + surveys.se * noise) / bias, surveys.se / bias
        found = refit(batch, surveys.years, observed, se, fit.estimates, free_m=free_m)
        histories, overdrawn = batch.numbers(found.estimates)
        histories *= bias[:, :, None]
        good = found.converged & (overdrawn < 1)
        rows = slice(kept, kept + int(good.sum()))
        numbers[rows], estimates[rows] = histories[good], found.estimates[good]
        last_births[rows] = np.broadcast_to(batch.births[:, -1:], (size, 1, AGES))[good]
        biases[rows], kept = bias[good, 0], rows.stop
        progress.report((first + size) / draws)

    if kept < draws / 2:
        raise FitError(
            _(
                "{failed} of {draws} refits found no possible herd, so the rest would give a "
                "misleading range. Check the fit and the errors of the pup surveys."
            ).format(failed=draws - kept, draws=draws)
        )
    future = replace(model, births=last_births[:kept])
    stock = future.stock(estimates[:kept], numbers[:kept], failed=draws - kept)
    return replace(stock, rates=replace(stock.rates, catch_bias=biases[:kept] if factors else None))


def herds_from(model: Model, estimates: Floats) -> Stock:
    """The herds of drawn (m, s), which no survey has checked. Pregnancy rates stay as they are.

    A herd that dies out is kept, with no seals: leaving it out would hide the method's low tail.
    """
    estimates = np.column_stack([np.clip(estimates[:, 0], LOWEST_M, HIGHEST_M), estimates[:, 1]])
    return model.stock(estimates, model.numbers(estimates)[0])

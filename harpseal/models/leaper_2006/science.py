"""The model of Leaper and Matthews 2006, built from landings by source."""

from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from harpseal.errors import InputError
from harpseal.i18n import _
from harpseal.models.science.constant_mortality.kernels import AGES
from harpseal.models.science.constant_mortality.model import (
    CatchTiming,
    Model,
    falling_shares,
    hazard_pattern,
    start_catches,
)
from harpseal.models.science.pregnancy_rates import PregnancyRates
from harpseal.models.science.removals import Losses, future_hunt, yearly_removals
from harpseal.numerics import Floats, Ints

FIRST_YEAR = 1955  # the first pups after the first pregnancy sample, as in Shelton et al. 1995
LAST_YEAR = 2004
LAST_PREGNANCY_YEAR = 1999


def leaper_hazard(pup_ratio: ArrayLike, old_ratio: ArrayLike, timing: CatchTiming) -> Floats:
    """Give the hazard pattern.

    A mid-year catch halves the hazard of every age, pups too (the paper's equation 4).
    """
    after_a_hunt_at_the_start = hazard_pattern(pup_ratio, old_ratio, "start")
    if timing == "start":
        return after_a_hunt_at_the_start
    return np.repeat(after_a_hunt_at_the_start[:, 1:] / 2, 2, axis=1)


def modelled_years(landings: pd.DataFrame) -> Ints:
    """Give the years to model.

    At least one earlier year of landings is needed to set the starting herd.
    """
    first, last = landings["year"].min(), landings["year"].max()
    if first >= LAST_PREGNANCY_YEAR or last < LAST_YEAR:
        raise InputError(
            _(
                "landings covers {first} to {last}, but the 2006 assessment needs landings from "
                "before the first pup survey up to {end}."
            ).format(first=first, last=last, end=LAST_YEAR)
        )
    return np.arange(max(FIRST_YEAR, first + 1), LAST_YEAR + 1)


def held_flat(pregnancy: PregnancyRates, years: Ints) -> PregnancyRates:
    """The rates over ``years``, which begin with their own and run on past them."""
    rows = np.minimum(np.arange(len(years)), len(pregnancy.years) - 1)
    return replace(
        pregnancy, years=years, rates=pregnancy.rates[rows], weights=pregnancy.weights[:, rows]
    )


def catch_at_age(removals: Floats) -> Floats:
    """Spread pups and older seals (..., 2) over the ages (..., AGES).

    These ages count only before the first year. From then on the catch follows numbers at age.
    """
    older = removals[..., 1:] * falling_shares(AGES - 1)
    return np.concatenate([removals[..., :1], older], axis=-1)


def leaper_model(
    landings: pd.DataFrame,
    losses: Losses,
    pregnancy: PregnancyRates,
    hazard: Floats,
    poor_ice_years: pd.DataFrame | None,
) -> Model:
    """Build Leaper's model, which runs over the years of ``pregnancy``."""
    years = pregnancy.years
    landings = landings[landings["year"] <= years[-1]]
    landed_in, removals = yearly_removals(landings, losses)
    catch = catch_at_age(removals)
    ice = None
    if poor_ice_years is not None:
        survival = poor_ice_years.set_index("year")["pup_survival"]
        ice = survival.reindex(years, fill_value=1.0).to_numpy(float)
    return Model(
        years=years,
        start_catch=start_catches(catch[landed_in < years[0]]),
        catch=catch[None, landed_in >= years[0]],
        births=pregnancy.births(AGES),
        hazard=hazard,
        hunt=future_hunt(landings, losses),
        proportional=True,
        ice_survival=ice,
    )

"""The model of Shelton et al. 1995, built from its tables."""

from dataclasses import replace

import numpy as np
import pandas as pd

from harpseal.errors import InputError
from harpseal.i18n import _
from harpseal.models.science.constant_mortality.kernels import AGES
from harpseal.models.science.constant_mortality.model import Model, hazard_pattern, start_catches
from harpseal.models.science.pregnancy_blocks import (
    PUBLISHED_BREAKS,
    pooled_blocks,
    rates_from_blocks,
)
from harpseal.models.science.pregnancy_rates import PregnancyRates, with_periods
from harpseal.models.science.stock import Hunt
from harpseal.tables.table import Tables


def check_sample_ages(samples: pd.DataFrame) -> None:
    ages = np.unique(with_periods(samples)["age"]).tolist()
    if ages != list(PUBLISHED_BREAKS):
        raise InputError(
            _(
                "pregnancy_samples has ages {first} to {last}, but the 1995 assessment needs each "
                "of 3 to 7, the ages when sampled. Ages when the pup is born are one more."
            ).format(first=ages[0], last=ages[-1])
        )


def tabled_pregnancy(tables: Tables) -> PregnancyRates:
    """The rates of the pregnancy_rates table, with the errors of the published blocks."""
    table, samples = tables["pregnancy_rates"].set_index("year"), tables["pregnancy_samples"]
    check_sample_ages(samples)
    blocks = pooled_blocks(samples, PUBLISHED_BREAKS)
    pooled = rates_from_blocks(blocks, table.index.to_numpy(np.int64))
    return replace(pooled, rates=table.to_numpy(float), samples=with_periods(samples))


def shelton_model(catch_at_age: pd.DataFrame, pregnancy: PregnancyRates, pup_ratio: float) -> Model:
    """Build Shelton's model, which runs over the years of ``pregnancy``.

    Earlier catches set the starting herd.
    """
    catch = catch_at_age.set_index("year").astype(float)
    first, last = pregnancy.years[[0, -1]]
    if catch.index.min() >= first or catch.index.max() < last - 1:
        raise InputError(
            _(
                "catch_at_age covers {catch_first} to {catch_last}, but pregnancy rates for "
                "{first} to {last} need catches from the year before the first of these to the "
                "year before the last."
            ).format(
                catch_first=catch.index.min(), catch_last=catch.index.max(), first=first, last=last
            )
        )
    # The last year's catch affects only the future; where it is not known, it repeats.
    yearly = catch.reindex(pregnancy.years, method="ffill").to_numpy()
    return Model(
        years=pregnancy.years,
        start_catch=start_catches(catch.loc[: first - 1].to_numpy()),
        catch=yearly[None],
        births=pregnancy.births(AGES),
        hazard=hazard_pattern(pup_ratio),
        hunt=Hunt(float(yearly[-1, 0] / yearly[-1].sum()) if yearly[-1].any() else 1.0),
    )

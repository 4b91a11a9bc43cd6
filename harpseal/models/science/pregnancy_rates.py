"""Pregnancy samples by age and year, the rates made from them, and their sampling error."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.special import betaincinv

from harpseal.errors import InputError
from harpseal.i18n import _
from harpseal.numerics import Floats, Ints


def with_periods(samples: pd.DataFrame) -> pd.DataFrame:
    """Give the samples that examined something, with first and last years, by age and then year."""
    if "year" in samples:
        samples = samples.assign(first_year=samples["year"], last_year=samples["year"])
    used = samples[samples["examined"] > 0]
    if used.empty:
        raise InputError(_("pregnancy_samples has no females examined in the years assessed."))
    missing = set(range(used["age"].min(), used["age"].max())) - set(used["age"])
    if missing:
        raise InputError(
            _(
                "pregnancy_samples has no females of age {age}. Every age from the youngest to "
                "the oldest needs at least one sample."
            ).format(age=min(missing))
        )
    columns = ["age", "first_year", "last_year", "examined", "pregnant"]
    return used[columns].sort_values(columns[:2], ignore_index=True)


def with_intervals(samples: pd.DataFrame) -> pd.DataFrame:
    """Add each sample's rate and its exact 95% interval (Clopper and Pearson 1934)."""
    pregnant, barren = samples["pregnant"], samples["examined"] - samples["pregnant"]
    return samples.assign(
        rate=pregnant / samples["examined"],
        low=np.where(pregnant > 0, betaincinv(pregnant, barren + 1, 0.025), 0.0),
        high=np.where(barren > 0, betaincinv(pregnant + 1, barren, 0.975), 1.0),
    )


@dataclass(frozen=True)
class Block:
    age: int
    first_year: int  # first and last years with samples
    last_year: int
    examined: int
    pregnant: int

    @property
    def rate(self) -> float:
        return self.pregnant / self.examined


@dataclass(frozen=True)
class PregnancyRates:
    """Rates for Y years and G age groups, resting on B independent pooled samples."""

    years: Ints  # (Y,)
    ages: Ints  # (G,) consecutive; the last is a plus group
    rates: Floats  # (Y, G)
    sample_rates: Floats  # (B,)
    sample_sizes: Floats  # (B,) females examined
    weights: Floats  # (B, Y, G) how far each rate follows each sample
    blocks: tuple[Block, ...] = ()  # those samples, where they are runs of years
    # Set where rates are made for an assessment: the samples before any pooling, and what the
    # user must be told, as in ``Fit.cautions``.
    samples: pd.DataFrame | None = None
    cautions: tuple[tuple[str, dict[str, float | str]], ...] = ()

    def draw(self, rng: np.random.Generator, draws: int) -> Floats:
        """Draw rates (draws, Y, G).

        Each sample is redrawn on the arcsine scale (Warren et al. 1997).
        """
        noise = rng.standard_normal((draws, len(self.sample_sizes)))
        angle = np.arcsin(np.sqrt(self.sample_rates)) + noise / (2 * np.sqrt(self.sample_sizes))
        change = np.tensordot(np.sin(angle) ** 2 - self.sample_rates, self.weights, axes=1)
        return np.clip(self.rates + change, 0.0, 1.0)

    def births(self, model_ages: int, rates: Floats | None = None) -> Floats:
        """Pups per seal of either sex, (1 or draws, Y, model_ages), from these or drawn rates."""
        rates = self.rates[None] if rates is None else rates
        group = np.minimum(np.arange(model_ages), self.ages[-1]) - self.ages[0]
        return np.take(rates, np.maximum(group, 0), axis=2) * np.where(group >= 0, 0.5, 0.0)

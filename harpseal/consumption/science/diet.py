"""From stomach contents to tonnes of each prey per kilocalorie that seals assimilate."""

from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd

from harpseal.consumption.science.samples import PER_STOMACH, POOLED, DietGroup, as_shares
from harpseal.errors import InputError
from harpseal.i18n import _
from harpseal.numerics import Floats, stream

_GRAMS_PER_TONNE = 1e6
_RESAMPLED_AT_ONCE = 2_000_000  # stomachs, to bound memory


@dataclass(frozen=True)
class Nutrition:
    kcal_per_gram: Floats  # (P,)
    assimilation: Floats  # (P,)

    @classmethod
    def of(cls, prey: pd.DataFrame, urinary_retention: float = 1.0) -> Self:
        digested = prey["digestive_efficiency"].to_numpy(float)
        return cls(prey["kcal_per_g"].to_numpy(float), digested * urinary_retention)

    def tonnes_per_kcal(self, contents: Floats) -> Floats:
        """Give tonnes per kcal (..., P) on a diet in these proportions (..., P)."""
        shares = as_shares(contents)
        kcal_per_gram = (shares @ self.kcal_per_gram) * (shares @ self.assimilation)
        return shares / (kcal_per_gram * _GRAMS_PER_TONNE)[..., None]


def tonnes_per_kcal(
    groups: list[DietGroup],
    prey: pd.DataFrame,
    urinary_retention: float,
    draws: int | None = None,
    seed: int = 0,
    estimator: str = POOLED,
    *,
    draw_years: bool = True,
) -> Floats:
    """Give tonnes per kcal, (draws, P), or (1, P) at the groups' means where ``draws`` is None.

    Without ``draw_years`` only the stomachs are drawn, as if every year's diet were the same.
    """
    nutrition = Nutrition.of(prey, urinary_retention)
    total = np.zeros((draws or 1, len(prey)))
    for group in groups:
        if not group.mean_grams.any():
            raise InputError(
                _("diet_groups: the stomachs of {group} hold no prey.").format(group=group.name)
            )
        rng = group_stream(seed, group)
        if not draws:
            total += sum(fixed_part(part, nutrition, estimator) for part in group.parts)
        elif group.samples:
            total += group.weight * _by_year(group, nutrition, estimator, draws, rng, draw_years)
        else:
            contents = draw_contents(group, estimator, draws, rng)
            total += group.weight * nutrition.tonnes_per_kcal(contents)
    return total


def group_stream(seed: int, group: DietGroup) -> np.random.Generator:
    """Give a group's random numbers, which are the same in every diet that holds it."""
    return stream(seed, f"diet {group.name}")


def fixed_part(part: DietGroup, nutrition: Nutrition, estimator: str) -> Floats:
    """Give what one of a group's ``parts`` adds to the diet's tonnes per kcal, (P,)."""
    return part.weight * nutrition.tonnes_per_kcal(part.contents(estimator)[0])


def _by_year(
    group: DietGroup,
    nutrition: Nutrition,
    estimator: str,
    draws: int,
    rng: np.random.Generator,
    draw_years: bool,
) -> Floats:
    """Draw tonnes per kcal (draws, P).

    Years are resampled, and then the stomachs afresh each time a year is picked.
    """
    count = len(group.samples)
    picked = np.ones((draws, count), np.int64)
    if draw_years:
        picked = rng.multinomial(count, np.full(count, 1 / count), draws)
    total = np.zeros((draws, len(group.mean_grams)))
    for sample, times in zip(group.samples, picked.T, strict=True):
        if not times.any():
            continue
        contents = draw_contents(sample, estimator, int(times.sum()), rng)
        added = nutrition.tonnes_per_kcal(contents) if group.apart else sample.stomachs * contents
        total[times > 0] += np.add.reduceat(added, (times.cumsum() - times)[times > 0])
    return total / count if group.apart else nutrition.tonnes_per_kcal(total)


def draw_contents(
    sample: DietGroup, estimator: str, draws: int, rng: np.random.Generator
) -> Floats:
    """Draw mean grams or shares (draws, P), as another sample of this size might have found.

    Single stomachs are resampled. A summary gives each prey a gamma with its mean and error.
    """
    records = sample.each_stomach(estimator)
    if records is not None:
        batch = max(_RESAMPLED_AT_ONCE // len(records), 1)
        sizes = np.diff([*range(0, draws, batch), draws])
        return np.vstack([_resampled_means(records, size, rng) for size in sizes])
    mean, sd = sample.contents(estimator)
    variance = sd**2 / sample.stomachs
    if sample.by_stomach(estimator):
        # Scaling the draws to add up to one narrows each by this much, as in a Dirichlet.
        variance = np.divide(variance, 1 - mean, np.zeros_like(mean), where=mean < 1)
    varies = (variance > 0) & (mean > 0)
    means = np.tile(mean, (draws, 1))
    scale = variance[varies] / mean[varies]
    means[:, varies] = rng.gamma(mean[varies] / scale, scale, (draws, len(scale)))
    means[~means.any(axis=1)] = mean  # a draw of nothing at all says nothing new about shares
    return as_shares(means) if estimator == PER_STOMACH else means


def _resampled_means(records: Floats, draws: int, rng: np.random.Generator) -> Floats:
    stomachs = len(records)
    picks = rng.integers(stomachs, size=(draws, stomachs)) + stomachs * np.arange(draws)[:, None]
    times_picked = np.bincount(picks.ravel(), minlength=picks.size).reshape(picks.shape)
    return times_picked.astype(float) @ records / stomachs

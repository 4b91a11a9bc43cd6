"""What each piece of research would leave of the uncertainty. None of them moves the mean."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from harpseal.consumption.science.budget import Budget
from harpseal.consumption.science.moments import Moments
from harpseal.numerics import Floats, Ints


def after_study(budget: Budget, name: str, cut: float) -> Budget:
    """Give the budget after the input's standard deviation falls by the share ``cut``."""
    return budget.changed({name: budget.inputs[name].narrowed((1 - cut) ** 2)})


def after_surveys(budget: Budget, surveys: int, cv: float) -> Budget:
    """Give the budget after one more pup survey in each of the latest years."""
    return budget.changed({"population": budget.inputs["population"].after_observing(surveys, cv)})


def after_years(budget: Budget, name: str, sampled: int, added: int) -> Budget:
    """Give the budget after more years of samples.

    A group's whole variance goes as one over its years, if each has the usual stomachs.
    """
    return budget.changed({name: budget.inputs[name].narrowed(sampled / (sampled + added))})


def variance_from_stomachs(whole: Moments, stomachs_alone: Moments, years: int) -> Floats:
    """Give the part (P, R) of a group's variance that more stomachs from the same years shrink.

    It is more than drawing the stomachs alone gives, because their luck also makes the years seem
    to differ, and so enters again when years are resampled.
    """
    return np.minimum(stomachs_alone.variance * (2 - 1 / years), whole.variance)


def after_stomachs(
    budget: Budget,
    held: Mapping[str, int],
    added: Mapping[str, ArrayLike],
    from_stomachs: Mapping[str, Floats] | None = None,
) -> Budget:
    """Give the budget after more stomachs.

    The variance from a group's stomachs goes as one over their number.

    ``added`` has one count, or one a prey. Groups not in ``from_stomachs`` have no other variance.
    """
    changed = {}
    for group, count in added.items():
        before, share = budget.inputs[group], np.divide(count, np.add(held[group], count))
        removed = (from_stomachs or {}).get(group, before.variance) * np.asarray(share)[..., None]
        changed[group] = Moments(before.mean, before.covariance - removed[..., None, None])
    return budget.changed(changed)


def best_spread(
    budget: Budget,
    held: Mapping[str, int],
    prices: Floats,
    stomachs: int,
    from_stomachs: Mapping[str, Floats] | None = None,
) -> Ints:
    """Allot stomachs (P, G) to groups so that each in turn goes where it buys most per dollar.

    A further stomach always buys less than the one before, so no other spread buys more with the
    same money. With equal prices this is Neyman's allocation, given the stomachs in hand.
    """
    variances = np.column_stack(
        [(from_stomachs or {}).get(group, budget.inputs[group].variance)[:, 0] for group in held]
    )
    counts = np.array(list(held.values()), float)[:, None]
    before = counts + np.arange(stomachs)  # (G, stomachs)
    worth = variances[:, :, None] * (counts / (before * (before + 1)) / prices[:, None])
    chosen = np.argpartition(-worth.reshape(len(worth), -1), stomachs - 1)[:, :stomachs]
    return np.array([np.bincount(row // stomachs, minlength=len(held)) for row in chosen])

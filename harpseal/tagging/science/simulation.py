"""Tagging studies of an imaginary herd of known size, to show what the estimators get right."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
import pandas as pd

from harpseal.numerics import Floats, stream
from harpseal.tagging.science.estimate import Estimate, NoEstimateError
from harpseal.tagging.science.estimators import Corrections, Returns
from harpseal.tagging.science.tag_loss import loss_from_double_tags

_REPORTING_RATE, _TAG_LOSS = 0.75, 0.05
_CAUGHT = np.array([0.2, 0.08])  # of the seals in each area


@dataclass(frozen=True)
class Design:
    """A study about as large as the Northwest Atlantic studies. Rows are the areas of birth."""

    chances: Floats  # (S, T) that a pup is caught in each area
    pups: tuple[int, ...] = (150_000, 350_000)
    tagged: tuple[tuple[int, int], ...] = ((3000, 900), (2500, 450))  # with one tag and with two
    kill_cv: float = 0.04
    reporting_se: float = 0.035


@dataclass(frozen=True)
class Performance:
    """An estimator's performance over the studies that gave an estimate.

    Bias and coverage are None where fewer than half did.
    """

    bias: float | None  # of the mean, as a share of the truth
    coverage: float | None  # of the 95% interval
    solved: float  # share of the studies


def two_areas(moved: float) -> Design:
    """Design a study in which this share of each area's pups moves to the other before the hunt.

    A half mixes them.
    """
    return Design(np.array([[1 - moved, moved], [moved, 1 - moved]]) * _CAUGHT)


def simulate(design: Design, rng: np.random.Generator) -> tuple[Returns, Corrections]:
    """Simulate a study.

    The kill, the reporting rate and tag loss are each known only with error.
    """
    fates = np.column_stack([design.chances, 1 - design.chances.sum(axis=1)])
    tagged = np.array(design.tagged)
    single, double, untagged = (
        rng.multinomial(seals, fates)[:, :-1]
        for seals in (*tagged.T, design.pups - tagged.sum(axis=1))
    )
    kept = rng.multinomial(double, [2 * _TAG_LOSS * (1 - _TAG_LOSS), (1 - _TAG_LOSS) ** 2, 0])
    one, both = (rng.binomial(kept[..., tags], _REPORTING_RATE) for tags in (0, 1))
    back = rng.binomial(single, (1 - _TAG_LOSS) * _REPORTING_RATE) + one + both
    killed = (single + double + untagged).sum(axis=0)
    examined = killed * rng.normal(1, design.kill_cv, len(killed))
    returns = Returns(tagged.astype(float), pd.DataFrame(back), examined, design.kill_cv * examined)
    reporting = Estimate(rng.normal(_REPORTING_RATE, design.reporting_se), design.reporting_se)
    loss = loss_from_double_tags(int(one.sum()), int(both.sum())) or Estimate(_TAG_LOSS)
    return returns, Corrections(reporting, loss)


def performance(
    estimator: Callable[[Returns, Corrections], Estimate], design: Design, studies: int, seed: int
) -> Performance:
    rng, truth = stream(seed, "tagging studies"), sum(design.pups)
    found = []
    for _study in range(studies):
        with suppress(NoEstimateError):
            found.append(estimator(*simulate(design, rng)))
    solved = len(found) / studies
    if solved < 0.5:
        return Performance(None, None, solved)
    covered = [low < truth < high for low, high in (estimate.interval for estimate in found)]
    mean = np.mean([estimate.value for estimate in found])
    return Performance(float(mean / truth - 1), float(np.mean(covered)), solved)

"""The delta method by way of a stock, so that code written for draws can give its errors."""

import numpy as np

from harpseal.models.ices.science.fit import IcesFit
from harpseal.models.science.stock import Stock
from harpseal.numerics import Floats

_STEP = 1e-4  # in standard errors: short enough to be a derivative, long enough for rounding


def sigma_points(fit: IcesFit) -> Stock:
    """The estimate, then a step up, then a step down each column of the Cholesky factor.

    These are not equally likely histories: summarise them only with ``estimate_and_sd``.
    """
    free = np.diag(fit.covariance) > 0
    steps = np.zeros((free.sum(), 3))
    steps[:, free] = _STEP * np.linalg.cholesky(fit.covariance[np.ix_(free, free)]).T
    return fit.model.stock(fit.estimates + np.vstack([np.zeros(3), steps, -steps]))


def estimate_and_sd(values: Floats) -> tuple[Floats, Floats]:
    """Of any smooth quantity whose first axis runs over the sigma points."""
    up, down = np.split(values[1:], 2)
    return values[0], np.sqrt(np.sum((up - down) ** 2, axis=0)) / (2 * _STEP)

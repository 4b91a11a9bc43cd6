"""The delta method by way of a stock, so that code written for draws can give its errors."""

import numpy as np

from harpseal.numerics import Floats

SIGMA_STEP = 1e-4  # in standard errors: short enough to be a derivative, long enough for rounding


def estimate_and_sd(values: Floats) -> tuple[Floats, Floats]:
    """Give the estimate and SD of any smooth quantity with the sigma points on its first axis."""
    up, down = np.split(values[1:], 2)
    return values[0], np.sqrt(np.sum((up - down) ** 2, axis=0)) / (2 * SIGMA_STEP)

"""Monte Carlo errors: how far another seed would move a figure that is counted over runs."""

import numpy as np

from harpseal.numerics import Bools, Floats, Ints


def mean_error(values: Floats, herds: Ints) -> float | None:
    """Give the standard error of the mean of (R,).

    Runs that share a true herd are alike, so they count as one cluster.
    """
    sums = np.bincount(herds, values - values.mean())
    count = len(np.unique(herds))
    return float(np.sqrt(sums @ sums * count / (count - 1)) / len(values)) if count > 1 else None


def chance_error(happened: Bools, herds: Ints) -> float | None:
    """Give the standard error of a chance.

    It is never under one herd's worth, since what no run met may still happen.
    """
    error = mean_error(happened.astype(float), herds)
    return None if error is None else max(error, 1 / len(np.unique(herds)))


def percentile_error(values: Floats, share: float, independent: int) -> Floats:
    """Give a percentile's error on axis 0, from the percentiles two binomial errors either side."""
    error = np.sqrt(share * (1 - share) / independent)
    ends = np.clip([share - 2 * error, share + 2 * error], 0, 1)
    low, high = np.quantile(values, ends, axis=0)
    return (high - low) * error / (ends[1] - ends[0])

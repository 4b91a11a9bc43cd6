"""Means and covariances of independent quantities, carried exactly through sums and products.

Each comes in R replicates: the first from all its draws, and the others each without one batch
of them. Whatever is computed from the replicates then has a jackknife error.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from harpseal.numerics import Floats

BATCHES = 20
_KEPT = np.vstack([np.ones(BATCHES), 1 - np.eye(BATCHES)])  # (R, BATCHES)


@dataclass(frozen=True)
class Moments:
    """The mean and covariance of a vector of K values.

    Leading axes, such as prey, hold separate quantities.

    The two sides of an operator must be independent. One with K = 1 acts on every element.
    """

    mean: Floats  # (..., R, K)
    covariance: Floats  # (..., R, K, K)

    @classmethod
    def of(cls, draws: Floats) -> Self:
        """Estimate the moments from (..., D, K). A single draw is a value known exactly."""
        if draws.shape[-2] == 1:
            draws = np.repeat(draws, BATCHES, axis=-2)
        # Measured from a draw, so that a constant has a covariance of exactly zero.
        origin = draws[..., :1, :]
        batches = np.array_split(draws - origin, BATCHES, axis=-2)
        counts = (_KEPT @ [batch.shape[-2] for batch in batches])[:, None, None]
        sums = np.einsum("rb,b...k->...rk", _KEPT, np.array([b.sum(axis=-2) for b in batches]))
        squares = np.einsum("rb,b...jk->...rjk", _KEPT, np.array([b.mT @ b for b in batches]))
        return cls(origin + sums / counts[:, 0], (squares - _outer(sums) / counts) / (counts - 1))

    def __add__(self, other: "Moments") -> "Moments":
        return Moments(self.mean + other.mean, self.covariance + other.covariance)

    def __mul__(self, other: "Moments") -> "Moments":
        covariance = self.covariance * (other.covariance + _outer(other.mean))
        return Moments(self.mean * other.mean, covariance + _outer(self.mean) * other.covariance)

    def mapped(self, weights: ArrayLike) -> "Moments":
        """Give the moments of ``weights @ vector``, for weights (J, K)."""
        matrix = np.asarray(weights, float)
        return Moments(self.mean @ matrix.T, matrix @ self.covariance @ matrix.T)

    def summed(self) -> "Moments":
        return self.mapped(np.ones((1, self.mean.shape[-1])))

    def narrowed(self, variance_kept: ArrayLike) -> "Moments":
        """Shrink the variance about the mean.

        ``variance_kept`` is one share, or one per leading index.
        """
        return Moments(
            self.mean, self.covariance * np.asarray(variance_kept)[..., None, None, None]
        )

    def after_observing(self, count: int, cv: float) -> "Moments":
        """Give the moments left, on average, after measuring the last ``count`` elements at this
        CV.

        This is the error of the best straight-line update. It does not depend on what the
        measurements turn out to be, so it can be known before they are paid for.
        """
        observed = slice(self.mean.shape[-1] - count, None)
        noise = (cv * self.mean[..., observed, None]) ** 2 * np.eye(count)
        links = self.covariance[..., observed, :]
        explained = links.mT @ np.linalg.solve(links[..., observed] + noise, links)
        return Moments(self.mean, self.covariance - explained)

    @property
    def variance(self) -> Floats:
        """Give the variance (..., R) of a single value."""
        return self.covariance[..., 0, 0]

    @property
    def cv(self) -> Floats:
        """Give the CV (..., R) of a single value."""
        return np.sqrt(self.variance) / self.mean[..., 0]


@dataclass(frozen=True)
class Estimate:
    value: Floats
    se: Floats  # from having a limited number of draws

    @classmethod
    def of(cls, replicates: Floats) -> Self:
        """Give a value and its jackknife standard error from replicates (..., R)."""
        return cls(replicates[..., 0], replicates[..., 1:].std(axis=-1) * np.sqrt(BATCHES - 1))


def _outer(vectors: Floats) -> Floats:
    return vectors[..., :, None] * vectors[..., None, :]

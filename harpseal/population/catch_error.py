"""Error in the recorded catches, which Warren et al. 1997 name and leave out."""

from dataclasses import dataclass

import numpy as np

from harpseal.numerics import Floats, stream


@dataclass(frozen=True)
class CatchFactors:
    """Each draw's true removals over the recorded ones, alike for pups and older seals."""

    lasting: Floats  # (D,) in every year, past and future
    yearly: Floats  # (D, Y) on top of that

    def of(self, draws: list[int]) -> "CatchFactors":
        return CatchFactors(self.lasting[draws], self.yearly[draws])


@dataclass(frozen=True)
class CatchError:
    """Both parts are log-normal with a mean of one, so the records are right on average."""

    yearly_cv: float
    bias_cv: float

    def factors(self, draws: int, years: int, seed: int) -> CatchFactors:
        return CatchFactors(
            _log_normal(stream(seed, "catch bias").standard_normal(draws), self.bias_cv),
            _log_normal(stream(seed, "catches").standard_normal((draws, years)), self.yearly_cv),
        )


def _log_normal(scores: Floats, cv: float) -> Floats:
    sd = np.sqrt(np.log1p(cv**2))
    return np.exp(sd * scores - sd**2 / 2)

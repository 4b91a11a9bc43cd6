"""What every assessment yields: draws of numbers at age, and the rates to carry them forward.

Shapes: D draws, Y assessed years, A ages (0 is pups, the last is a plus group), F future years.
"""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pandas as pd

from harpseal.numerics import Floats, Ints, dense
from harpseal.population.rates import Rates

LONGEST_PROJECTION = 100  # years


@dataclass(frozen=True)
class Hunt:
    """How a future catch turns into dead seals. The defaults make the two the same."""

    usual_pup_share: float  # of the recent catch
    removals_per_pup: float = 1.0  # per reported landing: above one with losses or under-reporting
    removals_per_older: float = 1.0
    other_pups: float = 0.0  # removals a year that no quota controls
    other_older: float = 0.0

    def removals(self, catch: float, pup_share: float) -> tuple[float, float]:
        """Pups and older seals removed in a year with this reported catch."""
        return (
            catch * pup_share * self.removals_per_pup + self.other_pups,
            catch * (1 - pup_share) * self.removals_per_older + self.other_older,
        )


@dataclass(frozen=True)
class Stock:
    """Equally likely histories of a herd. A point estimate is a stock with one draw."""

    years: Ints  # (Y,)
    numbers: Floats  # (D, Y, A) at the pupping season, before that year's hunt; never negative
    removals: Floats  # (Y, 2) pups and older seals; a what-if catch starts after the last row
    rates: Rates
    hunt: Hunt
    parameters: dict[str, Floats] = field(default_factory=dict)  # name -> (D,)
    failed: int = 0  # draws asked for that are not among the D, because their fit failed

    @property
    def draws(self) -> int:
        return len(self.numbers)

    @property
    def pups(self) -> Floats:
        return self.numbers[:, :, 0]

    @cached_property
    def total(self) -> Floats:
        return np.sum(self.numbers, axis=2)


@dataclass(frozen=True)
class Surveys:
    """Estimates of pups born, each (S,). A year may have several."""

    years: Ints
    pups: Floats
    se: Floats

    @classmethod
    def from_table(cls, table: pd.DataFrame) -> "Surveys":
        return cls(table["year"].to_numpy(np.int64), dense(table["pups"]), dense(table["se"]))


@dataclass(frozen=True)
class Parameter:
    estimate: float
    se: float | None  # None where the user fixed the value
    at_bound: bool = False


@dataclass(frozen=True)
class Fit:
    """The best estimate of an assessment."""

    converged: bool
    parameters: dict[str, Parameter]
    stock: Stock  # one draw
    surveys: Surveys
    # What the user must be told: catalogue keys, each with the values that fill it.
    cautions: tuple[tuple[str, dict[str, float | str]], ...] = field(default=(), kw_only=True)
    # The first and last year of each kind of table that it was fitted to, where it says.
    spans: dict[str, tuple[int, int]] = field(default_factory=dict, kw_only=True)

    @property
    def survey_residuals(self) -> Floats:
        """Survey less model, in standard errors."""
        fitted = self.stock.pups[0, self.surveys.years - self.stock.years[0]]
        return (self.surveys.pups - fitted) / self.surveys.se

    @property
    def chi_square(self) -> float:
        return float(np.sum(self.survey_residuals**2))

    @property
    def misfit(self) -> float:
        """What the fit made smallest, on the scale of a chi-square."""
        return self.chi_square

"""What every assessment yields: draws of numbers at age, and the rates to carry them forward.

Shapes: D draws, Y assessed years, A ages (0 is pups, the last is a plus group), F future years.
"""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

import numpy as np
import pandas as pd

from harpseal.models.science.checks import Sampler
from harpseal.models.science.rates import Rates
from harpseal.numerics import Floats, Ints, dense

LONGEST_PROJECTION = 100  # years
BAND_PERCENTILES = (2.5, 20, 50, 80, 97.5)
RECENT_SEASONS = 5  # whose mean landings stand for the years before a catch starts


@dataclass(frozen=True)
class Hunt:
    """How a future catch turns into dead seals. The defaults make the two the same."""

    usual_pup_share: float  # of the recent catch
    removals_per_pup: float = 1.0  # per reported landing: above one with losses or under-reporting
    removals_per_older: float = 1.0
    other_pups: float = 0.0  # removals a year that no quota controls
    other_older: float = 0.0
    # Greenland's part of those: its landings, and the pups and older seals removed for each.
    greenland_landings: float = 0.0
    greenland_removals: tuple[float, float] = (0.0, 0.0)
    # Pups and older seals landed in a recent year. None where landings and removals are the same.
    recent_landings: tuple[float, float] | None = None
    years_waited: int = 0  # between the last assessed year and a catch's first, at those landings
    last_landings: tuple[int, float] | None = None  # the last recorded year, and its whole catch

    def with_greenland(self, landings: float) -> "Hunt":
        pups, older = np.multiply(self.greenland_removals, landings - self.greenland_landings)
        return replace(
            self,
            other_pups=max(self.other_pups + float(pups), 0.0),
            other_older=max(self.other_older + float(older), 0.0),
            greenland_landings=landings,
        )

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
    chains: int = 1  # of MCMC; the draws are ordered chain by chain
    # Of a pool of models: the places of each one's draws. Its weight is its share of them.
    members: dict[str, Ints] = field(default_factory=dict)

    @property
    def draws(self) -> int:
        return len(self.numbers)

    @property
    def pups(self) -> Floats:
        return self.numbers[:, :, 0]

    @cached_property
    def abundance(self) -> Floats:
        return np.sum(self.numbers, axis=2)

    @cached_property
    def last_numbers(self) -> Floats:
        """Give the numbers (D, A) that projections start from."""
        return np.ascontiguousarray(self.numbers[:, -1])

    @cached_property
    def abundance_bands(self) -> Floats:
        return bands_of(self.abundance)

    @property
    def recent_trend(self) -> tuple[int, float]:
        """A year five seasons back at most, and the first history's mean yearly change since."""
        span = min(RECENT_SEASONS, len(self.years) - 1)
        then, now = self.abundance[0, [-1 - span, -1]].tolist()
        return int(self.years[-1 - span]), (now / then) ** (1 / span) - 1 if then else 0.0

    @property
    def recent_landings(self) -> tuple[float, float]:
        pups, older = self.hunt.recent_landings or self.removals[-RECENT_SEASONS:].mean(axis=0)
        return float(pups), float(older)

    @property
    def last_landings(self) -> tuple[int | None, float]:
        """Give the year of the last recorded catch, where the hunt says, and that catch."""
        return self.hunt.last_landings or (None, float(self.removals[-1].sum()))

    @property
    def first_season(self) -> int:
        """Give the first season of a what-if catch."""
        return int(self.years[-1]) + 1 + self.hunt.years_waited

    def ahead(self, rates: Rates, hunt: Hunt) -> Self:
        """The same past with another future."""
        changed = replace(self, rates=rates, hunt=hunt)
        # This is where cached_property keeps them.
        changed.__dict__.update(abundance=self.abundance, last_numbers=self.last_numbers)
        return changed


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
class Update:
    """Later data that a fit took in by reweighting its draws, and not by being fitted again."""

    effective_draws: float
    sampled_draws: int
    spans: dict[str, tuple[int, int]]  # kind of table -> the first and last year taken in
    supposed: Surveys | None = None  # a survey that is a what-if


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
    sampler: Sampler | None = field(default=None, kw_only=True)  # of a fit made by MCMC
    stored: bool = field(default=False, kw_only=True)  # shipped, from tables that are not
    update: Update | None = field(default=None, kw_only=True)
    # The best estimate of the pups born after the stock's last year, as far as surveys reach.
    later_pups: Floats = field(default_factory=lambda: np.empty(0), kw_only=True)

    @property
    def survey_residuals(self) -> Floats:
        """Give the residuals: survey less model, in standard errors."""
        fitted = np.r_[self.stock.pups[0], self.later_pups][
            self.surveys.years - self.stock.years[0]
        ]
        return (self.surveys.pups - fitted) / self.surveys.se

    @property
    def chi_square(self) -> float:
        return float(np.sum(self.survey_residuals**2))

    @property
    def misfit(self) -> float:
        """What the fit made smallest, on the scale of a chi-square."""
        return self.chi_square


def bands_of(abundance: Floats) -> Floats:
    """Give abundance (D, Y) at BAND_PERCENTILES, (5, Y). Sorting first halves the time."""
    ordered = abundance.T.copy()
    ordered.sort()
    return np.percentile(ordered, BAND_PERCENTILES, axis=1, overwrite_input=True)


def died_out(stock: Stock) -> int:
    return int(np.sum(stock.abundance[:, -1] == 0))


def last_year(stock: Stock) -> dict[str, Floats]:
    """Give the parameters and the last year's pups and total.

    They are copies, so that keeping them does not keep the whole stock.
    """
    drawn = {**stock.parameters, "pups": stock.pups[:, -1], "total": stock.abundance[:, -1]}
    return {name: values.copy() for name, values in drawn.items()}

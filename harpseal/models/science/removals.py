"""From reported landings to seals removed (Leaper and Matthews 2006), and their error."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from harpseal.models.science.stock import RECENT_SEASONS, Hunt
from harpseal.numerics import Floats, Ints, stream

QUOTA_SOURCE = "front_and_gulf"  # the Canadian commercial hunt, the only one a quota controls
GREENLAND = "greenland"
WHITECOAT_HUNT_ENDED = 1983  # from then on pups were shot near the water, and more were lost


@dataclass(frozen=True)
class Losses:
    """Shares of the seals killed that were struck and lost, and of landings that were reported."""

    pups_lost: float = 0.05  # Front and Gulf, from 1983
    whitecoats_lost: float = 0.01  # Front and Gulf pups before 1983
    older_lost: float = 0.5  # Front and Gulf
    northern_lost: float = 0.5  # Greenland and the Canadian Arctic, all ages
    reporting: float = 1.0  # Front and Gulf; the other sources count as fully reported

    def removals_per_landing(self, source: str, year: int) -> tuple[float, float]:
        """Give the removals per seal landed, for pups, and for older seals."""
        if source == "bycatch":
            return 1.0, 1.0
        if source != QUOTA_SOURCE:
            return 1 / (1 - self.northern_lost), 1 / (1 - self.northern_lost)
        pups_lost = self.pups_lost if year >= WHITECOAT_HUNT_ENDED else self.whitecoats_lost
        return 1 / (self.reporting * (1 - pups_lost)), 1 / (self.reporting * (1 - self.older_lost))


def removals_by_source(landings: pd.DataFrame, losses: Losses) -> pd.DataFrame:
    """The landings table with ``pups`` and ``older`` turned into removals."""
    factors = [
        losses.removals_per_landing(source, year)
        for source, year in zip(landings["source"], landings["year"], strict=True)
    ]
    pups, older = (landings[["pups", "older"]].to_numpy(float) * factors).T
    return landings.assign(pups=pups, older=older)


def yearly_removals(landings: pd.DataFrame, losses: Losses) -> tuple[Ints, Floats]:
    """Years (Y,), and pups and older seals removed by all sources (Y, 2)."""
    totals = removals_by_source(landings, losses).groupby("year")[["pups", "older"]].sum()
    return totals.index.to_numpy(np.int64), totals.to_numpy(float, copy=True)


def future_hunt(landings: pd.DataFrame, losses: Losses) -> Hunt:
    """A hunt in which everything outside the quota stays as in the table's last year."""
    year = int(landings["year"].max())
    last = landings[landings["year"] == year]
    in_quota = last["source"] == QUOTA_SOURCE
    pups, older = last.loc[in_quota, ["pups", "older"]].sum()
    others = removals_by_source(last, losses).loc[~in_quota, ["pups", "older"]].sum()
    recent = landings[(landings["year"] > year - RECENT_SEASONS)]
    landed = recent.loc[recent["source"] == QUOTA_SOURCE, ["pups", "older"]].sum()
    landed /= recent["year"].nunique()
    greenland = last.loc[last["source"] == GREENLAND, ["pups", "older"]].sum()
    # With no catch to go by, Greenland's seals count as older ones, which cost the herd more.
    ages = greenland / greenland.sum() if greenland.any() else [0.0, 1.0]
    each_pups, each_older = np.multiply(
        list(ages), losses.removals_per_landing(GREENLAND, year + 1)
    )
    return Hunt(
        float(pups / (pups + older)) if pups + older else 1.0,
        *losses.removals_per_landing(QUOTA_SOURCE, year + 1),
        other_pups=float(others["pups"]),
        other_older=float(others["older"]),
        greenland_landings=float(greenland.sum()),
        greenland_removals=(float(each_pups), float(each_older)),
        recent_landings=(float(landed["pups"]), float(landed["older"])),
        last_landings=(year, float(pups + older)),
    )


@dataclass(frozen=True)
class CatchFactors:
    """Each draw's true removals over the recorded ones, alike for pups and older seals."""

    lasting: Floats  # (D,) in every year, past and future
    yearly: Floats  # (D, Y) on top of that

    def of(self, draws: list[int]) -> "CatchFactors":
        return CatchFactors(self.lasting[draws], self.yearly[draws])


@dataclass(frozen=True)
class CatchError:
    """Error in the catch records.

    Both parts are log-normal with a mean of one, so the records are right on average.
    """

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

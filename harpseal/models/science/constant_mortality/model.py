"""Everything the constant-mortality model takes as known, and the stocks that follow from it.

Its two parameters are mortality m, and s, the pups born per pup caught before the first year.
Ages are 0 to 11 and 12+.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from harpseal.models.science.constant_mortality import kernels
from harpseal.models.science.constant_mortality.kernels import AGES
from harpseal.models.science.rates import Rates
from harpseal.models.science.stock import Hunt, Stock
from harpseal.numerics import Floats, Ints, dense

START_AGES = 26  # ages 0 to 25 are followed through the years before the first
_OLD_CATCH_DECAY = 0.15  # per year of age, for spreading a plus group's catch

CatchTiming = Literal["mid-year", "start"]


def hazard_pattern(
    pup_ratio: ArrayLike, old_ratio: ArrayLike = 1.0, timing: CatchTiming = "mid-year"
) -> Floats:
    """Give the multiples of m that act before and after the hunt, (1 or D, 2, AGES).

    With a mid-year catch the pups' extra mortality all falls after the hunt. Shelton et al. do
    not print that line, but it is the form that gives their Table 4.
    """
    pup, old = np.broadcast_arrays(np.atleast_1d(pup_ratio), np.atleast_1d(old_ratio))
    yearly = np.ones((len(pup), AGES))
    yearly[:, -1] = old
    before = yearly / 2 if timing == "mid-year" else np.zeros_like(yearly)
    yearly[:, 0] = pup
    return np.stack([before, yearly - before], axis=1)


def falling_shares(ages: int) -> Floats:
    """Shares of a catch over successive ages, where the ages were not recorded."""
    shares = np.exp(-_OLD_CATCH_DECAY * np.arange(ages))
    return shares / shares.sum()


def start_catches(early_catch: Floats) -> Floats:
    """Give the starting catches, (START_AGES years, START_AGES ages).

    They come from the catch (years, AGES) before the first year.

    Years before the first known catch repeat it.
    """
    known = early_catch[-START_AGES:]
    catch = np.vstack([np.tile(known[0], (START_AGES - len(known), 1)), known])
    return np.hstack([catch[:, :-1], catch[:, -1:] * falling_shares(START_AGES - AGES + 1)])


@dataclass(frozen=True)
class Model:
    """The constant-mortality model.

    A leading axis marked 1|D has one row for all draws, or a row for each.
    """

    years: Ints  # (Y,)
    start_catch: Floats  # from ``start_catches``
    catch: Floats  # (1|D, Y, AGES) removals
    births: Floats  # (1|D, Y, AGES) pups per seal of either sex
    hazard: Floats  # (1|D, 2, AGES) from ``hazard_pattern``
    hunt: Hunt
    # Older removals follow numbers at age, and only their sum in ``catch`` counts.
    proportional: bool = False
    ice_survival: Floats | None = None  # (Y,) share of pups that outlive poor ice

    @property
    def arrays(self) -> tuple:
        """The form that the kernels take."""
        ice = np.ones(len(self.years)) if self.ice_survival is None else self.ice_survival
        return (
            dense(self.start_catch),
            dense(self.catch),
            self.proportional,
            dense(self.births),
            dense(ice),
            dense(self.hazard),
        )

    def numbers(self, estimates: Floats) -> tuple[Floats, Floats]:
        """Give numbers (D, Y, AGES) and the share overdrawn (D,) for rows of (m, s).

        That share is zero in most herds, and one in a herd that died out: see the kernel.
        """
        numbers = np.empty((len(estimates), len(self.years), AGES))
        return numbers, kernels.numbers_at_age(self.arrays, dense(estimates), numbers)

    def stock(self, estimates: Floats, numbers: Floats, failed: int = 0) -> Stock:
        """Build the stock.

        The last year's births and age shares of the catch carry on into the future.
        """
        draws = len(estimates)
        hazard = estimates[:, :1, None] * self.hazard
        catch = self.catch.mean(axis=0)
        older = np.r_[0.0, catch[-1, 1:]]
        follows_numbers = self.proportional or older.sum() == 0
        return Stock(
            years=self.years,
            numbers=numbers,
            removals=np.column_stack([catch[:, 0], catch[:, 1:].sum(axis=1)]),
            rates=Rates(
                hazard_before_hunt=hazard[:, 0],
                hazard_after_hunt=hazard[:, 1],
                births_per_seal=np.broadcast_to(self.births[:, -1:], (draws, 1, AGES)).copy(),
                pup_density_dependence=np.zeros(draws),
                pup_hazard_factor=np.ones((draws, 1)),
                older_catch_shares=None if follows_numbers else older / older.sum(),
            ),
            hunt=self.hunt,
            parameters={"m": estimates[:, 0], "s": estimates[:, 1]},
            failed=failed,
        )

"""Tests that the rows of a table of counts have the same proportions."""

from dataclasses import dataclass

import numpy as np
from scipy.special import chdtrc, gammaln, xlogy

from harpseal.numerics import Ints, stream

SMALL_EXPECTED_COUNT = 5  # below it the chi-square curve is a poor guide
_MOST_TABLES = 300_000  # that are listed for an exact test
_SIMULATED_TABLES = 20_000


@dataclass(frozen=True)
class Statistic:
    value: float
    p: float


@dataclass(frozen=True)
class Homogeneity:
    df: int
    chi_square: Statistic
    yates: Statistic | None  # only for 2 x 2
    g: Statistic
    exact_p: float | None  # Fisher-Freeman-Halton; only where an expected count is small
    exact_is_simulated: bool

    @property
    def p(self) -> float:
        """Give the p-value of the test that suits the counts."""
        return self.chi_square.p if self.exact_p is None else self.exact_p


def homogeneity(counts: Ints) -> Homogeneity | None:
    """Test homogeneity without empty rows and columns. Give None unless two of each remain."""
    counts = counts[counts.any(axis=1)][:, counts.any(axis=0)]
    if min(counts.shape) < 2:
        return None
    df = (counts.shape[0] - 1) * (counts.shape[1] - 1)
    expected = np.outer(counts.sum(axis=1) / counts.sum(), counts.sum(axis=0))
    gaps = np.abs(counts - expected)

    def statistic(terms: np.ndarray) -> Statistic:
        value = max(float(terms.sum()), 0.0)
        return Statistic(value, float(chdtrc(df, value)))

    exact_p, simulated = _exact(counts) if expected.min() < SMALL_EXPECTED_COUNT else (None, False)
    return Homogeneity(
        df=df,
        chi_square=statistic(gaps**2 / expected),
        yates=statistic(np.maximum(gaps - 0.5, 0) ** 2 / expected) if df == 1 else None,
        g=statistic(2 * xlogy(counts, counts / expected)),
        exact_p=exact_p,
        exact_is_simulated=simulated,
    )


def _exact(counts: Ints) -> tuple[float, bool]:
    """The chance, given the margins, of a table no likelier than this; and if it is simulated."""
    rows, columns = counts.sum(axis=1), counts.sum(axis=0)
    # A table's log chance is a constant less its sum of log factorials, here called its rarity.
    observed = gammaln(counts + 1).sum() - 1e-7
    rarities = _every_rarity(np.sort(rows), np.sort(columns))
    if rarities is not None:
        weights = np.exp(rarities.min() - rarities)
        return float(weights[rarities >= observed].sum() / weights.sum()), False
    # Imported here because scipy.stats takes half a second, and small tables never need it.
    from scipy.stats import random_table

    tables = random_table(rows, columns, seed=stream(0, "exact test"))
    batch = _SIMULATED_TABLES // 20
    as_rare = sum(
        int((gammaln(tables.rvs(batch) + 1).sum(axis=(1, 2)) >= observed).sum()) for _ in range(20)
    )
    return (as_rare + 1) / (_SIMULATED_TABLES + 1), True


def _every_rarity(rows: Ints, columns: Ints) -> np.ndarray | None:
    """Give the rarity of all tables with these margins, filled cell by cell.

    Give None where there are too many.
    """
    room, rarity = rows[None], np.zeros(1)  # what each row of each table has yet to hold
    for total in columns[:-1]:
        left = np.full(len(room), total)
        for row in range(len(rows)):
            fewest = np.maximum(left - room[:, row + 1 :].sum(axis=1), 0)
            choices = np.minimum(left, room[:, row]) - fewest + 1
            if choices.sum() > _MOST_TABLES:
                return None
            parent = np.repeat(np.arange(len(room)), choices)
            cell = fewest[parent] + np.arange(len(parent)) - (choices.cumsum() - choices)[parent]
            room, left = room[parent], left[parent] - cell
            room[:, row] -= cell
            rarity = rarity[parent] + gammaln(cell + 1)
    return rarity + gammaln(room + 1).sum(axis=1)

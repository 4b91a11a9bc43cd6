"""Three ways to pool pregnancy samples over years.

Blocks are runs of years that share one rate (Shelton et al. 1995). They are given, or found by a
run of 2 x 2 tests (Warren et al. 1997). A smoothed rate is a mean of the samples near it.

In those tests a sample is a row (pregnant, examined), and a break is the index of the sample that
starts a block.
"""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

import numpy as np
import pandas as pd
from scipy.special import chdtrc, chdtri, gammaln, logsumexp, softmax, xlogy

from harpseal.errors import InputError
from harpseal.i18n import _
from harpseal.models.science.pregnancy_rates import Block, PregnancyRates, with_periods
from harpseal.numerics import Bools, Floats, Ints

# Age -> first years of its later blocks, as the authors set them, partly by judgement.
PUBLISHED_BREAKS = {3: (1978, 1989), 4: (1978, 1988), 5: (1978, 1989), 6: (1967, 1990), 7: (1990,)}

_SIGNIFICANCE = 0.05
_PRICE_OF_A_BREAK = chdtri(1, _SIGNIFICANCE) / 2  # in log likelihood

Test = Callable[[Ints, Ints], float]


def published_breaks(samples: pd.DataFrame) -> dict[int, tuple[int, ...]]:
    """Give the published breaks.

    They are for ages counted when the female is sampled (3 to 7) or when her pup is born (4 to 8).
    """
    ages = np.unique(with_periods(samples)["age"]).tolist()
    if ages not in ([3, 4, 5, 6, 7], [4, 5, 6, 7, 8]):
        raise InputError(
            _(
                "The published blocks are for ages 3 to 7, or 4 to 8, but pregnancy_samples has "
                "ages {first} to {last}. Use automatic blocks or smoothing."
            ).format(first=ages[0], last=ages[-1])
        )
    return dict(zip(ages, PUBLISHED_BREAKS.values(), strict=True))


def pooled_blocks(samples: pd.DataFrame, breaks: Mapping[int, Sequence[int]]) -> list[Block]:
    """Pool each age's samples between its breaks. Blocks come in order of age, then of year."""
    columns = ["age", "first_year", "last_year", "examined", "pregnant"]
    runs = defaultdict(list)
    for age, first_year, *rest in with_periods(samples)[columns].to_numpy(int).tolist():
        runs[age, bisect_right(breaks.get(age, ()), first_year)].append([first_year, *rest])
    blocks = []
    for (age, _position), rows in sorted(runs.items()):
        first, last, examined, pregnant = zip(*rows, strict=True)
        blocks.append(Block(age, min(first), max(last), sum(examined), sum(pregnant)))
    return blocks


def rates_from_blocks(blocks: Sequence[Block], years: Ints) -> PregnancyRates:
    """Give yearly rates from blocks.

    A gap between blocks takes their mean; years beyond the samples take the nearest block.
    """
    ages = np.array(sorted({block.age for block in blocks}))
    weights = np.zeros((len(blocks), len(years), len(ages)))
    for column, age in enumerate(ages):
        own = np.array([index for index, block in enumerate(blocks) if block.age == age])
        begun = np.searchsorted([blocks[index].first_year for index in own], years, side="right")
        ended = np.searchsorted([blocks[index].last_year for index in own], years, side="left")
        for neighbour in (np.maximum(begun - 1, 0), np.minimum(ended, len(own) - 1)):
            weights[own[neighbour], np.arange(len(years)), column] += 0.5
    sample_rates = np.array([block.rate for block in blocks])
    sizes = np.array([block.examined for block in blocks], float)
    rates = np.tensordot(sample_rates, weights, axes=1)
    return PregnancyRates(years, ages, rates, sample_rates, sizes, weights, tuple(blocks))


def chi_square_p(first: Ints, second: Ints) -> float:
    """Pearson's test that two samples share a rate, with no correction for continuity."""
    rate = (first[0] + second[0]) / (first[1] + second[1])
    if rate in (0, 1):
        return 1.0
    variance = rate * (1 - rate) * (1 / first[1] + 1 / second[1])
    return float(chdtrc(1, (first[0] / first[1] - second[0] / second[1]) ** 2 / variance))


def fisher_p(first: Ints, second: Ints) -> float:
    """Give the two-sided p-value of Fisher's exact test.

    SciPy's own would add its slowest import to every start, for hundreds of calls.
    """
    pregnant = first[0] + second[0]
    own = np.arange(max(0, pregnant - second[1]), min(pregnant, first[1]) + 1)
    cells = np.array([own, first[1] - own, pregnant - own, second[1] - pregnant + own])
    chances = softmax(-gammaln(cells + 1).sum(axis=0))
    return float(chances[chances <= chances[first[0] - own[0]] * (1 + 1e-9)].sum())


TESTS: dict[str, Test] = {"chi-square": chi_square_p, "fisher": fisher_p}


def forward_breaks(counts: Ints, test: Test) -> list[int]:
    """Pool samples in order until one differs from the pool, and start again from that one."""
    breaks, pool = [], counts[0]
    for index, sample in enumerate(counts[1:], 1):
        if test(pool, sample) < _SIGNIFICANCE:
            breaks.append(index)
            pool = sample
        else:
            pool = pool + sample
    return breaks


def backward_breaks(counts: Ints, test: Test) -> list[int]:
    return sorted(len(counts) - index for index in forward_breaks(counts[::-1], test))


def _score(counts: Ints, breaks: list[int]) -> float:
    """The log likelihood. More breaks always fit better, so each pays what a 5% test would ask."""
    pregnant, examined = np.add.reduceat(counts, [0, *breaks]).T
    outcomes = np.array([pregnant, examined - pregnant])
    return float(xlogy(outcomes, outcomes / examined).sum()) - _PRICE_OF_A_BREAK * len(breaks)


def without_lone_years(
    counts: Ints, breaks: list[int], one_year: Bools, test: Test, agreed: set[int]
) -> list[int]:
    """Join each year that is on its own to the likelier of its neighbours.

    It joins both if it is a blip: both directions set it apart, and its neighbours are alike.
    """
    pools = np.add.reduceat(counts, [0, *breaks])
    for block, (start, end) in enumerate(pairwise([0, *breaks, len(counts)])):
        if not (breaks and end - start == 1 and one_year[start]):
            continue
        blip = {start, end} <= agreed and test(pools[block - 1], pools[block + 1]) >= _SIGNIFICANCE
        dropped = [{start, end}] if blip else [{side} for side in (start, end) if side in breaks]
        fewer = max((sorted(set(breaks) - gone) for gone in dropped), key=partial(_score, counts))
        return without_lone_years(counts, fewer, one_year, test, agreed)
    return breaks


def reconciled(counts: Ints, forward: list[int], backward: list[int]) -> list[int]:
    """Keep the breaks that both directions found, and between those the likelier direction's."""
    agreed = sorted(set(forward) & set(backward))
    settled = agreed
    for start, end in pairwise([0, *agreed, len(counts)]):
        options = [
            sorted(settled + [index for index in found if start < index < end])
            for found in (forward, backward)
        ]
        settled = max(options, key=partial(_score, counts))
    return settled


def tested_breaks(samples: pd.DataFrame, test: str) -> dict[int, dict[str, list[int]]]:
    """Map each age, then "forward", "backward" and "settled", to the later blocks' first years."""
    found = {}
    for age, rows in with_periods(samples).groupby("age"):
        counts = rows[["pregnant", "examined"]].to_numpy(np.int64)
        forward = forward_breaks(counts, TESTS[test])
        backward = backward_breaks(counts, TESTS[test])
        one_year = (rows["first_year"] == rows["last_year"]).to_numpy()
        agreed = set(forward) & set(backward)
        merged = (
            without_lone_years(counts, each, one_year, TESTS[test], agreed)
            for each in (forward, backward)
        )
        settled = reconciled(counts, *merged)
        stages = {"forward": forward, "backward": backward, "settled": settled}
        found[int(age)] = {
            stage: rows["first_year"].iloc[breaks].tolist() for stage, breaks in stages.items()
        }
    return found


@dataclass(frozen=True)
class SmoothedRates(PregnancyRates):
    def draw(self, rng: np.random.Generator, draws: int) -> Floats:
        """Draw smoothed rates.

        The samples' errors are smoothed on the arcsine scale, and only then turned into rates.

        Redrawing each sample's own rate would pull every sample of a few females towards a half.
        """
        noise = rng.standard_normal((draws, len(self.sample_sizes)))
        change = np.tensordot(noise / (2 * np.sqrt(self.sample_sizes)), self.weights, axes=1)
        return np.sin(np.arcsin(np.sqrt(self.rates)) + change) ** 2


def smoothed_rates(samples: pd.DataFrame, years: Ints, sd_years: float = 5.0) -> PregnancyRates:
    """Smooth the rates, weighting each female by a Gaussian kernel in time.

    They are flat beyond an age's sampled years.
    """
    samples = with_periods(samples)
    ages = np.unique(samples["age"])
    weights = np.zeros((len(samples), len(years), len(ages)))
    for column, (_age, rows) in enumerate(samples.groupby("age")):
        at = np.clip(years, rows["first_year"].min(), rows["last_year"].max())
        # In logarithms, since a narrow kernel underflows in a long gap between samples.
        closeness = [
            np.log(row.examined) + _log_kernel(at, row.first_year, row.last_year, sd_years)
            for row in rows.itertuples()
        ]
        weights[rows.index, :, column] = softmax(closeness, axis=0)
    sizes = samples["examined"].to_numpy(float)
    sample_rates = samples["pregnant"].to_numpy(float) / sizes
    rates = np.clip(np.tensordot(sample_rates, weights, axes=1), 0.0, 1.0)
    return SmoothedRates(years, ages, rates, sample_rates, sizes, weights)


def _log_kernel(at: Ints, first_year: int, last_year: int, sd_years: float) -> Floats:
    """Give the log of the smoothing kernel.

    The females of a pooled period are taken to be spread evenly over its years.
    """
    period = np.arange(first_year, last_year + 1)
    return logsumexp(-0.5 * ((at[:, None] - period) / sd_years) ** 2, axis=1, b=1 / len(period))

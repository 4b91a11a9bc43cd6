"""The same few statistics for every set of draws, and their Monte Carlo errors."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from harpseal.numerics import Floats, stream

_PERCENTILES = {"p2_5": 2.5, "p5": 5, "p20": 20, "median": 50, "p95": 95, "p97_5": 97.5}

Summary = dict[str, float]

_REACH = 1.5  # standard errors of a percentile's rank, over which the draws' density is judged

_RESAMPLES = 100
_LARGEST_RESAMPLE = 5000  # errors fall as the root of the draws, so larger ones are scaled to


def summarise(values: Floats) -> Summary:
    """Give the mean, standard deviation and percentiles of draws (D,)."""
    varies = np.ptp(values) > 0
    percentiles = np.percentile(values, list(_PERCENTILES.values())).tolist()
    return {
        "mean": float(values.mean()),
        "sd": float(values.std(ddof=1)) if varies else 0.0,
        **dict(zip(_PERCENTILES, percentiles, strict=True)),
    }


def summary_errors(values: Floats, summary: Summary) -> Summary:
    """Give the standard errors of the summary of independent draws (D,).

    A percentile's error follows from its binomial rank.
    """
    if not summary["sd"]:
        return dict.fromkeys(summary, 0.0)
    count, ordered = len(values), np.sort(values)
    names = [name for name in summary if name not in ("mean", "sd")]
    ranks = np.searchsorted(ordered, [summary[name] for name in names]).clip(1, count - 1)
    rank_errors = np.sqrt(ranks * (1 - ranks / count))
    ends = (ranks - 0.5 + _REACH * rank_errors * np.array([[-1], [1]])).clip(0, count - 1)
    low, high = np.interp(ends, np.arange(count), ordered)
    errors = rank_errors * (high - low) / (ends[1] - ends[0])
    squares = (values - summary["mean"]) ** 2
    return {
        "mean": summary["sd"] / count**0.5,
        "sd": float(squares.std() / (2 * summary["sd"] * count**0.5)),
        **dict(zip(names, errors.tolist(), strict=True)),
    }


@dataclass(frozen=True)
class Summarised:
    summary: Summary
    error: Summary  # the standard error of each


@dataclass(frozen=True)
class Simulated:
    value: float | None
    error: float | None


def with_errors(values: Floats, seed: int, *, in_chains: bool = False) -> Summarised:
    """Summarise draws (D,), with each statistic's standard error by the bootstrap."""
    size = min(len(values), _LARGEST_RESAMPLE)
    resamples = stream(seed, "bootstrap").choice(values, (_RESAMPLES, size))
    spread = pd.DataFrame(map(summarise, resamples)).std() * (size / len(values)) ** 0.5
    if in_chains:
        spread *= _draws_worth_one(values) ** 0.5
    return Summarised(summarise(values), (spread * (np.ptp(values) > 0)).to_dict())


def _draws_worth_one(values: Floats) -> float:
    """Estimate how many draws of a chain are worth one independent draw.

    A chain's neighbours are alike, which shows in the means of runs of them (batch means).
    """
    run = int(len(values) ** 0.5)
    if run < 2 or not np.ptp(values):
        return 1.0
    means = values[: run * run].reshape(run, run).mean(axis=1)
    return max(float(run * means.var(ddof=1) / values.var(ddof=1)), 1.0)


def chance_error(chance: float, draws: int) -> float:
    """Give the binomial standard error of a chance.

    It is never zero: no set of draws shows that an outcome is certain.
    """
    guarded = (chance * draws + 0.5) / (draws + 1)
    return (guarded * (1 - guarded) / draws) ** 0.5

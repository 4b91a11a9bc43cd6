"""The Monte Carlo error of a summary by formula, for results with too many to bootstrap."""

import numpy as np

from harpseal.analyses.summary import Summary
from harpseal.numerics import Floats

_REACH = 1.5  # standard errors of a percentile's rank, over which the draws' density is judged


def summary_errors(values: Floats, summary: Summary) -> Summary:
    """Of the summary of independent draws (D,). A percentile's follows from its binomial rank."""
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

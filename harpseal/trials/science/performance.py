"""How well a rule did, and which rules are worth choosing between."""

from dataclasses import dataclass

import numpy as np

from harpseal.catch.science.reference_points import LEVELS
from harpseal.numerics import Bools, Floats, Ints
from harpseal.trials.science.loop import Runs
from harpseal.trials.science.operating_model import COLLAPSED
from harpseal.trials.science.precision import chance_error, mean_error, percentile_error

DECLINE = 0.2  # a herd has declined once it is this share below its size at the start
_CLOSED = 1.0  # a quota of less than one seal


@dataclass(frozen=True)
class Errors:
    """Standard errors of the measures with the same names. None with only one run."""

    below: dict[str, float | None]
    below_at_end: dict[str, float | None]
    lowest: float | None
    lowest_p5: float | None
    mean_landings: float | None
    mean_removals: float | None
    years_closed: float | None
    declined: float | None


@dataclass(frozen=True)
class Performance:
    runs: int
    below: dict[str, float]  # level -> chance that the true herd is below it in any year
    below_at_end: dict[str, float]
    held_level: float  # chance that it ends no smaller than it began
    lowest: float  # the middle run's smallest true herd
    lowest_p5: float  # one run in twenty goes lower
    mean_landings: float  # a year, reported under the quota
    mean_removals: float  # a year, all seals killed by people
    largest_cut: float  # the middle run's, as a share of the quota of the year before
    years_closed: float  # mean
    declined: float  # chance
    # From a true decline until the estimate shows one, in the middle run of those that declined.
    # None where none did, or where that run's manager never saw it.
    years_to_notice: float | None
    noticed_after: float | None  # the same, counted from the first season
    collapsed: int  # runs
    failed_refits: int  # runs with at least one
    mean_numbers: Floats  # (A,) over runs and years
    errors: Errors
    landings_by_run: Floats  # (R,) a year
    herds: Ints  # (R,) as in ``Runs``


def measure(runs: Runs, levels: dict[str, float]) -> Performance:
    """Measure performance. ``levels`` are the true ones, which the manager may have wrong."""
    lowest = runs.true.min(axis=1)
    before, after = runs.quota[:, :-1], runs.quota[:, 1:]
    cuts = np.divide(before - after, before, out=np.zeros_like(before), where=before >= _CLOSED)
    declined, years_to_notice, noticed_after = _noticing(runs)
    return Performance(
        runs=len(lowest),
        below={name: float(np.mean(lowest < size)) for name, size in levels.items()},
        below_at_end={name: float(np.mean(runs.true[:, -1] < at)) for name, at in levels.items()},
        held_level=float(np.mean(runs.true[:, -1] >= runs.true[:, 0])),
        lowest=float(np.median(lowest)),
        lowest_p5=float(np.percentile(lowest, 5)),
        mean_landings=float(runs.landings.mean()),
        mean_removals=float(runs.removals.mean()),
        largest_cut=float(np.median(cuts.max(axis=1, initial=0.0))),
        years_closed=float(np.sum(runs.quota < _CLOSED, axis=1).mean()),
        declined=float(declined.mean()),
        years_to_notice=years_to_notice,
        noticed_after=noticed_after,
        collapsed=int(np.sum(lowest < COLLAPSED * levels["n70"] / LEVELS["n70"])),
        failed_refits=int(np.count_nonzero(runs.failed_refits)),
        mean_numbers=runs.mean_numbers.mean(axis=0),
        errors=_errors(runs, levels, declined),
        landings_by_run=runs.landings.mean(axis=1),
        herds=runs.herds,
    )


def _errors(runs: Runs, levels: dict[str, float], declined: Bools) -> Errors:
    lowest, herds, count = runs.true.min(axis=1), runs.herds, len(np.unique(runs.herds))

    def below(sizes: Floats) -> dict[str, float | None]:
        return {name: chance_error(sizes < at, herds) for name, at in levels.items()}

    def of_lowest(share: float) -> float | None:
        return float(percentile_error(lowest, share, count)) if count > 1 else None

    return Errors(
        below(lowest),
        below(runs.true[:, -1]),
        of_lowest(0.5),
        of_lowest(0.05),
        mean_error(runs.landings.mean(axis=1), herds),
        mean_error(runs.removals.mean(axis=1), herds),
        mean_error(np.sum(runs.quota < _CLOSED, axis=1), herds),
        chance_error(declined, herds),
    )


def _noticing(runs: Runs) -> tuple[Bools, float | None, float | None]:
    fallen, seen = runs.true < (1 - DECLINE) * runs.true[:, :1], runs.share_seen < 1 - DECLINE
    since_fall = np.logical_or.accumulate(fallen, axis=1)
    declined = since_fall[:, -1]
    if not declined.any():
        return declined, None, None
    noticed = since_fall & seen
    when = np.where(noticed.any(axis=1), noticed.argmax(axis=1), np.inf)

    def middle(years: Floats) -> float | None:
        found = float(np.quantile(years[declined], 0.5, method="lower"))
        return found if np.isfinite(found) else None

    return declined, middle(when - fallen.argmax(axis=1)), middle(when)


def dominated(catch: Floats, risks: Floats) -> Bools:
    """Flag rules that another matches on catch and all risks (scenarios, rules) and beats on one.

    The worst risk alone would not do: one hopeless scenario would make all rules look alike.
    """
    scores = np.vstack([catch, -risks]).T
    lead = scores[None] - scores[:, None]  # of each other rule over this one
    return np.any((lead >= 0).all(axis=2) & (lead > 0).any(axis=2), axis=1)


def sampling_margin(chance: float, runs: int) -> float:
    """Two standard errors of a chance that is counted over this many runs."""
    return 2 * float(np.sqrt(max(chance * (1 - chance), 1 / runs) / runs))

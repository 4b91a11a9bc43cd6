"""A group of stomachs, from a summary or from single records, and the pooling of groups."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from harpseal.numerics import Floats, Ints

POOLED, PER_STOMACH = "pooled", "per-stomach"
FEWEST_STOMACHS = 10  # resampling fewer than this understates the uncertainty of a diet


@dataclass(frozen=True)
class DietGroup:
    """Stomachs of one area and season. Arrays follow the rows of the prey table (P)."""

    area: str
    season: str
    first_year: int
    last_year: int
    stomachs: int
    mean_grams: Floats  # (P,) per stomach
    sd_grams: Floats  # (P,)
    mean_share: Floats | None = None  # (P,) of each stomach's own mass, where that is known
    sd_share: Floats | None = None
    records: Floats | None = None  # (stomachs, P) grams, where single stomachs are loaded
    rows: Ints | None = None  # (stomachs,) their places among all the records
    # Its years, where it has several that are drawn as wholes. Without them it is one sample.
    samples: tuple["DietGroup", ...] = ()
    apart: bool = False  # each sample has a diet of its own, and all have the same weight
    weight: float = 0.0

    @property
    def name(self) -> str:
        return f"{self.area} {self.season} {self.first_year}-{self.last_year}"

    @property
    def parts(self) -> list["DietGroup"]:
        """Give the parts that each have a diet of their own, with their weights."""
        if not self.apart:
            return [self]
        return [replace(part, weight=self.weight / len(self.samples)) for part in self.samples]

    def by_stomach(self, estimator: str) -> bool:
        """Say whether shares by stomach are used.

        Where the shares by stomach are not known, the pooled ones stand in.
        """
        return estimator == PER_STOMACH and self.mean_share is not None

    def contents(self, estimator: str) -> tuple[Floats, Floats]:
        """The mean and SD, each (P,), of what the estimator averages: grams, or shares."""
        if estimator == POOLED:
            return self.mean_grams, self.sd_grams
        if self.mean_share is None or self.sd_share is None:
            total = self.mean_grams.sum() or 1.0
            return self.mean_grams / total, self.sd_grams / total
        return self.mean_share, self.sd_share

    def each_stomach(self, estimator: str) -> Floats | None:
        """Give what the estimator averages for every record, (stomachs, P)."""
        if self.records is None or estimator == POOLED:
            return self.records
        return as_shares(self.records)

    def without_records(self) -> "DietGroup":
        samples = tuple(sample.without_records() for sample in self.samples)
        return replace(self, records=None, rows=None, samples=samples)


def as_shares(contents: Floats) -> Floats:
    return contents / contents.sum(axis=-1, keepdims=True)


def of_records(area: str, season: str, years: Ints, grams: Floats, rows: Ints) -> DietGroup:
    """Make one sample from these rows of all the records' years (S,) and grams (S, P)."""
    records, ddof = grams[rows], min(1, len(rows) - 1)
    shares = as_shares(records)
    return DietGroup(
        area,
        season,
        int(years[rows].min()),
        int(years[rows].max()),
        len(rows),
        records.mean(axis=0),
        records.std(axis=0, ddof=ddof),
        shares.mean(axis=0),
        shares.std(axis=0, ddof=ddof),
        records,
        rows,
    )


def pooled(groups: Sequence[DietGroup]) -> DietGroup:
    """Pool the groups as if all their stomachs were one sample."""
    counts = np.array([[group.stomachs] for group in groups], float)

    def together(estimator: str) -> tuple[Floats, Floats]:
        means, sds = np.array([group.contents(estimator) for group in groups]).swapaxes(0, 1)
        mean = (counts * means).sum(axis=0) / counts.sum()
        squares = ((counts - 1) * sds**2 + counts * (means - mean) ** 2).sum(axis=0)
        return mean, np.sqrt(squares / max(counts.sum() - 1, 1))

    has_shares = any(group.mean_share is not None for group in groups)
    mean_share, sd_share = together(PER_STOMACH) if has_shares else (None, None)
    records = [group.records for group in groups if group.records is not None]
    rows = [group.rows for group in groups if group.rows is not None]
    return DietGroup(
        groups[0].area,
        groups[0].season,
        min(group.first_year for group in groups),
        max(group.last_year for group in groups),
        int(counts.sum()),
        *together(POOLED),
        mean_share,
        sd_share,
        np.vstack(records) if len(records) == len(groups) else None,
        np.concatenate(rows) if len(rows) == len(groups) else None,
    )


def in_years(groups: Sequence[DietGroup]) -> tuple[DietGroup, ...]:
    """Give the samples to draw as wholes, or none if there would be only one.

    A year with too few stomachs is joined to the next, or at the end to the one before.
    """
    runs: list[list[DietGroup]] = [[]]
    for group in sorted(groups, key=lambda group: group.first_year):
        runs[-1].append(group)
        if sum(member.stomachs for member in runs[-1]) >= FEWEST_STOMACHS:
            runs.append([])
    rest = runs.pop()
    if len(runs) < 2:
        return ()
    runs[-1] += rest
    return tuple(pooled(run) if run[1:] else run[0] for run in runs)

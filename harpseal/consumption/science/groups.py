"""Which stomachs stand for a year's diet, and with what weights."""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache

import numpy as np
import pandas as pd

from harpseal.consumption.science.samples import (
    FEWEST_STOMACHS,
    DietGroup,
    in_years,
    of_records,
    pooled,
)
from harpseal.errors import InputError
from harpseal.i18n import _
from harpseal.tables.table import Tables

# Shares of the year's energy (Stenson et al. 1997).
_SEASON_WEIGHTS = {"winter": 0.6241, "summer": 0.3759}
_AREA_WEIGHTS = {"inshore": 0.45, "offshore": 0.55}
LAST_PAPER_YEAR = 1994
_FIRST_DIET_A_YEAR = 1990
_NO_END = 9999
_ROUNDING_GRAMS = 0.1  # summaries are given to a tenth of a gram
KINDS = ("seals", "prey", "diet_groups", "diet_samples", "stomachs", "diet_weights")


class Diets:
    """The periods of the diet_groups table, each filled from the finest table that covers it:
    single stomachs, then diet_samples, and failing both its own summary."""

    def __init__(self, tables: Tables) -> None:
        self.prey: list[str] = tables["prey"]["prey"].tolist()
        self._tables = tables
        self._groups: dict[tuple[str, int], list[DietGroup]] = {}  # by scheme and era
        records = self._by_prey("stomachs", "grams", ["area", "season", "year", "stomach"])
        self.records = records[records.sum(axis=1) > 0]
        self.summaries = self._summarised("diet_groups", "mean_g", "sd_g")
        # The shipped samples say nothing about the stomachs behind a user's own groups.
        related = tables.is_users("diet_samples") or not tables.is_users("diet_groups")
        columns = ("mean_g", "sd_g", "mean_share", "sd_share")
        self.samples = self._summarised("diet_samples", *columns) if related else []
        self.periods = [self._filled(group) for group in self.summaries]
        for area, season in dict.fromkeys((group.area, group.season) for group in self.summaries):
            newest = max(group.last_year for group in self.summaries if group.area == area)
            where = (area, season, newest + 1, _NO_END)
            found = (self._from_records(*where), _joined(within(self.samples, *where)))
            self.periods += [g for g in found if g and g.stomachs >= FEWEST_STOMACHS][:1]
        self.starts = sorted({g.first_year for g in self.periods if g.first_year > LAST_PAPER_YEAR})

    def era(self, year: int) -> int:
        """Give the first year of this year's era. Years of the same era have the same groups."""
        return max((start for start in self.starts if start <= year), default=LAST_PAPER_YEAR)

    def groups(self, scheme: str, year: int) -> list[DietGroup]:
        """Give the diet groups for scheme A, B, B-equal or own, with weights that sum to one."""
        key = scheme, LAST_PAPER_YEAR if scheme == "own" else self.era(year)
        if key not in self._groups:
            self._groups[key] = self._own_groups() if scheme == "own" else self._weighted(*key)
        return self._groups[key]

    def _weighted(self, scheme: str, year: int) -> list[DietGroup]:
        groups = []
        for area, area_weight in _AREA_WEIGHTS.items():
            for season, season_weight in _SEASON_WEIGHTS.items():
                chosen = self._chosen(area, season, scheme, year)
                weight = area_weight * season_weight / len(chosen)
                groups += [
                    replace(group, weight=weight, apart=scheme != "A" and bool(group.samples))
                    for group in chosen
                ]
        if scheme == "B-equal":
            parts = sum(len(group.parts) for group in groups)
            return [replace(group, weight=len(group.parts) / parts) for group in groups]
        return groups

    def _filled(self, summary: DietGroup) -> DietGroup:
        where = (summary.area, summary.season, summary.first_year, summary.last_year)
        sampled = [year for group in self.samples for year in (group.first_year, group.last_year)]
        recorded = self.records.index.get_level_values("year") if len(self.records) else []
        for found, years in (
            (self._from_records(*where), recorded),
            (_joined(within(self.samples, *where)), sampled),
        ):
            if found is None:
                continue
            # A file of recent years may begin inside a long period. It holds only its end.
            is_tail = summary.first_year < np.min(years) and summary.last_year < np.max(years)
            if is_tail and found.stomachs < summary.stomachs:
                continue
            if found.records is None and _same_stomachs(found, summary):  # rounded only once
                found = replace(found, mean_grams=summary.mean_grams, sd_grams=summary.sd_grams)
            # The papers take each of their groups as one sample.
            samples = found.samples if summary.first_year > LAST_PAPER_YEAR else ()
            return replace(
                found, first_year=summary.first_year, last_year=summary.last_year, samples=samples
            )
        return summary

    def _chosen(self, area: str, season: str, scheme: str, year: int) -> list[DietGroup]:
        periods = within(self.periods, area, season, 0, _NO_END)
        if not periods:
            raise _no_stomachs("diet_groups", f"{area} {season}")
        early = [group for group in periods if group.first_year <= LAST_PAPER_YEAR]
        later = [group for group in periods if LAST_PAPER_YEAR < group.first_year <= year]
        if later or not early:
            return later[-1:] or periods[:1]
        if scheme != "A":
            return early
        recent = [group for group in early if group.last_year >= _FIRST_DIET_A_YEAR]
        return [pooled(recent or early[-1:])]

    def _own_groups(self) -> list[DietGroup]:
        table = self._tables["diet_weights"]
        groups = []
        for row in table.itertuples():
            where = (row.area, row.season, int(row.first_year), int(row.last_year))
            found = self._from_records(*where) or self._from_summaries(*where)
            if found is None:
                raise _no_stomachs("diet_weights", str(row.group))
            groups.append(replace(found, weight=row.weight / table["weight"].sum()))
        return groups

    def _from_summaries(self, area: str, season: str, first: int, last: int) -> DietGroup | None:
        """Build a group from whole periods and the single samples of years that they leave out."""
        periods = within(self.periods, area, season, first, last)
        others = [
            sample
            for sample in within(self.samples, area, season, first, last)
            if all(
                sample.last_year < period.first_year or period.last_year < sample.first_year
                for period in periods
            )
        ]
        return _joined(periods + others)

    def _from_records(self, area: str, season: str, first: int, last: int) -> DietGroup | None:
        """Build a group from records.

        Its years are those that have stomachs, which may be fewer than were asked for.
        """
        if self.records.empty or not (inside := self.inside(area, season, first, last)).any():
            return None
        years = self.records.index.get_level_values("year").to_numpy(np.int64)
        grams = self.records.to_numpy()
        return _joined(
            [
                of_records(area, season, years, grams, np.flatnonzero(inside & (years == year)))
                for year in np.unique(years[inside])
            ]
        )

    def inside(self, area: str, season: str, first: int, last: int) -> np.ndarray:
        areas, seasons, years = (self.records.index.get_level_values(level) for level in range(3))
        return (areas == area) & (seasons == season) & (years >= first) & (years <= last)

    def _summarised(self, kind: str, *columns: str) -> list[DietGroup]:
        keys = ["area", "season", "first_year", "last_year", "stomachs"]
        wide = [self._by_prey(kind, column, keys) for column in columns]
        return [
            DietGroup(area, season, int(first), int(last), int(count), *values)
            for (area, season, first, last, count), *values in zip(
                wide[0].index, *(frame.to_numpy() for frame in wide), strict=True
            )
        ]

    def _by_prey(self, kind: str, value: str, keys: list[str]) -> pd.DataFrame:
        """Give a table with a column for each prey.

        A prey that a row does not list was not found in it.
        """
        if kind not in self._tables:
            return pd.DataFrame()
        table = self._tables[kind]
        if unknown := sorted(set(table["prey"]) - set(self.prey)):
            raise InputError(
                _(
                    "{kind} lists the prey {prey}, which has no row in the prey table. Add its "
                    "energy and digestive efficiency there."
                ).format(kind=kind, prey=unknown[0])
            )
        wide = table.set_index([*keys, "prey"])[value].groupby([*keys, "prey"]).sum()
        return wide.unstack(fill_value=0.0).reindex(columns=self.prey, fill_value=0.0).astype(float)


def within(
    groups: Iterable[DietGroup], area: str, season: str, first: int, last: int
) -> list[DietGroup]:
    """Give the groups that lie wholly inside these years, the earliest first."""
    inside = (
        group
        for group in groups
        if (group.area, group.season) == (area, season)
        and first <= group.first_year <= group.last_year <= last
    )
    return sorted(inside, key=lambda group: group.first_year)


def _joined(groups: list[DietGroup]) -> DietGroup | None:
    """Join the groups into one, which remembers its years if it reaches past the papers' years."""
    if not groups:
        return None
    whole = pooled(groups)
    if whole.last_year <= LAST_PAPER_YEAR:
        return whole
    return replace(whole, samples=in_years([s for g in groups for s in g.samples or [g]]))


def _same_stomachs(one: DietGroup, other: DietGroup) -> bool:
    return one.stomachs == other.stomachs and np.allclose(
        [one.mean_grams, one.sd_grams], [other.mean_grams, other.sd_grams], 0, _ROUNDING_GRAMS
    )


def _no_stomachs(kind: str, group: str) -> InputError:
    return InputError(
        _(
            "{kind}: no stomachs belong to the group {group}. Check its area, season and years."
        ).format(kind=kind, group=group)
    )


@lru_cache(maxsize=4)
def sampled_diets(tables: Tables) -> Diets:
    return Diets(tables)

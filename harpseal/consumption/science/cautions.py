"""What a diet leaves out of a user's tables, and where it rests on little."""

from collections.abc import Iterable
from itertools import groupby

import numpy as np
import pandas as pd

from harpseal.consumption.science.groups import LAST_PAPER_YEAR, Diets, within
from harpseal.consumption.science.samples import FEWEST_STOMACHS, DietGroup
from harpseal.i18n import N_
from harpseal.tables.kinds.declaration import Note
from harpseal.tables.table import Tables


def diet_cautions(diets: Diets, scheme: str, kind: str, tables: Tables) -> list[Note]:
    """Give cautions about the user's table of this kind, under this scheme."""
    if scheme == "own":
        groups = diets.groups(scheme, LAST_PAPER_YEAR)  # the same in every year
    else:
        years = {LAST_PAPER_YEAR, *(group.first_year for group in diets.periods)}
        every = (group for year in sorted(years) for group in diets.groups(scheme, year))
        groups = list({group.name: group for group in every}.values())
    notes = []
    if kind == "stomachs":
        notes += _left_out(diets, groups) + _summaries_used(groups) + _thinner(diets)
    if kind == "diet_samples":
        notes += _samples_left_out(diets, groups) + _thinner(diets, from_records=False)
    if kind == "diet_weights":
        notes += _narrowed(tables["diet_weights"], groups)
    if kind == "diet_groups":
        notes += _unweighted(diets, groups)
    few = [group for group in groups if group.stomachs < FEWEST_STOMACHS]
    from_records = [group for group in few if group.records is not None]
    template = N_("These groups have very few stomachs, so the ranges are too narrow: {groups}.")
    return notes + _listing(template, from_records if kind == "stomachs" else few)


def _left_out(diets: Diets, groups: list[DietGroup]) -> list[Note]:
    used = np.zeros(len(diets.records), bool)
    for group in groups:
        if group.records is not None:
            used |= diets.inside(group.area, group.season, group.first_year, group.last_year)
    if used.all():
        return []
    samples = diets.records.index[~used].to_frame(index=False)
    places = samples.groupby("area")["year"].unique()
    template = N_(
        "{count} of {total} stomachs belong to no group of this diet and are left out: "
        "{places}. Define your own diet to use them."
    )
    listed = "; ".join(f"{area} {_year_list(years)}" for area, years in places.items())
    return [Note(template, {"count": len(samples), "total": len(used), "places": listed})]


def _samples_left_out(diets: Diets, groups: list[DietGroup]) -> list[Note]:
    used = {
        sample.name
        for group in groups
        if group.records is None and group.mean_share is not None
        for sample in within(
            diets.samples, group.area, group.season, group.first_year, group.last_year
        )
    }
    return _listing(
        N_(
            "These samples are left out, since they lie within no group of this diet or single "
            "stomachs replace them: {groups}."
        ),
        [sample for sample in diets.samples if sample.name not in used],
    )


def _summaries_used(groups: list[DietGroup]) -> list[Note]:
    return _listing(
        N_("These groups come from the summary in diet_groups, not your stomachs: {groups}."),
        [group for group in groups if group.records is None],
    )


def _thinner(diets: Diets, *, from_records: bool = True) -> list[Note]:
    return _listing(
        N_("Your stomachs replace a sample more than twice as large in: {groups}."),
        [
            filled
            for summary, filled in zip(diets.summaries, diets.periods, strict=False)
            if filled.stomachs < summary.stomachs / 2
            and (filled.records is not None) == from_records
        ],
    )


def _narrowed(weights: pd.DataFrame, groups: list[DietGroup]) -> list[Note]:
    return _listing(
        N_("Some of your groups have samples for only part of their years: {groups}."),
        [
            group
            for row, group in zip(weights.itertuples(), groups, strict=True)
            if (group.first_year, group.last_year) != (row.first_year, row.last_year)
        ],
    )


def _unweighted(diets: Diets, groups: list[DietGroup]) -> list[Note]:
    areas = {group.area for group in groups}
    return _listing(
        N_("This diet gives no weight to the area of these groups: {groups}."),
        [group for group in diets.summaries if group.area not in areas],
    )


def _listing(template: str, groups: list[DietGroup]) -> list[Note]:
    return [Note(template, {"groups": ", ".join(group.name for group in groups)})] if groups else []


def _year_list(years: Iterable[int]) -> str:
    """Write years as runs, such as "1987-1989, 1994"."""
    runs = groupby(enumerate(sorted(years)), lambda pair: pair[1] - pair[0])
    spans = ([year for _place, year in run] for _start, run in runs)
    return ", ".join(f"{span[0]}-{span[-1]}" if span[1:] else str(span[0]) for span in spans)

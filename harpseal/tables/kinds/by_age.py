"""Tables that keep one column for each age, the last being a plus group."""

from dataclasses import replace

import pandas as pd

from harpseal.i18n import N_
from harpseal.tables.kinds.checks import every_age_from, summed
from harpseal.tables.kinds.declaration import Column, Convert, Fault, Note


def _names(youngest: int, oldest: int) -> list[str]:
    return [*(f"age_{age}" for age in range(youngest, oldest)), f"age_{oldest}_plus"]


def age_columns(like: Column, youngest: int, oldest: int) -> list[Column]:
    return [replace(like, name=name, aliases="") for name in _names(youngest, oldest)]


def one_column_per_age(value: Column, youngest: int, oldest: int, add_older: bool) -> Convert:
    def convert(frame: pd.DataFrame, notes: list[Note]) -> pd.DataFrame:
        given = frame["age"].max()
        if frame["age"].min() != youngest or given < oldest or (given > oldest and not add_older):
            raise Fault(
                N_("The table needs ages {first} to {last}+, but has {youngest} to {oldest}."),
                first=youngest,
                last=oldest,
                youngest=frame["age"].min(),
                oldest=given,
            )
        every_age_from(youngest, within="year")(frame)
        if given > oldest:
            notes.append(Note(N_("Ages {age} and over were added together."), {"age": oldest}))
        frame = frame.assign(age=frame["age"].clip(upper=oldest))
        template = N_(
            "Ages {age} and over of {year} add up to {total}, above the limit of {limit}. "
            "The rows added are {rows}."
        )
        summed(frame, ["year", "age"], value, template)
        wide = frame.groupby(["year", "age"])[value.name].sum().unstack()
        wide.columns = _names(youngest, oldest)
        return wide.reset_index().set_axis(frame.drop_duplicates("year").sort_values("year").index)

    return convert

"""Checks across the rows and columns of a table, which several kinds share."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from harpseal import formatting
from harpseal.i18n import N_
from harpseal.tables.kinds.declaration import Check, Column, Fault, Note


def refuse(frame: pd.DataFrame, wrong: pd.Series, column: str, template: str) -> None:
    """Fault the first wrong row. The template may name any of that row's columns."""
    if wrong.any():
        first = frame[wrong.to_numpy()].head(1)
        raise Fault(template, first.index[0], column, **shown(first.to_dict("records")[0]))


def shown(values: Mapping[str, object]) -> dict[str, object]:
    return {
        name: formatting.filled("{value:.10g}", value=value) if isinstance(value, float) else value
        for name, value in values.items()
    }


def first_gap(numbers: pd.Series, first: int, last: int) -> int | None:
    missing = np.setdiff1d(np.arange(first, last + 1), numbers)
    return int(missing[0]) if len(missing) else None


def every_year(frame: pd.DataFrame) -> None:
    years = frame["year"]
    if (year := first_gap(years, years.min(), years.max())) is not None:
        raise Fault(
            N_("The year {year} is missing. The table needs every year from {first} to {last}."),
            years.index[years > year][0],
            "year",
            year=year,
            first=years.min(),
            last=years.max(),
        )


def every_age_from(youngest: int, within: str = "") -> Check:
    def check(frame: pd.DataFrame) -> None:
        for _group, rows in frame.groupby(within) if within else [(None, frame)]:
            refuse(rows, rows["age"] < youngest, "age", N_("The table cannot hold age {age}."))
            if (age := first_gap(rows["age"], youngest, frame["age"].max())) is not None:
                raise Fault(
                    N_("Age {age} is missing. The table needs every age from {first} to {last}."),
                    next(iter(rows.index[rows["age"] > age]), rows.index[-1]),
                    "age",
                    age=age,
                    first=youngest,
                    last=frame["age"].max(),
                )

    return check


def years_in_order(frame: pd.DataFrame) -> None:
    refuse(
        frame,
        frame["last_year"] < frame["first_year"],
        "last_year",
        N_("The period ends in {last_year}, before it begins in {first_year}."),
    )


def periods_apart(*within: str) -> Check:
    """Make a check that two periods are the same or share no year, lest a sample count twice."""

    def check(frame: pd.DataFrame) -> None:
        periods = frame.drop_duplicates([*within, "first_year", "last_year"])
        periods = periods.sort_values("first_year", kind="stable")
        ends = periods.groupby(list(within)) if within else periods
        refuse(
            periods,
            periods["first_year"] <= ends["last_year"].shift(),
            "first_year",
            N_("The period {first_year} to {last_year} overlaps another. Count each year once."),
        )

    return check


def not_before_cohort(frame: pd.DataFrame) -> None:
    refuse(
        frame,
        frame["year"] < frame["cohort"],
        "year",
        N_("The year {year} is before these seals were born, in {cohort}."),
    )


def without_rows(
    frame: pd.DataFrame, unwanted: pd.Series, notes: list[Note], template: str
) -> pd.DataFrame:
    """Leave rows out, and say how many through the template's ``count``."""
    if unwanted.any():
        notes.append(Note(template, {"count": int(unwanted.sum())}))
    return frame[~unwanted.to_numpy()]


def summed(frame: pd.DataFrame, key: list[str], column: Column, template: str) -> pd.Series:
    """Total each row's group. The template names a group whose ``total`` is over the ``limit``."""
    groups = frame.groupby(key, dropna=False)
    total = groups[column.name].transform("sum").round(6)
    too_large = (total > column.high) & (groups[column.name].transform("size") > 1)
    if too_large.any():
        first = frame.assign(total=total, limit=float(column.high))[too_large].head(1)
        fault = Fault(template, None, "", **shown(first.to_dict("records")[0]))
        fault.rows = list(frame.index[groups.ngroup() == groups.ngroup()[first.index[0]]])
        raise fault
    return total

"""Codes for "missing", such as -9, 9.99 or 99999, that would pass for measurements."""

import re
from collections.abc import Iterator

import numpy as np
import pandas as pd

from harpseal.i18n import N_
from harpseal.tables.kinds.declaration import Column, Fault

_CODE = re.compile(r"9+(\.9+)?|9{3,}[78]|8{4,}")
_RARE_BY_CHANCE = 4  # digits; a count is 999 often enough, but hardly ever 9999
_APART = 2  # times the largest of the other values, or that far below the smallest
_FEWEST_OTHERS = 3
LOOKS_LIKE_A_CODE = N_(
    "{value:.10g} looks like a code for “missing”. Put the real value there, or leave the cell "
    "empty or the row out."
)
_MAY_BE_A_CODE = N_(
    "{value:.10g} ({cell}) may be a code for “missing”. It was read as a real value."
)


def code_digits(value: float) -> int:
    """0 for a number that nobody uses as a code."""
    text = f"{abs(value):.10g}"
    return len(text.replace(".", "")) if _CODE.fullmatch(text) else 0


def missing_codes(frame: pd.DataFrame, columns: list[Column]) -> Iterator[Fault]:
    """Raises for a code that is plain, and yields the first that is doubtful in each column.

    ``frame`` has the file's own columns, so that each fault points at a cell.
    """
    amounts = [column for column in columns if column.type in ("whole", "seals", "number")]
    amounts = [column for column in amounts if column.name != "month"]  # DFO's unknown one is 9999
    # Values are compared within a series, such as one source's landings or one age's catches.
    series = [column.name for column in columns if column.type == "age" or column.labels]
    series = [name for name in frame if name.removeprefix("first_") in series]
    cells = frame[[column.name for column in amounts if column.name in frame]]
    fills_row = cells.eq(cells.max(axis=1), axis=0).all(axis=1) & (cells.shape[1] > 1)
    for column in (column for column in amounts if column.name in frame):
        values = frame[column.name]
        digits = values.map({value: code_digits(value) for value in values.dropna().unique()})
        if not (digits > 0).any():
            continue
        others = values.abs().where(digits == 0)
        is_small = values.abs() <= _APART * others.max()
        if column.low == -column.high:  # an index, in which even a lone 9 stands out
            is_plain, is_doubtful = (digits > 0) & ~is_small, digits > 2
        else:
            towers = ~is_small & (others.count() >= _FEWEST_OTHERS)
            is_plain = (digits >= _RARE_BY_CHANCE) & towers
            is_doubtful = (
                (digits >= _RARE_BY_CHANCE)
                | ((digits == 3) & _apart(values, others, [frame[name] for name in series]))
                | ((digits >= 2) & (towers | fills_row))
                | ((digits == 1) & towers & (column.type == "number"))
            )
        if is_plain.any():
            raise _fault(LOOKS_LIKE_A_CODE, values[is_plain], column)
        if is_doubtful.any():
            yield _fault(_MAY_BE_A_CODE, values[is_doubtful], column)


def _apart(values: pd.Series, others: pd.Series, series: list[pd.Series]) -> pd.Series:
    groups = others.groupby(series or np.zeros(len(others)), dropna=False)
    low, high, count = (groups.transform(each) for each in ("min", "max", "count"))
    return ~values.between(low / _APART, high * _APART) & (count >= _FEWEST_OTHERS)


def _fault(template: str, values: pd.Series, column: Column) -> Fault:
    return Fault(template, values.index[0], column.name, value=float(values.iloc[0]))

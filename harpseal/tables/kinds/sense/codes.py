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
_FAR_INDEX = 5
_SPEAKS_OF_MISSING = re.compile(r"missing|no ?data|fill.?value|manquant", re.IGNORECASE)
_NUMBER = re.compile(r"(?<![\w.-])-?\d+(?:\.\d+)?")
LOOKS_LIKE_A_CODE = N_(
    "{value:.10g} looks like a code for “missing”. Put the real value there, or leave the cell "
    "empty or the row out."
)
_MAY_BE_A_CODE = N_(
    "{value:.10g} ({cell}) may be a code for “missing”. It was read as a real value."
)

Verdicts = tuple[pd.Series, pd.Series]  # the values that are plainly codes, and those that may be


def code_digits(value: float) -> int:
    """Count the digits of a code for "missing", or give 0 for a number that nobody uses as one."""
    text = f"{abs(value):.10g}"
    return len(text.replace(".", "")) if _CODE.fullmatch(text) else 0


def declared_codes(remark: str) -> set[float]:
    """Read the codes from a line such as "# missing values: -1".

    Other numbers in it may be years or counts.
    """
    if not _SPEAKS_OF_MISSING.search(remark):
        return set()
    numbers = map(float, _NUMBER.findall(remark.replace("−", "-")))
    return {number for number in numbers if number < 0 or code_digits(number) > 1}


def missing_codes(frame: pd.DataFrame, columns: list[Column]) -> Iterator[Fault]:
    """Raise for a plain code for "missing", and yield the first doubtful one in each column.

    ``frame`` has the file's own columns, so that each fault points at a cell.
    """
    names = [column.name for column in columns if column.type == "age" or column.labels]
    series = [frame[name] for name in frame if name.removeprefix("first_") in names]
    amounts = [column for column in columns if column.type not in ("year", "age", "label")]
    # DFO's layout knows the month 9999 for what it is.
    amounts = [column for column in amounts if column.name in frame and column.name != "month"]
    cells = frame[[column.name for column in amounts]]
    fills_row = cells.eq(cells.max(axis=1), axis=0).all(axis=1) & (len(amounts) > 1)
    for column in amounts:
        values = frame[column.name]
        if column.low == -column.high:
            is_plain, is_doubtful = _in_an_index(values)
        elif column.type == "share":
            is_plain, is_doubtful = _in_percentages(100 * values)
        else:
            is_plain, is_doubtful = _in_amounts(values, column, series, fills_row)
        if is_plain.any():
            raise _fault(LOOKS_LIKE_A_CODE, values[is_plain], column)
        if is_doubtful.any():
            yield _fault(_MAY_BE_A_CODE, values[is_doubtful], column)


def _digits(values: pd.Series) -> pd.Series:
    distinct = values.dropna().unique()
    round_ones = distinct[distinct.round(4) == distinct.round(8)]  # saves time in a long table
    return values.map({value: code_digits(value) for value in round_ones}).fillna(0)


def _in_an_index(values: pd.Series) -> Verdicts:
    """Mark the plain and the doubtful codes in an index.

    An index keeps near 0, so even a lone 9 stands out, and so does a -8.
    """
    digits, sizes = _digits(values), values.abs()
    largest = sizes[digits == 0].max()
    is_far = sizes >= _FAR_INDEX
    is_alone = is_far & (sizes > 2 * _APART * sizes[~is_far].max()) & (sizes[is_far].nunique() == 1)
    is_plain = (digits > 0) & ~(sizes <= _APART * largest)
    return is_plain, ((digits > 0) & (sizes > largest)) | (digits > 2) | is_alone


def _in_percentages(values: pd.Series) -> Verdicts:
    """Mark doubtful codes in percentages. 99.9 is in range, and natural if others come near it."""
    is_code = _digits(values) > 2
    is_doubtful = is_code & (values > 99) & (values[~is_code].max() < 90)
    return pd.Series(False, values.index), is_doubtful


def _in_amounts(
    values: pd.Series, column: Column, series: list[pd.Series], fills_row: pd.Series
) -> Verdicts:
    digits = _digits(values)
    others = values.abs().where(digits == 0)
    towers = (values.abs() > _APART * others.max()) & (others.count() >= _FEWEST_OTHERS)
    return (digits >= _RARE_BY_CHANCE) & towers, (
        (digits >= _RARE_BY_CHANCE)
        | ((digits == 3) & _apart(values, others, series))
        | ((digits >= 2) & (towers | fills_row))
        | ((digits == 1) & towers & (column.type == "number"))
    )


def _apart(values: pd.Series, others: pd.Series, series: list[pd.Series]) -> pd.Series:
    """Mark the values that lie far from the rest of their series.

    A series is, for example, one source's landings or one age's catches.
    """
    groups = others.groupby(series or np.zeros(len(others)), dropna=False)
    low, high, count = (groups.transform(each) for each in ("min", "max", "count"))
    return ~values.between(low / _APART, high * _APART) & (count >= _FEWEST_OTHERS)


def _fault(template: str, values: pd.Series, column: Column) -> Fault:
    return Fault(template, values.index[0], column.name, value=float(values.iloc[0]))

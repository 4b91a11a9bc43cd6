"""Turn cells into the numbers and labels of their columns, in the columns' own units."""

import math
import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal

import numpy as np
import pandas as pd

from harpseal.i18n import N_
from harpseal.tables import limits
from harpseal.tables.formats.grid import Cell, Merged, Unusable, cell_text, quoted
from harpseal.tables.formats.text import CODE_PAGES
from harpseal.tables.kinds.declaration import Column, Fault, Note, Question
from harpseal.tables.kinds.sense.codes import LOOKS_LIKE_A_CODE, code_digits
from harpseal.tables.kinds.sense.subjects import SPECIES
from harpseal.tables.reading import words
from harpseal.tables.reading.headers import Field
from harpseal.tables.reading.numbers import (
    MISSING,
    Sighting,
    decimal_mark,
    without_footnote,
    written_number,
)
from harpseal.tables.reading.records import Records

_SIGHTINGS_OF_A_FORM = 1000
# 20210129, 2021-01-29 or 29/01/2021
_DATE = re.compile(r"(19|20)\d\d([-/.]?)[01]\d\2[0-3]\d(?!\d)|\d\d?([-/.])\w+\3\d{4}\b")


def parse(
    records: Records, chosen_mark: str, seasons: str, notes: list[Note]
) -> tuple[pd.DataFrame, str]:
    """Give a frame with a row for each record (empty cells are NaN), and the decimal mark.

    Of faults in several columns, the one nearest the top of the file is raised.
    """
    cells = {column: records.cells(column) for column in records.columns}
    scales = {
        column: [_scale(found, group, notes) for group, found in enumerate(records.fields(column))]
        for column in cells
    }
    sightings = [
        sighting
        for column in cells
        if column.type != "label"
        for sighting in _sightings(cells[column], column, scales[column])
    ]
    mark = decimal_mark(sightings, records.heading.grid.separator, chosen_mark)
    if marked := next((found for found in sightings if found.number.footnote), None):
        template = N_("Footnote marks were ignored, as in “{text}”.")
        notes.append(Note(template, {"text": marked.number.text}))
    if doubtful := next((found.number for found in sightings if found.number.ambiguous), None):
        template = N_("Numbers such as “{text}” were read as {value:.10g}.")
        notes.append(Note(template, {"text": doubtful.text, "value": doubtful.values[mark]}))
    encoding = records.heading.grid.encoding
    parsed: dict[str, object] = {}
    faults = []
    for column, written in cells.items():
        try:
            if column is SPECIES.column:
                continue  # it has picked the rows, and is not kept
            if column.type == "label":
                parsed[column.name] = _labels(written, column, encoding in CODE_PAGES, notes)
            elif column.type in ("year", "age") or column.name == "period":
                parsed |= _ends(written, column, mark, seasons, notes)
            else:
                parsed[column.name] = _amounts(written, column, mark, scales[column], notes)
        except Fault as fault:
            faults.append(fault)
    if faults:
        raise min(faults, key=lambda fault: fault.row or 0)
    return pd.DataFrame(parsed), mark


def _sightings(cells: list[Cell], column: Column, scales: list[float]) -> Iterator[Sighting]:
    """Yield enough numbers of each form to settle the decimal mark, however long the column."""
    seen: Counter[object] = Counter()
    for cell, record in _first_records(cells).items():
        if isinstance(cell, str) and (number := written_number(cell)):
            form = (*number.values, number.ambiguous, number.footnote, len(cell) > 3)
            seen[form] += 1
            if seen[form] <= _SIGHTINGS_OF_A_FORM:
                yield Sighting(number, record, column, scales[record % len(scales)])


def _first_records(cells: list[Cell]) -> dict[Cell, int]:
    first: dict[Cell, int] = {}
    for record, cell in enumerate(cells):
        first.setdefault(cell, record)
    return first


def _each(cells: list[Cell], column: Column, read: Callable[[Cell], object]) -> Iterable[object]:
    """Read each distinct cell once, and place any fault at the first cell that has it."""
    results = {}
    for cell, record in _first_records(cells).items():
        try:
            is_name = column.type in ("label", "year", "age")
            if isinstance(cell, Merged) and not is_name:
                raise Fault(N_("The cell is merged with another. Give each its own number."))
            value = cell.value if isinstance(cell, Merged) else cell
            if isinstance(value, Unusable):
                raise Fault(value.reason)
            results[cell] = read(None if cell_text(value).lower() in MISSING else value)
        except Fault as fault:
            fault.row, fault.column = record, column.name
            raise
    return map(results.__getitem__, cells)


def _labels(
    cells: list[Cell], column: Column, guessed_encoding: bool, notes: list[Note]
) -> pd.Series:
    known, new = words.label_keys(column), []

    def read(cell: Cell) -> str | None:
        text = " ".join(unicodedata.normalize("NFC", cell_text(cell)).split())
        if guessed_encoding and sum(not letter.isascii() for letter in text) > 2 + len(text) / 4:
            raise Fault(N_("The encoding of this text is unclear. Save the file as UTF-8."))
        if len(text) > limits.TEXT_LENGTH:
            raise Fault(N_("The text is over {limit} letters long."), limit=limits.TEXT_LENGTH)
        if not text or not known:
            return text or None
        if label := words.label_in(text, column):
            return label
        if column.only_labels:
            raise Fault(
                N_("“{text}” is not one of: {labels}."),
                text=quoted(text),
                labels=", ".join(column.labels),
            )
        new.append(quoted(text))
        return text.lower().replace(" ", "_")

    labels = pd.Series(list(_each(cells, column, read)))
    if new and len(column.labels) > 1:
        template = N_("Unfamiliar names under {column} were kept; check their spelling: {names}.")
        notes.append(Note(template, {"column": column.name, "names": ", ".join(new[:10])}, True))
    return labels


def _number(cell: Cell, mark: str) -> tuple[float, bool]:
    """Give a cell's value, and whether it carries a percent sign."""
    if cell is None:
        return math.nan, False
    number = written_number(cell) if isinstance(cell, str) else None
    if number is not None and mark in number.values:
        value, percent = number.values[mark], number.percent
    elif isinstance(cell, int | float):
        value, percent = float(min(max(cell, -1e300), 1e300)), False
    else:
        value = math.inf
    if abs(value) >= 1e300:
        raise Fault(N_("“{text}” is not a number."), text=quoted(cell_text(cell)))
    return value + 0.0, percent  # adding 0.0 turns -0.0 into 0.0


def _ends(
    cells: list[Cell], column: Column, mark: str, seasons: str, notes: list[Note]
) -> dict[str, object]:
    """Read a column of years or ages, which may be ranges or plus groups."""

    def read(cell: Cell) -> tuple[float, float]:
        text = cell_text(cell)
        if column.type == "year" and _DATE.match(text):
            raise Fault(N_("“{text}” is a date, but this column needs years."), text=quoted(text))
        is_words = isinstance(cell, str) and written_number(cell) is None
        ends = words.span(without_footnote(text), column) if is_words else None
        if ends is None:
            value, percent = _number(cell, mark)
            if percent:
                raise Fault(
                    N_("“{text}” is a percentage, which this column cannot hold."), text=text
                )
            if value < column.low or value > column.high:  # now, so that no later fault hides it
                check_range(pd.Series([value]), column)
            return value, value
        is_season = column.type == "year" and ends[1] == ends[0] + 1
        if not column.spans and not is_season and ends[1] not in (ends[0], math.inf):
            raise Fault(N_("“{text}” is a range. This table needs a row for each."), text=text)
        return ends

    first, last = np.array(list(_each(cells, column, read)), dtype=float).T
    if column.type == "year" and (last == first + 1).any():
        first, last = _seasons_settled(first, last, cells, column, seasons, notes)
    is_plus = np.isinf(last)
    if not column.spans and (younger := is_plus & (first < np.nanmax(first, initial=0))).any():
        raise Fault(
            N_("“{text}” includes older seals, but the table also lists older ages."),
            int(younger.argmax()),
            column.name,
            text=quoted(cell_text(cells[younger.argmax()])),
        )
    last = np.where(is_plus, limits.OLDEST_AGE, last)
    check_range(pd.Series(first), column)
    if not column.spans:
        return {column.name: first}
    check_range(pd.Series(last), column)
    return {f"first_{column.name}": first, f"last_{column.name}": last}


def _seasons_settled(
    first: np.ndarray,
    last: np.ndarray,
    cells: list[Cell],
    column: Column,
    seasons: str,
    notes: list[Note],
) -> tuple[np.ndarray, np.ndarray]:
    """Give each record's first and last year, once the user has said what "2024-25" means."""
    is_season = last == first + 1
    record = int(is_season.argmax())
    text, year = quoted(cell_text(cells[record])), int(first[record])
    if seasons in ("first", "second"):
        later = int(seasons == "second")
        template = N_("Seasons such as “{text}” were read as {year}.")
        notes.append(Note(template, {"text": text, "year": year + later}))
        return np.where(is_season, first + later, first), np.where(is_season, first + later, last)
    # Among longer periods, two years are likely one more, unless they are written as a season.
    is_written_so = "/" in text or any(word in text.lower() for word in words.SEASON_WORDS)
    is_period = (last > first + 1).any() and not np.isin(last[is_season], first).any()
    if column.spans and (seasons == "pooled" or (is_period and not is_written_so)):
        template = N_("“{text}” was read as two years pooled. If it is one season, write its year.")
        notes.append(Note(template, {"text": text}, warning=not seasons))
        return first, last
    template = (
        N_(
            "Is “{text}” one season, which counts as {first} or as {second}, or two years pooled? "
            "Write the year, or choose on the Data page or with harpseal data check --seasons."
        )
        if column.spans
        else N_(
            "“{text}” seems to be a season. Does it count as {first} or as {second}? "
            "Write the year, or choose on the Data page or with harpseal data check --seasons."
        )
    )
    raise Question(template, record, column.name, text=text, first=year, second=year + 1)


def _scale(found: Field, group: int, notes: list[Note]) -> float:
    column = found.column
    if column.type in ("label", "year", "age"):
        return 1
    if not found.unit:
        return 1
    _pattern, measure, size = words.UNITS[found.unit]
    if column.unit and measure == words.UNITS[column.unit][1]:
        size /= words.UNITS[column.unit][2]
    elif measure != _measure(column):
        raise Fault(
            N_("The unit in this header does not suit {name}."), None, column.name, name=column.name
        )
    if size != 1 and group == 0:
        template = N_("{column} was multiplied by {factor:g}, for the unit in its header.")
        notes.append(Note(template, {"column": column.name, "factor": size}))
    return size


def _measure(column: Column) -> str:
    if column.type in ("seals", "whole"):
        return "count"
    return "share" if not column.unit and column.name not in ("mean", "sd", "value") else ""


def _amounts(
    cells: list[Cell], column: Column, mark: str, scales: list[float], notes: list[Note]
) -> np.ndarray:
    def read(cell: Cell) -> tuple[float, bool]:
        if column.name == "month" and isinstance(cell, str) and not written_number(cell):
            if month := words.month_in(cell):
                return month, False
            raise Fault(N_("“{text}” is not a month."), text=quoted(cell))
        value, percent = _number(cell, mark)
        if percent and _measure(column) != "share":
            raise Fault(
                N_("“{text}” is a percentage, which this column cannot hold."), text=cell_text(cell)
            )
        return value, percent

    values, signed = np.array(list(_each(cells, column, read)), dtype=float).T
    scale = np.where(signed, 0.01, np.resize(scales, len(values)))
    if column.type == "share":
        bare = values[(signed == 0) & (values > 0)]
        if 0.01 in scales and len(bare) and bare.max() <= 1:
            raise Fault(
                N_("The header says percent, but no value is above 1. Correct one or the other."),
                None,
                column.name,
            )
        if (scale == 1).all() and _are_percentages(bare):
            template = N_("{column} has values above 1, so all were read as percentages.")
            notes.append(Note(template, {"column": column.name}, warning=True))
            scale[:] = 0.01
    # In decimal arithmetic 64.3% is exactly what 0.643 would have been.
    for record in np.flatnonzero((scale != 1) & ~np.isnan(values)):
        values[record] = float(Decimal(str(values[record])) * Decimal(str(scale[record])))
    check_range(pd.Series(values), column)
    return values


def _are_percentages(positive: np.ndarray) -> bool:
    """Tell whether shares were written as percentages.

    A slip of the hand leaves most values at or below 1; percentages leave hardly any.
    """
    return bool(len(positive) > 1 and 10 <= positive.max() <= 100 and positive.min() >= 1)


def check_range(values: pd.Series, column: Column) -> None:
    outside = (values < column.low) | (values > column.high)
    tests = [
        (values[outside].map(code_digits).reindex(values.index) > (values > 0), LOOKS_LIKE_A_CODE),
        (
            (values < 0) & (column.low >= 0),
            N_("{value:.10g} is negative, which is impossible here."),
        ),
        (
            outside,
            N_("{value:.10g} is outside the range of {name}, {low:.10g} to {high:.10g}."),
        ),
    ]
    if column.type in ("year", "age", "whole"):
        is_share = (values > 0) & (values < 1) & column.may_be_zero
        template = N_("{value:.10g} is not a whole number. Give counts here, not shares.")
        tests += [(is_share, template), (values % 1 > 0, N_("{value:.10g} is not a whole number."))]
    for wrong, template in tests:
        if wrong.any():
            first = int(wrong.to_numpy().argmax())
            raise Fault(
                template,
                values.index[first],
                column.name,
                value=values.iloc[first],
                name=column.name,
                low=column.low,
                high=column.high,
            )

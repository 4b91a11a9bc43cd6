"""Columns of numbers that are not read, though they may belong with those that are.

Such a column is doubted unless there is a reason not to: its header names another measure, its
numbers could not stand in any column that is read, or they follow from the columns that are.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

import numpy as np
import pandas as pd

from harpseal.i18n import N_
from harpseal.tables.formats.grid import Cell, cell_text, message_at, quoted
from harpseal.tables.kinds.columns import AGE, YEAR
from harpseal.tables.kinds.declaration import Column, Note
from harpseal.tables.reading import words
from harpseal.tables.reading.numbers import looks_numeric, written_number
from harpseal.tables.reading.records import Records

# What a header says that its column measures; the first that fits counts.
_MEASURES = {
    "other": r"\b(id|code|row|ligne|date|days?|jours?|weeks?|months?|mois|hours?|lat|lon|latitude"
    r"|longitude|depth|profondeur|length|longueur|girth|mm|cm|km|temp|temperature|nafo|price|prix"
    r"|dollars?|cad|tac|quotas?|effort|version|page|ref|reference|status|flag|lower|upper|min|max"
    r"|lcl|ucl|inf|sup|(seal|body|pred\w*) (weight|mass|wt)|(poids|masse) du phoque)\b"
    # With other words, these may head seals, as "large vessels" does in DFO's catches.
    r"|^((n|no|nb|number|nombre) (of |de )?)?(x|unnamed \d+|long|no|num|licen[cs]es?|permis"
    r"|vessels?|navires?|boats?|sealers|hunters|chasseurs|trips?|station)$",
    "error": r"\b(se|sd|cv|std\w*|error|erreur|ecart|var|variance)\b",
    "share": r"\b(percent\w*|pct|pourcent\w*|prop|proportion|prob|share|part|rate|ratio|taux)\b",
    "mass": r"weight|\b(mass|masse|biomass|poids|wt)\b",
    "count": r"\b(n|nb|number|nombre|count|sample size)\b",
}
_UNAGED = re.compile("unk|inconnu|noage|(un|in|not|non)(aged|known|class|spec|ident|determin)")
_AGED = re.compile("pup|yoy|young|jeune|petit|adult|juv|older|plus|matur|beater|bedlam|yearling")
_ROWS_COMPARED = 2_000
_MOST_COMBINED, _MOST_PARTS = 16, 4
_LIKE_SIZES = (0.01, 3)  # a count that is a part of another, or its rival, lies within these ratios


@dataclass(frozen=True, eq=False)
class _Numbers:
    position: int
    header: str
    measure: str  # "" if the header does not say
    values: np.ndarray  # one for each row, in seals or grams; NaN where the cell is no number
    rounding: float  # the last digit that is written, in the same unit

    def differs_from(self, other: np.ndarray) -> np.ndarray:
        return np.abs(self.values - other) > self.rounding + 0.001 * np.abs(other)


def measure_in(header: str) -> str:
    text, unit = words.plain(header), words.unit_in(header)
    named = (
        name
        for name, pattern in _MEASURES.items()
        if re.search(pattern, text) and not (name == "other" and _UNAGED.search(words.key(header)))
    )
    return "other" if words.qualifier_in(header) else next(named, unit and words.UNITS[unit][1])


def _measure_of(column: Column) -> str:
    if {"se", "sd", "cv"} & set(column.name.split("_")):
        return "error"
    if column.unit:
        return words.UNITS[column.unit][1]
    return "count" if column.type in ("seals", "whole") else column.type


def doubts_about_numbers(records: Records, frame: pd.DataFrame, mark: str) -> Iterator[Note]:
    """Yield warnings about the unread numbers, and ask where they are sure to matter.

    ``frame`` has a row for each record.
    """
    match = records.heading.match
    unread = [] if match.layout.is_database else list(_unread(records, mark))
    for each in unread:
        after = match.fields.get(each.position + 1)
        if each.header and after and after.column.name in ("se", "cv"):
            template = N_("“{error}” follows the unused “{header}”. Check whose error it is.")
            error = quoted(records.heading.written[each.position + 1])
            yield Note(template, {"error": error, "header": quoted(each.header)}, warning=True)
    used = _used(records, frame) if unread else {}
    doubted = [each for each in unread if any(_fits(each, c, used[c], records) for c in used)]
    if not doubted:
        return
    sums = _sums(records, frame, used)
    is_summed = match.kind.is_hunt or match.across is not None
    # In a few rows, or among a wide table's many columns, two may be equal by chance.
    is_proof = not is_summed or (len(records.rows) > 2 and not match.across)
    doubted = [
        each
        for each in _without_parts(doubted, sums)
        if not ((is_proof or words.has_total(each.header)) and _is_among(each, sums))
    ]
    totals = [each for each in doubted if is_summed and words.has_total(each.header)]
    others = [each for each in doubted if each not in totals]
    for each in others:
        _ask_if_sure_to_matter(each, records, [sums[0], *(o.values for o in others)], totals)
    for each in totals:
        template = N_("The columns that were read do not add up to “{header}”, as in row {row}.")
        row = records.heading.grid.row_numbers[records.rows[each.differs_from(sums[0]).argmax()]]
        yield Note(template, {"header": quoted(each.header), "row": row}, warning=True)
    if others and match.across:
        template = N_("The numbers under “{header}” were not used. Check that header.")
        yield from (Note(template, {"header": _name(each)}, warning=True) for each in others)
    elif others:
        template = N_(
            "These columns were not read, though their numbers could belong with those that were, "
            "or in their place: {names}. Say what each holds, or leave it out by hand."
        )
        yield Note(template, {"names": ", ".join(map(_name, others[:20]))}, warning=True)


def _name(numbers: _Numbers) -> str:
    return quoted(numbers.header) or f"#{numbers.position + 1}"


def _unread(records: Records, mark: str) -> Iterator[_Numbers]:
    for position, header, cells in records.unused():
        values = np.array([number_in(cell, mark) for cell in cells[:_ROWS_COMPARED]])
        known = values[np.isfinite(values)]
        filled = sum(bool(re.search(r"\w{3}|\d", cell_text(c))) for c in cells[:_ROWS_COMPARED])
        is_stray = not header and (position == 0 or 2 * len(known) < len(values))
        is_counter = position == 0 and len(known) > 2 and (np.diff(known) == 1).all()
        if position in records.heading.left_out or is_stray or is_counter:
            continue
        if known.any() and 2 * len(known) >= filled and not _are_years_or_ages(header, known):
            unit = words.unit_in(header)
            size = words.UNITS[unit][2] if unit else 1
            digits = next((d for d in range(6) if np.allclose(known, known.round(d), 0)), 6)
            yield _Numbers(position, header, measure_in(header), values * size, size / 10**digits)


def _are_years_or_ages(header: str, values: np.ndarray) -> bool:
    """Judge by the numbers too, since "second year" or "age ?" may head a count of seals."""
    text = words.plain(header)
    if re.search(r"(?<!^age )\b(years?|annee|cohorte?)\b", text):
        return bool(YEAR.low <= values.min() and values.max() <= YEAR.high)
    is_age = re.fullmatch(r"(\w+ )?ages?( years| ans)?", text) and not _UNAGED.search(
        words.key(header)
    )
    return bool(is_age and values.max() <= AGE.high)


def number_in(cell: Cell, mark: str) -> float:
    if isinstance(cell, int | float):
        return float(min(max(cell, -1e100), 1e100))
    number = written_number(cell_text(cell)) if looks_numeric(cell) else None
    if number is None:
        return np.nan
    return number.values.get(mark, max(number.values.values())) / (100 if number.percent else 1)


def _used(records: Records, frame: pd.DataFrame) -> dict[Column, np.ndarray]:
    """Give each amount that is read, in seals or grams, with the shape (rows, groups)."""
    return {
        column: frame[column.name].to_numpy().reshape(len(records.rows), -1) * _size(column)
        for column in records.columns
        if column.type not in ("year", "age", "label")
        and column.name not in ("month", *records.heading.match.kind.key)
    }


def _size(column: Column) -> float:
    return words.UNITS[column.unit][2] if column.unit else 1


def _fits(numbers: _Numbers, column: Column, used: np.ndarray, records: Records) -> bool:
    """Tell whether unread numbers could be a part of a column that is read, or its rival."""
    match, measure = records.heading.match, _measure_of(column)
    if numbers.measure != measure and (numbers.measure or measure == "error"):
        return False
    values = numbers.values[np.isfinite(numbers.values)]
    values = values / (_size(column) if words.unit_in(numbers.header) else 1)
    if match.across:  # whatever it holds, it may be an age or a year with a misspelt header
        return True
    position = records.groups[0][column]
    if match.headers[position] != records.heading.written[position] and not match.kind.is_hunt:
        return False  # the user has picked this column by hand, and so settled any rivalry
    if column.type not in ("seals", "whole"):
        is_code = not numbers.measure and set(values) <= set(range(10))
        return not is_code and bool(column.low <= values.min() and values.max() <= column.high)
    if values.min() < 0 or (values.max() <= 1 and not _UNAGED.search(words.key(numbers.header))):
        return False
    if match.kind.is_hunt:
        return True
    used = used[: len(numbers.values), 0]
    header = words.plain(match.headers[position])
    is_named_alike = set(header.split()) <= set(words.plain(numbers.header).split())
    if words.has_total(header) and not is_named_alike and not (numbers.values > used).any():
        return False  # it is one part of the total that is read
    usual = np.nansum(used) / max(np.isfinite(used).sum(), 1)
    return bool(_LIKE_SIZES[0] * usual <= values.mean() <= _LIKE_SIZES[1] * usual)


def _sums(
    records: Records, frame: pd.DataFrame, used: dict[Column, np.ndarray]
) -> list[np.ndarray]:
    """List what a column may hold that adds nothing to those read. The sum of all comes first."""
    amounts = [np.nan_to_num(used[c]) for c in used if _measure_of(c) in ("count", "mass")]
    by_group = sum(amounts, np.zeros((len(records.rows), len(records.groups))))
    by_column = [each.sum(axis=1) for each in amounts]
    sums = [by_group.sum(axis=1), *by_column, *by_group.T]
    sums += [each for values in used.values() for each in values.T]
    sums += [
        np.abs(one - other)
        for one, other in combinations(by_column, 2)
        if not records.heading.match.kind.is_hunt
    ]
    for name in {"year", "first_year", "stomach"} & set(frame):  # a total beside each of its rows
        owners = frame[name].to_numpy()[:: len(records.groups)]
        sums.append(pd.Series(sums[0]).groupby(owners, dropna=False).transform("sum").to_numpy())
    return [each[:_ROWS_COMPARED] for each in sums]


def _is_among(numbers: _Numbers, sums: list[np.ndarray]) -> bool:
    return any(not numbers.differs_from(np.nan_to_num(each)).any() for each in sums)


def _without_parts(doubted: list[_Numbers], sums: list[np.ndarray]) -> list[_Numbers]:
    """Drop the columns that together make up one that is read, as two nations' pups do."""
    targets = np.nan_to_num(np.array(sums[: 4 * _MOST_COMBINED]))
    whole, parts = targets.sum(axis=1), set[_Numbers]()
    for size in range(2, _MOST_PARTS + 1):
        for some in combinations(doubted[:_MOST_COMBINED], size):
            added = np.nansum([each.values for each in some], axis=0)
            near = targets[np.isclose(whole, added.sum(), rtol=0.01)]
            if np.isclose(near, added, rtol=0.001, atol=some[0].rounding).all(axis=1).any():
                parts.update(some)
    return [each for each in doubted if each not in parts]


def _ask_if_sure_to_matter(
    numbers: _Numbers, records: Records, addends: list[np.ndarray], totals: list[_Numbers]
) -> None:
    """Refuse to go on where leaving a column unread would very likely give a wrong table.

    ``addends`` are the sum of what is read, and then every doubted column.
    """
    heading, match, key = records.heading, records.heading.match, words.key(numbers.header)
    with_it = [np.nansum([addends[0], numbers.values], axis=0), np.nansum(addends, axis=0)]
    is_in_a_total = any(_is_among(total, with_it) for total in totals)
    is_aged = _AGED.search(key) or words.span(numbers.header, AGE)
    first_wide = min((at for at, found in match.fields.items() if found.label), default=0)
    vague = [
        heading.written[at]
        for at, found in match.fields.items()
        if found.column.name == "grams" and not found.label
        if not re.search("prey|proie|^gram", words.key(match.headers[at]))
    ]
    if match.kind.is_hunt and _UNAGED.search(key):
        cause = Note(N_("These seals would go uncounted. Share them between pups and older seals."))
    elif match.across and match.across.type == "label" and numbers.position > first_wide:
        template = N_("This header is not one of: {labels}. Rename, map or remove the column.")
        cause = Note(template, {"labels": ", ".join(match.across.labels)})
    elif match.kind.is_hunt and (is_in_a_total or is_aged) and not match.takes_totals:
        template = N_(
            "These seals would go uncounted, unless another column includes them. Add them to "
            "their column, by a mapping such as +older, or leave this one out by hand."
        )
        cause = Note(template)
    elif vague and numbers.measure == "mass":
        template = N_(
            "Both this column and “{header}” hold masses. Say which is the mass of each prey, by "
            "mapping it to grams."
        )
        cause = Note(template, {"header": quoted(vague[0])})
    else:
        return
    place = heading.grid.place(None, numbers.position, numbers.header)
    raise heading.question(message_at(place, cause))


def doubts_about_total_rows(records: Records, rows: list[int], mark: str) -> Iterator[Note]:
    """Warn if the rows of totals under a hunt or a wide table are not sums of the rows read."""
    grid, match = records.heading.grid, records.heading.match
    rows = [at for at in rows if words.has_total(" ".join(map(cell_text, grid.rows[at])))]

    def numbers(indexes: list[int], position: int) -> np.ndarray:
        cells = (cell for at in indexes for cell in grid.rows[at][position : position + 1])
        return np.array([number_in(cell, mark) for cell in cells])

    for position, found in match.fields.items() if rows else ():
        if (found.label or match.kind.is_hunt) and _measure_of(found.column) == "count":
            totals, read = numbers(rows, position), np.nansum(numbers(records.rows, position))
            # One may be of all rows, or each of a few, or there may be totals of both sorts.
            ways = [*totals, np.nansum(totals), np.nansum(totals) / 2]
            if np.isfinite(totals).any() and not np.isclose(ways, read, 0.001, 1).any():
                template = N_("The rows that were read do not add up to the total in row {row}.")
                yield Note(template, {"row": grid.row_numbers[rows[-1]]}, warning=True)
                return

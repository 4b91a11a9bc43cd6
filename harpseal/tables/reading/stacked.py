"""Split a sheet or text file that holds several tables, one under another."""

import re
from dataclasses import replace
from itertools import pairwise

from harpseal.tables.formats.grid import Cell, Grid, cell_text, check_sheets, quoted
from harpseal.tables.kinds.columns import AGE, YEARS
from harpseal.tables.reading import words
from harpseal.tables.reading.numbers import looks_numeric
from harpseal.tables.reading.recognise import Heading, judge

_MOST_JUDGED = 300  # rows; notes can be many, and judging one takes milliseconds
_CORNERS = words.header_keys(YEARS) | words.header_keys(AGE)


def tables_in(grid: Grid, heading: Heading | None = None) -> list[Grid]:
    """Give a grid for each table, with its titles and notes.

    ``heading`` is one that has been found in the grid, if any has.
    """
    if grid.format == "R" or grid.turned_from:
        return [grid]
    known = heading.rows if heading else range(0)
    starts: list[int] = []
    header: list[Cell] = []
    last_data, judged = None, 0
    for index, row in enumerate(grid.rows):
        is_data = index not in grid.comments and any(map(looks_numeric, row))
        if index in known:
            is_header = index == known.start
        elif (is_data and not _may_head_a_wide_table(grid, index)) or judged > _MOST_JUDGED:
            is_header = row == header
        else:
            judged += 1
            is_header = row == header or _is_header(grid, index, is_first=not starts)
        if is_header and not starts:
            starts, header, last_data = [0], row, None
        elif is_header and last_data is not None and _has_data_below(grid, index):
            if not (row == header and _goes_on(grid, last_data, index, max(len(known), 1))):
                gaps = (at for at in range(last_data + 1, index + 1) if _follows_a_gap(grid, at))
                starts.append(next(gaps, last_data + 1))
                check_sheets(grid.file_name, len(starts))
            header, last_data = row, None
        elif is_data and index not in known:
            last_data = index
    if len(starts) < 2:
        return [grid]
    return [_part(grid, start, stop) for start, stop in pairwise([*starts, len(grid.rows)])]


def _texts(row: list[Cell]) -> list[str]:
    return list(filter(None, map(cell_text, row)))


def _follows_a_gap(grid: Grid, index: int) -> bool:
    return index > 0 and grid.row_numbers[index] > grid.row_numbers[index - 1] + 1


def _is_set_apart(grid: Grid, index: int) -> bool:
    return _follows_a_gap(grid, index) or not any(map(looks_numeric, grid.rows[index - 1]))


def _has_data_below(grid: Grid, index: int) -> bool:
    return any(looks_numeric(cell) for row in grid.rows[index + 1 : index + 4] for cell in row)


def _may_head_a_wide_table(grid: Grid, index: int) -> bool:
    """Tell whether a row's numbers may be ages or years, beside a corner that is no number."""
    row = grid.rows[index]
    first = next(cell for cell in row if cell is not None)
    if isinstance(first, str) and not _CORNERS.isdisjoint(words.plain(first).split()[:1]):
        return True
    if row[0] is not None or not _is_set_apart(grid, index):
        return False
    texts = _texts(row)
    return all(a.isdecimal() and b == str(int(a[:9]) + 1) for a, b in pairwise(texts[:3]))


def _is_header(grid: Grid, index: int, *, is_first: bool) -> bool:
    """Tell whether a row fits a kind, or else looks like the headers of a later table."""
    row, below = grid.rows[index], grid.rows[index + 1 : index + 2]
    texts = _texts(row)
    if len(texts) < 2 or not below or index in grid.comments:
        return False
    if judge(list(map(cell_text, row)), grid, index + 1, None).complete:
        return True
    is_words = len(set(texts)) == len(texts) and all(text[0].isalpha() for text in texts)
    numbers = list(map(looks_numeric, below[0]))  # a note such as "Updated, 2024" has only one
    is_over_numbers = sum(numbers) > 1 and len(texts) >= len(_texts(below[0]))
    is_apart = grid.separator != " " and _is_set_apart(grid, index)
    return not is_first and is_words and is_over_numbers and is_apart


def _goes_on(grid: Grid, last_data: int, index: int, height: int) -> bool:
    """Tell whether repeated headers only begin a new page of the same table.

    They do if a line says so, or if nothing sets them apart and the first column goes on rising.
    """
    between = " ".join(text for row in grid.rows[last_data + 1 : index] for text in _texts(row))
    if re.search(r"\b(continued|cont d|suite)\b", words.plain(between)):
        return True
    if between or _follows_a_gap(grid, index) or index + height >= len(grid.rows):
        return False
    before, after = ("".join(_texts(grid.rows[at])[:1]) for at in (last_data, index + height))
    return (len(before), before) <= (len(after), after)


def _part(grid: Grid, start: int, stop: int) -> Grid:
    first = set(_texts(grid.rows[start]))
    is_title = len(first) == 1 or start in grid.comments
    return replace(
        grid,
        rows=grid.rows[start:stop],
        row_numbers=grid.row_numbers[start:stop],
        comments=frozenset(at - start for at in grid.comments if start <= at < stop),
        unfinished=grid.unfinished and stop == len(grid.rows),
        title=quoted(" ".join(dict.fromkeys(_texts(grid.rows[start]))), 40) if is_title else "",
    )

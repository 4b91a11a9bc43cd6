"""Find the headers in a grid: under titles, in a comment, over two rows, sideways or absent."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import zip_longest

from harpseal.i18n import N_
from harpseal.tables.formats.grid import Cell, Grid, Merged, cell_text, error_at, quoted
from harpseal.tables.kinds.declaration import Kind, Note
from harpseal.tables.reading import words
from harpseal.tables.reading.headers import matches
from harpseal.tables.reading.numbers import looks_numeric
from harpseal.tables.reading.recognise import Heading, Verdict, is_ices_file, judge, kind_named_by
from harpseal.tables.reading.unknown_columns import check_for_several_hunts, unknown_columns

ROWS_SEARCHED = 100
_CELLS_SEARCHED = 2_000
_MOST_ROWS_SIDEWAYS = 40


def find_heading(grids: Iterable[Grid], kind: Kind | None, mapping: Mapping[str, str]) -> Heading:
    """Find a sheet's headers and the kind that they fit.

    ``grids`` are the ways to split one sheet into cells.
    """
    misses: list[Heading] = []
    for heading in _headings(grids, kind, mapping):
        if misses and heading.grid.separator != misses[0].grid.separator and _is_torn(heading):
            continue
        if len(heading.verdict.complete) == 1 and not heading.match.clash:
            _check_mapping(heading, mapping)
            return heading
        if heading.verdict.complete:
            raise unknown_columns(heading, kind)
        misses.append(heading)
    closest = max(misses, key=_closeness)
    check_for_several_hunts(closest)
    raise unknown_columns(closest, kind)


def _headings(
    grids: Iterable[Grid], kind: Kind | None, mapping: Mapping[str, str]
) -> Iterator[Heading]:
    """Yield the possible headings of a sheet.

    Headers under any separator come before every guess that does without them.
    """
    tried = []
    for grid in map(_without_r_row_names, grids):
        tried.append(grid)
        if mapping and all(name.startswith("#") for name in mapping):
            yield _judged(grid, _guessed_rows(grid), kind, mapping)
        else:
            yield from _searched(grid, kind, mapping)
    for grid in tried:
        if not mapping and (positional := _by_position(grid, _guessed_rows(grid), kind)):
            yield positional
        if len(grid.rows) <= _MOST_ROWS_SIDEWAYS and grid.format != "R":
            note = Note(N_("The table runs sideways, so its rows were read as columns."))
            for found in _searched(grid.turned(), kind, mapping):
                if found.verdict.size > 1 and not found.match.across:
                    yield replace(found, notes=(note,))
        rows = _guessed_rows(grid)
        yield Heading(grid, rows, _header_texts(grid, rows), Verdict([], None))


def _searched(grid: Grid, kind: Kind | None, mapping: Mapping[str, str]) -> Iterator[Heading]:
    first_data = next((at for at in range(len(grid.rows)) if at not in grid.comments), None)
    if first_data is None:
        return
    numeric_rows = cells = 0
    for index, row in enumerate(grid.rows[: first_data + ROWS_SEARCHED]):
        if index in grid.comments and (
            index > first_data or len(row) != len(grid.rows[first_data])
        ):
            continue
        single = _judged(grid, range(index, index + 1), kind, mapping)
        if index + 2 < len(grid.rows) and not {index, index + 1} & grid.comments:
            double = _judged(grid, range(index, index + 2), kind, mapping)
            # On a tie, a second row without numbers holds the units.
            needed = single.verdict.size + (_numbers_in(grid.rows[index + 1]) > 0)
            if not single.verdict.complete:
                check_for_several_hunts(double)
            if double.verdict.size >= max(needed, 2):
                lower = _judged(grid, range(index + 1, index + 2), kind, mapping)
                is_title = sum(bool(cell_text(cell)) for cell in set(row)) < 2
                single = lower if lower.verdict.size + is_title > double.verdict.size else double
        yield single
        numeric_rows += _numbers_in(row) > 1 and index not in grid.comments
        cells += len(row) - row.count(None)
        if numeric_rows > 10 or cells > _CELLS_SEARCHED:
            return


def _judged(grid: Grid, rows: range, kind: Kind | None, mapping: Mapping[str, str]) -> Heading:
    written = _header_texts(grid, rows)
    targets = {words.key(name): target for name, target in mapping.items() if name[:1] != "#"}
    headers, left_out = [], set()
    for number, header in enumerate(written, 1):
        target = mapping.get(f"#{number}", mapping.get(header, targets.get(words.key(header))))
        unit = words.unit_in(header)
        headers.append(header if target is None else target and f"{target} {unit}".strip())
        if target == "":
            left_out.add(number - 1)
    verdict = judge(headers, grid, rows.stop, kind)
    return Heading(grid, rows, written, verdict, left_out=frozenset(left_out))


def _header_texts(grid: Grid, rows: range) -> list[str]:
    if not rows:
        return [""] * max(map(len, grid.rows[rows.stop : rows.stop + 1]), default=0)
    if len(rows) == 1:
        return [cell_text(cell) for cell in grid.rows[rows.start]]
    joined, group = [], ""
    for upper, lower in zip_longest(*grid.rows[rows.start : rows.stop]):
        below = "" if isinstance(lower, Merged) else cell_text(lower)
        group = cell_text(upper) or (group if below else "")  # a group heads the columns after it
        joined.append(f"{group} {below}".strip())
    return joined


def _numbers_in(row: list[Cell]) -> int:
    return sum(map(looks_numeric, row))


def _guessed_rows(grid: Grid) -> range:
    """Guess the header by shape alone: any row of text just above the first row of numbers."""
    indexes = [at for at in range(len(grid.rows))[: 10 * ROWS_SEARCHED] if at not in grid.comments]
    for earlier, index in zip([None, *indexes], indexes, strict=False):
        row, below = grid.rows[index], grid.rows[index + 1 : index + 2]
        # A title may hold a number, and so may the headers of a wide table.
        begins_in_words = bool(below) and cell_text(row[0])[:1].isalpha()
        if _numbers_in(row) and not (begins_in_words and _is_over_a_table(grid, index)):
            if begins_in_words and looks_numeric(below[0][0]):
                return range(index, index + 1)
            if earlier is None or len(grid.rows[earlier]) < min(len(row), 2):
                return range(index, index)
            return range(earlier, earlier + 1)
    return range(indexes[0], indexes[0] + 1) if indexes else range(0)


def _is_over_a_table(grid: Grid, index: int) -> bool:
    """Tell whether a row of words follows, and then a row as long that begins with a number."""
    match grid.rows[index + 1 : index + 3]:
        case [headers, first]:
            return (
                not _numbers_in(headers) and len(headers) == len(first) and looks_numeric(first[0])
            )
    return False


def _by_position(grid: Grid, rows: range, kind: Kind | None) -> Heading | None:
    """Name the columns by position, since ICES files name none and their order is fixed."""
    kind = kind or kind_named_by(*grid.names)
    layout = next((layout for layout in kind.layouts if layout.positions), None) if kind else None
    if kind is None or layout is None or rows.stop >= len(grid.rows):
        return None
    is_ices, first = is_ices_file(grid.file_name, kind), grid.rows[rows.stop]
    names = list(layout.positions)
    if names[-1] == "…":
        names[-1:] = [f"P{number}" for number in range(1, len(first))]
    elif len(names) == 1 and len(first) > 1:  # the three initial values on one line
        names = list(kind.columns[0].labels)
    elif len(first) == len(names) - 1 and layout.columns[-1].optional:
        names.pop()
    if len(first) != len(names) or _numbers_in(first) < min(len(names), 2):
        return None
    written = _header_texts(grid, rows)
    if rows and (not is_ices or _contradicts(written, names, kind)):
        return None
    complete = [match for match in matches(names, kind) if not match.missing]
    note = Note(
        N_("The columns were taken by their order, as in ICES files: {columns}."),
        {"columns": ", ".join(names)},
        warning=bool(rows) or not is_ices,
    )
    return Heading(grid, rows, names, Verdict(complete[:1], None), (note,))


def _contradicts(written: list[str], names: list[str], kind: Kind) -> bool:
    return len(written) != len(names) or any(
        not found.label and found.column.name != names[position]
        for match in matches(written, kind)
        for position, found in match.fields.items()
    )


def _without_r_row_names(grid: Grid) -> Grid:
    """Add an empty header over the row numbers of R's write.table, which gives them none."""
    if grid.format != "text" or len(grid.rows) < 2:
        return grid
    header, *rows = grid.rows
    if all(len(row) == len(header) + 1 and row[0] == str(at) for at, row in enumerate(rows, 1)):
        return replace(grid, rows=[[None, *header], *rows])
    return grid


def _check_mapping(heading: Heading, mapping: Mapping[str, str]) -> None:
    keys = [words.key(header) for header in heading.written]
    for name, target in mapping.items():
        if name[:1] == "#" and name[1:].isdecimal() and 0 < int(name[1:]) <= len(keys):
            position = int(name[1:]) - 1
        elif words.key(name) in keys:
            position = keys.index(words.key(name))
        else:
            template = N_("There is no column “{name}” to map.")
            raise error_at(heading.grid.place(), template, name=quoted(name))
        if target and position not in heading.match.fields:
            raise error_at(
                heading.grid.place(None, position, heading.written[position]),
                N_("It cannot be read as “{target}” in a table of the kind {kind}."),
                target=quoted(target),
                kind=heading.match.kind.name,
            )


def _is_torn(heading: Heading) -> bool:
    """Tell whether long headers, split at their blanks, give more cells than any row below has."""
    below = heading.grid.rows[heading.rows.stop : heading.rows.stop + ROWS_SEARCHED]
    is_split_at_blanks = heading.grid.separator.isspace() and heading.grid.separator != "\t"
    return is_split_at_blanks and all(len(row) < len(heading.written) for row in below)


def _is_data(heading: Heading) -> bool:
    """Tell whether a supposed header has its numbers where a neighbouring row does."""
    rows, at = heading.grid.rows, heading.rows.stop - 1
    if not heading.rows or not _numbers_in(rows[at]):
        return False
    neighbours = rows[max(at - 1, 0) : at] + rows[at + 1 : at + 2]
    return any(
        len(row) == len(rows[at])
        and all(
            looks_numeric(one) == looks_numeric(other)
            for one, other in zip(rows[at], row, strict=True)
            if one is not None and other is not None
        )
        for row in neighbours
    )


def _closeness(heading: Heading) -> tuple[int, bool]:
    """Score a reading that fits no kind, so that the closest can be reported."""
    nearest = heading.verdict.nearest
    is_guess = heading.rows == _guessed_rows(heading.grid) and len(heading.written) > 1
    is_near = nearest is not None and nearest.is_near and not _is_data(heading)
    below = heading.grid.rows[heading.rows.stop : heading.rows.stop + 2]
    is_near = is_near and any(len(row) <= len(heading.written) for row in below or [[]])  # no title
    return len(nearest.fields) if nearest and (is_guess or is_near) else 0, is_guess

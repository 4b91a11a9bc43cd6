"""Sort the rows under the headers into data, totals and notes."""

import re
from dataclasses import dataclass, field

from harpseal.i18n import N_
from harpseal.tables.formats.grid import Cell, Merged, Unusable, cell_text, error_at, listed, quoted
from harpseal.tables.kinds.declaration import Note
from harpseal.tables.reading import words
from harpseal.tables.reading.numbers import looks_numeric
from harpseal.tables.reading.recognise import Heading

_WORD = re.compile(r"[^\W\d_]{3}")
_ROWS_LISTED = 8


@dataclass
class Body:
    rows: list[int] = field(default_factory=list)  # indexes in the grid
    remarks: list[int] = field(default_factory=list)  # titles, comments and notes
    totals: list[int] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)


def find_body(heading: Heading) -> Body:
    grid, fields = heading.grid, heading.match.fields
    numeric = [at for at in sorted(fields) if fields[at].column.type != "label"]
    naming = [
        at
        for at, found in fields.items()
        if found.column.type in ("year", "age") or found.column.labels
    ]
    header_rows = grid.rows[heading.rows.start : heading.rows.stop]
    body = Body(remarks=list(range(heading.rows.start)))
    texts = []
    for index in range(heading.rows.stop, len(grid.rows)):
        row = grid.rows[index]
        if index in grid.comments or row in header_rows:
            body.remarks.append(index)
        elif _is_total(row, naming, numeric[0]):
            body.totals.append(index)
        elif _is_text(row, numeric, heading):
            texts.append(index)
        else:
            _check_width(heading, index)
            body.rows.append(index)
    if not body.rows and (torn := [at for at in texts if _is_one_cell_of_numbers(heading, at)]):
        template = N_("This row has another separator than the headers. Use one throughout.")
        raise error_at(grid.place(torn[0]), template)
    if not body.rows:
        raise error_at(grid.place(), N_("There are no rows of numbers under the headers."))
    for index in texts:
        among_data = body.rows[0] < index < body.rows[-1]
        is_row = len(_filled(grid.rows[index])) > 1 and grid.separator != " "
        if (among_data and is_row) or _is_damaged_row(heading, index, among_data):
            body.rows.append(index)  # reading its cells will say what is wrong with them
        else:
            body.remarks.append(index)
    body.rows.sort()
    between = [at for at in body.remarks if body.rows[0] < at < body.rows[-1]]
    if repeated := [at for at in between if grid.rows[at] in header_rows]:
        template = N_("The headers are repeated, and all was read as one table. Rows: {rows}.")
        body.notes.append(Note(template, {"rows": row_list(heading, repeated)}, warning=True))
    _report(heading, body, numeric)
    return body


def _filled(row: list[Cell]) -> list[Cell]:
    return [cell for cell in row if cell is not None and not isinstance(cell, Merged)]


def _at(row: list[Cell], position: int) -> Cell:
    return row[position] if position < len(row) else None


def _is_total(row: list[Cell], naming: list[int], first_number: int) -> bool:
    labels = naming if _at(row, first_number) is not None else [*naming, *range(first_number)]
    return any(
        isinstance(cell := _at(row, position), str) and words.is_total(cell) for position in labels
    )


def _is_text(row: list[Cell], numeric: list[int], heading: Heading) -> bool:
    cells = [_at(row, position) for position in numeric]
    is_number = [looks_numeric(cell) or isinstance(cell, Unusable) for cell in cells]
    if all(is_number):
        return False
    first = cell_text(next(iter(_filled(row)), None))
    if not any(is_number):
        return len(row) == 1 or not re.match(r"\d", first) or len(_filled(row)) == 1
    if first.endswith(":"):
        return True
    # Split at its blanks, a sentence may drop a number into any column.
    return heading.grid.separator == " " and sum(
        bool(_WORD.search(cell_text(cell))) for cell in row
    ) > 1 + sum(found.column.type == "label" for found in heading.match.fields.values()) + len(
        heading.match.unknown_positions
    )


def _is_one_cell_of_numbers(heading: Heading, index: int) -> bool:
    cells = _filled(heading.grid.rows[index])
    separators = len(re.findall(r"[,;\t|]\s*[\d.]", cell_text(cells[0]))) if len(cells) == 1 else 0
    return separators >= max(len(heading.match.fields) - 2, 1)


def _is_damaged_row(heading: Heading, index: int, among_data: bool) -> bool:
    """Tell whether a row is damaged data, which must not pass for a note.

    Examples are a line with another separator, and one cut short.
    """
    row, fields = heading.grid.rows[index], heading.match.fields
    text = " ".join(cell_text(cell) for cell in _filled(row))
    if _is_one_cell_of_numbers(heading, index):
        return not re.search(r"[^\W\d_]{3} [^\W\d_]{2}", text)
    if re.match(r"\d", text) and not _WORD.search(text):
        return True
    first = fields.get(0)
    names_a_row = first is not None and any(
        label.startswith(words.key(cell_text(row[0])) or "?")
        for label in words.label_keys(first.column)
    )
    return names_a_row and not among_data and index > heading.rows.stop


def _starts_with_year(row: list[Cell]) -> bool:
    return bool(re.match(r"\d{4}\b", cell_text(next(iter(_filled(row)), None))))


def _check_width(heading: Heading, index: int) -> None:
    """Refuse a row with a cell too many or too few, which moves numbers into the wrong columns."""
    grid, width = heading.grid, len(heading.written)
    row = grid.rows[index]
    if grid.format != "text" or len(row) == width or grid.turned_from:
        return
    if len(row) < width:
        if grid.separator.strip(" ") and not (grid.unfinished and index == len(grid.rows) - 1):
            return
    else:
        extra = _filled(row[width:])
        last = heading.match.fields.get(width - 1)
        ends_in_number = last and last.column.type != "label" and looks_numeric(row[width - 1])
        if not any(map(looks_numeric, extra)) and (ends_in_number or not extra):
            return
    raise error_at(
        grid.place(index),
        N_(
            "The row has {cells} cells, but there are {width} columns. A value may be missing, "
            "or a separator may stand inside a number."
        ),
        cells=len(row),
        width=width,
    )


def _report(heading: Heading, body: Body, numeric: list[int]) -> None:
    grid = heading.grid
    doubtful = [
        index
        for index in body.remarks
        if (
            index not in grid.comments
            and body.rows[0] < index < body.rows[-1]
            and grid.rows[index] not in grid.rows[heading.rows.start : heading.rows.stop]
        )
        or (
            index not in grid.comments
            and index > body.rows[-1]
            and _starts_with_year(grid.rows[index])
        )
        or (
            all(looks_numeric(_at(grid.rows[index], position)) for position in numeric)
            and (index not in grid.comments or index > heading.rows.start)
        )
    ]
    for indexes, template in (
        (sorted({*body.remarks} - {*doubtful}), N_("Rows skipped as titles or notes: {rows}.")),
        (body.totals, N_("Rows skipped as totals or means: {rows}.")),
    ):
        if indexes:
            body.notes.append(Note(template, {"rows": row_list(heading, indexes)}))
    for index in doubtful[:_ROWS_LISTED]:
        text = " ".join(cell_text(cell) for cell in _filled(grid.rows[index]))
        body.notes.append(
            Note(
                N_("Row {row} was skipped as a note: “{text}”."),
                {"row": grid.row_numbers[index], "text": quoted(text)},
                warning=index not in grid.comments,
            )
        )


def row_list(heading: Heading, indexes: list[int]) -> str:
    return listed([heading.grid.row_numbers[index] for index in indexes])

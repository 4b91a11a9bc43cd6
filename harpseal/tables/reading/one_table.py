"""Read the table under one row of headers: find its rows, parse them and check them."""

from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from harpseal.errors import InputError
from harpseal.i18n import N_
from harpseal.tables.formats.grid import (
    DECLARED_MISSING,
    Cell,
    Grid,
    UnprovedZero,
    cell_text,
    error_at,
    origin_of,
    quoted,
)
from harpseal.tables.kinds.declaration import Fault, Note
from harpseal.tables.kinds.sense.codes import declared_codes
from harpseal.tables.reading import words
from harpseal.tables.reading.account import Account, Reading
from harpseal.tables.reading.body import Body, find_body
from harpseal.tables.reading.checked import checked_frame
from harpseal.tables.reading.numbers import written_number
from harpseal.tables.reading.recognise import Heading
from harpseal.tables.reading.records import Records
from harpseal.tables.reading.row_filters import rows_that_belong
from harpseal.tables.reading.values import parse
from harpseal.tables.table import Table

_SMALL_FOR_A_HERD = 20_000
_MOST_FAULTS = 20
_MOST_RECORDS_REREAD = 100_000


def read_table(heading: Heading, decimal_mark: str, is_part: bool = False) -> Reading:
    body = find_body(heading)
    heading = _with_declared_codes_marked(heading, body)
    grid, match = heading.grid, heading.match
    notes = [*grid.notes, *heading.notes, *body.notes]
    records = Records.of(heading, rows_that_belong(heading, body.rows, notes))
    notes += records.unused_columns()
    try:
        notes.extend(map(records.doubt, _doubted_cells(records)))
        frame, mark = parse(records, decimal_mark, notes)
        _check_for_thousands_in_remarks(frame, records, body)
        frame = checked_frame(frame, records, notes, is_part)
    except Fault as fault:
        faults = _every_fault(records, decimal_mark) if is_part and match.kind.years else []
        raise InputError("\n".join(faults or [records.refusal(fault)])) from None
    if grid.unfinished and records.rows[-1] == len(grid.rows) - 1:
        notes.append(_last_line_note(grid, records))
    read_as = {
        position: f"{found.column.name} {found.label}".strip()
        for position, found in match.fields.items()
    }
    account = Account(
        grid.format,
        grid.sheet,
        grid.encoding,
        grid.separator,
        mark,
        grid.row_numbers[heading.rows.start] if heading.rows and not grid.turned_from else None,
        tuple(
            (quoted(header) or f"#{at + 1}", read_as.get(at, ""))
            for at, header in enumerate(heading.written)
        ),
        tuple(notes),
        frozenset(grid.row_numbers[index] for index in body.rows),
        heading.mapping_keys,
    )
    origin = origin_of(grid.file_name, grid.sheet)
    return Reading(Table(match.kind.name, frame, "user", origin, account.warnings), account)


def _every_fault(records: Records, decimal_mark: str) -> list[str]:
    """List the first fault of each row, in the file's order, by leaving out one row at a time."""
    rows, found = records.rows, dict[int, str]()
    for _attempt in range(min(_MOST_FAULTS, _MOST_RECORDS_REREAD // len(records))):
        rest = replace(records, rows=[row for row in rows if row not in found])
        try:
            frame = parse(rest, decimal_mark, [])[0]
            # Such a layout joins several rows into one, and would miss those left out.
            if not (found and records.heading.match.layout.key):
                checked_frame(frame, rest, [], is_part=True)
            break
        except Fault as fault:
            if fault.row is None:
                break
            found[rest.rows[fault.row // len(rest.groups)]] = rest.refusal(fault)
        if len(found) == len(rows):
            break
    return [found[row] for row in sorted(found)]


def _with_declared_codes_marked(heading: Heading, body: Body) -> Heading:
    """Mark the cells that hold a number which, by a title or a note, stands for "missing"."""
    rows = list(heading.grid.rows)
    remarks = (" ".join(map(cell_text, rows[index])) for index in body.remarks)
    codes = set().union(*map(declared_codes, remarks))

    def is_code(cell: Cell) -> bool:
        number = written_number(cell_text(cell))
        return number is not None and not codes.isdisjoint(number.values.values())

    for index in body.rows if codes else ():
        rows[index] = [DECLARED_MISSING if is_code(cell) else cell for cell in rows[index]]
    return replace(heading, grid=replace(heading.grid, rows=rows))


def _doubted_cells(records: Records) -> Iterator[Fault]:
    """Yield a fault for the first cell of each column that the file's own format casts doubt on."""
    match = records.heading.match
    for column in records.columns:
        for record, cell in enumerate(records.cells(column)):
            if isinstance(cell, UnprovedZero):
                template = N_(
                    "A formula gives 0 ({cell}), but may never have been calculated. "
                    "Open the workbook, recalculate it and save it again."
                )
            elif cell != DECLARED_MISSING:
                continue
            elif match.kind.blank == "zero" and match.across:
                template = N_("The file declares this value missing, so it cannot count as 0.")
                raise Fault(template, record, column.name)
            else:
                template = N_("Values that the file declares missing were read as empty ({cell}).")
            yield Fault(template, record, column.name)
            break


def _check_for_thousands_in_remarks(frame: pd.DataFrame, records: Records, body: Body) -> None:
    """Refuse small counts under a title that says "in thousands", but not of which columns."""
    counts = [
        column.name
        for column in records.columns
        if column.type == "seals" and not records.fields(column)[0].unit
    ]
    if not counts or frame[counts].max(axis=None) >= _SMALL_FOR_A_HERD:
        return
    grid = records.heading.grid
    for index in body.remarks:
        if words.speaks_of_thousands(" ".join(map(cell_text, grid.rows[index])).strip()):
            raise error_at(
                grid.place(index),
                N_(
                    "This line suggests that the numbers are not single seals. Put the unit in "
                    "each header that it applies to, as in “pups (thousands)”, or remove the line."
                ),
            )


def _last_line_note(grid: Grid, records: Records) -> Note:
    """Note that the last line has no line end, and so may be cut short.

    Many editors end no last line, so only a last number that is oddly short gets a warning.
    """
    lengths = [len(cell_text(grid.rows[index][-1])) for index in records.rows]
    return Note(
        N_("The last line has no line end. If the file was cut short, “{text}” is incomplete."),
        {"text": quoted(cell_text(grid.rows[-1][-1]))},
        warning=lengths[-1] < min(lengths[:-1], default=0),
    )

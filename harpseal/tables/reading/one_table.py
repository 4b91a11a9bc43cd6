"""Read the table under one row of headers: find its rows, parse them and check them."""

from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from harpseal.errors import InputError
from harpseal.i18n import N_
from harpseal.tables.formats.grid import (
    DECLARED_MISSING,
    Cell,
    FormulaZero,
    Grid,
    cell_text,
    error_at,
    quoted,
)
from harpseal.tables.kinds.columns import ADDED_UP
from harpseal.tables.kinds.declaration import Fault, Note, Question
from harpseal.tables.kinds.sense.codes import declared_codes, missing_codes
from harpseal.tables.reading import words
from harpseal.tables.reading.account import Account, Reading
from harpseal.tables.reading.body import Body, find_body
from harpseal.tables.reading.checked import check_filled, checked_frame
from harpseal.tables.reading.numbers import written_number
from harpseal.tables.reading.qualifiers import header_doubts, remark_doubts
from harpseal.tables.reading.recognise import Heading
from harpseal.tables.reading.records import Records
from harpseal.tables.reading.row_filters import rows_that_belong
from harpseal.tables.reading.unused_labels import doubts_about_labels
from harpseal.tables.reading.unused_numbers import doubts_about_numbers, doubts_about_total_rows
from harpseal.tables.reading.values import parse
from harpseal.tables.table import Table

_SMALL_FOR_A_HERD = 20_000
_MOST_FAULTS = 20
_MOST_RECORDS_REREAD = 100_000


def read_table(
    heading: Heading, origin: str, decimal_mark: str, seasons: str, is_part: bool
) -> Reading:
    body = find_body(heading)
    heading = _with_declared_codes_marked(heading, body)
    grid, match = heading.grid, heading.match
    notes = [*grid.notes, *heading.notes, *body.notes]
    notes += [*header_doubts(heading), *remark_doubts(heading, body)]
    records = Records.of(heading, rows_that_belong(heading, body.rows, notes))
    if unused := [quoted(header) or f"#{at + 1}" for at, header, _cells in records.unused()]:
        notes.append(Note(N_("Columns not used: {names}."), {"names": ", ".join(unused[:40])}))
    try:
        notes.extend(map(records.doubt, _doubted_cells(records)))
        frame, mark = parse(records, decimal_mark, seasons, notes)
        _add_joined_columns(frame, records, decimal_mark, notes)
        _check_for_thousands_in_remarks(frame, records, body)
        notes += doubts_about_labels(records, frame, body.remarks)
        notes += doubts_about_numbers(records, frame, mark)
        notes += doubts_about_total_rows(records, body.totals, mark)
        frame = checked_frame(frame, records, notes, is_part)
    except Question as question:
        raise records.heading.question(records.refusal(question)) from None
    except Fault as fault:
        faults = (
            _every_fault(records, decimal_mark, seasons) if is_part and match.kind.years else []
        )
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
        tuple({note.text: note for note in notes}.values()),
        frozenset(grid.row_numbers[index] for index in body.rows),
        heading.mapping_keys,
    )
    return Reading(Table(match.kind.name, frame, "user", origin, account.warnings), account)


def _every_fault(records: Records, decimal_mark: str, seasons: str) -> list[str]:
    """List the first fault of each row, in the file's order, by leaving out one row at a time."""
    rows, found = records.rows, dict[int, str]()
    for _attempt in range(min(_MOST_FAULTS, _MOST_RECORDS_REREAD // len(records))):
        rest = replace(records, rows=[row for row in rows if row not in found])
        try:
            list(_doubted_cells(rest))
            frame = parse(rest, decimal_mark, seasons, [])[0]
            # Such a layout joins several rows into one, and would miss those left out.
            if not (found and records.heading.match.layout.key):
                checked_frame(frame, rest, [], is_part=True)
            break
        except Fault as fault:
            if fault.row is None or isinstance(fault, Question):
                break
            found[rest.rows[fault.row // len(rest.groups)]] = rest.refusal(fault)
        if len(found) == len(rows):
            break
    return [found[row] for row in sorted(found)]


def _add_joined_columns(
    frame: pd.DataFrame, records: Records, decimal_mark: str, notes: list[Note]
) -> None:
    """Add classes of seals to their column in the frame, and put the parts of a name together."""
    heading = records.heading
    for group, joined in records.joined():
        (column,) = joined.columns
        try:
            notes.extend(map(joined.doubt, _doubted_cells(joined)))
            more = parse(joined, decimal_mark, "", notes)[0]
            check_filled(more, column)
            notes.extend(map(joined.doubt, missing_codes(more, [column])))
        except Fault as fault:
            raise InputError(joined.refusal(fault)) from None
        rows, values = frame.index[group :: len(records.groups)], more[column.name].to_numpy()
        if column.type == "label":  # in a wide file, every group has the row's name
            frame[column.name] = values.repeat(len(records.groups)) + " " + frame[column.name]
        else:
            frame.loc[rows, column.name] += values
        fields = heading.match.fields.items()
        parts = ", ".join(quoted(heading.written[at]) for at, f in fields if f.column is column)
        notes.append(Note(ADDED_UP, {"name": column.name, "parts": quoted(parts, 300)}))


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
    may_have_gaps = match.kind.blank in ("skip", "series") or match.layout.is_database
    for column in records.columns:
        for record, cell in enumerate(records.cells(column)):
            if isinstance(cell, FormulaZero):
                template = N_(
                    "A formula gives 0 ({cell}), which may hide an error or never have been "
                    "calculated. Recalculate the workbook, and if 0 is right, type it in."
                )
            elif cell == "#N/A" and not (column.optional or may_have_gaps):
                template = N_("The cell holds the error #N/A. Mend its formula, or type the value.")
                raise Fault(template, record, column.name)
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

"""Read an upload, a file or a folder. Either every table in it loads, or none does."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Literal

import pandas as pd

from harpseal.errors import InputError
from harpseal.i18n import N_, _
from harpseal.tables import limits
from harpseal.tables.formats.detect import check_file_size, sheets_in
from harpseal.tables.formats.grid import Grid, cell_text, check_sheets, error_at, message_at, quoted
from harpseal.tables.kinds import KINDS, kind_named
from harpseal.tables.kinds.declaration import Fault, Kind, Note
from harpseal.tables.reading import words
from harpseal.tables.reading.account import Account, Reading
from harpseal.tables.reading.body import Body, find_body
from harpseal.tables.reading.checked import checked_frame
from harpseal.tables.reading.header_row import find_heading
from harpseal.tables.reading.recognise import Heading
from harpseal.tables.reading.records import Records
from harpseal.tables.reading.unknown_columns import UnknownColumnsError
from harpseal.tables.reading.values import parse
from harpseal.tables.table import Table

TABLE_SUFFIXES = {".csv", ".tsv", ".tab", ".txt", ".dat", ".ogi", ".ogp", ".prn", ".gz"}
TABLE_SUFFIXES |= {".xlsx", ".xlsm", ".xls", ".ods", ".rdata", ".rda", ".rds"}
_SMALL_FOR_A_HERD = 20_000


@dataclass(frozen=True)
class Choices:
    """What the user may settle by hand. Whatever is left empty is worked out from the file."""

    kind: str = ""
    # header, or "#3" for the third column -> the column it holds, or "" to leave it out
    columns: Mapping[str, str] = field(default_factory=dict)
    sheet: str = ""
    decimal_mark: Literal["", ".", ","] = ""


AUTOMATIC = Choices()


def read_bytes(content: bytes, file_name: str, choices: Choices = AUTOMATIC) -> list[Reading]:
    """The tables in one file: several if a workbook or an R file holds several kinds."""
    kind = kind_named(choices.kind) if choices.kind else None
    file_name = quoted(file_name, 120)
    readings, unknown, sheet_names = [], {}, []
    for grids in sheets_in(content, file_name):
        if isinstance(grids, list):
            sheet_names.append(grids[0].sheet)
            if not _is_wanted(grids[0], kind, choices.sheet):
                continue
        try:
            heading = find_heading(grids, kind, choices.columns)
        except UnknownColumnsError as error:
            unknown[sheet_names[-1] if sheet_names else ""] = error
        else:
            readings.append(_read(heading, choices))
    if not readings and not unknown:
        template = N_("No table was found. The sheets are: {sheets}.")
        raise error_at(file_name, template, sheets=quoted(", ".join(sheet_names), 200))
    return _all_or_nothing(readings, unknown, strict=kind is None)


def _is_wanted(grid: Grid, kind: Kind | None, sheet: str) -> bool:
    if sheet:
        return bool(grid.rows) and sheet.lower() == grid.sheet.lower()
    is_another_kind = kind is not None and grid.sheet in KINDS and grid.sheet != kind.name
    return bool(grid.rows) and not is_another_kind


def read_files(files: Iterable[tuple[str, bytes]], choices: Choices = AUTOMATIC) -> list[Reading]:
    """Files that belong together, as names and contents. Notes and stray files are passed over.

    Each file is recognised by itself; ``choices.kind`` then picks among the tables.
    """
    readings, unknown = [], {}
    for name, content in files:
        try:
            readings.extend(read_bytes(content, name, replace(choices, kind="")))
        except UnknownColumnsError as error:
            unknown[name] = error
    if not readings and not unknown:
        raise InputError(_("None of these files is a text, Excel or R data file."))
    readings = _all_or_nothing(readings, unknown, strict=True)
    if not choices.kind:
        return readings
    kind = kind_named(choices.kind).name
    if wanted := [reading for reading in readings if reading.table.kind == kind]:
        return wanted
    raise InputError(_("None of these files holds a table of the kind {kind}.").format(kind=kind))


def read_path(path: Path | str, choices: Choices = AUTOMATIC) -> list[Reading]:
    """A file, or the data files directly inside a folder."""
    path = Path(path)
    try:
        if not path.is_dir():
            return read_bytes(_content(path), path.name, choices)
        files = [
            file for file in sorted(path.iterdir()) if is_data_file(file.name) and file.is_file()
        ]
        check_sheets(str(path), len(files))
        if not files:
            raise error_at(str(path), N_("No data file is directly inside this folder."))
        return read_files(((file.name, _content(file)) for file in files), choices)
    except FileNotFoundError as error:
        raise error_at(str(error.filename), N_("There is no such file or folder.")) from error
    except OSError as error:
        template = N_("It cannot be read ({reason}).")
        raise error_at(str(error.filename or path), template, reason=error.strerror) from error


def is_data_file(name: str) -> bool:
    """Names that begin with "~$" or "." are the lock files and backups of other programs."""
    return Path(name).suffix.lower() in TABLE_SUFFIXES and not name.startswith((".", "~$"))


def _content(path: Path) -> bytes:
    check_file_size(path.name, path.stat().st_size)
    with path.open("rb") as file:
        return file.read(limits.FILE_BYTES + 1)  # a pipe states no size


def _all_or_nothing(
    readings: list[Reading], unknown: dict[str, UnknownColumnsError], strict: bool
) -> list[Reading]:
    """What nearly fits a kind is a broken table, and stops the rest from loading without it."""
    errors = sorted(unknown.values(), key=lambda error: not error.resembles)
    if errors and (not readings or (strict and errors[0].resembles)):
        raise errors[0]
    by_kind: dict[str, Reading] = {}
    for reading in readings:
        earlier = by_kind.setdefault(reading.table.kind, reading)
        if earlier is not reading:
            raise InputError(
                _(
                    "{first} and {second} both hold a table of the kind {kind}. "
                    "Keep one of them, or say which to use."
                ).format(
                    first=earlier.table.origin, second=reading.table.origin, kind=reading.table.kind
                )
            )
    if unknown:
        template = N_("Passed over, because no table was recognised in them: {names}.")
        note = Note(template, {"names": quoted(", ".join(unknown), 300)}, warning=True)
        account = readings[0].account
        readings[0] = replace(readings[0], account=replace(account, notes=(*account.notes, note)))
    return readings


def _read(heading: Heading, choices: Choices) -> Reading:
    grid, match = heading.grid, heading.match
    body = find_body(heading)
    records = Records.of(heading, body.rows)
    notes = [*grid.notes, *heading.notes, *body.notes, *records.unused_columns()]
    try:
        frame, mark = parse(records, choices.decimal_mark, notes)
        _check_for_thousands_in_remarks(frame, records, body)
        frame = checked_frame(frame, records, notes)
    except Fault as fault:
        raise InputError(message_at(records.place(fault), fault.cause)) from None
    if grid.unfinished and body.rows[-1] == len(grid.rows) - 1:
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
    origin = f"{grid.file_name} ({quoted(grid.sheet)})" if grid.sheet else grid.file_name
    return Reading(Table(match.kind.name, frame, "user", origin), account)


def _check_for_thousands_in_remarks(frame: pd.DataFrame, records: Records, body: Body) -> None:
    """A title that says "in thousands" does not say of which columns."""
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
    """Many editors end no last line, so only a last number that is oddly short gets a warning."""
    lengths = [len(cell_text(grid.rows[index][-1])) for index in records.rows]
    return Note(
        N_("The last line has no line end. If the file was cut short, “{text}” is incomplete."),
        {"text": quoted(cell_text(grid.rows[-1][-1]))},
        warning=lengths[-1] < min(lengths[:-1], default=0),
    )

"""Read an upload, a file or a folder.

The steps, each in a module of its own:

1. ``formats`` turns a file into a grid of cells for each sheet.
2. ``header_row`` finds the headers, and with them the kind of table.
3. ``stacked`` splits a sheet that holds several tables.
4. ``one_table`` picks a table's rows, parses them, and runs the checks that the kind declares.
5. ``choosing`` picks one table of each kind from all the files and sheets.
"""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import chain
from pathlib import Path
from typing import Literal

from harpseal.errors import InputError
from harpseal.i18n import N_, _
from harpseal.tables import limits
from harpseal.tables.formats.detect import sheets_in
from harpseal.tables.formats.grid import Grid, check_sheets, error_at, no_table, quoted
from harpseal.tables.kinds import KINDS, kind_named
from harpseal.tables.kinds.declaration import Kind
from harpseal.tables.reading.account import Reading
from harpseal.tables.reading.choosing import Found, chosen
from harpseal.tables.reading.header_row import find_heading
from harpseal.tables.reading.one_table import read_table
from harpseal.tables.reading.recognise import Heading
from harpseal.tables.reading.stacked import tables_in
from harpseal.tables.reading.unknown_columns import UnknownColumnsError

_SUFFIXES = {".csv", ".tsv", ".tab", ".txt", ".dat", ".ogi", ".ogp", ".prn", ".gz"}
_SUFFIXES |= {".xlsx", ".xlsm", ".xls", ".ods", ".rdata", ".rda", ".rds"}


@dataclass(frozen=True)
class Choices:
    """What the user may settle by hand. Whatever is left empty is worked out from the file."""

    kind: str = ""
    # header, or "#3" for the third column -> the column it holds, or "" to leave it out
    columns: Mapping[str, str] = field(default_factory=dict)
    sheet: str = ""  # "Name#2", or "#2" in a text file, is the second of several tables on it
    decimal_mark: Literal["", ".", ","] = ""
    preferred: tuple[str, ...] = ()  # origins of tables, where several are of one kind
    seasons: Literal["", "first", "second", "pooled"] = ""  # which year "2024-25" stands for
    is_part: bool = False  # the rows may join another table, so years and hunts may be missing


AUTOMATIC = Choices()


def read_bytes(
    content: bytes, file_name: str, choices: Choices = AUTOMATIC, needed: Collection[str] = KINDS
) -> list[Reading]:
    """Read the tables in one file: several if a workbook or an R file holds several kinds."""
    found = list(_found_in(content, quoted(file_name, 120), choices))
    return chosen(
        found, [kind_named(choices.kind).name] if choices.kind else needed, choices.preferred
    )


def read_files(
    files: Iterable[tuple[str, bytes]],
    choices: Choices = AUTOMATIC,
    needed: Collection[str] = KINDS,
) -> list[Reading]:
    """Read files that belong together, given as names and contents.

    Only ``needed`` kinds can stop the rest. Each file is recognised by itself; ``choices.kind``
    then picks among the tables.
    """
    found: list[Found] = []
    for name, content in files:
        shown = quoted(name, 120)
        try:
            is_data = _is_data_file(name)
            found += (
                _found_in(content, shown, replace(choices, kind="")) if is_data else [Found(shown)]
            )
        except InputError as error:
            found.append(Found(shown, error=error))
    if not any(each.reading or each.error for each in found):
        raise InputError(_("None of these files is a text, Excel or R data file."))
    if not choices.kind:
        return chosen(found, needed, choices.preferred)
    kind = kind_named(choices.kind).name
    readings = chosen(found, [kind], choices.preferred)
    if wanted := [reading for reading in readings if reading.table.kind == kind]:
        return wanted
    raise InputError(_("None of these files holds a table of the kind {kind}.").format(kind=kind))


def read_path(
    path: Path | str, choices: Choices = AUTOMATIC, needed: Collection[str] = KINDS
) -> list[Reading]:
    """Read the tables in a file, or in the data files directly inside a folder."""
    path = Path(path)
    try:
        if not path.is_dir():
            return read_bytes(_content(path), path.name, choices, needed)
        # Names that begin with "~$" or "." are the lock files and backups of other programs.
        entries = [each for each in sorted(path.iterdir()) if not each.name.startswith((".", "~$"))]
        data = [each for each in entries if _is_data_file(each.name) and each.is_file()]
        check_sheets(str(path), len(data))
        if not data:
            raise error_at(str(path), N_("No data file is directly inside this folder."))
        files = (
            (each.name, _content(each)) if each in data else (each.name + "/" * each.is_dir(), b"")
            for each in entries
        )
        return read_files(files, choices, needed)
    except FileNotFoundError as error:
        raise error_at(str(error.filename), N_("There is no such file or folder.")) from error
    except OSError as error:
        template = N_("It cannot be read ({reason}).")
        raise error_at(str(error.filename or path), template, reason=error.strerror) from error


def _is_data_file(name: str) -> bool:
    return name.lower().endswith(tuple(_SUFFIXES)) and not name.startswith((".", "~$"))


def _content(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(limits.FILE_BYTES + 1)  # one byte more shows that it is too large


def _found_in(content: bytes, file_name: str, choices: Choices) -> Iterator[Found]:
    """Yield what came of each sheet. A fault of the whole file is raised."""
    kind = kind_named(choices.kind) if choices.kind else None
    sheets, is_empty = [], True
    for grids in sheets_in(content, file_name):
        sheets.append(name := grids[0].sheet if isinstance(grids, list) else "")
        numbered = re.fullmatch(rf"(?:{re.escape(name)})? ?#(\d+)", choices.sheet, re.IGNORECASE)
        if numbered or not isinstance(grids, list) or _is_wanted(grids[0], kind, choices.sheet):
            found = _found_on(grids, Found(file_name, name), kind, choices)
            for number, each in enumerate(found, 1):
                if not numbered or numbered[1] == str(number):
                    is_empty = False
                    yield each
    if is_empty:
        template = N_("No table was found. The sheets are: {sheets}.")
        raise no_table(file_name, template, sheets=quoted(", ".join(sheets), 200))


def _is_wanted(grid: Grid, kind: Kind | None, sheet: str) -> bool:
    if sheet:
        return bool(grid.rows) and sheet.lower() == grid.sheet.lower()
    is_another_kind = kind is not None and grid.sheet in KINDS and grid.sheet != kind.name
    return bool(grid.rows) and not is_another_kind


def _found_on(
    grids: Iterable[Grid], place: Found, kind: Kind | None, choices: Choices
) -> Iterator[Found]:
    """Yield what came of each table on a sheet. ``grids`` are the ways to split it into cells."""
    try:
        likeliest = next(ways := iter(grids))
    except InputError as error:
        yield replace(place, error=error)
        return
    found = _heading_or_error(chain([likeliest], ways), kind, choices)
    tables = tables_in(found.grid, found) if isinstance(found, Heading) else tables_in(likeliest)
    if len(tables) == 1:
        yield _read(found, place, choices)
        return
    for number, grid in enumerate(tables, 1):
        part = f"#{number} {grid.title}".strip()
        yield _read(_heading_or_error([grid], kind, choices), replace(place, part=part), choices)


def _heading_or_error(
    grids: Iterable[Grid], kind: Kind | None, choices: Choices
) -> Heading | InputError:
    try:
        return find_heading(grids, kind, choices.columns)
    except InputError as error:
        return error


def _read(found: Heading | InputError, place: Found, choices: Choices) -> Found:
    if isinstance(found, UnknownColumnsError) and found.resembles:
        return replace(place, error=found, recognised=found.kind)
    if isinstance(found, InputError):
        return replace(place, error=found)
    place = replace(place, recognised=found.match.kind.name)
    try:
        reading = read_table(
            found, place.origin, choices.decimal_mark, choices.seasons, choices.is_part
        )
    except InputError as error:
        return replace(place, error=error)
    return replace(place, reading=reading)

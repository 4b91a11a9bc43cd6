"""The cells of a text file, a sheet or an R data frame, before anything is known of them."""

from dataclasses import dataclass, field, replace
from itertools import zip_longest

from harpseal.errors import InputError
from harpseal.i18n import N_, _
from harpseal.tables import limits
from harpseal.tables.kinds.declaration import Note


@dataclass(frozen=True)
class Unusable:
    """A cell that is an error only if its column is needed."""

    reason: str
    stored: str = ""  # such as a date's number of days, which can still tell two rows apart


@dataclass(frozen=True)
class Merged:
    """A cell covered by a merged one. That can repeat a year or a name, but never an amount."""

    value: "Cell"


class FormulaZero(float):
    """A formula's stored 0, which may stand for an error or for a result never calculated."""


DECLARED_MISSING = "<missing>"  # in place of a value that its own file declares to be a code

Cell = str | float | Unusable | Merged | None


@dataclass(frozen=True)
class Grid:
    file_name: str
    rows: list[list[Cell]]  # none is empty
    row_numbers: list[int]  # as the user's editor shows them
    format: str  # "text", "xlsx", "xls", "ods" or "R"
    sheet: str = ""  # or the name of an R object
    encoding: str = ""
    separator: str = ""  # " " is any run of blanks; "  " is two or more
    comments: frozenset[int] = frozenset()  # indexes of rows that began with "#"
    notes: tuple[Note, ...] = ()
    unfinished: bool = False  # the last line has no line end
    turned_from: list[int] = field(default_factory=list)  # row numbers before transposing
    title: str = ""  # of one table among several on a sheet

    @property
    def names(self) -> tuple[str, str, str]:
        """Give the names that may say what the table is, the most particular first."""
        return self.title, self.sheet, self.file_name

    def turned(self) -> "Grid":
        kept = [index for index in range(len(self.rows)) if index not in self.comments]
        columns = zip_longest(*(self.rows[index] for index in kept))
        rows = {number: list(cells) for number, cells in enumerate(columns, 1) if has_cells(cells)}
        return replace(
            self,
            rows=list(rows.values()),
            row_numbers=list(rows),
            comments=frozenset(),
            unfinished=False,
            turned_from=[self.row_numbers[index] for index in kept],
        )

    def place(self, row: int | None = None, position: int | None = None, header: str = "") -> str:
        """Name the file, and the sheet, row and column as far as they are known."""
        row_number = None if row is None else self.row_numbers[row]
        column_number = None if position is None else position + 1
        if self.turned_from:
            column_number = row_number
            row_number = None if position is None else self.turned_from[position]
        parts = [self.file_name]
        if self.sheet:
            template = N_("object “{name}”") if self.format == "R" else N_("sheet “{name}”")
            parts.append(_(template).format(name=quoted(self.sheet)))
        if row_number is not None:
            parts.append(_("row {number}").format(number=row_number))
        if header and not self.turned_from:
            parts.append(_("column “{name}”").format(name=quoted(header)))
        elif column_number is not None:
            parts.append(_("column {number}").format(number=column_number))
        return ", ".join(parts)


def error_at(place: str, template: str, /, **values: object) -> InputError:
    return InputError(message_at(place, Note(template, values)))


class NoTableError(InputError):
    """The file is empty, or no data file at all. Beside other files it is simply passed over."""


def no_table(place: str, template: str, /, **values: object) -> NoTableError:
    return NoTableError(message_at(place, Note(template, values)))


def message_at(place: str, cause: Note) -> str:
    return _("{place}: {cause}").format(place=place, cause=cause.text)


def has_cells(row: list[Cell] | tuple[Cell, ...]) -> bool:
    return row.count(None) < len(row)


def cell_text(cell: Cell) -> str:
    if isinstance(cell, Merged):
        return cell_text(cell.value)
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return "" if cell is None or isinstance(cell, Unusable) else str(cell)


def quoted(text: str, length: int = 60) -> str:
    """Make a text short and printable, for a message."""
    text = "".join(letter if letter.isprintable() else " " for letter in text[: length + 1])
    return text if len(text) <= length else text[: length - 1] + "…"


def listed(numbers: list[int], most: int = 8) -> str:
    return ", ".join(map(str, numbers[:most])) + "…" * (len(numbers) > most)


def check_size(file_name: str, rows: int = 0, columns: int = 0, cells: int = 0) -> None:
    if rows <= limits.ROWS and columns <= limits.COLUMNS and cells <= limits.CELLS:
        return  # the usual case, met once for each cell of a workbook
    for count, limit, template in (
        (rows, limits.ROWS, N_("The file has more than {limit:,} rows, which is the limit.")),
        (columns, limits.COLUMNS, N_("The file has more than {limit:,} columns, the limit.")),
        (cells, limits.CELLS, N_("The file has more than {limit:,} cells, which is the limit.")),
    ):
        if count > limit:
            raise error_at(file_name, template, limit=limit)


def check_sheets(file_name: str, count: int) -> None:
    if count > limits.SHEETS:
        raise error_at(
            file_name, N_("It holds more than {limit} tables, the limit."), limit=limits.SHEETS
        )


def damaged(file_name: str) -> InputError:
    return error_at(file_name, N_("The file is damaged or cut short. Save or copy it again."))


def locked(file_name: str) -> InputError:
    return error_at(file_name, N_("The workbook has a password. Save a copy without one."))

"""A workbook's sheets as their user sees them, whichever format they were saved in."""

import re
from dataclasses import dataclass, field, replace
from typing import Literal

from harpseal.i18n import N_
from harpseal.tables.formats.grid import (
    Cell,
    FormulaZero,
    Grid,
    Merged,
    Unusable,
    check_sheets,
    check_size,
    has_cells,
    listed,
)
from harpseal.tables.kinds.declaration import Note

Address = tuple[int, int]  # row and column, from 1

_CELLS_PER_MERGE = 50  # a merged range takes about as much memory as this many cells
_FEWEST_UNCALCULATED = 3  # so many formulas, all of a sheet's, are not 0 by chance
PARTLY_STRUCK = Unusable(N_("Part of the cell is struck out. Keep only the value that holds."))
_DATE = Unusable(N_("The cell holds a date. Format it as a number or text, and type it again."))
NOT_CALCULATED = Unusable(
    N_(
        "The formula has no saved result. Open the workbook in a spreadsheet, recalculate it "
        "(Ctrl+Shift+F9 in LibreOffice) and save it again."
    )
)
_ZERO = FormulaZero()
_HIDDEN_ROWS = Note(N_("The sheet has hidden rows. They were read like the others."), warning=True)

Shown = Literal["number", "percent", "date"]
# The numbered formats that Excel does not spell out in the file.
_BUILT_IN: dict[int, Shown] = {9: "percent", 10: "percent"}
_BUILT_IN |= dict.fromkeys([*range(14, 23), *range(45, 48)], "date")


def shown_as(format_number: int, codes: dict[int, str]) -> Shown:
    if format_number not in codes:
        return _BUILT_IN.get(format_number, "number")
    signs = re.sub(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]', "", codes[format_number].lower())
    if "%" in signs:
        return "percent"
    return "date" if re.search("[dmyhs]", re.sub("general|standard", "", signs)) else "number"


def date_cell(stored: object) -> Cell:
    return replace(_DATE, stored=str(stored))


def number_cell(value: float, shown: Shown) -> Cell:
    if shown == "date":
        return date_cell(value)
    return f"{100 * value:.13f}%" if shown == "percent" else value


@dataclass
class Book:
    """A workbook being read. It holds the limits on size, which count all its sheets together."""

    file_name: str
    format: str
    sheets: int = 0
    cells: int = 0

    def new_sheet(self, name: str = "") -> "Sheet":
        self.sheets += 1
        check_sheets(self.file_name, self.sheets)
        return Sheet(self, name)


@dataclass
class Sheet:
    """One sheet of a workbook being read. Rows and columns count from 1."""

    book: Book
    name: str
    rows: dict[int, list[Cell]] = field(default_factory=dict)
    has_hidden_rows: bool = False
    struck_rows: set[int] = field(default_factory=set)  # those with a struck-out value
    _merged: list[tuple[Address, Address]] = field(default_factory=list)  # first and last cells
    _zeros: int = 0  # formulas whose stored result is 0
    _calculated_columns: set[int] = field(default_factory=set)

    def put(self, row: int, column: int, cell: Cell) -> None:
        if cell is None:
            return
        cells = self.rows.setdefault(row, [])
        if (more := column - len(cells)) > 0:
            self.book.cells += more
            check_size(self.book.file_name, len(self.rows), column, self.book.cells)
            cells.extend([None] * more)
        cells[column - 1] = cell

    def put_result(self, row: int, column: int, cell: Cell, *, is_zero: bool) -> None:
        """Put the stored result of a formula."""
        self.put(row, column, _ZERO if is_zero else cell)
        if is_zero:
            self._zeros += 1
        elif cell is not NOT_CALCULATED:
            self._calculated_columns.add(column)

    def merge(self, first: Address, last: Address) -> None:
        self.book.cells += _CELLS_PER_MERGE
        check_size(self.book.file_name, cells=self.book.cells)
        self._merged.append((first, last))

    def grid(self, *, awaits_calculation: bool = False) -> Grid:
        """Give the sheet as a grid.

        A program that cannot calculate stores 0 for every formula, and most such programs ask the
        spreadsheet to calculate. A column with no other result is then unusable.
        """
        is_all_zero = self._zeros >= _FEWEST_UNCALCULATED and not self._calculated_columns
        for cells in self.rows.values() if awaits_calculation or is_all_zero else ():
            for column, cell in enumerate(cells, 1):
                if cell is _ZERO and column not in self._calculated_columns:
                    cells[column - 1] = NOT_CALCULATED
        notes = [_HIDDEN_ROWS] if self.has_hidden_rows else []
        if self.struck_rows:
            template = N_(
                "Struck-out cells were read like the others. Delete them if they no longer hold. "
                "Rows: {rows}."
            )
            notes.append(Note(template, {"rows": listed(sorted(self.struck_rows))}, warning=True))
        self._mark_merged_cells()
        numbers = [number for number in sorted(self.rows) if has_cells(self.rows[number])]
        return Grid(
            self.book.file_name,
            [self.rows[number] for number in numbers],
            numbers,
            self.book.format,
            self.name,
            notes=tuple(notes),
        )

    def _mark_merged_cells(self) -> None:
        width, last_row = max(map(len, self.rows.values()), default=0), max(self.rows, default=0)
        covered = 0
        for (top, left), (bottom, right) in self._merged:
            first = self.rows.get(top, [])[left - 1 : left]
            if not has_cells(first):
                continue
            right, bottom = min(right, width), min(bottom, last_row)
            covered += right * (bottom - top + 1)
            check_size(self.book.file_name, cells=covered)
            for row in filter(self.rows.__contains__, range(top, bottom + 1)):
                for column in range(left + (row == top), right + 1):
                    self.put(row, column, Merged(first[0]))

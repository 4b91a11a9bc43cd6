"""A workbook's sheets as their user sees them, whichever format they were saved in."""

import re
from dataclasses import dataclass, field
from typing import Literal

from harpseal.i18n import N_
from harpseal.tables.formats.formulas import Address, uncalculated
from harpseal.tables.formats.grid import (
    Cell,
    Grid,
    Merged,
    UnprovedZero,
    Unusable,
    check_sheets,
    check_size,
    has_cells,
)
from harpseal.tables.kinds.declaration import Note

DATE = Unusable(N_("The cell holds a date. Format it as a number or text, and type it again."))
NOT_CALCULATED = Unusable(
    N_(
        "The formula has no saved result. Open the workbook in a spreadsheet, recalculate it "
        "(Ctrl+Shift+F9 in LibreOffice) and save it again."
    )
)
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


def number_cell(value: float, shown: Shown) -> Cell:
    if shown == "date":
        return DATE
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
    merged: list[tuple[Address, Address]] = field(default_factory=list)  # first and last cells
    has_hidden_rows: bool = False
    _zeros: dict[Address, str] = field(default_factory=dict)  # formulas whose stored result is 0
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

    def note_formula(self, row: int, column: int, formula: str, *, is_zero: bool) -> None:
        if is_zero:
            self._zeros[row, column] = formula
        else:
            self._calculated_columns.add(column)

    def grid(self, *, awaits_calculation: bool = False) -> Grid:
        """Give the sheet as a grid, with doubtful zeros of formulas marked.

        A program that cannot calculate stores 0s, and asks the spreadsheet to do it.
        """
        doubted = {column for _row, column in self._zeros if awaits_calculation}
        zeros = uncalculated(self._zeros, self.rows, doubted - self._calculated_columns)
        for address, is_wrong in zeros.items():
            if is_wrong or awaits_calculation:
                self.put(*address, NOT_CALCULATED if is_wrong else UnprovedZero())
        self._mark_merged_cells()
        numbers = [number for number in sorted(self.rows) if has_cells(self.rows[number])]
        return Grid(
            self.book.file_name,
            [self.rows[number] for number in numbers],
            numbers,
            self.book.format,
            self.name,
            notes=(_HIDDEN_ROWS,) if self.has_hidden_rows else (),
        )

    def _mark_merged_cells(self) -> None:
        width, last_row = max(map(len, self.rows.values()), default=0), max(self.rows, default=0)
        covered = 0
        for (top, left), (bottom, right) in self.merged:
            first = self.rows.get(top, [])[left - 1 : left]
            if not has_cells(first):
                continue
            right, bottom = min(right, width), min(bottom, last_row)
            covered += right * (bottom - top + 1)
            check_size(self.book.file_name, cells=covered)
            for row in filter(self.rows.__contains__, range(top, bottom + 1)):
                for column in range(left + (row == top), right + 1):
                    self.put(row, column, Merged(first[0]))

"""Read the visible sheets of an old .xls workbook.

calamine gives the values. But it lays out each sheet in full before its size can be asked, shows
errors and uncalculated formulas as empty cells, and tells nothing of hidden rows, struck-out cells
or percentages. So the file's records are searched first.
"""

import datetime
import re
import struct
from collections.abc import Iterator
from dataclasses import dataclass, field
from io import BytesIO

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from harpseal.errors import InputError
from harpseal.i18n import N_
from harpseal.tables.formats.compound_file import streams_in
from harpseal.tables.formats.grid import (
    Cell,
    Grid,
    Unusable,
    check_sheets,
    check_size,
    damaged,
    error_at,
    locked,
)
from harpseal.tables.formats.sheet import (
    NOT_CALCULATED,
    Address,
    Book,
    Sheet,
    date_cell,
    number_cell,
    shown_as,
)

# Numbers of records, from Microsoft's specification [MS-XLS].
_FORMULA, _END, _PASSWORD, _FONT, _SHEET, _RUN_OF_NUMBERS = 0x06, 0x0A, 0x2F, 0x31, 0x85, 0xBD
_STYLE, _SIZE, _TRUTH_OR_ERROR, _ROW, _FORMAT = 0xE0, 0x200, 0x205, 0x208, 0x41E
_CELLS = {_FORMULA, _RUN_OF_NUMBERS, _TRUTH_OR_ERROR, 0xD6, 0xFD, 0x203, 0x204, 0x27E}
_ERRORS = {7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
_EMPTY_CELLS_ALLOWED = 3  # times the limit, since formatting alone stretches the stated size
_MAYBE_MARKED = Unusable(
    N_("The number is stored as text, and may end in a raised footnote mark. Type it again.")
)


@dataclass
class _Marks:
    """These are the facts about a sheet that calamine does not give."""

    area: int = 0  # cells from A1 to the last row and column
    has_hidden_rows: bool = False
    struck_rows: set[int] = field(default_factory=set)
    percentages: set[Address] = field(default_factory=set)
    faulty: dict[Address, Cell] = field(default_factory=dict)


def xls_grids(content: bytes, file_name: str) -> list[Grid]:
    try:
        streams = streams_in(content, ("Workbook", "Book", "EncryptedPackage"))
        stream = streams.get("Workbook") or streams.get("Book")
        if "EncryptedPackage" in streams or _PASSWORD in dict(_records(stream or b"", 0)):
            raise locked(file_name)
        if not stream:
            raise error_at(file_name, N_("This is an Office file, but not a workbook."))
        return list(_grids(content, stream, file_name))
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in calamine is no Exception
        raise damaged(file_name) from error


def _grids(content: bytes, stream: bytes, file_name: str) -> Iterator[Grid]:
    starts, percent_styles, struck_styles, has_raised_font = _overview(stream)
    check_sheets(file_name, len(starts))
    all_marks = [_marks(stream, start, percent_styles, struck_styles) for start in starts]
    check_size(file_name, cells=sum(marks.area for marks in all_marks))
    book, workbook = Book(file_name, "xls"), CalamineWorkbook.from_filelike(BytesIO(content))
    for listed, marks in zip(workbook.sheets_metadata, all_marks, strict=True):
        if (listed.typ, listed.visible) != (SheetTypeEnum.WorkSheet, SheetVisibleEnum.Visible):
            continue
        sheet, stored = book.new_sheet(listed.name), workbook.get_sheet_by_name(listed.name)
        _fill(sheet, stored.to_python(skip_empty_area=False), marks, has_raised_font)
        for (top, left), (bottom, right) in stored.merged_cell_ranges or ():
            sheet.merge((top + 1, left + 1), (bottom + 1, right + 1))
        yield sheet.grid()


def _fill(sheet: Sheet, rows: list[list], marks: _Marks, has_raised_font: bool) -> None:
    for row, values in enumerate(rows, 1):
        for column, value in enumerate(values, 1):
            if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
                cell = date_cell(value)
            elif isinstance(value, str | bool):
                cell = str(value).strip() or None
                if has_raised_font and re.fullmatch(r"\d[\d\s.,]*\d", str(cell)):
                    cell = _MAYBE_MARKED
            else:
                cell = (
                    number_cell(value, "percent") if (row, column) in marks.percentages else value
                )
            sheet.put(row, column, cell)
    for address, cell in marks.faulty.items():
        sheet.put(*address, cell)
    sheet.has_hidden_rows, sheet.struck_rows = marks.has_hidden_rows, marks.struck_rows


def _records(stream: bytes, start: int) -> Iterator[tuple[int, bytes]]:
    while start < len(stream):
        number, length = struct.unpack_from("<HH", stream, start)
        if number == _END:
            return
        yield number, stream[start + 4 : start + 4 + length]
        start += 4 + length


def _overview(stream: bytes) -> tuple[list[int], set[int], set[int], bool]:
    """Read the records that the sheets share.

    This gives the byte at which each sheet starts, the styles that show percentages, the styles
    that strike out, and whether any font is raised, as that of a footnote mark is.
    """
    starts, codes, styles, fonts = [], {}, [], []
    is_before_1997 = stream[5] < 6
    for number, data in _records(stream, 0):
        if number == _SHEET:
            starts.append(int.from_bytes(data[:4], "little"))
        elif number == _FORMAT:
            code = data[3 if is_before_1997 else 5 :].replace(b"\0", b"").decode("latin-1")
            codes[int.from_bytes(data[:2], "little")] = code
        elif number == _STYLE:
            styles.append(struct.unpack_from("<HH", data))  # its font and its number format
        elif number == _FONT:
            fonts.append(data)
    # The format gives no font the number 4.
    struck_fonts = {at + (at >= 4) for at, font in enumerate(fonts) if font[2] & 0x08}
    return (
        starts,
        {at for at, (_font, code) in enumerate(styles) if shown_as(code, codes) == "percent"},
        {at for at, (font, _code) in enumerate(styles) if font in struck_fonts},
        any(font[8] == 1 for font in fonts),
    )


def _marks(stream: bytes, start: int, percent_styles: set[int], struck_styles: set[int]) -> _Marks:
    marks, height, width, stated = _Marks(), 0, 0, 0
    placeholders, any_calculated = [], False
    for number, data in _records(stream, start):
        if number == _ROW:
            marks.has_hidden_rows |= bool(data[12] & 0x20)
        elif number == _SIZE:  # calamine sets this much memory aside
            sizes = struct.unpack_from("<IIHH" if len(data) >= 14 else "<HHHH", data)
            stated = max(stated, sizes[1] * sizes[3])
        if number not in _CELLS:
            continue
        row, first = (index + 1 for index in struct.unpack_from("<HH", data))
        styles = range(4, len(data) - 2, 6) if number == _RUN_OF_NUMBERS else [4]
        for column, at in enumerate(styles, first):
            style = int.from_bytes(data[at : at + 2], "little")
            if style in percent_styles:
                marks.percentages.add((row, column))
            if style in struck_styles:
                marks.struck_rows.add(row)
        height, width = max(height, row), max(width, first + len(styles) - 1)
        if number == _TRUTH_OR_ERROR and data[7]:
            marks.faulty[row, first] = _ERRORS.get(data[6], "#NULL!")
        elif number == _FORMULA:
            result_type = data[6] if data[12:14] == b"\xff\xff" else None
            if result_type == 2:
                marks.faulty[row, first] = _ERRORS.get(data[8], "#NULL!")
            # Scripts store empty text, or a 0 with the flag "always calculate".
            elif result_type == 3 or (data[6:14] == bytes(8) and data[14] & 1):
                placeholders.append((row, first))
            else:
                any_calculated = True
    if not any_calculated:
        marks.faulty |= dict.fromkeys(placeholders, NOT_CALCULATED)
    marks.area = max(height * width, stated // _EMPTY_CELLS_ALLOWED)
    return marks

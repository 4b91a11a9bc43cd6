"""Tables out, as CSV or xlsx. Text never becomes a formula, and all of it reads back unchanged."""

import csv
import math
import re
from collections.abc import Iterator, Mapping
from io import BytesIO, StringIO
from numbers import Real

import numpy as np
import pandas as pd

# A spreadsheet may begin a cell after a semicolon, tab or line break, whatever we separate with.
# "#" would begin a comment. Apostrophes already there count, so that the guard can be undone.
_CELL_START = r"(^|[;\t\r\n])"
_RISKY = r"(?=[' ]*[=+\-@#＝＋－＠])"
_UNGUARDED = re.compile(_CELL_START + _RISKY)
_GUARDED = re.compile(_CELL_START + "'" + _RISKY)
_NEGATIVE_NUMBER = re.compile(r"-\d+(\.\d+)?")
_LIKE_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_SHEET_NAME_LENGTH = 31


def csv_text(frame: pd.DataFrame) -> str:
    """Write a frame as comma-separated text, without the index.

    Text that looks like a formula gets an apostrophe.
    """
    rows = list(_rows(frame))
    floats = (repr(cell) for row in rows for cell in row if isinstance(cell, float))
    decimals = (number for number in floats if "." in number)
    # Where nothing else shows that the point is a decimal mark, 1.234 is written 1.2340.
    padding = "0" if all(map(_LIKE_THOUSANDS.fullmatch, decimals)) else ""
    text = StringIO()
    csv.writer(text, lineterminator="\n").writerows(
        [_csv_cell(cell, padding) for cell in row] for row in rows
    )
    return text.getvalue()


def without_formula_guard(text: str) -> str:
    return _GUARDED.sub(r"\1", text)


def xlsx_bytes(sheets: Mapping[str, pd.DataFrame]) -> bytes:
    """Write a workbook with one sheet per table. Names are cut to what a workbook allows."""
    # Imported here because it takes a fifth of a second, and most commands never need it.
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.utils import get_column_letter

    workbook = Workbook(write_only=True)
    for name, frame in sheets.items():
        sheet = workbook.create_sheet(_sheet_name(name, workbook.sheetnames))
        sheet.freeze_panes = "A2"
        for number, header in enumerate(frame.columns, 1):
            sheet.column_dimensions[get_column_letter(number)].width = max(14, len(str(header)) + 2)
        for row in _rows(frame):
            cells = []
            for value in row:
                cell = WriteOnlyCell(sheet)
                if isinstance(value, float) and np.isfinite(value):
                    # openpyxl would write 16 digits, and some numbers need 17.
                    cell.value, cell.data_type = repr(value), "n"
                elif isinstance(value, str | float):
                    cell.value, cell.data_type = _NOT_IN_XML.sub(" ", str(value)), "s"
                else:
                    cell.value = value
                cells.append(cell)
            sheet.append(cells)
    content = BytesIO()
    workbook.save(content)
    return content.getvalue()


def _rows(frame: pd.DataFrame) -> Iterator[list[str | float | None]]:
    yield [str(header) for header in frame.columns]
    for row in frame.to_numpy(object).tolist():
        yield [_plain(cell) for cell in row]


def _plain(cell: object) -> str | float | None:
    if isinstance(cell, float):  # first, as nearly every cell is one
        return None if math.isnan(cell) else float(cell)
    if pd.isna(cell) is True:
        return None
    if isinstance(cell, int | np.integer) and not isinstance(cell, bool):
        return int(cell)
    return float(cell) if isinstance(cell, Real) and not isinstance(cell, bool) else str(cell)


def _csv_cell(cell: str | float | None, padding: str) -> str | float | None:
    if isinstance(cell, float):
        return repr(cell) + (padding if "." in repr(cell) else "")
    if isinstance(cell, str) and not _NEGATIVE_NUMBER.fullmatch(cell):
        return _UNGUARDED.sub(r"\1'", re.sub(r"\r\n?", "\n", cell))
    return cell


def _sheet_name(wanted: str, taken: list[str]) -> str:
    base = re.sub(r"[\\/*?:\[\]']", " ", _NOT_IN_XML.sub(" ", wanted)).strip() or "Sheet"
    name, copy = base[:_SHEET_NAME_LENGTH], 1
    while name.lower() in map(str.lower, taken):
        copy += 1
        name = f"{base[: _SHEET_NAME_LENGTH - len(str(copy)) - 1]} {copy}"
    return name

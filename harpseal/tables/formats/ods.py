"""The visible sheets of an OpenDocument spreadsheet, as LibreOffice saves them."""

import re
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

from harpseal.tables import limits
from harpseal.tables.formats.grid import Cell, Grid, check_size
from harpseal.tables.formats.package import Package, attributes
from harpseal.tables.formats.sheet import (
    NOT_CALCULATED,
    PARTLY_STRUCK,
    Book,
    Sheet,
    date_cell,
    number_cell,
)

_UNSEEN = ("collapse", "filter")
_ERROR = re.compile(r"#[^\W\d]|Err ?: ?\d")  # such as #N/A or Err:502, in any language


@dataclass
class _Styles:
    """The names of the styles that change how a cell is to be taken."""

    hidden: set[str] = field(default_factory=set)
    raised: set[str] = field(default_factory=set)
    struck: set[str] = field(default_factory=set)
    of_columns: list[str] = field(default_factory=list)  # for this sheet's cells that name none

    def add(self, style: Element) -> None:
        given = attributes(style)
        look = {name: value for part in style for name, value in attributes(part).items()}
        if look.get("display") == "false":
            self.hidden.add(given["name"])
        if not look.get("text-position", "0").startswith(("0", "-", "sub")):
            self.raised.add(given["name"])
        inherited = "solid" if given.get("parent-style-name") in self.struck else "none"
        if look.get("text-line-through-style", inherited) != "none":
            self.struck.add(given["name"])


def ods_grids(package: Package) -> list[Grid]:
    book, grids, styles = Book(package.file_name, "ods"), [], _Styles()
    for element in package.elements("styles.xml", "style"):
        styles.add(element)
    is_from_a_script = b"Office/" not in package.read("meta.xml")  # as in "LibreOffice/7.6"
    sheet, row = None, 1
    for element in package.elements("content.xml", "style", "table-column", "table-row", "table"):
        given = attributes(element)
        if element.tag == "style":
            styles.add(element)
            continue
        sheet = sheet or book.new_sheet()
        if element.tag == "table-column":
            room = limits.COLUMNS - len(styles.of_columns)
            count = min(int(given.get("number-columns-repeated", 1)), room)
            styles.of_columns += [given.get("default-cell-style-name", "")] * count
        elif element.tag == "table-row":
            rows = range(row, row + int(given.get("number-rows-repeated", 1)))
            _fill(sheet, rows, element, styles)
            sheet.has_hidden_rows |= row in sheet.rows and given.get("visibility", "") in _UNSEEN
            row = rows.stop
        else:
            sheet.name = given.get("name", "")
            if given.get("style-name") not in styles.hidden:
                grids.append(sheet.grid(awaits_calculation=is_from_a_script))
            sheet, row, styles.of_columns = None, 1, []
    return grids


def _fill(sheet: Sheet, rows: range, element: Element, styles: _Styles) -> None:
    """Put the cells of a row element into the sheet.

    Equal neighbours are stored once, with a count. Empty ones run to the edge of the sheet.
    """
    columns, row_style = range(1, 1), attributes(element).get("default-cell-style-name")
    for cell in element:
        given = attributes(cell)
        columns = range(columns.stop, columns.stop + int(given.get("number-columns-repeated", 1)))
        value = _value(cell, given, styles) if cell.tag == "table-cell" else None
        if value is None or not columns:
            continue
        down, across = (int(given.get(f"number-{way}-spanned", 1)) for way in ("rows", "columns"))
        height, width = rows.stop - rows.start, columns.stop - columns.start
        check_size(sheet.book.file_name, height, width, height * width * down * across)
        column_style = "".join(styles.of_columns[columns.start - 1 : columns.start])
        if given.get("style-name", row_style or column_style) in styles.struck:
            sheet.struck_rows.add(rows.start)
        is_zero = given.get("value") in ("0", "0.0") and not _ERROR.match(str(value))
        for row in rows:
            for column in columns:
                if "formula" in given:
                    sheet.put_result(row, column, value, is_zero=is_zero)
                else:
                    sheet.put(row, column, value)
                if down * across > 1:
                    sheet.merge((row, column), (row + down - 1, column + across - 1))


def _value(cell: Element, given: dict[str, str], styles: _Styles) -> Cell:
    value_type, lines = given.get("value-type"), cell.findall("p")
    if any(attributes(span).get("style-name") in styles.struck for span in cell.iter("span")):
        return PARTLY_STRUCK
    text = " ".join(_text(line, styles.raised) for line in lines).strip()
    # An error is stored as the number 0, and shows only in the text or in a second type.
    if _ERROR.match(text):
        return text
    if any(name.endswith("value-type") and kind == "error" for name, kind in cell.items()):
        return "#N/A"
    if value_type in ("float", "currency", "percentage") and given.get("value"):
        shown_as_percent = value_type == "percentage"
        return number_cell(float(given["value"]), "percent" if shown_as_percent else "number")
    if value_type in ("date", "time"):
        return date_cell(given.get("date-value", text))
    if "formula" in given and not lines and "string-value" not in given:
        return NOT_CALCULATED
    return text or given.get("string-value", "").strip() or None


def _text(element: Element, raised: set[str]) -> str:
    """Give an element's text, with "*" for a raised digit, which is a footnote mark."""
    if element.tag in ("s", "tab", "line-break"):
        return " "
    if element.tag == "span" and attributes(element).get("style-name") in raised:
        return "*"
    inner = (_text(part, raised) + (part.tail or "") for part in element)
    return (element.text or "") + "".join(inner)

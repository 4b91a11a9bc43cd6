"""The visible sheets of an OpenDocument spreadsheet, as LibreOffice saves them."""

from xml.etree.ElementTree import Element

from harpseal.tables.formats.grid import Cell, Grid
from harpseal.tables.formats.package import Package, attributes
from harpseal.tables.formats.sheet import DATE, NOT_CALCULATED, Book, Sheet, number_cell

_UNSEEN = ("collapse", "filter")


def ods_grids(package: Package) -> list[Grid]:
    book, grids = Book(package.file_name, "ods"), []
    hidden, raised = set(), set()  # names of styles
    sheet, row = None, 1
    for element in package.elements("content.xml", "style", "table-row", "table"):
        given = attributes(element)
        if element.tag == "style":
            look = {name: value for part in element for name, value in attributes(part).items()}
            if look.get("display") == "false":
                hidden.add(given["name"])
            if not look.get("text-position", "0").startswith(("0", "-", "sub")):
                raised.add(given["name"])
            continue
        sheet = sheet or book.new_sheet()
        if element.tag == "table-row":
            rows = range(row, row + int(given.get("number-rows-repeated", 1)))
            _fill(sheet, rows, element, raised)
            sheet.has_hidden_rows |= row in sheet.rows and given.get("visibility", "") in _UNSEEN
            row = rows.stop
        else:
            sheet.name = given.get("name", "")
            if given.get("style-name") not in hidden:
                grids.append(sheet.grid())
            sheet, row = None, 1
    return grids


def _fill(sheet: Sheet, rows: range, element: Element, raised: set[str]) -> None:
    """Put the cells of a row element into the sheet.

    Equal neighbours are stored once, with a count. Empty ones run to the edge of the sheet.
    """
    columns = range(1, 1)
    for cell in element:
        given = attributes(cell)
        columns = range(columns.stop, columns.stop + int(given.get("number-columns-repeated", 1)))
        value = _value(cell, given, raised) if cell.tag == "table-cell" else None
        if value is None or not columns:
            continue
        down, across = (int(given.get(f"number-{way}-spanned", 1)) for way in ("rows", "columns"))
        for row in rows:
            for column in columns:
                sheet.put(row, column, value)
                if "formula" in given and value is not NOT_CALCULATED:
                    is_zero = given.get("value") in ("0", "0.0")
                    sheet.note_formula(row, column, given["formula"], is_zero=is_zero)
                if down * across > 1:
                    sheet.merged.append(((row, column), (row + down - 1, column + across - 1)))


def _value(cell: Element, given: dict[str, str], raised: set[str]) -> Cell:
    value_type, lines = given.get("value-type"), cell.findall("p")
    if value_type in ("float", "currency", "percentage") and given.get("value"):
        shown_as_percent = value_type == "percentage"
        return number_cell(float(given["value"]), "percent" if shown_as_percent else "number")
    if value_type in ("date", "time"):
        return DATE
    if "formula" in given and not lines and "string-value" not in given:
        return NOT_CALCULATED
    text = " ".join(_text(line, raised) for line in lines)
    return (text or given.get("string-value", "")).strip() or None


def _text(element: Element, raised: set[str]) -> str:
    """Give an element's text, with "*" for a raised digit, which is a footnote mark."""
    if element.tag in ("s", "tab", "line-break"):
        return " "
    if element.tag == "span" and attributes(element).get("style-name") in raised:
        return "*"
    inner = (_text(part, raised) + (part.tail or "") for part in element)
    return (element.text or "") + "".join(inner)

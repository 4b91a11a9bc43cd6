"""The visible sheets of an .xlsx workbook."""

import posixpath
import re
from xml.etree.ElementTree import Element

from harpseal.tables.formats.formulas import address_of
from harpseal.tables.formats.grid import Cell, Grid, damaged
from harpseal.tables.formats.package import Package, attributes
from harpseal.tables.formats.sheet import (
    DATE,
    NOT_CALCULATED,
    Book,
    Sheet,
    Shown,
    number_cell,
    shown_as,
)

_TRUE = ("1", "true")


def xlsx_grids(package: Package, workbook: str) -> list[Grid]:
    folder, name = posixpath.split(workbook)
    targets = {
        link.get("Id"): posixpath.normpath(posixpath.join(folder, link.get("Target", "")))
        for link in package.elements(posixpath.join(folder, f"_rels/{name}.rels"), "Relationship")
    }
    sheets, awaits_calculation = [], False
    for element in package.elements(workbook, "sheet", "calcPr", "definedName"):
        if element.tag == "sheet":
            sheets.append(attributes(element))
        awaits_calculation |= element.get("fullCalcOnLoad") in _TRUE
        awaits_calculation |= element.get("calcOnSave") in ("0", "false")
    strings = [
        _text(item) for item in package.elements(package.find(r".*sharedstrings\d*\.xml"), "si")
    ]
    styles = _styles(package)
    book, grids = Book(package.file_name, "xlsx"), []
    for listed in sheets:
        sheet = book.new_sheet(listed["name"])
        if listed.get("state", "visible") == "visible":
            if (path := targets[listed["id"]]) not in package:
                raise damaged(package.file_name)
            _fill(sheet, package, path, strings, styles)
            grids.append(sheet.grid(awaits_calculation=awaits_calculation))
    return grids


def _styles(package: Package) -> dict[str, Shown]:
    """Tell how each style shows a number, by the style's place in the list."""
    codes, formats = {}, []
    tags = ("numFmt", "font", "fill", "border", "xf", "cellStyleXfs", "cellXfs")
    for element in package.elements(package.find(r"(.*/)?styles\d*\.xml"), *tags):
        number = element.get("numFmtId", "")
        if element.tag == "numFmt" and number.isdecimal():
            codes[int(number)] = element.get("formatCode", "")
        elif element.tag == "xf":
            formats.append(int(number) if number.isdecimal() else 0)
        elif element.tag == "cellStyleXfs":  # named styles, to which cells do not point
            formats.clear()
        elif element.tag == "cellXfs":
            break
    return {str(place): shown_as(number, codes) for place, number in enumerate(formats)}


def _fill(
    sheet: Sheet, package: Package, path: str, strings: list[Cell], styles: dict[str, Shown]
) -> None:
    row = 0
    for element in package.elements(path, "row", "mergeCell"):
        if element.tag == "mergeCell":
            corners = element.get("ref", "").split(":")
            sheet.merged.append((address_of(corners[0]), address_of(corners[-1])))
            continue
        row, column = int(float(element.get("r", row + 1))), 0
        sheet.has_hidden_rows |= element.get("hidden") in _TRUE
        for cell in element.iterfind("c"):
            column = address_of(name)[1] if (name := cell.get("r")) else column + 1
            value = _value(cell, strings, styles)
            if (formula := cell.find("f")) is not None:
                # A formula whose result is empty text is marked so, and is simply an empty cell.
                if value is None and (cell.get("t") != "str" or cell.find("v") is None):
                    value = NOT_CALCULATED
                else:
                    is_zero = cell.findtext("v") in ("0", "0.0") and cell.get("t", "n") != "s"
                    sheet.note_formula(row, column, formula.text or "", is_zero=is_zero)
            sheet.put(row, column, value)


def _value(cell: Element, strings: list[Cell], styles: dict[str, Shown]) -> Cell:
    if (inline := cell.find("is")) is not None:
        return _text(inline)
    stored = cell.findtext("v", "").strip()
    if not stored:
        return None
    match cell.get("t", "n"):
        case "s":
            return strings[int(stored)]
        case "b":
            return str(stored in _TRUE)
        case "d":
            return DATE
        case "n" if re.fullmatch(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", stored):
            number = int(stored) if stored.isdecimal() and len(stored) < 30 else float(stored)
            return number_cell(number, styles.get(cell.get("s", "0"), "number"))
    return stored


def _text(item: Element) -> Cell:
    """Give the text of a string item.

    In text of several styles, a raised digit is a footnote mark.
    """
    runs = [
        "*" if run.find("rPr/vertAlign[@val='superscript']") is not None else run.findtext("t", "")
        for run in item.iterfind("r")
    ]
    text = re.sub("_x000[9AD]_", " ", item.findtext("t", "") + "".join(runs))
    return text.replace("_x005F_", "_").strip() or None

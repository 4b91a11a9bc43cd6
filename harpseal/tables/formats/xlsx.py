"""The visible sheets of an .xlsx workbook."""

import posixpath
import re
from functools import lru_cache
from typing import NamedTuple
from xml.etree.ElementTree import Element

from harpseal.tables.formats.grid import Cell, Grid, damaged
from harpseal.tables.formats.package import Package, attributes
from harpseal.tables.formats.sheet import (
    NOT_CALCULATED,
    PARTLY_STRUCK,
    Address,
    Book,
    Sheet,
    Shown,
    date_cell,
    number_cell,
    shown_as,
)

_TRUE = ("1", "true")


class _Style(NamedTuple):
    shown: Shown = "number"
    is_struck: bool = False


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


def _styles(package: Package) -> dict[str, _Style]:
    """Tell how each style shows a cell, by the style's place in the list."""
    codes: dict[int, str] = {}
    struck_fonts: dict[str, bool] = {}
    styles = []
    tags = ("numFmt", "font", "fill", "border", "xf", "cellStyleXfs", "cellXfs")
    for element in package.elements(package.find(r"(.*/)?styles\d*\.xml"), *tags):
        number = element.get("numFmtId", "")
        if element.tag == "numFmt" and number.isdecimal():
            codes[int(number)] = element.get("formatCode", "")
        elif element.tag == "font":
            struck_fonts[str(len(struck_fonts))] = _is_struck(element)
        elif element.tag == "xf":
            shown = shown_as(int(number) if number.isdecimal() else 0, codes)
            styles.append(_Style(shown, struck_fonts.get(element.get("fontId", ""), False)))
        elif element.tag == "cellStyleXfs":  # named styles, to which cells do not point
            styles.clear()
        elif element.tag == "cellXfs":
            break
    return {str(place): style for place, style in enumerate(styles)}


def _is_struck(font: Element) -> bool:
    return any(strike.get("val", "1") in _TRUE for strike in font.iter("strike"))


def _fill(
    sheet: Sheet, package: Package, path: str, strings: list[Cell], styles: dict[str, _Style]
) -> None:
    row, plain = 0, _Style()
    for element in package.elements(path, "row", "mergeCell"):
        if element.tag == "mergeCell":
            corners = element.get("ref", "").split(":")
            sheet.merge(_address_of(corners[0]), _address_of(corners[-1]))
            continue
        row, column = int(float(element.get("r", row + 1))), 0
        sheet.has_hidden_rows |= element.get("hidden") in _TRUE
        for cell in element.iterfind("c"):
            column = _address_of(name)[1] if (name := cell.get("r")) else column + 1
            style = styles.get(cell.get("s", "0"), plain)
            value = _value(cell, strings, style.shown)
            if style.is_struck and value is not None:
                sheet.struck_rows.add(row)
            if cell.find("f") is None:
                sheet.put(row, column, value)
            # A formula whose result is empty text is marked so, and is simply an empty cell.
            elif value is None and (cell.get("t") != "str" or cell.find("v") is None):
                sheet.put(row, column, NOT_CALCULATED)
            else:
                is_zero = cell.findtext("v") in ("0", "0.0") and cell.get("t") not in ("s", "e")
                sheet.put_result(row, column, value, is_zero=is_zero)


def _address_of(name: str) -> Address:
    """Turn ``"C2"`` into (2, 3), and raise ValueError for what is no address."""
    letters = name.rstrip("0123456789")
    return int(name[len(letters) :]), _column_number(letters)


@lru_cache(maxsize=2000)
def _column_number(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,3}", letters):
        raise ValueError(letters)
    return sum((int(letter, 36) - 9) * 26**place for place, letter in enumerate(letters[::-1]))


def _value(cell: Element, strings: list[Cell], shown: Shown) -> Cell:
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
            return date_cell(stored)
        case "e" if not stored.startswith("#"):
            return "#N/A"
        case "n" if re.fullmatch(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", stored):
            number = int(stored) if stored.isdecimal() and len(stored) < 30 else float(stored)
            return number_cell(number, shown)
    return stored


def _text(item: Element) -> Cell:
    """Give the text of a string item.

    In text of several styles, a raised digit is a footnote mark.
    """
    if _is_struck(item):
        return PARTLY_STRUCK
    runs = [
        "*" if run.find("rPr/vertAlign[@val='superscript']") is not None else run.findtext("t", "")
        for run in item.iterfind("r")
    ]
    text = re.sub("_x000[9AD]_", " ", item.findtext("t", "") + "".join(runs))
    return text.replace("_x005F_", "_").strip() or None

"""The data frames and matrices in R's .RData and .rds files."""

import re
import warnings
from collections.abc import Iterator

import numpy as np
from rdata.parser import CharFlags, RObject, RObjectType

from harpseal.errors import InputError
from harpseal.i18n import N_
from harpseal.tables import limits
from harpseal.tables.formats.grid import (
    DECLARED_MISSING,
    Cell,
    Grid,
    Unusable,
    cell_text,
    check_sheets,
    check_size,
    damaged,
    error_at,
    no_table,
)
from harpseal.tables.formats.r_parser import Parser

_DEEPEST_LIST = 3
_DATE = N_("The cell holds a date, where a number is needed.")
_NOT_SIMPLE = Unusable(N_("The cell holds an R object that is neither a number nor text."))
_PARTS_OF_RESULTS = {"call", "terms", "coefficients", "layers"}  # of fitted models, and of plots
# Attributes in which imports from SPSS, Stata and NetCDF list their codes for "missing".
_MISSING_CODES = ("na_values", "missing_value", "missing_values", "missing", "_FillValue")
_MISSING_LABEL = re.compile(
    r"missing|unknown|no data|not (recorded|sampled|measured|available)|^n/?a$|manquant|inconnu",
    re.IGNORECASE,
)


def r_grids(content: bytes, file_name: str) -> list[Grid]:
    """Read the data frames and matrices of an R file as grids.

    ``content`` is unpacked, and begins "RDX3\\nX\\n" (.RData) or "X\\n" (.rds).
    """
    parser = Parser(content[7 if content.startswith(b"RDX") else 2 :], file_name)
    root = None
    grids: list[Grid] = []
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            root = parser.parse_all().object
        if not parser.is_at_end:
            raise damaged(file_name)
        for name, columns in _tables(root, "", 0):
            check_sheets(file_name, len(grids) + 1)
            check_size(file_name, len(columns[0]) - 1, len(columns))
            rows = [list(row) for row in zip(*columns, strict=True)]
            grids.append(Grid(file_name, rows, list(range(len(rows))), "R", name))
    except InputError:
        raise
    except Exception as error:  # the parser reports a broken file with whatever error it meets
        if root is None and parser.is_at_end:
            raise damaged(file_name) from error
        template = N_("An object in this R file cannot be read. Save the table on its own.")
        raise error_at(file_name, template) from error
    if not grids:
        raise no_table(file_name, N_("The R file holds no data frame or matrix."))
    return grids


def _tables(item: RObject, name: str, depth: int) -> Iterator[tuple[str, list[list[Cell]]]]:
    """Yield each table's name and columns, with the header as a column's first cell."""
    attributes = _pairs(item.attributes)
    names, classes = _cells(attributes.get("names")), _cells(attributes.get("class"))
    if item.info.type is RObjectType.S4:  # its slots are stored as attributes
        if depth < _DEEPEST_LIST and not (depth and _PARTS_OF_RESULTS & set(attributes)):
            slots = [t for slot, part in attributes.items() for t in _tables(part, slot, depth + 1)]
            yield from ((name, slots[0][1]),) if len(slots) == 1 else slots
    elif item.value is None:
        return
    elif "data.frame" in classes:
        columns = [_cells(column) for column in item.value]
        declared = _members(attributes.get("missings"))  # by foreign::read.spss
        if length := max((len(column) for column in columns), default=0):
            columns = [
                cells if len(cells) == length else [_NOT_SIMPLE] * length for cells in columns
            ]
            yield (
                name,
                [
                    [header, *_without_spss_codes(cells, _members(declared.get(str(header))))]
                    for header, cells in zip(names or [None] * len(columns), columns, strict=True)
                ],
            )
    elif "dim" in attributes and len(attributes["dim"].value) == 2 and len(item.value):
        yield name, _matrix_columns(item, attributes)
    # A model keeps a copy of its data, which is no second table.
    elif depth < _DEEPEST_LIST and not (depth and classes and _PARTS_OF_RESULTS & set(names)):
        for member_name, member in _members(item).items():
            yield from _tables(member, member_name, depth + 1)


def _members(item: RObject | None) -> dict[str, RObject]:
    if item is None or item.info.type is not RObjectType.VEC:
        return _pairs(item)
    names = map(cell_text, _cells(_pairs(item.attributes).get("names")))
    members: dict[str, RObject] = {}
    for number, member in enumerate(item.value, 1):
        name = next(names, "")
        members[name if name and name not in members else f"{name}[[{number}]]"] = member
    return members


def _matrix_columns(matrix: RObject, attributes: dict[str, RObject]) -> list[list[Cell]]:
    height, width = map(int, attributes["dim"].value)
    cells = _cells(matrix)
    if height * width != len(cells) or width > limits.COLUMNS:
        return [[None]]
    row_names, headers = (
        map(_cells, attributes["dimnames"].value) if "dimnames" in attributes else ([], [])
    )
    columns = [
        [*headers[index : index + 1], *cells[index * height : (index + 1) * height]]
        for index in range(width)
    ]
    return [[None, *row_names], *columns] if row_names and headers else columns


def _pairs(item: RObject | None) -> dict[str, RObject]:
    pairs = {}
    while item is not None and item.info.type is RObjectType.LIST:
        if item.tag is not None:
            pairs[_text((item.tag.referenced_object or item.tag).value) or ""] = item.value[0]
        item = item.value[1]
    return pairs


def _cells(vector: RObject | None) -> list[Cell]:
    if vector is None:
        return []
    attributes = _pairs(vector.attributes)
    if vector.info.type is RObjectType.STR:
        return _without_declared_codes([_text(string) for string in vector.value], attributes)
    if vector.info.type not in (RObjectType.INT, RObjectType.REAL, RObjectType.LGL):
        return []
    classes = _cells(attributes.get("class"))
    values = np.ma.masked_where(np.isnan(vector.value), vector.value).tolist()
    if "levels" in attributes:
        levels = dict(enumerate(_cells(attributes["levels"]), 1))
        return [levels.get(code) for code in values]
    if {"Date", "POSIXct"} & set(classes):
        return [Unusable(_DATE, str(value)) for value in values]
    if vector.info.type is RObjectType.LGL:
        return [None if value is None else str(bool(value)) for value in values]
    if "integer64" in classes:  # whole numbers in the bits of doubles; the lowest is NA
        whole = np.asarray(vector.value).view(np.int64).tolist()
        values = [None if value == -(2**63) else value for value in whole]
    return _without_declared_codes(values, attributes)


def _without_declared_codes(cells: list[Cell], attributes: dict[str, RObject]) -> list[Cell]:
    codes = [code for name in _MISSING_CODES for code in _cells(attributes.get(name))]
    if labels := attributes.get("labels") or attributes.get("value.labels"):
        meanings = map(cell_text, _cells(_pairs(labels.attributes).get("names")))
        labelled = zip(_cells(labels), meanings, strict=False)
        codes += [code for code, meaning in labelled if _MISSING_LABEL.search(meaning)]
    return _without(cells, codes, _cells(attributes.get("na_range")))


def _without_spss_codes(cells: list[Cell], declared: dict[str, RObject]) -> list[Cell]:
    form, values = cell_text(*_cells(declared.get("type")) or [""]), _cells(declared.get("value"))
    if form.startswith("low"):
        values = [-np.inf, *values]
    elif form.startswith("high"):
        values = [*values[:1], np.inf, *values[1:]]
    elif not form.startswith("range"):
        return _without(cells, values, [])
    return _without(cells, values[2:], values[:2])


def _without(cells: list[Cell], codes: list[Cell], ends: list[Cell]) -> list[Cell]:
    """Mark as missing the cells that hold a code, or a number between the two ends."""
    span = [end for end in ends if isinstance(end, int | float)]
    missing = set(codes) - {None}
    if len(span) == 2:
        missing |= {c for c in cells if isinstance(c, int | float) and span[0] <= c <= span[1]}
    return [DECLARED_MISSING if cell in missing else cell for cell in cells] if missing else cells


def _text(string: RObject) -> str | None:
    if string.value is None:
        return None
    try:
        text = string.value.decode("cp1252" if string.info.gp & CharFlags.LATIN1 else "utf-8")
    except UnicodeDecodeError:
        text = string.value.decode("latin-1")
    return str(text).strip() or None

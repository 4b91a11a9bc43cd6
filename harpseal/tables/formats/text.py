"""Text files: find the encoding and the separator, and split the lines into cells."""

import codecs
import csv
import re
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache

from harpseal.i18n import N_
from harpseal.tables import limits
from harpseal.tables.export import without_formula_guard
from harpseal.tables.formats.grid import Cell, Grid, check_size, error_at, has_cells, no_table

_MARKED_ENCODINGS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Digits are the same in all of these, so a wrong guess can garble a name but never a number.
CODE_PAGES = ("cp1252", "mac-roman", "cp850")
_USUAL_LETTERS = re.compile("[àâçéèêëîïôùûüœæøåÉ’–°]|(?<=\\d)\xa0(?=\\d)")
_SEPARATORS = ("\t", ";", "|", ",", "  ", " ")
_SAMPLE_LINES = 300
_COMMENT = re.compile(r"\s*#(?!N/A|REF!|DIV/0|VALUE!|VALEUR!|NAME\?|NUM!|###)#*")
_RULE = re.compile(r"[\s|+:]*[-=_]{3}[-=_\s|+:]*")
# Only plain blanks separate: a no-break space groups thousands.
_WORD = re.compile(r'"([^"]*)"(?![^ \t])|([^ \t]+)')
_COMMENT_AFTER_CELLS = re.compile(r"[ \t]#(?!N/A)\D.*")
_INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\u2060\x0c]")


def text_grids(content: bytes, file_name: str) -> Iterator[Grid]:
    text, encoding = _decode(content, file_name)
    text = _INVISIBLE.sub("", text).rstrip("\x00\x1a")
    if encoding == "utf-8" and 0 < text.count("\x00") < text.count("\n"):
        row = Grid(file_name, [], [text.partition("\x00")[0].count("\n") + 1], "text").place(0)
        raise error_at(row, N_("The row holds an invisible NUL character. Type it again."))
    if "\x00" in text:
        raise no_table(file_name, N_("This is not a text file, a workbook or an R file."))
    check_size(file_name, rows=max(map(text.count, "\n\r\x85\u2028")) - 1)
    lines = re.split("\r?\r?\n|\r|\x85|\u2028", text)
    if not text.strip():
        raise no_table(file_name, N_("The file is empty."))
    if max(map(len, lines)) > limits.LINE_LENGTH:
        raise error_at(
            file_name, N_("A line is over {limit:,} letters long."), limit=limits.LINE_LENGTH
        )
    separators = _likely_separators(lines)
    # In a long file the data outvote any titles, and splitting it several ways would be slow.
    for separator in separators[:1] if len(text) > limits.MEGABYTE else separators:
        if separator.strip(" "):
            check_size(file_name, cells=text.count(separator) + len(lines))
        yield _grid(lines, separator, encoding, file_name)


def _decode(content: bytes, file_name: str) -> tuple[str, str]:
    encoding = next((name for mark, name in _MARKED_ENCODINGS if content.startswith(mark)), "")
    start = content[:400]
    if not encoding and start.count(0) > len(start) / 3:
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        return content.decode(encoding or "utf-8"), encoding or "utf-8"
    except UnicodeDecodeError as error:
        if encoding:
            raise error_at(
                file_name, N_("The file is damaged, or is not text. Save it again as CSV.")
            ) from error
    escaped = content.decode("utf-8", "surrogateescape")
    if re.search("[àâçéèêëîïôùûü’]", escaped) or escaped.startswith("\ufeff"):
        # UTF-8 into which an editor has put a few letters of its own code page.
        stray_letters = {
            0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)
        }
        return escaped.translate(stray_letters), "utf-8"
    encoding = max(
        CODE_PAGES,
        key=lambda name: len(_USUAL_LETTERS.findall(content[:100_000].decode(name, "replace"))),
    )
    return content.decode(encoding, "replace"), encoding


def _likely_separators(lines: list[str]) -> list[str]:
    """Rank separators by how many lines they split into the same number of cells."""
    sample = [
        line[:10_000] for line in lines[:_SAMPLE_LINES] if line.strip() and not _COMMENT.match(line)
    ]

    def agreement(separator: str) -> int:
        widths = Counter(len(_split(line, separator)) for line in sample)
        return max((count for width, count in widths.items() if width > 1), default=0)

    scores = {separator: agreement(separator) for separator in _SEPARATORS}
    ranked = sorted(filter(scores.get, scores), key=lambda separator: -scores[separator])
    return ranked if " " in ranked else [*ranked, " "]


def _split(line: str, separator: str) -> list[str]:
    if separator == " ":
        words = _WORD.findall(_COMMENT_AFTER_CELLS.sub("", line))
        return [inside or bare for inside, bare in words]
    if separator == "  ":
        return [cell.strip('"') for cell in re.split("[ \t]{2,}|\t", line.strip())]
    if '"' not in line:
        return line.split(separator)
    return next(csv.reader([line], delimiter=separator, skipinitialspace=True))


def _grid(lines: list[str], separator: str, encoding: str, file_name: str) -> Grid:
    rows: list[list[Cell]] = []
    numbers, comments, cells = [], set(), 0
    remaining = enumerate(lines, 1)
    for number, line in remaining:
        if not line or _RULE.fullmatch(line[:2000]):
            continue
        if comment := _COMMENT.match(line):
            line = line[comment.end() :]
        try:
            if comment or '"' not in line or not separator.strip(" "):
                fields = _split(line, separator)
            else:
                fields = _quoted_fields(line, remaining, separator)
        except csv.Error as error:
            raise error_at(
                Grid(file_name, [], [number], "text").place(0),
                N_("A quotation mark is never closed, or a cell is far too long."),
            ) from error
        row = list(map(_cell, fields))
        if has_cells(row):
            if comment:
                comments.add(len(rows))
            rows.append(row)
            numbers.append(number)
            cells += len(row)
            check_size(file_name, columns=0 if comment else len(row), cells=cells)
    return Grid(
        file_name,
        rows,
        numbers,
        "text",
        encoding=encoding,
        separator=separator,
        comments=frozenset(comments),
        unfinished=bool(lines[-1].strip()),
    )


@lru_cache(maxsize=2**14)  # so that cells with the same text share one string
def _cell(field: str) -> Cell:
    return (without_formula_guard(field) if "'" in field else field).strip() or None


def _quoted_fields(line: str, remaining: Iterator[tuple[int, str]], separator: str) -> list[str]:
    """Split a line that has quotes into cells.

    A quoted cell may run over lines, but a stray quote must not swallow the rows below.
    """

    def continued() -> Iterator[str]:
        yield line + "\n"
        for _number, more in remaining:
            if more.count(separator) >= max(line.count(separator), 1) and '"' not in more:
                break
            if re.match(rf"\d+{re.escape(separator)}", more):
                break
            yield more + "\n"
        raise csv.Error

    return next(csv.reader(continued(), delimiter=separator, skipinitialspace=True))

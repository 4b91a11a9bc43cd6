"""Numbers as people write them, and the choice between "1,234" and "1.234"."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from harpseal.i18n import N_
from harpseal.tables.formats.grid import DECLARED_MISSING, Cell, Merged, Unusable
from harpseal.tables.kinds.declaration import Column, Fault

MISSING = {"na", "n/a", "n.a.", "#n/a", "nan", "<na>", "null", "none", "nd", "n.d.", "n/d", "s.o."}
MISSING |= {"s/o", "-", "--", "–", "—", ".", "..", "...", "…", "?", DECLARED_MISSING}

_FOOTNOTE = re.compile(r"(?<=[\d%+])\s*([*†‡§¹²³⁰⁴-⁹ᵃᵇᶜᵈ]+|\[\w\]|\([a-z]\)|[a-d])$")
_PLAIN = re.compile(r"(?!-?[1-9]\d{0,2}\.\d{3}$)-?\d{1,30}(\.\d{1,30})?", re.ASCII)
_GROUP_SPACE = re.compile(r"(?<=\d)[ '’](?=\d{3}(?!\d))")
_SPACED = re.compile(r"[-+]?\d{1,3}([ '’]\d{3})+([.,]\d+)?")
_NUMBER = {
    mark: re.compile(
        rf"[-+]?((\d+|[1-9]\d{{0,2}}(\{group}\d{{3}})+)(\{mark}\d*)?|\{mark}\d+)([eE][-+]?\d+)?",
        re.ASCII,
    )
    for mark, group in ((".", ","), (",", "."))
}


@dataclass(slots=True)
class Written:
    """A number's value under each decimal mark with which it can be read."""

    text: str
    values: dict[str, float]
    percent: bool = False
    footnote: bool = False

    @property
    def ambiguous(self) -> bool:
        return len(set(self.values.values())) > 1


@dataclass(frozen=True)
class Sighting:
    """Where a number is first written, and the factor that brings it to its column's unit."""

    number: Written
    record: int
    column: Column
    scale: float


def without_footnote(text: str) -> str:
    return _FOOTNOTE.sub("", text)


def written_number(text: str) -> Written | None:
    if _PLAIN.fullmatch(text):  # nearly every cell of a long file
        return Written(text, dict.fromkeys("." if "." in text else ".,", float(text)))
    return _decorated_number(text) if len(text) <= 60 else None


def _decorated_number(text: str) -> Written | None:
    bare = without_footnote(text)
    if re.search("[¹²³⁰⁴-⁹]", bare):
        return None
    digits = unicodedata.normalize("NFKC", bare).replace("−", "-").replace("–", "-")
    digits = re.sub(r"^'|^=\"(.*)\"$", r"\1", digits)  # how spreadsheets keep a number as text
    percent = digits.endswith("%")
    digits = digits.removesuffix("%").strip()
    if _SPACED.fullmatch(digits):
        digits = _GROUP_SPACE.sub("", digits)
    values = {
        mark: float(digits.replace("," if mark == "." else ".", "").replace(",", "."))
        for mark in ".,"
        if _NUMBER[mark].fullmatch(digits)
        and ("e" not in digits.lower() or {".", ","}.intersection(digits) <= {mark})  # 1.000E+03
    }
    return Written(text, values, percent, bare != text) if values else None


def looks_numeric(cell: Cell) -> bool:
    if isinstance(cell, str):
        return bool(_PLAIN.fullmatch(cell) or written_number(cell))
    return cell is not None and not isinstance(cell, Merged | Unusable)


def decimal_mark(sightings: Sequence[Sighting], separator: str, chosen: str) -> str:
    """Decide the whole table's one decimal mark: shown by its numbers, or ruled by their ranges."""
    shown: dict[str, list[Sighting]] = {".": [], ",": []}
    for sighting in sightings:
        if len(sighting.number.values) == 1:
            shown[next(iter(sighting.number.values))].append(sighting)
    mark = chosen or max(shown, key=lambda mark: len(shown[mark]))
    if odd := shown["," if mark == "." else "."]:
        raise _fault(
            odd[0], N_("“{text}” does not fit a table whose decimal mark is “{mark}”."), mark
        )
    doubtful = [sighting for sighting in sightings if sighting.number.ambiguous]
    if chosen or not doubtful:
        return mark
    if shown[mark]:
        is_plain_csv = (separator, mark) == (",", ".")
        if is_plain_csv or _decimals_are_credible(sightings, doubtful, mark, len(shown[mark])):
            return mark
    elif mark := _likely_mark(sightings, doubtful, separator):
        return mark
    raise _fault(
        doubtful[0],
        N_(
            "“{text}” could have decimals or a thousands separator. Write the numbers "
            "without thousands separators, or say which decimal mark the file uses."
        ),
    )


def _fault(sighting: Sighting, template: str, mark: str = "") -> Fault:
    return Fault(
        template, sighting.record, sighting.column.name, text=sighting.number.text, mark=mark
    )


def _is_count(sighting: Sighting) -> bool:
    return sighting.column.type in ("seals", "whole") and sighting.scale == 1


def _decimals_are_credible(
    sightings: Sequence[Sighting], doubtful: list[Sighting], mark: str, proofs: int
) -> bool:
    """Tell whether the doubtful numbers can be believed to have decimals.

    One slip such as "49,70" must not turn every "497,000" into 497 seals.
    """
    fractions = [
        sighting
        for sighting in doubtful
        if _is_count(sighting) and sighting.column.type == "seals" and mark in sighting.number.text
    ]
    clear_columns = {sighting.column for sighting in sightings if not sighting.number.ambiguous}
    return len(fractions) <= 2 * proofs and all(
        sighting.column in clear_columns for sighting in fractions
    )


def _likely_mark(sightings: Sequence[Sighting], doubtful: list[Sighting], separator: str) -> str:
    possible = [mark for mark in ".," if all(_fits(sighting, mark) for sighting in doubtful)]
    used = {mark for sighting in doubtful for mark in ".," if mark in sighting.number.text}
    if len(possible) == 1:
        return possible[0]
    if len(used) > 1:
        return ""
    (sign,) = used
    if not possible:
        return sign  # the check of ranges will name the cell
    of_seals = [sighting for sighting in doubtful if sighting.column.type == "seals"]
    if separator == "," and (sign == "," or not of_seals):
        return "."
    # Nobody counts thousandths of seals, unless the file's other habits say otherwise.
    is_usual_decimal_mark = (separator, sign) in ((",", "."), (";", ","))
    has_ungrouped = any(
        _is_count(sighting) and re.match(r"\d{4}", sighting.number.text) for sighting in sightings
    )
    if of_seals and all(map(_is_count, doubtful)) and not (is_usual_decimal_mark or has_ungrouped):
        return "," if sign == "." else "."
    return ""


def _fits(sighting: Sighting, mark: str) -> bool:
    column, number = sighting.column, sighting.number
    value = number.values[mark] * (0.01 if number.percent else sighting.scale)
    high = column.high * (100 if column.type == "share" else 1)  # it may be an unmarked percentage
    is_whole = column.type in ("year", "age", "whole")
    return column.low <= value <= high and (not is_whole or round(value, 6).is_integer())

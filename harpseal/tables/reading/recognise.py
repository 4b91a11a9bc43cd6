"""Decide which kind of table a row of headers belongs to. A real tie is never guessed."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import PurePath

from harpseal.errors import InputError
from harpseal.tables.formats.grid import Grid, cell_text
from harpseal.tables.kinds import KINDS
from harpseal.tables.kinds.declaration import Kind, Note
from harpseal.tables.reading import words
from harpseal.tables.reading.headers import Match, matches
from harpseal.tables.reading.numbers import written_number

_MOST_COMPARED = 8
_ANY_MASS = re.compile("weight|mass|poids", re.IGNORECASE)
_ANYWHERE = ("stomach", "month", "season", "area", "source", "method", "mmsp")


class QuestionError(InputError):
    """The file can be read once its owner has made a choice, such as what a column holds."""

    def __init__(self, message: str, headers: list[str], kind: str) -> None:
        super().__init__(message)
        self.headers = headers  # keys for a mapping; "#3" is a third column with no usable name
        self.kind = kind  # the likeliest, or ""


@dataclass(frozen=True)
class Verdict:
    complete: list[Match]  # several if they tie
    nearest: Match | None  # the best of those that lack a column

    @property
    def size(self) -> int:
        """Count the different things that the headers name."""
        fields = self.complete[0].fields.values() if self.complete else ()
        return len({(found.column, found.label, found.part) for found in fields})


@dataclass(frozen=True)
class Heading:
    grid: Grid
    rows: range  # indexes of the header rows; the table begins at ``rows.stop``
    written: list[str]  # the headers as in the file
    verdict: Verdict
    notes: tuple[Note, ...] = ()
    left_out: frozenset[int] = frozenset()  # positions of the columns that the user left out

    @property
    def match(self) -> Match:
        return self.verdict.complete[0]

    def question(self, message: str) -> QuestionError:
        return QuestionError(message, self.mapping_keys, self.match.kind.name)

    @property
    def mapping_keys(self) -> list[str]:
        """List the headers, with "#3" for a third column whose own would not tell it apart."""
        keys = [words.key(header) for header in self.written]
        return [
            header
            if self.rows and key and header[0] != "#" and keys.count(key) == 1
            else f"#{number}"
            for number, (header, key) in enumerate(zip(self.written, keys, strict=True), 1)
        ]


def kind_named_by(*names: str) -> Kind | None:
    """The kind that a sheet's or a file's name spells out, as in "pup_surveys_2024.csv"."""
    for name in names:
        stem = re.sub(r"\d", "", words.key(PurePath(name).stem))
        named = [
            kind
            for kind in KINDS.values()
            if is_ices_file(name, kind)
            or words.key(kind.name) == stem
            or ("_" in kind.name and words.key(kind.name) in stem)
        ]
        if named:
            return max(named, key=lambda kind: len(kind.name))
    return None


def is_ices_file(name: str, kind: Kind) -> bool:
    return bool(kind.ices_file) and name.lower().endswith(kind.ices_file)


def judge(headers: Sequence[str], grid: Grid, below: int, kind: Kind | None) -> Verdict:
    """Judge which kinds the headers fit.

    ``below`` is the index of the first row under the headers.
    """
    kinds = [kind] if kind else KINDS.values()
    found = [match for candidate in kinds for match in matches(headers, candidate)]
    named = kind or kind_named_by(*grid.names)
    names = f"{grid.title} {grid.sheet} {PurePath(grid.file_name).stem}"
    partial = [match for match in found if match.missing]
    complete = [match for match in found if not match.missing]
    complete = [
        match
        for match in complete
        if not any(set(match.fields) < other.needed_positions for other in complete)
    ]
    if any(match.across and match.across.type == "label" for match in complete):
        complete = _prefer(complete, lambda match: not match.takes_totals)
    complete = _prefer(complete, lambda match: match.kind is named)
    complete = _prefer(complete, lambda match: _has_usual_ages(match, grid, below))
    complete = _prefer(complete, lambda match: _starts_in_range(match, grid, below))
    complete = _prefer(complete, lambda match: _is_hinted(match.kind, names))
    complete = _prefer(complete, lambda match: _is_hinted(match.kind, " ".join(headers)))
    complete = _prefer(complete, lambda match: not match.layout.is_last_resort)
    most = max((len(match.fields) for match in complete), default=0)
    complete = list({m.kind: m for m in reversed(complete) if len(m.fields) == most}.values())

    def closeness(match: Match) -> tuple[bool, int, int, bool]:
        return match.kind is named, len(match.fields), -len(match.missing), _is_misspelt(match)

    if complete and complete[0].kind is not named:
        best, hinted = complete[0], _is_hinted(complete[0].kind, names)
        rivals = [match for match in partial if _casts_doubt(match, best, named, hinted)]
        if rivals:
            return Verdict([], max(rivals, key=closeness))
        if not hinted and len(best.fields) <= 2 and best.position_of("year") is None:
            complete = [] if len(best.fields) == 1 or best.unknown_positions else complete
    return Verdict(complete, max(partial, key=closeness, default=None))


def is_meant_as(match: Match, grid: Grid) -> bool:
    """Tell whether a table that lacks columns was meant as one of this kind.

    A year, an age, a place, a weight and a number for each seal head tables of every sort.
    """
    telling = [
        found
        for at, found in match.fields.items()
        if found.label or found.column.type not in ("year", "age")
        if found.column.name not in _ANYWHERE and not _ANY_MASS.match(match.headers[at])
    ]
    has_year = match.position_of("year") is not None
    is_outnumbered = len(match.unknown_positions) > len(match.fields) == 2 and not has_year
    return match.is_near and (
        (bool(telling) and not is_outnumbered)
        or _is_misspelt(match)
        or _is_hinted(match.kind, " ".join([*grid.names, *match.headers]))
    )


def _is_misspelt(match: Match) -> bool:
    """Tell whether an unknown header is nearly the name of a column that is lacking."""
    if not match.is_near:
        return False
    names = [name for column in match.missing for name in words.header_keys(column)]
    unknown = (words.key(match.headers[at]) for at in match.unknown_positions[:_MOST_COMPARED])
    return any(get_close_matches(header, names, 1, 0.8) for header in unknown)


def _casts_doubt(rival: Match, best: Match, named: Kind | None, hinted: bool) -> bool:
    """Tell whether a rival match casts doubt on the best one.

    With one header misspelt, a table of one kind can look like a smaller one of another.
    """
    if rival.kind is best.kind or not best.needed_positions <= set(rival.fields):
        return False
    if rival.kind is named or len(rival.fields) > len(best.fields):
        return True
    lacks_an_amount = [column.type in ("whole", "seals") for column in rival.missing] == [True]
    return lacks_an_amount and bool(best.unknown_positions) and not hinted


def _prefer(candidates: list[Match], test: Callable[[Match], bool]) -> list[Match]:
    return list(filter(test, candidates)) or candidates if len(candidates) > 1 else candidates


def _is_hinted(kind: Kind, text: str) -> bool:
    hints = [kind.name, *kind.hints.split("|")]
    return any(words.key(hint) in words.key(text) for hint in hints if hint)


def _starts_in_range(match: Match, grid: Grid, below: int) -> bool:
    """Tell whether the first row's numbers are small enough for their columns.

    Columns "Front" and "Gulf" may hold ice anomalies or pups; their size tells which.
    """
    row = grid.rows[below] if below < len(grid.rows) else []
    return all(
        min(number.values.values()) <= found.column.high
        for at, found in match.fields.items()
        if found.column.type == "number" and not found.unit and at < len(row)
        if (number := written_number(cell_text(row[at]))) and number.values
    )


def _has_usual_ages(match: Match, grid: Grid, below: int) -> bool:
    if match.layout.usual_ages is None:
        return True
    position = match.position_of("age")
    if position is not None:
        column = match.fields[position].column
        texts = {cell_text(row[position]) for row in grid.rows[below:] if position < len(row)}
    elif match.across and match.across.type == "age":
        column, texts = match.across, {found.label for found in match.fields.values()}
    else:
        return True
    ages = [age for text in texts for age in words.span(text, column) or () if age < 1e9]
    return bool(ages) and match.layout.usual_ages(min(ages), max(ages))

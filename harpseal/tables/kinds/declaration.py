"""The terms in which a kind of table, and each way of laying it out, is declared."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

import pandas as pd

from harpseal import formatting
from harpseal.i18n import _
from harpseal.tables.table import Tables

# "whole" counts things examined one by one; "seals" may be an estimate with a fraction.
ColumnType = Literal["year", "age", "whole", "seals", "share", "number", "label"]


@dataclass(frozen=True)
class Note:
    """A sentence kept untranslated until it is shown. A warning deserves the user's second look."""

    template: str
    values: Mapping[str, object] = field(default_factory=dict)
    warning: bool = False

    @property
    def text(self) -> str:
        return formatting.filled(_(self.template), **self.values)


class Fault(Exception):
    """What is wrong with a table. The reader adds the file and its own name for the place."""

    def __init__(
        self, template: str, row: int | None = None, column: str = "", /, **values: object
    ) -> None:
        super().__init__(template)
        self.cause = Note(template, values)
        self.row = row  # a label of the frame's index
        self.column = column
        self.rows: Sequence[int] = ()  # if several share the blame; they fill the template's {rows}


class Question(Fault):
    """A doubt that the file's owner can settle by a choice, without changing the file."""


@dataclass(frozen=True, eq=False)
class Column:
    name: str
    meaning: str  # with the unit
    type: ColumnType
    aliases: str = ""  # other headers, English and French, separated by "|"
    low: float = 0
    high: float = float("inf")
    unit: str = ""  # a key of reading.words.UNITS, where other units can be converted to it
    optional: bool = False  # the column may be absent, and its cells empty
    may_be_zero: bool = False  # so an empty cell may have been meant as 0
    labels: Mapping[str, str] = field(default_factory=dict)  # label -> its aliases
    only_labels: bool = False
    spans: bool = False  # a cell may hold a range, which fills first_<name> and last_<name>
    fallback: "Column | None" = None  # serves when this column is absent
    # class -> its aliases. Where a file has a column for each class, they are added up.
    classes: Mapping[str, str] = field(default_factory=dict)
    is_joinable: bool = False  # the user may name further columns that make up this one

    @property
    def explanation(self) -> str:
        parts = [_(self.meaning)]
        if self.labels:
            parts.append(", ".join(self.labels) + ("" if self.only_labels else ", …"))
        return " – ".join([*parts, _("may be left out")] if self.optional else parts)


@dataclass(frozen=True, eq=False)
class Subject:
    """Something that a table has no column for, though it decides which rows belong in it."""

    column: Column  # the headers that announce it, and the values that give it away
    ours: str = ""  # the label of the rows to keep; with none, the rows must all be alike
    rows: str = ""  # a catalogue key for those rows, such as "harp seals"


Check = Callable[[pd.DataFrame], Note | None]  # raises Fault
Comparison = Callable[[pd.DataFrame, Tables], Note | None]  # with the tables beside it
Convert = Callable[[pd.DataFrame, list[Note]], pd.DataFrame]  # keeps the index; may add notes


@dataclass(frozen=True, eq=False)
class Layout:
    """The columns of a file, and how they become the kind's own."""

    columns: tuple[Column, ...]
    convert: Convert | None = None
    across: tuple[str, ...] = ()  # columns whose values may be headers instead, in a wide file
    values: tuple[str, ...] = ()  # the columns that then fill the cells
    positions: tuple[str, ...] = ()  # the columns of a file with no header; "…" numbers the rest
    key: tuple[str, ...] = ()  # no two rows share these, where ``convert`` would hide that they do
    gaps: bool = False  # empty cells are left for ``convert`` to deal with
    usual_ages: Callable[[float, float], bool] | None = None  # tells look-alike kinds apart
    is_last_resort: bool = False  # it approximates a column, so any other layout outranks it
    is_database: bool = False  # it comes with many other measurements, known not to be needed


@dataclass(frozen=True, eq=False)
class Kind:
    name: str
    title: str
    description: str
    columns: tuple[Column, ...]
    key: tuple[str, ...]  # no two rows share these; rows are sorted by them
    layouts: tuple[Layout, ...]
    checks: tuple[Check, ...] = ()  # of what no table of the kind can hold
    complete: tuple[Check, ...] = ()  # that no row is missing; a file of new rows is spared these
    # The next three come from the package ``sense``.
    sense: tuple[Check, ...] = ()  # of what is possible, but hardly meant
    beside: tuple[Comparison, ...] = ()
    subjects: tuple[Subject, ...] = ()  # besides those of every kind
    is_hunt: bool = False  # every seal in the file was taken, so none may be left out
    hints: str = ""  # words in a file's name or headers that point to this kind
    ices_file: str = ""  # the end of the name of the ICES file that holds it
    # What a row, or a wide file's cell, with no values means: an error, no sample, or zero.
    # A "series" skips them too, and may begin and end with empty years.
    blank: Literal["error", "skip", "series", "zero"] = "error"
    repeats: Literal["error", "allow"] = "error"  # rows with the same key and other values

    @property
    def years(self) -> list[str]:
        """Name the column of a row's year, or the two of its period. Some kinds have none."""
        names = [
            each.name for each in self.columns if each.type == "year" and each.name in self.key
        ]
        return ["year"] if "year" in names else names

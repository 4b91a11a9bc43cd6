"""The pieces that a result is made of. Every text in them is plain text, already translated."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, Literal

from harpseal import formatting
from harpseal.core.plot import Chart
from harpseal.i18n import current_language


@dataclass(frozen=True)
class Lead:
    """The answer, in a sentence or two."""

    text: str
    detail: str = ""  # a line that belongs beside it
    control: tuple[str, str] | None = None  # a button's text, and the setting that it leads to
    quotes: Sequence["Figure"] = ()  # figures in its text that have no tile, for a baseline
    change: str = ""  # against the baseline


@dataclass(frozen=True)
class Figure:
    key: str  # stays the same in every language
    label: str
    value: str
    detail: str = ""
    number: float | None = None  # the value unrounded, from which a change is worked out
    is_share: bool = False  # so that it changes by points
    change: str = ""  # against the baseline


@dataclass(frozen=True)
class Figures:
    items: Sequence[Figure]


@dataclass(frozen=True)
class Note:
    text: str
    level: Literal["info", "warning", "danger"] = "info"
    aside: bool = False  # background, which a page keeps folded away


@dataclass(frozen=True)
class Link:
    """A link to another view or scenario. Only the dashboard shows it."""

    text: str
    path: str
    query: str


@dataclass(frozen=True)
class Text:
    heading: str
    paragraphs: Sequence[str] = ()
    formulas: Sequence[str] = ()


@dataclass(frozen=True)
class Grid:
    """A table of formatted cells."""

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    guide: str = ""
    word_columns: Sequence[int] = (0,)  # set to the left; the rest hold numbers
    minor_columns: Sequence[int] = ()  # which a narrow screen leaves out until they are asked for
    marked_rows: Sequence[int] = ()  # which stand out


@dataclass(frozen=True)
class Row:
    """Charts or tables that stand side by side where the screen is wide enough."""

    items: Sequence[Chart | Grid]


@dataclass(frozen=True)
class Remarks:
    """Short notes and links that a page always shows, run together as one paragraph."""

    blocks: Sequence["Block"]


@dataclass(frozen=True)
class Folded:
    """Detail that a page keeps closed under a title. A terminal and a report show it all."""

    title: str
    blocks: Sequence["Block"]


Block = Lead | Figures | Note | Link | Text | Grid | Chart | Row | Remarks | Folded


def by_weight(notes: Iterable[Note]) -> list[Note]:
    """Give each note once, the gravest first."""
    levels = ["danger", "warning", "info"]
    return sorted(dict.fromkeys(notes), key=lambda note: (levels.index(note.level), note.aside))


def in_pairs(items: Sequence[Chart | Grid]) -> list[Row]:
    return [Row(items[first : first + 2]) for first in range(0, len(items), 2)]


def flattened(blocks: Sequence[Block]) -> Iterator[Block]:
    for block in blocks:
        if isinstance(block, Remarks | Folded):
            yield from flattened(block.blocks)
        else:
            yield from block.items if isinstance(block, Row) else [block]


def mapped(blocks: Sequence[Any], change: Callable[[Block], Block]) -> list[Any]:
    """Change each block that ``flattened`` gives, in its order, and leave it where it is."""

    def changed(block: Block) -> Block:
        if isinstance(block, Folded):
            return replace(block, blocks=mapped(block.blocks, change))
        return Row(mapped(block.items, change)) if isinstance(block, Row) else change(block)

    return list(map(changed, blocks))


def chart_grid(chart: Chart) -> Grid:
    """The table behind a chart."""

    language = current_language()
    rows = [
        [_cell(value if value == value else None, language) for value in row]
        for row in chart.table.to_numpy(object).tolist()
    ]
    return Grid(chart.title, list(chart.table.columns), rows)


@lru_cache(maxsize=20_000, typed=True)  # most of a chart outlasts a slider's move
def _cell(value: object, _language: str) -> str:
    return formatting.significant(value, 4) if isinstance(value, float | None) else str(value)

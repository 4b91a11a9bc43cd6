"""Match one row of headers against one layout, long or wide."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache, partial

from harpseal.tables.kinds.declaration import Column, Kind, Layout
from harpseal.tables.kinds.sense.subjects import SPECIES
from harpseal.tables.reading import words


@dataclass(frozen=True)
class Field:
    """What one of the file's columns holds."""

    column: Column
    unit: str = ""
    remark: str = ""  # bracketed text in the header that was not understood
    label: str = ""  # in a wide file, the age, year or name that the header stands for


Find = Callable[[str], Field | None]  # what a header in one language stands for


@dataclass
class Match:
    kind: Kind
    layout: Layout
    headers: Sequence[str]
    fields: dict[int, Field] = field(default_factory=dict)  # by position
    across: Column | None = None
    clash: tuple[int, int] | None = None  # two positions that claim to hold the same
    is_bilingual: bool = False

    @property
    def missing(self) -> list[Column]:
        present = {found.column for found in self.fields.values()} | {self.across}
        return [
            column
            for column in self.layout.columns
            if not column.optional
            and column not in present
            and (column.fallback is None or column.fallback not in present)
        ]

    @property
    def needed_positions(self) -> set[int]:
        return {position for position, found in self.fields.items() if not found.column.optional}

    @property
    def unknown_positions(self) -> list[int]:
        return [at for at, header in enumerate(self.headers) if header and at not in self.fields]

    @property
    def is_near(self) -> bool:
        """Tell whether most columns are there, and not merely numbers that could be ages."""
        has_words = any(letter.isalpha() for at in self.fields for letter in self.headers[at])
        return has_words and len(self.fields) >= max(2, len(self.missing) + 1)

    def position_of(self, name: str) -> int | None:
        return next((at for at, found in self.fields.items() if found.column.name == name), None)

    def add(self, position: int, new: Field) -> None:
        """Record the field at a position.

        Of two headers for one column, its own name comes first, and a vague "species" last.
        """
        vague = words.header_keys(SPECIES.column)
        for earlier, old in self.fields.items():
            if (old.column, old.label) == (new.column, new.label):
                keys = [words.key(self.headers[at]) for at in (earlier, position)]
                first, second = (
                    (key == words.key(new.column.name), key not in vague) for key in keys
                )
                if first > second:
                    return
                if first < second:
                    del self.fields[earlier]
                else:
                    self.clash = self.clash or (earlier, position)
                break
        self.fields[position] = new


def columns_of(layout: Layout) -> list[Column]:
    fallbacks = (column.fallback for column in layout.columns if column.fallback)
    return list(dict.fromkeys([*layout.columns, *fallbacks]))


def matches(headers: Sequence[str], kind: Kind) -> Iterator[Match]:
    """Yield every way in which some of the headers fit the kind, complete or not."""
    for layout in kind.layouts:
        columns = columns_of(layout)
        long = _named_columns(Match(kind, layout, headers), columns)
        if long.fields:
            yield long
        for across in (column for column in columns if column.name in layout.across):
            if long.missing and (wide := _wide(Match(kind, layout, headers), columns, across)):
                yield wide


def _add_fields(match: Match, positions: Iterable[int], find: Find) -> None:
    """Add the headers that ``find`` recognises to the match.

    Half a header is enough only where another header has shown that the row is bilingual.
    """
    unknown = []
    for position in filter(match.headers.__getitem__, positions):
        header = match.headers[position]
        found = find(header)
        if (not found or found.remark) and (twice := _said_twice(header, find)):
            found, match.is_bilingual = twice, True
        if found:
            match.add(position, found)
        else:
            unknown.append(position)
    for position in unknown if match.is_bilingual else ():
        header = match.headers[position]
        known = list(filter(None, map(find, words.joined_halves(header))))
        taken = {(found.column, found.label) for found in match.fields.values()}
        if len(known) == 1 and (known[0].column, known[0].label) not in taken:
            match.add(position, replace(known[0], unit=words.unit_in(header)))


def _said_twice(header: str, find: Find) -> Field | None:
    ways = []
    for left, right in words.halves(header):
        if (first := find(left)) and (second := find(right)):
            units = {first.unit, second.unit} - {""}
            if (first.column, first.label) == (second.column, second.label) and len(units) < 2:
                ways.append(
                    replace(first, unit="".join(units), remark=first.remark or second.remark)
                )
    return min(ways, key=lambda found: bool(found.remark), default=None)


@lru_cache(maxsize=50_000)
def _long_field(header: str, columns: tuple[Column, ...]) -> Field | None:
    for name, unit, remark in words.readings(header):
        for column in columns:
            if words.key(name) in words.header_keys(column):
                return Field(column, unit, remark)
    return None


def _named_columns(match: Match, columns: list[Column]) -> Match:
    _add_fields(match, range(len(match.headers)), partial(_long_field, columns=tuple(columns)))
    present = {found.column for found in match.fields.values()}
    for position, found in list(match.fields.items()):
        ends = {column for column in columns if column.fallback is found.column}
        if found.column.spans and ends & present:  # first_year and last_year outrank year
            del match.fields[position]
    return match


def _wide(match: Match, columns: list[Column], across: Column) -> Match | None:
    values = [column for column in columns if column.name in match.layout.values]
    _named_columns(match, [column for column in columns if column not in (*values, across)])
    match.across = across
    _add_fields(
        match, match.unknown_positions, partial(_wide_field, across=across, values=tuple(values))
    )
    labels = {found.label for found in match.fields.values()} - {""}
    if len(labels) < (1 if across.name == "period" else 2):
        return None
    # The corner above the row labels is often empty, or names both ("Age \\ Year").
    lacking = {column.fallback or column for column in match.missing}
    corner = min(at for at, found in match.fields.items() if found.label) - 1
    if len(lacking) == 1 and corner >= 0 and corner not in match.fields:
        (column,) = lacking
        corner_words = {words.key(word) for word in words.plain(match.headers[corner]).split()}
        is_named = len(corner_words) == 2 and all(
            corner_words & words.header_keys(named) for named in (column, across)
        )
        if column.type in ("year", "age") and (is_named or not match.headers[corner]):
            match.fields[corner] = Field(column)
    return match


@lru_cache(maxsize=50_000)
def _wide_field(header: str, across: Column, values: tuple[Column, ...]) -> Field | None:
    """Read a wide file's header: ``"1979"``, ``"age 3 examined"`` or ``"pups Greenland"``."""
    if len(values) == 1 and (label := _label(header, across)):
        return Field(values[0], label=label)
    if header[:1] in "-<>.," or header.replace(",", "").replace(".", "").isdigit():
        return None  # a number that is no age or year must not be split into two that are
    for name, unit, remark in words.readings(header):
        if len(values) == 1 and (label := _label(name, across)):
            return Field(values[0], unit, remark, label)
        parts = name.split()
        for cut in range(1, len(parts)):
            left, right = " ".join(parts[:cut]), " ".join(parts[cut:])
            for value_name, label_name in ((left, right), (right, left)):
                for column in values:
                    if words.key(value_name) in words.header_keys(column) and (
                        label := _label(label_name, across)
                    ):
                        return Field(column, unit, remark, label)
    return None


def _label(text: str, across: Column) -> str:
    """Give each label one spelling, so that ``"N 3"`` and ``"Pregnant age 3"`` pair up."""
    if across.type == "label":
        return words.label_keys(across).get(words.key(text), "")
    ends = words.span(text, across)
    if ends is None or not across.low <= ends[0] <= across.high:
        return ""
    first, last = ends
    return str(first) if first == last else f"{first}+" if last > 1e9 else f"{first}-{last}"

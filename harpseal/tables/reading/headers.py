"""Match one row of headers against one layout, long or wide."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache, partial

from harpseal.tables.kinds.columns import AGE
from harpseal.tables.kinds.declaration import Column, Kind, Layout
from harpseal.tables.kinds.sense.subjects import SPECIES
from harpseal.tables.reading import words
from harpseal.tables.reading.age_classes import WHOLE, AgeClass, class_named, make_a_whole

JOIN = "+"  # mapped to "+older", a column is added to the older seals, and does not replace them


@dataclass(frozen=True)
class Field:
    """What one of the file's columns holds."""

    column: Column
    unit: str = ""
    remark: str = ""  # bracketed text in the header that was not understood
    label: str = ""  # in a wide file, the age, year or name that the header stands for
    part: AgeClass = WHOLE
    is_joined: bool = False  # it is added to another field of the same column and label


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

    @property
    def takes_totals(self) -> bool:
        """Tell whether it reads only the totals of a hunt that is listed in parts."""
        named = (self.headers[at] for at, found in self.fields.items() if found.column.classes)
        return not self.across and any(map(words.has_total, named))

    def add(self, position: int, new: Field) -> None:
        """Record the field at a position.

        Of two headers for one column, its own name comes first. A vague "species" comes last, and
        so does a header such as "dry weight", which says that it holds something else.
        """

        def rank(header: str) -> tuple[bool, ...]:
            key, name = words.key(header), new.column.name
            is_own = key == words.key(name) or header == f"{name} {words.unit_in(header)}"
            is_vague = key in words.header_keys(SPECIES.column)
            return not words.qualifier_in(header), is_own, not is_vague

        for earlier, old in self.fields.items():
            if (old.column, old.label) == (new.column, new.label):
                first, second = rank(self.headers[earlier]), rank(self.headers[position])
                if first > second:
                    return
                if first < second:
                    del self.fields[earlier]
                else:
                    self.clash = self.clash or (earlier, position)
                break
        self.fields[position] = new

    def add_parts(self, parts: dict[int, Field]) -> None:
        """Record fields that are parts of one column, if they are sure to make it up.

        Beside a header for the whole, a class may or may not be included in it. It is then left
        unread, and its numbers decide whether the user must be asked.
        """
        first = next(iter(parts.values()))
        has_whole = any(
            (old.column, old.label) == (first.column, first.label) for old in self.fields.values()
        )
        unsexed = {found.part for found in parts.values() if not found.part.sex}
        classes = {
            at: found
            for at, found in parts.items()
            if not found.is_joined
            and not (found.part.sex and found.part._replace(sex="") in unsexed)
        }
        # Under "0", "1-4" and "5+", with no word of a hunt, the seals are likelier a sample.
        is_sample = any(found.part.ages for found in classes.values()) and all(
            found.column.type == "year" or self.headers[at][-1] == "0"
            for at, found in self.fields.items()
        )
        named = [found.part for found in classes.values()]
        if has_whole or is_sample or not make_a_whole(named, first.column):
            classes = {}
        joined = classes | {at: found for at, found in parts.items() if found.is_joined}
        for number, (at, found) in enumerate(joined.items(), has_whole):
            is_explained = len(joined) > 1 and words.span(found.remark, AGE)  # "adults (5+)"
            remark = "" if is_explained else found.remark
            self.fields[at] = replace(found, remark=remark, is_joined=number > 0)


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
    parts: dict[tuple[Column, str], dict[int, Field]] = {}
    for position in filter(match.headers.__getitem__, positions):
        header = match.headers[position]
        found = find(header)
        if (not found or found.remark) and (twice := _said_twice(header, find)):
            found, match.is_bilingual = twice, True
        if found and (found.is_joined or found.part != WHOLE):
            parts.setdefault((found.column, found.label), {})[position] = found
        elif found:
            match.add(position, found)
        else:
            unknown.append(position)
    for alike in parts.values():
        match.add_parts(alike)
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
            is_one = len(units) < 2 and len({first.part, second.part} - {WHOLE}) < 2
            if (first.column, first.label) == (second.column, second.label) and is_one:
                ways.append(
                    replace(first, unit="".join(units), remark=first.remark or second.remark)
                )
    return min(ways, key=lambda found: bool(found.remark), default=None)


@lru_cache(maxsize=50_000)
def _long_field(header: str, columns: tuple[Column, ...]) -> Field | None:
    if header.startswith(JOIN) and (found := _long_field(header.lstrip(JOIN), columns)):
        return replace(found, is_joined=True) if found.column.is_joinable else None
    for name, unit, remark in words.readings(header):
        for column in columns:
            if (part := class_named(name, column)) is not None:
                return Field(column, unit, remark, part=part)
    return None


def _named_columns(match: Match, columns: list[Column]) -> Match:
    _add_fields(match, range(len(match.headers)), partial(_long_field, columns=tuple(columns)))
    present = {found.column for found in match.fields.values()}
    for position, found in list(match.fields.items()):
        ends = {column for column in columns if column.fallback is found.column}
        if found.column.spans and ends & present:  # first_year and last_year outrank year
            del match.fields[position]
    # Where no header says "year", one that says "season" or "winter" may stand for it.
    year = next((column for column in columns if column.name == "year"), None)
    if year and not any(found.column.type == "year" for found in match.fields.values()):
        for position in match.unknown_positions:
            if words.key(match.headers[position]) in words.SEASON_WORDS:
                match.add(position, Field(year))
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
                    part = class_named(value_name, column)
                    if part is not None and (label := _label(label_name, across)):
                        return Field(column, unit, remark, label, part)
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

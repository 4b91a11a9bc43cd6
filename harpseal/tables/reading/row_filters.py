"""Keep the rows that belong, by what the columns that no model reads say about them."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from harpseal.errors import InputError
from harpseal.i18n import N_, _
from harpseal.tables.formats.grid import cell_text, error_at, quoted
from harpseal.tables.kinds.declaration import Column, Note, Subject
from harpseal.tables.kinds.sense import subjects
from harpseal.tables.reading import words
from harpseal.tables.reading.numbers import MISSING, written_number
from harpseal.tables.reading.recognise import Heading

_HEAD_WORDS = ("species", "espece", "predator", "stock", "scenario")  # as in "Breeding stock"
_SIZE_WORDS = ("population", "pop", "herd", "troupeau", "quantity", "stock")
_VALUES_LISTED = 6
_MOST_VALUES = 500  # a column with more holds measurements or remarks


@dataclass(frozen=True)
class _Unread:
    heading: Heading
    position: int
    rows: list[int]  # indexes in the grid
    texts: list[str]  # one for each row; "" where it is empty

    def cells(self) -> Iterator[tuple[int, str]]:
        return zip(self.rows, self.texts, strict=True)

    @property
    def header(self) -> str:
        return "".join(self.heading.written[self.position : self.position + 1])

    @cached_property
    def values(self) -> list[str]:
        return list(filter(None, dict.fromkeys(self.texts)))

    def is_headed(self, column: Column) -> bool:
        def is_named(text: str) -> bool:
            return words.key(text) in words.header_keys(column)

        *before, last = words.plain(self.header).split() or [""]
        is_qualified = last in _HEAD_WORDS and is_named(last) and not {"prey", "proie"} & {*before}
        is_twice = any(
            is_named(one) and is_named(other) for one, other in words.halves(self.header)
        )
        return is_named(self.header) or is_qualified or is_twice

    def warning(self, template: str) -> Note:
        values = {"header": quoted(self.header), "values": _listed(self.values)}
        return Note(template, values, warning=True)

    def refusal(self, template: str, row: int | None = None, **values: object) -> InputError:
        place = self.heading.grid.place(row, self.position, self.header)
        return error_at(place, template, values=_listed(self.values), **values)


def rows_that_belong(heading: Heading, rows: list[int], notes: list[Note]) -> list[int]:
    """Keep the rows that belong in the table, judging by its unread columns.

    ``rows`` are indexes in the grid. A column left out by hand is not looked at.
    """
    columns = list(_unread(heading, rows))
    for subject in (*subjects.OF_EVERY_KIND, *heading.match.kind.subjects):
        # Once names have picked the rows, a column of codes beside them has one value left.
        for column, labels in _about(subject, columns):
            if len(kept := _kept(column, labels, subject, notes)) < len(rows):
                rows, columns = kept, list(_unread(heading, kept))
                break
        for column, labels in _about(subject, columns):
            _check_alike(column, labels)
    for column in columns:
        _check_unit(column)
        notes.extend(_doubts(column))
    return rows


def _unread(heading: Heading, rows: list[int]) -> Iterator[_Unread]:
    match, body = heading.match, [heading.grid.rows[index] for index in rows]
    for position in range(max(map(len, body))):
        found = match.fields.get(position)
        if position in heading.left_out or (found and found.column is not subjects.SPECIES.column):
            continue
        cells = [row[position] if position < len(row) else None for row in body]
        if len(distinct := set(cells)) <= _MOST_VALUES:
            texts = {cell: cell_text(cell) for cell in distinct}
            texts = {cell: "" if text.lower() in MISSING else text for cell, text in texts.items()}
            yield _Unread(heading, position, rows, list(map(texts.__getitem__, cells)))


def _about(subject: Subject, columns: list[_Unread]) -> Iterator[tuple[_Unread, dict[str, str]]]:
    """Yield the columns that are about a subject, with the labels of their known values.

    A column's header or its values give it away.
    """
    for column in columns:
        labels = {value: words.label_in(value, subject.column) for value in column.values}
        labels = {value: label for value, label in labels.items() if label}
        # One "harp seal" among remarks makes no column of species, nor "M" and "F" one of sexes.
        is_told_by_values = any(len(value) > 2 for value in labels) and (
            len(set(labels.values())) > 1
            or 2 * sum(text in labels for text in column.texts) > len(column.rows)
        )
        if is_told_by_values or (
            column.is_headed(subject.column) and not _is_of_prey(column) and not _is_amount(column)
        ):
            yield column, labels


def _is_of_prey(column: _Unread) -> bool:
    """Tell whether a column describes the prey.

    Beside a column of prey, "species" may be their Latin names or their codes.
    """
    match, grid = column.heading.match, column.heading.grid
    position = next(
        (
            at
            for at, found in match.fields.items()
            if "prey" in found.column.name and found.column.labels
        ),
        None,
    )
    if position is None or "pred" in words.key(column.header):
        return False
    pairs = {(text, *grid.rows[index][position : position + 1]) for index, text in column.cells()}
    names_prey = any(
        words.label_in(value, match.fields[position].column) for value in column.values
    )
    return len(pairs) == len(column.values) and (names_prey or len(pairs) > 2)  # one prey each


def _is_amount(column: _Unread) -> bool:
    """Tell whether a column holds amounts.

    Under "population" or "herd", numbers that are no small codes are the size of the herd.
    """
    return words.key(column.header) in _SIZE_WORDS and all(
        written_number(value) and len(value) > 2 for value in column.values
    )


def _kept(
    column: _Unread, labels: dict[str, str], subject: Subject, notes: list[Note]
) -> list[int]:
    others = [value for value in column.values if labels.get(value) != subject.ours]
    if not subject.ours or not labels or not others:
        return column.rows
    if subject.ours not in labels.values():
        if not column.heading.match.kind.ices_file or subject is not subjects.SPECIES:
            raise column.refusal(
                N_("No row is of {rows}. The column holds: {values}."), rows=_(subject.rows)
            )
        template = N_("“{header}” says that these are not harp seals: {values}.")
        notes.append(column.warning(template))
        return column.rows
    if any(subject.ours.partition("_")[0] in value.lower() for value in others):
        return column.rows  # "harp seal pup" may belong too, so its owner must say
    if unsaid := [index for index, text in column.cells() if not text]:
        template = N_("The cell is empty, so the row could be of any of: {values}. Fill it in.")
        raise column.refusal(template, unsaid[0])
    kept = [index for index, text in column.cells() if text not in others]
    notes.append(
        Note(
            N_("Rows left out because “{header}” is {values}: {count}. Rows kept: {kept}."),
            {
                "header": quoted(column.header),
                "values": _listed(others),
                "count": len(column.texts) - len(kept),
                "kept": len(kept),
            },
            warning=column.position not in column.heading.match.fields,  # DFO's layout expects it
        )
    )
    return kept


def _check_alike(column: _Unread, labels: dict[str, str]) -> None:
    if len({labels.get(value) or words.key(value) for value in column.values}) > 1:
        template = N_(
            "This column tells the rows apart ({values}), but they would all be read as one. "
            "Keep only the rows that belong, or leave the column out by hand."
        )
        raise column.heading.question(str(column.refusal(template)))


def _doubts(column: _Unread) -> Iterator[Note]:
    def labels(of: Column) -> set[str]:
        return {words.label_in(value, of) for value in column.values} - {""}

    # Only the kinds of an ICES folder can be of another stock.
    if (
        labels(subjects.STOCK.column) - {subjects.OUR_STOCK}
        and not column.heading.match.kind.ices_file
    ):
        yield column.warning(
            N_("“{header}” says {values}, but this table is for the Northwest Atlantic.")
        )
    if (column.is_headed(subjects.VERDICT) or labels(subjects.VERDICT)) and len(
        set(column.texts)
    ) > 1:
        yield column.warning(N_("All rows were read, whatever “{header}” says of them ({values})."))


def _check_unit(column: _Unread) -> None:
    if not column.is_headed(subjects.UNIT):
        return
    fields = column.heading.match.fields.values()
    resolved = {"", "percent", *(found.unit or found.column.unit for found in fields)}
    for index, text in column.cells():
        if words.unit_in(text) not in resolved:
            template = N_(
                "This column gives a unit ({values}), but units are read only from headers. "
                "Convert the numbers or write the unit there, as in “pups (thousands)”."
            )
            raise column.refusal(template, index)


def _listed(values: list[str]) -> str:
    shown = ", ".join(quoted(value, 30) for value in values[:_VALUES_LISTED])
    return shown + "…" * (len(values) > _VALUES_LISTED)

"""The table's cells in long form, each able to say where in the file it came from."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from harpseal.i18n import N_
from harpseal.tables.formats.grid import (
    Cell,
    Grid,
    check_size,
    error_at,
    has_cells,
    message_at,
    quoted,
)
from harpseal.tables.kinds.declaration import Column, Fault, Note
from harpseal.tables.reading.body import row_list
from harpseal.tables.reading.headers import Field
from harpseal.tables.reading.numbers import looks_numeric
from harpseal.tables.reading.recognise import Heading, Verdict


@dataclass(frozen=True)
class Records:
    """The body of a table, seen as records.

    Record ``r`` is row ``r // G`` of the body and group ``r % G``. A long file has one group.
    """

    heading: Heading
    rows: list[int]
    groups: list[dict[Column, int]]  # column -> position in the file
    labels: list[str]  # of each group, in a wide file

    @classmethod
    def of(cls, heading: Heading, rows: list[int]) -> "Records":
        match = heading.match
        fields = {at: found for at, found in match.fields.items() if not found.is_joined}
        shared = {found.column: at for at, found in fields.items() if not found.label}
        groups: dict[str, dict[Column, int]] = {}
        for position, found in fields.items():
            if found.label:
                groups.setdefault(found.label, dict(shared))[found.column] = position
        for label, group in groups.items():
            for name in set(match.layout.values) - {column.name for column in group}:
                raise error_at(
                    heading.grid.place(heading.rows.start),
                    N_("There is no column of {name} for “{label}”."),
                    name=name,
                    label=label,
                )
        check_size(heading.grid.file_name, rows=len(rows) * len(groups))
        return cls(heading, rows, list(groups.values()) or [shared], list(groups))

    def __len__(self) -> int:
        return len(self.rows) * len(self.groups)

    @property
    def columns(self) -> list[Column]:
        across = self.heading.match.across
        return [*self.groups[0], *([across] if across else [])]

    def cells(self, column: Column) -> list[Cell]:
        if column is self.heading.match.across:
            return [*self.labels] * len(self.rows)
        positions = [group[column] for group in self.groups]
        rows = map(self.heading.grid.rows.__getitem__, self.rows)
        return [row[at] if at < len(row) else None for row in rows for at in positions]

    def fields(self, column: Column) -> list[Field]:
        """Give a column's field in each group."""
        fields = self.heading.match.fields
        return [
            fields[group[column]] if column in group else Field(column) for group in self.groups
        ]

    def doubt(self, fault: Fault) -> Note:
        """Turn a fault into a warning.

        A warning is shown after the file's name, so its ``{cell}`` leaves that out.
        """
        cell = self._place(fault, replace(self.heading.grid, file_name="", sheet="")).lstrip(", ")
        return Note(fault.cause.template, {**fault.cause.values, "cell": cell}, warning=True)

    def telling_apart(self, first: int, second: int) -> str:
        """Give the header of an unread column in which two rows of the grid differ, or ""."""
        heading = self.heading
        pairs = zip(
            heading.written, heading.grid.rows[first], heading.grid.rows[second], strict=False
        )
        headers = [
            (looks_numeric(one), header)
            for at, (header, one, other) in enumerate(pairs)
            if header and at not in heading.match.fields and one != other
        ]
        return quoted(min(headers)[1]) if headers else ""

    def _cause(self, fault: Fault) -> Note:
        if not fault.rows:
            return fault.cause
        indexes = dict.fromkeys(self.rows[record // len(self.groups)] for record in fault.rows)
        rows = row_list(self.heading, list(indexes))
        return replace(fault.cause, values={**fault.cause.values, "rows": rows})

    def _place(self, fault: Fault, grid: Grid) -> str:
        row, group_number = divmod(fault.row or 0, len(self.groups))
        group = {column.name: at for column, at in self.groups[group_number].items()}
        names = [fault.column, fault.column.removeprefix("first_").removeprefix("last_")]
        if (across := self.heading.match.across) and across.name in names:
            names.extend(self.heading.match.layout.values)
        position = next((group[name] for name in names if name in group), None)
        header = "" if position is None else self.heading.written[position]
        return grid.place(None if fault.row is None else self.rows[row], position, header)

    def joined(self) -> Iterator[tuple[int, "Records"]]:
        """Yield each field that is added to another, as its group and records of its own."""
        match = self.heading.match
        for position, found in match.fields.items():
            if found.is_joined:
                alone = replace(match, fields={position: found}, across=None)
                heading = replace(self.heading, verdict=Verdict([alone], None))
                group = self.labels.index(found.label) if found.label else 0
                yield group, Records(heading, self.rows, [{found.column: position}], [])

    def refusal(self, fault: Fault) -> str:
        return message_at(self._place(fault, self.heading.grid), self._cause(fault))

    def unused(self) -> Iterator[tuple[int, str, list[Cell]]]:
        """Yield the position, header and cells of each column that is not read, nor empty."""
        heading = self.heading
        rows = [heading.grid.rows[index] for index in self.rows]
        for position in range(max(map(len, rows))):
            if position not in heading.match.fields:
                cells = [row[position] if position < len(row) else None for row in rows]
                if has_cells(cells):
                    yield position, "".join(heading.written[position : position + 1]), cells

"""Say why a row of headers was not understood, with what is needed to map it by hand."""

from collections.abc import Iterable

from harpseal.i18n import N_, _
from harpseal.tables.formats.grid import message_at, quoted
from harpseal.tables.kinds.columns import YEAR
from harpseal.tables.kinds.declaration import Column, Kind, Note
from harpseal.tables.reading import words
from harpseal.tables.reading.age_classes import hunts_in
from harpseal.tables.reading.numbers import looks_numeric
from harpseal.tables.reading.recognise import Heading, QuestionError, is_meant_as, kind_named_by


class UnknownColumnsError(QuestionError):
    """The headers do not settle what the table is. Naming the kind or mapping them will."""

    def __init__(
        self, message: str, headers: list[str], kind: str, resembles: bool, tied: list[str]
    ) -> None:
        super().__init__(message, headers, kind)
        self.resembles = resembles  # it was surely meant as a table for us, and is not a note
        self.tied = tied  # the kinds that its columns fit equally well


def unknown_columns(heading: Heading, kind: Kind | None) -> UnknownColumnsError:
    grid, verdict, written = heading.grid, heading.verdict, heading.written
    named = kind_named_by(*grid.names)
    nearest = verdict.complete[0] if verdict.complete else verdict.nearest
    is_near = nearest is not None and is_meant_as(nearest, grid)
    lacks_one = nearest is not None and nearest.is_near and len(nearest.missing) == 1
    likely = nearest.kind if nearest and (is_near or not (kind or named)) else kind or named
    found = ", ".join(quoted(header) for header in list(filter(None, written))[:20])
    if len(verdict.complete) > 1:
        cause = Note(
            N_(
                "These columns fit several kinds of table: {kinds}. "
                "Say which kind it is, or name the file after it."
            ),
            {"kinds": ", ".join(sorted(match.kind.name for match in verdict.complete))},
        )
    elif nearest and nearest.clash and verdict.complete:
        first, second = nearest.clash
        cause = Note(
            N_("Columns {first} and {second} both seem to hold {name}. Keep or map only one."),
            {"first": first + 1, "second": second + 1, "name": nearest.fields[second].column.name},
        )
    elif not found:
        cause = Note(N_("No row names the columns. Add a row of headers, or map the columns."))
    elif likely and (is_near or kind or named):
        missing = nearest.missing if nearest and nearest.kind is likely else likely.columns
        cause = Note(
            N_(
                "A table of the kind {kind} also needs: {missing}. The headers found are: {found}. "
                "Rename or map the columns, or say which kind of table it is."
            ),
            {"kind": likely.name, "missing": _names(missing), "found": found},
        )
    else:
        likely = None
        cause = Note(
            N_(
                "These headers fit no kind of table: {found}. "
                "Say which kind it is and map the columns, or start from a template."
            ),
            {"found": found},
        )
    has_numbers = any(looks_numeric(cell) for row in grid.rows for cell in row)
    return UnknownColumnsError(
        message_at(grid.place(heading.rows.start if heading.rows else None), cause),
        heading.mapping_keys,
        likely.name if likely else "",
        resembles=(has_numbers and (is_near or lacks_one or bool(verdict.complete)))
        or kind_named_by(grid.sheet or grid.file_name) is not None,
        tied=[match.kind.name for match in verdict.complete],
    )


def check_for_several_hunts(heading: Heading) -> None:
    """Ask which catches are meant, where several nations have columns and there is no total."""
    grid, written = heading.grid, heading.written
    has_year = not words.header_keys(YEAR).isdisjoint(map(words.key, written))
    has_numbers = (
        any(map(looks_numeric, grid.rows[heading.rows.stop - 1])) if heading.rows else True
    )
    if (
        has_year
        and not has_numbers
        and not heading.verdict.complete
        and (hunts := hunts_in(written))
    ):
        template = N_(
            "Several hunts have their own columns ({found}), and there is no total. Say which to "
            "use: map each of its columns to pups or older, or to +pups or +older to add them up."
        )
        cause = Note(template, {"found": quoted(", ".join(hunts), 200)})
        message = message_at(grid.place(heading.rows.start), cause)
        raise UnknownColumnsError(message, heading.mapping_keys, "catches", resembles=True, tied=[])


def _names(columns: Iterable[Column]) -> str:
    return ", ".join(
        _("{name} (or {other})").format(name=column.name, other=column.fallback.name)
        if column.fallback
        else column.name
        for column in columns
        if not column.optional
    )

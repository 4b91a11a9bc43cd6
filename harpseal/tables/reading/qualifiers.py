"""Words in a header, title or note that change what the numbers mean."""

import re
from collections.abc import Iterator

from harpseal.i18n import N_
from harpseal.tables.formats.grid import cell_text, error_at, quoted
from harpseal.tables.kinds.declaration import Note, Subject
from harpseal.tables.kinds.sense import subjects
from harpseal.tables.reading import words
from harpseal.tables.reading.body import Body
from harpseal.tables.reading.headers import Field
from harpseal.tables.reading.recognise import Heading

_LOSSES = N_(
    "“{text}” says that seals struck and lost are included. The models add those themselves, so "
    "they would count twice. Give the seals landed."
)
_DRY = N_(
    "“{text}” speaks of dry mass, but the numbers were read as for wet mass, which is several "
    "times greater. Convert them."
)
_OTHER_MEANING = {
    "age": re.compile(r"\b(months?|mo|mois|weeks?|semaines?|days?|jours?)\b"),
    "year": re.compile(r"\b(birth|born|cohort|class|naissance|cohorte)\b"),
}
# Stored tables hold these warnings of earlier releases, so the catalogue must keep them.
RETIRED_WARNINGS = (
    N_("“{remark}” in the header of {column} was ignored. Check the unit."),
    N_(
        "A formula gives 0 ({cell}), but may never have been calculated. "
        "Open the workbook, recalculate it and save it again."
    ),
)


def header_doubts(heading: Heading) -> Iterator[Note]:
    """Yield a warning for each header that says more than was understood, or refuse it."""
    for position, found in heading.match.fields.items():
        header = heading.written[position]
        qualifier = "" if found.column.type == "label" else words.qualifier_in(header)
        place = heading.grid.place(None, position, header)
        if qualifier == "losses" and heading.match.kind.is_hunt:
            raise error_at(place, _LOSSES, text=quoted(header))
        if qualifier == "transformed" or _has_another_meaning(found):
            template = N_(
                "The header says that these numbers are not plain values of {name}. "
                "Convert them, and shorten the header."
            )
            raise error_at(place, template, name=found.column.name)
        if qualifier == "dry" and found.column.unit:
            yield Note(_DRY, {"text": quoted(header)}, warning=True)
        elif (found.remark or qualifier) and found.column.type not in ("label", "year", "age"):
            template = N_(
                "“{remark}” in the header of {column} was ignored. Check that it changes neither "
                "the unit nor the meaning."
            )
            values = {"remark": quoted(found.remark or header), "column": found.column.name}
            yield Note(template, values, warning=True)


def _has_another_meaning(found: Field) -> bool:
    """Tell whether a remark makes ages months, years cohorts, or thousands tens of thousands."""
    rest = " ".join(words.unexplained(found.remark, found.unit))
    if pattern := _OTHER_MEANING.get(found.column.name):
        return bool(pattern.search(rest))
    is_multiple = words.unit_in(rest) or re.search(r"\b(10+|tens?|dizaines|hundred)\b", rest)
    return bool(found.unit and is_multiple)


def remark_doubts(heading: Heading, body: Body) -> Iterator[Note]:
    """Yield a warning for each title or note that says the table is not what the models take.

    A line that names another species or stock in the middle of the rows begins another table.
    """
    grid, match = heading.grid, heading.match
    has_masses = any(found.column.unit for found in match.fields.values())
    for index in body.remarks[:100]:
        text = " ".join(filter(None, dict.fromkeys(map(cell_text, grid.rows[index]))))
        qualifier, values = words.qualifier_in(text), {"text": quoted(text)}
        if qualifier == "losses" and match.kind.is_hunt:
            yield Note(_LOSSES, values, warning=True)
        elif qualifier == "dry" and has_masses:
            yield Note(_DRY, values, warning=True)
        species, stocks = _named(text, subjects.SPECIES), _named(text, subjects.STOCK)
        is_other_species = bool(species) and not re.search("harp|groenland", text.lower())
        is_other_stock = bool(stocks) and subjects.OUR_STOCK not in stocks
        if body.rows[0] < index < body.rows[-1] and index not in grid.comments:
            if is_other_species or is_other_stock:
                template = N_(
                    "“{text}” begins rows of another species or stock, which would be read with "
                    "those above. Keep only the rows that belong."
                )
                raise error_at(grid.place(index), template, **values)
        elif is_other_species and index < body.rows[0]:
            template = N_("The title “{text}” says that these are not harp seals.")
            yield Note(template, values, warning=True)


def _named(text: str, subject: Subject) -> set[str]:
    """Find the subject's labels in a line. A lone word, such as "grey", must be the whole line."""
    found = words.plain(text).split()
    phrases = (" ".join(found[at : at + size]) for size in (2, 3) for at in range(len(found) - 1))
    known = words.label_keys(subject.column)
    return {known[key] for key in map(words.key, [text, *phrases]) if key in known}

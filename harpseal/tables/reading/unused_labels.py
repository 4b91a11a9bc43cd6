"""Columns that are not read, though they tell apart rows that would be taken as one thing.

Most kinds refuse rows with the same key, and name such a column as they do. This is for the kinds
that allow them: the rows of one stomach, and several estimates for one year.
"""

import re
from collections.abc import Iterator

import numpy as np
import pandas as pd

from harpseal.i18n import N_
from harpseal.tables.formats.grid import Cell, Unusable, cell_text, error_at, message_at, quoted
from harpseal.tables.kinds.declaration import Note
from harpseal.tables.reading import words
from harpseal.tables.reading.numbers import MISSING, looks_numeric
from harpseal.tables.reading.records import Records
from harpseal.tables.reading.unused_numbers import measure_in

# One seal cannot have two of these, whatever the order of the rows.
_OF_THE_SEAL = re.compile(
    r"\b(trip|cruise|voyage|sortie|mission|vessel|ship|boat|navire|bateau|station|site|hunter"
    r"|community|location|lieu|chasseur|date|day|jour|sex|sexe|seal|phoque)\b"
)
_OF_THE_ROW = re.compile(
    r"prey|proie|species|espece|latin|taxon|item|otolith|digest|note|comment|remar|\bref|citation"
)
_NUMBERED = re.compile(r". (id|code|no|num|number)$|^(id|code|no|numero) .")
_FEWEST_ROWS_A_LABEL = 3  # with fewer, labels may go with the prey by chance


def doubts_about_labels(
    records: Records, frame: pd.DataFrame, remarks: list[int]
) -> Iterator[Note]:
    """Yield a warning for each column that splits a key, and ask where numbers plainly restart.

    ``frame`` has a row for each record, and ``remarks`` are the grid's titles and notes.
    """
    heading, match = records.heading, records.heading.match
    if match.kind.repeats != "allow":
        return
    rows = frame.iloc[:: len(records.groups)].reset_index(drop=True)
    name = next((name for name in ("stomach", "idsex") if name in rows), "year")
    owners = rows.groupby(
        [each for each in (name, "method") if each in rows], dropna=False
    ).ngroup()
    prey = rows["prey"] if "prey" in rows and not match.across else None
    sections = pd.Series(np.searchsorted(sorted(remarks), records.rows))
    recurs = (sections != sections.groupby(owners).transform("first")) & (owners != owners.shift())
    if name != "year" and recurs.any() and _restart(sections, owners, prey):
        template = N_(
            "Stomach {value} is also listed under an earlier title. Give each stomach its own "
            "name, or keep its rows together."
        )
        place = heading.grid.place(records.rows[recurs.argmax()])
        raise error_at(place, template, value=quoted(cell_text(rows[name][recurs].iloc[0])))
    for position, header, cells in records.unused() if owners.duplicated().any() else ():
        text = words.plain(header)
        is_of_the_seal = name != "year" and bool(_OF_THE_SEAL.search(text))
        is_passed = match.layout.is_database and not is_of_the_seal
        if position in heading.left_out or _OF_THE_ROW.search(text) or is_passed:
            continue
        labels = pd.Series(map({cell: _label(cell) for cell in set(cells)}.get, cells))
        is_split = labels.groupby(owners).transform("nunique") > 1
        if not is_split.any():
            continue
        restarts = name != "year" and _restart(labels, owners, prey)
        values = {"header": quoted(header) or f"#{position + 1}", "name": name}
        values["value"] = quoted(cell_text(rows[name][is_split].tolist()[0]))
        if is_of_the_seal or restarts:
            template = N_(
                "“{header}” differs between the rows of stomach {value}, so several stomachs seem "
                "to share that name. Map this column to +{name} to make it part of their names, "
                "or leave it out by hand."
            )
            place = heading.grid.place(records.rows[is_split.argmax()], position, header)
            raise heading.question(message_at(place, Note(template, values)))
        is_named_so = measure_in(header) and not _NUMBERED.search(text)
        is_large = name == "year" and not labels.dropna().str.fullmatch(r"\d\d?").all()
        is_measured = any(map(looks_numeric, cells)) and (is_named_so or is_large)
        is_of_each_row = name != "year" and labels.is_unique and len(labels) > owners.nunique() + 1
        if not (is_measured or is_of_each_row or _goes_with(labels, prey)):
            template = N_(
                "“{header}” is not read, but tells apart the rows of {name} {value}. Check that "
                "they are not parts, versions or different things, or leave it out by hand."
            )
            yield Note(template, values, warning=True)


def _label(cell: Cell) -> str | None:
    text = (cell.stored if isinstance(cell, Unusable) else cell_text(cell)).lower()
    return None if not text or text in MISSING else text


def _goes_with(labels: pd.Series, prey: pd.Series | None) -> bool:
    """Tell whether labels are finer or coarser names of the prey."""
    if prey is None or len(labels) < _FEWEST_ROWS_A_LABEL * labels.nunique():
        return False
    return bool(
        min(labels.groupby(prey).nunique().max(), prey.groupby(labels).nunique().max()) <= 1
    )


def _restart(labels: pd.Series, owners: pd.Series, prey: pd.Series | None) -> bool:
    """Tell whether the rows come in a block for each label, and names recur in later blocks."""

    def is_in_blocks(values: pd.Series) -> bool:
        return bool((values != values.shift()).sum() == values.nunique())

    labels = labels.ffill().fillna("")  # a block's label may be written only on its first row
    is_grouped = is_in_blocks(labels) and not labels.is_unique and not _goes_with(labels, prey)
    return is_grouped and not is_in_blocks(owners)

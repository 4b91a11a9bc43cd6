"""Join a file and the table in use where one, such as a new survey, goes on from the other."""

from collections.abc import Sequence
from dataclasses import replace

import pandas as pd

from harpseal.errors import InputError
from harpseal.i18n import N_, _
from harpseal.models.tinker_2023.science.observations import with_later_rows
from harpseal.tables.export import csv_text
from harpseal.tables.kinds.declaration import Note
from harpseal.tables.reading.account import Reading
from harpseal.tables.reading.reader import Choices, read_bytes
from harpseal.tables.store import Upload
from harpseal.tables.table import Table, Tables

_FILLED = N_("The shipped rows for {years} were put between the two files.")
_LACKING = N_("The shipped table has rows for {years}, which this one lacks. Add them to use them.")


def extended(reading: Reading, tables: Tables, shipped: Tables) -> Upload | None:
    """The table in use and then the file. None unless all the file's rows are later."""
    new, year = reading.table, _year_column(reading.table, tables)
    if year is None or new.frame[year].min() <= tables[new.kind][year].max():
        return None
    return _joined(tables.table(new.kind), new, year, reading.account.warnings, shipped)


def with_own_later_rows(reading: Reading, tables: Tables, shipped: Tables) -> Upload | None:
    """The file and then the later rows of the upload that it replaces. None if that has none."""
    new, year = reading.table, _year_column(reading.table, tables)
    if year is None or not tables.is_users(new.kind):
        return None
    own = tables.table(new.kind)
    later = own.frame[own.frame[year] > new.frame[year].max()]
    if later.empty:
        return None
    return _joined(new, replace(own, frame=later), year, reading.account.warnings, shipped)


def _year_column(new: Table, tables: Tables) -> str | None:
    year = next((name for name in ("year", "first_year") if name in new.frame), None)
    return year if new.kind in tables and year in tables[new.kind] else None


def _joined(
    old: Table, new: Table, year: str, doubts: Sequence[Note], shipped: Tables
) -> Upload | None:
    """The joined rows pass through the reader again. None if they are no table together.

    Shipped landings and surveys fill the years between. Shipped samples are pooled, so they do not.
    """
    last, first = old.frame[year].max(), new.frame[year].min()

    def between(rows: pd.DataFrame) -> pd.DataFrame:
        return rows[(rows[year] > last) & (rows[year] < first)]

    filling = between(with_later_rows(Tables([old]), shipped)[0][new.kind])
    text = csv_text(pd.concat([old.frame, filling, new.frame], ignore_index=True))
    try:
        (whole,) = read_bytes(text.encode(), new.origin, Choices(new.kind, decimal_mark="."))
    except InputError:
        return None
    origin = _("{origin}, then {file}").format(
        origin=old.origin if old.provenance == "user" else _(old.origin), file=new.origin
    )
    warnings = {note.text: note for note in (*doubts, *whole.account.warnings)}
    known = between(shipped[new.kind]) if new.kind in shipped else filling
    years = ", ".join(map(str, known[year].unique()))
    gap = Note(_FILLED if len(filling) else _LACKING, {"years": years}, warning=True)
    gaps = [gap] if years else []
    return Upload(replace(whole.table, origin=origin), (*warnings.values(), *gaps))

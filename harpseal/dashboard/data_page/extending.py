"""A file that holds only later years, such as one new survey, can extend the table in use."""

from dataclasses import replace

import pandas as pd

from harpseal.errors import InputError
from harpseal.i18n import N_, _
from harpseal.population.tinker.observations import with_later_rows
from harpseal.tables.export import csv_text
from harpseal.tables.kinds.declaration import Note
from harpseal.tables.reading.account import Reading
from harpseal.tables.reading.reader import Choices, read_bytes
from harpseal.tables.store import Upload
from harpseal.tables.table import Tables

_FILLED = N_("The shipped rows for {years} were put between the two files.")
_LACKING = N_("The shipped table has rows for {years}, which this one lacks. Add them to use them.")


def extended(reading: Reading, tables: Tables, shipped: Tables) -> Upload | None:
    """The joined rows pass through the reader again. None if they are no table together.

    Shipped landings and surveys fill the years between. Shipped samples are pooled, so they do not.
    """
    new = reading.table
    year = next((name for name in ("year", "first_year") if name in new.frame), None)
    if new.kind not in tables or year not in tables[new.kind]:
        return None
    old = tables.table(new.kind)
    last, first = old.frame[year].max(), new.frame[year].min()
    if first <= last:
        return None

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
    warnings = {note.text: note for note in (*reading.account.warnings, *whole.account.warnings)}
    known = between(shipped[new.kind]) if new.kind in shipped else filling
    years = ", ".join(map(str, known[year].unique()))
    gap = Note(_FILLED if len(filling) else _LACKING, {"years": years}, warning=True)
    gaps = [gap] if years else []
    return Upload(replace(whole.table, origin=origin), (*warnings.values(), *gaps))

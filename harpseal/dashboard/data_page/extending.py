"""A file that holds only later years, such as one new survey, can extend the table in use."""

from dataclasses import replace

import pandas as pd

from harpseal.errors import InputError
from harpseal.i18n import N_, _
from harpseal.tables.export import csv_text
from harpseal.tables.kinds.declaration import Note
from harpseal.tables.reading.account import Reading
from harpseal.tables.reading.reader import Choices, read_bytes
from harpseal.tables.store import Upload
from harpseal.tables.table import Tables


def extended(reading: Reading, tables: Tables, shipped: Tables) -> Upload | None:
    """The joined rows pass through the reader again. None if they are no table together."""
    new = reading.table
    year = next((name for name in ("year", "first_year") if name in new.frame), None)
    if new.kind not in tables or year not in tables[new.kind]:
        return None
    old = tables.table(new.kind)
    if new.frame[year].min() <= old.frame[year].max():
        return None
    text = csv_text(pd.concat([old.frame, new.frame], ignore_index=True))
    try:
        (whole,) = read_bytes(text.encode(), new.origin, Choices(new.kind, decimal_mark="."))
    except InputError:
        return None
    origin = _("{origin}, then {file}").format(
        origin=old.origin if old.provenance == "user" else _(old.origin), file=new.origin
    )
    warnings = {note.text: note for note in (*reading.account.warnings, *whole.account.warnings)}
    known = shipped[new.kind][year] if new.kind in shipped else old.frame[year]
    between = known[(known > old.frame[year].max()) & (known < new.frame[year].min())]
    template = N_(
        "The shipped table has rows for {years}, which this one lacks. Add them to use them."
    )
    years = ", ".join(map(str, between.unique()))
    gaps = [Note(template, {"years": years}, warning=True)] if years else []
    return Upload(replace(whole.table, origin=origin), (*warnings.values(), *gaps))

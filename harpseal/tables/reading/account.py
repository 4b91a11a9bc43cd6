"""How a file was understood, for the user to see before the table is used."""

from dataclasses import dataclass

from harpseal.i18n import N_, _
from harpseal.tables.kinds.declaration import Note
from harpseal.tables.table import Table

_FORMATS = {
    "text": N_("Text"),
    "xlsx": N_("Excel workbook"),
    "xls": N_("Excel workbook"),
    "ods": N_("OpenDocument spreadsheet"),
    "R": N_("R data"),
}
_COLUMNS_LISTED = 16
_SIGNS = {
    ",": N_("comma"),
    ".": N_("point"),
    ";": N_("semicolon"),
    "\t": N_("tab"),
    "|": N_("vertical bar"),
    " ": N_("blanks"),
    "  ": N_("blanks"),
}


@dataclass(frozen=True)
class Account:
    format: str
    sheet: str
    encoding: str
    separator: str
    decimal_mark: str
    header_row: int | None
    columns: tuple[tuple[str, str], ...]  # (header in the file, what it was read as or "")
    notes: tuple[Note, ...]
    rows_read: frozenset[int]  # by their numbers in the file; the rest were titles, notes or totals
    mapping_keys: list[str]  # by which each column can be mapped by hand
    about_other_files: tuple[Note, ...] = ()  # what was passed over; only the first table has it

    @property
    def warnings(self) -> tuple[Note, ...]:
        return tuple(note for note in self.notes if note.warning)

    def facts(self) -> list[tuple[str, str]]:
        """List translated names and values, leaving out what does not apply to the format."""
        is_text = self.format == "text"
        read = [h if h == name else f"{h} → {name}" for h, name in self.columns if name]
        facts = [
            (_("Format"), _(_FORMATS[self.format])),
            (_("Object") if self.format == "R" else _("Sheet"), self.sheet),
            (_("Encoding"), self.encoding),
            (_("Separator"), _(_SIGNS.get(self.separator, ""))),
            (_("Decimal mark"), _(_SIGNS[self.decimal_mark]) if is_text else ""),
            (_("Header row"), str(self.header_row or "")),
            (
                _("Columns"),
                ", ".join(read[:_COLUMNS_LISTED]) + ", …" * (len(read) > _COLUMNS_LISTED),
            ),
        ]
        return [(name, value) for name, value in facts if value]


@dataclass(frozen=True)
class Reading:
    table: Table
    account: Account

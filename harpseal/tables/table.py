"""A checked table with its origin, and the set of tables that an analysis runs on."""

import hashlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Literal

import pandas as pd

from harpseal.errors import InputError
from harpseal.i18n import N_, _

if TYPE_CHECKING:
    from harpseal.tables.kinds.declaration import Note

Provenance = Literal["published", "reconstructed", "summarised", "approximate", "user"]
PROVENANCE_NAMES = {
    "published": N_("Published"),
    "reconstructed": N_("Reconstructed"),
    "summarised": N_("Summarised"),
    "approximate": N_("Approximate"),
    "user": N_("Your own"),
}


@dataclass(frozen=True, eq=False)
class Table:
    kind: str
    frame: pd.DataFrame
    provenance: Provenance
    origin: str  # a citation, or the name of the user's file
    warnings: tuple["Note", ...] = ()  # from reading or joining it; shown whenever it is used

    @cached_property
    def digest(self) -> str:
        """Identify the table's content by a hash, whatever file it came from."""
        return hashlib.sha256((self.kind + self.frame.to_csv(index=False)).encode()).hexdigest()


class Tables:
    """A set of tables, at most one of each kind. Of two with the same kind, the later counts."""

    def __init__(self, tables: Iterable[Table] = ()) -> None:
        self._by_kind = {table.kind: table for table in tables}

    def __iter__(self) -> Iterator[Table]:
        return iter(self._by_kind.values())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Tables) and self.digest == other.digest

    def __hash__(self) -> int:
        return hash(self.digest)

    def __contains__(self, kind: str) -> bool:
        return kind in self._by_kind

    def __getitem__(self, kind: str) -> pd.DataFrame:
        """A copy of the table's rows, safe to change."""
        return self.table(kind).frame.copy()

    def table(self, kind: str) -> Table:
        if kind not in self:
            raise InputError(
                _(
                    "This analysis needs a table of the kind {kind}, and none is loaded. "
                    "Add one on the Data page or with --data."
                ).format(kind=kind)
            )
        return self._by_kind[kind]

    def is_users(self, kind: str) -> bool:
        return kind in self and self.table(kind).provenance == "user"

    def replaced(self, tables: Iterable[Table]) -> "Tables":
        return Tables([*self, *tables])

    def only(self, kinds: Iterable[str]) -> "Tables":
        return Tables(self._by_kind[kind] for kind in kinds if kind in self)

    @cached_property
    def digest(self) -> str:
        # Provenance counts, since a user's table can outrank a shipped one of another kind.
        parts = sorted(table.digest + table.provenance for table in self)
        return hashlib.sha256("".join(parts).encode()).hexdigest()

"""Every kind of table, declared once: its columns, their ranges and aliases, and its checks."""

from collections.abc import Iterable
from types import ModuleType

from harpseal.errors import InputError
from harpseal.i18n import _
from harpseal.tables.kinds import feeding, herd, hunting, ices, pup_surveys, tags
from harpseal.tables.kinds.declaration import Kind, Note
from harpseal.tables.table import Table, Tables


def _declared_at(*modules: ModuleType) -> dict[str, Kind]:
    values = (value for module in modules for value in vars(module).values())
    return {value.name: value for value in values if isinstance(value, Kind)}


KINDS = _declared_at(pup_surveys, herd, hunting, feeding, tags, ices)
TAGGING_KINDS = tuple(_declared_at(tags))
ICES_KINDS = tuple(_declared_at(ices))


def kind_named(name: str) -> Kind:
    """Find a kind by name, taking ``pup-surveys`` for ``pup_surveys``, as flags are written."""
    kind = KINDS.get(name.replace("-", "_").lower())
    if kind is None:
        raise InputError(
            _("“{name}” is not a kind of table. The kinds are: {kinds}.").format(
                name=name, kinds=", ".join(KINDS)
            )
        )
    return kind


def is_ices_stock(kinds: Iterable[str]) -> bool:
    return len(set(kinds) & set(ICES_KINDS)) >= 3


def doubts_beside(table: Table, tables: Tables) -> list[Note]:
    """List what looks wrong in a table only next to the others of its assessment."""
    return list(filter(None, (each(table.frame, tables) for each in KINDS[table.kind].beside)))

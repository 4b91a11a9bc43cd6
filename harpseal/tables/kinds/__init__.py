"""Every kind of table, declared once: its columns, their ranges and aliases, and its checks."""

import re
from collections.abc import Iterable
from types import ModuleType

from harpseal.errors import InputError
from harpseal.i18n import _, current_language
from harpseal.tables.kinds import feeding, herd, hunting, ices, pup_surveys, tags
from harpseal.tables.kinds.declaration import Kind, Note
from harpseal.tables.table import Table, Tables


def _declared_at(*modules: ModuleType) -> dict[str, Kind]:
    values = (value for module in modules for value in vars(module).values())
    return {value.name: value for value in values if isinstance(value, Kind)}


KINDS = _declared_at(pup_surveys, herd, hunting, feeding, tags, ices)
TAGGING_KINDS = tuple(_declared_at(tags))
ICES_KINDS = tuple(_declared_at(ices))
# A name in quotes or brackets, or in that of a file, is the user's own text.
_NAME_IN_A_MESSAGE = re.compile(
    rf"(?<![^ ])({'|'.join(KINDS)})(?=[.,:;]?( |$)|\xa0:)(?![^“«(]*[”»)])"
)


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


def with_titles(message: str) -> str:
    """Call the tables in a message as the Data page does, and not as files and flags do.

    A name that is an English word stays in English text.
    """

    def title(found: re.Match[str]) -> str:
        is_plain = "_" not in found[0] and current_language() == "en"
        return found[0] if is_plain else _("“{title}”").format(title=_(KINDS[found[0]].title))

    return _NAME_IN_A_MESSAGE.sub(title, message)


def is_ices_stock(kinds: Iterable[str]) -> bool:
    return len(set(kinds) & set(ICES_KINDS)) >= 3


def doubts_beside(table: Table, tables: Tables) -> list[Note]:
    """List what looks wrong in a table only next to the others of its assessment."""
    return list(filter(None, (each(table.frame, tables) for each in KINDS[table.kind].beside)))

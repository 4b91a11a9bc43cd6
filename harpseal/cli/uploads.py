"""``harpseal uploads`` lists, verifies and deletes the tables that the dashboard has stored."""

import sys
from argparse import ArgumentParser, Namespace
from datetime import datetime

from harpseal import formatting
from harpseal.cli.terminal import as_text
from harpseal.config import load_config
from harpseal.core.blocks import Grid
from harpseal.errors import InputError
from harpseal.i18n import _
from harpseal.inputs.tables import upload_store
from harpseal.tables.export import csv_text
from harpseal.tables.formats.grid import quoted
from harpseal.tables.limits import MEGABYTE
from harpseal.tables.reading.reader import Choices, read_bytes
from harpseal.tables.store import TableStore


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "action",
        nargs="?",
        default="list",
        choices=list(_ACTIONS),
        help=_(
            "list is the default. verify exits 1 if any table is damaged or fails the reader's "
            "checks. delete is for good, and breaks every link that names the table."
        ),
    )
    parser.add_argument(
        "ids", nargs="*", metavar="ID", help=_("As in a link. With none, list or verify them all.")
    )
    parser.add_argument("--language", choices=["en", "fr"], default="en", help="en, fr")
    parser.set_defaults(handle=_run)


def _run(options: Namespace) -> int:
    store = upload_store()
    ids = list(dict.fromkeys(each for given in options.ids for each in given.split(",")))
    if unknown := [quoted(each) for each in ids if each not in store]:
        text = _("{folder} holds no table with these ids: {ids}.")
        raise InputError(text.format(folder=store.folder, ids=", ".join(unknown)))
    if options.action == "delete" and not ids:
        raise InputError(_("Give the id of each table to delete."))
    try:
        return _ACTIONS[options.action](store, ids or store.ids())
    except OSError as error:
        text = _("{file} cannot be opened. {cause}")
        raise InputError(text.format(file=error.filename, cause=error.strerror)) from None


def _list(store: TableStore, ids: list[str]) -> int:
    rows = []
    for table_id in ids:
        saved = datetime.fromtimestamp(store.path(table_id).stat().st_mtime).astimezone()
        try:
            table = store.load(table_id).table
            content = [table.kind, str(len(table.frame)), quoted(table.origin, 120)]
        except InputError:
            content = [formatting.MISSING, formatting.MISSING, _("Cannot be read")]
        rows.append([table_id, f"{saved:%Y-%m-%d %H:%M}", *content])
    use = _("The store takes {used} of its {limit} MB.").format(
        used=formatting.number(store.bytes_used() / MEGABYTE, 1),
        limit=formatting.number(load_config().uploads_mb),
    )
    header = [_("Id"), _("Last saved"), _("Kind"), _("Rows"), _("Origin")]
    print(as_text([Grid(str(store.folder), header, rows, use, word_columns=(0, 1, 2, 4))]))
    return 0


def _verify(store: TableStore, ids: list[str]) -> int:
    faulty = 0
    for table_id in ids:
        try:
            table = store.load(table_id).table
            # Earlier releases could be made to store a table that the reader had never seen.
            choices = Choices(table.kind, decimal_mark=".")
            read_bytes(csv_text(table.frame).encode(), table.kind, choices)
        except InputError as error:
            faulty += 1
            print(table_id, error)
    text = _("Tables checked: {count}. Faulty: {faulty}.")
    print(text.format(count=len(ids), faulty=faulty), file=sys.stderr)
    return int(faulty > 0)


def _delete(store: TableStore, ids: list[str]) -> int:
    for table_id in ids:
        store.path(table_id).unlink()
        print(_("Deleted {id}").format(id=table_id))
    return 0


_ACTIONS = {"list": _list, "verify": _verify, "delete": _delete}

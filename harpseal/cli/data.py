"""``harpseal data`` checks a user's tables, or downloads DFO's."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any

from harpseal import progress
from harpseal.cli.terminal import progress_line
from harpseal.config import load_config
from harpseal.errors import InputError
from harpseal.i18n import _, using_language
from harpseal.tables.download import PUBLIC_HOST, SOURCES, download
from harpseal.tables.export import csv_text
from harpseal.tables.kinds import KINDS, doubts_beside
from harpseal.tables.reading.account import Reading
from harpseal.tables.reading.reader import Choices, read_path
from harpseal.tables.table import Tables


def add_commands(commands: Any) -> None:
    summary = _("Check your own tables, or download DFO's.")
    parser = commands.add_parser("data", help=summary, description=summary)
    actions = parser.add_subparsers(dest="action", metavar="ACTION", required=True)

    def add_action(name: str, summary: str) -> ArgumentParser:
        action: ArgumentParser = actions.add_parser(name, help=summary, description=summary)
        action.add_argument("--language", choices=["en", "fr"], default="en", help="en, fr")
        return action

    check = add_action(
        "check", _("Print a file's table as clean CSV, and say how the file was understood.")
    )
    check.add_argument("file", metavar="FILE", help=_("A file, or a folder of them."))
    check.add_argument(
        "--table",
        metavar="KIND",
        default="",
        help=_("The kind of table, where the columns do not settle it: {kinds}.").format(
            kinds=", ".join(KINDS)
        ),
    )
    check.add_argument(
        "--column",
        metavar="HEADER=NAME",
        action="append",
        default=[],
        help=_(
            "Say what a column holds. #3 is the third column; +NAME adds it to NAME; "
            "no NAME leaves it out."
        ),
    )
    check.add_argument(
        "--sheet",
        default="",
        help=_("The sheet or R object to read. Add #2 for the second table on it."),
    )
    check.add_argument(
        "--seasons",
        choices=["first", "second", "pooled"],
        help=_("Whether 2024-25 counts as its first year, its second, or both years pooled."),
    )
    check.add_argument(
        "--decimal-mark",
        choices=["point", "comma"],
        help=_("Settles whether 1.234 and 1,234 have decimals."),
    )
    check.set_defaults(handle=_check)

    fetch = add_action("download", _("Download DFO's published files and check their hashes."))
    fetch.add_argument(
        "source",
        choices=list(SOURCES),
        help=_(
            "dfo: the herd's tables and the stomachs. dfo-model: the inputs of DFO's own model."
        ),
    )
    fetch.add_argument("--folder", help=_("Where to keep them, if not in your data folder."))
    fetch.add_argument(
        "--mirror",
        metavar="URL",
        default=PUBLIC_HOST,
        help=_("A server to use in place of {host}.").format(host=PUBLIC_HOST),
    )
    fetch.set_defaults(handle=_download)


def _check(options: Namespace) -> None:
    with using_language(options.language):
        choices = Choices(
            options.table,
            dict(map(_mapping, options.column)),
            options.sheet,
            "." if options.decimal_mark == "point" else "," if options.decimal_mark else "",
            seasons=options.seasons or "",
        )
        readings = read_path(options.file, choices)
        texts, tables = [], Tables(reading.table for reading in readings)
        for reading in readings:
            print("\n".join(_account_lines(reading, tables)), file=sys.stderr)
            title = f"# {reading.table.kind}\n" if len(readings) > 1 else ""
            texts.append(title + csv_text(reading.table.frame))
        for note in readings[0].account.about_other_files:
            print(note.text, file=sys.stderr)
    # As bytes, so that the CSV is UTF-8 whatever the terminal's locale.
    sys.stdout.flush()
    sys.stdout.buffer.write("\n".join(texts).encode())


def _mapping(pair: str) -> tuple[str, str]:
    header, sign, name = pair.rpartition("=")
    if not sign or not header:
        raise InputError(_("--column takes HEADER=NAME, not {text}.").format(text=repr(pair)))
    return header, name


def _account_lines(reading: Reading, tables: Tables) -> list[str]:
    table, account = reading.table, reading.account
    facts = [(_("Kind"), table.kind), (_("Rows"), str(len(table.frame))), *account.facts()]
    lines = [_("{name}: {value}").format(name=name, value=value) for name, value in facts]
    lines += [
        _("Warning: {text}").format(text=note.text) if note.warning else note.text
        for note in (*account.notes, *doubts_beside(table, tables))
    ]
    return [table.origin, *(f"  {line}" for line in lines)]


def _download(options: Namespace) -> None:
    folder = Path(options.folder) if options.folder else load_config().data_dir / options.source
    with using_language(options.language):
        with progress_line() as listener, progress.listening(listener):
            download(SOURCES[options.source], folder, options.mirror)
        hint = _("DFO's files are in place and intact. Give this folder to --data:")
    print(hint, file=sys.stderr)
    print(folder)

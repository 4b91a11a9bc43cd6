"""Run an analysis as a sub-command, and give its result as text or JSON."""

import json
from argparse import ArgumentParser, Namespace
from functools import partial
from pathlib import Path

from harpseal.cli.flags import add_flags, prepared
from harpseal.cli.terminal import as_text
from harpseal.discovery import command_named
from harpseal.files import write_file
from harpseal.i18n import _
from harpseal.inputs.command import Command


def add_arguments(parser: ArgumentParser) -> None:
    command = command_named(parser.get_default("command"))
    files = add_flags(parser, command)
    files.add_argument("--json", action="store_true", help=_("Print JSON, not tables."))
    files.add_argument("--output", metavar="FILE", help=_("Write to a file, not the screen."))
    parser.set_defaults(handle=partial(_run, command))


def _run(command: Command, options: Namespace) -> None:
    with prepared(command, options) as (scenario, tables):
        if options.json:
            text = json.dumps(command.answer(scenario, tables), indent=2, allow_nan=False)
        else:
            text = as_text(command.describe(scenario, tables))
        if options.output:
            write_file(Path(options.output), f"{text}\n".encode())
    if not options.output:
        print(text)

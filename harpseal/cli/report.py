"""``harpseal report`` writes the briefing report or its workbook."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from harpseal.cli.flags import add_flags, prepared
from harpseal.i18n import _
from harpseal.models.notes import whose_model_notes
from harpseal.report.saving import DEFAULT_FILE, REPORT, save_report


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--output",
        default=DEFAULT_FILE,
        metavar="FILE",
        help=_("Ending in .html or .xlsx. The default is {file}.").format(file=DEFAULT_FILE),
    )
    add_flags(parser, REPORT)
    parser.set_defaults(handle=_write)


def _write(options: Namespace) -> None:
    with prepared(REPORT, options) as (scenario, tables):
        save_report(Path(options.output), scenario, tables)
        print(_("Wrote {file}").format(file=options.output), file=sys.stderr)
        for note in whose_model_notes(scenario):
            print(note.text, file=sys.stderr)

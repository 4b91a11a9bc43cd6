"""``harpseal draws`` prints or saves every draw of an assessment."""

import sys
import warnings
from argparse import ArgumentParser, Namespace
from pathlib import Path

from harpseal.abundance.draws_command import DRAWS, as_csv, check_name, dataset, save
from harpseal.cli.flags import add_flags, prepared
from harpseal.i18n import _


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--output",
        metavar="FILE",
        type=Path,
        help=_("Ending in .nc or .csv. Without it, CSV is printed."),
    )
    add_flags(parser, DRAWS)
    parser.set_defaults(handle=_write)


def _write(options: Namespace) -> None:
    if options.output:
        check_name(options.output)
    with prepared(DRAWS, options) as (scenario, tables):
        drawn = dataset(scenario, tables)
        for warning in drawn.attrs["warnings"].splitlines():
            warnings.warn(warning, stacklevel=1)
        if options.output:
            save(options.output, drawn)
            print(_("Wrote {file}").format(file=options.output), file=sys.stderr)
    if not options.output:
        sys.stdout.write(as_csv(drawn))

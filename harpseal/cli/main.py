"""Run ``harpseal``. Bad input exits 2 with one line, and an impossible estimate exits 1."""

import atexit
import gc
import os
import sys
import warnings
from argparse import ArgumentParser
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib import import_module
from typing import Any, NoReturn

from harpseal.discovery import command_summaries
from harpseal.errors import HarpsealError, InputError
from harpseal.i18n import N_, _, using_language
from harpseal.resources import version

_SUMMARIES = {
    "serve": N_("Run the dashboard."),
    **command_summaries(),
    "data": N_("Check your own tables, or download DFO's."),
    "uploads": N_("List, verify or delete the tables that the dashboard has stored."),
    "worker": N_("Run the dashboard's jobs from a Redis queue."),
}
_WITH_OWN_MODULES = ("draws", "report", "serve", "uploads", "worker")
_OBJECTS_BETWEEN_COLLECTIONS = 20_000  # numba imports much more at a kernel's first call


class Parser(ArgumentParser):
    def __init__(self, **options: Any) -> None:
        super().__init__(allow_abbrev=False, add_help=False, **options)
        self.add_argument("-h", "--help", action="help", help=_("Show this help."))

    def error(self, message: str) -> NoReturn:
        raise InputError(message)


def build_parser(chosen: str, assessment: str | None = None) -> Parser:
    """Only the chosen command gets its flags, since making them imports all that it needs."""
    parser = Parser(
        prog="harpseal",
        description=_("Harp seal numbers, the fish they eat, and what a hunting quota risks."),
    )
    parser.add_argument(
        "--version", action="version", version=f"harpseal {version()}", help=_("Show the version.")
    )
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    for name, summary in _SUMMARIES.items():
        if name == chosen == "data":  # it has commands of its own
            import_module("harpseal.cli.data").add_commands(commands)
            continue
        command = commands.add_parser(name, help=_(summary), description=_(summary))
        if name == chosen:
            module = name if name in _WITH_OWN_MODULES else "analyses"
            command.set_defaults(command=name, help_for=assessment)
            import_module(f"harpseal.cli.{module}").add_arguments(command)
    return parser


def run() -> NoReturn:
    """Run the program and skip Python's teardown, which takes a tenth of a short command."""
    status = None

    @atexit.register  # before the libraries' own, so that it runs after them
    def leave() -> None:
        if status == 0:  # and so the output has been flushed
            os._exit(0)

    status = main()
    sys.exit(status)


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else arguments
    chosen = next((word for word in arguments if word in _SUMMARIES), "")
    language = "fr" if _asked("--language", arguments) == "fr" else "en"
    try:
        with warnings.catch_warnings(), using_language(language):
            warnings.showwarning = lambda message, *_where, **_more: _say(message)
            with _loading():
                options = build_parser(chosen, _asked("--assessment", arguments)).parse_args(
                    arguments
                )
            status = options.handle(options) or 0
        sys.stdout.flush()
        return status
    except HarpsealError as error:
        _say(error)
        return 2 if isinstance(error, InputError) else 1
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        # The reader, such as head, has left. Python would complain again on flushing at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0


@contextmanager
def _loading() -> Iterator[None]:
    """Imports make many objects and no garbage: keep the collector off them, now and at exit."""
    # Analyses hold BLAS to one thread. Its others would only spin while the rest is imported.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
        gc.enable()


def _asked(flag: str, arguments: Sequence[str]) -> str | None:
    """Read one flag before the others, since their help depends on it."""
    parser = ArgumentParser(allow_abbrev=False, add_help=False)
    parser.add_argument(flag, nargs="?", dest="value")
    return parser.parse_known_args(arguments)[0].value


def _say(message: object) -> None:
    print("harpseal:", " ".join(str(message).splitlines()), file=sys.stderr)

"""Make the flags of an analysis from its settings' declarations."""

from argparse import SUPPRESS, ArgumentParser, Namespace, _ArgumentGroup
from collections.abc import Iterator
from contextlib import contextmanager
from inspect import get_annotations

from harpseal import progress
from harpseal.cli.terminal import compiling_line, ending_on_interrupt, progress_line
from harpseal.core.cache import caching
from harpseal.core.view import COMMON_FOLDS, FUTURE_FOLDS
from harpseal.i18n import N_, _, using_language
from harpseal.inputs.command import Arguments
from harpseal.scenario.presets import PRESETS
from harpseal.scenario.scenario import Scenario, allowed_values, build_scenario
from harpseal.tables.table import Tables

_MAIN = N_("Main settings")


def add_flags(parser: ArgumentParser, command: Arguments) -> _ArgumentGroup:
    """Add a command's flags, with its own first, and give the last group, which is of files."""
    parser.usage = "%(prog)s [--FLAG ...]"
    named = parser.get_default("help_for")
    defaults = build_scenario({"assessment": named if named in PRESETS else command.assessment})
    arguments = {name: argument for argument, name in command.arguments.items()}
    for title, names in _sections(command).items():
        section = parser.add_argument_group(_(title))
        for name in names:
            flag = "--" + arguments[name].replace("_", "-")
            section.add_argument(
                flag, default=SUPPRESS, metavar="X", help=_help(name, defaults, named in PRESETS)
            )
    files = parser.add_argument_group(_("Files"))
    files.add_argument(
        "--data",
        action="append",
        default=[],
        metavar="PATH",
        help=_("A file or folder whose tables replace those of the same kind. May be repeated."),
    )
    files.add_argument(
        "--add",
        action="append",
        default=[],
        metavar="FILE",
        help=_("A file of new years, whose rows join the table in use. May be repeated."),
    )
    files.add_argument("--scenario-file", metavar="FILE", help=_("Start from a saved scenario."))
    files.add_argument("--no-cache", action="store_true", help=_("Leave the disk cache alone."))
    return files


def _help(name: str, defaults: Scenario, is_named: bool) -> str:
    """Word a setting for this assessment. If the user named it, hide what it does not take."""
    declared = defaults.adapted(name)
    applies = declared.applies_to(defaults.assessment)
    if is_named and not applies:
        return SUPPRESS
    text = _("{label}. {help} Takes {allowed}. Default: {default}.").format(
        label=_(declared.label),
        help=_(declared.help),
        allowed=allowed_values(name),
        default=defaults.as_text(name) or "none",
    )
    if name == "future":  # the same names mean other things in each model
        text += (
            " " + "; ".join(f"{key}: {_(label)}" for key, label in declared.choices.items()) + "."
        )
    if not applies:
        text += " " + _("Only with --assessment {names}.").format(
            names=", ".join(declared.assessments)
        )
    return text.replace("%", "%%")


def _sections(command: Arguments) -> dict[str, list[str]]:
    """Group a command's settings, putting shared ones under the titles of the dashboard's folds."""
    declared = [
        name
        for group in command.groups
        for ancestor in group.__mro__
        for name in get_annotations(ancestor)
    ]
    taken = command.arguments.values()
    named_for_it = [name for name in declared if name.startswith(f"{command.name}_")]
    names = [name for name in dict.fromkeys([*named_for_it, *declared, *taken]) if name in taken]
    own = {*named_for_it, *(name for group in command.groups for name in get_annotations(group))}
    folds = (*FUTURE_FOLDS, *COMMON_FOLDS)
    sections: dict[str, list[str]] = {_MAIN: [], **{fold.title: [] for fold in folds}}
    for name in names:
        titles = (fold.title for fold in folds if name in fold.controls and name not in own)
        sections[next(titles, _MAIN)].append(name)
    return sections


@contextmanager
def prepared(command: Arguments, options: Namespace) -> Iterator[tuple[Scenario, Tables]]:
    """Give the scenario and tables of the flags, with their language and cache in force."""
    given = {name: getattr(options, name) for name in command.arguments if name in options}
    with using_language("fr" if given.get("language") == "fr" else "en"):
        scenario, tables = command.prepare(given, options.data, options.scenario_file, options.add)
    with (
        using_language(scenario.language),
        caching(use_disk=not options.no_cache),
        ending_on_interrupt(),
        compiling_line(),
        progress_line() as listener,
        progress.listening(listener),
    ):
        yield scenario, tables

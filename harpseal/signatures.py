"""Spell out the ``**settings`` of a function of the API, from the settings' declarations."""

from collections.abc import Callable, Mapping, Sequence
from inspect import Parameter, Signature, signature
from os import PathLike
from types import NoneType
from typing import Annotated, Any, Literal, get_args, get_origin

from harpseal.abundance.draws_command import DRAWS
from harpseal.discovery import command_named
from harpseal.inputs.command import Arguments
from harpseal.inputs.origin import CHARTS
from harpseal.report.saving import REPORT
from harpseal.scenario.scenario import Scenario, build_scenario

_PathName = str | PathLike[str]
_FILE_ARGUMENTS = {
    "data": (_PathName | Sequence[_PathName], ()),
    "add": (_PathName | Sequence[_PathName], ()),
    "scenario_file": (_PathName | None, None),
    "cache": (bool, True),
}


def arguments_of(function_name: str) -> Arguments:
    """Give the declaration of the command that a function of the API runs."""
    file_writers = {"charts": CHARTS, "draws": DRAWS, "report": REPORT}
    return file_writers.get(function_name) or command_named(function_name.replace("_", "-"))


def full_signature(function: Callable[..., Any]) -> Signature:
    """Name each keyword argument, with the default that it has on the default assessment."""
    command = arguments_of(function.__name__)
    defaults = build_scenario({"assessment": command.assessment})
    settings = {
        argument: (_type_of(name), getattr(defaults, name))
        for argument, name in command.arguments.items()
    }
    written = signature(function)
    named = [each for each in written.parameters.values() if each.kind != each.VAR_KEYWORD]
    keywords = [
        Parameter(name, Parameter.KEYWORD_ONLY, default=default, annotation=kind)
        for name, (kind, default) in (settings | _FILE_ARGUMENTS).items()
    ]
    return written.replace(parameters=[*named, *keywords])


def _type_of(name: str) -> Any:
    """Give the type that a caller may pass, which is wider than the one that is stored."""
    declared = Scenario.declaration(name)
    stored: Any = Scenario.model_fields[name].annotation
    literal: Any = Literal
    choice = literal[tuple(declared.choices)] if declared.choices else None
    parts = get_args(stored)
    if declared.style == "records":
        return Sequence[Mapping[str, Any]]
    if Scenario.holds_several(name) and parts[-1] is ...:
        item = get_args(parts[0])[0] if get_origin(parts[0]) is Annotated else parts[0]
        sequence: Any = Sequence
        return sequence[choice or item]
    if choice is None:
        return stored
    return choice | None if NoneType in parts else choice

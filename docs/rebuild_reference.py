"""Rewrite harpseal/api.pyi and docs/reference.md from the declarations of commands and settings."""

import re
import textwrap
from collections.abc import Iterable, Iterator
from inspect import Parameter, formatannotation, getdoc, signature, unwrap
from pathlib import Path

from harpseal import api
from harpseal.scenario.presets import DEFAULT_ASSESSMENT
from harpseal.scenario.scenario import Scenario
from harpseal.signatures import arguments_of

ROOT = Path(__file__).parents[1]
FUNCTIONS = {name: getattr(api, name) for name in api.__all__}
WITH_SETTINGS = [name for name, function in FUNCTIONS.items() if function is not unwrap(function)]
COMMANDS = [name for name in WITH_SETTINGS if name != "charts"]

STUB_START = '''"""Editors read the Python API here. ``make reference`` writes this file."""

# fmt: off
# ruff: noqa: E501
from collections.abc import Mapping, Sequence
from os import PathLike
from typing import Any, Literal, TypedDict, Unpack

import plotly.graph_objects
import xarray
'''
REFERENCE_START = """# Reference

`make reference` writes this page. [Commands and Python](commands.md) has examples.

## Functions

These are in `harpseal.api`, and all but `charts` are commands too. The assessment is `current`
unless another is given in brackets.
"""
SETTINGS_START = """
## Settings

The argument `pup_share` is the flag `--pup-share`. `--help` gives each one's choices, range and
default, which depend on the assessment; `help(api.project)` gives types. Every function but `serve`
takes `data`, `add`, `scenario_file` and `cache`, and `charts` takes every setting.

| Taken by | Settings |
|---|---|"""


def as_source(text: str) -> str:
    """Write printed types as one would in source."""
    text = re.sub(r"\b(collections\.abc|typing|os)\.", "", text)
    text = re.sub(r"-> '(.*)'", r"-> \1", text)
    return re.sub(r"Optional\[(.*)\]", r"\1 | None", text).replace("'", '"')


def keywords(name: str) -> dict[str, str]:
    """Give the type of each keyword argument that a function's ``**settings`` stands for."""
    return {
        each.name: as_source(formatannotation(each.annotation))
        for each in signature(FUNCTIONS[name]).parameters.values()
        if each.kind == Parameter.KEYWORD_ONLY
    }


def inheritance() -> Iterator[tuple[str, list[str], dict[str, str]]]:
    """Give each function, the earlier ones whose arguments it takes, and the rest of its own."""
    earlier: dict[str, dict[str, str]] = {}
    for name in sorted(WITH_SETTINGS, key=lambda name: len(keywords(name))):
        taken = keywords(name)
        bases, rest = [], taken
        for base, theirs in reversed(earlier.items()):
            if theirs.items() <= taken.items() and theirs.keys() & rest.keys():
                bases.append(base)
                rest = {key: kind for key, kind in rest.items() if key not in theirs}
        earlier[name] = taken
        yield name, bases, rest


def class_name(name: str) -> str:
    return "_" + name.title().replace("_", "")


def stub() -> str:
    lines = [STUB_START]
    for name, bases, rest in inheritance():
        parents = ", ".join(map(class_name, bases)) or "TypedDict"
        fields = [f"    {key}: {kind}" for key, kind in rest.items()] or ["    pass"]
        lines += [f"class {class_name(name)}({parents}, total=False):", *fields, ""]
    for name, function in FUNCTIONS.items():
        written = as_source(str(signature(unwrap(function))))
        written = written.replace("**settings: Any", f"**settings: Unpack[{class_name(name)}]")
        lines += [f"def {name}{written}:", textwrap.indent(f'"""{getdoc(function)}"""', "    ")]
    return "\n".join([*lines, "", f"__all__ = {as_source(str(sorted(FUNCTIONS)))}", ""])


def reference() -> str:
    functions = [f"- {call(name)}{own_assessment(name)}: {summary(name)}" for name in FUNCTIONS]
    groups: dict[tuple[str, ...], list[str]] = {}
    for setting in Scenario.model_fields:
        taking = tuple(name for name in COMMANDS if setting in settings_of(name))
        groups.setdefault(taking, []).append(entry(setting))
    widest_first = sorted(groups, key=len, reverse=True)
    rows = [f"| {takers(names)} | {', '.join(groups[names])} |" for names in widest_first]
    return "\n".join([REFERENCE_START, *functions, SETTINGS_START, *rows, ""])


def settings_of(name: str) -> dict[str, str]:
    """Map each setting that a function takes to the name of its argument there."""
    return {setting: argument for argument, setting in arguments_of(name).arguments.items()}


def entry(setting: str) -> str:
    """Name a setting, with its label unless that says the same, and any shorter name."""
    label = Scenario.declaration(setting).label
    remarks = [] if label.lower() == setting.replace("_", " ") else [label]
    renaming = [name for name in COMMANDS if settings_of(name).get(setting, setting) != setting]
    if renaming:
        remarks.append(f"`{settings_of(renaming[0])[setting]}` in {listed(renaming)}")
    return f"`{setting}` ({'; '.join(remarks)})" if remarks else f"`{setting}`"


def takers(names: tuple[str, ...]) -> str:
    others = [name for name in COMMANDS if name not in names]
    if not others:
        return "All"
    return f"All but {listed(others)}" if len(others) < 5 else listed(names) or "`charts` alone"


def listed(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def own_assessment(name: str) -> str:
    assessment = arguments_of(name).assessment if name in WITH_SETTINGS else DEFAULT_ASSESSMENT
    return "" if assessment == DEFAULT_ASSESSMENT else f" (`{assessment}`)"


def call(name: str) -> str:
    named = [key for key in signature(unwrap(FUNCTIONS[name])).parameters if key != "settings"]
    return f"`{name}({', '.join(named)})`" if named else f"`{name}`"


def summary(name: str) -> str:
    return (getdoc(FUNCTIONS[name]) or "").partition("\n")[0].replace("``", "`")


def texts() -> dict[Path, str]:
    return {ROOT / "harpseal" / "api.pyi": stub(), ROOT / "docs" / "reference.md": reference()}


if __name__ == "__main__":
    for path, text in texts().items():
        path.write_text(text, encoding="utf-8")

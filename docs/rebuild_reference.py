"""Rewrite harpseal/api.pyi and docs/reference.md from the declarations of commands and settings."""

import re
import textwrap
from collections.abc import Iterator
from inspect import Parameter, formatannotation, getdoc, signature, unwrap
from pathlib import Path

from harpseal import api
from harpseal.scenario.scenario import Scenario
from harpseal.signatures import arguments_of

ROOT = Path(__file__).parents[1]
FUNCTIONS = {name: getattr(api, name) for name in api.__all__}
WITH_SETTINGS = [name for name, function in FUNCTIONS.items() if function is not unwrap(function)]

STUB_START = '''"""Editors read the Python API here. ``make reference`` writes this file."""

# fmt: off
# ruff: noqa: E501
from collections.abc import Mapping, Sequence
from os import PathLike
from typing import Any, Literal, TypedDict, Unpack

import plotly.graph_objects
import xarray
'''
REFERENCE_START = """# Python reference

`make reference` writes this page. The [scientists' guide](scientists.md) has examples.

## Functions

Each function of `harpseal.api` but `serve` takes `data` (files or folders whose tables replace
those of the same kind), `add` (files whose rows join them), `scenario_file`, `cache`, and the
settings in its row.

| Function | Does | Default assessment | Settings |
|---|---|---|---|"""
SETTINGS_START = """
## Settings

Defaults depend on the assessment. `help(api.project)` shows those of the function's default one.
`harpseal project --help` explains each setting and gives its range. A flag's text, such as
`"10-15,12-01"`, is accepted too.

| Setting | Meaning | Type |
|---|---|---|"""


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


def row(*cells: str) -> str:
    return "| " + " | ".join(cell.replace("|", r"\|") for cell in cells) + " |"


def reference() -> str:
    functions, settings = [], set()
    for name, bases, rest in inheritance():
        command = arguments_of(name)
        own = {key: kind for key, kind in rest.items() if key in command.arguments}
        taken = [*(f"those of `{base}`" for base in bases), *(f"`{key}`" for key in own)]
        functions.append(row(call(name), summary(name), command.assessment, ", ".join(taken)))
        for key, kind in own.items():
            label = Scenario.declaration(command.arguments[key]).label
            settings.add(row(f"`{key}`", label, f"`{kind}`"))
    others = [
        row(call(name), summary(name), "", "") for name in FUNCTIONS if name not in WITH_SETTINGS
    ]
    return "\n".join([REFERENCE_START, *functions, *others, SETTINGS_START, *sorted(settings), ""])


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

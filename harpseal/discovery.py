"""Find tabs, commands and comparisons, so that adding one is adding a file to its topic."""

from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any

# The packages that have commands, in the order of ``harpseal --help``. Each lists its own as
# COMMANDS in an ``__init__.py`` that imports no science, so that the list of commands is quick.
_TOPICS = ("catch", "report", "abundance", "consumption", "trials", "tagging", "validation")
_PACKAGE = Path(__file__).parent


def modules_at(pattern: str) -> Iterator[ModuleType]:
    """Import each module whose path within the package matches a pattern such as ``*/*_tab``."""
    for path in sorted(_PACKAGE.glob(f"{pattern}.py")):
        if not path.stem.startswith("__"):
            yield import_module(".".join(path.relative_to(_PACKAGE.parent).with_suffix("").parts))


def declared_at(pattern: str, name: str) -> list[Any]:
    """Give the value of ``name`` in each matching module that has one."""
    return [getattr(module, name) for module in modules_at(pattern) if hasattr(module, name)]


def command_summaries() -> dict[str, str]:
    """Give each command's line of help, as a catalogue key, without importing any command."""
    return {name: text for topic in _TOPICS for name, text in _commands_of(topic).items()}


def command_named(name: str) -> Any:
    """Import one command, and no other."""
    [topic] = (topic for topic in _TOPICS if name in _commands_of(topic))
    return import_module(f"harpseal.{topic}.{name.replace('-', '_')}_command").COMMAND


def _commands_of(topic: str) -> dict[str, str]:
    return import_module(f"harpseal.{topic}").COMMANDS

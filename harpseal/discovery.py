"""Find the views, commands and assessments of a package, so that adding one is adding a file."""

from importlib import import_module
from pkgutil import walk_packages
from typing import Any


def declared_in(package: str, name: str) -> list[Any]:
    """The value of ``name`` in each module below ``package`` that has one."""
    found = walk_packages(import_module(package).__path__, f"{package}.")
    modules = (import_module(module.name) for module in found if "__main__" not in module.name)
    return [getattr(module, name) for module in modules if hasattr(module, name)]


def instances_in(package: str, kind: type) -> list[Any]:
    """Every value of this type that a module of ``package`` holds."""
    values = (value for module in declared_in(package, "__dict__") for value in module.values())
    return [value for value in values if isinstance(value, kind)]

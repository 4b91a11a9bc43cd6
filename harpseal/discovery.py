"""Find the views, commands and assessments of a package, so that adding one is adding a file."""

from importlib import import_module
from pkgutil import walk_packages
from typing import Any


def declared_in(package: str, name: str) -> list[Any]:
    """The value of ``name`` in each module below ``package`` that has one."""
    found = walk_packages(import_module(package).__path__, f"{package}.")
    modules = (import_module(module.name) for module in found if "__main__" not in module.name)
    return [getattr(module, name) for module in modules if hasattr(module, name)]

"""pyproject.toml asks for what the source imports, and the pins lie within its bounds."""

import ast
import sys
import tomllib
from importlib.metadata import packages_distributions

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.browser.driving import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]


def by_name(lines):
    return {canonicalize_name(each.name): each.specifier for each in map(Requirement, lines)}


def test_whatever_a_module_imports_at_its_top_comes_without_an_extra():
    imported = set()
    for source in (ROOT / "harpseal").rglob("*.py"):
        for node in ast.parse(source.read_text()).body:
            if isinstance(node, ast.Import):
                imported |= {alias.name.partition(".")[0] for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                imported.add(node.module.partition(".")[0])
    providers = packages_distributions()
    outside = imported - sys.stdlib_module_names - {"harpseal"}
    needed = {canonicalize_name(providers[module][0]) for module in outside}
    assert "numpy" in needed
    assert needed <= by_name(PROJECT["dependencies"]).keys()


def test_the_bounds_hold_the_pins_and_keep_out_what_is_known_to_fail():
    bounds = by_name([*PROJECT["dependencies"], *PROJECT["optional-dependencies"]["celery"]])
    pins = by_name((ROOT / "requirements.txt").read_text().splitlines()[1:])
    for name, allowed in bounds.items():
        (pin,) = pins[name]
        assert pin.version in allowed, name
    assert "5.9.8" not in bounds["psutil"]  # it has no Process.net_connections
    (dash,) = pins["dash"]
    major, minor, _patch = dash.version.split(".")
    assert f"{major}.{int(minor) + 1}" not in bounds["dash"]  # jobs build on its internals

"""The Python API shows its arguments, and its stub and reference page are up to date."""

import inspect
import pickle
import pydoc
import re
import runpy
import subprocess
import sys

import pytest

import harpseal
from harpseal import api
from harpseal.discovery import command_summaries
from harpseal.resources import version
from harpseal.signatures import arguments_of
from tests.browser.driving import ROOT

REFERENCE = ROOT / "docs" / "reference.md"


def test_the_stub_and_the_reference_are_up_to_date():
    for path, text in runpy.run_path(ROOT / "docs" / "rebuild_reference.py")["texts"]().items():
        assert path.read_text(encoding="utf-8") == text, "Run make reference."


def test_the_reference_names_every_function_and_argument():
    named = set(re.findall(r"\w+", " ".join(re.findall(r"`.*?`", REFERENCE.read_text("utf-8")))))
    for name in api.__all__:
        assert {name, *inspect.signature(getattr(api, name)).parameters} <= named


@pytest.mark.parametrize("command", command_summaries())
def test_a_signature_names_every_argument_with_a_default_that_is_accepted(command):
    name = command.replace("-", "_")
    parameters = inspect.signature(getattr(api, name)).parameters
    declared = arguments_of(name)
    assert parameters.keys() - {"output"} == {
        *declared.arguments,
        "data",
        "add",
        "scenario_file",
        "cache",
    }
    defaults = {argument: parameters[argument].default for argument in declared.arguments}
    scenario, _tables = declared.prepare(defaults, (), None)
    assert scenario.changes() == []


def test_help_shows_arguments_with_their_types():
    shown = pydoc.render_doc(api.project, renderer=pydoc.plaintext)
    assert "catch: float = " in shown
    assert "language: Literal['en', 'fr'] = 'en'" in shown
    assert "**settings" not in shown


def test_a_function_can_still_be_read_and_sent_to_another_process():
    assert "def project(" in inspect.getsource(api.project)
    assert pickle.loads(pickle.dumps(api.project)) is api.project


def test_an_unknown_argument_is_bad_input():
    with pytest.raises(harpseal.InputError, match="no argument called cach"):
        api.project(cach=1)


def test_the_package_has_a_version_and_no_other_hidden_name():
    assert harpseal.__version__ == version()
    assert not hasattr(harpseal, "version")


def test_importing_the_package_loads_no_science_and_no_metadata():
    code = "import sys, harpseal; harpseal.api.project; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).split()
    assert not {"numpy", "pydantic", "importlib.metadata"} & set(loaded)

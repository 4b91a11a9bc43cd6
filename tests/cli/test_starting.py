"""These tests check what a command loads, lists and says before its work."""

import os
import re
import subprocess
import sys

import pytest

from harpseal.catch.science.limits import Limit
from harpseal.cli.main import main
from harpseal.cli.terminal import as_text
from harpseal.core import disk
from harpseal.core.blocks import Lead
from harpseal.inputs.command import all_commands
from tests.browser.driving import ROOT

LISTING_MODULES = """
import atexit, sys
atexit.register(lambda: print(*sys.modules, file=sys.stderr))
from harpseal.cli.main import main
main(sys.argv[1:])
"""
READING_A_RESULT = """
import pathlib, sys
from harpseal.core import disk
print("harpseal.catch.science.limits" in sys.modules)
print(disk.decode(pathlib.Path(sys.argv[1]).read_bytes()).catch)
"""
LEAVING = """
import atexit, sys
from harpseal.cli import main, worker
def work():
    atexit.register(print, "tidied", file=sys.stderr)
    print("result")
worker.run_worker, sys.argv[1:] = work, ["worker"]
main.run()
"""
TWO_KERNELS = """
from harpseal.cli.terminal import compiling_line
from harpseal.numerics import kernel
with compiling_line():
    kernel(lambda x: x + 1)(1)
    kernel(lambda x: x + 2)(1)
"""


def run(*arguments, **variables):
    options = {"cwd": ROOT, "env": os.environ | variables, "text": True, "check": True}
    return subprocess.run([sys.executable, *arguments], capture_output=True, **options)


def test_the_list_of_commands_is_whole_and_loads_no_science():
    done = run("-c", LISTING_MODULES, "--help")
    listed = set(re.findall(r"^    ([\w-]+)", done.stdout, re.MULTILINE))
    assert listed == {*all_commands(), "data", "draws", "report", "serve", "uploads", "worker"}
    assert not {"numpy", "pandas", "pydantic", "dash"} & set(done.stderr.split())


@pytest.mark.slow
def test_a_command_loads_no_other():
    loaded = set(run("-c", LISTING_MODULES, "fit", "--assessment", "shelton-1995").stderr.split())
    assert {name for name in loaded if name.endswith("_command")} == {
        "harpseal.abundance.fit_command"
    }
    assert (
        not {"dash", "gunicorn", "nutpie", "harpseal.report.document", "babel", "scipy.optimize"}
        & loaded
    )


@pytest.mark.parametrize(
    ("command", "own"),
    [("project", "--catch"), ("uncertainty", "--draws"), ("pregnancy", "--blocks")],
)
def test_help_puts_a_commands_own_flags_first_and_groups_the_rest(command, own, capsys):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    first, _title, rest = capsys.readouterr().out.partition("\nPopulation model:")
    assert f"\n  {own} X" in first.partition("Main settings:")[2].partition("\n\n")[0]
    assert "\n  --pups-lost X" in rest.partition("Seals killed but not landed:")[2]


@pytest.mark.slow
def test_only_a_run_that_compiles_says_so_and_only_once(tmp_path):
    (tmp_path / "kernels.py").write_text(TWO_KERNELS)
    first, second = (
        run(tmp_path / "kernels.py", NUMBA_CACHE_DIR=str(tmp_path), PYTHONPATH=str(ROOT)).stderr
        for _run in range(2)
    )
    (line,) = first.splitlines()
    assert "compiling" in line
    assert second == ""


@pytest.mark.slow
def test_a_cached_result_is_read_before_its_models_modules_are_loaded(tmp_path):
    (tmp_path / "result").write_bytes(disk.encode(Limit(3.0)))
    done = run("-c", READING_A_RESULT, tmp_path / "result")
    assert done.stdout.split() == ["False", "3.0"]


def test_the_terminal_prints_an_answer_with_its_detail():
    assert as_text([Lead("The answer.", "Its range."), Lead("Another.")]) == (
        "The answer. Its range.\n\nAnother."
    )


def test_the_program_leaves_only_once_its_output_and_libraries_are_done(tmp_path):
    (tmp_path / "program.py").write_text(LEAVING)
    done = run(tmp_path / "program.py", PYTHONPATH=str(ROOT), PYTHONUNBUFFERED="")
    assert (done.stdout, done.stderr) == ("result\n", "tidied\n")

"""Whole commands, from start to exit, as shares of the time that the release takes for them.

The ICES fit needs that stock's files, in the folder that HARPSEAL_OUTSIDE_DATA names.
"""

import os
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

from benchmarks.measure import show, time_ratio
from benchmarks.release import released_program

Program = list[str]
_OURS = [sys.executable, "-m", "harpseal"]


def _run(program: Program, folder: Path, *arguments: str | Path) -> str:
    """Gives its standard error. Its kernels, bytecode and cache are those in ``folder``."""
    places = ("NUMBA_CACHE_DIR", "PYTHONPYCACHEPREFIX", "HARPSEAL_CACHE_DIR", "HARPSEAL_DATA_DIR")
    variables = os.environ | {name: str(folder / name) for name in places}
    variables.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed copy has its bytecode
    variables.pop("PYTHONPATH", None)  # or both programs could run the same source
    command = [*program, *arguments]
    return subprocess.run(command, env=variables, capture_output=True, text=True, check=True).stderr


def _first_project(program: Program, folder: Path) -> tuple[float, str]:
    _run(program, folder, "project", "--help")  # writes the bytecode, as installing does
    start = time.perf_counter()
    said = _run(program, folder, "project")
    return time.perf_counter() - start, said


def compare(release: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        ours, theirs = (_OURS, Path(scratch, "ours")), ([str(release)], Path(scratch, "release"))

        def share(*arguments: str | Path) -> float:
            new, old = (partial(_run, *copy, *arguments) for copy in (ours, theirs))
            return 1 / time_ratio(old, new, pairs=11)

        (taken, said), (taken_before, _said) = _first_project(*ours), _first_project(*theirs)
        label = f"First harpseal project, {taken:.0f} s with compiling, over the release's"
        show(label, taken / taken_before, at_most=1)
        show("Lines in which it says that it compiles", said.count("compiling"), at_least=1)
        show("harpseal --help, over the release's time", share("--help"), at_most=0.2)
        if outside := os.environ.get("HARPSEAL_OUTSIDE_DATA"):
            fit = share("fit", "--assessment", "ices", "--data", Path(outside, "ices", "harpeast"))
            show("A whole harpseal fit --assessment ices, over the release's", fit, at_most=0.55)
        else:
            print("Skipped the ICES fit: HARPSEAL_OUTSIDE_DATA does not name ICES's files.")


if __name__ == "__main__":
    compare(released_program())

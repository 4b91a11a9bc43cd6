"""Whole commands, from start to exit, as shares of the time that a release takes for them.

The ICES fit needs that stock's files, in the folder that HARPSEAL_OUTSIDE_DATA names.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

from benchmarks.measure import show, time_ratio
from benchmarks.release import FIRST_RELEASE, LAST_RELEASE, released_program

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


def _first_project(program: Program, *arguments: str) -> tuple[float, str]:
    with tempfile.TemporaryDirectory() as folder:
        _run(program, Path(folder), "project", "--help")  # writes the bytecode, as installing does
        start = time.perf_counter()
        said = _run(program, Path(folder), "project", *arguments)
        return time.perf_counter() - start, said


def first_project(release: Path) -> None:
    """Set the pool against the release's default, `current`, with nothing compiled in either."""
    pairs = [
        (_first_project(_OURS, "--assessment", "ensemble"), _first_project([str(release)]))
        for _pair in range(3)
    ]
    ours, theirs = (statistics.median(pair[side][0] for pair in pairs) for side in (0, 1))
    show(f"First project: {ours:.1f} s over 1.1's {theirs:.1f}", ours / theirs, at_most=0.5)
    show("Lines in which it says that it compiles", pairs[0][0][1].count("compiling"), at_least=1)


def short_commands(release: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        ours, theirs = (_OURS, Path(scratch, "ours")), ([str(release)], Path(scratch, "release"))

        def share(*arguments: str | Path) -> float:
            new, old = (partial(_run, *copy, *arguments) for copy in (ours, theirs))
            return 1 / time_ratio(old, new, pairs=11)

        show("harpseal --help, over 1.0's time", share("--help"), at_most=0.2)
        if outside := os.environ.get("HARPSEAL_OUTSIDE_DATA"):
            fit = share("fit", "--assessment", "ices", "--data", Path(outside, "ices", "harpeast"))
            show("A whole harpseal fit --assessment ices, over 1.0's", fit, at_most=0.55)
        else:
            print("Skipped the ICES fit: HARPSEAL_OUTSIDE_DATA does not name ICES's files.")


if __name__ == "__main__":
    first_project(released_program(LAST_RELEASE))
    short_commands(released_program(FIRST_RELEASE))

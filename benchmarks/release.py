"""The released commit, installed beside this one, to be timed in the same run."""

import subprocess
import sys
from pathlib import Path

COMMIT = "be2d061"
_ROOT = Path(__file__).parents[1]
_FOLDER = _ROOT / ".venv" / f"release-{COMMIT}"


def released_program() -> Path:
    """Its ``harpseal``, with the libraries that it pinned. It is installed on the first call."""
    program = _FOLDER / "bin" / "harpseal"
    if program.exists():
        return program
    source = _FOLDER / "source"
    source.mkdir(parents=True, exist_ok=True)
    archive = subprocess.check_output(["git", "archive", COMMIT], cwd=_ROOT)
    subprocess.run(["tar", "-x", "-C", source], input=archive, check=True)
    subprocess.run([sys.executable, "-m", "venv", _FOLDER], check=True)
    install: list[str | Path] = [_FOLDER / "bin" / "pip", "install", "--quiet"]
    subprocess.run([*install, "-r", source / "requirements.txt"], check=True)
    subprocess.run([*install, "--no-deps", source], check=True)
    return program

"""A released commit, installed beside this one, to be timed in the same run."""

import subprocess
import sys
from pathlib import Path

FIRST_RELEASE, LAST_RELEASE = "be2d061", "6a84c4e"  # versions 1.0 and 1.1
_ROOT = Path(__file__).parents[1]
_FOLDERS = _ROOT / ".venv"


def released_program(commit: str) -> Path:
    """Its ``harpseal``, with the libraries that it pinned. It is installed on the first call."""
    folder = _FOLDERS / f"release-{commit}"
    program = folder / "bin" / "harpseal"
    if program.exists():
        return program
    source = folder / "source"
    source.mkdir(parents=True, exist_ok=True)
    archive = subprocess.check_output(["git", "archive", commit], cwd=_ROOT)
    subprocess.run(["tar", "-x", "-C", source], input=archive, check=True)
    subprocess.run([sys.executable, "-m", "venv", folder], check=True)
    install: list[str | Path] = [folder / "bin" / "pip", "install", "--quiet"]
    subprocess.run([*install, "-r", source / "requirements.txt"], check=True)
    subprocess.run([*install, "--no-deps", source], check=True)
    return program


def released_command(commit: str) -> list[str | Path]:
    """Its command line, deaf to a PYTHONPATH that would make it run today's source."""
    program = released_program(commit)
    return [program.with_name("python"), "-E", program]

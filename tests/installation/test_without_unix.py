"""As on Windows, so far as Linux can pretend: Unix's modules and calls are taken away."""

import json
import subprocess
import sys

import pytest

from tests.browser.driving import ROOT

WITHOUT_UNIX = """
import os, signal, sys
for module in ("fcntl", "grp", "pwd", "pty", "resource", "syslog", "termios", "tty"):
    sys.modules[module] = None
for call in ("fork", "getuid", "nice"):
    delattr(os, call)
del signal.SIGKILL, signal.SIGQUIT
from harpseal.cli.main import main
"""
EVERYTHING_ELSE = """
from importlib import import_module
from pkgutil import walk_packages
import harpseal
for module in walk_packages(harpseal.__path__, "harpseal."):
    if not module.name.startswith(("harpseal.dashboard", "harpseal.__main__")):
        import_module(module.name)
harpseal.api.report(sys.argv[1], assessment="shelton-1995", draws=20)
assert not {"gunicorn", "celery", "dash"} & set(sys.modules)
sys.exit(main(["uncertainty", "--assessment", "shelton-1995", "--draws", "5000", "--json"]))
"""


def run(program, *arguments):
    command = [sys.executable, "-c", WITHOUT_UNIX + program, *arguments]
    return subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=300)


@pytest.mark.parametrize("command", ["serve", "worker"])
def test_the_server_points_to_the_container_or_wsl(command):
    done = run("sys.exit(main(sys.argv[1:]))", command)
    assert done.returncode == 2
    (line,) = done.stderr.splitlines()
    assert "container or under WSL" in line


def test_the_other_commands_and_the_api_need_nothing_of_unix(tmp_path):
    done = run(EVERYTHING_ELSE, tmp_path / "report.html")
    assert done.returncode == 0, done.stderr
    assert json.loads(done.stdout)["assessment"] == "shelton-1995"
    assert "Harp seal" in (tmp_path / "report.html").read_text()

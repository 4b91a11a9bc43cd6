"""Follow the Dockerfile's own steps in a new environment, where there is no Docker to build it.

Only its folders, port, listening address and user are changed, so that it stays in a scratch folder
and on loopback, and runs as a user that it does not know. To save time, Python's bytecode is
written on first use. An empty Python environment stands in for the base image.
"""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import pytest

from tests.browser.driving import ROOT

ANY_USER = 1_000_680_000  # as OpenShift gives


@dataclass
class Image:
    package: Path  # the installed harpseal
    kernels: Path  # those that it was built with
    volume: Path
    commands: dict  # by the Dockerfile's keyword
    shell: dict  # what subprocess needs to run one inside it


def kernels_in(folder):
    return sorted(file.name for file in folder.rglob("*.nbc"))


def instructions(root, port):
    text = (ROOT / "Dockerfile").read_text().replace("\\\n", " ")
    text = re.sub(r"(?<=[ =])/(?=opt/|var/)", f"{root}/", text)
    text = text.replace("8050", str(port)).replace("0.0.0.0", "127.0.0.1")
    if os.getuid():  # only root can become another user
        text = text.replace("10001", str(os.getuid())).replace("-g 0", f"-g {os.getgid()}")
    return [line.split(None, 1) for line in text.splitlines() if line and line[0] != "#"]


def python_open_to_all():
    """The image's user must be able to run it, which a Python under root's home rules out."""
    for python in (sys.executable, "/usr/bin/python3"):
        check = [os.path.realpath(python), "-c", "import tomllib, venv"]
        try:
            subprocess.run(check, check=True, user=os.getuid() or 10001)
        except (OSError, subprocess.CalledProcessError):
            continue
        return python
    pytest.skip("no Python 3.11 or later can be run by an ordinary user")


def build_image(scratch, port):
    base = scratch / "base"
    subprocess.run([python_open_to_all(), "-m", "venv", "--without-pip", base], check=True)
    pip = [sys.executable, "-m", "pip", "--python", base / "bin/python"]
    subprocess.run([*pip, "install", "--quiet", "pip"], check=True)
    variables = {name: value for name, value in os.environ.items() if "HARPSEAL" not in name}
    variables.pop("PYTHONDONTWRITEBYTECODE", None)
    variables.pop("XDG_CACHE_HOME", None)
    variables["PIP_COMPILE"] = "false"
    shell = {"env": variables | {"PATH": f"{base}/bin:/usr/bin:/bin"}, "cwd": scratch, "user": None}
    commands = {}
    for keyword, argument in instructions(scratch, port):
        if keyword == "ENV":
            shell["env"] |= dict(pair.split("=", 1) for pair in shlex.split(argument))
        elif keyword == "WORKDIR":
            shell["cwd"] = Path(argument)
            shell["cwd"].mkdir(parents=True, exist_ok=True)
        elif keyword == "COPY":
            *sources, target = argument.split()
            for source in sources:
                copy = shutil.copytree if (ROOT / source).is_dir() else shutil.copy
                copy(ROOT / source, shell["cwd"] / target)
        elif keyword == "RUN":
            subprocess.run(argument, shell=True, check=True, **shell)
        elif keyword == "USER":
            shell["user"] = os.getuid() or ANY_USER
            shell["env"]["TMPDIR"] = shell["env"]["HOME"]
            shell["env"]["PYTHONPYCACHEPREFIX"] = f"{shell['env']['HOME']}/bytecode"
        elif keyword in ("CMD", "HEALTHCHECK"):
            commands[keyword] = json.loads(argument[argument.index("[") :])
        else:
            assert keyword in ("FROM", "VOLUME", "EXPOSE")
    package = next(base.glob("lib/*/site-packages/harpseal"))
    return Image(package, Path(shell["env"]["NUMBA_CACHE_DIR"]), shell["cwd"], commands, shell)

"""Where the shipped folders are: inside the package in a wheel, beside it in a checkout."""

import tomllib
from functools import cache
from importlib import metadata
from pathlib import Path

_PACKAGE = Path(__file__).parent
_ROOT = _PACKAGE / "_bundled" if (_PACKAGE / "_bundled").is_dir() else _PACKAGE.parent

ASSETS_FOLDER = _ROOT / "assets"
DATA_FOLDER = _ROOT / "data"


@cache
def version() -> str:
    try:
        return metadata.version("harpseal")
    except metadata.PackageNotFoundError:  # a checkout that was never installed
        return tomllib.loads((_ROOT / "pyproject.toml").read_text())["project"]["version"]

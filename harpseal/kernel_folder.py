"""Let numba use compiled kernels that lie in a read-only folder, as the image's do."""

import os
import shutil
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from numba.core.config import reload_config
from platformdirs import user_cache_path


def use_writable_copy() -> None:
    """Point numba to a copy of NUMBA_CACHE_DIR in the user's cache folder, if it is read-only.

    numba ignores a folder that it cannot write to, and would compile everything again. It must
    still be able to, since kernels are compiled for one kind of processor.
    """
    given = os.environ.get("NUMBA_CACHE_DIR", "")
    if not given or not Path(given).is_dir() or os.access(given, os.W_OK):
        return
    # Dated, so that a new image does not find an older one's copy.
    copy = user_cache_path("harpseal") / f"kernels-{Path(given).stat().st_mtime:.0f}"
    if not copy.exists():
        with suppress(OSError):  # nothing is writable, or another process was quicker
            copy.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            with TemporaryDirectory(dir=copy.parent) as draft:
                for folder in Path(given).iterdir():
                    (new := Path(draft, "whole", folder.name)).mkdir(parents=True)
                    for file in folder.iterdir():
                        shutil.copyfile(file, new / file.name)
                Path(draft, "whole").rename(copy)
    os.environ["NUMBA_CACHE_DIR"] = str(copy)
    reload_config()

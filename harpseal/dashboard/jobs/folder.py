"""This machine's private folder for jobs, and the secret that signs their tickets."""

import hashlib
import logging
import os
from pathlib import Path

from filelock import FileLock

from harpseal.config import Config
from harpseal.errors import InputError
from harpseal.i18n import _
from harpseal.resources import version

log = logging.getLogger(__name__)

_SECRET_BYTES = 32


def jobs_folder(config: Config) -> Path:
    """Give the folder for jobs, once it is known to be this user's.

    It is checked at every use, since it lies by default in a folder that all users can write to.
    """
    folder = config.jobs_dir
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        is_ours = folder.lstat().st_uid == os.getuid()
    except OSError:
        is_ours = False
    if not is_ours:
        raise InputError(
            _("{folder} is not a folder of this user's. Set HARPSEAL_JOBS_DIR to one.").format(
                folder=folder
            )
        )
    return folder


def shared_secret(config: Config) -> bytes:
    """Give the secret that signs tickets, kept on disk so that it outlives any worker and Redis.

    Where jobs go to Redis there may be several machines, and the data folder is the one that
    they must share.
    """
    if config.redis_url:
        try:
            config.data_dir.mkdir(mode=0o700, parents=True, exist_ok=True)
            return _secret_in(config.data_dir)
        except OSError as error:
            log.warning("The data folder's secret cannot be shared: %s", error)
    return _secret_in(jobs_folder(config))


def installation_name(config: Config) -> str:
    """Name what this installation keeps in Redis, where others may use the same database.

    Its processes are those of one release that share a data folder. The folder's secret stands
    for it, since every container has the same paths.
    """
    digest = hashlib.sha256(shared_secret(config) + version().encode()).hexdigest()
    return f"harpseal-{digest[:12]}"


def _secret_in(folder: Path) -> bytes:
    file = folder / "secret"

    def is_made() -> bool:
        return file.exists() and file.stat().st_size == _SECRET_BYTES

    if not is_made():  # asked before locking, since a worker may have the folder read-only
        with FileLock(file.with_suffix(".lock")):
            if not is_made():
                file.touch(mode=0o600)
                file.write_bytes(os.urandom(_SECRET_BYTES))
    return file.read_bytes()

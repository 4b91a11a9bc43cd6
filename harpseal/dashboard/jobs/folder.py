"""This machine's private folder for jobs, and the secret that signs their tickets."""

import logging
import os
from pathlib import Path

from filelock import FileLock

from harpseal.config import Config
from harpseal.errors import InputError
from harpseal.i18n import _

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

    Where jobs go to Redis there may be several web machines, and the data folder is the one that
    they must share.
    """
    if config.redis_url:
        try:
            config.data_dir.mkdir(mode=0o700, parents=True, exist_ok=True)
            return _secret_in(config.data_dir)
        except OSError as error:
            log.warning("Other web machines cannot share this one's secret: %s", error)
    return _secret_in(jobs_folder(config))


def _secret_in(folder: Path) -> bytes:
    file = folder / "secret"
    with FileLock(file.with_suffix(".lock")):
        if not file.exists() or file.stat().st_size != _SECRET_BYTES:
            file.touch(mode=0o600)
            file.write_bytes(os.urandom(_SECRET_BYTES))
        return file.read_bytes()

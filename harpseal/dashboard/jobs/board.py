"""Where web workers and runs leave notes for each other. Every note expires.

It is apart from the cache, so that a full or damaged cache cannot stop a job from answering.
"""

import logging
import os
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from pathlib import Path
from typing import Any, Protocol
from uuid import uuid4

from filelock import FileLock, Timeout

from harpseal.config import Config
from harpseal.dashboard.jobs.folder import jobs_folder
from harpseal.errors import InputError

log = logging.getLogger(__name__)

_LOCK_SECONDS = 5
_SWEEP_SECONDS = 60


class BoardAwayError(Exception):
    """The board cannot be reached just now. It may come back, and may then be empty."""


class BoardFullError(BoardAwayError):
    """The board's folder is full or cannot be written, which is not worth waiting for."""


class Board(Protocol):
    def get(self, key: str) -> bytes | None: ...
    def set(self, key: str, value: bytes, seconds: float) -> None: ...
    def delete(self, key: str) -> None: ...
    def locked(self) -> AbstractContextManager[None]: ...


class FolderBoard:
    """A board in a folder, with a file for each note, dated when it expires.

    Runs end by SIGKILL and pages ask four times a second, so a rename serves better here than a
    database.
    """

    def __init__(self, config: Config) -> None:
        self._config = config
        self._next_sweep = 0.0

    @contextmanager
    def _folder(self) -> Iterator[Path]:
        try:
            folder = jobs_folder(self._config) / "board"
            folder.mkdir(mode=0o700, exist_ok=True)
            yield folder
        except (OSError, InputError) as error:
            log.warning("The folder for jobs could not be used: %s", error)
            raise (BoardAwayError if isinstance(error, Timeout) else BoardFullError) from error

    def get(self, key: str) -> bytes | None:
        with self._folder() as folder, suppress(FileNotFoundError):
            if (folder / key).stat().st_mtime > time.time():
                return (folder / key).read_bytes()
        return None

    def set(self, key: str, value: bytes, seconds: float) -> None:
        with self._folder() as folder:
            self._sweep(folder)
            draft, expiry = folder / uuid4().hex, time.time() + seconds
            try:
                draft.write_bytes(value)
                os.utime(draft, (expiry, expiry))
                draft.replace(folder / key)
            finally:
                draft.unlink(missing_ok=True)

    def delete(self, key: str) -> None:
        with self._folder() as folder:
            (folder / key).unlink(missing_ok=True)

    @contextmanager
    def locked(self) -> Iterator[None]:
        with self._folder() as folder, FileLock(folder.with_suffix(".lock"), _LOCK_SECONDS):
            yield

    def _sweep(self, folder: Path) -> None:
        if time.time() < self._next_sweep:
            return
        self._next_sweep = time.time() + _SWEEP_SECONDS
        for file in folder.iterdir():
            with suppress(FileNotFoundError):
                if file.stat().st_mtime < time.time() - _SWEEP_SECONDS:  # spares others' drafts
                    file.unlink()


class RedisBoard:
    def __init__(self, client: Any, installation: str) -> None:
        self._client, self._prefix = client, f"{installation}-"
        self._next_try, self._is_away = 0.0, False

    @contextmanager
    def _redis(self) -> Iterator[Any]:
        """Lend the Redis client, or raise BoardAwayError.

        A silent Redis costs a timeout at each try, so it gets a fifth of our time at most.
        """
        from redis import RedisError

        start = time.monotonic()
        if start < self._next_try:
            raise BoardAwayError
        try:
            yield self._client
        except RedisError as error:
            if not self._is_away:
                log.warning("Redis could not be reached: %s", error)
            self._next_try, self._is_away = start + 5 * (time.monotonic() - start), True
            raise BoardAwayError from error
        self._is_away = False

    def get(self, key: str) -> bytes | None:
        with self._redis() as redis:
            return redis.get(self._prefix + key)

    def set(self, key: str, value: bytes, seconds: float) -> None:
        with self._redis() as redis:
            redis.set(self._prefix + key, value, px=1 + int(1000 * seconds))

    def delete(self, key: str) -> None:
        with self._redis() as redis:
            redis.delete(self._prefix + key)

    @contextmanager
    def locked(self) -> Iterator[None]:
        with (
            self._redis() as redis,
            redis.lock(self._prefix + "lock", _LOCK_SECONDS, sleep=0.005, blocking_timeout=1),
        ):
            yield

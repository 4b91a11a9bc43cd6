"""A diskcache folder that holds no pickle, and results as the bytes that it holds.

A result becomes JSON for its structure and NumPy's own format for its arrays. Both go into a zip
archive, whose checksums catch a damaged entry. A failure of the folder costs only time.
"""

import json
import logging
import os
import shutil
import sqlite3
from collections.abc import Callable
from dataclasses import fields, is_dataclass
from importlib import import_module
from io import BytesIO
from pathlib import Path
from typing import Any

import diskcache
import numpy as np
import pandas as pd
from diskcache.core import MODE_PICKLE

log = logging.getLogger(__name__)


class NoPickleDisk(diskcache.Disk):
    """A disk format for the cache that refuses pickles.

    Anyone who can write a pickle into the folder could run code here, so none is read.
    """

    def get(self, key: Any, raw: bool) -> Any:
        if not raw:
            raise ValueError("a pickled key was refused")
        return super().get(key, raw)

    def store(self, value: Any, read: bool, key: Any = diskcache.UNKNOWN) -> Any:
        if not isinstance(value, bytes):
            raise TypeError("only bytes are cached")
        return super().store(value, read, key)

    def fetch(self, mode: int, filename: str, value: Any, read: bool) -> Any:
        if mode == MODE_PICKLE:
            raise ValueError("a pickled value was refused")
        return super().fetch(mode, filename, value, read)


class DiskStore:
    """A store of bytes by key.

    Each use opens the database afresh: a connection must not cross a fork.
    """

    def __init__(self, folder: Path, size_limit: int) -> None:
        self.folder = folder
        self.size_limit = size_limit

    def get(self, key: str) -> bytes | None:
        value = self._attempt(lambda cache: cache.get(key))
        return value if isinstance(value, bytes) else None

    def set(self, key: str, value: bytes, expire: float | None = None) -> bool:
        """Store a value, and tell whether it was stored."""
        if len(value) > self.size_limit / 4:
            return False

        def write(cache: diskcache.Cache) -> bool:
            cache.cull()  # first, since it drops several at a time and could take the new one
            return cache.set(key, value, expire=expire)

        return bool(self._attempt(write))

    def delete(self, key: str) -> None:
        self._attempt(lambda cache: cache.delete(key))

    def _attempt(self, action: Callable[[diskcache.Cache], Any]) -> Any:
        try:
            self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            with diskcache.Cache(
                os.fspath(self.folder),
                timeout=2,
                disk=NoPickleDisk,
                size_limit=self.size_limit * 3 // 4,  # the rest is room for one more value
                cull_limit=0,
            ) as cache:
                return action(cache)
        except (OSError, ValueError, sqlite3.Error, diskcache.Timeout) as error:
            log.warning("The cache in %s could not be used: %s", self.folder, error)
            if type(error) is sqlite3.DatabaseError:  # the file is no longer a database
                shutil.rmtree(self.folder, ignore_errors=True)
            return None


def encode(result: Any) -> bytes:
    arrays: list[np.ndarray] = []
    structure = json.dumps(_describe(result, arrays)).encode()
    buffer = BytesIO()
    np.savez(buffer, *arrays, structure=np.frombuffer(structure, np.uint8), allow_pickle=False)
    return buffer.getvalue()


def decode(content: bytes) -> Any:
    with np.load(BytesIO(content), allow_pickle=False) as archive:
        return _rebuild(json.loads(archive["structure"].tobytes()), archive)


def arrays_in(result: Any) -> list[np.ndarray]:
    """List each array of a result once, however many of its parts share it."""
    found, seen, waiting = [], set(), [result]
    while waiting:
        value = waiting.pop()
        if isinstance(value, float | int | str) or id(value) in seen:
            continue
        seen.add(id(value))
        if isinstance(value, np.ndarray):
            found.append(value)
        elif isinstance(value, list | tuple | dict):
            waiting += value.values() if isinstance(value, dict) else value
        elif is_dataclass(value):
            waiting += [getattr(value, field.name) for field in fields(value)]
    return found


def _describe(value: Any, arrays: list[np.ndarray]) -> Any:
    """Plain values stand for themselves; everything else becomes [tag, content]."""
    if isinstance(value, np.generic):
        return value.item()
    if value is None or isinstance(value, bool | int | float | str):
        return value
    if isinstance(value, np.ndarray):
        arrays.append(value)
        return ["array", f"arr_{len(arrays) - 1}"]
    if isinstance(value, list | tuple):
        return [type(value).__name__, [_describe(item, arrays) for item in value]]
    if isinstance(value, dict):
        return ["dict", _describe(list(value.items()), arrays)]
    if isinstance(value, pd.DataFrame):
        return ["frame", _describe([value.to_dict("list"), value.index.tolist()], arrays)]
    if is_dataclass(value):
        content = {field.name: getattr(value, field.name) for field in fields(value)}
        kind = type(value)
        return ["record", _describe([kind.__module__, kind.__name__, content], arrays)]
    raise TypeError(f"a cached result cannot hold a {type(value).__name__}")


def _rebuild(description: Any, archive: Any) -> Any:
    if not isinstance(description, list):
        return description
    tag, content = description
    if tag == "array":
        return archive[content]
    if tag in ("list", "tuple"):
        items = [_rebuild(item, archive) for item in content]
        return items if tag == "list" else tuple(items)
    content = _rebuild(content, archive)
    if tag == "dict":
        return dict(content)
    if tag == "frame":
        return pd.DataFrame(*content)
    module, name, values = content
    # Only this package's own dataclasses, so that an entry cannot name code to run.
    if not module.startswith("harpseal.") or "__" in module:
        raise ValueError(f"{module} holds no results")
    kind: Any = getattr(import_module(module), name)  # a command loads only what it needs
    if not (kind.__module__.startswith("harpseal.") and hasattr(kind, "__dataclass_fields__")):
        raise ValueError(f"{module}.{name} is not a result")
    return kind(**values)

"""Remember results, keyed by the settings that matter, the tables' content and the code."""

import ctypes
import hashlib
import logging
from collections import OrderedDict
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import cache, wraps
from importlib.metadata import version
from pathlib import Path
from typing import Any, TypeVar, get_type_hints

from harpseal.config import load_config
from harpseal.core.disk import DiskStore, arrays_in, decode, encode
from harpseal.numerics import one_blas_thread
from harpseal.scenario.setting import Settings
from harpseal.tables.table import Tables

log = logging.getLogger(__name__)

Group = TypeVar("Group", bound=Settings)
Result = TypeVar("Result")
Analysis = Callable[[Group, Tables], Result]

QUICK_SECONDS = 0.15  # below this, a job or a trip to the disk costs as much as the work
# It holds the pool's draws with and without an update. Each running job may hold as much again.
_MEMORY_BYTES = 80_000_000
_SMALL_BYTES = 20_000  # arrays under this are not worth counting
_LARGEST_ON_DISK = 150_000_000  # bytes; writing a result takes as much memory again
_MEMORY_ENTRIES = 400

# Each result, with the bytes of its arrays by their identity, since results share arrays.
_memory: OrderedDict[str, tuple[Any, dict[int, int]]] = OrderedDict()
_resident: dict[int, Any] = {}  # arrays that stay for good, by their identity
_use_disk = ContextVar("use_disk", default=True)
_defer_slow = ContextVar("defer_slow", default=False)


class NotReady(Exception):
    """A slow result is not cached, and the caller asked not to wait for it."""

    def __init__(self, key: str) -> None:
        self.key = key


@contextmanager
def caching(*, use_disk: bool = True, defer_slow: bool = False) -> Iterator[None]:
    disk_token, defer_token = _use_disk.set(use_disk), _defer_slow.set(defer_slow)
    try:
        yield
    finally:
        _use_disk.reset(disk_token)
        _defer_slow.reset(defer_token)


def cached(
    seconds: float | Callable[[Any], float] = 0.0,
) -> Callable[[Analysis[Group, Result]], Analysis[Group, Result]]:
    """Cache ``analysis(settings, tables)``. ``seconds`` guesses its own cost, from the settings.

    The analysis is handed only the group of settings that it is annotated with. So it cannot
    depend on a setting that its key leaves out.
    """

    def decorate(analysis: Analysis[Group, Result]) -> Analysis[Group, Result]:
        group = next(iter(get_type_hints(analysis).values()))

        @wraps(analysis)
        def remembering(settings: Group, tables: Tables) -> Result:
            values = tuple(settings.values_of(group).values())
            identity = (
                analysis.__module__,
                analysis.__name__,
                values,
                tables.digest,
                code_version(),
            )
            key = hashlib.sha256(repr(identity).encode()).hexdigest()
            if key in _memory:
                _memory.move_to_end(key)
                return _memory[key][0]
            part = settings.part(group)
            is_slow = (seconds(part) if callable(seconds) else seconds) > QUICK_SECONDS
            disk = _results_store() if is_slow and _use_disk.get() else None
            result = _load(disk, key) if disk else None
            if result is not None:
                _keep(key, result, None)
                return result
            if is_slow and _defer_slow.get():
                raise NotReady(key)
            with one_blas_thread():
                result = analysis(part, tables)
            _keep(key, result, disk)
            return result

        return remembering

    return decorate


def resident(value: Result) -> Result:
    """Keep a value's arrays for good, so that results which share them take no room for them."""
    _resident.update((id(array), array) for array in arrays_in(value))
    return value


def forget_memory() -> None:
    """Drop the results in memory.

    A fork that must wait does this, or it would hold on to all that its worker goes on to replace.
    """
    _memory.clear()
    hand_back_free_memory()


def hand_back_free_memory() -> None:
    with suppress(AttributeError):  # only GNU's C library keeps freed memory, and has this
        ctypes.CDLL(None).malloc_trim(0)


@cache
def code_version() -> str:
    """Hash the source and the versions of the libraries that the numbers pass through."""
    digest = hashlib.sha256(" ".join(map(version, ("numpy", "scipy", "numba"))).encode())
    for source in sorted(Path(__file__).parents[1].rglob("*.py")):
        digest.update(source.read_bytes())
    return digest.hexdigest()


def _results_store() -> DiskStore:
    config = load_config()
    return DiskStore(config.cache_dir / "results", config.cache_mb * 1_000_000)


def _load(disk: DiskStore, key: str) -> Any:
    content = disk.get(key)
    try:
        return None if content is None else decode(content)
    except Exception as error:  # whatever the damage, the cure is to compute it again
        log.warning("A damaged cache entry was dropped: %r", error)
        disk.delete(key)
        return None


def _keep(key: str, result: Any, disk: DiskStore | None) -> None:
    arrays = arrays_in(result)
    for array in arrays:
        array.flags.writeable = False  # one visitor's page must not change another's result
    counted = (array for array in arrays if array.nbytes >= _SMALL_BYTES)
    sizes = {id(array): array.nbytes for array in counted if id(array) not in _resident}
    if disk and sum(array.nbytes for array in arrays) <= _LARGEST_ON_DISK:
        disk.set(key, encode(result))
    _memory[key] = (result, sizes)
    if len(_memory) > _MEMORY_ENTRIES:
        _memory.popitem(last=False)
    if sizes:
        _make_room()


def _make_room() -> None:
    """Drop the results that were used longest ago, of those that take room.

    The largest result is not counted, so that one huge stock is not computed over and over.
    """
    large = {key: sizes for key, (_result, sizes) in _memory.items() if sizes}
    held: dict[int, int] = {}
    largest, is_full = 0, False
    for key, sizes in reversed(large.items()):
        held |= sizes
        largest = max(largest, sum(sizes.values()))
        is_full = is_full or sum(held.values()) - largest > _MEMORY_BYTES
        if is_full:
            del _memory[key]

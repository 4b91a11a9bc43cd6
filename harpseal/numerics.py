"""Array types, the kernel decorator and seeded random streams, shared by all the science."""

import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from importlib import import_module
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray
from threadpoolctl import ThreadpoolController

from harpseal.kernel_folder import use_writable_copy

use_writable_copy()  # before any kernel is declared

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function, **options: Any) -> Function:
    """Compile a hot loop and keep the machine code on disk.

    Kernels are serial, because numba's threads give wrong answers after a fork. A kernel calls
    only kernels of its own file, because numba does not notice edits to other files.
    """
    compiled = numba.njit(error_model="numpy", **options)(function)
    with suppress(RuntimeError):  # no folder is writable, so each process compiles for itself
        compiled.enable_caching()
    return cast(Function, compiled)


def fusing_kernel(function: Function) -> Function:
    """A kernel that may multiply and add in one step, and lets other threads run beside it."""
    return kernel(function, nogil=True, fastmath={"contract"})


def part_of_kernel(function: Function) -> Function:
    """A part of a fusing kernel. Python cannot call it, which makes it quicker to compile."""
    unwrapped: dict[str, Any] = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    compiling = numba.njit(error_model="numpy", fastmath={"contract"}, **unwrapped)
    return cast(Function, compiling(function))


@cache
def _thread_pools() -> ThreadpoolController:
    import_module("scipy.linalg")  # it brings a second BLAS, which must be loaded to be found
    return ThreadpoolController()


@contextmanager
def one_blas_thread() -> Iterator[None]:
    """Limit BLAS to one thread.

    Our matrices are small. More threads gain nothing, make two jobs at once five times slower,
    and let the number of cores change a result's last digits.
    """
    with _thread_pools().limit(limits=1, user_api="blas"):
        yield


def dense(values: Any) -> Floats:
    """A writable, C-ordered float array. Any other sort makes numba compile a kernel again."""
    return np.require(values, np.float64, ["C", "W", "E"])


def stream(seed: int, source: str) -> np.random.Generator:
    """The generator for one source of uncertainty. No source disturbs another's draws."""
    return np.random.default_rng([seed, zlib.crc32(source.encode())])

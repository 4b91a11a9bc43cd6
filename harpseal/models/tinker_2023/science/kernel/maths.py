"""Exponentials and logarithms in plain arithmetic, which the compiler can do four at a time.

Calls to the C library cannot be vectorised, and would take most of the kernel's time.
"""

import math
from typing import Any, cast

import numba
import numpy as np
from numba.extending import intrinsic

from harpseal.numerics import Function

# Sums may be reordered, but infinities and NaN must still reach the sampler.
OPTIONS: dict[str, Any] = {
    "error_model": "numpy",
    "fastmath": {"contract", "reassoc", "nsz", "arcp"},
}
# Only other parts can call a function without wrappers, which saves compiling time.
UNWRAPPED: dict[str, Any] = OPTIONS | {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}

_LOG_2 = math.log(2)
_FRACTION_BITS = 52
_EXPONENT_BIAS = 1023
_ROOT_HALF_TO_ONE = int(np.float64(1).view(np.int64) - np.sqrt(0.5).view(np.int64))


def part(function: Function) -> Function:
    """Compile a part of the kernel into each of its callers."""
    return cast(Function, numba.njit(forceinline=True, **UNWRAPPED)(function))


def ordered_part(function: Function) -> Function:
    """A part whose arithmetic stays as written. Left free to reorder long scalar formulas, the
    compiler does not always choose alike, and the last bit then changes a seed's draws."""
    options: dict[str, Any] = UNWRAPPED | {"fastmath": False}
    return cast(Function, numba.njit(forceinline=True, **options)(function))


def _reinterpreting(source: Any, target: Any) -> Any:
    def generate(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return builder.bitcast(arguments[0], context.get_value_type(target))

    return intrinsic(lambda _context, value: (target(source), generate))


_bits_of = _reinterpreting(numba.float64, numba.int64)
_from_bits = _reinterpreting(numba.int64, numba.float64)


@part
def exp(x: float) -> float:
    """Good to 1e-11 of the result. It levels off beyond 700 either way."""
    x = -700.0 if x < -700.0 else x
    x = 700.0 if x > 700.0 else x
    twos = np.rint(x * (1 / _LOG_2))
    r = x - twos * _LOG_2
    r2 = r * r
    r4 = r2 * r2
    low = 1 + r + r2 * (1 / 2 + r * (1 / 6))
    middle = 1 / 24 + r * (1 / 120) + r2 * (1 / 720 + r * (1 / 5040))
    series = low + r4 * (middle + r4 * (1 / 40320 + r * (1 / 362880)))
    # Only conversions of 32 bits can be vectorised on most processors.
    return series * _from_bits(np.int64(np.int32(twos)) + _EXPONENT_BIAS << _FRACTION_BITS)


@part
def log(x: float) -> float:
    """Good to 1e-13, for finite x above zero."""
    bits = _bits_of(x)
    twos = (bits + _ROOT_HALF_TO_ONE >> _FRACTION_BITS & 0x7FF) - _EXPONENT_BIAS
    near_one = _from_bits(bits - (twos << _FRACTION_BITS))
    s = (near_one - 1) / (near_one + 1)
    s2 = s * s
    s4 = s2 * s2
    low = 2 + s2 * (2 / 3) + s4 * (2 / 5 + s2 * (2 / 7))
    high = 2 / 9 + s2 * (2 / 11) + s4 * (2 / 13 + s2 * (2 / 15))
    return float(np.int32(twos)) * _LOG_2 + s * (low + s4 * s4 * high)


@part
def logistic(x: float) -> float:
    return 1 / (1 + exp(-x))


@part
def _stirling(x: float) -> tuple[float, float, float]:
    """Log gamma of x + 4 less a constant, the product that leads back to x, and digamma of x."""
    ends = x * (x + 3)
    product = ends * (ends + 2)  # x (x + 1) (x + 2) (x + 3)
    z = x + 4
    both = 1 / (z * product)
    r = both * product
    r2 = r * r
    log_z = log(z)
    series = r * (1 / 12 - r2 * (1 / 360 - r2 * (1 / 1260 - r2 * (1 / 1680 - r2 * (1 / 1188)))))
    slope = r2 * (1 / 12 - r2 * (1 / 120 - r2 * (1 / 252 - r2 * (1 / 240 - r2 * (1 / 132)))))
    digamma = log_z - 0.5 * r - slope - (2 * ends + 2) * (2 * x + 3) * both * z
    return (z - 0.5) * log_z - z + series, product, digamma


@part
def log_rising(x: float, count: float) -> tuple[float, float]:
    """log(gamma(x + count) / gamma(x)), good to 1e-9, and its slope in x."""
    upper, upper_product, upper_slope = _stirling(x + count)
    lower, lower_product, lower_slope = _stirling(x)
    return upper - lower + log(lower_product / upper_product), upper_slope - lower_slope

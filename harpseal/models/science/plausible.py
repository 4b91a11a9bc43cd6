"""A fit can converge on values that no herd has, most often because a table is in another unit."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TypeVar

from harpseal.i18n import N_
from harpseal.models.science.stock import Fit

MORTALITY = (0.0, 0.3)  # of grown seals, a year; at 0.3 hardly any would reach 15
_ABSURD = N_(
    "The estimate of {name} is {value:,.10g}, but a real herd's is between {low:,.10g} and "
    "{high:,.10g}. Do not use these figures. Check that the catches and the surveys are in seals, "
    "not thousands or shares."
)

# An assessment's functions are handed its own kind of fit, and of stock.
OwnFit = TypeVar("OwnFit", bound=Fit)


def with_absurd_values_named(fit: OwnFit, ranges: Mapping[str, tuple[float, float]]) -> OwnFit:
    """Add a caution for each absurd parameter.

    A value that the user fixed has no error, and is not judged.
    """
    absurd: list[dict[str, float | str]] = [
        {"name": name, "value": _rounded(value.estimate), "low": low, "high": high}
        for name, (low, high) in ranges.items()
        if (value := fit.parameters[name]).se is not None and not low <= value.estimate <= high
    ]
    return replace(fit, cautions=(*((_ABSURD, values) for values in absurd), *fit.cautions))


def _rounded(value: float) -> float:
    return float(f"{value:.3g}")

"""Numbers, dates and citations as readers expect them, in the language in hand."""

import math
from datetime import date
from string import Formatter
from typing import Any

from harpseal.i18n import _, current_language

MISSING = "–"
_MILLION = 999_500  # whatever would round to 1,000,000
_FRENCH_MARKS = str.maketrans({",": "\u00a0", ".": ","})


def _with_marks(text: str) -> str:
    return text.translate(_FRENCH_MARKS) if current_language() == "fr" else text


class _Filler(Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        text = format(value, format_spec)
        return _with_marks(text) if isinstance(value, int | float) else text


def filled(template: str, /, **values: object) -> str:
    """Fill a template as ``str.format`` does, with the language's own marks in ``{limit:,}``."""
    return _Filler().format(template, **values)


def number(value: float | None, decimals: int = 0, *, signed: bool = False) -> str:
    if value is None or not math.isfinite(value):
        return MISSING
    rounded = round(float(value), decimals) + 0.0  # adding zero turns -0.0 into 0.0
    text = f"{rounded:{'+' if signed and rounded else ''},.{max(decimals, 0)}f}"
    return _with_marks(text).replace("-", "−")


def significant(value: float | None, digits: int = 3, *, signed: bool = False) -> str:
    if not value or not math.isfinite(value):
        return number(value)
    return number(value, digits - 1 - math.floor(math.log10(abs(value))), signed=signed)


def plain(value: float) -> str:
    """Write a value that a user chose, with the decimals that it needs and no more."""
    decimals = len(f"{value:.6f}".rstrip("0").partition(".")[2])
    return number(value, decimals)


def millions(value: float, decimals: int = 1, *, signed: bool = False) -> str:
    text = _("{number} million").format(number=number(value / 1e6, decimals, signed=signed))
    # French takes the plural from 2 upward: 1,9 million, but 2,0 millions.
    plural = current_language() == "fr" and abs(round(float(value) / 1e6, decimals)) >= 2
    return f"{text}s" if plural else text


def amount(value: float | None, *, signed: bool = False) -> str:
    """Write an estimate, rounded so as not to look surer than it is: 4.8 million, or 715,000."""
    if value is not None and math.isfinite(value) and abs(value) >= _MILLION:
        return millions(value, signed=signed)
    if value is not None and abs(value) < 100:
        return number(value, signed=signed)
    return significant(value, signed=signed)


def rounded_down(value: float) -> float:
    """Round a limit down to three figures. Rounded up, the figure shown would miss its goal."""
    unit = 10 ** max(len(str(int(value))) - 3, 0)
    return value // unit * unit


def limit(value: float) -> str:
    return number(rounded_down(value))


def percent(share: float | None, decimals: int = 0, *, signed: bool = False) -> str:
    if share is None or not math.isfinite(share):
        return MISSING
    return _("{number}%").format(number=number(100 * share, decimals, signed=signed))


def chance(probability: float, goal: float = 0) -> str:
    """Write a chance as a percentage, but never 0% or 100%, which no set of draws can show.

    One that just misses the ``goal`` takes a decimal, so that it does not seem to meet it.
    """
    if probability < goal - 1e-9 and percent(probability) == percent(goal):
        return percent(math.floor(1000 * probability + 1e-9) / 1000, 1)
    if probability > 0.99:
        return _("over {percent}").format(percent=percent(0.99))
    if probability < 0.01:
        return _("under {percent}").format(percent=percent(0.01))
    return percent(probability)


def span(low: str, high: str) -> str:
    return _("{low} to {high}").format(low=low, high=high)


def amounts(low: float, high: float) -> str:
    """Write a range of estimates: 4.1 to 5.5 million."""
    if low >= _MILLION:
        return span(number(low / 1e6, 1), amount(high))
    return span(amount(low), amount(high))


def day_and_month(day: date) -> str:
    first_in_french = day.day == 1 and current_language() == "fr"
    return _date(day, "d'er' MMMM" if first_in_french else "d MMMM")


def month(day: date) -> str:
    return _date(day, "MMM")


def _date(day: date, pattern: str) -> str:
    from babel.dates import format_date  # slow to load, and most commands show no date

    return format_date(day, pattern, current_language())


def citation(source: str) -> str:
    """Translate authors and a year, as a table of published figures gives them."""
    first, _and, second = source.replace("DFO", _("DFO")).partition(" and ")
    return _("{first} and {second}").format(first=first, second=second) if second else first

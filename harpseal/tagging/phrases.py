"""Wording that the views of tag returns share."""

from harpseal import formatting
from harpseal.core.blocks import Note
from harpseal.i18n import N_, _
from harpseal.tables.table import Tables
from harpseal.tagging import returns
from harpseal.tagging.science.estimate import Estimate

PERIODS = {
    "all": N_("All years"),
    "first": N_("Year of tagging"),
    "later": N_("Later years"),
    "from_second": N_("From age 2"),
}
TERMS = {"first": N_("Short term"), "later": N_("Long term")}
_SMALLEST_P = 0.001


def share_with_error(share: Estimate | None) -> list[str]:
    """Write a share and its standard error as two cells."""
    values = (share.value, share.se) if share else (None, None)
    return [formatting.percent(value, 1) for value in values]


def p_value(p: float | None) -> str:
    if p is not None and p < _SMALLEST_P:
        return f"<{formatting.number(_SMALLEST_P, 3)}"
    return formatting.number(p, 3)


def borrowed_notes(tables: Tables) -> list[Note]:
    text = _(
        "Your tag returns are shown with the shipped table {kind}, which is from the Northwest "
        "Atlantic studies of 1979 to 1983. If yours is another study, load your own."
    )
    return [Note(text.format(kind=kind), "warning") for kind in returns.borrowed_kinds(tables)]

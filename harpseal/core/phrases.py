"""Draws and changed settings in words, for every topic."""

from collections.abc import Container, Iterable

import numpy as np

from harpseal import formatting
from harpseal.core.blocks import Figure
from harpseal.i18n import _
from harpseal.numerics import Floats
from harpseal.scenario.scenario import Scenario


def interval(draws: Floats) -> str:
    low, high = np.percentile(draws, [2.5, 97.5])
    return formatting.amounts(low, high)


def range_line(draws: Floats) -> str:
    return _("95% range: {range}").format(range=interval(draws)) if np.ptp(draws) > 0 else ""


def drawn_figure(key: str, label: str, draws: Floats) -> Figure:
    """Make a headline figure of the middle draw, with the range of the rest."""
    return amount_figure(key, label, float(np.median(draws)), range_line(draws))


def amount_figure(key: str, label: str, amount: float, detail: str = "") -> Figure:
    return Figure(key, label, formatting.amount(amount), detail, amount)


def median_and_range(draws: Floats) -> str:
    return f"{formatting.amount(float(np.median(draws)))} ({interval(draws)})"


def changes_line(scenario: Scenario, among: Container[str] = Scenario.model_fields) -> str:
    """List each setting that is off its default and can move a result, or give "" if none is."""
    names = (name for name in scenario.changes() if name in among and name != "start_year")
    listed = settings_listed(scenario, names)
    return listed and _("Changed from the defaults: {settings}.").format(settings=listed)


def settings_listed(scenario: Scenario, names: Iterable[str]) -> str:
    """List those of the named settings that can move a result, each with its value."""
    return "; ".join(
        _("{name}: {value}").format(
            name=_(declared.label), value=declared.shown(getattr(scenario, name))
        )
        for name in names
        if (declared := scenario.adapted(name)).applies_to(scenario.assessment)
        and name not in ("name", "language", "pinned", "uploads", "uploads_before", "baseline")
    )

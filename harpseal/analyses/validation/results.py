"""Run every comparison."""

from functools import cache

import numpy as np

from harpseal import progress
from harpseal.analyses.validation.comparison import Check, Comparison
from harpseal.core.cache import cached
from harpseal.discovery import declared_in
from harpseal.scenario.scenario import Scenario
from harpseal.scenario.setting import Settings
from harpseal.tables.table import Tables


class _Seed(Settings):
    """The one setting that reaches a comparison."""

    seed: int


@cache
def all_comparisons() -> list[Comparison]:
    found = declared_in("harpseal.analyses.validation", "COMPARISON")
    return sorted(found, key=lambda comparison: (comparison.order, comparison.key))


@cached(seconds=20)
def _checks(settings: _Seed, _tables: Tables) -> list[list[Check]]:
    return progress.tracked(all_comparisons(), lambda compared: compared.compute(settings.seed))


def compared(scenario: Scenario) -> list[tuple[Comparison, list[Check]]]:
    return list(zip(all_comparisons(), _checks(scenario.part(_Seed), Tables()), strict=True))


def _gap(check: Check) -> float:
    """As a share of the published figure. Infinite where nothing could be computed."""
    gap = abs(check.computed - check.published) / (abs(check.published) or 1.0)
    return float(np.nan_to_num(gap, nan=np.inf))


def typical_gap(checks: list[Check]) -> float:
    return float(np.median(list(map(_gap, checks))))


def furthest(checks: list[Check], count: int) -> list[Check]:
    """Those that differ most, in their own order."""
    ranked = sorted(checks, key=lambda check: (check.agrees, -_gap(check)))[:count]
    return [check for check in checks if check in ranked]

"""One published table set beside what this program computes for it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np

from harpseal import progress
from harpseal.core.cache import cached
from harpseal.discovery import modules_at
from harpseal.i18n import N_
from harpseal.scenario.scenario import Scenario
from harpseal.scenario.setting import Settings
from harpseal.tables.table import Tables


@dataclass(frozen=True)
class Source:
    """A publication that comparisons are made with."""

    title: str  # a catalogue key
    path: str = ""  # of the view that repeats its analysis, for one of the five papers
    assessment: str = ""  # which that view must be opened on, if it does not choose its own


# By the start of a comparison's key.
SOURCES = {
    "shelton-1995": Source(N_("Shelton et al. 1995, numbers at age"), "population", "shelton-1995"),
    "warren-1997": Source(N_("Warren et al. 1997, uncertainty"), "population/methods"),
    "shelton-1997": Source(
        N_("Shelton et al. 1997, consumption"), "consumption/sources", "shelton-1995"
    ),
    "leaper-2006": Source(N_("Leaper and Matthews 2006, trials"), "trials/scenarios"),
    "warren-1991": Source(N_("Warren 1991, tag returns"), "field-data/published"),
    "dfo-consumption": Source(N_("DFO's estimates of consumption")),
    "dfo-2025": Source(N_("DFO 2025, today's herd")),
}


@dataclass(frozen=True)
class Check:
    """One published figure beside ours.

    Texts are catalogue keys. ``values`` fills the gaps in ``quantity``.
    """

    quantity: str
    published: float
    computed: float
    tolerance: float  # in the quantity's own unit; further apart, and the two are said to differ
    reason: str = ""  # why they differ, where they do; it opens "Cause unknown" if that is so
    values: tuple[tuple[str, str | int], ...] = ()

    @property
    def agrees(self) -> bool:
        return abs(self.computed - self.published) <= self.tolerance

    @property
    def cause_unknown(self) -> bool:
        return not self.agrees and (not self.reason or self.reason.startswith("Cause unknown"))


@dataclass(frozen=True)
class Comparison:
    """A comparison with a paper.

    It is always on the shipped tables and the paper's own settings, whatever the user has chosen.
    """

    key: str
    order: int
    title: str  # a catalogue key that cites the paper and its table
    reconstructed: bool  # rests on reconstructed or approximate inputs
    compute: Callable[[int], list[Check]]  # from a seed
    caveat: str = ""  # a catalogue key, shown below its table

    @property
    def source(self) -> Source:
        known = (source for start, source in SOURCES.items() if self.key.startswith(start))
        return next(known, Source(self.title))


class _Seed(Settings):
    """The one setting that reaches a comparison."""

    seed: int


@cache
def all_comparisons() -> list[Comparison]:
    values = (value for module in modules_at("validation/*") for value in vars(module).values())
    found = (value for value in values if isinstance(value, Comparison))
    return sorted(found, key=lambda comparison: (comparison.order, comparison.key))


@cached(seconds=20)
def _checks(settings: _Seed, _tables: Tables) -> list[list[Check]]:
    return progress.tracked(all_comparisons(), lambda compared: compared.compute(settings.seed))


def compared(scenario: Scenario) -> list[tuple[Comparison, list[Check]]]:
    return list(zip(all_comparisons(), _checks(scenario.part(_Seed), Tables()), strict=True))


def _gap(check: Check) -> float:
    """Give the gap as a share of the published figure.

    It is infinite where nothing could be computed.
    """
    gap = abs(check.computed - check.published) / (abs(check.published) or 1.0)
    return float(np.nan_to_num(gap, nan=np.inf))


def typical_gap(checks: list[Check]) -> float:
    return float(np.median(list(map(_gap, checks))))


def furthest(checks: list[Check], count: int) -> list[Check]:
    """Give the checks that differ most, in their own order."""
    ranked = sorted(checks, key=lambda check: (check.agrees, -_gap(check)))[:count]
    return [check for check in checks if check in ranked]

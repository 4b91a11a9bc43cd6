"""The decision table: what each of several catches risks, on the same draws and for one year."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from harpseal.catch import models, outlook, reference
from harpseal.catch.outcomes import Outcome, chosen_option, outcomes, remembered, with_option
from harpseal.catch.science.limits import MOST_OFTEN_SHORT
from harpseal.core.cache import cached
from harpseal.core.summary import Summary, summarise
from harpseal.errors import HarpsealError
from harpseal.numerics import Floats
from harpseal.scenario.catch import CatchOption, CatchSettings, DecisionSettings
from harpseal.tables.table import Tables

EARLY_SEASONS = 5
_ROUND_SHARE = 0.015  # of the reference size: 100,000 a year in the Northwest Atlantic
_ROUND_MULTIPLES = (1, 2, 4)

Role = Literal["listed", "last", "chosen", "pinned"]


@dataclass(frozen=True)
class Risks:
    """What one catch does by the horizon's last year. Chances run from 0 to 1."""

    catch: float  # a plan's mean
    pup_share: float
    total: Summary
    above: dict[str, float]  # by level
    decline: float  # the chance of a smaller herd than in the first season
    early_decline: float | None  # the same in the fifth season, if the horizon is longer
    short: float  # the chance that some season's catch cannot be taken in full
    wiped_out: float
    above_by_model: dict[str, tuple[float, ...]]  # by level; empty where there is one model

    @property
    def is_supplied(self) -> bool:
        return self.short <= MOST_OFTEN_SHORT

    def meets(self, level: str, probability: float) -> bool:
        """Say whether the catch meets a goal, by the test that sets the largest safe catch."""
        return self.above[level] >= probability - 1e-9 and self.is_supplied


@dataclass(frozen=True)
class DecisionRow:
    option: CatchOption
    roles: frozenset[Role]  # why it is in the table
    risks: Risks


@dataclass(frozen=True)
class DecisionTable:
    first_season: int
    year: int
    levels: dict[str, float]
    pup_share: float  # of every catch that has none of its own
    other_removals: float  # a year, by hunts that no quota controls
    last_season: int | None  # the year of the last recorded catch, where the tables say
    rows: list[DecisionRow]  # from the smallest catch up

    @property
    def chosen(self) -> DecisionRow:
        return next(row for row in self.rows if "chosen" in row.roles)


class _RowSettings(CatchSettings):
    # In the cache's key, so that a row made while a model was still being fitted is made again.
    compared: int = 0


def decision_table(
    settings: DecisionSettings,
    tables: Tables,
    chosen: Outcome | None = None,
    *,
    with_chosen: bool = True,
) -> DecisionTable:
    """Try the listed catches, the chosen one and the pinned.

    Only the chosen catch is projected afresh, and not even that if its outcome is given.
    """
    stock = outlook.draws(settings, tables)
    chosen = chosen or outcomes(settings, tables, chosen_option(settings))[0]
    own = _risks(settings, tables, chosen)
    last_season, last_catch = stock.last_landings
    listed = settings.catches or (0.0, *_round_catches(reference.reference_size(settings, tables)))
    wanted: list[tuple[Role, CatchOption]] = [
        *(("pinned", option) for option in settings.pinned),
        *(("listed", CatchOption(catch=each, pup_share=settings.pup_share)) for each in listed),
    ]
    if not settings.catches:
        wanted.append(("last", CatchOption(catch=round(last_catch), pup_share=settings.pup_share)))
    if with_chosen:
        wanted.append(("chosen", chosen_option(settings)))

    compared = len(own.above_by_model["n70"])
    rows: list[DecisionRow] = []
    for role, option in wanted:
        row_settings = _RowSettings.model_construct(
            **dict(with_option(settings, option)), compared=compared
        )
        is_own = (option.catches, option.pup_share) == (chosen.plan, settings.pup_share)
        risks = own if is_own else _remembered_risks(row_settings, tables)
        new = DecisionRow(option, frozenset([role]), risks)
        same = next((at for at, row in enumerate(rows) if _is_same_hunt(row, new)), None)
        if same is None or role == "pinned":
            rows.append(new)
        else:
            rows[same] = replace(rows[same], roles=rows[same].roles | new.roles)
    return DecisionTable(
        chosen.first_season,
        int(chosen.years[-1]),
        reference.levels(settings, tables),
        chosen.pup_share,
        sum(stock.hunt.removals(0, chosen.pup_share)),
        last_season,
        sorted(rows, key=lambda row: row.risks.catch),
    )


def _round_catches(reference_size: float) -> list[float]:
    """Give round catches that suit the herd, which may be any stock of ICES's."""
    aim = max(_ROUND_SHARE * reference_size, 1)
    steps = np.array([1, 2.5, 5, 10]) * 10 ** np.floor(np.log10(aim))
    step = steps[np.argmin(np.abs(np.log(steps / aim)))]
    return [float(round(step * multiple)) for multiple in _ROUND_MULTIPLES]


def _is_same_hunt(one: DecisionRow, other: DecisionRow) -> bool:
    same_ages = one.risks.pup_share == other.risks.pup_share or not any(one.option.catches)
    return same_ages and one.option.catches == other.option.catches


@cached()
def _remembered_risks(settings: _RowSettings, tables: Tables) -> Risks:
    return _risks(settings, tables, remembered(settings, tables, chosen_option(settings)))


def _risks(settings: CatchSettings, tables: Tables, future: Outcome) -> Risks:
    seasons = future.abundance[:, -settings.years :]  # each season's count, before its hunt
    smaller = (seasons < seasons[:, :1]) | (seasons == 0)  # a herd that is gone has not held level
    by_model = _final_abundance_by_model(settings, tables, future)
    return Risks(
        future.catch,
        future.pup_share,
        summarise(seasons[:, -1]),
        {level: float(chances[-1]) for level, chances in future.above.items()},
        float(smaller[:, -1].mean()),
        float(smaller[:, EARLY_SEASONS - 1].mean()) if settings.years > EARLY_SEASONS else None,
        future.short,
        future.wiped_out,
        {
            level: tuple(float(np.mean(final >= size)) for final in by_model)
            for level, size in reference.levels(settings, tables).items()
        },
    )


def _final_abundance_by_model(
    settings: CatchSettings, tables: Tables, future: Outcome
) -> list[Floats]:
    """Give the draws of a pool's members, or else those of the other models that are at hand."""
    if members := outlook.draws(settings, tables).members:
        return [future.abundance[places, -1] for places in members.values() if len(places)]
    try:
        found = models.outcomes(settings, tables, known=future)
    except HarpsealError:  # there is nothing to compare, and the tab that compares them says why
        return []
    return [model.outcome.abundance[:, -1] for model in found]

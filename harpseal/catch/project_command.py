"""``harpseal project``."""

import numpy as np

from harpseal import formatting
from harpseal.catch import reference
from harpseal.catch.model_words import standing_blocks
from harpseal.catch.outcome_words import headline, horizon_notes, outcome_notes, trend_notes
from harpseal.catch.outcomes import Outcome, chosen_option, outcomes
from harpseal.core.blocks import Block, Grid, Lead
from harpseal.core.phrases import interval
from harpseal.core.summary import chance_error, summarise, with_errors
from harpseal.i18n import _
from harpseal.inputs.command import Command, Json
from harpseal.inputs.ineffective import INEFFECTIVE_IN_A_PROJECTION
from harpseal.models import population
from harpseal.models.notes import stock_notes
from harpseal.scenario.catch import CatchSettings
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables


def _outcomes(scenario: Scenario, tables: Tables) -> list[Outcome]:
    return outcomes(scenario, tables, chosen_option(scenario), *scenario.pinned)


def _as_json(future: Outcome, seed: int) -> Json:
    above = {name: float(chance[-1]) for name, chance in future.above.items()}
    return {
        "catch": future.catch,
        "catches": future.catches.tolist(),
        "start_year": future.first_season,
        "pup_share": future.pup_share,
        "removals": future.removals,
        "years": future.years.tolist(),
        "total": [summarise(draws) for draws in future.abundance.T],
        "probability_above": above,
        "probability_always_above": future.always_above,
        "wiped_out": {"probability": future.wiped_out, "year": future.wiped_out_year},
        "catch_not_met": dict(zip(("probability", "year"), future.short_before_count, strict=True)),
        "catch_not_met_in_any_season": {"probability": future.short, "year": future.short_year},
        "monte_carlo_error": {
            "final_total": with_errors(future.abundance[:, -1], seed).error,
            "probability_above": {
                name: chance_error(chance, len(future.abundance)) for name, chance in above.items()
            },
        },
    }


def _members(scenario: Scenario, tables: Tables, future: Outcome) -> Json:
    """A member to which a later survey has left no draws has no chance to give."""
    final, levels = future.abundance[:, -1], reference.levels(scenario, tables)
    members = [
        {
            "name": name,
            "weight": len(draws) / len(final),
            "probability_above": {
                level: float(np.mean(final[draws] >= size)) if len(draws) else None
                for level, size in levels.items()
            },
        }
        for name, draws in population.draws(scenario, tables).members.items()
    ]
    return {"members": members} if members else {}


def _result(scenario: Scenario, tables: Tables) -> Json:
    chosen, *pinned = _outcomes(scenario, tables)
    return {
        **_as_json(chosen, scenario.seed),
        **_members(scenario, tables, chosen),
        "levels": reference.levels(scenario, tables),
        "pinned": [{"name": option.name, **_as_json(option, scenario.seed)} for option in pinned],
    }


def _grid(future: Outcome) -> Grid:
    above = [_("Above {level}").format(level=name.upper()) for name in future.above]
    return Grid(
        future.name or _("The herd"),
        [_("Year"), _("Median"), _("95% range"), *above],
        [
            [
                str(year),
                formatting.significant(summarise(draws)["median"]),
                interval(draws),
                *(formatting.chance(chance[step]) for chance in future.above.values()),
            ]
            for step, (year, draws) in enumerate(zip(future.years, future.abundance.T, strict=True))
        ],
    )


def _describe(scenario: Scenario, tables: Tables) -> list[Block]:
    blocks: list[Block] = []
    futures = _outcomes(scenario, tables)
    for future in futures:
        blocks += [_grid(future), Lead(headline(future)), *outcome_notes(future)]
    blocks += standing_blocks(scenario, tables, futures[0])
    blocks += horizon_notes(scenario, tables, futures)
    notes = stock_notes(scenario, tables, population.draws(scenario, tables))
    blocks += [note for note in notes if note not in blocks]
    return [*blocks, *trend_notes(scenario, tables)]


COMMAND = Command(
    "project",
    [CatchSettings],
    _result,
    _describe,
    INEFFECTIVE_IN_A_PROJECTION,
)

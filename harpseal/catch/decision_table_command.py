"""``harpseal decision-table``."""

from harpseal.catch import decision_words, outlook, phrases
from harpseal.catch.decision import DecisionRow, DecisionTable, decision_table
from harpseal.catch.outcome_words import breeding_notes, trend_notes
from harpseal.core.blocks import Block, Lead
from harpseal.inputs.command import Command, Json
from harpseal.inputs.ineffective import INEFFECTIVE_IN_A_PROJECTION
from harpseal.models.notes import stock_notes
from harpseal.scenario.catch import DecisionSettings
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables


def _table(scenario: Scenario, tables: Tables) -> DecisionTable:
    """Make the table. A list of catches is joined by ``catch`` only where that was changed too."""
    is_chosen = bool({"catch", "catch_plan"} & set(scenario.changes()))
    return decision_table(scenario, tables, with_chosen=is_chosen or not scenario.catches)


def _as_json(row: DecisionRow, scenario: Scenario) -> Json:
    risks = row.risks
    by_model = risks.above_by_model["n70"]
    return {
        "catch": risks.catch,
        "name": row.option.name,
        "plan": list(row.option.catches),
        "pup_share": risks.pup_share,
        "total": risks.total,
        "above_n70": risks.above["n70"],
        "above_n50": risks.above["n50"],
        "below_n30": 1 - risks.above["n30"],
        "decline": risks.decline,
        "decline_in_five_years": risks.early_decline,
        "above_n70_over_models": [min(by_model), max(by_model)] if len(by_model) > 1 else None,
        "catch_not_met": risks.short,
        "meets_goal": risks.meets(scenario.level, scenario.probability),
    }


def _result(scenario: Scenario, tables: Tables) -> Json:
    table = _table(scenario, tables)
    return {
        "year": table.year,
        "start_year": table.first_season,
        "levels": table.levels,
        "goal": {"level": scenario.level, "probability": scenario.probability},
        "rows": [_as_json(row, scenario) for row in table.rows],
    }


def _describe(scenario: Scenario, tables: Tables) -> list[Block]:
    table, stock = _table(scenario, tables), outlook.draws(scenario, tables)
    return [
        decision_words.decision_grid(table, scenario),
        Lead(decision_words.goal_line(scenario, tables)),
        *phrases.limits_caveat(scenario),
        *breeding_notes(stock, scenario.years),
        *stock_notes(scenario, tables, stock),
        *trend_notes(scenario, tables),
    ]


COMMAND = Command(
    "decision-table", [DecisionSettings], _result, _describe, INEFFECTIVE_IN_A_PROJECTION
)

"""``harpseal compare``."""

from dataclasses import asdict

from harpseal.catch import model_words, models, outlook, reference
from harpseal.catch.outcome_words import breeding_notes
from harpseal.core.blocks import Block
from harpseal.core.summary import chance_error, summarise
from harpseal.inputs.command import Command, Json
from harpseal.inputs.ineffective import INEFFECTIVE_IN_A_PROJECTION
from harpseal.models.notes import stock_notes
from harpseal.scenario.catch import AdviceSettings, CatchSettings
from harpseal.scenario.presets import TINKER_2023
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables


def _result(asked: Scenario, tables: Tables) -> Json:
    scenario, tables = model_words.runnable(asked, tables)
    found = model_words.shown_outcomes(asked, tables)
    limits = models.of_these(models.safe_catches(scenario, tables), found)
    least, rows = models.binding(limits), []
    by_rule = models.of_these(models.strategy_catches(scenario, tables), found)
    for model, allowed, ruled in zip(found, limits, by_rule, strict=True):
        final, chance = (
            model.outcome.abundance[:, -1],
            float(model.outcome.above[scenario.level][-1]),
        )
        rows.append(
            {
                "name": model.name,
                "total_now": model.now,
                "year_now": int(model.outcome.years[0]),
                "weight": model.weight,
                "total": summarise(final)["median"],
                "total_summary": summarise(final),
                "probability_above": chance,
                "safe_catch": allowed.limit.catch,
                "strategy_catch": ruled.limit.catch,
                "why_none": allowed.limit.reason,
                "supply_binds": allowed.limit.supply_binds,
                "nearest": allowed.nearest and asdict(allowed.nearest),
                "monte_carlo_error": {"probability_above": chance_error(chance, len(final))},
            }
        )
    return {
        "year": int(found[0].outcome.years[-1]),
        "level": reference.levels(scenario, tables)[scenario.level],
        "pup_share": found[0].outcome.pup_share,
        "models": rows,
        "robust_catch": least.limit.catch,
        "binding_model": least.name,
        "questions": None
        if found[0].weight is None
        else models.open_questions(scenario, tables, scenario.level),
    }


def _describe(asked: Scenario, tables: Tables) -> list[Block]:
    scenario, tables = model_words.runnable(asked, tables)
    found, stock = model_words.shown_outcomes(asked, tables), outlook.draws(scenario, tables)
    return [
        model_words.models_grid(scenario, tables, found),
        *model_words.questions_blocks(scenario, tables),
        model_words.lead(scenario, tables, found),
        *model_words.refit_notes(asked, tables),
        *breeding_notes(stock, scenario.years),
        *stock_notes(scenario, tables, stock),
    ]


COMMAND = Command(
    "compare",
    [CatchSettings, AdviceSettings],
    _result,
    _describe,
    INEFFECTIVE_IN_A_PROJECTION,
    unread=["pinned", "recovery_factor"],
    assessment=TINKER_2023,
)

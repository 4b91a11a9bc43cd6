"""``harpseal advice``."""

from dataclasses import asdict

from harpseal.catch import advice, limit_words, outlook, precision, reference, strategy
from harpseal.catch.advice import Advice, across_draws
from harpseal.catch.catch_error import effects, effects_grid
from harpseal.catch.outcome_words import outlook_notes
from harpseal.catch.strategy import Strategy
from harpseal.core.blocks import Block
from harpseal.core.summary import summarise
from harpseal.inputs.command import Command, Json
from harpseal.models import population
from harpseal.models.notes import stock_notes
from harpseal.models.population import varies_catches
from harpseal.scenario.catch import AdviceSettings
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables

_LIMITS = ("replacement_yield", "n70_catch", "safe_catch", "pbr_catch")


def _catches(limits: Advice) -> Json:
    return {
        "pup_share": limits.pup_share,
        **{name: getattr(limits, name).catch for name in _LIMITS},
    }


def _result(scenario: Scenario, tables: Tables) -> Json:
    limits, curve = advice.advice(scenario, tables), advice.risk_curve(scenario, tables)
    hunt = outlook.draws(scenario, tables).hunt
    found = {name: getattr(limits, name) for name in _LIMITS}
    unreachable = limits.safe_catch.reason == "unreachable"
    return {
        **_catches(limits),
        "pbr": limits.pbr,
        "why_none": {name: limit.reason for name, limit in found.items() if limit.reason},
        "supply_binds": [name for name, limit in found.items() if limit.supply_binds],
        "nearest": asdict(advice.nearest_goal(scenario, tables)) if unreachable else None,
        "strategy": {
            **_strategy(strategy.strategy(scenario, tables)),
            "by_pup_share": list(map(_strategy, strategy.by_pup_share(scenario, tables))),
        },
        "across_draws": {
            name: summarise(values) for name, values in vars(across_draws(scenario, tables)).items()
        },
        "catch_error": _catch_error(scenario, tables) if varies_catches(scenario) else None,
        "removals": {
            name: None if limit.catch is None else sum(hunt.removals(limit.catch, limits.pup_share))
            for name, limit in found.items()
        },
        "monte_carlo_error": {
            "safe_catch": precision.safe_catch_error(scenario, tables).error,
            "pbr": precision.pbr_error(scenario, tables).error,
        },
        "levels": reference.levels(scenario, tables),
        "risk_curve": {
            "catches": curve.catches.tolist(),
            "probability_below": {name: chance.tolist() for name, chance in curve.below.items()},
        },
        "by_pup_share": [_catches(row) for row in advice.advice_by_pup_share(scenario, tables)],
    }


def _catch_error(scenario: Scenario, tables: Tables) -> Json:
    return {
        name: {**asdict(effect), "safe_catch": effect.safe_catch.catch}
        for name, effect in effects(scenario, tables).items()
    }


def _strategy(found: Strategy) -> Json:
    return {
        "zone": found.status.zone,
        "zone_probabilities": found.status.chances,
        "years": found.status.horizon,
        "generation_years": found.status.generation,
        "goal_year": found.goal_year,
        "pup_share": found.pup_share,
        "catch": found.limit.catch,
        "why_none": found.limit.reason,
        "supply_binds": found.limit.supply_binds,
        "nearest": found.nearest and asdict(found.nearest),
    }


def _describe(scenario: Scenario, tables: Tables) -> list[Block]:
    widened = (
        [effects_grid(scenario, effects(scenario, tables))] if varies_catches(scenario) else []
    )
    return [
        limit_words.limits_grid(scenario, tables),
        *limit_words.pup_share_grids(scenario, tables),
        *widened,
        limit_words.lead(scenario, tables),
        *limit_words.limit_notes(scenario, tables),
        *stock_notes(scenario, tables, population.draws(scenario, tables)),
        *outlook_notes(scenario, tables),
    ]


COMMAND = Command("advice", [AdviceSettings], _result, _describe)

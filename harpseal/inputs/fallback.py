"""The 1995 assessment, where an analysis needs constant mortality and the chosen one has none."""

from typing import Any

from harpseal.inputs.tables import scenario_tables
from harpseal.models.assessment import Problem, RidgeChecks, assessment_of
from harpseal.models.population import model_tables
from harpseal.models.shelton_1995 import assessment
from harpseal.scenario.scenario import Scenario, build_scenario
from harpseal.scenario.stock import FitSettings
from harpseal.tables.table import Tables


def has_constant_mortality(settings: FitSettings) -> bool:
    return assessment_of(settings).diagnostics.ridge is not None


def as_in_1995(**changes: object) -> tuple[Scenario, Tables]:
    """Give a scenario with the 1995 paper's own settings, and the shipped tables."""
    scenario = build_scenario({"assessment": assessment.NAME, **changes})
    return scenario, scenario_tables(scenario)


def with_constant_mortality(scenario: Scenario, tables: Tables) -> tuple[Scenario, Tables]:
    """Keep a scenario that has constant mortality, or else fall back on that of 1995.

    The user's tables and model settings belong to their own assessment, so they stay behind.
    """
    if has_constant_mortality(scenario):
        return scenario, tables
    return as_in_1995(draws=scenario.draws, seed=scenario.seed)


def ridge_checks(settings: FitSettings) -> RidgeChecks[Any]:
    checks = assessment_of(settings).diagnostics.ridge
    assert checks, "only for an assessment with constant mortality"
    return checks


def posed(settings: FitSettings, tables: Tables) -> Problem:
    return ridge_checks(settings).pose(settings, model_tables(settings, tables))

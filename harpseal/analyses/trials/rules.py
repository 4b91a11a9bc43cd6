"""Rules in closed loop, with any assessment's draws as the truth."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace

import numpy as np

from harpseal import progress
from harpseal.analyses.trials.scenarios import case_of
from harpseal.analyses.trials.stage import keeps_past, stage_of, true_inputs
from harpseal.consumption.eaten import COD, consumption
from harpseal.core.cache import cached
from harpseal.management.rules import RULES, Policy
from harpseal.management.trials.loop import run_trial
from harpseal.management.trials.performance import Performance, measure
from harpseal.models.assessment import assessment_of
from harpseal.numerics import Floats, Ints
from harpseal.scenario.consumption import ConsumptionSettings, has_consumption
from harpseal.scenario.scenario import Scenario
from harpseal.scenario.stock import StockSettings
from harpseal.scenario.trial_errors import SAME_MODEL
from harpseal.scenario.trials import NO_RULE, LoopSettings
from harpseal.tables.table import Tables


@dataclass(frozen=True)
class Course:
    """A quantity over the years of a trial, across its runs."""

    mean: Floats
    p20: Floats
    median: Floats
    p80: Floats

    @classmethod
    def of(cls, runs: Floats) -> "Course":
        return cls(runs.mean(axis=0), *np.percentile(runs, [20, 50, 80], axis=0))


@dataclass(frozen=True)
class RuleTrial:
    years: Ints  # (H + 1,); nothing is hunted in the last
    true: Course
    estimated: Course
    quota: Course
    removals: Course
    true_max: float  # of the mean herd, in the assessed years
    estimated_max: float
    levels: dict[str, float]  # the true ones
    believed_levels: dict[str, float]
    pup_share: float
    performance: Performance
    failed_draws: int  # of the true herd
    true_model: str


def loop_seconds(settings: LoopSettings) -> float:
    return 0.1 + settings.runs * settings.trial_years * 2e-5


@cached(seconds=loop_seconds)
def rule_trial(settings: LoopSettings, tables: Tables) -> RuleTrial:
    return try_rules(settings, tables, [settings.rule])[0]


def try_rules(settings: LoopSettings, tables: Tables, rules: Sequence[str]) -> list[RuleTrial]:
    case, stage = case_of(settings), stage_of(settings, tables)

    def try_rule(name: str) -> RuleTrial:
        rule, policy = RULES["constant"], Policy(catch=case.landings)
        if name != NO_RULE:
            chosen = {field.name: getattr(settings, field.name) for field in fields(Policy)}
            rule, policy = RULES[name], Policy(**chosen)
        trial = stage.trial
        # In DFO's model good and bad years are half of a forecast's doubt. Elsewhere only the
        # strategy allows for them, as it does on the Catch options page.
        if not keeps_past(settings) and name != "strategy":
            trial = replace(trial, belief=trial.belief.without_luck())
        runs = run_trial(trial, rule, policy, settings.runs, settings.seed)
        return RuleTrial(
            years=trial.truth.first_season + np.arange(settings.trial_years + 1),
            true=Course.of(runs.true),
            estimated=Course.of(runs.estimated),
            quota=Course.of(runs.quota),
            removals=Course.of(runs.removals),
            true_max=stage.true_max,
            estimated_max=stage.estimated_max,
            levels=stage.levels,
            believed_levels=trial.belief.levels,
            pup_share=trial.pup_share,
            performance=measure(runs, stage.levels),
            failed_draws=trial.truth.failed,
            true_model=case.true_model,
        )

    return progress.tracked(rules, try_rule)


def cod_eaten(settings: Scenario, tables: Tables, trial: RuleTrial) -> float | None:
    """Tonnes in the mean year of the mean run, with the diet and its other inputs held fixed."""
    if not has_consumption(settings):
        return None
    if trial.true_model != SAME_MODEL:  # whose ages are its own
        other, shipped = true_inputs(settings.changed(true_model=trial.true_model), tables)
        feeding = ConsumptionSettings.model_fields.keys() - StockSettings.model_fields.keys()
        settings = other.changed(**{name: getattr(settings, name) for name in feeding})
        tables = shipped.replaced(
            [table for table in tables if table.kind not in {*assessment_of(other).kinds}]
        )
    eaten = consumption(settings.changed(vary=()), tables)
    if COD not in eaten.prey:
        return None
    return float(eaten.eaten_by(trial.performance.mean_numbers[None], COD)[0])

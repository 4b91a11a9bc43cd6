"""Every rule in every scenario, on the same draws."""

from dataclasses import dataclass

import numpy as np

from harpseal import progress
from harpseal.core.cache import cached
from harpseal.scenario.catch import HorizonSettings
from harpseal.scenario.presets import PRESETS
from harpseal.scenario.scenario import Scenario
from harpseal.scenario.trial_errors import FURTHER_NAMES, NO_BIAS, OTHER_MODEL, BiasSettings
from harpseal.scenario.trials import NO_RULE, ComparisonSettings, LoopSettings, TrialSettings
from harpseal.tables.table import Tables
from harpseal.trials.closed_loop import RuleTrial, loop_seconds, try_rules
from harpseal.trials.scenarios import is_customised
from harpseal.trials.science.harvest_rules import RULES
from harpseal.trials.science.performance import dominated
from harpseal.trials.science.precision import mean_error

# One of each family. The paper's other scenarios differ only in landings, which a rule sets.
COMPARED = (NO_BIAS, "A", "B1", "C1", "D", "E", "F2", "G")
CUSTOM = "custom"


@dataclass(frozen=True)
class Verdict:
    """One rule, over all the compared scenarios."""

    rule: str
    trials: dict[str, RuleTrial]  # by scenario
    worst_scenario: str
    risk: float  # in that scenario
    mean_landings: float  # with each scenario counted alike
    passes: bool  # it is within the risk accepted in every scenario, softened or not
    dominated: bool
    risk_error: float | None  # Monte Carlo
    landings_error: float | None


def compared_rules(settings: ComparisonSettings) -> list[str]:
    return [name for name in RULES if settings.with_strategy or name != "strategy"]


def compared_scenarios(settings: ComparisonSettings) -> list[str]:
    today = PRESETS[settings.assessment].is_todays_herd
    further = [
        name
        for name in FURTHER_NAMES
        if name == settings.trial_scenario
        or (settings.further_trials and (today or name != OTHER_MODEL))
    ]
    return [*COMPARED, *further]


def compare_rules(settings: TrialSettings, tables: Tables) -> list[Verdict]:
    """Compare the rules.

    The rules that pass come first, by falling catch; then the rest, by worst and mean risk.
    """
    # What does not change the trials stays out of their key.
    added = settings.trial_scenario not in compared_scenarios(
        settings.changed(trial_scenario=NO_BIAS)
    )
    matters = is_customised(settings) or (added and settings.trial_scenario in FURTHER_NAMES)
    chosen, rules = settings.trial_scenario if matters else NO_BIAS, compared_rules(settings)
    grid = _all_trials(settings.changed(rule=NO_RULE, landings=None, trial_scenario=chosen), tables)
    names, rows = list(grid), list(grid.values())
    risks = np.array([[t.performance.below[settings.risk_level] for t in row] for row in rows])
    lowest = np.array([[t.performance.lowest_p5 / t.levels["n70"] for t in row] for row in rows])
    landings = np.mean([[t.performance.mean_landings for t in row] for row in rows], axis=0)
    # Of scenarios with the same risk, the worst is the one that takes the herd lowest.
    worst = np.lexsort((lowest, -risks), axis=0)[0]
    risk = risks.max(axis=0)
    beaten = dominated(landings, risks)
    verdicts = [
        Verdict(
            rule,
            {name: row[column] for name, row in grid.items()},
            names[worst[column]],
            float(risk[column]),
            float(landings[column]),
            bool(risk[column] <= settings.risk_limit),
            bool(beaten[column]),
            rows[worst[column]][column].performance.errors.below[settings.risk_level],
            _landings_error([row[column] for row in rows]),
        )
        for column, rule in enumerate(rules)
    ]
    mean_risk = dict(zip(rules, risks.mean(axis=0), strict=True))
    return sorted(
        verdicts,
        key=lambda v: (*((0, 0) if v.passes else (v.risk, mean_risk[v.rule])), -v.mean_landings),
    )


def _landings_error(trials: list[RuleTrial]) -> float | None:
    """Give the standard error of mean landings.

    A run meets the same luck in every scenario, so its landings are averaged first.
    """
    by_run = np.mean([trial.performance.landings_by_run for trial in trials], axis=0)
    return mean_error(by_run, trials[0].performance.herds)


@cached(seconds=lambda settings: len(COMPARED) * len(RULES) * loop_seconds(settings))
def _all_trials(settings: ComparisonSettings, tables: Tables) -> dict[str, list[RuleTrial]]:
    names, rules = compared_scenarios(settings), compared_rules(settings)
    as_published = dict.fromkeys(BiasSettings.model_fields)
    cases = {name: settings.changed(trial_scenario=name, **as_published) for name in names}
    if is_customised(settings):
        cases[CUSTOM] = settings
    tried = progress.tracked([*cases.values()], lambda case: try_rules(case, tables, rules))
    return dict(zip(cases, tried, strict=True))


def strategy_trials(scenario: Scenario, tables: Tables) -> dict[str, list[RuleTrial]]:
    """Try the strategy and a closed hunt in the usual scenarios, whatever the trials' settings."""
    usual = scenario.defaults()
    own = scenario.values_of(HorizonSettings) | {"years": usual.years}
    runs = min(usual.runs, scenario.runs, scenario.draws)
    return _strategy_trials(usual.changed(**own, runs=runs), tables)


@cached(seconds=lambda settings: len(COMPARED) * loop_seconds(settings))
def _strategy_trials(settings: LoopSettings, tables: Tables) -> dict[str, list[RuleTrial]]:
    def tried(name: str) -> list[RuleTrial]:
        return try_rules(settings.changed(trial_scenario=name), tables, ["strategy", "closed"])

    return dict(zip(COMPARED, progress.tracked(COMPARED, tried), strict=True))


def compared_as(settings: TrialSettings) -> str:
    """The compared scenario that is the chosen one, but for its landings."""
    if is_customised(settings):
        return CUSTOM
    if settings.trial_scenario in FURTHER_NAMES:
        return settings.trial_scenario
    return next(name for name in COMPARED if name[0] == settings.trial_scenario[0])

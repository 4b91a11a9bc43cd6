"""``harpseal trial``."""

from collections.abc import Collection
from dataclasses import asdict

from harpseal.core.blocks import Block, Lead
from harpseal.i18n import N_
from harpseal.inputs.command import Command, Json
from harpseal.inputs.ineffective import INEFFECTIVE_IN_A_FIT, Ineffective
from harpseal.numerics import Floats
from harpseal.scenario.sampling import SamplingSettings
from harpseal.scenario.scenario import Scenario
from harpseal.scenario.trials import NO_RULE, ExperimentSettings, RuleSettings, TrialSettings
from harpseal.tables.table import Tables
from harpseal.trials import experiment_words, phrases
from harpseal.trials.closed_loop import RuleTrial, cod_eaten, keeps_past, rule_trial
from harpseal.trials.experiment import (
    PAPER,
    experiment,
    published_if_comparable,
    tabled,
    tabled_errors,
)
from harpseal.trials.goals import own_goal
from harpseal.trials.one_rule_tab import (
    goal_line,
    headline,
    measures_grid,
    risk_grid,
    trial_and_baseline,
    trial_notes,
)
from harpseal.trials.scenarios import case_of, has_own_losses, world_of

# They come with the catch settings, but no trial reads them.
UNREAD = ("pinned", "catch_plan", "level", "years")
SHORT_NAMES = {"trial_scenario": "scenario", "trial_years": "years"}


def performance_json(scenario: Scenario, tables: Tables, trial: RuleTrial, rule: str) -> Json:
    did, errors, goal = trial.performance, trial.performance.errors, own_goal(scenario, rule)
    return {
        "own_goal": {**asdict(goal), "reached": goal.reached(did), "result": goal.result(trial)},
        "softened": trial.is_softened,
        "probability_below": did.below,
        "probability_below_at_end": did.below_at_end,
        "lowest": {"median": did.lowest, "p5": did.lowest_p5},
        "mean_landings": did.mean_landings,
        "mean_removals": did.mean_removals,
        "largest_cut": did.largest_cut,
        "years_closed": did.years_closed,
        "probability_of_decline": did.declined,
        "years_to_notice": did.years_to_notice,
        "year_noticed": None
        if did.noticed_after is None
        else int(trial.years[0] + did.noticed_after),
        "cod_eaten": cod_eaten(scenario, tables, trial),
        "collapsed": did.collapsed,
        "failed": {"true": trial.failed_draws, "estimated": did.failed_refits},
        "monte_carlo_error": {
            "probability_below": errors.below,
            "probability_below_at_end": errors.below_at_end,
            "lowest": {"median": errors.lowest, "p5": errors.lowest_p5},
            "mean_landings": errors.mean_landings,
            "mean_removals": errors.mean_removals,
            "years_closed": errors.years_closed,
            "probability_of_decline": errors.declined,
        },
    }


def _is_papers_experiment(scenario: Scenario) -> bool:
    return scenario.rule == NO_RULE and scenario.assessment == PAPER


def _experiment_json(scenario: Scenario, tables: Tables) -> Json:
    result, paper = experiment(scenario, tables), published_if_comparable(scenario)
    failed = sum(estimate.failed for estimate in result.estimated.values())
    return {
        **asdict(tabled(result)),
        "collapsed": result.collapsed,
        "failed": {"true": result.true.failed, "estimated": failed},
        "published": asdict(paper) if paper else None,
        "monte_carlo_error": tabled_errors(result) if result.runs > 1 else None,
    }


def _loop_json(scenario: Scenario, tables: Tables) -> Json:
    trial = rule_trial(scenario, tables)

    def by_year(values: Floats) -> dict[str, float]:
        return dict(zip(map(str, trial.years), values.tolist(), strict=False))

    return {
        "true_max": trial.true_max,
        "estimated_max": dict.fromkeys(map(str, trial.years), trial.estimated_max),
        "true_mean": by_year(trial.true.mean / trial.true_max),
        "true_p20": by_year(trial.true.p20 / trial.true_max),
        "estimated_mean": by_year(trial.estimated.mean / trial.estimated_max),
        "estimated_p20": by_year(trial.estimated.p20 / trial.estimated_max),
        "quota_mean": by_year(trial.quota.mean),
        "levels": trial.levels,
        **performance_json(scenario, tables, trial, scenario.rule),
    }


def _result(scenario: Scenario, tables: Tables) -> Json:
    results = _experiment_json if _is_papers_experiment(scenario) else _loop_json
    return {
        "scenario": scenario.trial_scenario,
        "rule": scenario.rule,
        "runs": scenario.runs,
        "past_kept": keeps_past(scenario),
        "inputs": asdict(case_of(scenario)),
        **results(scenario, tables),
    }


def _describe(scenario: Scenario, tables: Tables) -> list[Block]:
    blocks: list[Block] = [phrases.case_grid(scenario)]
    if _is_papers_experiment(scenario):
        result = experiment(scenario, tables)
        blocks += [
            experiment_words.results_grid(tabled(result), published_if_comparable(scenario)),
            Lead(experiment_words.headline(scenario, tabled(result))),
            *experiment_words.experiment_notes(scenario, tables, [result]),
        ]
    else:
        trial, unhunted = trial_and_baseline(scenario, tables)
        blocks += [
            risk_grid(trial, unhunted),
            measures_grid(scenario, tables, trial, unhunted),
            Lead(headline(scenario, trial, unhunted), goal_line(scenario, trial)),
            *trial_notes(scenario, tables, [trial]),
        ]
    return blocks


def _unless_rule(names: Collection[str], *rules: str) -> Ineffective:
    return Ineffective(
        names,
        lambda scenario, _tables: scenario.rule not in rules,
        N_("These settings have no effect under the chosen rule: {names}."),
    )


_NEEDS_A_RULE = N_("These settings have no effect unless a rule is chosen: {names}.")
_NEEDS_A_CHANGE = N_("These settings have no effect, since the scenario changes no rate: {names}.")
_INEFFECTIVE = (
    Ineffective(
        {*TrialSettings.model_fields} - {*ExperimentSettings.model_fields}
        | {"draws", *SamplingSettings.model_fields},
        lambda scenario, _tables: _is_papers_experiment(scenario),
        _NEEDS_A_RULE,
    ),
    Ineffective(
        [*RuleSettings.model_fields, "catch", "recovery_factor"],
        lambda scenario, _tables: scenario.rule == NO_RULE,
        _NEEDS_A_RULE,
    ),
    _unless_rule(["landings"], NO_RULE),
    _unless_rule(["catch"], "constant"),
    _unless_rule(["recovery_factor"], "pbr"),
    _unless_rule(["goal_years"], "objective", "replacement"),
    _unless_rule(["probability"], "objective", "constant", "closed", NO_RULE),
    _unless_rule(["recovery_years", "close_on_lower_bound", "kept_below_n50"], "objective"),
    Ineffective(
        ["pups_lost", "reporting"],
        lambda scenario, _tables: has_own_losses(scenario) and not keeps_past(scenario),
        N_(
            "These settings have no effect, since the scenario has its own true and assumed "
            "values: {names}."
        ),
    ),
    Ineffective(
        ["bad_ice_survival"],
        lambda scenario, _tables: not (scenario.bad_ice_chance or scenario.bad_ice_trend),
        N_("These settings have no effect unless there is a chance of bad ice: {names}."),
    ),
    Ineffective(
        ["episode_years"],
        lambda scenario, _tables: not world_of(scenario).has_multipliers,
        _NEEDS_A_CHANGE,
    ),
    Ineffective(
        ["change_delay"],
        lambda scenario, _tables: (
            not (
                world_of(scenario).has_multipliers
                or scenario.bad_ice_chance
                or scenario.bad_ice_trend
            )
        ),
        _NEEDS_A_CHANGE,
    ),
    Ineffective(
        ["episode_interval"],
        lambda scenario, _tables: not case_of(scenario).episode_years,
        N_("These settings have no effect unless the change comes in episodes: {names}."),
    ),
    *INEFFECTIVE_IN_A_FIT,
)

COMMAND = Command(
    "trial",
    [TrialSettings],
    _result,
    _describe,
    _INEFFECTIVE,
    short_names=SHORT_NAMES,
    unread=(*UNREAD, "risk_limit", "further_trials", "with_strategy"),
    assessment=PAPER,
)

"""A harvest rule in closed loop: the herd that the manager assesses, and the true one."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from typing import TypeVar

import numpy as np

from harpseal import progress
from harpseal.catch import outlook, reference
from harpseal.catch.outcomes import share_of_pups
from harpseal.catch.science.reference_points import largest_known_abundance
from harpseal.consumption.eaten import COD, consumption
from harpseal.core.cache import cached
from harpseal.errors import InputError
from harpseal.i18n import _
from harpseal.models import population
from harpseal.models.assessment import assessment_of
from harpseal.models.science.removals import QUOTA_SOURCE, Losses
from harpseal.models.science.stock import Hunt
from harpseal.numerics import Floats, Ints
from harpseal.scenario.catch import HorizonSettings
from harpseal.scenario.consumption import ConsumptionSettings, has_consumption
from harpseal.scenario.presets import COMPARED, PRESETS
from harpseal.scenario.scenario import Scenario, build_scenario
from harpseal.scenario.stock import FitSettings, StockSettings
from harpseal.scenario.trial_errors import SAME_MODEL
from harpseal.scenario.trials import NO_RULE, LoopSettings
from harpseal.tables.shipped import shipped_tables
from harpseal.tables.table import Tables
from harpseal.trials.scenarios import case_of, monitoring_of, world_of
from harpseal.trials.science.belief import Belief
from harpseal.trials.science.harvest_rules import RULES, Policy
from harpseal.trials.science.loop import Trial, run_trial
from harpseal.trials.science.performance import Performance, measure

Group = TypeVar("Group", bound=LoopSettings)

FEWEST_DRAWS = 20


@dataclass(frozen=True)
class Stage:
    trial: Trial
    levels: dict[str, float]  # the true ones
    true_max: float  # of the mean herd, in the assessed years
    estimated_max: float


def keeps_past(settings: FitSettings) -> bool:
    """Say whether trials keep the fitted past.

    A past that was sampled by MCMC is stored, or takes half a minute, so no trial refits it.
    """
    return assessment_of(settings).is_stored is not None


def believed_inputs(settings: Group) -> Group:
    """Give the settings of the manager's assessment."""
    return settings if keeps_past(settings) else case_of(settings).believed(settings)


def true_inputs(settings: Group, tables: Tables) -> tuple[Group | Scenario, Tables]:
    """Give the operating model's inputs.

    The scenario's errors are mended where the past can be fitted again.
    """
    case = case_of(settings)
    if case.true_model != SAME_MODEL:
        standard = build_scenario(COMPARED[case.true_model].settings)
        shared = {name: getattr(settings, name) for name in ("future", "reference", "seed")}
        other = standard.changed(**shared, draws=min(settings.draws, standard.draws))
        return other, shipped_tables(*PRESETS[other.assessment].folders)
    if keeps_past(settings):
        return settings, tables
    return case.true(settings), case.true_tables(tables)


@cached()
def _belief(settings: HorizonSettings, tables: Tables) -> Belief:
    known = outlook.draws(settings, tables)
    if known.draws < FEWEST_DRAWS or not np.ptp(known.abundance[:, -1]):
        raise InputError(
            _(
                "The manager in a trial needs at least {fewest} different draws to judge how sure "
                "the assessment is. Raise draws, and let some of the data vary."
            ).format(fewest=FEWEST_DRAWS)
        )
    levels = reference.levels(settings, tables)
    return Belief.from_draws(known, levels, population.estimate(settings, tables))


def stage_of(settings: LoopSettings, tables: Tables) -> Stage:
    """Set the stage for a trial.

    The user's what-ifs about the future are known to the manager; the scenario's are not.
    """
    settings = settings.changed(years=settings.trial_years)
    case, believed = case_of(settings), believed_inputs(settings)
    belief, known = _belief(believed, tables), outlook.draws(believed, tables)
    assumed = case.believed(settings).losses
    hunt = _with_losses(known.hunt, believed.losses, assumed, belief.year)

    true, true_tables = true_inputs(settings, tables)
    truth = population.draws(true, true_tables)
    first_season = max(known.first_season, int(truth.years[-1]) + 1)
    truth = outlook.with_what_ifs(truth, settings.changed(start_year=first_season))
    true_hunt = _with_losses(hunt, assumed, case.true(settings).losses, belief.year)
    trial = Trial(
        truth.ahead(truth.rates, replace(true_hunt, years_waited=truth.hunt.years_waited)),
        world_of(settings),
        replace(belief, hunt=hunt),
        monitoring_of(settings),
        int(population.fit(believed, tables).surveys.years.max()),
        share_of_pups(settings.pup_share, known),
        settings.trial_years,
    )
    return Stage(
        trial,
        reference.levels(true, true_tables),
        largest_known_abundance(truth, assessment_of(true).notional_years),
        largest_known_abundance(known, assessment_of(settings).notional_years),
    )


def _with_losses(hunt: Hunt, counted: Losses, wanted: Losses, last_year: int) -> Hunt:
    """Rescale the hunt's removals by the ratio of the losses.

    That holds even for an assessment that counts none.
    """
    pups, older = np.divide(
        wanted.removals_per_landing(QUOTA_SOURCE, last_year + 1),
        counted.removals_per_landing(QUOTA_SOURCE, last_year + 1),
    )
    return replace(
        hunt,
        removals_per_pup=hunt.removals_per_pup * pups,
        removals_per_older=hunt.removals_per_older * older,
    )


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
    is_softened: bool  # the scenario has errors in the past, and the past was kept without them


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
            is_softened=keeps_past(settings) and case.biases_past,
        )

    return progress.tracked(rules, try_rule)


def cod_eaten(settings: Scenario, tables: Tables, trial: RuleTrial) -> float | None:
    """Give the tonnes of cod eaten in the mean year of the mean run.

    The diet and its other inputs are held fixed.
    """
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

"""What the management trials say of the rule modelled on DFO's, for the briefing."""

from collections.abc import Mapping

from harpseal import formatting
from harpseal.core.blocks import Block, Grid, Lead
from harpseal.errors import FitError, InputError
from harpseal.i18n import N_, _
from harpseal.scenario.scenario import Scenario
from harpseal.scenario.trial_errors import NO_BIAS, SCENARIO_NAMES
from harpseal.tables.table import Tables
from harpseal.trials.closed_loop import RuleTrial, keeps_past
from harpseal.trials.comparison import strategy_trials
from harpseal.trials.goals import Goal, missed_goal, own_goal, unproven_line

_RESULTS = {"pass": N_("Met"), "fail": N_("Missed"), "unproven": N_("Unproven")}


def trial_verdict(scenario: Scenario, tables: Tables) -> tuple[str, list[Block]]:
    """Give the verdict for the first page, and the annex's evidence for it."""
    try:
        pairs = strategy_trials(scenario, tables)
    except (FitError, InputError) as error:  # the rest of the briefing still stands
        return _("The management trials, which test that, could not be run."), [Lead(str(error))]
    goal = own_goal(scenario, "strategy")
    trials = {name: with_rule for name, (with_rule, _closed) in pairs.items()}
    wrong = [pair for name, pair in pairs.items() if name != NO_BIAS]
    verdict = _(
        "We tested setting quotas by a rule modelled on DFO's, under {count} kinds of error, such "
        "as surveys that count too many pups. The herd fell short of the rule's aim in {missed} of "
        "the {count} tests, and with no hunt in {closed} of them."
    ).format(
        count=len(wrong),
        missed=sum(goal.result(trial) == "fail" for trial, _closed in wrong),
        closed=sum(goal.result(closed) == "fail" for _trial, closed in wrong),
    )
    stated = _("The rule's own goal is {goal}.").format(goal=goal.words(trials[NO_BIAS].years[-1]))
    return verdict, [Lead(stated, missed_goal(goal, trials)), _grid(scenario, goal, pairs)]


def _grid(scenario: Scenario, goal: Goal, pairs: Mapping[str, list[RuleTrial]]) -> Grid:
    guide = _("Each scenario has {runs} runs. It is a test, and nobody knows how likely it is.")
    guide = guide.format(runs=formatting.number(pairs[NO_BIAS][0].performance.runs))
    return Grid(
        _("The rule modelled on DFO's, when the assessment is wrong"),
        [
            _("Scenario"),
            _("Ends above the precautionary level"),
            _("The goal"),
            _("Ends above it with no hunt"),
            _("Falls below the critical level"),
            _("Mean landings a year"),
        ],
        [
            [
                _(SCENARIO_NAMES[name]),
                goal.cell(trial),
                _(_RESULTS[goal.result(trial)]),
                goal.cell(closed),
                formatting.chance(trial.performance.below["n30"]),
                formatting.amount(trial.performance.mean_landings),
            ]
            for name, (trial, closed) in pairs.items()
        ],
        f"{guide} {unproven_line()}" if keeps_past(scenario) else guide,
    )

"""One rule in one scenario, in closed loop."""

from harpseal import formatting
from harpseal.analyses.trials.rules import RuleTrial
from harpseal.charts.trials import herd_chart, quota_chart
from harpseal.core.blocks import Block, Figure, Figures, Lead, Text
from harpseal.core.view import Fold, View
from harpseal.i18n import N_, _
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables
from harpseal.views.trials import controls
from harpseal.wording.trials import loop, scenarios


def render(scenario: Scenario, tables: Tables) -> list[Block]:
    trial, unhunted = loop.trial_and_baseline(scenario, tables)
    return [
        Lead(loop.headline(scenario, trial, unhunted), loop.kept_past(scenario)),
        *loop.trial_notes(scenario, tables, [trial]),
        _figures(trial),
        herd_chart(trial),
        quota_chart(trial),
        loop.risk_grid(trial, unhunted),
        loop.measures_grid(scenario, tables, trial, unhunted),
        scenarios.case_grid(scenario),
        _how_it_works(),
    ]


def preview(scenario: Scenario, _tables: Tables) -> list[Block]:
    lead = _("The rule is being tried in {runs} possible futures.")
    runs = formatting.number(scenario.runs)
    return [Lead(lead.format(runs=runs)), scenarios.case_grid(scenario), _how_it_works()]


def _figures(trial: RuleTrial) -> Figures:
    did = trial.performance
    killed = _("With losses and other hunts, {seals} are killed.")
    lowest = _("One run in twenty goes below {seals}.")
    closed = _("On average the hunt is closed in {closed} of {years} years.")
    return Figures(
        [
            Figure(
                "landings",
                _("Mean landings a year"),
                formatting.amount(did.mean_landings),
                killed.format(seals=formatting.amount(did.mean_removals)),
            ),
            Figure(
                "lowest",
                _("Lowest true herd"),
                formatting.amount(did.lowest),
                lowest.format(seals=formatting.amount(did.lowest_p5)),
            ),
            Figure(
                "cut",
                _("Largest quota cut in a year"),
                formatting.percent(did.largest_cut),
                closed.format(
                    closed=formatting.number(did.years_closed), years=len(trial.years) - 1
                ),
            ),
            Figure(
                "notice",
                _("Years until a decline is noticed"),
                scenarios.years_to_notice(did),
                _("The chance that the herd falls by a fifth is {chance}.").format(
                    chance=formatting.chance(did.declined)
                ),
            ),
        ]
    )


def _how_it_works() -> Text:
    return Text(
        _("How a trial works"),
        [
            _(
                "Each run follows one possible true herd. A simulated manager sees only pup "
                "surveys and reported catches, corrects the assessment after each survey, and "
                "sets the quota by the rule. The hunt then acts on the true herd."
            ),
            loop.slow_manager(),
            _(
                "Leaper and Matthews (2006) kept the landings fixed and began in 2004. Their "
                "results are on the tabs “The 2006 experiment” and “All 13 scenarios”."
            ),
        ],
    )


VIEW = View(
    page="trials",
    name="rule",
    order=1,
    title=N_("One rule"),
    question=N_("Does a rule still protect the herd when we are wrong?"),
    render=render,
    preview=preview,
    controls=("rule", "trial_scenario", "risk_level", "trial_years", "runs"),
    folds=(
        Fold(controls.RULE_DETAILS.title, ["landings", *controls.RULE_DETAILS.controls]),
        controls.OWN_SCENARIO,
        controls.SURVEYS,
        controls.ICE,
        controls.OUTLOOK,
        controls.LEVELS,
    ),
)

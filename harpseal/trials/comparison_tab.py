"""All the rules in all the scenarios: first which are safe enough, then which catches most."""

from collections.abc import Callable

from harpseal import formatting
from harpseal.catch import phrases
from harpseal.catch.science.reference_points import CHANCE_REQUIRED
from harpseal.core.blocks import Block, Grid, Lead, Note, Text
from harpseal.core.view import View
from harpseal.i18n import N_, _
from harpseal.scenario.scenario import Scenario
from harpseal.scenario.trial_errors import NO_BIAS, SCENARIO_NAMES
from harpseal.tables.table import Tables
from harpseal.trials.charts import short_rule_name, trade_off_chart
from harpseal.trials.comparison import CUSTOM, Verdict, compare_rules, compared_as
from harpseal.trials.one_rule_tab import (
    kept_past,
    measures,
    measures_guide,
    rule_name,
    slow_manager,
    trial_notes,
)
from harpseal.trials.phrases import (
    ICE,
    LEVELS,
    OUTLOOK,
    OWN_SCENARIO,
    RULE_DETAILS,
    SURVEYS,
    chosen_code,
    scenario_code,
)
from harpseal.trials.science.performance import Performance, sampling_margin


def comparison_blocks(scenario: Scenario, tables: Tables) -> list[Block]:
    verdicts, level = compare_rules(scenario, tables), scenario.risk_level
    trials = [trial for verdict in verdicts for trial in verdict.trials.values()]
    return [
        Lead(_headline(scenario, verdicts), kept_past(scenario)),
        *trial_notes(scenario, tables, trials),
        *_error_notes(verdicts),
        trade_off_chart(verdicts, level, scenario.risk_limit),
        _verdict_grid(scenario, verdicts),
        *_strategy_text(scenario, verdicts),
        _by_scenario(
            _("The chance of falling below {level}, by scenario").format(level=level.upper()),
            verdicts,
            lambda did: formatting.chance(did.below[level]),
        ),
        _by_scenario(
            _("Mean landings a year, by scenario"),
            verdicts,
            lambda did: formatting.amount(did.mean_landings),
        ),
        _measures_grid(scenario, tables, verdicts),
    ]


VIEW = View(
    page="trials",
    name="compare",
    order=2,
    title=N_("Compare rules"),
    question=N_("Which rules are safe enough, and which of those catches most?"),
    render=comparison_blocks,
    controls=(
        "risk_level",
        "risk_limit",
        "with_strategy",
        "further_trials",
        "trial_scenario",
        "trial_years",
        "runs",
    ),
    folds=(
        RULE_DETAILS,
        OWN_SCENARIO,
        SURVEYS,
        ICE,
        OUTLOOK,
        LEVELS,
    ),
)


def _headline(scenario: Scenario, verdicts: list[Verdict]) -> str:
    hunts = [verdict for verdict in verdicts if verdict.rule != "closed"]
    closed = next(verdict for verdict in verdicts if verdict.rule == "closed")
    best = hunts[0]
    if best.passes:
        text = _(
            "With {passed} of the {rules} rules that allow a hunt, the chance of falling below "
            "{level} is {limit} or less in every scenario. The largest catch that passes, {catch} "
            "a year, comes from this rule: {rule}."
        )
    else:
        text = _(
            "No rule keeps the chance of falling below {level} to {limit} or less in every "
            "scenario. With no commercial hunt the worst chance is {unavoidable}. The safest "
            "rule, at {risk}, is this one: {rule}."
        )
    return text.format(
        passed=sum(verdict.passes for verdict in hunts),
        rules=len(hunts),
        level=phrases.level_name(scenario.risk_level),
        limit=formatting.percent(scenario.risk_limit),
        catch=formatting.amount(best.mean_landings),
        rule=rule_name(scenario, best.rule),
        risk=formatting.chance(best.risk),
        unavoidable=formatting.chance(closed.risk),
    )


def _error_notes(verdicts: list[Verdict]) -> list[Note]:
    if verdicts[0].landings_error is None:
        return []
    text = _(
        "Monte Carlo error: at most {points} points on a rule's worst chance, and {landings} on "
        "its mean landings."
    ).format(
        points=formatting.number(100 * max(verdict.risk_error or 0.0 for verdict in verdicts), 1),
        landings=formatting.significant(max(v.landings_error or 0.0 for v in verdicts), 2),
    )
    return [Note(text, aside=True)]


def _strategy_text(scenario: Scenario, verdicts: list[Verdict]) -> list[Text]:
    by_rule = {verdict.rule: verdict for verdict in verdicts}
    if "strategy" not in by_rule:
        return []

    def within(rule: str) -> int:
        risks = (t.performance.below[scenario.risk_level] for t in by_rule[rule].trials.values())
        return sum(risk <= scenario.risk_limit for risk in risks)

    strategy, closed = by_rule["strategy"], by_rule["closed"]
    worst = closed.trials[strategy.worst_scenario].performance.below[scenario.risk_level]
    text = _(
        "It keeps within the risk accepted in {within} of {count} scenarios, and closing the "
        "commercial hunt does so in {closed}. At its worst (scenario: {name}) the chance of "
        "falling below {level} is {risk}, against {unavoidable} with the hunt closed."
    ).format(
        within=within("strategy"),
        count=len(strategy.trials),
        closed=within("closed"),
        name=scenario_code(strategy.worst_scenario),
        level=phrases.level_name(scenario.risk_level),
        risk=formatting.chance(strategy.risk),
        unavoidable=formatting.chance(worst),
    )
    unbiased = strategy.trials[NO_BIAS]
    goal = _(
        "Its own goal is a chance of {required} of being above the precautionary level. With no "
        "bias that chance is {reached} in {year}, and with the hunt closed it is {closed}."
    ).format(
        required=formatting.percent(CHANCE_REQUIRED),
        reached=formatting.chance(1 - unbiased.performance.below_at_end["n70"]),
        year=unbiased.years[-1],
        closed=formatting.chance(1 - closed.trials[NO_BIAS].performance.below_at_end["n70"]),
    )
    answer = _("In these scenarios, yes.") if strategy.passes else _("Not in every scenario.")
    question = _("Does the strategy of the Catch options page protect the herd?")
    return [Text(question, [f"{answer} {text}", goal, slow_manager()])]


def _verdict_grid(scenario: Scenario, verdicts: list[Verdict]) -> Grid:
    herds = len(set(verdicts[0].trials[NO_BIAS].performance.herds.tolist()))
    return Grid(
        _("The rules, screened on risk"),
        [
            _("Rule"),
            _("Within the risk accepted"),
            _("Worst chance"),
            _("In scenario"),
            _("Mean landings a year"),
            _("Beaten by another"),
        ],
        [
            [
                rule_name(scenario, verdict.rule),
                _("yes") if verdict.passes else _("no"),
                formatting.chance(verdict.risk),
                scenario_code(verdict.worst_scenario),
                formatting.amount(verdict.mean_landings),
                _("yes") if verdict.dominated else _("no"),
            ]
            for verdict in verdicts
        ],
        _(
            "Every rule meets the same herds, survey errors and ice. Landings count each scenario "
            "alike. With {runs} runs, a chance within {margin} points of the limit is too close "
            "to call."
        ).format(
            runs=formatting.number(scenario.runs),
            margin=formatting.number(100 * sampling_margin(scenario.risk_limit, herds), 1),
        ),
        word_columns=(0, 1, 3, 5),
    )


def _by_scenario(title: str, verdicts: list[Verdict], cell: Callable[[Performance], str]) -> Grid:
    return Grid(
        title,
        [_("Scenario"), *(short_rule_name(verdict.rule) for verdict in verdicts)],
        [
            [
                scenario_code(name) if name == CUSTOM else _(SCENARIO_NAMES[name]),
                *(cell(verdict.trials[name].performance) for verdict in verdicts),
            ]
            for name in verdicts[0].trials
        ],
        _("The paper's other scenarios differ only in their landings, which a rule sets."),
    )


def _measures_grid(scenario: Scenario, tables: Tables, verdicts: list[Verdict]) -> Grid:
    name = compared_as(scenario)
    trials = [verdict.trials[name] for verdict in verdicts]
    columns = [measures(scenario, tables, trial) for trial in trials]
    return Grid(
        _("Every measure (scenario: {name})").format(name=chosen_code(scenario)),
        [_("Measure"), *(short_rule_name(verdict.rule) for verdict in verdicts)],
        [[measure, *(column[measure] for column in columns)] for measure in columns[0]],
        measures_guide(trials[0]),
    )

"""All the rules in all the scenarios: first which are safe enough, then which catches most."""

from collections.abc import Callable
from dataclasses import replace

from harpseal import formatting
from harpseal.catch.phrases import level_name
from harpseal.core.blocks import Block, Folded, Grid, Lead, Note, Text
from harpseal.core.view import Fold, View
from harpseal.i18n import N_, _
from harpseal.scenario.scenario import Scenario
from harpseal.scenario.trial_errors import NO_BIAS, SCENARIO_NAMES
from harpseal.tables.table import Tables
from harpseal.trials.charts import short_rule_name, trade_off_chart
from harpseal.trials.closed_loop import RuleTrial, keeps_past
from harpseal.trials.comparison import CUSTOM, Verdict, compare_rules, compared_as
from harpseal.trials.goals import (
    Goal,
    Result,
    missed_goal,
    own_goal,
    risk_result,
    tally,
    unproven_line,
)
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
from harpseal.trials.science.performance import sampling_margin


def comparison_blocks(scenario: Scenario, tables: Tables) -> list[Block]:
    verdicts, level = compare_rules(scenario, tables), scenario.risk_level
    trials = [trial for verdict in verdicts for trial in verdict.trials.values()]
    by_scenario = [
        _by_scenario(
            _("The chance of falling below {level}, by scenario").format(level=level_name(level)),
            verdicts,
            lambda _rule, trial: formatting.chance(trial.performance.below[level]),
        ),
        _by_scenario(
            _("Mean landings a year, by scenario"),
            verdicts,
            lambda _rule, trial: formatting.amount(trial.performance.mean_landings),
        ),
        _measures_grid(scenario, tables, verdicts),
    ]
    return [
        Lead(
            f"{_headline(scenario, verdicts)} {_goals_line(scenario, verdicts)}",
            _kept_past(scenario, verdicts),
        ),
        *trial_notes(scenario, tables, trials),
        *_error_notes(verdicts),
        trade_off_chart(verdicts, level, scenario.risk_limit),
        _verdict_grid(scenario, verdicts),
        _goals_grid(scenario, verdicts),
        *_strategy_text(scenario, verdicts),
        Folded(_("More, scenario by scenario"), by_scenario),
    ]


VIEW = View(
    page="trials",
    name="compare",
    order=2,
    title=N_("Compare rules"),
    question=N_("Which rules are safe enough, and which of those catches most?"),
    render=comparison_blocks,
    controls=("risk_level", "risk_limit", "with_strategy", "further_trials"),
    folds=(
        Fold(N_("The trial"), ["trial_scenario", "trial_years", "runs"]),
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
            "{level} is {limit} or less in every scenario. The largest such catch, {catch} "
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
        level=level_name(scenario.risk_level),
        limit=formatting.percent(scenario.risk_limit),
        catch=formatting.amount(best.mean_landings),
        rule=rule_name(scenario, best.rule),
        risk=formatting.chance(best.risk),
        unavoidable=formatting.chance(closed.risk),
    )


def _goal_results(scenario: Scenario, verdict: Verdict) -> list[Result]:
    return list(map(own_goal(scenario, verdict.rule).result, verdict.trials.values()))


def _risk_results(scenario: Scenario, verdict: Verdict) -> list[Result]:
    return [
        risk_result(t, scenario.risk_level, scenario.risk_limit) for t in verdict.trials.values()
    ]


def _goals_line(scenario: Scenario, verdicts: list[Verdict]) -> str:
    hunts = [_goal_results(scenario, verdict) for verdict in verdicts if verdict.rule != "closed"]
    text = _("Rules that miss their own goal in some scenario: {missing} of {rules}.")
    return text.format(missing=sum("fail" in results for results in hunts), rules=len(hunts))


def _kept_past(scenario: Scenario, verdicts: list[Verdict]) -> str:
    trials = verdicts[0].trials.values()
    text = _("That softens {softened} of the {count} scenarios, so no rule can pass in those.")
    softened = text.format(softened=sum(trial.is_softened for trial in trials), count=len(trials))
    return kept_past(scenario) and f"{kept_past(scenario)} {softened}"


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

    strategy, closed = by_rule["strategy"], by_rule["closed"]
    goal, unbiased = own_goal(scenario, "strategy"), strategy.trials[NO_BIAS]
    own = _(
        "Its own goal is {goal}. With no bias that chance is {reached}, and with the hunt closed "
        "it is {closed}."
    ).format(
        goal=goal.words(unbiased.years[-1]),
        reached=goal.cell(unbiased),
        closed=goal.cell(closed.trials[NO_BIAS]),
    )
    worst = closed.trials[strategy.worst_scenario].performance.below[scenario.risk_level]
    risk = _(
        "At its worst (scenario: {name}) the chance of falling below {level} is {risk}, against "
        "{unavoidable} with the hunt closed."
    ).format(
        name=scenario_code(strategy.worst_scenario),
        level=level_name(scenario.risk_level),
        risk=formatting.chance(strategy.risk),
        unavoidable=formatting.chance(worst),
    )
    goals = _goal_results(scenario, strategy)
    results = {*goals, *_risk_results(scenario, strategy)}
    answer = _("In these scenarios, yes.") if results == {"pass"} else _("That is unproven.")
    answer = _("Not in every scenario.") if "fail" in results else answer
    answer = _("In none of these scenarios.") if set(goals) == {"fail"} else answer
    question = _("Does the strategy of the Catch options page protect the herd?")
    paragraphs = [f"{answer} {own} {missed_goal(goal, strategy.trials)}", risk, slow_manager()]
    return [Text(question, paragraphs)]


def _verdict_grid(scenario: Scenario, verdicts: list[Verdict]) -> Grid:
    herds = len(set(verdicts[0].trials[NO_BIAS].performance.herds.tolist()))
    guide = _(
        "Every rule meets the same herds, survey errors and ice. Landings count each scenario "
        "alike. With {runs} runs, a chance within {margin} points of the limit is too close "
        "to call."
    ).format(
        runs=formatting.number(scenario.runs),
        margin=formatting.number(100 * sampling_margin(scenario.risk_limit, herds), 1),
    )
    return Grid(
        _("The rules, by the scenarios that they pass"),
        [
            _("Rule"),
            _("Meets its own goal"),
            _("Within the risk accepted"),
            _("Worst chance of falling below {level}").format(
                level=level_name(scenario.risk_level)
            ),
            _("In scenario"),
            _("Mean landings a year"),
            _("Beaten by another"),
        ],
        [
            [
                rule_name(scenario, verdict.rule),
                tally(_goal_results(scenario, verdict)),
                tally(_risk_results(scenario, verdict)),
                formatting.chance(verdict.risk),
                scenario_code(verdict.worst_scenario),
                formatting.amount(verdict.mean_landings),
                _("yes") if verdict.dominated else _("no"),
            ]
            for verdict in verdicts
        ],
        f"{guide} {unproven_line()}" if keeps_past(scenario) else guide,
        word_columns=(0, 1, 2, 4, 6),
        minor_columns=(2, 4, 6),
    )


def _goals_grid(scenario: Scenario, verdicts: list[Verdict]) -> Grid:
    marks = {"pass": "{chance} ✓", "fail": "{chance}", "unproven": "{chance} ?"}

    def cell(rule: str, trial: RuleTrial) -> str:
        goal = own_goal(scenario, rule)
        return marks[goal.result(trial)].format(chance=goal.cell(trial))

    year = verdicts[0].trials[NO_BIAS].years[-1]
    rules_by_goal: dict[Goal, list[str]] = {}
    for verdict in verdicts:
        rules = rules_by_goal.setdefault(own_goal(scenario, verdict.rule), [])
        rules.append(short_rule_name(verdict.rule))
    goals = [
        _("{rules}: {goal}.").format(rules=", ".join(rules), goal=goal.words(year))
        for goal, rules in rules_by_goal.items()
    ]
    key = _(
        "A tick is a pass, and a question mark is unproven. A fixed catch has no goal of its own, "
        "and takes that of objective-based management."
    )
    grid = _by_scenario(_("The chance that each rule reaches its own goal"), verdicts, cell)
    return replace(grid, guide=" ".join([*goals, key]))


def _by_scenario(
    title: str, verdicts: list[Verdict], cell: Callable[[str, RuleTrial], str]
) -> Grid:
    has_strategy = any(verdict.rule == "strategy" for verdict in verdicts)
    main_rules = ("closed", "constant", "strategy" if has_strategy else "objective")
    return Grid(
        title,
        [_("Scenario"), *(short_rule_name(verdict.rule) for verdict in verdicts)],
        [
            [
                scenario_code(name) if name == CUSTOM else _(SCENARIO_NAMES[name]),
                *(cell(verdict.rule, verdict.trials[name]) for verdict in verdicts),
            ]
            for name in verdicts[0].trials
        ],
        _("The paper's other scenarios differ only in their landings, which a rule sets."),
        minor_columns=[at for at, each in enumerate(verdicts, 1) if each.rule not in main_rules],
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

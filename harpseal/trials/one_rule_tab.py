"""One rule in one scenario, in closed loop."""

from collections.abc import Sequence
from dataclasses import replace

from harpseal import formatting
from harpseal.catch.outcome_words import trend_notes
from harpseal.catch.phrases import level_name
from harpseal.core.blocks import Block, Figure, Figures, Grid, Lead, Note, Text
from harpseal.core.view import Fold, View
from harpseal.i18n import N_, _
from harpseal.models import population
from harpseal.models.notes import sampler_notes, stock_notes
from harpseal.scenario.catch import LEVEL_NAMES
from harpseal.scenario.scenario import Scenario
from harpseal.scenario.trial_errors import SAME_MODEL
from harpseal.scenario.trials import NO_RULE, RULE_NAMES
from harpseal.tables.table import Tables
from harpseal.trials import phrases
from harpseal.trials.charts import herd_chart, quota_chart
from harpseal.trials.closed_loop import (
    RuleTrial,
    believed_inputs,
    cod_eaten,
    keeps_past,
    rule_trial,
    true_inputs,
)
from harpseal.trials.goals import own_goal
from harpseal.trials.scenarios import case_of

_UNHEARD_OF = 1.5  # times the largest known herd


def render(scenario: Scenario, tables: Tables) -> list[Block]:
    trial, unhunted = trial_and_baseline(scenario, tables)
    return [
        Lead(headline(scenario, trial, unhunted), goal_line(scenario, trial)),
        *trial_notes(scenario, tables, [trial]),
        _figures(trial),
        herd_chart(trial),
        quota_chart(trial),
        risk_grid(trial, unhunted),
        measures_grid(scenario, tables, trial, unhunted),
        phrases.case_grid(scenario),
        _how_it_works(),
    ]


def preview(scenario: Scenario, _tables: Tables) -> list[Block]:
    lead = _("The rule is being tried in {runs} possible futures.")
    runs = formatting.number(scenario.runs)
    return [Lead(lead.format(runs=runs)), phrases.case_grid(scenario), _how_it_works()]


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
                phrases.years_to_notice(did),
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
            slow_manager(),
            _(
                "Leaper and Matthews (2006) kept the landings fixed and began in 2004. Their "
                "results are on the page “Papers”."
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
    controls=("rule", "trial_scenario", "risk_level"),
    folds=(
        Fold(N_("The trial"), ["trial_years", "runs"]),
        Fold(phrases.RULE_DETAILS.title, ["landings", *phrases.RULE_DETAILS.controls]),
        phrases.OWN_SCENARIO,
        phrases.SURVEYS,
        phrases.ICE,
        phrases.OUTLOOK,
        phrases.LEVELS,
    ),
)


def trial_and_baseline(scenario: Scenario, tables: Tables) -> tuple[RuleTrial, RuleTrial]:
    """Run the trial and its baseline, which shows the risk that no rule can avoid."""
    return rule_trial(scenario, tables), rule_trial(scenario.changed(rule="closed"), tables)


def rule_name(scenario: Scenario, rule: str) -> str:
    if rule == NO_RULE:
        landings = formatting.number(case_of(scenario).landings)
        return _("No rule, {catch} a year").format(catch=landings)
    if rule == "constant":
        return _("Constant quota of {catch}").format(catch=formatting.number(scenario.catch))
    return _(RULE_NAMES[rule])


def headline(scenario: Scenario, trial: RuleTrial, unhunted: RuleTrial) -> str:
    level = scenario.risk_level
    text = _(
        "{rule} (scenario: {name}): the chance that the true herd falls below {level} ({size}) by "
        "{year} is {chance}."
    ).format(
        rule=rule_name(scenario, scenario.rule),
        name=phrases.chosen_code(scenario),
        level=level_name(level),
        size=formatting.amount(trial.levels[level]),
        year=trial.years[-1],
        chance=formatting.chance(trial.performance.below[level]),
    )
    baseline = _("With no commercial hunt it is {chance}.").format(
        chance=formatting.chance(unhunted.performance.below[level])
    )
    return text if scenario.rule == "closed" else f"{text} {baseline}"


def goal_line(scenario: Scenario, trial: RuleTrial) -> str:
    """Say how the rule does against its own goal, and whether the trial keeps the fitted past."""
    goal = own_goal(scenario, scenario.rule)
    texts = {
        "pass": _("The goal is {goal}. It is met, at {reached}."),
        "fail": _("The goal is {goal}. It is missed, at {reached}."),
        "unproven": _(
            "The goal is {goal}. It gets {reached}, but that is no pass, since the scenario's past "
            "errors are left out."
        ),
    }
    text = texts[goal.result(trial)].format(
        goal=goal.words(trial.years[-1]), reached=goal.cell(trial)
    )
    close = _("That is too close to call.") if goal.is_close(trial.performance) else ""
    return " ".join(filter(None, [text, close, kept_past(scenario)]))


def kept_past(scenario: Scenario) -> str:
    """Give a line for beside the answer, if the trial keeps the fitted past."""
    text = _("This trial keeps the fitted past, and applies the scenario's errors from today on.")
    return text if keeps_past(scenario) else ""


def slow_manager() -> str:
    return _(
        "The simulated manager takes no new samples of pregnancy or ages, and expects rates not "
        "to change. A real assessment could notice a decline sooner."
    )


def _setting_notes(scenario: Scenario, tables: Tables, trials: Sequence[RuleTrial]) -> list[Note]:
    """Note how the trials were set up, where a reader would expect otherwise."""
    texts = []
    if keeps_past(scenario):
        why = (
            _("A stored fit cannot be made again without DFO's tables.")
            if population.is_stored(scenario, tables)
            else _("Each new fit would need a run of the sampler.")
        )
        effect = _(
            "So only future surveys are biased, and only future kills are miscounted, which makes "
            "those two errors milder than in the paper."
        )
        texts.append(f"{kept_past(scenario)} {why} {effect}")
    if any(trial.true_model != SAME_MODEL for trial in trials):
        texts.append(
            _("A true herd from another model keeps that model's usual fit to the shipped data.")
        )
    if scenario.start_year:
        text = _("The rule begins in {year}. Until then, landings are those of recent years.")
        texts.append(text.format(year=trials[0].years[0]))
    if scenario.catch_plan:
        texts.append(_("Trials do not follow your catch by year: the rule sets each quota."))
    return [Note(text, aside=True) for text in texts]


def _other_model_notes(
    scenario: Scenario, tables: Tables, trials: Sequence[RuleTrial]
) -> list[Note]:
    others = sorted({trial.true_model for trial in trials} - {SAME_MODEL})
    inputs = [true_inputs(scenario.changed(true_model=name), tables) for name in others]
    notes = [note for each in inputs for note in sampler_notes(population.fit(*each))]
    text = _("Of the true herd's model: {note}")
    return [replace(note, text=text.format(note=note.text)) for note in notes if not note.aside]


def trial_notes(scenario: Scenario, tables: Tables, trials: Sequence[RuleTrial]) -> list[Block]:
    """Give notes on the trials, whose counts are over all of ``trials``."""
    believed = believed_inputs(scenario)
    stock = population.draws(believed, tables)
    runs = sum(trial.performance.runs for trial in trials)
    notes = phrases.collapse_notes(sum(trial.performance.collapsed for trial in trials), runs)
    if failed := sum(trial.performance.failed_refits for trial in trials):
        text = _(
            "In {failed} of {runs} runs the manager's model could not follow a survey, and began "
            "again from that survey. These runs are included too."
        ).format(failed=formatting.number(failed), runs=formatting.number(runs))
        notes.append(Note(text, "warning"))
    if failed := max(trial.failed_draws for trial in trials):
        text = _("{failed} draws of the true herd found no fit, and other draws take their place.")
        notes.append(Note(text.format(failed=failed), "warning"))
    if (herds := min(len(set(t.performance.herds.tolist())) for t in trials)) < scenario.runs:
        text = _("The runs share {draws} true herds. Raise the draws to give each run its own.")
        notes.append(Note(text.format(draws=formatting.number(herds)), aside=True))
    unbounded = any(trial.true.median.max() > _UNHEARD_OF * trial.true_max for trial in trials)
    if unbounded and not stock.rates.limits_growth:
        text = _(
            "This assessment has no limit on growth, so a lightly hunted herd grows beyond any "
            "size ever seen. That overstates later catches and the cod eaten."
        )
        notes.append(Note(text, "warning"))
    return [
        *stock_notes(believed, tables, stock),
        *_other_model_notes(scenario, tables, trials),
        *notes,
        *phrases.run_notes(scenario),
        *(replace(note, aside=True) for note in trend_notes(believed, tables)),
        *_setting_notes(scenario, tables, trials),
    ]


def risk_grid(trial: RuleTrial, unhunted: RuleTrial) -> Grid:
    return Grid(
        _("The chance that the true herd is below each level"),
        [
            _("Level"),
            _("True level"),
            _("As the manager believes"),
            _("In any year"),
            _("In {year}").format(year=trial.years[-1]),
            _("In any year, with no commercial hunt"),
        ],
        [
            [
                _(LEVEL_NAMES[name]),
                formatting.amount(size),
                formatting.amount(trial.believed_levels[name]),
                formatting.chance(trial.performance.below[name]),
                formatting.chance(trial.performance.below_at_end[name]),
                formatting.chance(unhunted.performance.below[name]),
            ]
            for name, size in trial.levels.items()
        ],
        " ".join(
            [
                _(
                    "A herd that is already below a level in {year} counts as falling below it."
                ).format(year=trial.years[0]),
                *_seed_line(trial),
            ]
        ),
        minor_columns=(1, 2),
    )


def _seed_line(trial: RuleTrial) -> list[str]:
    errors = trial.performance.errors
    if errors.mean_landings is None:
        return []
    chances = [error or 0.0 for error in (*errors.below.values(), *errors.below_at_end.values())]
    text = _(
        "Monte Carlo error: at most {points} points on the rule's chances, and {landings} on its "
        "mean landings."
    )
    points = formatting.number(100 * max(chances), 1)
    return [text.format(points=points, landings=formatting.significant(errors.mean_landings, 2))]


def measures_grid(scenario: Scenario, tables: Tables, *trials: RuleTrial) -> Grid:
    header = [_("Measure"), _("With this rule"), _("With no commercial hunt")]
    columns = [measures(scenario, tables, trial) for trial in trials]
    return Grid(
        _("How the rule performs"),
        header,
        [[name, *(column[name] for column in columns)] for name in columns[0]],
        measures_guide(trials[0]),
    )


def measures(scenario: Scenario, tables: Tables, trial: RuleTrial) -> dict[str, str]:
    did, cod = trial.performance, cod_eaten(scenario, tables, trial)
    cod_row = {} if cod is None else {_("Cod eaten a year (t)"): formatting.amount(cod)}
    return {
        **{
            _("Chance of falling below {level}").format(level=level_name(name)): formatting.chance(
                risk
            )
            for name, risk in did.below.items()
        },
        _("Lowest true herd"): formatting.amount(did.lowest),
        _("Mean landings a year"): formatting.amount(did.mean_landings),
        _("All seals killed a year"): formatting.amount(did.mean_removals),
        _("Largest quota cut in a year"): formatting.percent(did.largest_cut),
        _("Years closed"): formatting.number(did.years_closed, 1),
        _("Years until a decline is noticed"): phrases.years_to_notice(did),
        **cod_row,
        _("Runs in which the herd collapsed"): formatting.number(did.collapsed),
        _("Runs with a failed refit"): formatting.number(did.failed_refits),
    }


def measures_guide(trial: RuleTrial) -> str:
    return _(
        "Landings are those reported under the quota, {share} of them pups. The lowest herd, the "
        "largest cut and the wait are the middle run's; the other amounts are means. A decline "
        "is a fall of a fifth. Fewer seals need not mean more cod."
    ).format(share=formatting.percent(trial.pup_share))

"""What to measure next: research options by the uncertainty that they remove per dollar."""

from harpseal import formatting
from harpseal.consumption.cautions import doubts
from harpseal.consumption.charts import long_ranked_chart, prey_name
from harpseal.consumption.names import (
    CV_MEANING,
    FOLDED_INPUTS,
    ONE_READING,
    group_name,
    with_error,
)
from harpseal.consumption.research import Option, Plan, research_plan
from harpseal.consumption.science.budget import Sobol
from harpseal.core.blocks import Block, Figure, Figures, Grid, Lead, Note, Text
from harpseal.core.plot import Axis, Chart, percent_axis
from harpseal.core.view import UNSURE_TAB, Fold, View
from harpseal.i18n import N_, _
from harpseal.scenario.consumption import SOURCE_NAMES
from harpseal.scenario.research import COSTS
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables

_DOLLARS = 100_000  # gains are shown per this much, since per dollar they are too small to read
# Each input's own name, and the name of studying it.
_INPUTS = {
    "arrival": (N_("Arrival date"), N_("Study the arrival date")),
    "departure": (N_("Departure date"), N_("Study the departure date")),
    "gulf_transit": (N_("Passage to the Gulf"), N_("Study the passage to the Gulf")),
    "gulf_share": (N_("Share in the Gulf"), N_("Study the share in the Gulf")),
    "arctic_share": (N_("Share in the Arctic"), N_("Study the share in the Arctic")),
    "activity_factor": (N_("Activity factor"), N_("Study the activity factor")),
    "mass": (N_("Mass at age"), N_("Study mass at age")),
    "growth_premium": (N_("Energy for growth"), N_("Study the energy for growth")),
}


def research_blocks(scenario: Scenario, tables: Tables) -> list[Block]:
    plan = research_plan(scenario, tables)
    return [
        Lead(_headline(scenario, plan), _(ONE_READING)),
        *_placeholder_notes(plan),
        *doubts(scenario, tables, plan.split.year, scenario.prey),
        *_old_diet_notes(plan),
        _figures(plan),
        _options_chart(plan),
        _inputs_chart(plan),
        _options_grid(scenario, plan),
        *_stomach_grids(scenario, plan),
        _sobol_grid(plan),
        _every_prey_grid(plan),
        _limits(tables),
    ]


VIEW = View(
    page="consumption",
    name="research",
    order=5,
    title=N_("What to measure next"),
    question=N_("Which research would narrow the estimate most for the money?"),
    render=research_blocks,
    controls=("prey", "added_stomachs", "added_years", "added_surveys", "study_cut"),
    folds=(
        Fold(N_("Costs"), COSTS),
        Fold(N_("Added surveys"), ["added_survey_cv"]),
        *FOLDED_INPUTS,
    ),
    within=UNSURE_TAB,
)


def _input_name(plan: Plan, name: str) -> str:
    if name in _INPUTS:
        return _(_INPUTS[name][0])
    if name in SOURCE_NAMES:
        return _(SOURCE_NAMES[name])
    return _("Diet: {group}").format(group=_group(plan, name))


def _group(plan: Plan, name: str | None) -> str:
    return next(group_name(group) for group in plan.split.groups if group.name == name)


def _option_name(plan: Plan, option: Option) -> str:
    if option.kind == "stomachs":
        return _("Stomachs: {group}").format(group=_group(plan, option.target))
    if option.kind == "years":
        return _("New sampling years: {group}").format(group=_group(plan, option.target))
    if option.kind == "spread":
        return _("Stomachs, best spread")
    return _(_INPUTS[option.target][1]) if option.target else _("More pup surveys")


def _dollars(amount: float) -> str:
    return _("${amount}").format(amount=formatting.number(amount))


def _headline(scenario: Scenario, plan: Plan) -> str:
    best = plan.ranked(plan.prey)[0]
    sentences = [
        _(
            "{prey}: at these costs the best buy is “{option}”. For {cost} it would narrow the "
            "typical error in the tonnes eaten from {before} to {after}."
        ).format(
            prey=prey_name(scenario.prey),
            option=_option_name(plan, best),
            cost=_dollars(best.cost[plan.prey]),
            before=formatting.percent(plan.split.cv.value[plan.prey], 1),
            after=formatting.percent(best.cv[plan.prey], 1),
        )
    ]
    if stomachs := plan.best_stomachs():
        where = _("If added stomachs all go to one group, they do most good in: {group}.")
        sentences.append(where.format(group=_group(plan, stomachs.target)))
    return " ".join(sentences)


def _placeholder_notes(plan: Plan) -> list[Note]:
    text = _(
        "Some costs are still placeholders, not real prices ({count} of them). Enter your own, "
        "under Costs in the settings, before you rely on the ranking."
    )
    return [Note(text.format(count=len(plan.placeholders)), "warning")] if plan.placeholders else []


def _old_diet_notes(plan: Plan) -> list[Note]:
    text = _(
        "New stomachs would also show whether the diet has changed. That is not counted here, and "
        "may be worth far more than the gain shown for them."
    )
    is_old = max(group.last_year for group in plan.split.groups) < plan.split.year
    return [Note(text, "warning")] if is_old and plan.best_stomachs() else []


def _figures(plan: Plan) -> Figures:
    now = formatting.percent(plan.split.cv.value[plan.prey], 1)
    figures = [Figure("now", _("Typical error now (CV)"), now)]
    for kinds, label in (
        (("stomachs", "spread"), _("With the best buy of stomachs")),
        (("years",), _("With new sampling years")),
        (("study",), _("With the best buy of studies")),
        (("surveys",), _("With more pup surveys")),
    ):
        for best in [option for option in plan.ranked(plan.prey) if option.kind in kinds][:1]:
            after = formatting.percent(best.cv[plan.prey], 1)
            figures.append(Figure(kinds[0], label, after, _dollars(best.cost[plan.prey])))
    return Figures(figures)


def _options_chart(plan: Plan) -> Chart:
    options = plan.ranked(plan.prey)
    unit = _("Points of CV per {dollars}").format(dollars=_dollars(_DOLLARS))
    return long_ranked_chart(
        _("Value for money"),
        _("The longer the bar, the more doubt a dollar removes. Each option is taken by itself."),
        Axis(unit, 0.01 / _DOLLARS, from_zero=True),
        [_option_name(plan, option) for option in options],
        [option.gain_per_dollar[plan.prey] for option in options],
    )


def _inputs_chart(plan: Plan) -> Chart:
    indices = plan.split.by_input
    return long_ranked_chart(
        _("Where the doubt comes from"),
        _("The share of the variance that would go if this one input were known exactly."),
        percent_axis(_("Share of the variance")),
        [_input_name(plan, name) for name in indices],
        [sobol.total.value[plan.prey] for sobol in indices.values()],
    )


def _options_grid(scenario: Scenario, plan: Plan) -> Grid:
    prey = plan.prey
    guide = _(
        "Stomachs added: {stomachs}. Surveys added: {surveys}, with an error of {cv} each. A study "
        "narrows its input's range by {cut}. ± is the simulation's own standard error."
    ).format(
        stomachs=formatting.number(scenario.added_stomachs),
        surveys=scenario.added_surveys,
        cv=formatting.percent(plan.survey_cv),
        cut=formatting.percent(scenario.study_cut),
    )
    if any(option.kind == "years" for option in plan.options):
        years = _(
            "Years added: {years}, each with the group's usual number of stomachs. Stomachs added "
            "to the years in hand gain less, since they cannot average out how years differ."
        )
        guide += " " + years.format(years=scenario.added_years)
    per = _("Gain per {dollars}").format(dollars=_dollars(_DOLLARS))
    return Grid(
        _("The options, best buy first"),
        [_("Option"), _("Cost"), _("CV afterwards (%)"), _("Gain (points)"), per],
        [
            [
                _option_name(plan, option),
                _dollars(option.cost[prey]),
                formatting.number(100 * option.cv[prey], 1),
                with_error(option.gain.value[prey], option.gain.se[prey], 2),
                formatting.number(100 * _DOLLARS * option.gain_per_dollar[prey], 3),
            ]
            for option in plan.ranked(prey)
        ],
        guide,
        minor_columns=(2, 3),
    )


def _stomach_grids(scenario: Scenario, plan: Plan) -> list[Grid]:
    best = plan.best_stomachs()
    if not best:
        return []
    prey = plan.prey
    single = {option.target: option for option in plan.options if option.kind == "stomachs"}
    spread = next((option for option in plan.options if option.kind == "spread"), best).sampled(
        prey
    )
    rows = [
        [
            group_name(group),
            formatting.number(group.stomachs),
            formatting.number(100 * single[group.name].gain.value[prey], 2),
            formatting.number(spread.get(group.name, 0)),
        ]
        for group in plan.split.groups
        if group.name in single
    ]
    title = _("Where to add the stomachs")
    all_here = _("Gain if all {count} go here (points)").format(
        count=formatting.number(scenario.added_stomachs)
    )
    guide = _(
        "The best spread sends each stomach where it buys most per dollar. A group in which this "
        "prey was never found shows no gain, though a larger sample might find some."
    )
    return [Grid(title, [_("Group"), _("Stomachs now"), all_here, _("Best spread")], rows, guide)]


def _sobol_grid(plan: Plan) -> Grid:
    def row(source: str, name: str, sobol: Sobol) -> list[str]:
        shares = (sobol.first_order, sobol.total)
        cells = (with_error(share.value[plan.prey], share.se[plan.prey]) for share in shares)
        return [_(SOURCE_NAMES[source]), name, *cells]

    split, rows = plan.split, []
    for source, whole in split.by_source.items():
        rows.append(row(source, _("All its inputs"), whole))
        if len(names := split.budget.sources[source]) > 1:
            rows += [row(source, _input_name(plan, name), split.by_input[name]) for name in names]
    return Grid(
        _("Each input's share of the variance (Sobol indices)"),
        [_("Source"), _("Input"), _("Alone (%)"), _("With the others (%)")],
        rows,
        _(
            "The first figure is the first-order index. The second is the total index, which adds "
            "what the input does by enlarging other inputs' errors."
        ),
        word_columns=(0, 1),
        minor_columns=(3,),
    )


def _every_prey_grid(plan: Plan) -> Grid:
    rows = []
    for place, prey in enumerate(plan.split.prey):
        best = plan.ranked(place)[0]
        cvs = (formatting.number(100 * cv[place], 1) for cv in (plan.split.cv.value, best.cv))
        rows.append([prey_name(prey), _option_name(plan, best), *cvs])
    header = [_("Prey"), _("Best buy"), _("CV now (%)"), _("CV afterwards (%)")]
    return Grid(_("The best buy for every prey"), header, rows, _(CV_MEANING), (0, 1))


def _limits(tables: Tables) -> Text:
    paragraphs = [
        _(
            "Stomachs and surveys are valued as if they had been collected with the data in hand. "
            "New stomachs describe the diet of their own day, so they help with an earlier year "
            "only if the diet has not changed. Seals taken together have eaten alike, so a real "
            "sample gains less than these independent stomachs do."
        ),
        _(
            "Only the doubt about tonnes eaten is counted. Pup surveys are flown to set quotas, "
            "and a low rank here says nothing about their worth for that."
        ),
        _(
            "The CV here is worked out from each input's spread, so that small gains are not lost "
            "in chance. It can differ a little from the simulated CV on the other tabs."
        ),
    ]
    if not tables.is_users("seals"):
        paragraphs.append(
            _(
                "The doubt about the energy for growth rests on an assumed alternative to "
                "Lavigne's values, which has not been checked against Olesiuk 1993."
            )
        )
    return Text(_("What this leaves out"), paragraphs)

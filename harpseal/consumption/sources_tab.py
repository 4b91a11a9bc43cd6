"""Which source of uncertainty matters most: Table 1 of Shelton et al. 1997, and its figures."""

from harpseal import formatting
from harpseal.consumption import charts
from harpseal.consumption.cautions import doubts, excess_notes
from harpseal.consumption.charts import prey_name
from harpseal.consumption.names import (
    CV_MEANING,
    MAIN_INPUTS,
    ONE_READING,
    OTHER_INPUTS,
    with_error,
)
from harpseal.consumption.sources import (
    Run,
    Scope,
    SourceTable,
    Spread,
    pregnancy_effect,
    prey_table,
    source_panels,
)
from harpseal.core.blocks import Block, Figure, Figures, Grid, Lead, Row, Text
from harpseal.core.plot import Chart, percent_axis
from harpseal.core.view import UNSURE_TAB, View
from harpseal.i18n import N_, _
from harpseal.scenario.consumption import DIET_NAMES, SOURCE_NAMES
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables

_RUN_NAMES = {
    "only": N_("{source} alone"),
    "all": N_("All sources together"),
    "all_but": N_("All but {source}"),
}


def render(scenario: Scenario, tables: Tables) -> list[Block]:
    table, panels = prey_table(scenario, tables), source_panels(scenario, tables)
    titles = [run_name(run) for run in panels.runs]
    pairs = zip(
        charts.trajectory_panels(panels, titles),
        charts.histogram_panels(panels, titles, table.year),
        strict=True,
    )
    reading = _(
        "Each pair of charts lets one source vary and holds the others at their best guesses. "
        "They share their scales, so a wider spread means a larger doubt."
    )
    jumps = _("The lines jump where a newer set of stomachs takes over.")
    return [
        *answer(scenario, tables),
        _ranking(scenario, table),
        Text(_("Source by source"), [reading, jumps] if panels.diet_changes else [reading]),
        *(Row(pair) for pair in pairs),
        *details(scenario, tables),
    ]


def _ranking(scenario: Scenario, table: SourceTable) -> Chart:
    together = table.at(scenario.diet, scenario.prey).cv or 0.0
    left = source_cvs(scenario, table, "all_but")
    return charts.ranked_chart(
        _("The sources, ranked"),
        _(
            "The CV is the typical error as a share of the estimate. Errors partly cancel, so "
            "removing a small source gains much less than its own CV."
        ),
        percent_axis(_("CV")),
        [_(SOURCE_NAMES[source]) for source in scenario.vary],
        {
            _("From this source alone"): list(source_cvs(scenario, table, "only").values()),
            _("Gained by knowing it exactly"): [together - cv for cv in left.values()],
        },
    )


VIEW = View(
    page="consumption",
    name="sources",
    order=4,
    title=N_("Sources of doubt"),
    question=N_("Which uncertainty matters most?"),
    render=render,
    controls=("prey", *MAIN_INPUTS),
    folds=(OTHER_INPUTS,),
    within=UNSURE_TAB,
)


def answer(scenario: Scenario, tables: Tables) -> list[Block]:
    table = prey_table(scenario, tables)
    alone, left = (source_cvs(scenario, table, scope) for scope in ("only", "all_but"))
    largest = max(alone, key=lambda source: alone[source])
    together = table.at(scenario.diet, scenario.prey)
    lead = _(
        "{prey}: the tonnes eaten in {year} have a typical error (CV) of {cv}. The largest source "
        "of doubt is {source}. Knowing it exactly would leave {left}."
    ).format(
        prey=prey_name(scenario.prey),
        year=table.year,
        cv=formatting.percent(together.cv),
        source=_(SOURCE_NAMES[largest]).lower(),
        left=formatting.percent(left[largest]),
    )
    figures = [
        Figure(
            source,
            _(_RUN_NAMES["only"]).format(source=_(SOURCE_NAMES[source])),
            formatting.percent(alone[source]),
            _("If known exactly, {left} is left").format(left=formatting.percent(left[source])),
        )
        for source in sorted(alone, key=lambda source: -alone[source])
    ]
    return [
        Lead(lead, _(ONE_READING)),
        *excess_notes(scenario.prey, table.year, together.tonnes["median"]),
        *doubts(scenario, tables, table.year, scenario.prey),
        Figures(figures),
    ]


def details(scenario: Scenario, tables: Tables) -> list[Block]:
    table = prey_table(scenario, tables)
    by_prey = {prey_name(prey): runs for prey, runs in table.spreads[scenario.diet].items()}
    by_diet = {_(DIET_NAMES[diet]): of[scenario.prey] for diet, of in table.spreads.items()}
    return [
        _paper_grid(scenario, table),
        _cv_grid(_("CV of every prey (%)"), _("Prey"), table, by_prey),
        _cv_grid(
            _("{prey}: CV on every diet (%)").format(prey=prey_name(scenario.prey)),
            _("Diet scheme"),
            table,
            by_diet,
        ),
        *_joint_simulation(scenario, tables),
    ]


def run_name(run: Run) -> str:
    source = _(SOURCE_NAMES[run.source]) if run.source else ""
    return _(_RUN_NAMES[run.scope]).format(
        source=source.lower() if run.scope == "all_but" else source
    )


def source_cvs(scenario: Scenario, table: SourceTable, scope: Scope) -> dict[str, float]:
    return {
        source: table.at(scenario.diet, scenario.prey, scope, source).cv or 0.0
        for source in scenario.vary
    }


def _paper_grid(scenario: Scenario, table: SourceTable) -> Grid:
    rows = [
        [
            run_name(run),
            *(formatting.significant(of.tonnes[key]) for key in ("mean", "median", "sd")),
            with_error(of.cv, of.cv_se),
            *(formatting.significant(of.tonnes[key]) for key in ("p5", "p95")),
            formatting.significant(of.tonnes["p95"] - of.tonnes["p5"]),
        ]
        for run, of in zip(table.runs, table.spreads[scenario.diet][scenario.prey], strict=True)
    ]
    guide = _(
        "Laid out as Table 1 of Shelton et al. 1997, from {draws} draws a row. One draw in twenty "
        "lies below the low figure, and one above the high. ± is the simulation's own standard "
        "error."
    ).format(draws=formatting.number(table.draws))
    return Grid(
        _("{prey}: tonnes eaten in {year}").format(prey=prey_name(scenario.prey), year=table.year),
        [
            _("Varied"),
            _("Mean"),
            _("Median"),
            _("SD"),
            _("CV (%)"),
            _("Low"),
            _("High"),
            _("Width"),
        ],
        rows,
        guide,
        minor_columns=(1, 3, 5, 6, 7),
    )


def _cv_grid(title: str, kind: str, table: SourceTable, rows: dict[str, list[Spread]]) -> Grid:
    # Only the diet differs from row to row, so a phone keeps that and the total.
    return Grid(
        title,
        [kind, *map(run_name, table.runs)],
        [
            [name, *(formatting.number(of.cv and 100 * of.cv, 1) for of in runs)]
            for name, runs in rows.items()
        ],
        _(CV_MEANING),
        minor_columns=[
            at
            for at, run in enumerate(table.runs, 1)
            if run.scope != "all" and run.varied != ("diet",)
        ],
    )


def _joint_simulation(scenario: Scenario, tables: Tables) -> list[Block]:
    effect = pregnancy_effect(scenario, tables)
    if effect is None:
        return []
    text = _(
        "Each possible herd here is fitted to its own pup surveys and pregnancy rates, and keeps "
        "those rates. The paper found this too costly and held the rates fixed. Population size "
        "alone gives a CV of {joint} this way, and {fixed} with the rates fixed."
    ).format(
        joint=formatting.percent(effect["joint"].cv, 1),
        fixed=formatting.percent(effect["fixed_pregnancy"].cv, 1),
    )
    return [Text(_("The full joint simulation"), [text])]

"""The 13 scenarios of Leaper and Matthews 2006, beside the paper's Tables 4 and 5."""

from harpseal import formatting
from harpseal.catch.science.reference_points import LEVELS
from harpseal.core.blocks import Block, Grid, Lead
from harpseal.core.view import TRIALS_2006_TAB, View
from harpseal.i18n import N_, _
from harpseal.scenario.scenario import Scenario
from harpseal.scenario.trial_errors import SCENARIO_NAMES
from harpseal.tables.table import Tables
from harpseal.trials.charts import scenarios_chart
from harpseal.trials.experiment import (
    Tabled,
    all_experiments,
    on_papers_assessment,
    published,
    tabled,
)
from harpseal.trials.experiment_words import assessment_notes, experiment_notes, millions, share
from harpseal.trials.scenarios import paper_scenarios


def render(chosen: Scenario, chosen_tables: Tables) -> list[Block]:
    scenario, tables = on_papers_assessment(chosen, chosen_tables)
    results = all_experiments(scenario, tables)
    ours = {name: tabled(result) for name, result in results.items()}
    papers = {name: published(name) for name in ours}
    year = max(ours["A"].true_mean)

    def below_n70(rows: dict[str, Tabled], quantity: str) -> int:
        return sum(getattr(row, quantity)[year] < LEVELS["n70"] for row in rows.values())

    lead = _(
        "By {year} the simulated true herd is on average below N70 in {true} of the {scenarios} "
        "scenarios, and the manager's estimate shows it in {estimated}. The paper has "
        "{paper_true} and {paper_estimated}."
    ).format(
        year=year,
        scenarios=len(ours),
        true=below_n70(ours, "true_mean"),
        estimated=below_n70(ours, "estimated_mean"),
        paper_true=below_n70(papers, "true_mean"),
        paper_estimated=below_n70(papers, "estimated_mean"),
    )
    return [
        Lead(lead),
        *assessment_notes(chosen),
        *experiment_notes(scenario, tables, list(results.values())),
        scenarios_chart(ours, papers, year),
        _inputs_grid(),
        *(_table_4(kind, ours, papers) for kind in ("true", "estimated", "predicted")),
        _table_5(ours, papers),
    ]


def _beside(ours: str, paper: str) -> str:
    return f"{ours} ({paper})"


def _inputs_grid() -> Grid:
    def pair(true: float, assumed: float) -> str:
        return _beside(formatting.percent(true), formatting.percent(assumed))

    return Grid(
        _("The scenarios (the paper's Table 1)"),
        [
            _("Scenario"),
            _("Landings a year"),
            _("Survey bias"),
            _("Future mortality, all ages"),
            _("Future mortality, pups"),
            _("Pups struck and lost"),
            _("Landings reported"),
        ],
        [
            [
                _(SCENARIO_NAMES[name]),
                formatting.number(case.landings),
                formatting.number(case.survey_bias, 1),
                formatting.number(case.mortality_multiplier, 1),
                formatting.number(case.pup_mortality_multiplier, 1),
                pair(case.true_pups_lost, case.assumed_pups_lost),
                pair(case.true_reporting, case.assumed_reporting),
            ]
            for name, case in paper_scenarios().items()
        ],
        _(
            "Pups take both multiples of mortality. What the manager assumes is in brackets. This "
            "tab always runs these values, with a survey every five years and no further bad ice."
        ),
    )


def _table_4(kind: str, ours: dict[str, Tabled], papers: dict[str, Tabled]) -> Grid:
    titles = {
        "true": _("The true herd (the paper's Table 4)"),
        "estimated": _("The manager's estimate (the paper's Table 4)"),
        "predicted": _("The manager's prediction for five years on (the paper's Table 4)"),
    }
    headings = {f"{kind}_mean": _("Mean, {year}"), f"{kind}_p20": _("20th percentile, {year}")}
    cells = [(quantity, year) for quantity in headings for year in getattr(papers["A"], quantity)]
    return Grid(
        titles[kind],
        [_("Scenario"), *(headings[quantity].format(year=year) for quantity, year in cells)],
        [
            [
                name,
                *(
                    _beside(*(share(getattr(row[name], quantity)[year]) for row in (ours, papers)))
                    for quantity, year in cells
                ),
            ]
            for name in ours
        ],
        _(
            "Shares of the largest size, by the year of the assessment. The paper's are in "
            "brackets; it let a herd go below zero."
        ),
        minor_columns=[at for at, cell in enumerate(cells, 1) if cell[0] != f"{kind}_mean"],
    )


def _table_5(ours: dict[str, Tabled], papers: dict[str, Tabled]) -> Grid:
    years = list(papers["A"].estimated_max)

    def sizes(row: Tabled) -> list[str]:
        return [millions(row.true_max), *(millions(row.estimated_max[year]) for year in years)]

    return Grid(
        _("The largest size up to 2004 (the paper's Table 5)"),
        [_("Scenario"), _("True"), *(_("Estimated in {year}").format(year=year) for year in years)],
        [[name, *map(_beside, sizes(ours[name]), sizes(papers[name]))] for name in ours],
        _("Millions of seals. The paper's are in brackets."),
    )


VIEW = View(
    page="trials",
    name="scenarios",
    order=4,
    title=N_("All 13 scenarios"),
    question=N_("What did Leaper and Matthews find in 2006, and do we find the same?"),
    render=render,
    runs_on=on_papers_assessment,
    controls=("runs",),
    within=TRIALS_2006_TAB,
)

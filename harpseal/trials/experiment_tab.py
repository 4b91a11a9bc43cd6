"""One scenario of Leaper and Matthews 2006: the true herd against each assessment of it."""

from harpseal import formatting
from harpseal.core.blocks import Block, Figure, Figures, Lead, Row
from harpseal.core.view import TRIALS_2006_TAB, View
from harpseal.i18n import N_, _
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables
from harpseal.trials import phrases
from harpseal.trials.charts import assessment_chart
from harpseal.trials.experiment import (
    Tabled,
    experiment,
    on_papers_assessment,
    published_if_comparable,
    tabled,
)
from harpseal.trials.experiment_words import (
    assessment_notes,
    experiment_notes,
    headline,
    results_grid,
)


def render(chosen: Scenario, chosen_tables: Tables) -> list[Block]:
    scenario, tables = on_papers_assessment(chosen, chosen_tables)
    result = experiment(scenario, tables)
    ours, years = tabled(result), list(result.estimated)
    shown = sorted({years[0], years[len(years) // 2], years[-1]})
    *earlier, last = (assessment_chart(result, year) for year in shown)
    return [
        Lead(headline(scenario, ours)),
        *assessment_notes(chosen),
        *experiment_notes(scenario, tables, [result]),
        Figures([_figure(ours, year) for year in shown]),
        *([Row(earlier)] if earlier else []),
        last,
        results_grid(ours, published_if_comparable(scenario)),
        phrases.case_grid(scenario),
    ]


def _figure(ours: Tabled, year: str) -> Figure:
    estimate = ours.estimated_mean[year] * ours.estimated_max[year]
    return Figure(
        f"true-{year}",
        _("Simulated true herd in {year}").format(year=year),
        formatting.amount(ours.true_mean[year] * ours.true_max),
        _("The manager thinks {seals}.").format(seals=formatting.amount(estimate)),
    )


VIEW = View(
    page="trials",
    name="experiment",
    order=3,
    title=N_("The 2006 experiment"),
    question=N_("Would the assessments after 2004 have noticed a decline?"),
    render=render,
    runs_on=on_papers_assessment,
    controls=("trial_scenario", "landings", "runs"),
    folds=(phrases.OWN_SCENARIO, phrases.SURVEYS, phrases.ICE),
    within=TRIALS_2006_TAB,
)

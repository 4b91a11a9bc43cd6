"""What is said of the 2006 experiment, on its two tabs and in the terminal."""

from collections.abc import Callable

from harpseal import formatting
from harpseal.core.blocks import Block, Grid, Note
from harpseal.i18n import N_, _
from harpseal.models.notes import stock_notes
from harpseal.scenario.outlook import OutlookSettings
from harpseal.scenario.presets import PRESETS
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables
from harpseal.trials import phrases
from harpseal.trials.experiment import PAPER, Tabled, tabled_errors
from harpseal.trials.scenarios import case_of
from harpseal.trials.science.experiment import Experiment

QUANTITIES = {
    "true_mean": N_("True herd, mean"),
    "true_p20": N_("True herd, 20th percentile"),
    "estimated_mean": N_("Estimate, mean"),
    "estimated_p20": N_("Estimate, 20th percentile"),
    "predicted_mean": N_("Prediction for five years on, mean"),
    "predicted_p20": N_("Prediction for five years on, 20th percentile"),
}


def headline(scenario: Scenario, ours: Tabled) -> str:
    year = max(ours.true_mean)
    return _(
        "In a simulation from 2004 with {catch} landed every year (scenario: {name}), the true "
        "herd in {year} is on average {true} of its largest size. The manager's estimate says "
        "{estimated}."
    ).format(
        catch=formatting.number(case_of(scenario).landings),
        name=phrases.chosen_code(scenario),
        year=year,
        true=formatting.percent(ours.true_mean[year]),
        estimated=formatting.percent(ours.estimated_mean[year]),
    )


def assessment_notes(chosen: Scenario) -> list[Block]:
    text = _(
        "This tab repeats the experiment of Leaper and Matthews (2006). It runs on their "
        "assessment of the herd in 2004, not on the one that you have chosen. To change its "
        "population model, choose “{assessment}”."
    ).format(assessment=_(PRESETS[PAPER].title))
    notes = [] if chosen.assessment == PAPER else [Note(text)]
    if OutlookSettings.model_fields.keys() & set(chosen.changes()):
        text = _(
            "The experiment starts in 2005 with the paper's own future. Your first season, "
            "Greenland's catch and future mortality act only on the trials of rules."
        )
        notes.append(Note(text, aside=True))
    if chosen.vary_catches:
        text = _("Error in the catches acts only on the trials of rules, not on this experiment.")
        notes.append(Note(text, aside=True))
    return [*notes]


def experiment_notes(scenario: Scenario, tables: Tables, results: list[Experiment]) -> list[Block]:
    """Give notes on the experiment, whose counts are over all of ``results``."""
    runs = sum(result.runs for result in results)
    notes = phrases.collapse_notes(sum(result.collapsed for result in results), runs)
    true = sum(result.true.failed for result in results)
    estimated = sum(line.failed for result in results for line in result.estimated.values())
    if true or estimated:
        text = _(
            "In {runs} runs, {true} fits of the true herd and {estimated} of the manager's failed. "
            "They are left out of the means and percentiles."
        ).format(runs=formatting.number(runs), true=true, estimated=estimated)
        notes.append(Note(text, "warning"))
    if scenario.runs > 1:
        errors = (by_year for result in results for by_year in tabled_errors(result).values())
        largest = max(error for by_year in errors for error in by_year.values())
        text = _("Monte Carlo error: at most {error} on any share of the largest size.")
        notes.append(Note(text.format(error=formatting.significant(largest, 1)), aside=True))
    return [*notes, *phrases.run_notes(scenario), *stock_notes(scenario, tables, None)]


def share(value: float | None) -> str:
    return formatting.number(value, 2)


def millions(value: float | None) -> str:
    return formatting.number(value and value / 1e6, 2)


def results_grid(ours: Tabled, paper: Tabled | None) -> Grid:
    sources = [ours, paper] if paper else [ours]
    titles = ["{year}", _("Paper, {year}")][: len(sources)]
    years = list(ours.true_mean)

    def row(name: str, cell: Callable[[Tabled, str], str]) -> list[str]:
        return [name, *(cell(source, year) for year in years for source in sources)]

    def shares(quantity: str) -> Callable[[Tabled, str], str]:
        return lambda source, year: share(getattr(source, quantity).get(year))

    guide = _("Shares of the largest true or estimated size, by the year of the assessment.")
    source = (
        _("The paper's figures are its Tables 4 and 5, from 100 runs on its own landings.")
        if paper
        else _("The paper did not run this scenario, so it has no figures to set beside these.")
    )
    return Grid(
        _("True and estimated herd at each assessment"),
        [_("Quantity"), *(title.format(year=year) for year in years for title in titles)],
        [
            *(row(_(name), shares(quantity)) for quantity, name in QUANTITIES.items()),
            row(_("Largest true size (millions)"), lambda source, _y: millions(source.true_max)),
            row(
                _("Largest estimated size (millions)"),
                lambda source, year: millions(source.estimated_max[year]),
            ),
        ],
        f"{guide} {source}",
    )

"""Which source of uncertainty matters most: Table 1 of Shelton et al. 1997, and its figures."""

from harpseal.analyses.sources import SourceTable, prey_table, source_panels
from harpseal.charts import sources as charts
from harpseal.core.blocks import Block, Row, Text
from harpseal.core.plot import Chart, percent_axis
from harpseal.core.view import View
from harpseal.i18n import N_, _
from harpseal.scenario.consumption import SOURCE_NAMES
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables
from harpseal.views.consumption.controls import MAIN_INPUTS, OTHER_INPUTS
from harpseal.wording.consumption.sources import answer, details, run_name, source_cvs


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
    title=N_("Why we are unsure"),
    question=N_("Which uncertainty matters most?"),
    render=render,
    controls=("prey", *MAIN_INPUTS),
    folds=(OTHER_INPUTS,),
)

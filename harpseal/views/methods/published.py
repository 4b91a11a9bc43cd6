"""Published beside computed, for every table that this program reproduces."""

from harpseal.analyses.validation.results import all_comparisons
from harpseal.core.blocks import Block, Grid, Lead
from harpseal.core.view import View
from harpseal.i18n import N_, _
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables
from harpseal.wording.validation import comparison_blocks, inputs_label

_ROWS_ON_A_PAGE = 25


def render(scenario: Scenario, tables: Tables) -> list[Block]:
    return comparison_blocks(scenario, _ROWS_ON_A_PAGE)


def preview(scenario: Scenario, tables: Tables) -> list[Block]:
    rows = [[_(comparison.title), inputs_label(comparison)] for comparison in all_comparisons()]
    return [
        Lead(_("These published results are being computed again from the shipped tables.")),
        Grid(_("Comparisons"), [_("Source"), _("Inputs")], rows, word_columns=(0, 1)),
    ]


VIEW = View(
    page="methods",
    name="published",
    order=2,
    title=N_("Published beside computed"),
    question=N_("How close is it to the published results?"),
    render=render,
    preview=preview,
    controls=("seed",),
)

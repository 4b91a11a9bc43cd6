"""The tab that offers the briefing report."""

from harpseal.catch import outlook, phrases
from harpseal.catch.phrases import CATCH, FOLDS
from harpseal.core.blocks import Block, Lead, Text
from harpseal.core.view import View
from harpseal.i18n import N_, _
from harpseal.models.notes import stock_notes
from harpseal.report.briefing import briefing
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables


def render(scenario: Scenario, tables: Tables) -> list[Block]:
    page = briefing(scenario, tables).first_page
    return [
        Lead(*page.status),
        *stock_notes(scenario, tables, outlook.draws(scenario, tables)),
        *phrases.limits_caveat(scenario),
        page.options,
        Text(
            _("What you get"),
            [
                _(
                    "The report is one file that opens without a network. Its first page holds "
                    "this answer, a chart, these options, the models' spread and three cautions, "
                    "and prints on one sheet. An annex has the rest. The workbook holds the same "
                    "results as numbers."
                )
            ],
        ),
    ]


VIEW = View(
    page="catch",
    name="report",
    order=4,
    title=N_("Briefing report"),
    question=N_("What do I take to the meeting?"),
    render=render,
    controls=("name", *CATCH, "pinned"),
    folds=FOLDS,
)

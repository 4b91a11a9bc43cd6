"""The tab that offers the briefing report."""

from harpseal.catch import outlook, phrases
from harpseal.catch.phrases import FOLDS, GOAL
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
        page.answer,
        *stock_notes(scenario, tables, outlook.draws(scenario, tables)),
        *phrases.limits_caveat(scenario),
        Text(_("Where the herd stands"), [page.standing]),
        page.options,
        Text(_("How far to trust it"), page.trust),
        _what_you_get(),
    ]


def preview(_scenario: Scenario, _tables: Tables) -> list[Block]:
    return [Lead(_("The report is being put together.")), _what_you_get()]


def _what_you_get() -> Text:
    text = _(
        "The report is one file that opens without a network. Its first page holds the answer, "
        "the table of risks, a chart and how far to trust them, and prints on one sheet. An annex "
        "has what a reader would check. The workbook holds the results as numbers."
    )
    return Text(_("What you get"), [text])


VIEW = View(
    page="catch",
    name="report",
    order=4,
    title=N_("Briefing report"),
    question=N_("What do I take to the meeting?"),
    render=render,
    preview=preview,
    controls=("catch", "pinned", "name", "pup_share", "years"),
    folds=(GOAL, *FOLDS),
)

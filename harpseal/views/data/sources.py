"""Which tables the results rest on. The dashboard lists them below, with ways to replace them."""

from collections import Counter

from harpseal.analyses import inputs, population
from harpseal.errors import HarpsealError
from harpseal.i18n import N_, _
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import PROVENANCE_NAMES, Provenance, Tables
from harpseal.views.view import View
from harpseal.wording import phrases
from harpseal.wording.blocks import Block, Figure, Figures, Lead, Note
from harpseal.wording.fit_words import headline

_MEANINGS: dict[Provenance, str] = {
    "user": N_("Uploaded or edited by you."),
    "published": N_("Figures as they were printed."),
    "summarised": N_("Totals and means of a public data set."),
    "reconstructed": N_("Solved from printed figures. Not official."),
    "approximate": N_("Partly filled in or assumed. Not official."),
}


def render(scenario: Scenario, tables: Tables) -> list[Block]:
    lead, *rest = preview(scenario, tables)
    if not any(table.provenance == "user" for table in tables):
        return [lead, *rest]
    return [lead, *_effect(scenario, tables), *rest]


def preview(scenario: Scenario, tables: Tables) -> list[Block]:
    counts = Counter(table.provenance for table in tables.only(inputs.kinds_used(scenario)))
    figures = [
        Figure(provenance, _(PROVENANCE_NAMES[provenance]), str(counts[provenance]), _(meaning))
        for provenance, meaning in _MEANINGS.items()
        if counts[provenance]
    ]
    return [
        Lead(_summary(counts.total(), counts["user"])),
        *(Note(caution, "warning") for caution in inputs.cautions(scenario, tables)),
        *([Figures(figures)] if figures else []),
    ]


def _summary(total: int, own: int) -> str:
    if not total:
        return _("No tables ship for this stock. Upload all the files of its ICES folder at once.")
    if not own:
        return _(
            "The results rest on {total} shipped tables. You can replace any of them with your own."
        ).format(total=total)
    return _("Your own tables make up {own} of the {total} that the results rest on.").format(
        own=own, total=total
    )


def _effect(scenario: Scenario, tables: Tables) -> list[Block]:
    """Tables can each be sound and still not go together, which only a fit shows."""
    try:
        fitted = population.fit(scenario, tables)
        return [Note(headline(fitted)), *phrases.stock_notes(scenario, tables, None)]
    except HarpsealError as error:
        return [Note(str(error), "danger")]


VIEW = View(
    "data",
    "tables",
    1,
    N_("Tables"),
    N_("What went in, and how do I use my own data?"),
    render,
    preview=preview,
)

"""Which tables the results rest on. The dashboard lists them below, with ways to replace them."""

from collections import Counter
from dataclasses import replace

from harpseal.core.blocks import Block, Figure, Figures, Folded, Lead, Note
from harpseal.core.view import View
from harpseal.errors import HarpsealError
from harpseal.i18n import N_, _
from harpseal.inputs import live_fit
from harpseal.inputs import tables as inputs
from harpseal.inputs.tables import kinds_used, lacking_for_a_live_fit
from harpseal.models import population
from harpseal.models.fit_words import headline
from harpseal.models.notes import stock_notes
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import PROVENANCE_NAMES, Provenance, Tables

_MEANINGS: dict[Provenance, str] = {
    "user": N_("Uploaded or edited by you."),
    "published": N_("Figures as they were printed."),
    "summarised": N_("Totals and means of a public data set."),
    "reconstructed": N_("Solved from printed figures. Not official."),
    "approximate": N_("Partly filled in or assumed. Not official."),
}


def render(scenario: Scenario, tables: Tables) -> list[Block]:
    lead, *rest = preview(scenario, tables)
    has_own = any(table.provenance == "user" for table in tables)
    if not has_own or live_fit.is_stranded(scenario, tables):
        return [lead, *rest]
    # Tables can each be sound and still not go together, which only a fit shows.
    try:
        estimate = headline(population.fit(scenario, tables))
        notes = stock_notes(scenario, tables, None)
    except HarpsealError as error:
        return [lead, Note(str(error), "danger"), *rest]
    assert isinstance(lead, Lead)
    return [replace(lead, detail=estimate), *notes, *rest]


def preview(scenario: Scenario, tables: Tables) -> list[Block]:
    cautions = [Note(caution, "warning") for caution in inputs.cautions(scenario, tables)]
    if lacking_for_a_live_fit(scenario, tables):
        ways_on: list[Block] = [
            live_fit.second_opinion(scenario, VIEW.path),
            live_fit.needs_grid(scenario, tables),
        ]
        if live_fit.is_stranded(scenario, tables):
            text = _("DFO's model cannot be fitted to your changes yet.")
            return [Lead(text, live_fit.still_needed(scenario, tables)), *cautions, *ways_on]
        return [_stored_lead(), *cautions, Folded(_("How to refit"), ways_on)]
    counts = Counter(table.provenance for table in tables.only(kinds_used(scenario)))
    figures = [
        Figure(provenance, _(PROVENANCE_NAMES[provenance]), str(counts[provenance]), _(meaning))
        for provenance, meaning in _MEANINGS.items()
        if counts[provenance]
    ]
    return [
        Lead(_summary(counts.total(), counts["user"])),
        *cautions,
        *([Figures(figures)] if figures else []),
    ]


def _stored_lead() -> Lead:
    return Lead(
        _("The herd comes from a stored fit, which harpseal made from DFO's public tables."),
        _(
            "It takes in later landings, pup surveys, ice and climate at once. New age or "
            "pregnancy samples, or a change to an earlier year, need a refit."
        ),
    )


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


VIEW = View(
    "data",
    "tables",
    1,
    N_("Tables"),
    N_("What went in, and how do I use my own data?"),
    render,
    preview=preview,
)

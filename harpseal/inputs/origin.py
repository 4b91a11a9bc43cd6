"""Where a chart came from, so that its picture and its numbers can be traced."""

from dataclasses import replace
from itertools import count
from urllib.parse import parse_qsl, urlencode

from harpseal.core.blocks import Block, flattened, mapped
from harpseal.core.phrases import settings_listed
from harpseal.core.picture import traced
from harpseal.core.plot import Chart, Origin
from harpseal.core.view import View, all_views, view_at
from harpseal.errors import InputError
from harpseal.i18n import _
from harpseal.inputs.baseline import against_baseline
from harpseal.inputs.command import Arguments
from harpseal.models.notes import assessment_title
from harpseal.resources import version
from harpseal.scenario.presets import PRESETS
from harpseal.scenario.saving import to_query
from harpseal.scenario.scenario import Scenario
from harpseal.tables.export import csv_text
from harpseal.tables.table import Tables

CHARTS = Arguments("charts", [Scenario])  # any page may be asked for, so any setting may count
_DIGEST_LETTERS = 8


def with_origin(blocks: list[Block], view: View, scenario: Scenario, tables: Tables) -> list[Block]:
    """Give each chart among a view's blocks its origin."""
    caption, path = _caption(view, scenario, tables), f"{view.page}/{view.name}"
    address = f"{path}?{to_query(_without_uploads(scenario))}"
    places = count()

    def marked(block: Block) -> Block:
        if not isinstance(block, Chart):
            return block
        draws = f"draws/{path}/{next(places)}?{to_query(scenario)}"
        lines = (*caption, *block.origin.caption)
        return replace(block, origin=Origin(lines, address, draws if block.plot.samples else ""))

    return mapped(blocks, marked)


def _caption(view: View, scenario: Scenario, tables: Tables) -> tuple[str, ...]:
    basis, used = view.runs_on(scenario, tables) if view.runs_on else (scenario, tables)
    source = _("Source: harpseal {version}. {assessment}. {caveat}").format(
        version=version(),
        assessment=assessment_title(basis, used),
        caveat=_(PRESETS[basis.assessment].caveat),
    )
    names = dict.fromkeys([*view.controls, *basis.changes(), "draws", "seed"])
    outranked = "catch" if basis.catch_plan else None
    listed = settings_listed(basis, (name for name in names if name != outranked))
    lines = [source, _("{settings}. Other settings are at their defaults.").format(settings=listed)]
    if own := [of for of in used if of.provenance == "user"]:
        files = ", ".join(f"{of.kind} ({of.origin}, {of.digest[:_DIGEST_LETTERS]})" for of in own)
        lines.append(_("Tables in place of the shipped ones: {tables}.").format(tables=files))
    return tuple(lines)


def _without_uploads(scenario: Scenario) -> Scenario:
    """Drop the uploads' ids, since anyone who is sent one can read that table."""
    ids = dict.fromkeys(("uploads", "uploads_before"), ())
    kept = [pair for pair in parse_qsl(scenario.baseline, True) if pair[0] not in ids]
    return scenario.model_copy(update={**ids, "baseline": urlencode(kept, safe=",")})


def charts_at(address: str, scenario: Scenario, tables: Tables) -> list[Chart]:
    """Give the charts of the view at an address, as its page shows them."""
    if (view := view_at(address)) is None:
        pages = ", ".join(f"{view.page}/{view.name}" for view in all_views())
        text = _("There is no page called {page}. The pages are: {pages}.")
        raise InputError(text.format(page=repr(address[:60]), pages=pages))
    blocks = with_origin(against_baseline(view, scenario, tables), view, scenario, tables)
    return [block for block in flattened(blocks) if isinstance(block, Chart)]


def draws_csv(address: str, place: int, scenario: Scenario, tables: Tables) -> bytes:
    """Write the draws behind the histogram at this place among a view's charts."""
    for chart in charts_at(address, scenario, tables)[place : place + 1]:
        if chart.plot.samples:
            return csv_text(traced(chart.plot.draws(), chart)).encode("utf-8-sig")
    raise InputError(_("This page has no histogram there. Open it again, and use its link."))

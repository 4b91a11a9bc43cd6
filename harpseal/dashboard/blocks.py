"""Blocks as Dash components. Their texts go in as text, never as markup."""

import json
from collections.abc import Sequence
from typing import Any

import dash_bootstrap_components as dbc
from dash import get_relative_path, html

from harpseal.core.blocks import (
    Block,
    Figure,
    Figures,
    Folded,
    Grid,
    Lead,
    Link,
    Note,
    Remarks,
    Row,
    Text,
    by_weight,
    chart_grid,
)
from harpseal.core.picture import framing, traced
from harpseal.core.plot import Chart
from harpseal.i18n import _
from harpseal.tables.export import csv_text


def components(blocks: Sequence[Block]) -> list[Any]:
    """Turn blocks into Dash components.

    The notes that follow the answer are cut down to what matters most, with the rest folded.
    """
    start = next((at + 1 for at, block in enumerate(blocks) if isinstance(block, Lead)), 0)
    notes: list[Note] = []
    while start and start + len(notes) < len(blocks):
        if not isinstance(note := blocks[start + len(notes)], Note):
            break
        notes.append(note)
    before, after = blocks[:start], blocks[start + len(notes) :]
    return [*map(component, before), *_notes(notes), *map(component, after)]


def _notes(notes: list[Note]) -> list[Any]:
    shown = [note for note in notes if note.level == "danger"] or [
        note for note in by_weight(notes) if not note.aside
    ][:1]
    folded = [html.Li(note.text) for note in by_weight(notes) if note not in shown]
    summary = html.Summary(_("Notes and cautions ({count})").format(count=len(folded)))
    more = [html.Details([summary, html.Ul(folded)], className="more-notes")] if folded else []
    return [*map(component, shown), *more]


def component(block: Block) -> Any:
    match block:
        case Lead():
            return _lead(block)
        case Link(text, path, query):
            return html.P(html.A(text, href=f"{get_relative_path('/' + path)}?{query}"))
        case Note(text, level):
            return html.P(text, className=f"note alert alert-{level}")
        case Figures(items):
            return html.Div([_figure(item) for item in items], className="figures")
        case Text(heading, paragraphs, formulas):
            parts = [html.H2(heading), *map(html.P, paragraphs)]
            parts += [html.Code(line, className="formula") for line in formulas]
            return html.Section(parts, className="text")
        case Row(items):
            return html.Div(components(items), className=f"side-by-side of-{len(items)}")
        case Remarks(blocks):
            return html.Div(list(map(component, blocks)), className="remarks")
        case Folded(title, blocks):
            return html.Details([html.Summary(title), *map(component, blocks)], className="folded")
        case Grid():
            return _grid(block)
        case Chart():
            return _chart(block)


def _lead(lead: Lead) -> html.Div:
    beside: list[Any] = [lead.detail]
    if lead.control:
        marks: dict[str, Any] = {"data-to-control": lead.control[1]}  # see assets/controls.js
        beside += [" ", html.Button(lead.control[0], className="to-control", **marks)]
    detail = lead.detail and html.P(beside, className="lead-detail")
    change = lead.change and html.P(lead.change, className="lead-change")
    return html.Div(
        [html.P(lead.text, className="lead-answer"), change, detail], className="answer"
    )


def _figure(figure: Figure) -> html.Div:
    marks: dict[str, Any] = {"data-figure": figure.key}
    parts = [html.Span(figure.label), html.Strong(figure.value), html.Small(figure.detail)]
    return html.Div(
        [*parts, figure.change and html.Small(figure.change, className="change")], **marks
    )


def _table_marks(grid: Grid) -> dict[str, Any]:
    """Give the HTML attributes that carry a table.

    assets/tables.js builds the table. A component for each cell would be far slower to draw.
    """
    content = {"header": grid.header, "rows": grid.rows, "words": list(grid.word_columns)}
    content |= {"minor": list(grid.minor_columns), "marked": list(grid.marked_rows)}
    return {"data-table": json.dumps(content, ensure_ascii=False), "aria-label": grid.title}


def _grid(grid: Grid) -> dbc.Card:
    table = html.Div(className="table-box", role="group", tabIndex=0, **_table_marks(grid))
    guide = grid.guide and html.P(grid.guide, className="guide")
    if not grid.minor_columns:
        return dbc.Card([html.H2(grid.title), table, guide])
    # The style sheet shows the minor columns while this is open.
    widen = html.Details(html.Summary(_("All columns")), className="all-columns")
    return dbc.Card([html.H2(grid.title), table, widen, guide], className="narrows")


def _chart(chart: Chart) -> dbc.Card:
    """Make a chart's card, in which assets/charts.js draws the figure."""
    described: dict[str, Any] = {
        "aria-label": f"{chart.title}. {chart.guide}",
        "data-plot": json.dumps(chart.figure),
    }
    table = html.Div(
        className="table-box", role="group", tabIndex=0, **_table_marks(chart_grid(chart))
    )
    return dbc.Card(
        [
            html.H2(chart.title),
            html.Div(role="img", style={"height": chart.height}, **described),
            html.P(chart.guide, className="guide"),
            _downloads(chart),
            html.Details([html.Summary(_("Show as a table")), table]),
        ],
        className="chart",
    )


def _downloads(chart: Chart) -> html.Div:
    """Make the buttons that assets/saving.js answers. Draws are too many to send with a page."""

    def button(kind: str, content: dict[str, Any]) -> html.Button:
        content["aria-label"] = _("Download {kind}").format(kind=kind)
        return html.Button(kind, className="csv", **content)

    parts: list[Any] = [
        html.Span(_("Download")),
        button(_("SVG"), {"data-picture": "svg"}),
        button(_("PNG"), {"data-picture": "png"}),
        button(_("CSV"), {"data-csv": csv_text(traced(chart.table, chart))}),
    ]
    if chart.origin.draws:
        parts.append(html.A(_("Draws"), href=get_relative_path("/") + chart.origin.draws))
    marks: dict[str, Any] = {"data-framing": json.dumps(framing(chart))}
    return html.Div(parts, className="saving", **marks)

"""A chart as it leaves its page: with its title above, and its source and settings below."""

from html import escape
from math import ceil
from textwrap import wrap
from typing import Any

import pandas as pd

from harpseal.core import theme
from harpseal.core.plot import Chart
from harpseal.i18n import _

# All in pixels. Plotly wraps no text, so the widths of letters are judged generously.
_WIDTH, _LEAST_PLOT, _EDGE, _X_AXIS = 960, 340, 20, 68
_TITLE_LETTER, _TITLE_LINE = 10, 24
_LABEL_LETTER, _LEGEND_KEY, _LEGEND_LINE = 6.6, 50, 22
_NOTE_LETTER, _NOTE_LINE = 5.9, 14.5


def framing(chart: Chart) -> dict[str, Any]:
    """Give the parts of a chart's layout that its picture replaces."""
    layout = chart.figure["layout"]
    title = _wrapped([chart.title], _TITLE_LETTER)
    notes = _wrapped([chart.guide, *chart.origin.caption], _NOTE_LETTER)
    is_sideways = layout["yaxis"].get("type") == "category"
    margin = {
        "l": _EDGE + _left_labels(chart, is_sideways),
        "r": _EDGE + layout["margin"]["r"],
        "t": _EDGE + _TITLE_LINE * len(title) + _LEGEND_LINE * _legend_rows(chart) + 14,
        "b": _EDGE + _X_AXIS + ceil(_NOTE_LINE * len(notes)),
    }
    footnote = {
        "text": "<br>".join(notes),
        "font": {"size": 11, "color": theme.MUTED},
        "showarrow": False,
        "align": "left",
        "xref": "paper",
        "x": 0,
        "xanchor": "left",
        "xshift": _EDGE - margin["l"],
        "yref": "paper",
        "y": 0,
        "yanchor": "top",
        "yshift": -_X_AXIS,
    }
    plot = chart.height - 60 if is_sideways else max(chart.height - 60, _LEAST_PLOT)
    height = margin["t"] + plot + margin["b"]
    return {
        "width": _WIDTH,
        "height": height,
        "margin": margin,
        # A font that every drawing program has, or has a twin of.
        "font": layout["font"] | {"family": "Arial, Helvetica, sans-serif"},
        "title": {
            "text": "<br>".join(title),
            "font": {"size": 18, "weight": 700},
            "x": _EDGE / _WIDTH,
            "xanchor": "left",
            "y": 1 - _EDGE / height,
            "yanchor": "top",
        },
        "annotations": [*layout["annotations"], footnote],
    }


def _wrapped(paragraphs: list[str], letter: float) -> list[str]:
    letters = int((_WIDTH - 2 * _EDGE) / letter)
    return [escape(line, quote=False) for text in paragraphs for line in wrap(text, letters)]


def _left_labels(chart: Chart, is_sideways: bool) -> int:
    if not is_sideways or chart.figure["layout"]["yaxis"].get("visible") is False:
        return 60
    return ceil(_LABEL_LETTER * max(map(len, chart.table.iloc[:, 0])))


def _legend_rows(chart: Chart) -> int:
    """Count the legend's rows. Entries that do not fit on one are all as wide as the widest."""
    if not chart.figure["layout"]["showlegend"]:
        return 0
    listed = (trace for trace in chart.figure["data"] if trace.get("showlegend", True))
    widths = [_LEGEND_KEY + _LABEL_LETTER * len(trace["name"]) for trace in listed]
    room = _WIDTH - 2 * _EDGE - 60 - chart.figure["layout"]["margin"]["r"]
    return 1 if sum(widths) <= room else ceil(len(widths) / max(room // max(widths), 1))


def traced(table: pd.DataFrame, chart: Chart) -> pd.DataFrame:
    """Add a chart's origin to its numbers, in the first row of two last columns.

    Lines of comment above the header would stop most programs from reading the file.
    """
    about = " ".join([f"{chart.title}.", *chart.origin.caption])
    origin = pd.DataFrame({_("Source and settings"): [about], _("Address"): [chart.origin.address]})
    return pd.concat([table, origin], axis=1)

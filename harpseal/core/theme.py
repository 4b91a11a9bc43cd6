"""The one look of every chart. Series differ in dash or shape as well as in colour."""

from typing import Any

from harpseal.i18n import current_language

# Okabe and Ito's palette, which readers with any colour blindness can tell apart.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#1d2b36")
DASHES = ("solid", "dash", "dashdot", "longdash", "dot", "longdashdot")
SYMBOLS = ("circle", "diamond", "square", "triangle-up", "cross", "x", "star")
PATTERNS = ("", "/", ".", "x", "\\", "+", "-")
INK, MUTED, GRID = "#1d2b36", "#52616d", "#e6ebef"
BLACK = len(COLOURS) - 1  # the style for observations


def tint(colour: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red},{green},{blue},{opacity})"


def axis(title: str, **more: Any) -> dict[str, Any]:
    return {
        "title": {"text": title, "font": {"size": 13, "color": MUTED}, "standoff": 10},
        "gridcolor": GRID,
        "linecolor": "#b7c2cb",
        "zerolinecolor": "#b7c2cb",
        "automargin": True,
        "fixedrange": True,  # so that a finger on a chart scrolls the page
        **more,
    }


def layout(**more: Any) -> dict[str, Any]:
    return {
        "font": {"family": "system-ui, 'Segoe UI', Roboto, Arial, sans-serif", "color": INK},
        "margin": {"l": 56, "r": 14, "t": 12, "b": 46},
        "paper_bgcolor": "#fff",
        "plot_bgcolor": "#fff",
        "separators": ",\u00a0" if current_language() == "fr" else ".,",
        "legend": {
            "orientation": "h",
            "x": 0,
            "y": 1.02,
            "yanchor": "bottom",
            "traceorder": "normal",
        },
        "hoverlabel": {"bgcolor": "#fff", "namelength": -1},
        **more,
    }

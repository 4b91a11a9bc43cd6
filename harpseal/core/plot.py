"""Build a chart and the table behind it together, so that the two cannot disagree.

Figures are plain dictionaries: Plotly's classes take longer to check one than we have to draw it.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from html import escape
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from harpseal import formatting
from harpseal.core import theme
from harpseal.i18n import _
from harpseal.numerics import Floats

_HISTOGRAM_BINS = 28
_UNCUT = (-np.inf, np.inf)
_FAINT = {"opacity": 0.3, "legendrank": 2000}  # listed after the rest
_LETTER_WIDTH = 6.3  # pixels, in a level's label
_LINE_HEIGHT = 15  # pixels, likewise
_FRAME_HEIGHT = 150  # pixels, about, that the legend and the x axis take


@dataclass(frozen=True)
class Origin:
    """What made a chart. Addresses are below the dashboard's own."""

    caption: tuple[str, ...] = ()  # its source and settings, in words
    address: str = ""  # of its page
    draws: str = ""  # of a histogram's draws


@dataclass(frozen=True)
class Chart:
    title: str
    guide: str  # a line on how to read it
    figure: dict[str, Any]
    table: pd.DataFrame  # what is plotted, in the axes' units
    height: int  # pixels
    plot: "Plot" = field(repr=False, compare=False)  # that it was made from
    origin: Origin = field(default_factory=Origin)


@dataclass(frozen=True)
class Axis:
    title: str  # with its unit
    scale: float = 1.0  # values are divided by this
    numbers: str = ",~r"  # a d3 format for the ticks
    from_zero: bool = False
    limits: tuple[float, float] | None = None  # after scaling
    categories: bool = False


def year_axis() -> Axis:
    return Axis(_("Year"), numbers="d")


def percent_axis(title: str, limits: tuple[float, float] | None = None) -> Axis:
    return Axis(_("{title} (%)").format(title=title), 0.01, from_zero=True, limits=limits)


def amount_axis(title: str, largest: float, *, from_zero: bool = True) -> Axis:
    """Make an axis in millions or thousands, whichever keeps the ticks short."""
    if largest >= 2e6:
        return Axis(_("{title} (millions)").format(title=title), 1e6, from_zero=from_zero)
    if largest >= 5e3:
        return Axis(_("{title} (thousands)").format(title=title), 1e3, from_zero=from_zero)
    return Axis(title, from_zero=from_zero)


def _text(words: str) -> str:
    """Escape a label, since Plotly reads tags in labels and some labels come from users."""
    return escape(words, quote=False)


class Plot:
    """A chart that is built up one series at a time.

    ``style`` numbers a series' colour, dash and shape. Series left unnumbered take turns.
    """

    def __init__(self, x: Axis, y: Axis, **layout: Any) -> None:
        self._x, self._y, self._layout = x, y, layout
        self._traces: list[dict[str, Any]] = []
        self._columns: list[tuple[str, list[Any], list[Any]]] = []
        self._shapes: list[dict[str, Any]] = []
        self._notes: list[dict[str, Any]] = []
        self._styles_used = self._longest_level = 0
        # What a baseline or a download needs again, unscaled.
        self._lines: dict[str, tuple[ArrayLike, ArrayLike, int]] = {}
        self.samples: dict[str, Floats] = {}
        self._binning = (0, _UNCUT)  # the histograms' first style, and their ends

    def line(
        self, name: str, x: ArrayLike, y: ArrayLike, style: int | None = None, **more: Any
    ) -> None:
        """Draw a line. ``more`` overrides the line's ``dash``, ``width`` or ``shape``."""
        style = self._style(style)
        dash = theme.DASHES[style % len(theme.DASHES)]
        line = {"color": _colour(style), "width": 2.5, "dash": dash, **more}
        self._add(name, x, y, mode="lines", line=line)
        self._lines[name] = (x, y, style)

    def band(
        self,
        name: str,
        x: ArrayLike,
        low: ArrayLike,
        high: ArrayLike,
        style: int = 0,
        opacity: float = 0.16,
        *,
        in_legend: bool = True,
    ) -> None:
        xs = _scaled(x, self._x)
        lows, highs = self._record_range(name, xs, low, high)
        self._traces.append(
            {
                "type": "scatter",
                "name": _text(name),
                "x": xs + xs[::-1],
                "y": highs + lows[::-1],
                "mode": "none",
                "fill": "toself",
                "fillcolor": theme.tint(_colour(style), opacity),
                "hoverinfo": "skip",
                "showlegend": in_legend,
            }
        )

    def fan(self, name: str, x: ArrayLike, draws: Floats, style: int | None = None) -> None:
        """Draw the middle of ``draws`` (D, len(x)), within the band that holds 95% of them."""
        style = self._style(style)
        low, middle, high = np.percentile(draws, [2.5, 50, 97.5], axis=0)
        if len(draws) > 1:
            label = _("{name}, 95% range").format(name=name)
            self.band(label, x, low, high, style, in_legend=False)
        self.line(name, x, middle, style)

    def threads(self, names: Sequence[str], x: ArrayLike, rows: Floats, style: int = 0) -> None:
        """Draw many faint lines, one for each row, which stay out of the legend."""
        for name, row in zip(names, rows, strict=True):
            line = {"color": theme.tint(_colour(style), 0.4), "width": 1}
            self._add(name, x, row, mode="lines", line=line, showlegend=False, hoverinfo="skip")

    def points(
        self,
        name: str,
        x: ArrayLike,
        y: ArrayLike,
        style: int | None = None,
        *,
        interval: tuple[ArrayLike, ArrayLike] | None = None,
        labels: Sequence[str] | None = None,
        **marker: Any,
    ) -> None:
        """Draw points. ``interval`` is the low and high end of each error bar."""
        style = self._style(style)
        symbol = theme.SYMBOLS[style % len(theme.SYMBOLS)]
        marker = {"color": _colour(style), "symbol": symbol, "size": 8, **marker}
        trace = self._add(name, x, y, mode="markers", marker=marker)
        if labels is not None:
            trace.update(mode="markers+text", text=list(map(_text, labels)), cliponaxis=False)
            # Neighbours take turns above and below, so that their labels do not meet.
            ranks = np.argsort(np.argsort(trace["x"]))
            trace["textposition"] = ["top center" if at % 2 else "bottom right" for at in ranks]
        if interval is not None:
            lows, highs = self._record_range(name, self._columns[-1][1], *interval)
            middle = np.array(trace["y"], float)
            trace["error_y"] = {
                "array": np.nan_to_num(np.array(highs, float) - middle).tolist(),
                "arrayminus": np.nan_to_num(middle - np.array(lows, float)).tolist(),
                "color": _colour(style),
                "thickness": 1.2,
                "width": 3,
            }

    def bars(
        self, name: str, x: ArrayLike, y: ArrayLike, style: int | None = None, **more: Any
    ) -> None:
        """Draw bars side by side, or stacked in a plot made with ``barmode="stack"``."""
        style = self._style(style)
        shape = theme.PATTERNS[style % len(theme.PATTERNS)]
        pattern = {"shape": shape, "size": 6, "solidity": 0.25, "fillmode": "overlay"}
        marker = {"color": _colour(style), "pattern": {**pattern, "fgcolor": "#fff"}}
        self._add(name, x, y, type="bar", marker=marker, **more)

    def histograms(
        self, samples: Mapping[str, Floats], style: int = 0, ends: tuple[float, float] = _UNCUT
    ) -> None:
        """Overlay histograms on the same bins, as shares of each sample, from this style on.

        Draws beyond ``ends`` count in the end bins. Give the plot a percent y axis.
        """
        self._binning, edges = (style, ends), _bin_edges(list(samples.values()), ends)
        for place, (name, values) in enumerate(samples.items()):
            self._histogram(name, values, edges, place)

    def _histogram(
        self, name: str, values: Floats, edges: Floats, place: int, *, fill: bool = True
    ) -> None:
        self.samples[name], style = values, self._binning[0] + place
        shares = np.histogram(values.clip(*self._binning[1]), edges)[0] / len(values)
        self.line(name, (edges[:-1] + edges[1:]) / 2, shares, style, shape="hvh", width=1.8)
        if fill:
            self._traces[-1].update(fill="tozeroy", fillcolor=theme.tint(_colour(style), 0.2))

    def level(self, label: str, y: float) -> None:
        """Draw a line across the chart, labelled in the margin, where no series can cross it."""
        at = y / self._y.scale
        self._rule(label, {"xref": "paper", "x0": 0, "x1": 1, "y0": at, "y1": at})
        self._notes[-1].update(xref="paper", x=1, y=at, align="left", name="level")
        self._longest_level = max(self._longest_level, *map(len, label.split("\n")))

    def mark(self, label: str, x: float) -> None:
        """A labelled upright line."""
        at = x / self._x.scale
        self._rule(label, {"yref": "paper", "y0": 0, "y1": 1, "x0": at, "x1": at})
        self._notes[-1].update(yref="paper", y=0, x=at, yanchor="bottom")

    def shade(self, low: float, high: float) -> None:
        """Shade an upright strip, for the range of a mark."""
        ends = {"x0": low / self._x.scale, "x1": high / self._x.scale}
        look = {"fillcolor": theme.tint(theme.MUTED, 0.1), "line": {"width": 0}, "layer": "below"}
        self._shapes.append({"type": "rect", "yref": "paper", "y0": 0, "y1": 1, **ends, **look})

    def chart(self, title: str, guide: str, height: int = 360, *, sideways: bool = False) -> Chart:
        """Finish the plot as a chart.

        ``sideways`` lays bars along the page, which suits long category names.
        """
        axes = [_axis(self._x, showgrid=False, showline=True), _axis(self._y)]
        if sideways:
            axes = [axes[1], axes[0] | {"autorange": "reversed", "title": {"text": ""}}]
            for trace in self._traces:
                trace.update(x=trace["y"], y=trace["x"], orientation="h")
                if "error_y" in trace:
                    trace["error_x"] = trace.pop("error_y")
        self._part_levels(height - _FRAME_HEIGHT)
        shared_x = all(trace.get("mode") != "markers+text" for trace in self._traces)
        layout = theme.layout(
            xaxis=axes[0],
            yaxis=axes[1],
            shapes=self._shapes,
            annotations=self._notes,
            showlegend=sum(trace.get("showlegend", True) for trace in self._traces) > 1,
            hovermode="x unified" if shared_x and not sideways else "closest",
        )
        layout["margin"]["r"] += round(_LETTER_WIDTH * self._longest_level)
        figure = {"data": self._traces, "layout": layout | self._layout}
        return Chart(title, guide, figure, self._table(), height, self)

    def with_baseline(self, chart: Chart, baseline: "Plot") -> Chart:
        """Draw the baseline's lines or histograms faintly behind this chart's, if they differ."""
        both, named = Plot(self._x, self._y), _("Baseline: {text}").format
        if self.samples:  # which are binned again, since heights on other bins cannot be compared
            old = {n: of for n, of in baseline.samples.items() if _differ(of, self.samples.get(n))}
            edges = _bin_edges([*self.samples.values(), *old.values()], self._binning[1])
            both._binning = self._binning
            for place, name in enumerate(baseline.samples):
                if name in old:
                    both._histogram(named(text=name), old[name], edges, place, fill=False)
            faint = len(both._traces)
            for place, (name, values) in enumerate(self.samples.items()):
                both._histogram(name, values, edges, place)
        else:
            for name, (x, y, style) in baseline._lines.items():
                if name in self._lines and _differ(y, self._lines[name][1]):
                    both.line(named(text=name), x, y, style)
            faint = len(both._traces)
            both._traces += self._traces
            both._columns += self._columns
        for trace in both._traces[:faint]:
            trace.update(_FAINT, line=trace["line"] | {"width": 4, "dash": "solid"})
        both._columns = both._columns[faint:] + both._columns[:faint]
        figure = {"data": both._traces, "layout": chart.figure["layout"] | {"showlegend": True}}
        return replace(chart, figure=figure, table=both._table(), plot=both) if faint else chart

    def draws(self) -> pd.DataFrame:
        """Tabulate the draws behind a histogram, in the x axis's unit."""
        columns = {
            f"{name} [{self._x.title}]": pd.Series(_scaled(values, self._x))
            for name, values in self.samples.items()
        }
        return pd.DataFrame(columns)

    def _part_levels(self, pixels: int) -> None:
        """Part the labels of levels that would overlap: keep their last lines, and move them up."""
        labels = sorted((n for n in self._notes if n.get("name") == "level"), key=lambda n: n["y"])
        if len(labels) < 2 or not self._y.from_zero:
            return
        plotted = (y for _name, _xs, ys in self._columns for y in ys if y is not None)
        top = max(labels[-1]["y"], max(plotted, default=0)) or 1.0
        places = [pixels * label["y"] / top for label in labels]
        if np.diff(places).min() >= 2 * _LINE_HEIGHT:
            return
        lowest = 0.0
        for label, place in zip(labels, places, strict=True):
            label.update(text=label["text"].split("<br>")[-1], yshift=max(lowest - place, 0))
            lowest = max(lowest, place) + _LINE_HEIGHT

    def _style(self, chosen: int | None) -> int:
        style = self._styles_used if chosen is None else chosen
        self._styles_used += chosen is None
        return style

    def _add(self, name: str, x: ArrayLike, y: ArrayLike, **trace: Any) -> dict[str, Any]:
        xs, ys = _scaled(x, self._x), _scaled(y, self._y)
        self._columns.append((name, xs, ys))
        shown = list(map(_text, xs)) if self._x.categories else xs
        self._traces.append({"type": "scatter", "name": _text(name), "x": shown, "y": ys, **trace})
        return self._traces[-1]

    def _record_range(
        self, name: str, xs: list[Any], low: ArrayLike, high: ArrayLike
    ) -> tuple[list[Any], list[Any]]:
        lows, highs = _scaled(low, self._y), _scaled(high, self._y)
        self._columns.append((_("{name}: low").format(name=name), xs, lows))
        self._columns.append((_("{name}: high").format(name=name), xs, highs))
        return lows, highs

    def _rule(self, label: str, place: dict[str, Any]) -> None:
        line = {"color": theme.MUTED, "width": 1, "dash": "dot"}
        self._shapes.append({"type": "line", "line": line, **place})
        font = {"size": 11, "color": theme.MUTED}
        self._notes.append(
            {
                "text": _text(label).replace("\n", "<br>"),
                "showarrow": False,
                "xanchor": "left",
                "font": font,
                "bgcolor": "rgba(255,255,255,0.7)",
            }
        )

    def _table(self) -> pd.DataFrame:
        """Tabulate the plot, with a row for each x and a column for each series.

        An x that repeats gets further rows.
        """
        rows: dict[tuple[Any, int], list[Any]] = {}
        for column, (_name, xs, ys) in enumerate(self._columns):
            seen: dict[Any, int] = {}
            for x, y in zip(xs, ys, strict=True):
                seen[x] = seen.get(x, 0) + 1
                rows.setdefault((x, seen[x]), [None] * len(self._columns))[column] = y
        keys = list(rows) if self._x.categories else sorted(rows)
        names = [f"{name} [{self._y.title}]" for name, _xs, _ys in self._columns]
        return pd.DataFrame([[key[0], *rows[key]] for key in keys], columns=[self._x.title, *names])


def level_label(name: str, size: float) -> str:
    return _("{name}: {value}").format(name=name.upper(), value=formatting.amount(size))


def _bin_edges(samples: Sequence[Floats], ends: tuple[float, float]) -> Floats:
    return np.histogram_bin_edges(np.concatenate(samples).clip(*ends), _HISTOGRAM_BINS)


def _differ(one: Any, other: Any) -> bool:
    return not np.array_equal(one, other)


def _colour(style: int) -> str:
    return theme.COLOURS[style % len(theme.COLOURS)]


def _scaled(values: ArrayLike, axis: Axis) -> list[Any]:
    """Scale values to an axis, to seven figures: all that a chart or its download needs.

    NaN leaves a gap.
    """
    array = np.asarray(values)
    if axis.categories:
        return [str(value) for value in array.tolist()]
    if array.dtype.kind in "iu" and axis.scale == 1:
        return array.tolist()
    scaled = (array.astype(float) / axis.scale).tolist()
    return [float(f"{value:.7g}") if value == value else None for value in scaled]


def _axis(axis: Axis, **more: Any) -> dict[str, Any]:
    if axis.categories:
        return theme.axis(_text(axis.title), type="category", **more)
    more |= {"tickformat": axis.numbers, "hoverformat": "d" if axis.numbers == "d" else ",.4~r"}
    if axis.limits:
        more["range"] = list(map(float, axis.limits))
    elif axis.from_zero:
        more["rangemode"] = "tozero"
    return theme.axis(_text(axis.title), **more)

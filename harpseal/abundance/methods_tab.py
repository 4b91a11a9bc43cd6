"""The ways of putting a range on the herd in Warren et al. 1997, and why they disagree."""

from collections.abc import Callable, Mapping
from typing import TypeVar

import numpy as np

from harpseal import formatting
from harpseal.abundance import methods as analysis
from harpseal.abundance.methods import METHODS, PLOTTED_DRAWS, Curvature, Drawn, curvature
from harpseal.core import theme
from harpseal.core.blocks import Block, Figure, Figures, Grid, Lead, Note, Row, Text, in_pairs
from harpseal.core.phrases import interval, range_line
from harpseal.core.plot import Axis, Chart, Plot, amount_axis, percent_axis
from harpseal.core.view import Tab, View
from harpseal.i18n import N_, _
from harpseal.inputs.fallback import has_constant_mortality, with_constant_mortality
from harpseal.models import population
from harpseal.models.assessment import Scaling
from harpseal.models.notes import stock_notes
from harpseal.models.science.constant_mortality.ridge import NORMAL_BELOW, skewness
from harpseal.models.science.stock import Fit
from harpseal.numerics import Floats
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables

Methods = Mapping[str, Drawn]

Result = TypeVar("Result")

METHOD_NAMES = {
    "refit": N_("Refit surveys and pregnancy"),
    "surveys": N_("Refit surveys"),
    "asymptotic-scaled": N_("Asymptotic, scaled"),
    "asymptotic": N_("Asymptotic"),
    "parametric": N_("Parametric, as printed"),
    "parametric-fitted": N_("Parametric, fitted to refits"),
}


def render(chosen: Scenario, chosen_tables: Tables) -> list[Block]:
    scenario, tables = with_constant_mortality(chosen, chosen_tables)
    methods = analysis.every_method(scenario, tables)
    fit = population.converged_fit(scenario, tables)
    year = int(fit.stock.years[-1])
    blocks: list[Block] = [
        Lead(_headline(methods, year)),
        *_notes(chosen, methods),
        *stock_notes(scenario, tables, None),
        _figures(methods),
        *_histograms(methods, fit),
        herd_grid(methods, year),
        *_why_scaled(methods, fit, analysis.scaling(scenario, tables)),
    ]
    if scenario.mortality is not None:
        return [*blocks, Note(_("With mortality fixed there is no ridge of m and s to show."))]
    refitted = methods["refit"].values["m"]
    ridge = analysis.ridge_line(scenario, tables, refitted.min(), refitted.max())
    return [
        *blocks,
        _why_lopsided(methods, fit),
        ridge_chart(methods, ridge),
        off_ridge_chart(methods),
        parameters_grid(methods),
        curvature_grid(methods),
    ]


def _headline(methods: Methods, year: int) -> str:
    return _(
        "Refitting redrawn data puts the herd in {year} at {both} seals. Redrawing the pup "
        "surveys alone gives {surveys}."
    ).format(
        year=year,
        both=interval(methods["refit"].values["total"]),
        surveys=interval(methods["surveys"].values["total"]),
    )


def _notes(chosen: Scenario, methods: Methods) -> list[Note]:
    texts = []
    if not has_constant_mortality(chosen):
        text = _(
            "This tab shows the 1995 assessment, not the one you chose: these methods were made "
            "for its model of two parameters. Its figures are for the herd in 1994."
        )
        texts.append(Note(text, "warning"))
    if "parametric" not in methods:
        text = _(
            "The printed parametric method is left out, because its coefficients hold only for "
            "the 1995 paper's own tables and settings."
        )
        texts.append(Note(text))
    return texts


def _figures(methods: Methods) -> Figures:
    return Figures(
        [
            Figure(
                key,
                _(METHOD_NAMES[key]),
                formatting.amount(methods[key].summary("total")["median"]),
                range_line(methods[key].values["total"]),
            )
            for key in ("refit", "surveys", "asymptotic-scaled", "parametric-fitted")
            if key in methods
        ]
    )


def _histograms(methods: Methods, fit: Fit) -> list[Row]:
    def only(*keys: str) -> Methods:
        return {key: methods[key] for key in keys if key in methods}

    refits = only("refit", "surveys")
    seals = amount_axis(_("Seals"), fit.stock.abundance[0, -1], from_zero=False)
    pups = amount_axis(_("Pups"), fit.stock.pups[0, -1], from_zero=False)
    asymptotic = only("refit", "asymptotic-scaled", "asymptotic")
    parametric = only("refit", "parametric", "parametric-fitted")
    panels = [
        histogram(_("The herd, by refitting"), seals, "total", refits),
        histogram(_("Pups born, by refitting"), pups, "pups", refits),
        histogram(_("The herd, by the asymptotic methods"), seals, "total", asymptotic),
        histogram(_("The herd, by the parametric methods"), seals, "total", parametric),
    ]
    if fit.parameters["m"].se is not None:
        both = only("refit", "surveys", "asymptotic-scaled")
        panels += [
            histogram(_("Natural mortality, m"), Axis("m"), "m", both),
            histogram(_("Pups born per pup caught, s"), Axis("s"), "s", both),
        ]
    return in_pairs(panels)


def _why_scaled(methods: Methods, fit: Fit, scaling: Scaling) -> list[Text]:
    if "asymptotic-scaled" not in methods:
        return []
    se = fit.parameters["s"].se or 0.0
    factor = scaling.mean_square**0.5
    paragraphs = [
        _(
            "The 1997 paper found its asymptotic errors to be half of those from refitting, and "
            "did not say why. Least-squares software multiplies the errors by a factor that "
            "measures how closely the model happens to pass through the data."
        ),
        _(
            "Here the chi-square is {chi_square} on {degrees} degrees of freedom. That is a "
            "residual mean square of {mean_square}, whose square root, {factor}, is the factor. "
            "With it the standard error of s is {scaled}. Without it the error is {plain}, and "
            "refitting redrawn surveys gives {refitted}."
        ).format(
            chi_square=formatting.number(fit.chi_square, 2),
            degrees=scaling.degrees_of_freedom,
            mean_square=formatting.number(scaling.mean_square, 3),
            factor=formatting.number(factor, 2),
            scaled=formatting.significant(se * factor),
            plain=formatting.significant(se),
            refitted=formatting.significant(methods["surveys"].summary("s")["sd"]),
        ),
        _(
            "The factor is meant for data whose errors are unknown, but each survey comes with "
            "its own. If those are right, the chance of a fit at least this close is {chance}."
        ).format(chance=formatting.chance(scaling.chance)),
    ]
    if "parametric" in methods:  # which holds only for the paper's own tables and settings
        return [Text(_("Why the paper's asymptotic errors were half the size"), paragraphs)]
    return [Text(_("What scaling does to the asymptotic errors"), paragraphs)]


def _why_lopsided(methods: Methods, fit: Fit) -> Text:
    best, drawn = fit.stock.abundance[0, -1], methods["asymptotic"]
    text = _(
        "The pairs of m and s that fit the surveys lie on a curve. The asymptotic methods draw "
        "along its tangent, and a slight miss in the starting herd grows over decades of hunting. "
        "Unscaled, {below} of their herds come out under the best estimate, against {refitted} "
        "of the refitted ones, and {dead} of the {draws} die out. So sound errors for m and s "
        "are not enough to give a sound range for the herd."
    ).format(
        below=formatting.percent((drawn.values["total"] < best).mean()),
        refitted=formatting.percent((methods["surveys"].values["total"] < best).mean()),
        dead=formatting.number(drawn.died_out),
        draws=formatting.number(len(drawn.values["total"])),
    )
    return Text(_("Why asymptotic ranges lean low"), [text])


VIEW = View(
    page="population",
    name="methods",
    order=5,
    title=N_("Ways to get a range"),
    question=N_("Does the range depend on how it is worked out?"),
    render=render,
    runs_on=with_constant_mortality,
    controls=("draws", "seed"),
    within=Tab("papers", 3, N_("The ranges of 1997")),
)


def _grid(
    title: str,
    results: Mapping[str, Result],
    rows: Mapping[str, Callable[[Result], str]],
    guide: str,
) -> Grid:
    header = [_("Quantity"), *(_(METHOD_NAMES[key]) for key in results)]
    cells = [[label, *map(cell, results.values())] for label, cell in rows.items()]
    return Grid(title, header, cells, guide)


def _statistic(name: str, statistic: str, digits: int = 3) -> Callable[[Drawn], str]:
    return lambda drawn: formatting.significant(drawn.summary(name)[statistic], digits)


def _correlation(first: str, second: str, decimals: int) -> Callable[[Drawn], str]:
    return lambda drawn: formatting.number(drawn.correlation(first, second), decimals)


def herd_grid(methods: Mapping[str, Drawn], year: int) -> Grid:
    rows = {
        _("Mean"): _statistic("total", "mean"),
        _("Standard deviation"): _statistic("total", "sd"),
        _("95% range, low"): _statistic("total", "p2_5"),
        _("95% range, high"): _statistic("total", "p97_5"),
        _("Skewness"): lambda drawn: formatting.number(skewness(drawn.values["total"]), 1),
        _("Herds that died out"): lambda drawn: formatting.number(drawn.died_out),
        _("Refits that failed"): lambda drawn: formatting.number(drawn.failed),
    }
    guide = _(
        "Use the first column for advice. Negative skewness is a long low tail. A herd that died "
        "out counts as no seals; a refit that failed is left out."
    )
    return _grid(_("Seals in {year}, by each method").format(year=year), methods, rows, guide)


def parameters_grid(methods: Mapping[str, Drawn]) -> Grid:
    rows = {
        _("Mean of m"): _statistic("m", "mean", 4),
        _("SD of m"): _statistic("m", "sd"),
        _("Mean of s"): _statistic("s", "mean", 4),
        _("SD of s"): _statistic("s", "sd"),
        _("Correlation of m and s"): _correlation("m", "s", 4),
        _("Correlation of m and the herd"): _correlation("m", "total", 2),
        _("Correlation of s and the herd"): _correlation("s", "total", 2),
        _("Correlation of m and pups"): _correlation("m", "pups", 2),
        _("Correlation of s and pups"): _correlation("s", "pups", 2),
    }
    guide = _("Methods can agree on m and s, and still disagree on the herd.")
    return _grid(_("The two parameters"), methods, rows, guide)


def _coefficient(power: int) -> Callable[[Curvature], str]:
    return lambda found: formatting.significant(found.ridge.coefficients[power], 5)


def _normality(name: str) -> Callable[[Curvature], str]:
    def cell(found: Curvature) -> str:
        statistic = found.normality[name]
        text = (
            _("{statistic} (normal)") if statistic < NORMAL_BELOW else _("{statistic} (not normal)")
        )
        return text.format(statistic=formatting.number(statistic, 2))

    return cell


def curvature_grid(methods: Mapping[str, Drawn]) -> Grid:
    found = {
        key: curvature(methods[key].values["m"], methods[key].values["s"])
        for key in ("refit", "surveys")
    }
    rows = {
        **{name: _coefficient(power) for power, name in enumerate("abc")},
        _("SD of s about the curve"): lambda item: formatting.significant(item.ridge.s_sd),
        _("F, against a straight line"): lambda item: formatting.number(item.f, 1),
        _("Chance of that F if it were straight"): lambda item: formatting.chance(item.p),
        _("Anderson-Darling A* of m"): _normality("m"),
        _("Anderson-Darling A* of s"): _normality("s"),
        _("Anderson-Darling A* about the curve"): _normality("residual"),
    }
    guide = _(
        "An A* over {limit} rejects a normal curve at the 5% level. The paper had 200 draws; "
        "with more, the test notices ever slighter departures."
    ).format(limit=formatting.number(NORMAL_BELOW, 3))
    return _grid(_("The curve s = a + b m + c m², and tests of normality"), found, rows, guide)


def histogram(title: str, axis: Axis, name: str, methods: Mapping[str, Drawn]) -> Chart:
    samples = {_(METHOD_NAMES[key]): drawn.values[name] for key, drawn in methods.items()}
    # A few wild draws would otherwise squeeze all the rest into one bin.
    ends = np.percentile(np.concatenate(list(samples.values())), [0.3, 99.7])
    plot = Plot(axis, percent_axis(_("Share of draws")))
    plot.histograms(samples, ends=tuple(ends))
    return plot.chart(title, _("Wider is less sure. The end bars hold any draws beyond them."))


def _cloud(y: Axis, methods: Mapping[str, Drawn], heights: Mapping[str, Floats]) -> Plot:
    plot = Plot(Axis(_("Natural mortality, m")), y, hovermode="closest")
    for key, drawn in methods.items():
        m, style = drawn.values["m"][:PLOTTED_DRAWS], list(METHODS).index(key)
        plot.points(_(METHOD_NAMES[key]), m, heights[key], style, size=5, opacity=0.7)
    return plot


def ridge_chart(methods: Mapping[str, Drawn], ridge: Floats) -> Chart:
    heights = {key: drawn.values["s"][:PLOTTED_DRAWS] for key, drawn in methods.items()}
    plot = _cloud(Axis(_("Pups born per pup caught, s")), methods, heights)
    plot.line(_("The ridge"), ridge[0], ridge[1], theme.BLACK, width=1.2)
    return plot.chart(
        _("The ridge of m and s"),
        _(
            "Higher mortality needs a larger starting herd, so only pairs on a narrow ridge fit "
            "the surveys. At most {count} draws of each method are shown."
        ).format(count=PLOTTED_DRAWS),
        420,
    )


def off_ridge_chart(methods: Mapping[str, Drawn]) -> Chart:
    heights = {key: drawn.off_ridge for key, drawn in methods.items()}
    plot = _cloud(Axis(_("s less the ridge")), methods, heights)
    plot.level("", 0)
    return plot.chart(
        _("The same draws, with the ridge laid flat"),
        _(
            "Asymptotic draws follow a straight line, so they fall below the curved ridge at "
            "both ends. Draws with their own pregnancy rates each have a ridge of their own."
        ),
        420,
    )

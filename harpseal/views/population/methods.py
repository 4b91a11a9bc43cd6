"""The ways of putting a range on the herd in Warren et al. 1997, and why they disagree."""

from collections.abc import Mapping

from harpseal import formatting
from harpseal.analyses import methods as analysis
from harpseal.analyses.methods import Drawn
from harpseal.charts import methods as charts
from harpseal.charts.methods import METHOD_NAMES
from harpseal.core.blocks import Block, Figure, Figures, Lead, Note, Row, Text, in_pairs
from harpseal.core.phrases import interval, range_line
from harpseal.core.plot import Axis, amount_axis
from harpseal.core.view import View
from harpseal.i18n import N_, _
from harpseal.inputs.fallback import has_constant_mortality, with_constant_mortality
from harpseal.models import population
from harpseal.models.assessment import Scaling
from harpseal.models.notes import stock_notes
from harpseal.models.science.stock import Fit
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables
from harpseal.wording import method_grids as grids

Methods = Mapping[str, Drawn]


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
        grids.herd_grid(methods, year),
        *_why_scaled(methods, fit, analysis.scaling(scenario, tables)),
    ]
    if scenario.mortality is not None:
        return [*blocks, Note(_("With mortality fixed there is no ridge of m and s to show."))]
    refitted = methods["refit"].values["m"]
    ridge = analysis.ridge_line(scenario, tables, refitted.min(), refitted.max())
    return [
        *blocks,
        _why_lopsided(methods, fit),
        charts.ridge_chart(methods, ridge),
        charts.off_ridge_chart(methods),
        grids.parameters_grid(methods),
        grids.curvature_grid(methods),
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
    seals = amount_axis(_("Seals"), fit.stock.total[0, -1], from_zero=False)
    pups = amount_axis(_("Pups"), fit.stock.pups[0, -1], from_zero=False)
    asymptotic = only("refit", "asymptotic-scaled", "asymptotic")
    parametric = only("refit", "parametric", "parametric-fitted")
    panels = [
        charts.histogram(_("The herd, by refitting"), seals, "total", refits),
        charts.histogram(_("Pups born, by refitting"), pups, "pups", refits),
        charts.histogram(_("The herd, by the asymptotic methods"), seals, "total", asymptotic),
        charts.histogram(_("The herd, by the parametric methods"), seals, "total", parametric),
    ]
    if fit.parameters["m"].se is not None:
        both = only("refit", "surveys", "asymptotic-scaled")
        panels += [
            charts.histogram(_("Natural mortality, m"), Axis("m"), "m", both),
            charts.histogram(_("Pups born per pup caught, s"), Axis("s"), "s", both),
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
    best, drawn = fit.stock.total[0, -1], methods["asymptotic"]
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
)

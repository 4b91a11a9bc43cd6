"""How firmly the data hold the estimate, and how steady the simulated figures are."""

from collections.abc import Callable, Mapping
from typing import Any

from harpseal import formatting, progress
from harpseal.abundance import refits
from harpseal.abundance.model_checks import mohns_rho_in_full
from harpseal.abundance.precision import precision_grids
from harpseal.abundance.refits import LOSS_AT_95, Omission, Profile, profiles
from harpseal.catch import phrases
from harpseal.core import theme
from harpseal.core.blocks import Block, Figure, Figures, Grid, Lead, Note, Row
from harpseal.core.plot import Axis, Chart, Plot, amount_axis, percent_axis, year_axis
from harpseal.core.view import TRUST_TAB, View
from harpseal.i18n import N_, _
from harpseal.models import population
from harpseal.models.notes import sampler_figures, sampler_verdict, stock_notes
from harpseal.models.science.stock import Stock
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables

# Beyond these, Mohn's rho is a concern for a long-lived stock (Hurtado-Ferro et al. 2015).
_USUAL_RHO = (-0.15, 0.20)
_PROFILE_NAMES = {
    "total": N_("Seals in {year}"),
    "mortality": N_("Natural mortality"),
    "pup_mortality_ratio": N_("Pup mortality ratio"),
}

_HIGHEST_LOSS = 12.0


def render(scenario: Scenario, tables: Tables) -> list[Block]:
    steps: list[Callable[[Scenario, Tables], Any]] = [
        population.draws,
        refits.leave_one_out,
        refits.retrospective,
        profiles,
        mohns_rho_in_full,
    ]
    stock, singles, peels, profiled, in_full = progress.tracked(
        steps, lambda step: step(scenario, tables)
    )
    fitted = population.fit(scenario, tables)
    full = fitted.stock
    if fitted.sampler:
        return [
            Lead(sampler_verdict(fitted.sampler)),
            *stock_notes(scenario, tables, stock),
            *_notes([], [], in_full),
            sampler_figures(fitted.sampler),
            *precision_grids(scenario, tables),
        ]
    omitted = [leave_one_out_chart(full, singles)]
    omitted += [retrospective_chart(full, peels)] if peels else []
    return [
        Lead(_headline(full, singles)),
        *stock_notes(scenario, tables, stock),
        *_notes(singles, peels, in_full),
        _figures(singles, peels, stock, in_full),
        *_mild_test_note(peels, in_full),
        Row(omitted),
        *_profile_blocks(profiled, full),
        *phrases.limits_caveat(scenario),
        *precision_grids(scenario, tables),
    ]


def _headline(full: Stock, singles: list[Omission]) -> str:
    totals = [single.abundance[-1] for single in singles if single.abundance is not None]
    if not totals:
        return _("There are too few pup surveys to fit the herd with any of them left out.")
    return _(
        "The best estimate for {year} is {seals} seals. With any one pup survey left out, it "
        "is {range}."
    ).format(
        year=full.years[-1],
        seals=formatting.amount(full.abundance[0, -1]),
        range=formatting.amounts(min(totals), max(totals)),
    )


def _notes(singles: list[Omission], peels: list[Omission], in_full: float | None) -> list[Note]:
    texts = [
        text.format(year=omission.year)
        for text, omissions in (
            (_("No herd could be fitted without the survey of {year}."), singles),
            (_("No herd could be fitted to the surveys before {year}."), peels),
        )
        for omission in omissions
        if omission.abundance is None
    ]
    rho = refits.mohns_rho(peels) if in_full is None else in_full
    if rho is not None and not _USUAL_RHO[0] <= rho <= _USUAL_RHO[1]:
        texts.append(
            _(
                "Estimates made before a survey differ from the latest by {rho} on average. That "
                "is more than is usual for a long-lived stock, so the latest years may be revised."
            ).format(rho=formatting.percent(rho, signed=True))
        )
    return [Note(text, "warning") for text in texts]


def _mild_test_note(peels: list[Omission], in_full: float | None) -> list[Note]:
    text = _(
        "The chart of earlier estimates leaves out only the later surveys, which gives {rho}. That "
        "flatters the model: the later age samples stay in, so those fits know more than anyone "
        "did at the time."
    ).format(rho=formatting.percent(refits.mohns_rho(peels), 1, signed=True))
    return [] if in_full is None else [Note(text)]


def _figures(
    singles: list[Omission], peels: list[Omission], stock: Stock, in_full: float | None
) -> Figures:
    weightiest = refits.weightiest(singles)
    fitted = sum(peel.abundance is not None for peel in peels)
    return Figures(
        [
            Figure(
                "influence",
                _("Largest effect of one survey"),
                formatting.percent(weightiest.change if weightiest else None, 1, signed=True),
                _("Without that of {year}").format(year=weightiest.year) if weightiest else "",
            ),
            Figure(
                "rho",
                _("Earlier estimates against the latest"),
                formatting.percent(
                    refits.mohns_rho(peels) if in_full is None else in_full, 1, signed=True
                ),
                _("Mohn's rho, from {count} fits without later surveys").format(count=fitted)
                if in_full is None
                else _("Mohn's rho, from fits without any later data"),
            ),
            Figure(
                "failed",
                _("Draws that failed"),
                formatting.number(stock.failed),
                _("Of {draws}").format(draws=formatting.number(stock.draws + stock.failed)),
            ),
        ]
    )


def _profile_blocks(profiled: Mapping[str, Profile], full: Stock) -> list[Block]:
    if not profiled:
        return [Note(_("There are no likelihood profiles: this assessment holds nothing fixed."))]
    panels, rows = [], []
    for name, profile in profiled.items():
        title = _(_PROFILE_NAMES[name]).format(year=full.years[-1])
        axis = Axis(title)
        if name == "total":
            axis = amount_axis(_("Seals"), full.abundance[0, -1], from_zero=False)
        panels.append(profile_chart(_("Profile: {name}").format(name=title), axis, profile))
        ends = [
            _("not reached") if end is None else formatting.significant(end)
            for end in profile.interval
        ]
        tried = formatting.span(*map(formatting.significant, profile.values[[0, -1]]))
        rows.append([title, *ends, formatting.amounts(*profile.allowed_totals), tried])
    grid = Grid(
        _("What the profiles allow"),
        [_("Held fixed"), _("95% low"), _("95% high"), _("Herd at allowed values"), _("Tried")],
        rows,
        _(
            "An end is not reached where the data allow all the values that could be fitted. The "
            "loss of fit includes the priors, in a model that has them."
        ),
        minor_columns=(3, 4),
    )
    return [Row(panels), grid]


VIEW = View(
    page="population",
    name="diagnostics",
    order=6,
    title=N_("Diagnostics"),
    question=N_("How firmly do the data hold the estimate?"),
    render=render,
    controls=("draws", "seed"),
    within=TRUST_TAB,
)


def profile_chart(title: str, axis: Axis, profile: Profile) -> Chart:
    plot = Plot(axis, Axis(_("Loss of fit (chi-square)"), limits=(-0.3, _HIGHEST_LOSS)))
    plot.line(_("Loss of fit"), profile.values, profile.loss, shape="spline")
    plot.level(_("95% limit"), LOSS_AT_95)
    guide = _("The data allow the values at which the curve is under the dotted line.")
    return plot.chart(title, guide, height=280)


def leave_one_out_chart(full: Stock, omissions: list[Omission]) -> Chart:
    years = [omission.year for omission in omissions]
    # A year with several surveys needs a bar for each.
    names = [
        f"{year} ({years[: place + 1].count(year)})" if years.count(year) > 1 else str(year)
        for place, year in enumerate(years)
    ]
    plot = Plot(Axis(_("Survey left out"), categories=True), percent_axis(_("Change")))
    plot.bars(_("Change"), names, [omission.change for omission in omissions])  # type: ignore[arg-type]
    return plot.chart(
        _("The herd in {year}, without each survey").format(year=full.years[-1]),
        _("A tall bar means that the estimate leans heavily on that one survey."),
    )


def retrospective_chart(full: Stock, peels: list[Omission]) -> Chart:
    plot = Plot(year_axis(), amount_axis(_("Seals"), full.abundance.max()))
    plot.line(_("All surveys"), full.years, full.abundance[0], theme.BLACK)
    for peel in peels:
        if peel.abundance is not None:
            shown = full.years < peel.year
            name = _("Before {year}").format(year=peel.year)
            plot.line(name, full.years[shown], peel.abundance[shown])
    return plot.chart(
        _("What the earlier surveys would have said"),
        _(
            "Lines that all end on one side of the dark one point to a bias. Only the surveys "
            "are cut short: the other data keep their later years."
        ),
    )

"""What the pregnancy samples say, and how much the way of reading them moves the herd."""

from collections.abc import Mapping

from harpseal import formatting
from harpseal.abundance import pregnancy as analysis
from harpseal.abundance.pregnancy import Effect, Pregnancy, shown_pregnancy
from harpseal.catch import phrases
from harpseal.core import theme
from harpseal.core.blocks import Block, Figure, Figures, Grid, Lead, Note, Row, Text
from harpseal.core.plot import Chart, Plot, amount_axis, percent_axis, year_axis
from harpseal.core.view import View
from harpseal.i18n import N_, _
from harpseal.inputs.fallback import has_constant_mortality, with_constant_mortality
from harpseal.models.science.stock import Stock
from harpseal.scenario.pregnancy import PregnancySettings
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables

_CHOICE_NAMES = {
    "usual": N_("Usual for the assessment"),
    "published": N_("Published blocks"),
    "chi-square": N_("Automatic blocks, chi-square"),
    "fisher": N_("Automatic blocks, Fisher"),
    "smoothed": N_("Smoothed"),
}


def render(scenario: Scenario, tables: Tables) -> list[Block]:
    pregnancy = shown_pregnancy(scenario, tables)
    return [
        *preview(scenario, tables),
        *_effect_blocks(scenario, tables),
        *([_blocks_grid(scenario, pregnancy)] if pregnancy.rates.blocks else []),
        *([_breaks_grid(pregnancy)] if pregnancy.breaks else []),
    ]


def preview(scenario: Scenario, tables: Tables) -> list[Block]:
    pregnancy = shown_pregnancy(scenario, tables)
    panels = [age_chart(pregnancy, age) for age in pregnancy.rates.ages[::-1].tolist()]
    panels.insert(0, all_ages_chart(pregnancy))
    return [
        Lead(_headline(pregnancy)),
        *_notes(scenario, tables, pregnancy),
        _figures(pregnancy),
        *(Row(panels[first : first + 2]) for first in range(0, len(panels), 2)),
    ]


def _headline(pregnancy: Pregnancy) -> str:
    rates = pregnancy.rates
    return _(
        "Taking nearby years together, {latest} of females aged {age} and over were pregnant "
        "by {year}, against {earliest} in {first_year}."
    ).format(
        year=rates.years[-1],
        latest=formatting.percent(rates.rates[-1, -1]),
        age=rates.ages[-1],
        earliest=formatting.percent(rates.rates[0, -1]),
        first_year=rates.years[0],
    )


def _figures(pregnancy: Pregnancy) -> Figures:
    samples, rates = pregnancy.samples, pregnancy.rates
    latest = samples.iloc[-1]  # of the oldest age
    low, high = map(formatting.percent, pregnancy.band[:, -1, -1])
    return Figures(
        [
            Figure(
                "adults",
                _("Adults pregnant, around {year}").format(year=rates.years[-1]),
                formatting.percent(rates.rates[-1, -1]),
                _("95% range: {range}").format(range=formatting.span(low, high)),
            ),
            Figure(
                "latest",
                _("In the latest sample alone"),
                formatting.percent(latest["rate"]),
                _("Of {count} adults, to {year}").format(
                    count=formatting.number(latest["examined"]), year=int(latest["last_year"])
                ),
            ),
            Figure(
                "examined",
                _("Females examined"),
                formatting.number(samples["examined"].sum()),
                formatting.span(str(samples["first_year"].min()), str(samples["last_year"].max())),
            ),
            Figure(
                "small",
                _("Samples of under ten females"),
                formatting.percent((samples["examined"] < 10).mean()),
                _("Too few to trust alone, so years are pooled"),
            ),
        ]
    )


def _notes(scenario: Scenario, tables: Tables, pregnancy: Pregnancy) -> list[Note]:
    if "pregnancy_samples" not in tables:
        return [Note(_("This stock has no pregnancy samples. These are the 1995 assessment's."))]
    if not has_constant_mortality(scenario):
        text = _(
            "The chosen assessment estimates pregnancy within its own model. The lines here only "
            "smooth its samples. To try blocks or other smoothing, choose the herd in 1994 or 2004."
        )
        return [Note(text)]
    notes = [Note(_(text).format(**values), "warning") for text, values in pregnancy.rates.cautions]
    usual = PregnancySettings()
    if scenario.pregnancy_test != usual.pregnancy_test and not pregnancy.breaks:
        notes.append(Note(_("The test has no effect unless the blocks are automatic."), "warning"))
    if scenario.pregnancy_smoothing != usual.pregnancy_smoothing and pregnancy.rates.blocks:
        notes.append(Note(_("The width has no effect unless the rates are smoothed."), "warning"))
    return notes


def _effect_blocks(scenario: Scenario, tables: Tables) -> list[Block]:
    effects = analysis.effects(*with_constant_mortality(scenario, tables))
    stocks = {_(_CHOICE_NAMES[key]): effect.fit.stock for key, effect in effects.items() if effect}
    if not stocks:
        return [Note(_("No herd fits with any of these pregnancy rates."), "danger")]
    totals = [stock.abundance[0, -1] for stock in stocks.values()]
    year = int(next(iter(stocks.values())).years[-1])
    paragraphs = [
        _("Depending on how the samples are read, the herd in {year} is {range} seals.").format(
            year=year, range=formatting.amounts(min(totals), max(totals))
        ),
        _("The ranges on other pages hold one choice fixed, so they leave out this spread."),
    ]
    title = _("The herd under each choice")
    if not has_constant_mortality(scenario):
        title = _("The herd under each choice, in the 1995 assessment")
        paragraphs[1] = _("This is the 1995 assessment, with the shipped samples to 1994.")
    return [
        Text(_("Does the choice matter?"), paragraphs),
        effect_chart(title, stocks),
        _effects_grid(effects, year),
    ]


def _effects_grid(effects: Mapping[str, Effect | None], year: int) -> Grid:
    def cells(effect: Effect | None) -> list[str]:
        if effect is None:
            return [_("No fit"), *[formatting.MISSING] * 3]
        return [
            formatting.significant(effect.fit.stock.abundance[0, -1]),
            formatting.number(effect.fit.parameters["m"].estimate, 4),
            formatting.number(effect.fit.chi_square, 2),
            phrases.limit_text(effect.replacement_yield),
        ]

    return Grid(
        _("Best estimates under each choice"),
        [
            _("Pregnancy rates"),
            _("Seals in {year}").format(year=year),
            _("Natural mortality"),
            _("Misfit to the surveys"),
            _("Replacement yield"),
        ],
        [[_(_CHOICE_NAMES[key]), *cells(effect)] for key, effect in effects.items()],
        _("Misfits less than about 4 apart give no reason to prefer one choice."),
        minor_columns=(2, 3),
    )


def _blocks_grid(scenario: Scenario, pregnancy: Pregnancy) -> Grid:
    guide = _("Years between two blocks take the mean of the two rates.")
    if scenario.pregnancy_method == "usual":
        guide = _(
            "Where the rates come from a pregnancy_rates table, as in the 1995 paper, these "
            "blocks set only their errors."
        )
    return Grid(
        _("Blocks"),
        [_("Age"), _("Years sampled"), _("Examined"), _("Pregnant"), _("Rate")],
        [
            [
                age_label(pregnancy, block.age),
                formatting.span(str(block.first_year), str(block.last_year)),
                formatting.number(block.examined),
                formatting.number(block.pregnant),
                formatting.number(block.rate, 4),
            ]
            for block in pregnancy.rates.blocks
        ],
        guide,
        word_columns=(0, 1),
    )


def _breaks_grid(pregnancy: Pregnancy) -> Grid:
    return Grid(
        _("Years in which the tests found a change"),
        [_("Age"), _("Going forwards"), _("Going backwards"), _("Kept")],
        [
            [
                age_label(pregnancy, age),
                *(", ".join(map(str, years)) or _("none") for years in stages.values()),
            ]
            for age, stages in pregnancy.breaks.items()
        ],
        _("No year is left on its own. Where the two directions differ, the likelier is kept."),
        word_columns=(0, 1, 2, 3),
    )


VIEW = View(
    page="field-data",
    name="pregnancy",
    order=1,
    title=N_("Pregnancy"),
    question=N_("What do the pregnancy samples say?"),
    render=render,
    preview=preview,
    controls=tuple(PregnancySettings.model_fields),
)


def age_label(pregnancy: Pregnancy, age: int) -> str:
    return f"{age}+" if age == pregnancy.rates.ages[-1] else str(age)


def _age_name(pregnancy: Pregnancy, age: int) -> str:
    return _("Age {age}").format(age=age_label(pregnancy, age))


def _rate_plot() -> Plot:
    return Plot(year_axis(), percent_axis(_("Pregnant"), (-3, 103)))


def age_chart(pregnancy: Pregnancy, age: int) -> Chart:
    rates, column = pregnancy.rates, age - pregnancy.rates.ages[0]
    rows = pregnancy.samples[pregnancy.samples["age"] == age]
    plot = _rate_plot()
    plot.band(_("95% range"), rates.years, *pregnancy.band[:, :, column])
    plot.line(_("Rate"), rates.years, rates.rates[:, column])
    plot.points(
        _("Samples"),
        (rows["first_year"] + rows["last_year"]) / 2,
        rows["rate"],
        theme.BLACK,
        interval=(rows["low"], rows["high"]),
        symbol="circle",
        size=6,
    )
    return plot.chart(
        _age_name(pregnancy, age),
        _("Bars are 95% intervals: a long bar means that few females were examined."),
        height=300,
    )


def all_ages_chart(pregnancy: Pregnancy) -> Chart:
    rates, plot = pregnancy.rates, _rate_plot()
    for age, column in zip(rates.ages[::-1], rates.rates.T[::-1], strict=True):
        plot.line(_age_name(pregnancy, age), rates.years, column)
    return plot.chart(_("All ages"), _("The share of females of each age that are pregnant."), 300)


def effect_chart(title: str, stocks: Mapping[str, Stock]) -> Chart:
    largest = max(stock.abundance.max() for stock in stocks.values())
    plot = Plot(year_axis(), amount_axis(_("Seals"), largest))
    for name, stock in stocks.items():
        plot.line(name, stock.years, stock.abundance[0])
    return plot.chart(title, _("The model is fitted again with each set of rates."))

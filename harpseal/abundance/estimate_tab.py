"""How many seals there are, and how well the model fits."""

from dataclasses import replace

from harpseal import formatting
from harpseal.abundance import charts
from harpseal.catch import phrases, reference
from harpseal.catch.charts import fan_chart
from harpseal.catch.outcomes import chosen_option, outcomes
from harpseal.core.blocks import Block, Figure, Figures, Lead, Link, Row, in_pairs
from harpseal.core.phrases import median_and_range, range_line
from harpseal.core.view import View
from harpseal.i18n import N_, _
from harpseal.models import population
from harpseal.models.fit_words import headline, parameters_grid
from harpseal.models.notes import stock_notes
from harpseal.models.science.stock import Fit, Stock
from harpseal.scenario.presets import PRESETS
from harpseal.scenario.saving import to_query
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables


def render(scenario: Scenario, tables: Tables) -> list[Block]:
    fit = population.fit(scenario, tables)
    has_draws = fit.converged or fit.sampler
    return _blocks(scenario, tables, population.draws(scenario, tables) if has_draws else None)


def preview(scenario: Scenario, tables: Tables) -> list[Block]:
    return _blocks(scenario, tables, None)


def _blocks(scenario: Scenario, tables: Tables, draws: Stock | None) -> list[Block]:
    fit = population.fit(scenario, tables)
    stock = draws or fit.stock
    # A stored fit gave some surveys wider errors than the shipped table does, so it is not scored.
    residuals = [] if fit.stored else [charts.residuals_chart(fit)]
    return [
        Lead(headline(fit)),
        *stock_notes(scenario, tables, draws),
        _figures(fit, stock),
        *(_ahead(scenario, tables) if draws else []),
        Row([charts.abundance_chart(fit, stock), charts.pups_chart(fit, stock)]),
        *in_pairs([*residuals, charts.ages_chart(fit), charts.removals_chart(fit.stock)]),
        parameters_grid(scenario, fit),
    ]


def _ahead(scenario: Scenario, tables: Tables) -> list[Block]:
    """Show what the mortality sliders do instead, where they cannot refit the past."""
    if scenario.adapted("mortality").applies_to(scenario.assessment):
        return []
    [future] = outcomes(scenario, tables, chosen_option(scenario))
    stock, levels = population.draws(scenario, tables), reference.levels(scenario, tables)
    text = _(
        "Here the mortality sliders act from {first} on, and the past stays as fitted. {catch}, "
        "the herd in {last} is {seals}."
    ).format(
        first=future.years[0],
        catch=phrases.at_this_catch(future),
        last=future.years[-1],
        seals=median_and_range(future.abundance[:, -1]),
    )
    blocks: list[Block] = [replace(fan_chart(stock, future, levels), guide=text)]
    if PRESETS[scenario.assessment].is_todays_herd:
        refitting = to_query(scenario.second_opinion())
        text = _("Open the model in which these sliders refit the past")
        blocks.insert(0, Link(text, VIEW.path, refitting))
    return blocks


def _figures(fit: Fit, stock: Stock) -> Figures:
    year, total = fit.stock.years[-1], fit.stock.abundance[0]
    since, trend = fit.stock.recent_trend
    sound = _("Chi-square. A sound fit scores about {surveys} or less.")
    misfit = Figure(
        "misfit",
        _("Misfit to the surveys"),
        formatting.number(fit.chi_square, 1),
        sound.format(surveys=len(fit.surveys.years)),
    )
    return Figures(
        [
            Figure(
                "total",
                _("Seals in {year}").format(year=year),
                formatting.amount(total[-1]),
                range_line(stock.abundance[:, -1]),
            ),
            Figure(
                "pups",
                _("Pups born in {year}").format(year=year),
                formatting.amount(fit.stock.pups[0, -1]),
                range_line(stock.pups[:, -1]),
            ),
            Figure(
                "trend",
                _("Yearly change"),
                formatting.percent(trend, 1, signed=True),
                _("On average since {year}").format(year=since),
            ),
            *([] if fit.stored else [misfit]),
        ]
    )


VIEW = View(
    page="population",
    name="estimate",
    order=1,
    title=N_("Estimate and fit"),
    question=N_("How many seals are there?"),
    render=render,
    preview=preview,
    controls=("mortality", "pup_mortality_ratio"),
    instead={"mortality": "future_mortality", "pup_mortality_ratio": "future_pup_mortality"},
)

"""How many seals there are, and how well the model fits."""

from dataclasses import replace

import numpy as np

from harpseal import formatting
from harpseal.abundance import charts
from harpseal.catch import phrases, reference
from harpseal.catch.charts import fan_chart
from harpseal.catch.outcomes import chosen_option, outcomes
from harpseal.core.blocks import Block, Figure, Figures, Folded, Lead, Link, Row, in_pairs
from harpseal.core.cache import cached
from harpseal.core.phrases import median_and_range, range_line
from harpseal.core.view import View
from harpseal.i18n import N_, _
from harpseal.models import population
from harpseal.models.fit_words import headline, parameters_grid
from harpseal.models.notes import stock_notes
from harpseal.models.science.stock import Fit, Stock
from harpseal.scenario.catch import CatchSettings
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
    lead, ahead = Lead(headline(fit)), list[Block]()
    if draws and not scenario.adapted("mortality").applies_to(scenario.assessment):
        effect, ahead = _ahead(scenario, tables)
        lead = Lead(f"{lead.text} {effect}")
    return [
        lead,
        *stock_notes(scenario, tables, draws),
        _figures(fit, stock),
        *ahead,
        Row([charts.abundance_chart(fit, stock), charts.pups_chart(fit, stock)]),
        *in_pairs([*residuals, charts.ages_chart(fit), charts.removals_chart(fit.stock)]),
        Folded(_("The model's parameters"), [parameters_grid(scenario, fit)]),
    ]


def _ahead(scenario: Scenario, tables: Tables) -> tuple[str, list[Block]]:
    """Say and show what the mortality sliders do instead, where they cannot refit the past."""
    [future] = outcomes(scenario, tables, chosen_option(scenario))
    stock, levels = population.draws(scenario, tables), reference.levels(scenario, tables)
    as_fitted = scenario.changed(future_mortality=1, future_pup_mortality=1)
    effect = _("{catch}, the herd in {year} is {seals}.")
    if (scenario.future_mortality, scenario.future_pup_mortality) != (1, 1):
        effect = _("{catch}, the herd in {year} is {seals}, against {usual} with deaths as fitted.")
    effect = effect.format(
        catch=phrases.at_this_catch(future),
        year=future.years[-1],
        seals=formatting.amount(float(np.median(future.abundance[:, -1]))),
        usual=formatting.amount(_final_abundance(as_fitted, tables)),
    )
    guide = _(
        "Here the mortality sliders act from {first} on, and the past stays as fitted. The herd in "
        "{last} is {seals}."
    ).format(
        first=future.years[0],
        last=future.years[-1],
        seals=median_and_range(future.abundance[:, -1]),
    )
    blocks: list[Block] = [replace(fan_chart(stock, future, levels), guide=guide)]
    if PRESETS[scenario.assessment].is_todays_herd:
        refitting = to_query(scenario.second_opinion())
        text = _("Open the model in which these sliders refit the past")
        blocks.insert(0, Link(text, VIEW.path, refitting))
    return effect, blocks


@cached()
def _final_abundance(settings: CatchSettings, tables: Tables) -> float:
    [future] = outcomes(settings, tables, chosen_option(settings))
    return float(np.median(future.abundance[:, -1]))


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

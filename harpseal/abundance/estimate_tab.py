"""How many seals there are, and how well the model fits."""

from dataclasses import replace

import numpy as np

from harpseal import formatting
from harpseal.abundance import charts
from harpseal.catch import phrases, reference
from harpseal.catch.charts import fan_chart
from harpseal.catch.outcomes import Outcome, chosen_option, outcomes, remembered
from harpseal.core.blocks import Block, Figure, Figures, Folded, Lead, Link, Row, in_pairs
from harpseal.core.phrases import amount_figure, drawn_figure, median_and_range, range_line
from harpseal.core.view import View
from harpseal.errors import FitError
from harpseal.i18n import N_, _
from harpseal.models import population
from harpseal.models.assessment import assessment_of
from harpseal.models.fit_words import headline, parameters_grid
from harpseal.models.notes import stock_notes
from harpseal.models.science.stock import Fit, Stock
from harpseal.scenario.presets import PRESETS
from harpseal.scenario.saving import to_query
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables

_MOVED_LISTED = 2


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
    lead, figures, ahead = Lead(headline(fit)), _figures(fit, stock), list[Block]()
    if scenario.adapted("mortality").applies_to(scenario.assessment):
        lead = _with_refit(lead, scenario, tables, fit)
    elif draws:
        [future] = outcomes(scenario, tables, chosen_option(scenario))
        effect, ahead = _ahead(scenario, tables, future)
        lead = Lead(f"{lead.text} {effect}")
        label = _("Herd in {year}").format(year=future.years[-1])
        figures.append(drawn_figure("future", label, future.abundance[:, -1]))
    return [
        lead,
        *stock_notes(scenario, tables, draws),
        Figures(figures),
        *ahead,
        Row([charts.abundance_chart(fit, stock), charts.pups_chart(fit, stock)]),
        *in_pairs([*residuals, charts.ages_chart(fit), charts.removals_chart(fit.stock)]),
        Folded(_("The model's parameters"), [parameters_grid(scenario, fit)]),
    ]


def _with_refit(lead: Lead, scenario: Scenario, tables: Tables, fit: Fit) -> Lead:
    """Say what the mortality sliders did to the herd, and what the refit moved to absorb them."""
    unmoved = scenario.changed(**{of: getattr(scenario.defaults(), of) for of in VIEW.controls})
    if unmoved == scenario:
        return lead
    try:
        usual = population.converged_fit(unmoved, tables)
    except FitError:
        return lead
    change = fit.stock.abundance[0, -1] / usual.stock.abundance[0, -1] - 1
    effect = _("Your mortality settings change the herd by {change}.").format(
        change=formatting.percent(change, 1, signed=True)
    )
    moves = {
        name: (usual.parameters[name].estimate, now.estimate)
        for name, now in fit.parameters.items()
        if now.se is not None and name in usual.parameters
    }
    # By relative change, since the parameters have different units.
    ranked = sorted(moves, key=lambda of: -abs(np.subtract(*moves[of])) / np.abs(moves[of]).sum())
    names = assessment_of(scenario).parameter_names
    moved = [
        _("{name}: from {then} to {now}").format(
            name=_(names.get(name, name)),
            then=formatting.significant(moves[name][0]),
            now=formatting.significant(moves[name][1]),
        )
        for name in ranked[:_MOVED_LISTED]
    ]
    absorbed = _("The model must still fit the data, so these moved most to make up. {moved}.")
    return Lead(f"{lead.text} {effect}", absorbed.format(moved=". ".join(moved)) if moved else "")


def _ahead(scenario: Scenario, tables: Tables, future: Outcome) -> tuple[str, list[Block]]:
    """Say and show what the mortality sliders do instead, where they cannot refit the past."""
    stock, levels = population.draws(scenario, tables), reference.levels(scenario, tables)
    as_fitted = scenario.changed(future_mortality=1, future_pup_mortality=1)
    usual = remembered(as_fitted, tables, chosen_option(scenario))
    effect = _("{catch}, the herd in {year} is {seals}.")
    if (scenario.future_mortality, scenario.future_pup_mortality) != (1, 1):
        effect = _("{catch}, the herd in {year} is {seals}, against {usual} with deaths as fitted.")
    effect = effect.format(
        catch=phrases.at_this_catch(future),
        year=future.years[-1],
        seals=formatting.amount(float(np.median(future.abundance[:, -1]))),
        usual=formatting.amount(float(np.median(usual.abundance[:, -1]))),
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


def _figures(fit: Fit, stock: Stock) -> list[Figure]:
    year, total = fit.stock.years[-1], fit.stock.abundance[0]
    since, trend = fit.stock.recent_trend
    sound = _("Chi-square. A sound fit scores about {surveys} or less.")
    misfit = Figure(
        "misfit",
        _("Misfit to the surveys"),
        formatting.number(fit.chi_square, 1),
        sound.format(surveys=len(fit.surveys.years)),
    )
    seals, pups = (
        text.format(year=year) for text in (_("Seals in {year}"), _("Pups born in {year}"))
    )
    return [
        amount_figure("total", seals, total[-1], range_line(stock.abundance[:, -1])),
        amount_figure("pups", pups, fit.stock.pups[0, -1], range_line(stock.pups[:, -1])),
        Figure(
            "trend",
            _("Yearly change"),
            formatting.percent(trend, 1, signed=True),
            _("On average since {year}").format(year=since),
            trend,
            is_share=True,
        ),
        *([] if fit.stored else [misfit]),
    ]


VIEW = View(
    page="population",
    name="estimate",
    order=1,
    title=N_("Estimate and fit"),
    question=N_("How many seals are there?"),
    render=render,
    preview=preview,
    takes_baseline=True,
    controls=("mortality", "pup_mortality_ratio"),
    instead={"mortality": "future_mortality", "pup_mortality_ratio": "future_pup_mortality"},
)

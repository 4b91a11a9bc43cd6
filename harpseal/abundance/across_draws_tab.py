"""Growth and replacement in each draw by itself, as in Figures 5 to 10 of Shelton et al. 1995."""

from dataclasses import dataclass

import numpy as np

from harpseal import formatting
from harpseal.abundance.charts import distribution_charts, trajectories_chart
from harpseal.catch import advice, outlook, phrases
from harpseal.catch.advice import AcrossDraws, across_draws
from harpseal.core.blocks import Block, Figure, Figures, Lead, Note, Row, Text
from harpseal.core.phrases import drawn_figure, interval
from harpseal.core.plot import Axis, amount_axis, percent_axis
from harpseal.core.view import Fold, View
from harpseal.i18n import N_, _
from harpseal.models import population
from harpseal.models.assessment import assessment_of
from harpseal.models.notes import stock_notes
from harpseal.models.science.stock import Stock
from harpseal.numerics import Floats
from harpseal.scenario.outlook import FutureSettings, OutlookSettings
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables


@dataclass(frozen=True)
class _Quantity:
    name: str
    draws: Floats
    is_rate: bool = False

    @property
    def axis(self) -> Axis:
        if self.is_rate:
            return percent_axis(_("A year"))
        return amount_axis(_("Seals"), float(np.quantile(self.draws, 0.995)))

    def figure(self, key: str) -> Figure:
        if not self.is_rate:
            return drawn_figure(key, self.name, self.draws)
        percentiles = np.percentile(self.draws, [2.5, 50, 97.5]).tolist()
        low, middle, high = (formatting.percent(value, 1) for value in percentiles)
        detail = _("95% range: {low} to {high}").format(low=low, high=high)
        return Figure(key, self.name, middle, detail if np.ptp(self.draws) else "")


def render(scenario: Scenario, tables: Tables) -> list[Block]:
    stock, found = outlook.draws(scenario, tables), across_draws(scenario, tables)
    before, last = stock.years[-2:]
    growth = _("Growth from {before} to {last}").format(before=before, last=last)
    quantities = {
        "harvest": _Quantity(_("Replacement harvest"), found.replacement_yield),
        "herd": _Quantity(_("Herd at replacement"), found.replacement_total),
        "rate": _Quantity(_("Exploitation rate"), found.exploitation_rate, is_rate=True),
        "growth": _Quantity(growth, found.growth_rate - 1, is_rate=True),
    }
    charted = list(quantities.values())
    if not np.allclose(stock.abundance[:, -1], found.replacement_total):
        charted.insert(
            0, _Quantity(_("All seals in {year}").format(year=last), stock.abundance[:, -1])
        )
    lead = _(
        "The catch that would hold the herd level is {catch} a year in the middle draw. In 95% of "
        "the draws it is {range}."
    ).format(
        catch=formatting.amount(float(np.median(found.replacement_yield))),
        range=interval(found.replacement_yield),
    )
    caution = _(
        "This is no safe quota: it would shrink about half of the possible herds. The replacement "
        "harvest under Catch options can be lower, since nearly every herd must be able to supply "
        "that one."
    )
    return [
        Lead(lead, caution),
        *phrases.limits_caveat(scenario),
        *stock_notes(scenario, tables, stock),
        *_trend_notes(population.estimate(scenario, tables), found),
        *_falling_notes(found),
        Figures([quantity.figure(key) for key, quantity in quantities.items()]),
        trajectories_chart(stock),
        *(Row(distribution_charts(each.name, each.axis, each.draws)) for each in charted),
        _meaning(scenario, tables, stock),
    ]


def _trend_notes(estimate: Stock, found: AcrossDraws) -> list[Note]:
    """Give a note where the last year alone points the other way from the years before it."""
    since, trend = estimate.recent_trend
    if trend * (np.median(found.growth_rate) - 1) >= 0:
        return []
    text = _("One year's growth is no trend. Since {year} the herd has changed by {change} a year.")
    return [Note(text.format(year=since, change=formatting.percent(trend, 1, signed=True)))]


def _falling_notes(found: AcrossDraws) -> list[Note]:
    text = _(
        "In {falling} of {draws} draws the herd falls even with no catch under the quota. Their "
        "replacement harvest counts as zero."
    )
    falling, draws = int(np.sum(found.replacement_yield == 0)), len(found.replacement_yield)
    counts = {"falling": formatting.number(falling), "draws": formatting.number(draws)}
    return [Note(text.format(**counts), aside=True)] if falling else []


def _meaning(scenario: Scenario, tables: Tables, stock: Stock) -> Text:
    goal = assessment_of(scenario).replacement
    text = (
        _(
            "A draw's replacement harvest is the constant catch, {share} of it pups, that leaves "
            "it as many seals aged 1 and over in {end} as in {start}."
        )
        if goal.older_only
        else _(
            "A draw's replacement harvest is the constant catch, {share} of it pups, that leaves "
            "it as many seals in {end} as in {start}."
        )
    )
    paragraphs = [
        text.format(
            share=formatting.percent(advice.replacement_pup_share(scenario, tables)),
            start=stock.first_season - 1 + goal.from_year,
            end=stock.first_season - 1 + goal.seasons(scenario.years),
        ),
        _(
            "The herd at replacement is its total in the first of those years, and the "
            "exploitation rate is the harvest over that herd. Growth is that of one year: where "
            "births vary between years, it is no trend."
        ),
        _(
            "These follow Figures 5 to 10 of Shelton et al. 1995. For the paper's own, choose the "
            "herd in 1994 and the method “Asymptotic, scaled”."
        ),
    ]
    return Text(_("What these are"), paragraphs)


VIEW = View(
    page="population",
    name="growth",
    order=4,
    title=N_("Replacement"),
    question=N_("What catch would hold the herd level, and how sure is that?"),
    render=render,
    controls=("pup_share", "method"),
    folds=(
        Fold(
            N_("The years ahead"),
            ["years", *FutureSettings.model_fields, *OutlookSettings.model_fields],
        ),
    ),
)

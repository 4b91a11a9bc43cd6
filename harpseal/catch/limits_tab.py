"""The largest catch for the goal, beside DFO's strategy and the other yardsticks."""

from contextlib import suppress

from harpseal.catch import advice, limit_words, model_words, outlook
from harpseal.catch.charts import risk_chart
from harpseal.catch.outcome_words import outlook_notes
from harpseal.core.blocks import Block, Figures, Folded, Link, Text
from harpseal.core.view import FUTURE_FOLDS, Fold, View
from harpseal.errors import HarpsealError
from harpseal.i18n import N_, _
from harpseal.models.notes import stock_notes
from harpseal.scenario.presets import PRESETS
from harpseal.scenario.saving import to_query
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables


def render(scenario: Scenario, tables: Tables) -> list[Block]:
    stock = outlook.draws(scenario, tables)
    end = stock.first_season + scenario.years - 1
    todays = PRESETS[scenario.assessment].is_todays_herd
    others = _("They differ because each asks a different question, and looks to its own year.")
    return [
        limit_words.lead(scenario, tables),
        *limit_words.limit_notes(scenario, tables),
        *stock_notes(scenario, tables, stock),
        *outlook_notes(scenario, tables),
        risk_chart(advice.risk_curve(scenario, tables), end, scenario.probability),
        *_other_models(scenario, tables),
        Text(_("Other yardsticks"), [others]),
        Figures([stick.figure for stick in limit_words.yardsticks(scenario, tables)]),
        Folded(_("What each yardstick means"), [limit_words.limits_grid(scenario, tables)]),
        *([limit_words.zone_step(scenario, tables)] if todays else []),
        Folded(_("At other shares of pups"), limit_words.pup_share_grids(scenario, tables)),
    ]


def _other_models(scenario: Scenario, tables: Tables) -> list[Link]:
    if not PRESETS[scenario.assessment].is_todays_herd:
        return []
    spread = ""
    with suppress(HarpsealError):  # the tab that compares them gives the reason
        spread = model_words.strategy_spread(scenario, tables)
    text = _("The models differ. {spread} See what each allows").format(spread=spread)
    return [Link(text, "catch/models", to_query(scenario))]


VIEW = View(
    page="catch",
    name="limits",
    order=2,
    title=N_("The most we can take"),
    question=N_("What is the most we can take?"),
    render=render,
    controls=("probability", "level", "years", "pup_share"),
    folds=(*FUTURE_FOLDS, Fold(N_("Potential Biological Removal"), ["recovery_factor"])),
    takes_baseline=True,
)

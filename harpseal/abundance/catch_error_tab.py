"""The herd and the advice, with and without error in the catches."""

from harpseal.abundance.charts import catch_error_chart
from harpseal.catch import phrases
from harpseal.catch.catch_error import CASE_NAMES, effects, effects_grid, headline
from harpseal.core.blocks import Block, Lead
from harpseal.core.view import TRUST_TAB, View
from harpseal.errors import NotApplicableError
from harpseal.i18n import N_, _
from harpseal.models import population
from harpseal.models.notes import catches_cannot_vary, stock_notes
from harpseal.models.population import can_vary_catches
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables


def render(scenario: Scenario, tables: Tables) -> list[Block]:
    if not can_vary_catches(scenario):
        raise NotApplicableError(catches_cannot_vary())
    found, varied = effects(scenario, tables), scenario.changed(vary_catches=True, method="refit")
    named = {_(CASE_NAMES[name]): effect for name, effect in found.items()}
    herd = catch_error_chart(_("All seals"), {name: each.total for name, each in named.items()})
    harvest = catch_error_chart(
        _("Replacement harvest"), {name: each.replacement_yield for name, each in named.items()}
    )
    elsewhere = _("This tab always refits. The other pages vary the catches only if you ask.")
    return [
        Lead(headline(scenario, found), elsewhere),
        *phrases.limits_caveat(scenario),
        *stock_notes(varied, tables, population.draws(varied, tables)),
        herd,
        harvest,
        effects_grid(scenario, found),
    ]


VIEW = View(
    page="population",
    name="catch-error",
    order=8,
    title=N_("Error in the catches"),
    question=N_("How much would errors in the catch records matter?"),
    render=render,
    controls=("catch_cv", "catch_bias_cv", "vary_catches"),
    offered=can_vary_catches,
    within=TRUST_TAB,
)

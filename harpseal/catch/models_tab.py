"""One catch under each model of today's herd."""

from harpseal.catch import model_words, outlook, reference
from harpseal.catch.charts import models_chart
from harpseal.catch.outcome_words import breeding_notes
from harpseal.catch.phrases import CATCH, FOLDS
from harpseal.core.blocks import Block
from harpseal.core.view import Fold, View
from harpseal.i18n import N_
from harpseal.models.notes import stock_notes
from harpseal.scenario.presets import PRESETS
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables


def render(asked: Scenario, tables: Tables) -> list[Block]:
    scenario, tables = model_words.runnable(asked, tables)
    found, stock = model_words.shown_outcomes(asked, tables), outlook.draws(scenario, tables)
    named = [(model_words.model_name(model.name), model.outcome) for model in found]
    return [
        model_words.lead(scenario, tables, found),
        *model_words.refit_notes(asked, tables),
        *breeding_notes(stock, scenario.years),
        *stock_notes(scenario, tables, stock),
        *model_words.questions_blocks(scenario, tables),
        models_chart(named, reference.levels(scenario, tables)),
        model_words.models_grid(scenario, tables, found),
    ]


VIEW = View(
    page="catch",
    name="models",
    order=3,
    title=N_("Do the models agree?"),
    question=N_("Do the models agree?"),
    render=render,
    runs_on=model_words.runnable,
    offered=lambda scenario: PRESETS[scenario.assessment].is_todays_herd,
    controls=CATCH,
    folds=(Fold(N_("The goal for the catch"), ["probability", "level"]), *FOLDS),
)

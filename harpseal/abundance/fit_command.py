"""``harpseal fit``."""

from harpseal import formatting
from harpseal.core.blocks import Block, Grid, Lead
from harpseal.i18n import _
from harpseal.inputs.command import Command, Json
from harpseal.models import population
from harpseal.models.fit_words import headline, parameters_grid
from harpseal.models.notes import stock_notes
from harpseal.scenario.scenario import Scenario
from harpseal.scenario.stock import FitSettings
from harpseal.tables.table import Tables


def _result(scenario: Scenario, tables: Tables) -> Json:
    fit = population.fit(scenario, tables)
    return {
        "converged": fit.converged,
        "stored": fit.stored,
        "parameters": {
            name: {"estimate": value.estimate, "se": value.se}
            for name, value in fit.parameters.items()
        },
        "chi_square": fit.chi_square,
        "years": fit.stock.years.tolist(),
        "pups": fit.stock.pups[0].tolist(),
        "total": fit.stock.abundance[0].tolist(),
    }


def _describe(scenario: Scenario, tables: Tables) -> list[Block]:
    fit = population.fit(scenario, tables)
    history = zip(fit.stock.years, fit.stock.pups[0], fit.stock.abundance[0], strict=True)
    rows = [[str(year), *map(formatting.number, numbers)] for year, *numbers in history]
    return [
        Grid(_("The herd"), [_("Year"), _("Pups"), _("All seals")], rows),
        parameters_grid(scenario, fit),
        Lead(headline(fit)),
        *stock_notes(scenario, tables, None),
    ]


COMMAND = Command("fit", [FitSettings], _result, _describe)

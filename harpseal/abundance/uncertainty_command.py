"""``harpseal uncertainty``."""

from dataclasses import asdict

from harpseal import formatting
from harpseal.abundance.precision import herd_rows, summaries_grid
from harpseal.core.blocks import Block, Lead
from harpseal.i18n import _
from harpseal.inputs.command import Command, Json
from harpseal.models import population
from harpseal.models.notes import sampler_figures, sampler_verdict, stock_notes
from harpseal.models.population import herd_errors
from harpseal.models.science.stock import Fit, died_out
from harpseal.scenario.scenario import Scenario
from harpseal.scenario.stock import DrawSettings
from harpseal.tables.table import Tables


def sampler_json(fit: Fit) -> Json | None:
    return {**asdict(fit.sampler), "converged": fit.sampler.converged} if fit.sampler else None


def _result(scenario: Scenario, tables: Tables) -> Json:
    stock, rows = population.draws(scenario, tables), herd_errors(scenario, tables)
    fit = population.fit(scenario, tables)
    return {
        "stored": fit.stored,
        "sampler": sampler_json(fit),
        "year": int(stock.years[-1]),
        "failed": stock.failed,
        "died_out": died_out(stock),
        "summary": {name: dict(row.summary) for name, row in rows.items()},
        "monte_carlo_error": {name: dict(row.error) for name, row in rows.items()},
    }


def _describe(scenario: Scenario, tables: Tables) -> list[Block]:
    stock = population.draws(scenario, tables)
    title = _("{draws} draws of the herd in {year}").format(
        draws=formatting.number(stock.draws), year=stock.years[-1]
    )
    sampler = population.fit(scenario, tables).sampler
    blocks: list[Block] = [summaries_grid(title, herd_rows(scenario, tables))]
    if sampler:
        blocks += [Lead(sampler_verdict(sampler)), sampler_figures(sampler)]
    return [*blocks, *stock_notes(scenario, tables, stock)]


COMMAND = Command(
    "uncertainty",
    [DrawSettings],
    _result,
    _describe,
    short_names={"vary_data": "vary"},
)

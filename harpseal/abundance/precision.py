"""Tables of simulated figures, each with its Monte Carlo error."""

import math
from collections.abc import Mapping

from harpseal import formatting
from harpseal.catch import outlook, precision
from harpseal.catch.phrases import level_name
from harpseal.consumption.eaten import cod_errors
from harpseal.core.blocks import Grid
from harpseal.core.summary import Summarised
from harpseal.i18n import N_, _
from harpseal.models.assessment import assessment_of
from harpseal.models.population import herd_errors
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables


def with_error(value: float | None, error: float | None) -> str:
    """Write value ± error, rounded to the error's first figure, or its second if the first is 1."""
    if not error or value is None:
        return formatting.significant(value, 4)
    decimals = -math.floor(math.log10(error / 2))
    return f"{formatting.number(value, decimals)} ± {formatting.number(error, decimals)}"


def summaries_grid(title: str, rows: Mapping[str, Summarised]) -> Grid:
    columns = {"mean": _("Mean"), "sd": _("SD"), "p2_5": formatting.percent(0.025, 1)}
    columns |= {"median": _("Median"), "p97_5": formatting.percent(0.975, 1)}
    return Grid(
        title,
        [_("Quantity"), *columns.values()],
        [
            [name, *(with_error(row.summary[key], row.error[key]) for key in columns)]
            for name, row in rows.items()
        ],
        _(
            "After ± is the Monte Carlo error: about how far another seed would move the figure. "
            "Four times the draws halves it. It is not the doubt about the herd itself."
        ),
        minor_columns=(1, 2, 3, 5),
    )


def herd_rows(scenario: Scenario, tables: Tables) -> dict[str, Summarised]:
    names = {"pups": N_("Pups"), "total": N_("All seals")} | assessment_of(scenario).parameter_names
    errors = herd_errors(scenario, tables)
    return {_(names.get(name, name)): row for name, row in errors.items()}


def precision_grids(scenario: Scenario, tables: Tables) -> list[Grid]:
    stock = outlook.draws(scenario, tables)
    end = stock.first_season + scenario.years - 1
    future, chance = precision.outlook_errors(scenario, tables)
    rows = herd_rows(scenario, tables) | {_("Herd in {year}").format(year=end): future}
    if cod := cod_errors(scenario, tables):
        rows[_("Atlantic cod eaten (tonnes)")] = cod
    limit = precision.safe_catch_error(scenario, tables)
    pbr = precision.pbr_error(scenario, tables)
    chance_label = _("Chance of being above N70 in {year} at a catch of {catch}")
    limit_label = _("Largest catch with a chance of {chance} of ending above {level}")
    advice = [
        [
            chance_label.format(year=end, catch=formatting.number(scenario.catch)),
            f"{formatting.chance(chance.value or 0.0)} ± {formatting.percent(chance.error, 1)}",
        ],
        [
            limit_label.format(
                chance=formatting.percent(scenario.probability), level=level_name(scenario.level)
            ),
            _("No catch") if limit.value is None else with_error(limit.value, limit.error),
        ],
        [_("All seals that may be killed under PBR"), with_error(pbr.value, pbr.error)],
    ]
    title = _("How steady are the figures, with {draws} draws?")
    return [
        summaries_grid(title.format(draws=formatting.number(stock.draws)), rows),
        Grid(_("How steady is the advice?"), [_("Quantity"), _("Value")], advice),
    ]

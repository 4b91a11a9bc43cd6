"""The briefing's results as numbers, a sheet for each. Columns are named as in the JSON."""

import pandas as pd

from harpseal.core.blocks import Grid
from harpseal.i18n import _
from harpseal.inputs.command import Json, all_commands
from harpseal.report.briefing import assumptions_grid, briefing, origins_grid
from harpseal.scenario.consumption import has_consumption
from harpseal.scenario.presets import PRESETS
from harpseal.scenario.scenario import Scenario
from harpseal.tables.export import xlsx_bytes
from harpseal.tables.table import Tables


def results_xlsx(scenario: Scenario, tables: Tables) -> bytes:
    def result(command: str) -> Json:
        return all_commands()[command].result(scenario, tables)

    future, advice, fit = result("project"), result("advice"), result("fit")
    options = [{"name": _("On the sliders"), **future}, *future["pinned"]]
    found, assumptions = briefing(scenario, tables), assumptions_grid(scenario)
    notes = [scenario.name, *found.findings, *found.caveats, assumptions.guide]
    sheets = {
        _("Read me"): pd.DataFrame({_("In brief"): list(filter(None, notes))}),
        _("Decision table"): pd.DataFrame(map(_decision_row, result("decision-table")["rows"])),
        _("Options"): pd.DataFrame(map(_option_row, options)),
        _("Projections"): pd.DataFrame(
            {"name": option["name"], "catch": catch, "year": year, **total}
            for option in options
            # The last assessed year's catch is history, and its row shows the option's own.
            for year, catch, total in zip(
                option["years"], [option["catch"], *option["catches"]], option["total"], strict=True
            )
        ),
        _("Limits"): pd.DataFrame(
            {
                "limit": name,
                "catch": advice[name],
                "removals": advice["removals"][name],
                "why_none": advice["why_none"].get(name),
            }
            for name in advice["removals"]
        ),
        _("Strategy"): pd.DataFrame(advice["strategy"]["by_pup_share"]).drop(
            columns=["zone_probabilities", "nearest"]
        ),
        _("Risk"): pd.DataFrame(
            {"catch": advice["risk_curve"]["catches"]}
            | _prefixed("probability_below", advice["risk_curve"]["probability_below"])
        ),
        _("Population"): pd.DataFrame(
            {"year": fit["years"], "pups": fit["pups"], "total": fit["total"]}
        ),
    }
    if PRESETS[scenario.assessment].is_todays_herd:
        columns = ["name", "total_now", "total", "probability_above", "safe_catch", "why_none"]
        sheets[_("Models")] = pd.DataFrame(result("compare")["models"], columns=columns)
    if has_consumption(scenario):
        eaten = result("consumption")
        sheets[_("Tonnes eaten")] = pd.DataFrame(
            {"year": eaten["year"], "prey": prey, **tonnes}
            for prey, tonnes in eaten["tonnes"].items()
        )
    sheets[_("Assumptions")] = _as_frame(assumptions)
    sheets[_("Data")] = _as_frame(origins_grid(scenario, tables))
    return xlsx_bytes(sheets)


def _decision_row(row: Json) -> Json:
    low, high = row["above_n70_over_models"] or (None, None)
    return {
        **{key: row[key] for key in row if key not in ("plan", "total", "above_n70_over_models")},
        "above_n70_lowest_model": low,
        "above_n70_highest_model": high,
        **_prefixed("total", row["total"]),
    }


def _option_row(option: Json) -> Json:
    return {
        **{key: option[key] for key in ("name", "catch", "pup_share", "removals")},
        "year": option["years"][-1],
        **_prefixed("total", option["total"][-1]),
        **_prefixed("probability_above", option["probability_above"]),
        **_prefixed("wiped_out", option["wiped_out"]),
    }


def _prefixed(prefix: str, values: Json) -> Json:
    return {f"{prefix}_{key}": value for key, value in values.items()}


def _as_frame(grid: Grid) -> pd.DataFrame:
    return pd.DataFrame(list(grid.rows), columns=list(grid.header))

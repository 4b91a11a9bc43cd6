"""``harpseal rules``."""

from harpseal.core.blocks import Block
from harpseal.core.plot import Chart
from harpseal.inputs.command import Command, Json
from harpseal.scenario.scenario import Scenario
from harpseal.scenario.trials import TrialSettings
from harpseal.tables.table import Tables
from harpseal.trials.closed_loop import keeps_past
from harpseal.trials.comparison import compare_rules
from harpseal.trials.comparison_tab import comparison_blocks
from harpseal.trials.goals import risk_result
from harpseal.trials.trial_command import SHORT_NAMES, UNREAD, performance_json


def _result(scenario: Scenario, tables: Tables) -> Json:
    return {
        "runs": scenario.runs,
        "past_kept": keeps_past(scenario),
        "rules": [
            {
                "rule": verdict.rule,
                "passes": verdict.passes,
                "dominated": verdict.dominated,
                "risk": verdict.risk,
                "worst_scenario": verdict.worst_scenario,
                "mean_landings": verdict.mean_landings,
                "monte_carlo_error": {
                    "risk": verdict.risk_error,
                    "mean_landings": verdict.landings_error,
                },
                "scenarios": {
                    name: performance_json(scenario, tables, trial, verdict.rule)
                    | {"result": risk_result(trial, scenario.risk_level, scenario.risk_limit)}
                    for name, trial in verdict.trials.items()
                },
            }
            for verdict in compare_rules(scenario, tables)
        ],
    }


def _describe(scenario: Scenario, tables: Tables) -> list[Block]:
    return [block for block in comparison_blocks(scenario, tables) if not isinstance(block, Chart)]


COMMAND = Command(
    "rules",
    [TrialSettings],
    _result,
    _describe,
    short_names=SHORT_NAMES,
    unread=(*UNREAD, "rule", "landings"),
)

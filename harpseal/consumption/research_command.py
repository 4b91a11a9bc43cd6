"""``harpseal research``."""

from harpseal.consumption.eaten import resolved_estimator
from harpseal.consumption.research import research_plan
from harpseal.consumption.research_tab import research_blocks
from harpseal.consumption.science.budget import Sobol
from harpseal.consumption.science.moments import Estimate
from harpseal.inputs.command import Command, Json
from harpseal.scenario.research import ResearchSettings
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables


def _result(scenario: Scenario, tables: Tables) -> Json:
    plan = research_plan(scenario, tables)
    split, prey = plan.split, plan.prey

    def estimate(name: str, of: Estimate) -> Json:
        return {name: float(of.value[prey]), f"{name}_se": float(of.se[prey])}

    def indices(sobol: Sobol) -> Json:
        return estimate("first_order", sobol.first_order) | estimate("total", sobol.total)

    return {
        "year": split.year,
        "diet": scenario.diet,
        "diet_estimator": resolved_estimator(scenario, tables, split.year),
        "prey": scenario.prey,
        **estimate("cv", split.cv),
        "sources": {
            source: {
                **indices(whole),
                "inputs": {n: indices(split.by_input[n]) for n in split.budget.sources[source]},
            }
            for source, whole in split.by_source.items()
        },
        "options": [
            {
                "kind": option.kind,
                "target": option.target,
                "stomachs": option.sampled(prey),
                "cost": float(option.cost[prey]),
                "cv": float(option.cv[prey]),
                **estimate("gain", option.gain),
                "gain_per_dollar": float(option.gain_per_dollar[prey]),
            }
            for option in plan.ranked(prey)
        ],
        "added_survey_cv": plan.survey_cv,
        "placeholder_costs": plan.placeholders,
    }


COMMAND = Command(
    "research",
    [ResearchSettings],
    _result,
    research_blocks,
    unread=["future", "spared_cod_survival"],
)

"""Processor time to compare the rules on DFO's model, and to find each draw's replacement."""

import time
from collections.abc import Callable
from functools import partial

from benchmarks.measure import show
from harpseal.core.cache import caching, forget_memory
from harpseal.core.view import tab
from harpseal.inputs.tables import scenario_tables
from harpseal.models import population
from harpseal.scenario.presets import NORTHWEST_ATLANTIC, TINKER_2023
from harpseal.scenario.scenario import build_scenario
from harpseal.trials.comparison import compare_rules, compared_rules, compared_scenarios


def _cpu_seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def _rules(*, further_trials: bool) -> None:
    settings = {"assessment": TINKER_2023, "runs": 500, "further_trials": further_trials}
    scenario = build_scenario(settings)
    tables = scenario_tables(scenario)
    compare_rules(scenario.changed(runs=1, trial_years=1), tables)  # compiles
    forget_memory()
    rules, scenarios = len(compared_rules(scenario)), len(compared_scenarios(scenario))
    taken = _cpu_seconds(partial(compare_rules, scenario, tables))
    show(f"{TINKER_2023}: {rules} rules, {scenarios} scenarios, 500 runs", taken, "s", at_most=20)


def _growth_tab(assessment: str) -> None:
    scenario = build_scenario({"assessment": assessment, "draws": 1000})
    tables = scenario_tables(scenario)
    population.draws(scenario, tables)
    taken = _cpu_seconds(partial(tab, "population/growth", scenario, tables))
    show(f"{assessment}: growth and replacement, 1,000 draws in hand", taken, "s", at_most=1)


def main() -> None:
    with caching(use_disk=False):
        _rules(further_trials=False)
        _rules(further_trials=True)
        for assessment in NORTHWEST_ATLANTIC:
            _growth_tab(assessment)


if __name__ == "__main__":
    main()

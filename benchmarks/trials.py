"""Speed and memory of the management trials, and their distance from the 2006 paper."""

from collections.abc import Callable
from functools import partial

from benchmarks.measure import peak_megabytes, seconds, show
from harpseal.core.cache import caching, forget_memory
from harpseal.inputs.tables import scenario_tables
from harpseal.scenario.scenario import build_scenario
from harpseal.scenario.trials import MOST_RUNS
from harpseal.trials.closed_loop import try_rules
from harpseal.trials.comparison import compare_rules
from harpseal.trials.experiment import all_experiments, published, tabled

_ALLOWED_GAPS = {"true_mean": (0.07, 0.15, 0.23), "estimated_mean": (0.07, 0.20, 0.35)}


def _afresh(work: Callable[[], object]) -> float:
    def from_nothing() -> None:
        forget_memory()
        work()

    return seconds(from_nothing, repeats=1)


def _paper() -> None:
    scenario = build_scenario({"assessment": "leaper-2006", "runs": 1000})
    work = partial(all_experiments, scenario, scenario_tables(scenario))
    show("13 scenarios of 1,000 runs", _afresh(work), "s", at_most=10)
    pairs = [(tabled(result), published(name)) for name, result in work().items()]
    gap = max(abs(ours.true_max / paper.true_max - 1) for ours, paper in pairs)
    show("Largest gap from the paper: true_max", 100 * gap, "%", at_most=6)
    for quantity, allowed in _ALLOWED_GAPS.items():
        for year, limit in zip(("2010", "2015", "2020"), allowed, strict=True):
            gap = max(
                abs(getattr(ours, quantity)[year] - getattr(paper, quantity)[year])
                for ours, paper in pairs
            )
            show(f"Largest gap from the paper: {quantity} in {year}", gap, at_most=limit)


def _loop(assessment: str) -> None:
    scenario = build_scenario({"assessment": assessment, "runs": 1000, "trial_years": 50})
    tables = scenario_tables(scenario)
    work = partial(try_rules, scenario, tables, ["objective"])
    name = f"{assessment}: one rule, 1,000 runs of 50 years"
    show(f"{name}, draws in hand", seconds(work, repeats=3), "s", at_most=10)
    show(f"{name}, from nothing", _afresh(work), "s")
    defaults = partial(compare_rules, scenario.defaults(), tables)
    show(f"{assessment}: 5 rules in 8 scenarios, from nothing", _afresh(defaults), "s")
    try_rules(scenario.changed(runs=MOST_RUNS, trial_years=100), tables, ["objective"])
    show(
        f"{assessment}: peak memory, after {MOST_RUNS:,} runs of 100 years", peak_megabytes(), "MB"
    )


def main() -> None:
    with caching(use_disk=False):
        _paper()
        _loop("leaper-2006")
        _loop("current")


if __name__ == "__main__":
    main()

"""Table 1 of Shelton et al. 1997 for every prey and diet, and research planning."""

from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

from benchmarks.measure import peak_megabytes, seconds, show
from harpseal.consumption.research import research_plan
from harpseal.consumption.sources import source_table
from harpseal.core.cache import caching, forget_memory
from harpseal.inputs.command import all_commands
from harpseal.inputs.tables import scenario_tables
from harpseal.scenario.scenario import Scenario, build_scenario
from harpseal.tables.table import Tables


def _work(
    analysis: Callable[[Scenario, Tables], object], draws: int, *, afresh: bool = True
) -> Callable[[], None]:
    """Afresh, it includes fitting and drawing the herd."""
    scenario = build_scenario({"assessment": "shelton-1995", "draws": draws})
    tables = scenario_tables(scenario)

    def work() -> None:
        if afresh:
            forget_memory()
        with caching(use_disk=False):
            analysis(scenario, tables)

    return work


def _peak_of_command(name: str) -> float:
    _work(all_commands()[name].answer, 100_000)()
    return peak_megabytes()


def main() -> None:
    for name in ("sources", "research"):
        # A process of its own, and first, since a peak is never forgotten and can be inherited.
        with ProcessPoolExecutor(1, get_context("spawn")) as pool:
            peak = pool.submit(_peak_of_command, name).result()
        show(f"harpseal {name}, 100,000 draws: peak memory", peak, "MB", at_most=1000)
    usual = seconds(_work(source_table, 10_000))
    show("Table 1, all prey and diets, 10,000 draws a row, with refits", usual, "s", at_most=3)
    tenfold = seconds(_work(source_table, 100_000), repeats=3)
    show("Table 1, 100,000 draws over 10,000", tenfold / usual, "x", at_most=12)
    show("Research plan, 1,000 herds, with refits", seconds(_work(research_plan, 1_000)), "s")
    repriced = seconds(_work(research_plan, 1_000, afresh=False))
    show("Research plan after a change of cost", repriced, "s")


if __name__ == "__main__":
    main()

"""How long the pooled stored fits need to take in two years of landings and a survey."""

import os
from collections.abc import Callable
from itertools import count
from tempfile import TemporaryDirectory

from benchmarks.measure import seconds, show
from harpseal.changes.changed_tab import render
from harpseal.core.cache import caching
from harpseal.dashboard.data_page.this_year import with_this_year
from harpseal.inputs.tables import surviving_tables
from harpseal.models import population
from harpseal.scenario.scenario import Scenario, dashboard_default
from harpseal.tables.table import Tables

_LANDED = count(36_000)  # differs in every run, so that no result with new data is remembered


def _after_the_form(work: Callable[[Scenario, Tables], object]) -> float:
    def run() -> None:
        typed = {"pups 2025": str(next(_LANDED)), "older 2025": "700"}
        typed |= {"pups 2026": "41000", "older 2026": "800"}
        typed |= {"year": "2027", "pups": "520000", "se": "60000"}
        scenario = with_this_year(typed, dashboard_default())
        work(scenario, surviving_tables(scenario))

    return seconds(run)


def main() -> None:
    with TemporaryDirectory() as folder, caching(use_disk=False):
        os.environ["HARPSEAL_DATA_DIR"] = folder
        update = _after_the_form(population.draws)
        show("Joining and storing the rows, and updating the draws", update, "s", at_most=1)
        show("The same, and all of What changed", _after_the_form(render), "s")


if __name__ == "__main__":
    main()

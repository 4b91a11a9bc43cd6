"""The memory that a job takes, beside the estimate by which the server refuses settings."""

import multiprocessing
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from typing import Any

import psutil

from benchmarks.measure import peak_megabytes, show
from harpseal.core.cache import caching
from harpseal.core.view import view_at
from harpseal.dashboard import effort
from harpseal.dashboard.warm_up import warm_up
from harpseal.inputs.tables import scenario_tables
from harpseal.report.document import report_html
from harpseal.report.workbook import results_xlsx
from harpseal.scenario.scenario import build_scenario

_LONG = {"years": 100, "pinned": [{"catch": 20_000 * number} for number in range(5)]}
_FILES: dict[str, Callable[..., object]] = {"report": report_html, "workbook": results_xlsx}
_CASES: list[tuple[str, dict[str, Any]]] = [
    ("population", {"assessment": "shelton-1995", "draws": 100_000}),
    ("catch", {"assessment": "shelton-1995", "draws": 30_000, **_LONG}),
    ("catch", {"assessment": "leaper-2006", "draws": 20_000}),
    ("catch", {"assessment": "tinker-2023", **_LONG}),
    ("report", {"assessment": "tinker-2023"}),
    ("workbook", {"assessment": "shelton-1995", "draws": 8000, **_LONG}),
]


def _taken_and_estimated(name: str, settings: dict[str, Any]) -> tuple[float, float]:
    scenario, view = build_scenario(settings), view_at(name)
    before = psutil.Process().memory_info().rss / 1e6
    with caching(use_disk=False):
        (view.render if view else _FILES[name])(scenario, scenario_tables(scenario))
    projects = view is None or effort.projects(view)
    estimate = effort.megabytes(scenario, projects=projects, is_workbook=name == "workbook")
    return peak_megabytes() - before, estimate


def main() -> None:
    warm_up()
    for name, settings in _CASES:
        with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as job:
            taken, estimate = job.submit(_taken_and_estimated, name, settings).result()
        label = f"{name}, {settings['assessment']}: {taken:.0f} MB, over its estimate"
        show(label, taken / estimate, at_most=1)


if __name__ == "__main__":
    main()

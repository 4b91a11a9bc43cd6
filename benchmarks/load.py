"""Twenty users at the home page of a two-worker server that this script starts on loopback.

On the pooled models, they move the catch slider and the next survey's, and download reports. They
also start jobs, while one more refits DFO's model by MCMC. That needs DFO's tables, in the folder
that HARPSEAL_OUTSIDE_DATA names. An argument gives the seconds to run for; the users stay at least
until the MCMC is done.
"""

import os
import random
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from html import unescape
from pathlib import Path
from typing import Any

import numpy as np
import psutil

from benchmarks.measure import show
from harpseal.core.blocks import Lead
from harpseal.core.cache import caching
from harpseal.core.view import all_views
from harpseal.inputs.tables import scenario_tables
from harpseal.scenario.presets import ENSEMBLE
from harpseal.scenario.scenario import build_scenario
from tests.browser.driving import Server, serving
from tests.server.client import Client, lead
from tests.server.dfo_uploads import refit_settings

USERS, SECONDS = 20, 60
_TARGET_MB = 2000
_CHANCES = {"slider": 0.68, "survey": 0.25, "job": 0.04, "report": 0.03}  # of each action
Settings = dict[str, Any]


@dataclass
class Record:
    seconds: dict[str, list[float]] = field(default_factory=dict)  # by action
    answers: list[tuple[Settings, str]] = field(default_factory=list)  # texts with the sentence
    errors: list[str] = field(default_factory=list)
    megabytes: list[float] = field(default_factory=list)

    def time(self, action: str, work: Callable[..., Any], *arguments: Any) -> Any:
        start = time.perf_counter()
        try:
            return work(*arguments)
        except Exception as error:  # a refusal, a hung job or a reply without a result
            self.errors.append(f"{action}: {error!r}")
            return None
        finally:
            self.seconds.setdefault(action, []).append(time.perf_counter() - start)


def _answer(client: Client, action: str, settings: Settings) -> str:
    if action == "report":
        report = client.download("report.html", **settings).decode()
        return unescape(report.rpartition("<h1")[2][:20_000])  # its first page
    return lead(client.ask("", **settings) if action == "slider" else client.result("", **settings))


def _visit(url: str, user: int, record: Record, goes_on: Callable[[], bool]) -> None:
    rng, client = random.Random(user), Client(url)
    while goes_on():
        time.sleep(rng.uniform(0.5, 2.5))  # reading the last answer
        (action,) = rng.choices(list(_CHANCES), list(_CHANCES.values()))
        settings: Settings = {"assessment": ENSEMBLE, "catch": 1000 * rng.randrange(400)}
        if action == "survey":  # over the whole range of its slider
            settings["next_survey"] = 10_000 * rng.randint(30, 120)
            settings["next_survey_year"] = rng.choice([2027, 2028])
        if action == "job":  # few seeds and one catch, so that some ask for the very same thing
            settings = {"assessment": "shelton-1995", "draws": 5000, "seed": rng.randrange(15)}
        if text := record.time(action, _answer, client, action, settings):
            record.answers.append((settings, text))


def _ask_for_health(server: Server, record: Record, goes_on: Callable[[], bool]) -> None:
    client = Client(server.url)
    while goes_on():
        if record.time("health", client.download, "healthz") != b"OK":
            record.errors.append("health: no OK")
        time.sleep(0.25)


def _megabytes(server: int) -> float:
    first, total = psutil.Process(server), 0
    for process in (first, *first.children(recursive=True)):
        with suppress(psutil.Error):
            total += process.memory_full_info().pss  # counts a shared page once
    return total / 1e6


def _weigh(scales: Executor, server: Server, record: Record, goes_on: Callable[[], bool]) -> None:
    while goes_on():
        record.megabytes.append(scales.submit(_megabytes, server.process.pid).result())
        time.sleep(1)


def _is_wrong(settings: Settings, text: str) -> bool:
    scenario = build_scenario(settings)
    blocks = all_views()[0].render(scenario, scenario_tables(scenario))
    return next(block for block in blocks if isinstance(block, Lead)).text not in text


def _load(server: Server, seconds: float) -> Record:
    record, end = Record(), time.monotonic() + seconds
    # Weighing takes a third of a core, so it gives way as jobs do. It has a process of its own,
    # since a thread that was put aside while holding Python's lock would stall the users' clocks.
    with ProcessPoolExecutor(1) as scales, ThreadPoolExecutor(USERS + 3) as pool:
        scales.submit(os.nice, 19).result()
        refits = []
        if outside := os.environ.get("HARPSEAL_OUTSIDE_DATA"):
            asked = Client(server.url), "mcmc", refit_settings(server, Path(outside))
            refits.append(pool.submit(record.time, "mcmc", _answer, *asked))

        def goes_on() -> bool:
            return time.monotonic() < end or not all(refit.done() for refit in refits)

        visits = [pool.submit(_visit, server.url, user, record, goes_on) for user in range(USERS)]
        watching = server, record, lambda: not all(visit.done() for visit in visits)
        watchers = _ask_for_health, partial(_weigh, scales)
        watches = [pool.submit(watch, *watching) for watch in watchers]
        for each in visits + watches:
            each.result()
    return record


def main(seconds: float = SECONDS) -> None:
    with tempfile.TemporaryDirectory() as folder, serving(folder, workers=2) as server:
        record = _load(server, seconds)
    with caching(use_disk=False):
        wrong = sum(_is_wrong(*answer) for answer in record.answers)
    taken = record.seconds
    show("Slider moves", len(taken["slider"]))
    show("Survey updates", len(taken["survey"]))
    show("Jobs", len(taken.get("job", [])))
    show("Reports downloaded", len(taken.get("report", [])))
    show("MCMC jobs (needs HARPSEAL_OUTSIDE_DATA)", len(taken.get("mcmc", [])), at_least=1)
    show("Errors and hung jobs", len(record.errors), at_most=0)
    show("Answers that differ from a separate calculation", wrong, at_most=0)
    for action, name in (("slider", "Slider move"), ("survey", "Survey update")):
        milliseconds = 1000 * np.percentile(taken[action], 95)
        show(f"{name}, 95th percentile", milliseconds, "ms", at_most=500)
    for action in ("job", "report", "mcmc"):
        show(f"Slowest {action}, with its wait", max(taken.get(action, [np.nan])), "s")
    show("Slowest answer of /healthz", max(taken["health"]), "s", at_most=1)
    show("All processes together, at most", max(record.megabytes), "MB", at_most=_TARGET_MB)
    for error in set(record.errors):
        print(error)


if __name__ == "__main__":
    main(*map(float, sys.argv[1:]))

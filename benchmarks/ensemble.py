"""How quickly the pool's members are sampled, and a stored fit is updated.

python -m benchmarks.ensemble
"""

import os
import time
from dataclasses import replace
from functools import partial

import pandas as pd

from benchmarks.measure import peak_megabytes, show
from benchmarks.tinker import cpu_seconds
from benchmarks.tinker_inputs import outside_folder, today
from harpseal.core.cache import caching
from harpseal.inputs.tables import scenario_tables
from harpseal.models import population
from harpseal.models.tinker_2023.science import sampling
from harpseal.scenario.presets import MEMBERS
from harpseal.scenario.scenario import build_scenario
from harpseal.tables.table import Tables


def updating() -> None:
    scenario = build_scenario({"assessment": "ensemble"})
    tables = scenario_tables(scenario)
    population.draws(scenario.changed(next_survey=700_000), tables)  # loads the fits and kernels
    last = tables["landings"].query("year == 2024")
    later = {
        "landings": [last.assign(year=2025), last.assign(year=2026)],
        "pup_surveys": [pd.DataFrame({"year": [2027], "pups": [520_000], "se": [60_000]})],
    }
    longer: Tables = tables.replaced(
        replace(tables.table(kind), frame=pd.concat([tables[kind], *rows]), provenance="user")
        for kind, rows in later.items()
    )
    start = time.perf_counter()
    population.draws(scenario, longer)
    show(
        "Taking in two years of landings and a survey", time.perf_counter() - start, "s", at_most=1
    )
    start = time.perf_counter()
    population.draws(scenario.changed(next_survey=560_000), tables)
    show("Supposing another survey", time.perf_counter() - start, "s")


def sampling_all() -> None:
    sampling.compile_kernels()
    start = time.perf_counter()
    for name, member in MEMBERS.items():
        structure = member.settings["structure"]
        seen = today(outside_folder(), member.settings["first_age"], structure=structure)
        fit, cpu = cpu_seconds(partial(sampling.sample, seen, 1000, 1, cores=2))
        label = f"{name}: effective draws of the last total per CPU second"
        show(label, fit.sampler.total_ess / cpu, at_least=60)
        show("  largest R-hat", fit.sampler.max_r_hat, at_most=1.02)
    show("All six members on two cores", time.perf_counter() - start, "s", at_most=150)
    show("  peak memory", peak_megabytes(), "MB", at_most=1500)


if __name__ == "__main__":
    with caching(use_disk=False):
        updating()
    if os.environ.get("HARPSEAL_OUTSIDE_DATA"):
        sampling_all()
    else:
        print("Sampling skipped: HARPSEAL_OUTSIDE_DATA does not name the folder of DFO's files.")

"""Run the benchmarks of speed, each in a process of its own so that its memory is its own."""

import subprocess
import sys

_OF_SPEED = (
    "refits",
    "herd_draws",
    "consumption",
    "trials",
    "rule_comparison",
    "tinker",
    "ensemble",
    "current",
    "ices",
    "reader",
    "commands",
    "job_memory",
    "dashboard",
    "first_visit",
    "load",
)

for name in _OF_SPEED:
    print(f"\n{name}", flush=True)
    subprocess.run([sys.executable, "-m", f"benchmarks.{name}"], check=True)

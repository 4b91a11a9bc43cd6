"""How quickly DFO's model is sampled, and where the time goes. python -m benchmarks.tinker"""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from typing import TypeVar

from benchmarks.measure import peak_megabytes, seconds, show
from benchmarks.tinker_inputs import as_published, outside_folder, today
from harpseal.models.tinker_2023.science import sampling
from harpseal.models.tinker_2023.science.chains import import_nutpie, run_chains
from harpseal.models.tinker_2023.science.histories import histories
from harpseal.models.tinker_2023.science.posterior import Posterior
from harpseal.models.tinker_2023.science.tuning import tuned_density
from harpseal.numerics import one_blas_thread

Result = TypeVar("Result")
_COMPILING = """
import time
from harpseal.models.tinker_2023.science.sampling import compile_kernels
start = time.process_time()
compile_kernels()
print(time.process_time() - start)
"""


def cpu_seconds(work: Callable[[], Result]) -> tuple[Result, float]:
    start = time.process_time()
    return work(), time.process_time() - start


def first_compilation() -> None:
    with tempfile.TemporaryDirectory() as empty:
        environment = os.environ | {"NUMBA_CACHE_DIR": empty}
        spent = subprocess.check_output([sys.executable, "-c", _COMPILING], env=environment)
    show("Compiling the kernel, once after installing: CPU", float(spent), "s")


def default_fit() -> Posterior:
    seen, start = today(outside_folder()), time.perf_counter()
    fit, cpu = cpu_seconds(lambda: sampling.sample(seen, 1000, 1, cores=2))
    wall = time.perf_counter() - start
    show("To 2024 on two cores, with importing nutpie and warm-up", wall, "s", at_most=40)
    show("  CPU", cpu, "s", at_most=70)
    show("  peak memory", peak_megabytes(), "MB", at_most=1500)
    show("  largest R-hat", fit.sampler.max_r_hat, at_most=1.02)
    show("  divergent draws", 100 * fit.sampler.divergent_share, "%", at_most=1)
    show("  effective draws of the last total", fit.sampler.total_ess, at_least=800)
    show("  effective draws of the worst parameter", fit.sampler.min_ess)
    return fit


def stages(importing: float) -> None:
    seen, plan = as_published(outside_folder()), sampling.plan_of(sampling.CHAIN_LENGTH)
    with one_blas_thread():
        density, tuning = cpu_seconds(lambda: tuned_density(seen, 1, 2, lambda _share: None))
        chains, running = cpu_seconds(lambda: run_chains(density, plan, 2, 2, lambda _share: None))
        sampler, diagnosing = cpu_seconds(lambda: sampling.diagnose(chains))
    whole = importing + tuning + running + diagnosing
    name = "To 2019: effective draws of the last total per CPU second"
    show(name, sampler.total_ess / whole, at_least=25)
    show("  the same, beside the aim of tuning", sampler.total_ess / whole, at_least=80)
    show("  of the worst parameter", sampler.min_ess / whole)
    show("  CPU importing nutpie and loading the kernel", importing, "s")
    show("  CPU finding the mode, the pilot run and the whitening", tuning, "s")
    show("  CPU in the chains", running, "s")
    show("  CPU in R-hat and effective sizes", diagnosing, "s")
    show("  gradients a draw", chains.gradients / plan.draws)
    show("  a gradient with the sampler's own work", 1e6 * running / chains.gradients, "µs")


def _loading() -> None:
    import_nutpie()
    sampling.compile_kernels()


if __name__ == "__main__":
    if sys.argv[1:] == ["stages"]:  # in a process that has yet to import nutpie
        stages(cpu_seconds(_loading)[1])
    elif not os.environ.get("HARPSEAL_OUTSIDE_DATA"):
        print("Skipped: HARPSEAL_OUTSIDE_DATA does not name the folder of DFO's files.")
    else:
        first_compilation()
        sampling.compile_kernels()
        posterior = default_fit()
        show("The past of 1,000 draws", seconds(lambda: histories(posterior)), "s")
        subprocess.run([sys.executable, "-m", "benchmarks.tinker", "stages"], check=True)

"""From observations to a posterior, by full MCMC."""

import math
import os
from dataclasses import replace

import numpy as np

from harpseal import progress
from harpseal.errors import FitError
from harpseal.i18n import _
from harpseal.numerics import one_blas_thread, stream
from harpseal.population.tinker.chains import Chains, Plan, run_chains
from harpseal.population.tinker.checks import comparisons, far_misses
from harpseal.population.tinker.kernel.density import entry_points
from harpseal.population.tinker.observations import Observations
from harpseal.population.tinker.posterior import Posterior, Sampler, posterior_of
from harpseal.population.tinker.refusals import NO_HERD
from harpseal.population.tinker.tuning import tuned_density

CHAINS = 4
CHAIN_LENGTH = 2000  # enough for an R-hat under 1.02 in every one of some 300 parameters
_HOPELESS = 0.25  # of draws divergent; such a run has hardly left its start
_TUNED, _SAMPLED = 0.08, 0.85  # shares of the time, for showing progress


def compile_kernels() -> None:
    entry_points()


def sample(
    observations: Observations,
    draws: int,
    seed: int,
    cores: int | None = None,
    *,
    chain_length: int = CHAIN_LENGTH,
) -> Posterior:
    """The run is thinned evenly to ``draws``, and is longer if it would have fewer."""
    length = max(chain_length, math.ceil(draws / CHAINS))
    with one_blas_thread():
        chains = _explore(observations, length, seed, cores)
        if chains.divergent_share > _HOPELESS:
            raise FitError(_(NO_HERD))
        values = chains.values.reshape(CHAINS * length, -1)[:, :-1]
        whole = replace(posterior_of(values, observations), chains=CHAINS, seed=seed)
        compared = comparisons(whole, observations)
        posterior = replace(
            whole.thinned(draws),
            sampler=diagnose(chains),
            table_fits={name: each.fit for name, each in compared.items()},
            cautions=(*far_misses(compared), *whole.cautions),
        )
    progress.report(1)
    return posterior


def plan_of(length: int) -> Plan:
    return Plan(CHAINS, warm_up=150, length=length, acceptance=0.94)


def _explore(seen: Observations, length: int, seed: int, cores: int | None) -> Chains:
    progress.report(0)
    cores = cores or os.cpu_count() or 1
    pilot_seed, main_seed = stream(seed, "chains").integers(2**63, size=2).tolist()
    density = tuned_density(seen, pilot_seed, cores, lambda share: progress.report(_TUNED * share))
    return run_chains(
        density,
        plan_of(length),
        main_seed,
        cores,
        lambda share: progress.report(_TUNED + (_SAMPLED - _TUNED) * share),
    )


def diagnose(chains: Chains) -> Sampler:
    import arviz  # nutpie has loaded it

    each = np.moveaxis(chains.values, -1, 0)
    sizes = [arviz.ess(values) for values in each]
    return Sampler(
        max_r_hat=float(np.max([arviz.rhat(values) for values in each])),
        min_ess=float(np.min(sizes)),
        total_ess=float(sizes[-1]),
        divergent_share=chains.divergent_share,
        draws_made=each[0].size,
    )

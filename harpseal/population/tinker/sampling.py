"""From observations to a posterior, by full MCMC."""

import math
import os
from dataclasses import replace

import numpy as np

from harpseal import progress
from harpseal.numerics import Floats, one_blas_thread
from harpseal.population.tinker import rates
from harpseal.population.tinker.chains import CHAINS, Chains, run_chains
from harpseal.population.tinker.checks import comparisons
from harpseal.population.tinker.kernel.density import density_of, entry_points
from harpseal.population.tinker.kernel.layout import CONSTANTS, EFFECTS
from harpseal.population.tinker.observations import Observations
from harpseal.population.tinker.posterior import Posterior, Sampler
from harpseal.population.tinker.priors import PRIORS
from harpseal.population.tinker.start import mode

CHAIN_LENGTH = 2000  # after warm-up: enough for an R-hat under 1.02 in every parameter


def compile_kernels() -> None:
    entry_points()


def sample(
    observations: Observations, draws: int, seed: int, cores: int | None = None
) -> Posterior:
    """The run is as long as convergence needs, and is thinned evenly to ``draws``."""
    progress.report(0)
    length = max(CHAIN_LENGTH, math.ceil(draws / CHAINS))
    cores = min(CHAINS, cores or os.cpu_count() or 1)
    with one_blas_thread():
        density = density_of(observations)
        chains = run_chains(density, mode(observations, density), length, seed, cores)
        values = chains.values.reshape(CHAINS * length, -1)[:, :-1]
        whole = posterior_of(values, observations, _diagnose(chains), seed)
        fits = {name: each.fit for name, each in comparisons(whole, observations).items()}
    progress.report(1)
    return replace(whole.thinned(draws), table_fits=fits)


def posterior_of(values: Floats, seen: Observations, sampler: Sampler, seed: int) -> Posterior:
    """``values`` (D, parameters) has the constants, and then each effect for every year."""
    constants = dict(zip(PRIORS, values[:, :CONSTANTS].T, strict=True))
    effects = np.split(values[:, CONSTANTS:], len(EFFECTS), axis=1)
    return Posterior(
        years=seen.years,
        chains=CHAINS,
        constants=constants,
        yearly=dict(zip(EFFECTS, effects, strict=True)),
        ice_hazard=rates.ice_hazards(constants, seen.ice, seen.gulf_shares),
        climate_on_pregnancy=np.outer(constants["d_f"], seen.climate[:-1]),
        climate_on_pups=np.outer(constants["d_s"], seen.climate[1:]),
        first_ages=seen.first_ages,
        sampler=sampler,
        spans=seen.spans,
        table_fits={},
        cautions=seen.cautions,
        first_age=seen.first_age,
        young_sampled=seen.young_sampled,
        seed=seed,
        digests=seen.digests,
    )


def _diagnose(chains: Chains) -> Sampler:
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

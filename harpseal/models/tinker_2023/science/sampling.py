"""From observations to a posterior, by full MCMC."""

import math
import os
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from harpseal import progress
from harpseal.errors import FitError
from harpseal.i18n import _
from harpseal.models.science.checks import Sampler
from harpseal.models.tinker_2023.science.chains import Chains, Plan, r_hats_and_sizes, run_chains
from harpseal.models.tinker_2023.science.checks import comparisons, far_misses
from harpseal.models.tinker_2023.science.future import with_capacity
from harpseal.models.tinker_2023.science.histories import histories
from harpseal.models.tinker_2023.science.kernel.density import entry_points
from harpseal.models.tinker_2023.science.observations import Observations
from harpseal.models.tinker_2023.science.posterior import Posterior, posterior_of
from harpseal.models.tinker_2023.science.refusals import NO_HERD
from harpseal.models.tinker_2023.science.tuning import tuned_density
from harpseal.numerics import one_blas_thread, stream

CHAINS = 4
CHAIN_LENGTH = 2000  # enough for an R-hat under 1.02 in every one of some 300 parameters
_HOPELESS = 0.25  # of draws divergent; such a run has hardly left its start
_STAGES = (0, 0.08, 0.75, 0.98)  # of the progress bar: tuning, the run, and any second run


def compile_kernels() -> None:
    entry_points()


def sample(
    observations: Observations,
    draws: int,
    seed: int,
    cores: int | None = None,
    *,
    chain_length: int = CHAIN_LENGTH,
    may_repeat: bool = True,
) -> Posterior:
    """The run is thinned evenly to ``draws``, and is longer if it would have fewer."""
    plan = plan_of(max(chain_length, math.ceil(draws / CHAINS)))
    plans = [plan, _more_careful(plan)] if may_repeat else [plan]
    with one_blas_thread():
        chains, sampler = _explore(observations, plans, seed, cores or os.cpu_count() or 1)
        kept = chains.values[:, :: chains.values.shape[1] // plan.length, :-1]
        values = kept.reshape(CHAINS * plan.length, -1)
        whole = replace(posterior_of(values, observations), chains=CHAINS, seed=seed)
        compared = comparisons(whole, observations)
        kept_draws = whole.thinned(draws)
        posterior = replace(
            with_capacity(kept_draws, histories(kept_draws).numbers[:, -1]),
            sampler=sampler,
            table_fits={name: each.fit for name, each in compared.items()},
            cautions=(*far_misses(compared), *whole.cautions),
        )
    progress.report(1)
    return posterior


def plan_of(length: int) -> Plan:
    """Steps this small still need only 31 gradients a draw. With larger ones a chain can stick
    where the hazards of young and of prime seals both near their bounds."""
    return Plan(CHAINS, warm_up=150, length=length, acceptance=0.965)


def _more_careful(plan: Plan) -> Plan:
    return replace(plan, warm_up=2 * plan.warm_up, length=2 * plan.length, acceptance=0.98)


def _explore(
    seen: Observations, plans: Sequence[Plan], seed: int, cores: int
) -> tuple[Chains, Sampler]:
    """The first run that converges, or else the last."""
    progress.report(0)
    pilot_seed, *seeds = stream(seed, "chains").integers(2**63, size=1 + len(plans)).tolist()
    density = tuned_density(seen, pilot_seed, cores, _reporter(0))
    for stage, (plan, run_seed) in enumerate(zip(plans, seeds, strict=True), start=1):
        chains = run_chains(density, plan, run_seed, cores, _reporter(stage))
        if chains.divergent_share > _HOPELESS:
            raise FitError(_(NO_HERD))
        if (sampler := diagnose(chains)).converged:
            break
    return chains, sampler


def _reporter(stage: int) -> progress.Listener:
    start, end = _STAGES[stage : stage + 2]
    return lambda share: progress.report(start + (end - start) * share)


def diagnose(chains: Chains) -> Sampler:
    r_hats, sizes = r_hats_and_sizes(chains.values)
    return Sampler(
        max_r_hat=float(np.max(r_hats)),
        min_ess=float(np.min(sizes)),
        total_ess=float(sizes[-1]),
        divergent_share=chains.divergent_share,
        draws_made=chains.values[..., 0].size,
    )

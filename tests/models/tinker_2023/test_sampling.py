"""Short runs on made-up tables."""

import time
from dataclasses import asdict, replace

import numpy as np
import pytest

from benchmarks.tinker_recovery import simulated
from harpseal import progress
from harpseal.errors import FitError
from harpseal.models.science.checks import Sampler
from harpseal.models.tinker_2023.science import checks
from harpseal.models.tinker_2023.science.chains import Chains, Plan, run_chains
from harpseal.models.tinker_2023.science.sampling import diagnose, sample
from harpseal.models.tinker_2023.science.tuning import tuned_density
from tests.models.tinker_2023.inputs import SHIPPED, observed, stored, totals

pytestmark = pytest.mark.slow


def short_run(seen, seed=3, cores=2):
    return sample(seen, 200, seed, cores, chain_length=60, may_repeat=False)


@pytest.fixture(scope="module")
def herd():
    """Observations simulated from the model, and the true last total."""
    return simulated(stored(), observed(), np.random.default_rng(1))[:2]


@pytest.fixture(scope="module")
def run(herd):
    """A posterior, and the shares done that were reported on the way."""
    shares = []
    with progress.listening(shares.append):
        return short_run(herd[0]), shares


def test_a_seed_gives_the_same_draws_on_one_core_and_on_two(herd, run):
    np.testing.assert_equal(asdict(short_run(herd[0], cores=1)), asdict(run[0]))


def test_a_run_finds_a_simulated_herd_and_fits_each_of_its_tables(herd, run):
    """Mean age too, which the model misses only in real samples."""
    (seen, truth), found = herd, 1e6 * totals(run[0])[2024]
    assert len(found) == 200
    assert abs(found.mean() - truth) < 3 * found.std() < 0.5 * truth
    assert min(fit.share_inside for fit in run[0].table_fits.values()) > 0.8
    assert run[0].cautions == seen.cautions


def test_a_run_that_is_too_short_has_not_converged(run):
    assert run[0].sampler.draws_made == 240
    assert not run[0].sampler.converged


def test_a_run_that_has_not_converged_is_made_again_at_twice_the_length(herd, run):
    shares = []
    with progress.listening(shares.append):
        again = sample(herd[0], 200, 3, chain_length=60)
    assert (again.sampler.draws_made, again.draws) == (480, 200)
    assert again.sampler.total_ess > run[0].sampler.total_ess
    assert shares == sorted(shares)


def test_progress_rises_to_one(run):
    shares = run[1]
    assert shares == sorted(shares) and shares[-1] == 1
    assert any(0.1 < share < 0.8 for share in shares)


def test_an_interruption_stops_the_chains():
    def interrupt(share):
        if share:
            raise KeyboardInterrupt

    density = tuned_density(observed(), 1, 2, lambda _share: None)
    with pytest.raises(KeyboardInterrupt):
        run_chains(density, Plan(2, 100, 100_000, 0.9), 1, 2, interrupt)
    made = int(density.data["draws_made"])
    time.sleep(0.3)  # long enough for hundreds of draws, if they still ran
    assert density.data["draws_made"] <= made + 2  # each chain may finish the draw in hand


@pytest.mark.parametrize(
    ("kind", "columns"), [("pup_surveys", ["pups", "se"]), ("landings", ["pups", "older"])]
)
def test_a_table_in_thousands_gives_no_estimate(kind, columns):
    rows = SHIPPED[kind]
    rows[columns] = rows[columns] / 1000
    with pytest.raises(FitError, match="Check their units"):
        short_run(observed(**{kind: rows}))


def test_an_observation_far_from_the_fit_is_named(herd, run):
    seen = herd[0]
    slips = np.where(np.isin(seen.years, [1975, 2004]), 10, 1)[:, None]
    mistyped = replace(seen, landings=seen.landings * slips, removals=seen.removals * slips)
    compared = checks.comparisons(run[0], mistyped)
    assert checks.far_misses(compared) == (
        (checks.FAR_MISS, {"kind": "landings", "years": "1975, 2004"}),
    )


def test_one_chain_apart_in_one_parameter_is_noticed():
    values = np.random.default_rng(1).normal(size=(4, 500, 3))
    assert diagnose(Chains(values, values, 0.0, 0)).converged
    values[0, :, 1] += 1
    apart = diagnose(Chains(values, values, 0.0, 0))
    assert apart.max_r_hat > 1.05 and apart.min_ess < 200 and apart.total_ess > 1500


@pytest.mark.parametrize(
    "fault",
    [{"max_r_hat": 1.03}, {"max_r_hat": np.nan}, {"min_ess": 150}, {"divergent_share": 0.01}],
)
def test_each_fault_alone_means_no_convergence(fault):
    sound = Sampler(1.01, 500, 3000, 0.002, 8000)
    assert sound.converged and not replace(sound, **fault).converged

"""Choose coordinates in which the posterior is nearly a standard normal.

All of this is fixed before the chains that are kept begin. It decides their speed, and never what
they converge to.
"""

import numpy as np

from harpseal.errors import FitError
from harpseal.i18n import _
from harpseal.numerics import Floats
from harpseal.population.tinker import rates
from harpseal.population.tinker.chains import Plan, run_chains
from harpseal.population.tinker.histories import histories
from harpseal.population.tinker.kernel.density import LEAST_BEND, Density, density_of
from harpseal.population.tinker.kernel.layout import CONSTANTS, E_S
from harpseal.population.tinker.observations import Observations
from harpseal.population.tinker.posterior import posterior_of
from harpseal.population.tinker.refusals import NO_HERD
from harpseal.population.tinker.start import mode
from harpseal.population.tinker.structure import ADULT_AGE
from harpseal.progress import Listener

_PILOT = Plan(chains=2, warm_up=60, length=60, acceptance=0.9)
_CURVATURES = 12  # the pilot's draws at which it is measured
_LEAST_CURVATURE = 0.3  # away from the mode, some directions are flat or curve the wrong way
_STEP = 1e-5
_COHORT_VARIANCE = 0.03  # in the log of its births, which blurs what samples say of its survival
_MOST_BEND = 20


def tuned_density(seen: Observations, seed: int, cores: int, report: Listener) -> Density:
    """Whitened first by the curvature at the mode, and then by its mean over a pilot run."""
    density = density_of(seen)
    centre = hint_at_pup_hazards(seen, density, mode(seen, density))
    axes = _axes(density, centre[None])
    pilot = run_chains(density.whitened(centre, axes), _PILOT, seed, cores, report)
    points = centre + pilot.points.reshape(-1, density.size) @ axes.T
    measured = points[:: len(points) // _CURVATURES]
    return density.whitened(points.mean(axis=0), _axes(density, measured))


def _axes(density: Density, points: Floats) -> Floats:
    """The Cholesky factor of the inverse of the mean curvature."""
    steps = _STEP * np.eye(density.size)
    slopes = (density(x)[1] - np.array([density(x + step)[1] for step in steps]) for x in points)
    finite = [each / _STEP for each in slopes if np.isfinite(each).all()]
    if not finite:
        raise FitError(_(NO_HERD))
    curvature = np.mean(finite, axis=0)
    sizes, directions = np.linalg.eigh((curvature + curvature.T) / 2)
    roots = directions / np.sqrt(np.maximum(np.abs(sizes), _LEAST_CURVATURE))
    return np.linalg.qr(roots.T).R.T  # unlike a Cholesky routine, this cannot fail


def hint_at_pup_hazards(seen: Observations, density: Density, point: Floats) -> Floats:
    """Centre the coordinates of e_s on the mode, and return the mode in the new coordinates."""
    best = posterior_of(density.parameters(point)[None, :-1], seen)
    constants, e_s, years = best.constants, best.yearly["e_s"][0], len(seen.years)
    numbers = histories(best).numbers[0, :, 1:]
    available, sizes, tau = numbers * seen.age_weights, seen.aged.sum(axis=1), constants["tau"]
    worth = sizes * (1 + tau) / (sizes + tau)  # in independent seals
    expected = worth[:, None] * available / available.sum(axis=1, keepdims=True)
    cohorts = np.array([np.trace(expected, -(born + 1)) for born in range(years)])
    # A cohort that breeds before the last survey is seen through its pups, if only faintly.
    precision = cohorts / (1 + cohorts * _COHORT_VARIANCE)
    precision += seen.years + ADULT_AGE < seen.survey_years[-1]

    crowding = rates.crowding_on_survival(constants, numbers.sum(axis=1))
    log_hazard = rates.pup_log_hazard(constants) + crowding + best.climate_on_pups[0] + e_s
    in_log_hazard, sigma = precision * np.exp(2 * log_hazard) + 1e-9, constants["sigma_s"]
    density.data["hint_precision"][E_S, :years] = in_log_hazard
    density.data["hint"][E_S, :years] = log_hazard + e_s / (sigma**2 * in_log_hazard)
    density.data["bend"][:years] = np.clip(sigma * np.sqrt(in_log_hazard), LEAST_BEND, _MOST_BEND)
    moved = point.copy()
    moved[CONSTANTS:].reshape(-1, years)[E_S] = 0
    return moved

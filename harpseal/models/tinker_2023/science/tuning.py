"""Choose coordinates in which the posterior is nearly a standard normal.

All of this is fixed before the chains that are kept begin. It decides their speed, and never what
they converge to.
"""

import numpy as np
from scipy.optimize import minimize
from scipy.special import ndtri

from harpseal.errors import FitError
from harpseal.i18n import _
from harpseal.models.tinker_2023.science import rates
from harpseal.models.tinker_2023.science.chains import Plan, run_chains
from harpseal.models.tinker_2023.science.constants import (
    ADULT_AGE,
    LANDINGS_CV,
    LOG_HAZARD_FLOOR,
    MILLION,
)
from harpseal.models.tinker_2023.science.histories import histories
from harpseal.models.tinker_2023.science.kernel.density import (
    LEAST_BEND,
    Density,
    density_of,
)
from harpseal.models.tinker_2023.science.kernel.layout import E_S
from harpseal.models.tinker_2023.science.observations import Observations
from harpseal.models.tinker_2023.science.parameters import PARAMETERS, STRUCTURES, Declared
from harpseal.models.tinker_2023.science.posterior import posterior_of
from harpseal.models.tinker_2023.science.refusals import NO_HERD
from harpseal.numerics import Floats
from harpseal.progress import Listener

_PILOT = Plan(chains=2, warm_up=60, length=60, acceptance=0.9)
_CURVATURES = 12  # the pilot's draws at which it is measured
_LEAST_CURVATURE = 0.3  # away from the mode, some directions are flat or curve the wrong way
_STEP = 1e-5
_COHORT_VARIANCE = 0.03  # in the log of its births, which blurs what samples say of its survival
_MOST_BEND = 20

_OLDER_SEALS_PER_PUP = 4.5


def tuned_density(seen: Observations, seed: int, cores: int, report: Listener) -> Density:
    """Whiten the density by its curvature at the mode, and then by that over a pilot run."""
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
    parameters, e_s, years = best.parameters, best.yearly["e_s"][0], len(seen.years)
    numbers = histories(best).numbers[0, :, 1:]
    available, sizes, tau = numbers * seen.selectivity, seen.aged.sum(axis=1), parameters["tau"]
    worth = sizes * (1 + tau) / (sizes + tau)  # in independent seals
    expected = worth[:, None] * available / available.sum(axis=1, keepdims=True)
    cohorts = np.array([np.trace(expected, -(born + 1)) for born in range(years)])
    # A cohort that breeds before the last survey is seen through its pups, if only faintly.
    precision = cohorts / (1 + cohorts * _COHORT_VARIANCE)
    precision += seen.years + ADULT_AGE < seen.survey_years[-1]

    density_effect = rates.density_dependence_of_survival(parameters, numbers.sum(axis=1))
    log_hazard = (
        rates.pup_log_hazard(parameters) + density_effect + best.yearly["climate_on_pups"][0] + e_s
    )
    own = precision * np.exp(2 * log_hazard) + 1e-9
    rho = float(parameters["rho_s"][0])
    variance = float(parameters["sigma_s"][0]) ** 2 * np.r_[1, np.full(years - 1, 1 - rho**2)]
    with_later = own.copy()
    for t in range(years - 2, -1, -1):  # an effect that persists is seen in later years too
        with_later[t] += rho**2 / (variance[t + 1] + 1 / with_later[t + 1])
    step = e_s - rho * np.r_[0, e_s[:-1]]
    density.data["hint_precision"][E_S, :years] = with_later
    density.data["hint"][E_S, :years] = log_hazard + step / (variance * with_later)
    density.data["bend"][:years] = np.clip(np.sqrt(variance * own), LEAST_BEND, _MOST_BEND)
    moved = point.copy()
    moved[len(best.estimated) :].reshape(-1, years)[E_S] = 0
    return moved


def _start(declared: Declared) -> float:
    """Give the coordinate of a parameter's starting value."""
    if declared.transform != "bounded":
        return declared.start
    reach = (declared.prior.high - declared.prior.low) * (1 + declared.overhang)
    return ndtri((declared.start - declared.prior.low) / reach)


def first_guess(seen: Observations, density: Density) -> Floats:
    parameters = [_start(PARAMETERS[name]) for name in STRUCTURES[seen.structure].estimated]
    pups = np.interp(seen.years, seen.survey_years, seen.survey_pups)
    hunts = np.log(seen.removals.T / [pups, _OLDER_SEALS_PER_PUP * pups]) - LOG_HAZARD_FLOOR
    hunts[0] -= np.log(_OLDER_SEALS_PER_PUP)
    hunts += density.data["offset"][: len(pups)] * np.log(_OLDER_SEALS_PER_PUP * pups / MILLION)
    return np.concatenate([parameters, np.zeros(2 * len(seen.years)), *hunts])


def mode(seen: Observations, density: Density) -> Floats:
    """Find a point near the peak of the density, with the spreads of the effects held."""
    # While the hunts offset the herd's size they are a fixed catch, which can wipe out a guess.
    years, offsets = len(seen.years), density.data["offset"].copy()
    density.data["offset"] = 0
    point = first_guess(seen, density)
    free = np.ones(len(point), bool)
    for place, name in enumerate(STRUCTURES[seen.structure].estimated):
        free[place] = not PARAMETERS[name].shapes_effects

    def misfit(trial: Floats) -> tuple[float, Floats]:
        value, gradient = density(trial)
        if not np.isfinite(value + gradient.sum()):
            return 1e12, np.zeros(len(trial))
        return -value, -gradient * free

    # The landings' likelihood is flat where far too many are killed, so it is tightened in steps.
    for cv in (5 * LANDINGS_CV, LANDINGS_CV):
        density.data["landings_cv"] = cv
        point = minimize(misfit, point, jac=True, method="L-BFGS-B", options={"maxiter": 300}).x
    if not np.isfinite(density(point)[0]):
        raise FitError(_(NO_HERD))
    older = histories(posterior_of(density.parameters(point)[None, :-1], seen)).numbers[0, :, 1:]
    point[-2 * years :] += np.tile(offsets[:years] * np.log(older.sum(axis=1) / MILLION), 2)
    density.data["offset"] = offsets
    return point

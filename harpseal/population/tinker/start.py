"""A rough mode of the posterior, from which the tuning begins."""

import numpy as np
from scipy.optimize import minimize
from scipy.special import ndtri

from harpseal.errors import FitError
from harpseal.i18n import _
from harpseal.numerics import Floats
from harpseal.population.tinker.kernel.density import Density
from harpseal.population.tinker.observations import Observations
from harpseal.population.tinker.priors import PRIORS
from harpseal.population.tinker.refusals import NO_HERD
from harpseal.population.tinker.structure import LANDINGS_CV, LOG_HAZARD_FLOOR

# Round values for any seal herd. Those in coordinates are explained in kernel/constants.py.
_COORDINATES = {
    "a0": 3, "a1": 6, "a2": 5.5, "b1": 0.5, "phi_f": 0, "phi_s": 0.5, "psi": 0.15, "zeta": 0.2,
    "theta_f": -1.2, "theta_s": -0.7, "psi_gulf": 0, "psi_front": 0, "mu_pup": 6, "mu_older": 4,
}  # fmt: skip
_VALUES = {
    "b2": 0.3, "first_herd": 2, "d_f": 0, "d_s": 0,
    "sigma_f": 0.5, "sigma_s": 0.8, "sigma_h": 0.8, "tau": 100,
}  # fmt: skip
_HELD = ("sigma_f", "sigma_s", "sigma_h")  # a joint mode says nothing useful about a spread
_OLDER_SEALS_PER_PUP = 4.5


def _guess(seen: Observations) -> Floats:
    bounded = {
        name: ndtri((value - PRIORS[name].low) / (PRIORS[name].high - PRIORS[name].low))
        for name, value in _VALUES.items()
    }
    constants = [(_COORDINATES | bounded)[name] for name in PRIORS]
    pups = np.interp(seen.years, seen.survey_years, seen.survey_pups)
    hunts = np.log(seen.removals.T / [pups, _OLDER_SEALS_PER_PUP * pups]) - LOG_HAZARD_FLOOR
    hunts[0] -= np.log(_OLDER_SEALS_PER_PUP)
    return np.concatenate([constants, np.zeros(2 * len(seen.years)), *hunts])


def mode(seen: Observations, density: Density) -> Floats:
    """A point near the peak of the density, with the three spreads held."""
    point = _guess(seen)
    free = np.ones(len(point), bool)
    free[[list(PRIORS).index(name) for name in _HELD]] = False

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
    return point

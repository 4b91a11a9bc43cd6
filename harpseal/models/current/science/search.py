"""Find the scores with the least misfit: quasi-Newton steps, scaled by the curvature."""

from dataclasses import dataclass

import numpy as np

from harpseal.models.current.science.model import Model, Targets
from harpseal.models.current.science.parameters import PARAMETERS
from harpseal.numerics import Floats

_DIFFERENCE_STEP = 1e-6
_BEST_FIT_TOLERANCE = 1e-4
_ROUNDS = 8
_STEPS_A_ROUND = 150
_HOPELESS = 1e12  # stands in for a misfit that overflowed, so that the search steps back


@dataclass(frozen=True)
class Optimum:
    scores: Floats  # (P,)
    misfit: float
    converged: bool
    scale: Floats  # (P, P); at a converged best fit, scale @ scale.T is the scores' covariance

    @property
    def usable(self) -> bool:
        return self.misfit < _HOPELESS


def curvature(model: Model, scores: Floats, targets: Targets) -> Floats:
    """The Hessian, from differences of the exact gradient."""
    gradient = model.misfit(scores, targets)[1]
    moved = [
        model.misfit(each, targets)[1] for each in scores + _DIFFERENCE_STEP * np.eye(len(scores))
    ]
    hessian = (np.array(moved) - gradient) / _DIFFERENCE_STEP
    return (hessian + hessian.T) / 2


def _scale(hessian: Floats) -> tuple[Floats, bool]:
    """The inverse square root of the Hessian, and whether the misfit curves upwards all round."""
    curvatures, axes = np.linalg.eigh(hessian)
    upwards = bool(curvatures[0] > 0)
    # Away from a minimum, the prior's own curvature of one is the safest floor.
    widths = (curvatures if upwards else np.maximum(np.abs(curvatures), 1)) ** -0.5
    return (axes * widths) @ axes.T, upwards


def descend(
    model: Model, targets: Targets, start: Floats, scale: Floats, tolerance: float
) -> Optimum:
    """One run of steps. The tolerance is on the gradient, in standard errors if the scale fits."""
    from scipy.optimize import minimize  # slow to load, and other models' commands need none

    def scaled(step: Floats) -> tuple[float, Floats]:
        misfit, gradient = model.misfit(start + scale @ step, targets)
        gradient = gradient @ scale
        if not np.isfinite(misfit + gradient.sum()):
            return _HOPELESS, np.zeros(len(step))
        return misfit, gradient

    options = {"maxiter": _STEPS_A_ROUND, "gtol": tolerance, "ftol": 0.0, "maxcor": 15}
    with np.errstate(all="ignore"):
        found = minimize(scaled, np.zeros(len(start)), jac=True, method="L-BFGS-B", options=options)
    converged = found.fun < _HOPELESS and np.abs(found.jac).max() <= tolerance
    return Optimum(start + scale @ found.x, float(found.fun), bool(converged), scale)


def search(model: Model, targets: Targets, start: Floats, tolerance: float) -> Optimum:
    """Search for the best scores.

    Converged means a minimum: no slope beyond the tolerance, and upward curvature all round.
    """
    found = descend(model, targets, start, np.eye(len(start)) / 10, tolerance)
    for _ in range(_ROUNDS):
        with np.errstate(all="ignore"):
            hessian = curvature(model, found.scores, targets)
        if not found.usable or not np.isfinite(hessian).all():
            break
        scale, upwards = _scale(hessian)
        slope = model.misfit(found.scores, targets)[1] @ scale
        if upwards and np.abs(slope).max() <= 10 * tolerance:
            return Optimum(found.scores, found.misfit, True, scale)
        found = descend(model, targets, found.scores, scale, tolerance)
    return Optimum(found.scores, found.misfit, False, found.scale)


def best_fit(model: Model) -> Optimum:
    """Start from the priors' centre, with the herd's size and density dependence set to fit best.

    A start at which the herd dies out would leave the search nothing to follow.
    """
    size, density_effect = (
        np.sign(model.root[PARAMETERS.index(name)]) for name in ("anchor_herd", "crowding")
    )
    starts = [a * size + b * density_effect for a in np.arange(-1, 5, 0.25) for b in (0, -2, -4)]
    with np.errstate(all="ignore"):
        misfits = [model.misfit(start, model.targets)[0] for start in starts]
    start = starts[np.argmin(np.nan_to_num(misfits, nan=np.inf, neginf=np.inf))]
    return search(model, model.targets, start, _BEST_FIT_TOLERANCE)

"""Fit the ICES model, and draw by refitting it with its surveys and priors both perturbed."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import chdtrc, ndtr, ndtri

from harpseal import progress
from harpseal.errors import FitError
from harpseal.i18n import N_, _
from harpseal.models.ices.science import kernels
from harpseal.models.ices.science.model import PARAMETERS, IcesModel, as_parameters, as_points
from harpseal.models.science.delta_method import SIGMA_STEP
from harpseal.models.science.stock import Fit, Parameter, Stock
from harpseal.numerics import Floats, dense, stream

# Of K, M and M0. As in rSPAMM, neither mortality may pass one.
_LIMITS = np.array([[1.0, 1e-4, 1e-4], [1e10, 1.0, 1.0]])
_POOR_FIT = 0.01  # the chance of so large a misfit
_SAME_MINIMUM = 1e-6
_SPARE_STARTING_M = (0.2, 0.06, 0.12)
_OLDER_PER_PUP = 5.0  # roughly, in any seal herd; only a starting value

_MOST_FAILED = 0.2  # beyond this share, the draws that are left would mislead
_REPORT_EVERY = 200


@dataclass(frozen=True)
class IcesFit(Fit):
    model: IcesModel
    covariance: Floats  # (3, 3); zero for a value that is at a bound

    @property
    def estimates(self) -> Floats:
        return np.array([self.parameters[name].estimate for name in PARAMETERS])

    @property
    def misfit(self) -> float:
        from_priors = (self.estimates - self.model.prior_means) / self.model.prior_sds
        return self.chi_square + float(from_priors @ from_priors)


class Objective:
    """The surveys and then the three priors, as normal terms of one sum of squares."""

    def __init__(self, model: IcesModel) -> None:
        self.targets = np.concatenate([model.surveys.pups, model.prior_means])
        self.se = np.concatenate([model.surveys.se, model.prior_sds])
        self.bounds = as_points(_LIMITS)
        rows = model.surveys.years - model.years[0]
        self._arrays = (dense(model.catches), dense(model.births), rows)

    def minimum(self, start: Floats, targets: Floats) -> tuple[float, bool, Floats]:
        """The value, whether the search settled, and the point."""
        point = np.clip(start, *self.bounds)
        return *kernels.minimise(point, self.bounds, *self._arrays, targets, self.se), point

    def hessian(self, point: Floats) -> Floats:
        return kernels.objective(point, *self._arrays, self.targets, self.se)[0][4:].reshape(3, 3)


def fit_ices(model: IcesModel) -> IcesFit:
    objective = Objective(model)
    converged, point = _best_minimum(objective, _starts(model))
    estimates = as_parameters(point[None])
    stock = model.stock(estimates)
    _check_survives(stock)

    free = (objective.bounds[0] < point) & (point < objective.bounds[1])
    hessian = objective.hessian(point)[np.ix_(free, free)]
    if not free[0] or np.linalg.eigvalsh(hessian).min() <= 0:
        raise FitError(
            _(
                "These tables settle on no best estimate. Check the units of the catches and "
                "pup surveys, and that the priors suit this stock."
            )
        )
    covariance = np.zeros((3, 3))
    covariance[np.ix_(free, free)] = np.linalg.inv(hessian)
    per_log = np.array([estimates[0, 0], 1.0, 1.0])
    covariance *= np.outer(per_log, per_log)
    parameters = {
        name: Parameter(
            float(estimates[0, i]),
            float(np.sqrt(covariance[i, i])) if free[i] else None,
            at_bound=not free[i],
        )
        for i, name in enumerate(PARAMETERS)
    }
    later_pups = model.numbers(estimates)[0, len(stock.years) :, 0]
    fit = IcesFit(
        converged, parameters, stock, model.surveys, model, covariance, later_pups=later_pups
    )
    return replace(fit, cautions=tuple(_cautions(fit)))


def _cautions(fit: IcesFit) -> Iterator[tuple[str, dict[str, float | str]]]:
    stock, surveys = fit.stock, len(fit.surveys.years)
    if chdtrc(surveys, fit.misfit) < _POOR_FIT:
        text = N_(
            "The model misses the pup surveys and priors by more than their errors allow: "
            "chi-square is {misfit}, where about {surveys} is expected. The herd is less certain "
            "than the ranges show."
        )
        yield text, {"misfit": round(fit.misfit), "surveys": surveys}
    overdrawn = stock.years[stock.removals[:, 0] > stock.pups[0]]
    if len(overdrawn):
        text = N_(
            "More pups were caught than the model has in these years: {years}. It takes only "
            "those that it has. Check the catches."
        )
        yield text, {"years": ", ".join(map(str, overdrawn))}


def _best_minimum(objective: Objective, starts: Floats) -> tuple[bool, Floats]:
    """Try starts until two of them settle on the lowest value seen, or none is left."""
    found: list[tuple[float, bool, Floats]] = []
    for start in starts:
        found.append(objective.minimum(start, objective.targets))
        lowest = min(value for value, _settled, _point in found)
        best = [result for result in found if result[0] <= lowest + _SAME_MINIMUM]
        if sum(settled for _value, settled, _point in best) == 2:
            break
    return max(best, key=lambda result: result[1])[1:]


def _starts(model: IcesModel) -> Floats:
    size = _OLDER_PER_PUP * model.surveys.pups.mean()
    given = [] if model.initial_values is None else [model.initial_values]
    spare = [[size, m, model.prior_means[2]] for m in _SPARE_STARTING_M]
    return as_points(np.clip(dense([model.prior_means, *given, *spare]), *_LIMITS))


def _check_survives(stock: Stock) -> None:
    emptied = stock.abundance[0] - stock.pups[0] <= stock.removals[:, 1]
    if emptied.any():
        raise FitError(
            _(
                "The herd that fits the pup surveys best cannot supply the catch of {year}. "
                "Check the units of the catches and of the surveys."
            ).format(year=stock.years[emptied][0])
        )


def refit_draws(fit: IcesFit, draws: int, seed: int) -> Stock:
    """Draw by refitting. Fecundity, maturity and catches count as known, as they do for ICES."""
    surveys = fit.surveys
    noise = stream(seed, "surveys").standard_normal((draws, len(surveys.pups)))
    targets = np.hstack([surveys.pups + surveys.se * noise, _prior_means(fit, draws, seed)])
    objective, start = Objective(fit.model), as_points(fit.estimates[None])[0]
    points = []
    for done, row in enumerate(targets):
        _value, converged, point = objective.minimum(start, row)
        if converged:
            points.append(point)
        if done % _REPORT_EVERY == 0:
            progress.report(done / draws)
    failed = draws - len(points)
    if failed > _MOST_FAILED * draws:
        raise FitError(
            _(
                "{failed} of {draws} refits found no best estimate, so the uncertainty cannot "
                "be trusted. Check that the priors suit this stock."
            ).format(failed=failed, draws=draws)
        )
    return fit.model.stock(as_parameters(np.array(points)), failed)


def _prior_means(fit: IcesFit, draws: int, seed: int) -> Floats:
    """Draw means (draws, 3) from the priors, cut off at zero so that none pile up on that bound."""
    means, sds = fit.model.prior_means, fit.model.prior_sds
    above = 1 - stream(seed, "priors").random((draws, 3))
    return means - sds * ndtri(above * ndtr(means / sds))


def sigma_points(fit: IcesFit) -> Stock:
    """The estimate, then a step up, then a step down each column of the Cholesky factor.

    These are not equally likely histories: summarise them only with ``estimate_and_sd``.
    """
    free = np.diag(fit.covariance) > 0
    steps = np.zeros((free.sum(), 3))
    steps[:, free] = SIGMA_STEP * np.linalg.cholesky(fit.covariance[np.ix_(free, free)]).T
    return fit.model.stock(fit.estimates + np.vstack([np.zeros(3), steps, -steps]))

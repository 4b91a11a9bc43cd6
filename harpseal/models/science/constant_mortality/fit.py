"""Weighted least squares for m and s, which lie on a narrow curved ridge."""

from dataclasses import dataclass

import numpy as np

from harpseal import formatting
from harpseal.errors import FitError, InputError
from harpseal.i18n import N_, _
from harpseal.models.science.constant_mortality import kernels
from harpseal.models.science.constant_mortality.model import Model
from harpseal.models.science.stock import Fit, Parameter, Surveys
from harpseal.numerics import Bools, Floats, Ints, dense

_STARTING_M = np.linspace(0.01, 0.4, 14)
_STARTING_S = 50.0  # a herd far too large for any catch to empty, from which s comes down safely
_NOTABLE_SHARE = 0.01
_OVERDRAWN = N_(
    "In this fit some cohorts have fewer seals than were caught from them. They are shown as "
    "empty, and the difference is taken from the other ages."
)


@dataclass(frozen=True)
class Refits:
    estimates: Floats  # (D, 2) m and s
    chi_square: Floats  # (D,)
    converged: Bools  # (D,)


@dataclass(frozen=True)
class ConstantFit(Fit):
    covariance: Floats  # (2, 2) of m and s, from the survey errors alone; zero for a fixed m

    @property
    def estimates(self) -> Floats:
        return np.array([self.parameters["m"].estimate, self.parameters["s"].estimate])


def refit(
    model: Model, years: Ints, pups: Floats, se: Floats, start: Floats, *, free_m: bool = True
) -> Refits:
    """Fit each row of ``pups`` (D, S). ``se`` is (S,) or (D, S); ``start`` is (2,) or (D, 2)."""
    return Refits(
        *kernels.fit(
            model.arrays,
            np.asarray(years - model.years[0], np.int64),
            dense(pups),
            dense(np.atleast_2d(se)),
            dense(np.atleast_2d(start)),
            free_m,
        )
    )


def fit_model(model: Model, surveys: Surveys, mortality: float | None = None) -> ConstantFit:
    """Fit from a spread of starting values. With ``mortality`` given, only s is fitted."""
    free_m = mortality is None
    _check_surveys(model, surveys, parameters=1 + free_m)
    starting_m = _STARTING_M if mortality is None else np.array([mortality])
    starts = np.column_stack([starting_m, np.full(len(starting_m), _STARTING_S)])
    observed = np.tile(surveys.pups, (len(starts), 1))
    found = refit(model, surveys.years, observed, surveys.se, starts, free_m=free_m)
    numbers, overdrawn = model.numbers(found.estimates)
    usable = np.isfinite(found.chi_square) & (overdrawn < 1)
    if not usable.any():
        raise _no_herd_fits(mortality)

    # Starts that reach the same minimum differ by rounding, so convergence breaks near ties.
    best = int(np.argmin(np.where(usable, found.chi_square - 1e-6 * found.converged, np.inf)))
    m, s = found.estimates[best].tolist()
    covariance = _covariance(model, surveys, m, s, free_m)
    m_se, s_se = np.sqrt(np.diag(covariance)).tolist()
    at_bound = free_m and m in (kernels.LOWEST_M, kernels.HIGHEST_M)
    return ConstantFit(
        converged=bool(found.converged[best]),
        parameters={"m": Parameter(m, m_se if free_m else None, at_bound), "s": Parameter(s, s_se)},
        stock=model.stock(found.estimates[[best]], numbers[[best]]),
        surveys=surveys,
        covariance=covariance,
        cautions=((_OVERDRAWN, {}),) if overdrawn[best] > _NOTABLE_SHARE else (),
    )


def _covariance(model: Model, surveys: Surveys, m: float, s: float, free_m: bool) -> Floats:
    slopes = kernels.pups_and_slopes(model.arrays, m, s)[surveys.years - model.years[0], 1:]
    free = slice(0 if free_m else 1, 2)
    jacobian = slopes[:, free] / surveys.se[:, None]
    covariance = np.zeros((2, 2))
    covariance[free, free] = np.linalg.inv(jacobian.T @ jacobian)
    return covariance


def _check_surveys(model: Model, surveys: Surveys, parameters: int) -> None:
    first, last = model.years[[0, -1]]
    outside = surveys.years[(surveys.years < first) | (surveys.years > last)]
    if len(outside):
        raise InputError(
            _(
                "pup_surveys has a survey in {year}, but the other tables cover only {first} to "
                "{last}. Extend them, or take that survey out."
            ).format(year=outside[0], first=first, last=last)
        )
    if len(set(surveys.years)) < parameters:
        raise InputError(
            _("pup_surveys needs surveys in at least {count} different years.").format(
                count=parameters
            )
        )


def _no_herd_fits(mortality: float | None) -> FitError:
    if mortality is None:
        return FitError(
            _(
                "No herd fits these tables: the closest one dies out under the catches. "
                "Check the units of the catches and of the pup surveys."
            )
        )
    return FitError(
        _(
            "No herd fits with mortality fixed at {mortality}: the closest one dies out under "
            "the catches. Choose a value nearer the estimate."
        ).format(mortality=formatting.plain(mortality))
    )

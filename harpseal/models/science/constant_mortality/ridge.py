"""The ridge along which m and s trade off: its shape, draws from it, and profiles along it."""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial import Polynomial
from scipy.special import log_ndtr

from harpseal.errors import InputError
from harpseal.i18n import _
from harpseal.models.science.constant_mortality.fit import ConstantFit, refit
from harpseal.models.science.constant_mortality.kernels import HIGHEST_M, LOWEST_M
from harpseal.models.science.constant_mortality.model import Model
from harpseal.numerics import Floats, stream

# The 5% point of the modified statistic, for a mean and variance taken from the data (Stephens).
NORMAL_BELOW = 0.752

_M_STEPS = np.linspace(-6, 6, 161)  # standard errors
_NUDGE = 1e-6
_NEWTON_STEPS = 4  # the total is linear in s, or nearly so where the catch follows numbers


@dataclass(frozen=True)
class Ridge:
    """A ridge on which m is normal, and s is normal about a polynomial in m."""

    m_mean: float
    m_sd: float
    coefficients: tuple[float, ...]  # lowest power first
    s_sd: float  # about the polynomial

    def s_at(self, m: Floats) -> Floats:
        return Polynomial(self.coefficients)(m)

    def draw(self, draws: int, seed: int) -> Floats:
        """Draw m and s, (draws, 2)."""
        noise = stream(seed, "parameters").standard_normal((draws, 2))
        m = self.m_mean + self.m_sd * noise[:, 0]
        return np.column_stack([m, self.s_at(m) + self.s_sd * noise[:, 1]])


# As the paper prints it, for its own tables and a pup mortality ratio of one.
PRINTED_RIDGE = Ridge(0.106880, 0.007228, (3.1219, -30.3040, 264.3880), 0.004073)


def degrees_of_freedom(fit: ConstantFit) -> int:
    return len(fit.surveys.years) - sum(value.se is not None for value in fit.parameters.values())


def residual_mean_square(fit: ConstantFit) -> float:
    """Give the residual mean square.

    It is near one where surveys scatter about the model as much as their stated errors imply.
    """
    if degrees_of_freedom(fit) < 1:
        raise InputError(
            _("The scaled method needs more pup surveys than parameters. Choose another method.")
        )
    return fit.chi_square / degrees_of_freedom(fit)


def straight_ridge(fit: ConstantFit, scale: float = 1.0) -> Ridge:
    """The asymptotic bivariate normal, with its covariance times ``scale``."""
    (m, s), ((mm, ms), (_sm, ss)) = fit.estimates.tolist(), (scale * fit.covariance).tolist()
    slope = ms / mm if mm else 0.0
    return Ridge(m, mm**0.5, (s - slope * m, slope), max(ss - slope * ms, 0.0) ** 0.5)


def fitted_ridge(m: Floats, s: Floats, degree: int = 2) -> Ridge:
    """The regression of refitted s on m. Where m was fixed, only s varies."""
    degree = degree if np.ptp(m) > 0 else 0
    curve = Polynomial.fit(m, s, degree).convert() if degree else Polynomial([s.mean()])
    scatter = float(np.std(s - curve(m), ddof=degree + 1))
    return Ridge(float(m.mean()), float(m.std(ddof=1)), tuple(map(float, curve.coef)), scatter)


def best_s(model: Model, fit: ConstantFit, m: Floats) -> Floats:
    """The ridge itself: the s that fits the surveys best at each m. NaN where none was found."""
    surveys = fit.surveys
    starts = np.column_stack([m, np.full(len(m), 2 * fit.estimates[1])])
    observed = np.tile(surveys.pups, (len(m), 1))
    found = refit(model, surveys.years, observed, surveys.se, starts, free_m=False)
    return np.where(found.converged, found.estimates[:, 1], np.nan)


def anderson_darling(values: Floats) -> float:
    """The modified statistic A*, against a normal curve with the values' own mean and SD."""
    count = len(values)
    scores = np.sort(values - values.mean()) / values.std(ddof=1)
    plain = -count - np.mean(
        np.arange(1, 2 * count, 2) * (log_ndtr(scores) + log_ndtr(-scores[::-1]))
    )
    return float(plain * (1 + 0.75 / count + 2.25 / count**2))


def skewness(values: Floats) -> float:
    """Give the skewness, which is negative for a long low tail."""
    return float(np.mean((values - values.mean()) ** 3) / values.std() ** 3)


def curvature_f(m: Floats, s: Floats) -> float:
    """Give F, on 1 and n - 3 degrees of freedom, for a quadratic in m against a straight line."""
    line, curve = (fitted_ridge(m, s, degree).s_sd ** 2 for degree in (1, 2))
    return (len(m) - 2) * line / curve - (len(m) - 3)


def abundance_profile(model: Model, fit: ConstantFit, totals: Floats) -> Floats:
    """The least chi-square at each total; NaN where no herd reaches it.

    At each m of a fine grid, one s gives that total. The best m is then picked from the grid.
    """
    mortality, surveys = fit.parameters["m"], fit.surveys
    m = np.unique(np.clip(mortality.estimate + (mortality.se or 0) * _M_STEPS, LOWEST_M, HIGHEST_M))
    ridge = best_s(model, fit, m)

    def herds(s: Floats) -> Floats:
        return model.numbers(np.column_stack([m, s]))[0]

    def last_total(s: Floats) -> Floats:
        return herds(s)[:, -1].sum(axis=1)

    per_s = (last_total(ridge + _NUDGE) - last_total(ridge)) / _NUDGE
    per_s[~(per_s > 0)] = np.nan  # where even the best herd dies out

    def least_misfit(total: float) -> float:
        s = ridge
        for _step in range(_NEWTON_STEPS):
            s = s + (total - last_total(s)) / per_s
        pups = herds(s)[:, surveys.years - model.years[0], 0]
        misfits = np.sum(((pups - surveys.pups) / surveys.se) ** 2, axis=1)
        reached = np.abs(last_total(s) / total - 1) < 1e-3
        return float(misfits[reached].min()) if reached.any() else np.nan

    return np.array([least_misfit(total) for total in totals])

"""Repeat the simulations of Warren et al. 1997 many times over, each at the paper's own size.

The paper made only 100 to 1,000 draws, so its figures carry Monte Carlo error. The computed figure
is the mean over the repeats, and the tolerance is three times their standard deviation.
"""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from harpseal.abundance.methods import drawn_by
from harpseal.i18n import N_
from harpseal.inputs.fallback import as_in_1995, posed
from harpseal.models.science.constant_mortality.fit import fit_model
from harpseal.models.science.constant_mortality.ridge import (
    anderson_darling,
    curvature_f,
    fitted_ridge,
    residual_mean_square,
)
from harpseal.numerics import Floats
from harpseal.tables.shipped import published_results
from harpseal.validation.comparison import Check, Comparison

_DRAWS = 20_000
_TOLERANCE = 3.0
_SYMBOLS = {"total": "N", "pups": "P"}
CORRELATION = N_("Correlation of {first} and {second}")
_REASONS = {
    "scatter": N_(
        "The printed figure conflicts with the paper's own SD of s, correlation and F, which "
        "together imply about 0.025. It is close to the scatter when only the surveys are redrawn."
    )
}

_METHOD = "asymptotic-scaled"
_ERROR_TOLERANCE = 0.04  # as a share
_CORRELATION_TOLERANCE = 0.00002

# statistic -> its name, and its value from one repeat's draws of a first and a second quantity
_STATISTICS: dict[str, tuple[str, Callable[[Floats, Floats], Any]]] = {
    "mean": (N_("Mean of {first}"), lambda x, _y: x.mean()),
    "sd": (N_("SD of {first}"), lambda x, _y: x.std(ddof=1)),
    "p2_5": (N_("Lower 95% limit of {first}"), lambda x, _y: np.percentile(x, 2.5)),
    "p97_5": (N_("Upper 95% limit of {first}"), lambda x, _y: np.percentile(x, 97.5)),
    "correlation": (CORRELATION, lambda x, y: np.corrcoef(x, y)[0, 1]),
    "anderson_darling": (N_("Anderson-Darling A* of {first}"), lambda x, _y: anderson_darling(x)),
    "a": (N_("a, in s = a + b m + c m²"), lambda m, s: fitted_ridge(m, s).coefficients[0]),
    "b": (N_("b, in that curve"), lambda m, s: fitted_ridge(m, s).coefficients[1]),
    "c": (N_("c, in that curve"), lambda m, s: fitted_ridge(m, s).coefficients[2]),
    "f": (N_("F, against a straight line"), curvature_f),
    "scatter": (N_("SD of s about the curve"), lambda m, s: fitted_ridge(m, s).s_sd),
}


def printed_rows(method: str, *, simulated: bool) -> list[dict[str, Any]]:
    """Give a method's printed rows. A statistic that names no quantities is one of m and s."""
    rows = published_results("warren_1997").fillna({"first": "m", "second": "s"})
    return rows[(rows["method"] == method) & (rows["draws"].notna() == simulated)].to_dict(
        "records"
    )


def symbols(row: dict[str, Any]) -> tuple[tuple[str, str], ...]:
    return tuple((place, _SYMBOLS.get(row[place], row[place])) for place in ("first", "second"))


def simulated_checks(method: str, seed: int) -> list[Check]:
    drawn = drawn_by(method, *as_in_1995(draws=_DRAWS, seed=seed)).values
    checks = []
    for row in printed_rows(method, simulated=True):
        quantity, statistic = _STATISTICS[row["statistic"]]
        size = int(row["draws"])
        kept = len(drawn["m"]) // size * size
        batches = (drawn[row[place]][:kept].reshape(-1, size) for place in ("first", "second"))
        repeats = np.array(list(map(statistic, *batches)))
        tolerance = _TOLERANCE * float(repeats.std(ddof=1))
        reason = _REASONS.get(row["statistic"], "")
        checks.append(
            Check(quantity, row["value"], float(repeats.mean()), tolerance, reason, symbols(row))
        )
    return checks


def _compute(seed: int) -> list[Check]:
    model, _pregnancy, surveys = posed(*as_in_1995())
    fit = fit_model(model, surveys, None)
    covariance = fit.covariance * residual_mean_square(fit)
    errors = dict(zip("ms", np.sqrt(np.diag(covariance)).tolist(), strict=True))
    checks = []
    for row in printed_rows(_METHOD, simulated=False):
        if row["statistic"] == "se":
            quantity, computed = N_("Standard error of {first}"), errors[row["first"]]
            tolerance = _ERROR_TOLERANCE * row["value"]
        else:
            quantity, tolerance = CORRELATION, _CORRELATION_TOLERANCE
            computed = float(covariance[0, 1] / errors["m"] / errors["s"])
        checks.append(Check(quantity, row["value"], computed, tolerance, values=symbols(row)))
    return checks + simulated_checks(_METHOD, seed)


ASYMPTOTIC = Comparison(
    "warren-1997-asymptotic",
    6,
    N_("Asymptotic errors, and the herd N in 1994 (Warren et al. 1997)"),
    True,
    _compute,
)

SURVEYS = Comparison(
    "warren-1997-surveys",
    4,
    N_("Herd N and pups P in 1994, with surveys redrawn (Warren et al. 1997, Tables 3 to 5)"),
    True,
    partial(simulated_checks, "surveys"),
)

PREGNANCY = Comparison(
    "warren-1997-pregnancy",
    5,
    N_("Herd N and pups P, with pregnancy redrawn too (Warren et al. 1997, Tables 3 to 5)"),
    True,
    partial(simulated_checks, "refit"),
)

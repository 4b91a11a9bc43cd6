"""The asymptotic errors, scaled by the residual mean square as the paper's software scaled them."""

import numpy as np

from harpseal.analyses.validation import warren_1997
from harpseal.analyses.validation.comparison import Check, Comparison
from harpseal.i18n import N_
from harpseal.inputs.fallback import as_in_1995, posed
from harpseal.models.science.constant_mortality.fit import fit_model
from harpseal.models.science.constant_mortality.ridge import residual_mean_square

_METHOD = "asymptotic-scaled"
_ERROR_TOLERANCE = 0.04  # as a share
_CORRELATION_TOLERANCE = 0.00002


def _compute(seed: int) -> list[Check]:
    model, _pregnancy, surveys = posed(*as_in_1995())
    fit = fit_model(model, surveys, None)
    covariance = fit.covariance * residual_mean_square(fit)
    errors = dict(zip("ms", np.sqrt(np.diag(covariance)).tolist(), strict=True))
    checks = []
    for row in warren_1997.printed_rows(_METHOD, simulated=False):
        if row["statistic"] == "se":
            quantity, computed = N_("Standard error of {first}"), errors[row["first"]]
            tolerance = _ERROR_TOLERANCE * row["value"]
        else:
            quantity, tolerance = warren_1997.CORRELATION, _CORRELATION_TOLERANCE
            computed = float(covariance[0, 1] / errors["m"] / errors["s"])
        checks.append(
            Check(quantity, row["value"], computed, tolerance, values=warren_1997.symbols(row))
        )
    return checks + warren_1997.simulated_checks(_METHOD, seed)


COMPARISON = Comparison(
    "warren-1997-asymptotic",
    6,
    N_("Asymptotic errors, and the herd N in 1994 (Warren et al. 1997)"),
    True,
    _compute,
)

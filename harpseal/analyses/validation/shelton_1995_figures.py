"""The draws behind Figures 6 to 10 of Shelton et al. 1995, beside the limits that its text gives.

Those limits are taken to be the extremes of its 1,000 draws, and that simulation is repeated. An
extreme has so long a tail that a tolerance in SDs would pass almost anything. So the computed
figure is the middle repeat's, and it agrees if the printed one is within the range of the repeats.
"""

import numpy as np

from harpseal.analyses.validation.comparison import Check, Comparison
from harpseal.catch.advice import across_draws
from harpseal.i18n import N_
from harpseal.inputs.fallback import as_in_1995
from harpseal.models import population
from harpseal.tables.shipped import published_results

_PAPER_DRAWS, _REPEATS = 1000, 20
_QUANTILES = {"lowest": 0.0, "median": 0.5, "highest": 1.0}
_QUANTITIES = {
    ("total", "lowest"): N_("All seals in 1994, lowest draw"),
    ("total", "highest"): N_("All seals in 1994, highest draw"),
    ("growth_percent", "lowest"): N_("Growth (%), lowest draw"),
    ("growth_percent", "highest"): N_("Growth (%), highest draw"),
    ("replacement_yield", "lowest"): N_("Replacement harvest, lowest draw"),
    ("replacement_yield", "median"): N_("Replacement harvest, middle draw"),
    ("replacement_yield", "highest"): N_("Replacement harvest, highest draw"),
    ("replacement_total", "lowest"): N_("Herd at replacement, lowest draw"),
    ("replacement_total", "highest"): N_("Herd at replacement, highest draw"),
    ("exploitation_percent", "lowest"): N_("Exploitation rate (%), lowest draw"),
    ("exploitation_percent", "median"): N_("Exploitation rate (%), middle draw"),
    ("exploitation_percent", "highest"): N_("Exploitation rate (%), highest draw"),
}
_UPPER_LIMITS = N_(
    "Cause unknown. The paper's upper limits may not be its highest draws: the one for the herd "
    "at replacement is below its own best estimate in Table 5."
)
_BY_CHANCE = N_(
    "Cause unknown. By chance alone, one figure in ten would be outside the range of the repeats."
)


def _compute(seed: int) -> list[Check]:
    inputs = as_in_1995(method="asymptotic-scaled", draws=_PAPER_DRAWS * _REPEATS, seed=seed)
    found = across_draws(*inputs)
    drawn = {
        **vars(found),
        "total": population.draws(*inputs).total[:, -1],
        "growth_percent": 100 * (found.growth_rate - 1),
        "exploitation_percent": 100 * found.exploitation_rate,
    }
    checks = []
    for name, statistic, value, rounding in published_results("shelton_1995_figures").to_numpy():
        repeats = np.quantile(drawn[name].reshape(_REPEATS, -1), _QUANTILES[statistic], axis=1)
        middle = float(np.median(repeats))
        tolerance = (
            abs(float(repeats.max() if value > middle else repeats.min()) - middle) + rounding
        )
        reason = _UPPER_LIMITS if statistic == "highest" else _BY_CHANCE
        quantity = _QUANTITIES[name, statistic]
        checks.append(Check(quantity, value, middle, tolerance, reason))
    return checks


COMPARISON = Comparison(
    "shelton-1995-figures",
    4,
    N_("Growth and replacement across draws (Shelton et al. 1995, Figures 6 to 10)"),
    True,
    _compute,
    N_(
        "The paper gives these limits in words. We take them to be the extremes of 1,000 draws, "
        "and repeat those 20 times. The tolerance is the reach of the repeats, and the rounding."
    ),
)

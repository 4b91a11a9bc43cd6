"""Pregnancy rates, pooled again from the samples in the authors' own blocks."""

import numpy as np

from harpseal.analyses.validation.comparison import Check, Comparison
from harpseal.i18n import N_
from harpseal.inputs.fallback import as_in_1995, posed

_TOLERANCE = 0.0002  # the samples are reconstructed from proportions with two decimals
_AGE_5_GAP = (5, 1971)
_STALE_MEAN = N_(
    "The printed rate is the mean of 0.5435 and 0.8889, the rate of a block for 1978 to 1982 that "
    "the authors went on to replace with one for 1978 to 1988. The 1995 assessment uses the table "
    "as printed, unless you choose to make the rates from the samples."
)


def _compute(_seed: int) -> list[Check]:
    scenario, tables = as_in_1995(pregnancy_method="published")
    pooled = posed(scenario, tables)[1]
    printed = tables["pregnancy_rates"].set_index("year").to_numpy()
    checks = []
    for age, theirs, ours in zip(pooled.ages.tolist(), printed.T, pooled.rates.T, strict=True):
        changes = (np.diff(theirs) != 0) | (np.diff(ours) != 0)
        for run in np.split(np.arange(len(ours)), np.flatnonzero(changes) + 1):
            first, last = pooled.years[run[[0, -1]]].tolist()
            checks.append(
                Check(
                    N_("Age {age}, {first} to {last}"),
                    float(theirs[run[0]]),
                    float(ours[run[0]]),
                    _TOLERANCE,
                    _STALE_MEAN if (age, first) == _AGE_5_GAP else "",
                    (
                        ("age", f"{age}+" if age == pooled.ages[-1] else age),
                        ("first", first),
                        ("last", last),
                    ),
                )
            )
    return checks


COMPARISON = Comparison(
    "shelton-1995-table-3", 1, N_("Pregnancy rates (Shelton et al. 1995, Table 3)"), True, _compute
)

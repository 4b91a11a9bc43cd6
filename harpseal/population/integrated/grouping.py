"""The samples and their fitted values, in groups broad enough to be read on a chart."""

import numpy as np
import pandas as pd

from harpseal.population.integrated.assumptions import ADULT_AGE
from harpseal.population.integrated.fit import IntegratedFit
from harpseal.population.integrated.observations import PERIOD

_AGE_GROUP_STARTS = (12, 23)  # of the middle and the oldest group


def _with_middle_year(rows: pd.DataFrame) -> pd.DataFrame:
    return rows.assign(year=rows[PERIOD].mean(axis=1)).sort_values("year")


def pregnancy_by_period(fitted: IntegratedFit, *, adults: bool) -> pd.DataFrame:
    """``year``, ``observed``, ``fitted`` and ``se``, with the younger ages taken together."""
    rows = fitted.comparisons["pregnancy_samples"]
    rows = rows[(rows["age"] == ADULT_AGE) == adults]
    weight = rows["worth"] / rows.groupby(PERIOD)["worth"].transform("sum")
    parts = rows[PERIOD].assign(
        observed=weight * rows["observed"],
        fitted=weight * rows["fitted"],
        variance=(weight * rows["se"]) ** 2,
    )
    sums = parts.groupby(PERIOD, as_index=False).sum()
    return _with_middle_year(sums.assign(se=np.sqrt(sums["variance"].astype(float))))


def age_groups(fitted: IntegratedFit) -> list[pd.DataFrame]:
    """For up to three broad groups: ``year``, ``first_age``, ``last_age`` and the two shares."""
    rows = fitted.comparisons["age_samples"]
    return [
        _with_middle_year(
            bands.groupby(PERIOD, as_index=False).agg(
                {"first_age": "min", "last_age": "max", "observed": "sum", "fitted": "sum"}
            )
        )
        for _group, bands in rows.groupby(np.digitize(rows["first_age"], _AGE_GROUP_STARTS))
    ]

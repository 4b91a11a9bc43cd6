"""Model checks: retrospective fits, fits without each source, and samples beside the fit."""

import math
from dataclasses import replace

import numpy as np
import pandas as pd

from harpseal.errors import HarpsealError
from harpseal.models.current.science.assumptions import ADULT_AGE, Assumptions
from harpseal.models.current.science.fit import CurrentFit, fit_herd
from harpseal.models.current.science.observations import KINDS, PERIOD, observe
from harpseal.models.science.checks import Refit, Retrospective
from harpseal.models.science.removals import Losses
from harpseal.progress import tracked
from harpseal.tables.table import Tables

PEELS = 4
# source -> the kinds of table that it comes in
SOURCES = {
    "age_samples": ("age_samples",),
    "pregnancy": ("pregnancy_samples", "adult_pregnancy_rates"),
    "ice": ("ice_index", "poor_ice_years"),
}

_AGE_GROUP_STARTS = (12, 23)  # of the middle and the oldest group


def _refit(tables: Tables, losses: Losses, assumptions: Assumptions) -> Refit | None:
    try:
        fit = fit_herd(tables, losses, assumptions)
    except HarpsealError:
        return None
    return (
        Refit(fit.stock.years, fit.stock.abundance[0], fit.abundance_se) if fit.converged else None
    )


def _before(tables: Tables, kind: str, year: int) -> Tables:
    rows = tables[kind]
    return tables.replaced([replace(tables.table(kind), frame=rows[rows["year"] < year])])


def retrospective(tables: Tables, losses: Losses, assumptions: Assumptions) -> Retrospective:
    """Refit to what was known on the eve of each of the last surveys.

    Peeling single years would flatter the model, since most years bring no survey.
    """
    full = fit_herd(tables, losses, assumptions)
    surveyed = np.unique(full.surveys.years)[::-1][:PEELS].tolist()
    # Cutting the landings is enough, since an assessment ignores all that comes after them.
    peels = tracked(
        surveyed, lambda year: _refit(_before(tables, "landings", year), losses, assumptions)
    )
    errors = [
        peel.abundance[-1] / full.stock.abundance[0, len(peel.abundance) - 1] - 1
        for peel in peels
        if peel
    ]
    return Retrospective(
        {str(year - 1): peel for year, peel in zip(surveyed, peels, strict=True)},
        float(np.mean(errors)) if errors else None,
    )


def without_each_source(
    tables: Tables, losses: Losses, assumptions: Assumptions
) -> dict[str, Refit | None]:
    """Refit without ``pup_surveys``, the ``last_survey``, and each of SOURCES that is loaded."""
    last_survey = int(observe(tables, losses, assumptions).surveys.years[-1])
    cases = {
        # The surveys still centre the vague prior on the herd's size, but carry no weight.
        "pup_surveys": (tables, replace(assumptions, survey_error_factor=math.inf)),
        "last_survey": (_before(tables, "pup_surveys", last_survey), assumptions),
    }
    for source, kinds in SOURCES.items():
        if any(kind in tables for kind in kinds):
            cases[source] = tables.only(kind for kind in KINDS if kind not in kinds), assumptions
    refits = tracked(list(cases.values()), lambda case: _refit(case[0], losses, case[1]))
    return dict(zip(cases, refits, strict=True))


def _with_middle_year(rows: pd.DataFrame) -> pd.DataFrame:
    return rows.assign(year=rows[PERIOD].mean(axis=1)).sort_values("year")


def pregnancy_by_period(fitted: CurrentFit, *, adults: bool) -> pd.DataFrame:
    """Tabulate ``year``, ``observed``, ``fitted`` and ``se``, with the younger ages pooled."""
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


def age_groups(fitted: CurrentFit) -> list[pd.DataFrame]:
    """Tabulate up to three broad age groups.

    Each has ``year``, ``first_age``, ``last_age`` and the two shares.
    """
    rows = fitted.comparisons["age_samples"]
    return [
        _with_middle_year(
            bands.groupby(PERIOD, as_index=False).agg(
                {"first_age": "min", "last_age": "max", "observed": "sum", "fitted": "sum"}
            )
        )
        for _group, bands in rows.groupby(np.digitize(rows["first_age"], _AGE_GROUP_STARTS))
    ]

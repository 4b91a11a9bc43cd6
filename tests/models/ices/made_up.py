"""Invented stocks in the ICES layout, and the model written plainly."""

import numpy as np
import pandas as pd

from harpseal.models.ices.science.model import ices_model
from harpseal.tables.table import Table, Tables

TRUTH = np.array([600_000, 0.11, 0.3])
YEARS = np.arange(1960, 2011)
SURVEY_YEARS = (1985, 1992, 1992, 2000, 2005, 2009)


def changed(tables, **columns_by_kind):
    return tables.replaced(
        Table(kind, pd.DataFrame(columns), "user", kind)
        for kind, columns in columns_by_kind.items()
    )


def plain_history(parameters, catches, births):
    """Numbers (Y, 21) from yearly catches (Y, 2) and births per seal (Y, 21)."""
    size, m, m0 = parameters
    older = np.exp(-m * np.arange(20))
    older[-1] /= 1 - np.exp(-m)
    history = [np.array([size * (1 - np.exp(-m)) / np.exp(-m0), *(size * older / older.sum())])]
    for (pup_catch, older_catch), rates in zip(catches, births[1:], strict=False):
        pups, older = history[-1][0], history[-1][1:]
        older = older * max(1 - older_catch / older.sum(), 0) * np.exp(-m) if older.any() else older
        aged = np.array([max(pups - pup_catch, 0) * np.exp(-m0), *older[:-2], older[-2:].sum()])
        history.append(np.array([aged @ rates[1:], *aged]))
    return np.array(history)


def made_up_tables(truth=TRUTH, hunt=1.0, survey_years=SURVEY_YEARS, **columns_by_kind):
    """Surveys without error, with a CV of 10%, and priors centred on the truth."""
    effort = hunt * np.interp(YEARS, [1960, 1975, 1990], [1, 0.8, 0.1])
    ages = np.arange(1, 21)
    tables = changed(
        Tables(),
        catches={"year": YEARS, "pups": 30_000 * effort, "older": 10_000 * effort},
        pup_surveys={"year": survey_years, "pups": 1.0, "se": 1.0},
        fecundity={"year": [1970, 1990, 2000], "rate": [0.9, 0.7, 0.86]},
        maturity={
            "age": np.tile(ages, 2),
            "period": np.repeat([1, 2], 20),
            "mature": np.clip([(ages - 3) / 4, (ages - 4) / 4], 0, 1).ravel(),
        },
        maturity_periods={"period": [1, 2], "first_year": [1965, 1990], "last_year": [1980, 1990]},
        priors={"parameter": ["K", "M", "M0"], "mean": truth, "sd": [500_000, 0.05, 0.05]},
    )
    model = ices_model(changed(tables, **columns_by_kind))
    pups = plain_history(truth, model.catches, model.births)[np.array(survey_years) - 1959, 0]
    surveys = {"year": survey_years, "pups": pups, "se": 0.1 * pups}
    return changed(tables, pup_surveys=surveys, **columns_by_kind)

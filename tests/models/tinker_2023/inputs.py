"""The stored fits, and made-up yearly tables for the tests that must run without DFO's."""

from functools import cache

import numpy as np
import pandas as pd

from harpseal.models.science.removals import Losses
from harpseal.models.tinker_2023.science.histories import histories
from harpseal.models.tinker_2023.science.observations import observations
from harpseal.models.tinker_2023.stored import stored_posterior
from harpseal.tables.shipped import shipped_tables
from harpseal.tables.table import Table

SHIPPED = shipped_tables("northwest-atlantic")


@cache
def stored(first_age=4, structure="dfo"):
    return stored_posterior(f"{structure}-age-{first_age}")


def totals(posterior):
    """In millions, by draw and year."""
    return pd.DataFrame(histories(posterior).numbers.sum(axis=2) / 1e6, columns=posterior.years)


def replaced(tables, **frames):
    return tables.replaced(Table(kind, frame, "user", "test") for kind, frame in frames.items())


@cache
def made_up():
    """Samples from the first stored draw's herd, beside ice and climate that are only noise."""
    past, generator = histories(stored().thinned(1)), np.random.default_rng(1)
    pregnancy, aged = [], []
    for year in range(1980, 2020):
        when = {"first_year": year, "last_year": year}
        pregnant = generator.binomial(30, past.pregnancy[0, year - 1951])
        pregnancy.append({**when, "age": range(4, 9), "examined": 30, "pregnant": pregnant})
        older, ages = past.numbers[0, year - 1951, 1:], range(1, 37)
        seals = generator.multinomial(200, generator.dirichlet(150 * older / older.sum()))
        aged.append({**when, "first_age": ages, "last_age": ages, "seals": seals})
    gulf, front = generator.uniform(-1, 1, (2, 54))
    ice = {"year": range(1969, 2023), "ice_anomaly": front, "gulf": gulf, "front": front}
    climate = {"year": range(1951, 2024), "climate_index": generator.normal(0, 0.6, 73)}
    return replaced(
        SHIPPED,
        pregnancy_samples=pd.concat(map(pd.DataFrame, pregnancy), ignore_index=True),
        age_samples=pd.concat(map(pd.DataFrame, aged), ignore_index=True),
        ice_index=pd.DataFrame(ice),
        climate_index=pd.DataFrame(climate),
    )


def observed(first_age=4, young_sampled=None, last_year=None, structure="dfo", **frames):
    tables = replaced(made_up(), **frames)
    return observations(
        tables, Losses(), first_age, young_sampled, structure=structure, last_year=last_year
    )

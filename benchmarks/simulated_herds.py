"""Herds whose truth is known, and the tables that a field programme would get from them.

The dynamics are written out afresh and plainly, so that they also check the model's kernels.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.special import expit

from harpseal.models.current.science.parameters import PARAMETERS, SERIES
from harpseal.numerics import Floats
from harpseal.tables.table import Table, Tables

AGE = np.arange(37)
AGE_SAMPLE_PRECISION = 100  # of the Dirichlet that makes one year's sample differ from the herd
PREGNANCY_SAMPLE_PRECISION = 150


@dataclass(frozen=True)
class Herd:
    numbers: Floats  # (Y, A)
    removals: Floats  # (Y, 2)
    pregnancy: Floats  # (Y, A)
    sampled: Floats  # (Y, A) numbers times the chance of being sampled


def live(values: Floats, first_herd: float, hunted: Floats, young_preference: float = 1.0) -> Herd:
    """From the model's values, the first older seals, and the shares hunted each year (Y, 2).

    ``young_preference`` is how much likelier a yearling is to be hunted than an adult.
    """
    c = dict(zip(PARAMETERS, np.exp(values[: len(PARAMETERS)]), strict=True))
    s = dict(zip(SERIES, values[len(PARAMETERS) :].reshape(len(SERIES), -1, 1), strict=True))
    hazard = c["m"] * (1 + 2 * 0.5**AGE)
    hazard += c["ageing"] * (np.maximum(AGE - 10, 0) / 25) ** c["ageing_power"]
    mature = expit((AGE - np.exp(s["maturity"])) / c["maturity_spread"])
    pregnancy = expit(s["pregnancy"]) * np.where(AGE >= 8, 1, mature) * (AGE >= 4)
    preference = 1 + (young_preference - 1) * 0.7 ** (AGE[1:] - 1)

    older = np.exp(-np.cumsum(np.r_[0, hazard[1:-1] + c["first_herd_decline"]]))
    older *= first_herd / older.sum()
    numbers, removals = [], []
    for year, (pups_hunted, older_hunted) in enumerate(hunted):
        pups = older @ pregnancy[year, 1:] / 2
        caught = older_hunted * older.sum() * older * preference / (older @ preference)
        numbers.append([pups, *older])
        removals.append([pups * pups_hunted, caught.sum()])
        density_effect = c["crowding"] * (older.sum() / 5e6) ** 2.4
        pup_hazard = (hazard[0] + density_effect) * np.exp(s["pup_hazard"][year, 0])
        left = (older - caught) * np.exp(-hazard[1:])
        older = np.r_[pups * (1 - pups_hunted) * np.exp(-pup_hazard), left[:-2], left[-2:].sum()]
    chance = c["sampling_slope"] ** AGE * np.exp(s["young_sampling"] * np.maximum(8 - AGE, 0) / 3)
    return Herd(np.array(numbers), np.array(removals), pregnancy, np.array(numbers) * chance)


def sample(herd: Herd, like: Tables, generator: np.random.Generator) -> Tables:
    """New tables, with the years, sample sizes and survey precision of ``like``."""
    start = like["landings"]["year"].min()
    landings = pd.DataFrame(herd.removals, columns=["pups", "older"])
    surveys = like["pup_surveys"]
    variation = surveys["se"] / surveys["pups"]
    sd = np.sqrt(np.log1p(variation**2))
    pups = herd.numbers[surveys["year"] - start, 0] * generator.lognormal(-(sd**2) / 2, sd)
    frames = {
        # Bycatch has no struck-and-lost, so these landings are the removals.
        "landings": landings.assign(year=start + landings.index, source="bycatch"),
        "pup_surveys": surveys.assign(pups=pups, se=pups * variation),
        "age_samples": _ages(herd, like["age_samples"], start, generator),
        **_pregnancy(herd, like, start, generator),
    }
    return Tables(Table(kind, frame, "user", "simulated") for kind, frame in frames.items())


def _by_year(size: int, first: int, last: int, generator: np.random.Generator) -> dict[int, int]:
    """Real pooled samples fall unevenly on their years, and the model is not told how."""
    sizes = generator.multinomial(size, generator.dirichlet(np.full(last - first + 1, 3.0)))
    return dict(enumerate(sizes.tolist(), first))


def _ages(
    herd: Herd, rows: pd.DataFrame, start: int, generator: np.random.Generator
) -> pd.DataFrame:
    for _, bands in rows.groupby("first_year"):
        period = bands["first_year"].min(), bands["last_year"].max()
        seals = np.zeros(len(bands), int)
        for year, size in _by_year(bands["seals"].sum(), *period, generator).items():
            present = np.add.reduceat(herd.sampled[year - start], bands["first_age"].to_numpy())
            shares = generator.dirichlet(AGE_SAMPLE_PRECISION * present / present.sum())
            seals += generator.multinomial(size, shares)
        rows.loc[bands.index, "seals"] = seals
    return rows


def _pregnancy(
    herd: Herd, like: Tables, start: int, generator: np.random.Generator
) -> dict[str, pd.DataFrame]:
    """The single-year rates come from females who are also in the pooled samples."""
    rows, pregnant, adult_rates = like["pregnancy_samples"], [], {}
    for first, last, age, examined in rows[["first_year", "last_year", "age", "examined"]].values:
        pregnant.append(0)
        for year, size in _by_year(examined, first, last, generator).items():
            rate = herd.pregnancy[year - start, age]
            odds = PREGNANCY_SAMPLE_PRECISION * np.array([rate, 1 - rate])
            found = generator.binomial(size, generator.beta(*odds))
            pregnant[-1] += found
            if age == 8 and size:
                adult_rates[year] = found / size
    years = like["adult_pregnancy_rates"][["year"]]
    return {
        "pregnancy_samples": rows.assign(pregnant=pregnant),
        "adult_pregnancy_rates": years.assign(rate=years["year"].map(adult_rates)).dropna(),
    }

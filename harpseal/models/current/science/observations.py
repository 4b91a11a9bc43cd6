"""From tables to what the model is fitted to, with a note of everything left out."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from harpseal.errors import InputError
from harpseal.i18n import _
from harpseal.models.current.science.assumptions import (
    ADULT_AGE,
    AGES,
    FIRST_BREEDING_AGE,
    FIRST_SAMPLED_AGE,
    RECENT_YEARS,
    Assumptions,
)
from harpseal.models.science import cautions
from harpseal.models.science.cautions import Caution
from harpseal.models.science.removals import Losses, future_hunt, yearly_removals
from harpseal.models.science.stock import Hunt, Surveys
from harpseal.numerics import Floats, Ints
from harpseal.tables.table import Tables

KINDS = (
    "landings",
    "pup_surveys",
    "pregnancy_samples",
    "adult_pregnancy_rates",
    "age_samples",
    "poor_ice_years",
    "ice_index",
)
PERIOD = ["first_year", "last_year"]
FEWEST_SURVEYS = 3
_SURVEY_JUMP = 3  # the largest real step, from 2008 to 2012, is a factor of two

_COLUMNS = {
    "pregnancy_samples": [*PERIOD, "age", "examined", "pregnant"],
    "adult_pregnancy_rates": ["year", "rate"],
    "age_samples": [*PERIOD, "first_age", "last_age", "seals"],
    "poor_ice_years": ["year", "pup_survival"],
    "ice_index": ["year", "ice_anomaly"],
}


@dataclass(frozen=True)
class Observations:
    years: Ints  # (Y,) those of the landings
    removals: Floats  # (Y, 2)
    hunt: Hunt
    surveys: Surveys
    # first_year, last_year, age, kind, rate, worth: the females that the row counts as
    pregnancy: pd.DataFrame
    # first_year, last_year, first_age, last_age, share (of its period), worth (of its period)
    ages: pd.DataFrame
    ice_hazard: Floats  # (Y,) from the poor ice years; zero where an index takes their place
    ice_shortage: Floats  # (Y,) SDs below the index's mean; zero without an index
    cautions: tuple[Caution, ...]


class _Reader:
    """Hands out the rows that lie within the assessed years, and keeps the cautions."""

    def __init__(self, tables: Tables, years: Ints) -> None:
        self.tables, self.years = tables, years
        self.cautions: list[Caution] = []

    def rows(self, kind: str) -> pd.DataFrame:
        if kind not in self.tables and kind in _COLUMNS:
            return pd.DataFrame(columns=_COLUMNS[kind], dtype=np.int64)
        rows = self.tables[kind]
        if "year" in rows:
            rows = rows.assign(first_year=rows["year"], last_year=rows["year"])
        rows = self.without(
            rows, rows["first_year"] < self.years[0], cautions.BEFORE_LANDINGS, kind
        )
        return self.without(rows, rows["last_year"] > self.years[-1], cautions.AFTER_LANDINGS, kind)

    def without(self, rows: pd.DataFrame, unused: pd.Series, text: str, kind: str) -> pd.DataFrame:
        # A shipped table that gives way to a better one of the user's is no loss.
        replaced = text in (cautions.ALREADY_SAMPLED, cautions.INDEX_INSTEAD)
        if unused.any() and (self.tables.is_users(kind) or not replaced):
            self.cautions.append(cautions.about_rows(text, kind, rows[unused]))
        return rows[~unused]

    def places(self, rows: pd.DataFrame) -> Ints:
        return rows["year"].to_numpy(np.int64) - self.years[0]


def observe(tables: Tables, losses: Losses, assumptions: Assumptions) -> Observations:
    """Gather the observations.

    The assessment spans the landings: without a year's catch, its herd cannot be worked out.
    """
    landings = tables["landings"]
    years, removals = yearly_removals(landings, losses)
    _require_every_year(years)
    reader = _Reader(tables, years)
    surveys = _surveys(reader)
    pregnancy = _pregnancy(reader, assumptions)
    ages = _ages(reader, assumptions)
    ice_hazard, ice_shortage = _ice(reader)
    hunt = future_hunt(landings, losses)
    return Observations(
        years,
        removals,
        hunt,
        surveys,
        pregnancy,
        ages,
        ice_hazard,
        ice_shortage,
        (*reader.cautions,),
    )


def _require_every_year(years: Ints) -> None:
    missing = np.setdiff1d(np.arange(years[0], years[-1] + 1), years)
    if len(missing):
        raise InputError(
            _(
                "The landings table has no row for {year}. Give every year from {first} to "
                "{last}, with zeros where no seals were taken."
            ).format(year=missing[0], first=years[0], last=years[-1])
        )


def _surveys(reader: _Reader) -> Surveys:
    rows = reader.rows("pup_surveys").sort_values(["year", "pups", "se"])
    if rows["year"].nunique() < FEWEST_SURVEYS:
        raise InputError(
            _(
                "This assessment needs pup surveys from at least {count} of the years that the "
                "landings cover, {first} to {last}. Add surveys or landings."
            ).format(count=FEWEST_SURVEYS, first=reader.years[0], last=reader.years[-1])
        )
    surveys = Surveys.from_table(rows)
    for place in np.flatnonzero(np.abs(np.diff(np.log(surveys.pups))) > np.log(_SURVEY_JUMP)):
        first, last = surveys.years[place : place + 2]
        reader.cautions.append(
            cautions.over_years(cautions.SURVEY_JUMP, "pup_surveys", first, last)
        )
    return surveys


def _worth(size: pd.Series, limit: float | pd.Series) -> pd.Series:
    return size / (1 + size / limit)


def _pregnancy(reader: _Reader, assumptions: Assumptions) -> pd.DataFrame:
    kind = "pregnancy_samples"
    rows = reader.rows(kind)
    rows = rows[rows["examined"] > 0]
    if len(rows) and rows["age"].max() < ADULT_AGE:
        raise InputError(
            _(
                "The pregnancy samples have no females aged {age} or older, who bear most pups. "
                "This assessment counts age when the pup is born: add one to ages at mating."
            ).format(age=ADULT_AGE)
        )
    rows = reader.without(rows, rows["age"] < FIRST_BREEDING_AGE, cautions.TOO_YOUNG_TO_BREED, kind)
    rows = rows.assign(age=rows["age"].clip(upper=ADULT_AGE))
    rows = rows.groupby([*PERIOD, "age"], as_index=False)[["examined", "pregnant"]].sum()
    samples = rows.assign(
        kind=kind, rate=rows["pregnant"] / rows["examined"], size=rows["examined"].astype(float)
    )
    rows = _with_published_rates(reader, samples, assumptions.rate_sample_size)
    rows["worth"] = _worth(rows["size"], assumptions.pregnancy_sample_limit)
    return rows[[*PERIOD, "age", "kind", "rate", "worth"]]


def _with_published_rates(reader: _Reader, samples: pd.DataFrame, size: float) -> pd.DataFrame:
    """Add the single-year rates, which come from the same females as the samples.

    A rate gives way to a sample of its own year. Within a pooled sample it takes its females out
    of the pool, at most that year's even share, so that none counts twice.
    """
    kind = "adult_pregnancy_rates"
    rates = reader.rows(kind)
    adults = samples[samples["age"] == ADULT_AGE]
    spans = adults["last_year"] - adults["first_year"] + 1
    sampled = rates["year"].isin(adults.loc[spans == 1, "first_year"])
    rates = reader.without(rates, sampled, cautions.ALREADY_SAMPLED, kind)
    if rates.empty:
        return samples
    rates = rates.sort_values("year").assign(age=ADULT_AGE, kind=kind, size=size)
    for row, year in rates["year"].items():
        pools = adults.index[(adults["first_year"] <= year) & (year <= adults["last_year"])]
        if len(pools):
            taken = min(size, adults.at[pools[0], "examined"] / spans[pools[0]])
            rates.at[row, "size"] = taken
            samples.at[pools[0], "size"] -= taken
    return pd.concat([samples[samples["size"] > 1e-9], rates], ignore_index=True)


def _ages(reader: _Reader, assumptions: Assumptions) -> pd.DataFrame:
    kind = "age_samples"
    rows = reader.rows(kind)
    rows = reader.without(
        rows, rows["first_age"] < FIRST_SAMPLED_AGE, cautions.TOO_YOUNG_TO_SAMPLE, kind
    )
    rows = rows.assign(last_age=rows["last_age"].clip(upper=AGES - 1))
    rows = rows.groupby([*PERIOD, "last_age"], as_index=False).agg(
        first_age=("first_age", "min"), seals=("seals", "sum")
    )
    size = rows.groupby(PERIOD)["seals"].transform("sum")
    limit = assumptions.age_sample_limit * np.sqrt(rows["last_year"] - rows["first_year"] + 1)
    rows = rows.assign(
        first_age=rows["first_age"].clip(upper=AGES - 1),
        share=rows["seals"] / size,
        worth=_worth(size, limit),
    )
    columns = [*PERIOD, "first_age", "last_age", "share", "worth"]
    return rows.loc[size > 0, columns].reset_index(drop=True)


def _ice(reader: _Reader) -> tuple[Floats, Floats]:
    hazard, shortage = np.zeros((2, len(reader.years)))
    index, poor = reader.rows("ice_index").sort_values("year"), reader.rows("poor_ice_years")
    if index["ice_anomaly"].nunique() < 2:
        reader.without(index, index["year"].notna(), cautions.ICE_NEVER_VARIES, "ice_index")
        # A year in which every pup died would leave an age class of exactly none.
        survival = poor["pup_survival"].to_numpy(float).clip(min=1e-3)
        hazard[reader.places(poor)] = -np.log(survival)
        return hazard, shortage
    reader.without(poor, poor["year"].notna(), cautions.INDEX_INSTEAD, "poor_ice_years")
    anomaly = index["ice_anomaly"].to_numpy(float)
    places = reader.places(index)
    shortage[places] = (anomaly.mean() - anomaly) / anomaly.std()
    if places[-1] < len(shortage) - 1:
        shortage[places[-1] + 1 :] = shortage[places[-RECENT_YEARS:]].mean()
        first, last = reader.years[[places[-1] + 1, -1]]
        reader.cautions.append(
            cautions.over_years(cautions.ICE_CONTINUED, "ice_index", first, last)
        )
    return hazard, shortage

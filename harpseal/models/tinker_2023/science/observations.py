"""From tables to what the model is fitted to, with a note of all that is filled in or left out."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from harpseal.i18n import N_
from harpseal.models.science.cautions import (
    AFTER_LANDINGS,
    BEFORE_LANDINGS,
    SURVEY_JUMP,
    TOO_YOUNG_TO_BREED,
    Caution,
    over_years,
)
from harpseal.models.science.removals import Losses, yearly_removals
from harpseal.models.tinker_2023.science import refusals
from harpseal.models.tinker_2023.science.constants import (
    ADULT_AGE,
    BREEDING_AGES,
    FIRST_BREEDING_AGE,
    FIRST_YEAR,
    OLDER_AGES,
    OLDEST,
)
from harpseal.numerics import Floats, Ints
from harpseal.tables.table import Tables

KINDS = (
    "landings",
    "pup_surveys",
    "pregnancy_samples",
    "age_samples",
    "ice_index",
    "climate_index",
)
GULF_SHARE = 0.25  # of the pups
LARGEST_SURVEY_CV = 0.2
_SURVEY_JUMP = 3  # as that caution says
_FIRST_AGES_FALL = 0.08  # a year of age, in the herd of 1951
_FIRST_ICE_YEAR = 1969  # earlier ice was not measured, and counts as usual
_RECENT_YEARS = 10
_LATEST = 3  # seasons, by which the catch is judged to be low
_YOUNG_AGES = (4, 6)
_YOUNG_SCARCE_FROM = 2001

LATER_ROWS = N_("Your table of {kind} lacks our latest rows, so those for {years} are added.")
CONTINUED = N_(
    "The table of {kind} has no value for {years}. The mean of its last ten values stands in."
)
LOW_LANDINGS = N_(
    "The {kind} of {years} are less than half of the usual. DFO's structure reads a small catch as "
    "a small herd, even where markets set it, so each such year lowers this estimate. Compare the "
    "revised structure, or the pooled models."
)
TAKEN_AS_USUAL = N_("The table of {kind} has no value for {years}. Zero stands in.")


@dataclass(frozen=True)
class Observations:
    years: Ints  # (Y,) from 1951
    landings: Floats  # (Y, 2) pups and older seals, all sources added
    removals: Floats  # (Y, 2) the same with those struck and lost
    survey_years: Ints  # (S,)
    survey_pups: Floats  # (S,)
    survey_errors: Floats  # (S,) capped
    examined: Floats  # (Y, 5) females aged 4 to 8+
    pregnant: Floats  # (Y, 5)
    aged: Floats  # (Y, 36) seals sampled at ages 1 to 36+; none below the first age
    selectivity: Floats  # (Y, 36) how readily each age is sampled; zero below the first age
    ice: Floats  # (Y, 2) the anomalies of the Gulf and the Front
    gulf_shares: Floats  # (Y,) of the pups
    climate: Floats  # (Y + 1,) since pups feel the next year's
    first_ages: Floats  # (36,) shares of the first herd
    structure: str  # a key of STRUCTURES
    first_age: int
    young_sampled: float
    spans: dict[str, tuple[int, int]]  # kind -> the first and last year used
    digests: dict[str, str]  # kind -> the hash of its table
    cautions: tuple[Caution, ...]


def usual_young_selectivity(first_age: int) -> float:
    return 0.8 if first_age == _YOUNG_AGES[0] else 1.0


def low_landings(seen: Observations) -> tuple[Caution, ...]:
    """Warn where the latest catch is so small that DFO's structure reads it as a small herd."""
    if (seen.landings[-_LATEST:].mean(axis=0) >= np.median(seen.landings, axis=0) / 2).all():
        return ()
    return (over_years(LOW_LANDINGS, "landings", seen.years[-_LATEST], seen.years[-1]),)


def missing_kinds(tables: Tables) -> list[str]:
    """The shipped samples are pooled over years, so they are as good as missing."""
    return [
        kind
        for kind in KINDS
        if kind not in tables
        or (not tables.is_users(kind) and refusals.pooled_years(tables[kind]).any())
    ]


def with_later_rows(users: Tables, shipped: Tables) -> tuple[Tables, tuple[Caution, ...]]:
    """The shipped tables replaced by the user's, whose landings and surveys are carried on."""
    longer, cautions = [], []
    for kind in ("landings", "pup_surveys"):
        if kind not in users or kind not in shipped or users.table(kind) is shipped.table(kind):
            continue
        own, later = users[kind], shipped[kind]
        # Counted from the last year that both have, so that a new survey of the user's does not
        # push out a shipped one that falls before it.
        shared = own["year"][own["year"].isin(later["year"])]
        later = later[later["year"] > (shared if len(shared) else own["year"]).max()]
        if kind == "landings":  # a source that the user leaves out stays out
            later = later[later["source"].isin(own["source"])]
        if len(later):
            frame = pd.concat([own, later.reindex(columns=own.columns)], ignore_index=True)
            longer.append(replace(users.table(kind), frame=frame))
            cautions.append(over_years(LATER_ROWS, kind, later["year"].min(), later["year"].max()))
    return shipped.replaced([*users, *longer]), tuple(cautions)


def observations(
    tables: Tables,
    losses: Losses,
    first_age: int,
    young_sampled: float | None,
    *,
    structure: str = "dfo",
    last_year: int | None = None,
    first_ages: Floats | None = None,
    gulf_shares: Floats | None = None,
) -> Observations:
    """The model runs from 1951 to the last year of the landings, or to ``last_year`` if earlier."""
    refusals.require_tables(missing_kinds(tables))
    if young_sampled is None:
        young_sampled = usual_young_selectivity(first_age)
    refusals.require_settings(first_age, young_sampled)
    end = int(tables["landings"]["year"].max())
    reader = _Reader(tables, end if last_year is None else min(end, last_year), end)
    landings, removals = _landings(reader, losses)
    years = reader.years
    surveys = _surveys(reader)
    examined, pregnant = _pregnancy(reader)
    weights = _selectivity(years, first_age, young_sampled)
    aged = _aged(reader, first_age)
    refusals.require_areas(tables["ice_index"])
    ice = reader.series("ice_index", ["gulf", "front"], years, _FIRST_ICE_YEAR)
    climate_years = np.append(years, years[-1] + 1)
    climate = reader.series("climate_index", ["climate_index"], climate_years, FIRST_YEAR)
    if first_ages is None:
        falling = np.exp(-_FIRST_AGES_FALL * OLDER_AGES)
        first_ages = falling / falling.sum()
    return Observations(
        years=years,
        landings=landings,
        removals=removals,
        survey_years=surveys["year"].to_numpy(np.int64),
        survey_pups=surveys["pups"].to_numpy(float),
        survey_errors=np.minimum(surveys["se"], LARGEST_SURVEY_CV * surveys["pups"]).to_numpy(),
        examined=examined,
        pregnant=pregnant,
        aged=aged,
        selectivity=weights,
        ice=ice,
        gulf_shares=np.full(len(years), GULF_SHARE) if gulf_shares is None else gulf_shares,
        climate=climate[:, 0],
        first_ages=first_ages,
        structure=structure,
        first_age=first_age,
        young_sampled=float(young_sampled),
        spans=reader.spans,
        digests={kind: tables.table(kind).digest for kind in KINDS},
        cautions=tuple(reader.cautions),
    )


class _Reader:
    """Hands out the rows within the modelled years, and keeps their spans and the cautions."""

    def __init__(self, tables: Tables, last_year: int, last_landings: int) -> None:
        self.tables, self.last_landings = tables, last_landings
        self.years = np.arange(FIRST_YEAR, last_year + 1)
        self.spans: dict[str, tuple[int, int]] = {}
        self.cautions: list[Caution] = []

    def caution(self, text: str, kind: str, years: Ints | pd.Series) -> None:
        if len(years):
            self.cautions.append(over_years(text, kind, int(years.min()), int(years.max())))

    def rows(self, kind: str) -> pd.DataFrame:
        rows = self.tables[kind]
        if "year" not in rows:
            refusals.require_single_years(rows, kind)
            rows = rows.assign(year=rows["first_year"])
        year = rows["year"]
        self.caution(BEFORE_LANDINGS, kind, year[year < FIRST_YEAR])
        self.caution(AFTER_LANDINGS, kind, year[year > self.last_landings])
        rows = rows[year.isin(self.years)]
        if len(rows):
            self.spans[kind] = int(rows["year"].min()), int(rows["year"].max())
        return rows

    def series(self, kind: str, columns: list[str], years: Ints, expected_from: int) -> Floats:
        """Give (years, columns), with zero before the table and its recent mean after it."""
        given = self.tables[kind].set_index("year")[columns].dropna().sort_index()
        refusals.require_unbroken(given.index.to_numpy(), years, kind)
        first, last = int(given.index[0]), int(given.index[-1])
        values = given.reindex(years, fill_value=0.0).to_numpy(float, copy=True)
        values[years > last] = given.tail(_RECENT_YEARS).mean().to_numpy()
        self.caution(TAKEN_AS_USUAL, kind, years[(expected_from <= years) & (years < first)])
        self.caution(CONTINUED, kind, years[years > last])
        self.spans[kind] = max(first, FIRST_YEAR), min(last, int(years[-1]))
        return values

    def by_age(self, rows: pd.DataFrame, column: str, ages: Ints | Floats) -> Floats:
        """Count by year and age (Y, ages), with older seals added to the last age."""
        counts = np.zeros((len(self.years), len(ages)))
        places = rows["age"].clip(upper=ages[-1]).to_numpy(np.int64) - int(ages[0])
        years = rows["year"].to_numpy(np.int64) - FIRST_YEAR
        np.add.at(counts, (years, places), rows[column].to_numpy(float))
        return counts


def _landings(reader: _Reader, losses: Losses) -> tuple[Floats, Floats]:
    rows = reader.rows("landings")
    totals = rows.groupby("year")[["pups", "older"]].sum()
    refusals.require_landings(totals, reader.last_landings)
    landings = totals.to_numpy(float)
    # This model keeps the whitecoats' small loss through 1983, a year longer than Losses does.
    removals = yearly_removals(rows.assign(year=rows["year"] - 1), losses)[1]
    if totals.index[0] == FIRST_YEAR:
        return landings, removals
    return (
        np.vstack([landings[:2].mean(axis=0), landings]),
        np.vstack([removals[:2].mean(axis=0), removals]),
    )


def _surveys(reader: _Reader) -> pd.DataFrame:
    rows = reader.rows("pup_surveys").sort_values(["year", "pups", "se"])
    refusals.require_surveys(rows, reader.years)
    # The yearly effects can follow a mistyped survey, which then leaves no misfit to notice.
    for place in np.flatnonzero(np.abs(np.diff(np.log(rows["pups"]))) > np.log(_SURVEY_JUMP)):
        reader.caution(SURVEY_JUMP, "pup_surveys", rows["year"].iloc[place : place + 2])
    return rows


def _pregnancy(reader: _Reader) -> tuple[Floats, Floats]:
    kind = "pregnancy_samples"
    rows = reader.rows(kind)
    refusals.require_adults(rows[rows["examined"] > 0], ADULT_AGE)
    too_young = rows["age"] < FIRST_BREEDING_AGE
    reader.caution(TOO_YOUNG_TO_BREED, kind, rows.loc[too_young, "year"])
    rows = rows[~too_young]
    return (
        reader.by_age(rows, "examined", BREEDING_AGES),
        reader.by_age(rows, "pregnant", BREEDING_AGES),
    )


def _aged(reader: _Reader, first_age: int) -> Floats:
    rows = reader.rows("age_samples")
    rows = rows[rows["last_age"] >= first_age]
    refusals.require_single_ages(rows, first_age, OLDEST)
    return reader.by_age(rows.assign(age=rows["first_age"]), "seals", OLDER_AGES)


def _selectivity(years: Ints, first_age: int, young_sampled: float) -> Floats:
    young = (_YOUNG_AGES[0] <= OLDER_AGES) & (_YOUNG_AGES[1] >= OLDER_AGES)
    scarce = (years >= _YOUNG_SCARCE_FROM)[:, None] & young
    return np.where(scarce, young_sampled, 1.0) * (first_age <= OLDER_AGES)

"""Tables and settings that the model cannot be fitted to, and what to do about each."""

import numpy as np
import pandas as pd

from harpseal.errors import InputError
from harpseal.i18n import N_, _
from harpseal.models.tinker_2023.science.constants import FIRST_YEAR, MOST_YEARS
from harpseal.numerics import Ints

NO_HERD = N_("DFO's model finds no herd that fits these tables. Check their units.")
FIRST_AGES = range(4, 9)
_FEWEST_SURVEYS = 3
_OLD_AGE = 30  # any real sample reaches it, so a table that stops short has pooled or cut its ages


def require_tables(missing: list[str]) -> None:
    if missing:
        text = _(
            "Fitting DFO's model needs these yearly tables, which are not loaded: {kinds}. "
            "Fetch them with “harpseal data download dfo-model”, and add them on the Data page "
            "or with --data."
        )
        raise InputError(text.format(kinds=", ".join(missing)))


def require_settings(first_age: int, young_sampled: float) -> None:
    if first_age not in FIRST_AGES:
        text = _("The first age of the age samples must be from {low} to {high}.")
        raise InputError(text.format(low=FIRST_AGES[0], high=FIRST_AGES[-1]))
    if not 0 < young_sampled < np.inf:
        raise InputError(_("The weight of young seals in the age samples must be above zero."))


def require_landings(totals: pd.DataFrame, last: int) -> None:
    """``totals`` has the pups and older seals landed, indexed by year."""
    if last >= FIRST_YEAR + MOST_YEARS:
        text = _("The landings run to {last}, but DFO's model can run only to {limit}.")
        raise InputError(text.format(last=last, limit=FIRST_YEAR + MOST_YEARS - 1))
    needed = np.arange(FIRST_YEAR + 1, max([FIRST_YEAR + 2, *totals.index]) + 1)
    if len(missing := np.setdiff1d(needed, totals.index)):
        text = _("DFO's model needs landings for every year from {first}, and {year} has none.")
        raise InputError(text.format(first=FIRST_YEAR + 1, year=missing[0]))
    if len(empty := totals.index[(totals <= 0).any(axis=1)]):
        text = _(
            "The landings of {year} have no pups or no older seals from any source. DFO's model "
            "cannot fit a zero, since its error is a share of the catch. Add the other hunts and "
            "the bycatch."
        )
        raise InputError(text.format(year=empty[0]))


def require_surveys(rows: pd.DataFrame, years: Ints) -> None:
    if rows["year"].nunique() < _FEWEST_SURVEYS:
        text = _(
            "This assessment needs pup surveys from at least {count} of the years that the "
            "landings cover, {first} to {last}. Add surveys or landings."
        )
        raise InputError(text.format(count=_FEWEST_SURVEYS, first=years[0], last=years[-1]))


def pooled_years(rows: pd.DataFrame) -> pd.Series:
    if "first_year" not in rows:
        return pd.Series(False, rows.index)
    return rows["first_year"] != rows["last_year"]


def require_single_years(rows: pd.DataFrame, kind: str) -> None:
    if len(pooled := rows[pooled_years(rows)]):
        text = _(
            "The table of {kind} pools the years {first} to {last}. DFO's model needs each year "
            "apart: pooled samples give a very different herd. “harpseal data download dfo-model” "
            "fetches the yearly tables."
        )
        first, last = pooled[["first_year", "last_year"]].iloc[0]
        raise InputError(text.format(kind=kind, first=first, last=last))


def require_single_ages(rows: pd.DataFrame, first_age: int, oldest: int) -> None:
    if not rows["seals"].sum():
        text = _("The age samples have no seal aged {age} or older in the years of the landings.")
        raise InputError(text.format(age=first_age))
    if len(pooled := rows[(rows["first_age"] != rows["last_age"]) & (rows["first_age"] < oldest)]):
        text = _(
            "The age samples of {year} pool the ages {first} to {last}. DFO's model needs each "
            "age apart, up to {oldest}."
        )
        year, first, last = pooled[["year", "first_age", "last_age"]].iloc[0]
        raise InputError(text.format(year=year, first=first, last=last, oldest=oldest))
    youngest, last = rows["first_age"].min(), rows["last_age"].max()
    if youngest > first_age or last < _OLD_AGE:
        text = _(
            "The age samples cover only the ages {youngest} to {last}, and DFO's model would "
            "take it that no others were found. Give every age from the first age, {first}, "
            "to {oldest}."
        )
        raise InputError(text.format(youngest=youngest, last=last, first=first_age, oldest=oldest))


def require_adults(rows: pd.DataFrame, adult_age: int) -> None:
    if not (rows["age"] >= adult_age).any():
        text = _(
            "The pregnancy samples have no females aged {age} or older, who bear most pups. "
            "This assessment counts age when the pup is born: add one to ages at mating."
        )
        raise InputError(text.format(age=adult_age))


def require_areas(ice: pd.DataFrame) -> None:
    if not {"gulf", "front"} <= set(ice) or ice[["gulf", "front"]].isna().any(axis=None):
        text = _(
            "DFO's model needs the ice of the Gulf and of the Front apart. Fill the columns gulf "
            "and front in every row of the ice index."
        )
        raise InputError(text)


def require_unbroken(given: Ints, years: Ints, kind: str) -> None:
    if not np.isin(years, given).any():
        text = _("The table of {kind} has no year from {first} to {last}.")
        raise InputError(text.format(kind=kind, first=years[0], last=years[-1]))
    if len(gaps := np.setdiff1d(years[(given[0] <= years) & (years <= given[-1])], given)):
        text = _("The table of {kind} has no value for {year}. DFO's model needs one every year.")
        raise InputError(text.format(kind=kind, year=gaps[0]))


def require_next_years(years: Ints, last_fitted: int) -> None:
    if len(missing := np.setdiff1d(np.arange(last_fitted + 1, years[-1]), years)):
        text = _("The landings have no row for {year}. Add every year after {last}.")
        raise InputError(text.format(year=missing[0], last=last_fitted))

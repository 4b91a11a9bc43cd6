"""From an ICES stock's tables to yearly catches and birth rates, and from parameters to a stock."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from harpseal.errors import InputError
from harpseal.i18n import _
from harpseal.models.ices.science import kernels
from harpseal.models.science.rates import Rates
from harpseal.models.science.stock import Hunt, Stock, Surveys
from harpseal.numerics import Floats, Ints, dense
from harpseal.tables.table import Tables

NEEDED_KINDS = ("catches", "pup_surveys", "fecundity", "maturity", "maturity_periods", "priors")
KINDS = (*NEEDED_KINDS, "initial_values")
PARAMETERS = ("K", "M", "M0")
OLDEST_AGE = 20  # a plus group
_RECENT_YEARS = 5  # whose catches give the usual share of pups


@dataclass(frozen=True)
class IcesModel:
    years: Ints  # (Y,) from the year before the first catch
    catches: Floats  # (Y, 2) pups and older seals
    births: Floats  # (Y, A) per seal of either sex; the last row also holds for the future
    surveys: Surveys
    prior_means: Floats  # (3,) of K, M and M0
    prior_sds: Floats
    initial_values: Floats | None
    last_catch_assumed: bool  # the last year has a survey but no catch yet; its row moves nothing

    def numbers(self, parameters: Floats) -> Floats:
        """Give numbers (D, Y, A) for rows of K, M and M0 (D, 3)."""
        numbers = np.empty((len(parameters), *self.births.shape))
        catches, births = dense(self.catches), dense(self.births)
        for point, history in zip(as_points(parameters), numbers, strict=True):
            kernels.trajectory(point, catches, births, history)
        return numbers

    def stock(self, parameters: Floats, failed: int = 0) -> Stock:
        """Build a stock with a draw for each row of parameters. It ends with the catches."""
        draws, ages = len(parameters), OLDEST_AGE + 1
        hunted = slice(len(self.years) - self.last_catch_assumed)
        catches = self.catches[hunted]
        rates = Rates(
            hazard_before_hunt=np.zeros((draws, ages)),
            hazard_after_hunt=dense(parameters[:, [2] + [1] * OLDEST_AGE]),
            births_per_seal=np.tile(self.births[-1], (draws, 1, 1)),
            pup_density_dependence=np.zeros(draws),
            pup_hazard_factor=np.ones((draws, 1)),
        )
        pups, older = catches[-_RECENT_YEARS:].sum(axis=0).tolist()
        hunt = Hunt(usual_pup_share=pups / (pups + older) if pups else 0.0)
        named = dict(zip(PARAMETERS, dense(parameters.T), strict=True))
        return Stock(
            self.years[hunted],
            self.numbers(parameters)[:, hunted],
            catches,
            rates,
            hunt,
            named,
            failed,
        )


def as_points(parameters: Floats) -> Floats:
    """Give rows of K, M and M0 as the kernels take them, with K on the log scale."""
    return dense(np.column_stack([np.log(parameters[:, 0]), parameters[:, 1:]]))


def as_parameters(points: Floats) -> Floats:
    return np.column_stack([np.exp(points[:, 0]), points[:, 1:]])


def ices_model(tables: Tables) -> IcesModel:
    """Build the ICES model.

    The tables are taken as the reader leaves them: complete, and in order of year and age.
    """
    has_start = "initial_values" in tables
    needed = KINDS if has_start else NEEDED_KINDS
    frames = {kind: tables.table(kind).frame for kind in needed}  # only read, so not copied
    table = frames["catches"]
    first, last = table["year"].to_numpy()[[0, -1]].tolist()
    surveys = Surveys.from_table(frames["pup_surveys"])
    _check_survey_years(surveys.years, first, last)
    years = np.arange(first - 1, max(last, surveys.years.max()) + 1)

    recorded = np.column_stack([table[name].to_numpy() for name in ("pups", "older")])
    catches = np.vstack([np.zeros(2), recorded, recorded[-1]])[: len(years)]
    sampled, rates = (frames["fecundity"][name].to_numpy() for name in ("year", "rate"))
    fecundity = np.where(years < last, np.interp(years, sampled, rates), rates.mean())
    maturity = _maturity(frames["maturity"], frames["maturity_periods"], np.minimum(years, last))
    priors = frames["priors"]
    return IcesModel(
        years=years,
        catches=dense(catches),
        births=dense(fecundity[:, None] / 2 * maturity),
        surveys=surveys,
        prior_means=_by_parameter(priors, "mean"),
        prior_sds=_by_parameter(priors, "sd"),
        initial_values=_by_parameter(frames["initial_values"], "value") if has_start else None,
        last_catch_assumed=bool(years[-1] > last),
    )


def _by_parameter(table: pd.DataFrame, column: str) -> Floats:
    values = dict(zip(table["parameter"].tolist(), table[column].tolist(), strict=True))
    return dense([values[name] for name in PARAMETERS])


def _maturity(maturity: pd.DataFrame, periods: pd.DataFrame, years: Ints) -> Floats:
    """Give maturity (Y, A): constant within a period, linear between two, and flat outside all."""
    period, age, mature = (maturity[name].to_numpy() for name in ("period", "age", "mature"))
    if len(set(period)) != len(periods):
        raise InputError(
            _(
                "The number of periods is {curves} in maturity but {periods} in maturity_periods. "
                "Give the years of every maturity curve, and a curve for every period."
            ).format(curves=len(set(period)), periods=len(periods))
        )
    if not mature[age <= OLDEST_AGE].any():
        raise InputError(_("maturity: no seal is mature by age 20, so no pup could be born."))
    ages = np.arange(OLDEST_AGE + 1)
    curves = [
        np.interp(ages, age[period == number], mature[period == number], left=0.0)
        for number in periods["period"]
    ]
    edges = np.ravel([periods[name].to_numpy() for name in ("first_year", "last_year")], "F")
    return np.column_stack([np.interp(years, edges, at) for at in np.repeat(curves, 2, axis=0).T])


def _check_survey_years(years: Ints, first: int, last: int) -> None:
    if years.min() < first - 1:
        raise InputError(
            _(
                "pup_surveys has a survey in {year}, but catches begins in {first}. Add the "
                "earlier catches, with 0 for a year without a hunt, or take that survey out."
            ).format(year=years.min(), first=first)
        )
    if years.max() > last + 1:
        raise InputError(
            _(
                "pup_surveys has a survey in {year}, but catches ends in {last}. Add the later "
                "catches, with 0 for a year without a hunt, or take that survey out."
            ).format(year=years.max(), last=last)
        )

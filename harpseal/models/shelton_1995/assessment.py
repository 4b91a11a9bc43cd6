"""The herd to 1994, as Shelton et al. 1995 modelled it."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from harpseal.i18n import N_
from harpseal.models.assessment import Problem
from harpseal.models.constant_mortality import chosen_rates, constant_assessment
from harpseal.models.science.constant_mortality.ridge import PRINTED_RIDGE, Ridge
from harpseal.models.science.pregnancy_rates import PregnancyRates, with_periods
from harpseal.models.science.stock import Surveys
from harpseal.models.shelton_1995.science import check_sample_ages, shelton_model, tabled_pregnancy
from harpseal.scenario.stock import FitSettings
from harpseal.tables.shipped import shipped_tables
from harpseal.tables.table import Tables

NAME = "shelton-1995"

_SAMPLES_SET_ERRORS = N_(
    "Your pregnancy_rates table gives the rates, so your pregnancy_samples set only their errors. "
    "To make the rates from the samples, choose blocks or smoothing."
)
_RATES_UNUSED = N_(
    "The rates in your pregnancy_rates table are not used, because you chose to make the rates "
    "from the samples."
)
_LATE_SAMPLES = N_(
    "Pregnancy samples after {year} are left out, because catch_at_age goes no further."
)


# Pooling the samples takes longer than a thousand refits, and no slider changes it.
_tabled_pregnancy = lru_cache(maxsize=8)(tabled_pregnancy)


def _pregnancy(settings: FitSettings, tables: Tables) -> PregnancyRates:
    """The table of rates, unless the user chose a method or loaded samples without rates."""
    own_rates, own_samples = map(tables.is_users, ("pregnancy_rates", "pregnancy_samples"))
    cautions: list[tuple[str, dict[str, float | str]]] = []
    if settings.pregnancy_method == "usual" and (own_rates or not own_samples):
        rates = _tabled_pregnancy(tables)
        if own_samples:
            cautions.append((_SAMPLES_SET_ERRORS, {}))
    else:
        rates = _from_samples(settings, tables)
        if own_rates:
            cautions.append((_RATES_UNUSED, {}))
        if with_periods(tables["pregnancy_samples"])["first_year"].max() > rates.years[-1]:
            cautions.append((_LATE_SAMPLES, {"year": int(rates.years[-1])}))
    return replace(rates, cautions=tuple(cautions))


def _from_samples(settings: FitSettings, tables: Tables) -> PregnancyRates:
    """Estimate pregnancy rates from the samples.

    They run over the years of the table of rates, and on as far as both samples and catches reach.
    """
    samples, tabled = with_periods(tables["pregnancy_samples"]), tables["pregnancy_rates"]["year"]
    reach = min(samples["last_year"].max(), tables["catch_at_age"]["year"].max() + 1)
    years = np.arange(tabled.min(), max(tabled.max(), reach) + 1)
    samples = samples[samples["first_year"] <= years[-1]]
    check_sample_ages(samples)
    return chosen_rates(settings, samples, years, usual="published")


def _pose(settings: FitSettings, tables: Tables) -> Problem:
    pregnancy = _pregnancy(settings, tables)
    model = shelton_model(tables["catch_at_age"], pregnancy, settings.pup_mortality_ratio)
    return model, pregnancy, Surveys.from_table(tables["pup_surveys"])


def _printed_ridge(settings: FitSettings, tables: Tables) -> Ridge | None:
    """Give the printed ridge if the inputs are the paper's.

    That is judged by the numbers that reach the model, whichever setting or table they came from.
    """

    def inputs(problem: Problem) -> tuple:
        model, _pregnancy, surveys = problem
        return *model.arrays, surveys.years, surveys.pups, surveys.se

    papers = _pose(FitSettings(assessment=NAME), shipped_tables(NAME))
    same = all(map(np.array_equal, inputs(_pose(settings, tables)), inputs(papers)))
    return PRINTED_RIDGE if same and settings.mortality is None else None


ASSESSMENT = constant_assessment(
    NAME,
    ("pup_surveys", "catch_at_age", "pregnancy_rates", "pregnancy_samples"),
    _pose,
    printed_ridge=_printed_ridge,
)

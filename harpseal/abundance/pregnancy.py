"""What the pregnancy samples say, and how much the way of reading them matters."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from harpseal import progress
from harpseal.catch import advice
from harpseal.catch.science.limits import Limit
from harpseal.core.cache import cached
from harpseal.errors import HarpsealError
from harpseal.inputs.fallback import has_constant_mortality, posed, with_constant_mortality
from harpseal.models import population
from harpseal.models.constant_mortality import chosen_rates
from harpseal.models.science.pregnancy_blocks import TESTS, tested_breaks
from harpseal.models.science.pregnancy_rates import PregnancyRates, with_intervals, with_periods
from harpseal.models.science.stock import Fit
from harpseal.numerics import Floats, stream
from harpseal.scenario.catch import HorizonSettings
from harpseal.scenario.pregnancy import PregnancySettings
from harpseal.scenario.scenario import Scenario
from harpseal.scenario.stock import DrawSettings
from harpseal.tables.table import Tables

_BAND_DRAWS = 2000

CHOICES: dict[str, dict[str, Any]] = {
    "usual": {"pregnancy_method": "usual"},
    "published": {"pregnancy_method": "published"},
    **{test: {"pregnancy_method": "automatic", "pregnancy_test": test} for test in TESTS},
    "smoothed": {"pregnancy_method": "smoothed"},
}


@dataclass(frozen=True)
class Pregnancy:
    rates: PregnancyRates
    band: Floats  # (2, Y, G) holds 95% of the redrawn rates
    samples: pd.DataFrame  # from ``with_intervals``
    breaks: dict[int, dict[str, list[int]]]  # from ``tested_breaks``; empty unless automatic


@dataclass(frozen=True)
class Effect:
    fit: Fit
    replacement_yield: Limit


@cached(seconds=0.08)
def pregnancy(settings: DrawSettings, tables: Tables) -> Pregnancy:
    """The assessment's own rates. One that estimates them itself gets its samples smoothed."""
    if has_constant_mortality(settings):
        _model, rates, _surveys = posed(settings, tables)
    else:
        loaded = with_periods(tables["pregnancy_samples"])
        years = np.arange(loaded["first_year"].min(), loaded["last_year"].max() + 1)
        rates = chosen_rates(PregnancySettings(), loaded, years)
    assert rates.samples is not None
    drawn = rates.draw(stream(settings.seed, "pregnancy"), _BAND_DRAWS)
    automatic = bool(rates.blocks) and settings.pregnancy_method == "automatic"
    return Pregnancy(
        rates,
        np.percentile(drawn, [2.5, 97.5], axis=0),
        with_intervals(rates.samples),
        tested_breaks(rates.samples, settings.pregnancy_test) if automatic else {},
    )


@cached(seconds=0.3)
def effects(settings: HorizonSettings, tables: Tables) -> dict[str, Effect | None]:
    """Refit for each of CHOICES, giving None where it does not suit the samples or no herd fits."""

    def effect(choice: dict[str, Any]) -> Effect | None:
        chosen = settings.changed(**choice)
        try:
            fit = population.converged_fit(chosen, tables)
        except HarpsealError:
            return None
        return Effect(fit, advice.replacement_yield(chosen, tables))

    return dict(zip(CHOICES, progress.tracked(list(CHOICES.values()), effect), strict=True))


def shown_pregnancy(scenario: Scenario, tables: Tables) -> Pregnancy:
    """Give pregnancy rates, from the 1995 assessment where the chosen one has no samples."""
    if "pregnancy_samples" not in tables:
        scenario, tables = with_constant_mortality(scenario, tables)
    return pregnancy(scenario, tables)

"""Past forecasts beside the pup surveys that followed them, and the record in a line."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from harpseal import formatting
from harpseal.errors import NotApplicableError
from harpseal.i18n import _
from harpseal.models.assessment import assessment_of
from harpseal.models.science.checks import Forecast
from harpseal.numerics import Floats
from harpseal.scenario.presets import PRESETS
from harpseal.scenario.stock import FitSettings
from harpseal.tables.shipped import shipped_tables

_SCORED_PER = 100_000  # pups
_ENDS = (0.025, 0.975)


@dataclass(frozen=True)
class Scored:
    forecast: Forecast
    survey: float
    se: float
    last_survey: float  # in the year that the forecast was made from

    @cached_property
    def median(self) -> float:
        return float(np.median(self.forecast.pups))

    @property
    def ratio(self) -> float:
        return self.median / self.survey

    @property
    def is_inside(self) -> bool:
        """Say whether the survey fell in the 95% range of the pups forecast."""
        low, high = np.quantile(self.forecast.pups, _ENDS)
        return bool(low <= self.survey <= high)

    @property
    def log_score(self) -> float:
        """Give the log of the predictive density per 100,000 pups, the survey's error included."""
        misses: Floats = (self.forecast.pups - self.survey) / self.se
        density = np.mean(np.exp(-0.5 * misses**2)) / (self.se * np.sqrt(2 * np.pi))
        return float(np.log(_SCORED_PER * density))


def scored_forecasts(settings: FitSettings) -> list[Scored]:
    """Give none for an assessment, or for settings, with no stored record."""
    return _scored(settings.part(FitSettings).without_supposed_survey())


@lru_cache(maxsize=8)
def _scored(settings: FitSettings) -> list[Scored]:
    stored = assessment_of(settings).diagnostics.forecasts
    if stored is None:
        return []
    surveys = shipped_tables(*PRESETS[settings.assessment].folders)["pup_surveys"].set_index("year")
    pups, errors = surveys["pups"].astype(float), surveys["se"].astype(float)
    return [
        Scored(each, pups[each.year], errors[each.year], pups[each.from_year])
        for each in stored(settings)
    ]


def required_forecasts(settings: FitSettings) -> list[Scored]:
    if found := scored_forecasts(settings):
        return found
    raise NotApplicableError(
        _(
            "A track record is stored only for the pooled models and for each of their members. "
            "Choose one of those, with its usual settings."
        )
    )


def mase(found: list[Scored]) -> float:
    """Give the mean absolute error, over that of forecasting "the same as the last survey"."""
    errors = sum(abs(each.median - each.survey) for each in found)
    return errors / sum(abs(each.last_survey - each.survey) for each in found)


def record_line(found: list[Scored]) -> str:
    high = [each.ratio - 1 for each in found if each.ratio > 1]
    text = _(
        "Track record: {high} of {count} past forecasts of pups were too high, typically by {by}, "
        "so the true risks may be larger."
    )
    if 2 * len(high) <= len(found):
        text = _("Track record: {high} of {count} past forecasts of pups were too high.")
    by = formatting.percent(float(np.median(high or [0])))
    return text.format(high=len(high), count=len(found), by=by)

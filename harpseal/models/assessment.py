"""What an assessment must supply, and the checks that it may. No caller asks for its name."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from importlib import import_module
from typing import Any, Generic, TypeVar

import pandas as pd

from harpseal.models.science.checks import Forecast, Refit, Retrospective, TableFit
from harpseal.models.science.constant_mortality.model import Model
from harpseal.models.science.plausible import OwnFit
from harpseal.models.science.pregnancy_rates import PregnancyRates
from harpseal.models.science.prior import Prior
from harpseal.models.science.projection import Replacement
from harpseal.models.science.stock import Stock, Surveys
from harpseal.numerics import Floats
from harpseal.scenario.stock import DrawSettings, FitSettings, StockSettings
from harpseal.tables.table import Tables

OwnStock = TypeVar("OwnStock", bound=Stock)

Problem = tuple[Model, PregnancyRates, Surveys]


@dataclass(frozen=True)
class Scaling:
    """The factor that ordinary least-squares software puts on the asymptotic errors."""

    degrees_of_freedom: int
    mean_square: float
    chance: float  # of a fit at least this close, if the surveys' stated errors are right


@dataclass(frozen=True)
class RidgeChecks(Generic[OwnFit]):
    """Checks for a model of two parameters, m and s, whose best values lie along a ridge."""

    pose: Callable[[FitSettings, Tables], Problem]
    best_s: Callable[[Model, OwnFit, Floats], Floats]  # at each m
    abundance_profile: Callable[[Model, OwnFit, Floats], Floats]  # the misfit at each last total
    scaling: Callable[[OwnFit], Scaling]


@dataclass(frozen=True)
class SampleFit:
    """Observations beside what the model expects of them. Texts are catalogue keys."""

    title: str
    quantity: str
    guide: str
    # By label, which a lone series leaves empty: ``year``, ``observed``, ``fitted``, and maybe
    # ``low`` and ``high``, between which 95% of observations should fall.
    series: dict[str, pd.DataFrame]
    is_share: bool = False


@dataclass(frozen=True)
class PupSurvival(Generic[OwnStock]):
    by_year: Callable[[OwnStock], Floats]  # (D, Y) of the pups that the hunt spares
    first_sampled_age: Callable[[FitSettings], int]  # when a cohort's survival can first be seen


@dataclass(frozen=True)
class Diagnostics(Generic[OwnFit, OwnStock]):
    """The diagnostics that an assessment offers. Tables are given as the assessment sees them."""

    omits_surveys: bool = True  # it is quick enough to be fitted again without each survey
    ridge: RidgeChecks[OwnFit] | None = None
    retrospective: Callable[[FitSettings, Tables], Retrospective | None] | None = None
    forecasts: Callable[[FitSettings], list[Forecast]] | None = None  # stored, like the fits
    without_each_source: Callable[[FitSettings, Tables], dict[str, Refit | None]] | None = None
    sample_fits: Callable[[FitSettings, Tables, OwnFit], list[SampleFit]] | None = None
    pup_survival: PupSurvival[OwnStock] | None = None
    table_fits: Callable[[OwnFit], dict[str, TableFit]] | None = None  # by a catalogue key
    priors: Mapping[str, Prior] = field(default_factory=dict)  # by the stock's parameter
    # By cause, (Y, 2) of pups and of older seals.
    deaths: Callable[[OwnFit], dict[str, Floats]] | None = None


@dataclass(frozen=True)
class DeltaAdvice(Generic[OwnFit]):
    """Advice whose standard N70 catch and PBR rest on the delta method, not on draws."""

    sigma_points: Callable[[OwnFit], Stock]
    n70_probability: float
    n70_pup_share: float  # unless the user gives one
    n70_meaning: str  # a catalogue key


@dataclass(frozen=True)
class Assessment(Generic[OwnFit, OwnStock]):
    name: str
    kinds: tuple[str, ...]  # of table that it reads, whether it needs them or not
    fit: Callable[[FitSettings, Tables], OwnFit]
    draw: Callable[[DrawSettings, Tables, OwnFit], OwnStock]
    fit_seconds: float  # rough costs, which decide what runs as a job
    draw_seconds: float
    replacement: Replacement
    replacement_meaning: str  # a catalogue key that explains ``replacement`` to a manager
    parameter_names: dict[str, str]  # catalogue keys
    # Sets the future rates of the estimate or of its draws, where the user has a choice.
    with_future: Callable[[OwnStock, StockSettings, Tables], Stock] | None = None
    delta_advice: DeltaAdvice[OwnFit] | None = None
    diagnostics: Diagnostics[OwnFit, OwnStock] = field(default_factory=Diagnostics)
    # For one fitted by MCMC: whether a stored run serves. Its fit also depends on seed and draws.
    is_stored: Callable[[FitSettings, Tables], bool] | None = None
    # For one that ends with the landings and leaves later samples out: that year.
    last_year: Callable[[Tables], int] | None = None
    notional_years: int = 0  # at the start of its history; they set no reference level


def assessment_of(settings: FitSettings) -> Assessment[Any, Any]:
    """Load the assessment from the module of its name, so that a command loads only its own."""
    module = settings.assessment.replace("-", "_")
    return import_module(f"{__package__}.{module}.assessment").ASSESSMENT

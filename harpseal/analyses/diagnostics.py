"""The checks that an assessment can supply. A page shows those that it finds."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Generic, TypeVar

import pandas as pd

from harpseal.numerics import Floats
from harpseal.population.constant.model import Model
from harpseal.population.integrated.diagnostics import Refit, Retrospective
from harpseal.population.pregnancy.rates import PregnancyRates
from harpseal.population.stock import Fit, Stock, Surveys
from harpseal.population.tinker.posterior import TableFit
from harpseal.population.tinker.priors import Prior
from harpseal.scenario.stock import FitSettings
from harpseal.tables.table import Tables

# An assessment's functions are handed its own kind of fit, and of stock.
OwnFit = TypeVar("OwnFit", bound=Fit)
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
    """For a model of two parameters, m and s, whose best values lie along a ridge."""

    pose: Callable[[FitSettings, Tables], Problem]
    best_s: Callable[[Model, OwnFit, Floats], Floats]  # at each m
    total_profile: Callable[[Model, OwnFit, Floats], Floats]  # the misfit at each last total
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
    """Tables are given as the assessment sees them."""

    omits_surveys: bool = True  # it is quick enough to be fitted again without each survey
    ridge: RidgeChecks[OwnFit] | None = None
    retrospective: Callable[[FitSettings, Tables], Retrospective] | None = None
    without_each_source: Callable[[FitSettings, Tables], dict[str, Refit | None]] | None = None
    sample_fits: Callable[[FitSettings, Tables, OwnFit], list[SampleFit]] | None = None
    pup_survival: PupSurvival[OwnStock] | None = None
    table_fits: Callable[[OwnFit], dict[str, TableFit]] | None = None  # by a catalogue key
    priors: Mapping[str, Prior] = field(default_factory=dict)  # by the stock's parameter
    # By cause, (Y, 2) of pups and of older seals.
    deaths: Callable[[OwnFit], dict[str, Floats]] | None = None

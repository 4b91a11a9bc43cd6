"""What an assessment must supply. Nothing that uses one asks for its name."""

from collections.abc import Callable
from dataclasses import dataclass, field
from importlib import import_module
from typing import Any, Generic

from harpseal.analyses.diagnostics import Diagnostics, OwnFit, OwnStock
from harpseal.management.advice import Replacement
from harpseal.population.stock import Stock
from harpseal.scenario.stock import DrawSettings, FitSettings, StockSettings
from harpseal.tables.table import Tables


@dataclass(frozen=True)
class DeltaAdvice(Generic[OwnFit]):
    """For an assessment whose standard N70 catch and PBR rest on the delta method, not on draws."""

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
    # For one that ends with the landings and leaves later surveys and samples out: that year.
    last_year: Callable[[Tables], int] | None = None
    notional_years: int = 0  # at the start of its history; they set no reference level


def assessment_of(settings: FitSettings) -> Assessment[Any, Any]:
    """From the module of its name, so that a command loads no model but its own."""
    module = settings.assessment.replace("-", "_")
    return import_module(f"{__package__}.assessments.{module}").ASSESSMENT

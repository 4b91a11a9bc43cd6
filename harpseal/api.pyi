"""Editors read the Python API here. ``make reference`` writes this file."""

# fmt: off
# ruff: noqa: E501
from collections.abc import Mapping, Sequence
from os import PathLike
from typing import Any, Literal, TypedDict, Unpack

import plotly.graph_objects
import xarray

class _Validate(TypedDict, total=False):
    assessment: Literal["ensemble", "current", "tinker-2023", "leaper-2006", "shelton-1995", "ices"]
    draws: int
    seed: int
    language: Literal["en", "fr"]
    data: str | PathLike[str] | Sequence[str | PathLike[str]]
    add: str | PathLike[str] | Sequence[str | PathLike[str]]
    scenario_file: str | PathLike[str] | None
    cache: bool

class _Hindcast(_Validate, total=False):
    first_age: int
    structure: Literal["dfo", "revised"]

class _Fit(_Hindcast, total=False):
    young_sampled: float | None
    pup_mortality_ratio: float
    mortality: float | None
    reporting: float
    northern_lost: float
    older_lost: float
    pups_lost: float
    poor_ice: bool
    catch_timing: Literal["start", "mid-year"]
    old_mortality_ratio: float
    pregnancy_smoothing: float
    pregnancy_test: Literal["fisher", "chi-square"]
    pregnancy_method: Literal["usual", "published", "automatic", "smoothed"]
    unreported_kill: float
    tag_loss: float | None
    tag_reporting: float | None
    tag_surveys: Literal["published", "stratified", "drop"]
    next_survey_cv: float
    next_survey_year: int | None
    next_survey: float | None

class _Pregnancy(_Hindcast, total=False):
    young_sampled: float | None
    pup_mortality_ratio: float
    mortality: float | None
    reporting: float
    northern_lost: float
    older_lost: float
    pups_lost: float
    poor_ice: bool
    catch_timing: Literal["start", "mid-year"]
    old_mortality_ratio: float
    smoothing: float
    test: Literal["fisher", "chi-square"]
    blocks: Literal["usual", "published", "automatic", "smoothed"]
    unreported_kill: float
    tag_loss: float | None
    tag_reporting: float | None
    tag_surveys: Literal["published", "stratified", "drop"]
    next_survey_cv: float
    next_survey_year: int | None
    next_survey: float | None

class _Uncertainty(_Fit, total=False):
    vary: Sequence[Literal["surveys", "pregnancy"]]
    method: Literal["refit", "asymptotic", "asymptotic-scaled", "parametric", "parametric-fitted"]
    vary_catches: bool
    catch_cv: float
    catch_bias_cv: float

class _Draws(_Uncertainty, total=False):
    pass

class _Project(_Fit, total=False):
    pinned: Sequence[Mapping[str, Any]]
    catch_plan: Sequence[float]
    catch: float
    years: int
    pup_share: float | None
    vary_data: Sequence[Literal["surveys", "pregnancy"]]
    method: Literal["refit", "asymptotic", "asymptotic-scaled", "parametric", "parametric-fitted"]
    vary_catches: bool
    catch_cv: float
    catch_bias_cv: float
    future: Literal["recent", "long-term", "worse", "2005-14", "relived", "both"]
    reference: Literal["largest", "capacity", "dfo"]
    future_pup_mortality: float
    future_mortality: float
    greenland_catch: float | None
    start_year: int | None

class _Advice(_Fit, total=False):
    recovery_factor: float
    level: Literal["n70", "n50", "n30"]
    probability: float
    years: int
    pup_share: float | None
    vary_data: Sequence[Literal["surveys", "pregnancy"]]
    method: Literal["refit", "asymptotic", "asymptotic-scaled", "parametric", "parametric-fitted"]
    vary_catches: bool
    catch_cv: float
    catch_bias_cv: float
    future: Literal["recent", "long-term", "worse", "2005-14", "relived", "both"]
    reference: Literal["largest", "capacity", "dfo"]
    future_pup_mortality: float
    future_mortality: float
    greenland_catch: float | None
    start_year: int | None

class _Consumption(_Fit, total=False):
    urinary_retention: float
    activity_factor: float
    arctic_share: tuple[float, float]
    gulf_share: tuple[float, float]
    gulf_transit: tuple[float, float]
    departure: tuple[str, str]
    arrival: tuple[str, str]
    year: int | None
    vary: Sequence[Literal["population", "residency", "energy", "diet"]]
    numbers: Literal["pupping", "mean"]
    diet_estimator: Literal["pooled", "per-stomach"]
    diet: Literal["A", "B", "B-equal", "own"]
    vary_data: Sequence[Literal["surveys", "pregnancy"]]
    method: Literal["refit", "asymptotic", "asymptotic-scaled", "parametric", "parametric-fitted"]
    vary_catches: bool
    catch_cv: float
    catch_bias_cv: float

class _Compare(_Fit, total=False):
    catch_plan: Sequence[float]
    catch: float
    years: int
    pup_share: float | None
    vary_data: Sequence[Literal["surveys", "pregnancy"]]
    method: Literal["refit", "asymptotic", "asymptotic-scaled", "parametric", "parametric-fitted"]
    vary_catches: bool
    catch_cv: float
    catch_bias_cv: float
    future: Literal["recent", "long-term", "worse", "2005-14", "relived", "both"]
    reference: Literal["largest", "capacity", "dfo"]
    future_pup_mortality: float
    future_mortality: float
    greenland_catch: float | None
    start_year: int | None
    level: Literal["n70", "n50", "n30"]
    probability: float

class _Sources(_Consumption, total=False):
    prey: Literal["atlantic_cod", "capelin", "arctic_cod", "herring", "sand_lance", "flatfish", "other_fish", "shrimp", "other_invertebrates", "all_prey"]

class _Diagnostics(_Compare, _Advice, total=False):
    pass

class _DecisionTable(_Compare, _Project, total=False):
    catches: Sequence[float]

class _Tagging(_Advice, total=False):
    examined_cv: float
    examined_front: int
    examined_gulf: int
    examined_age: int
    cohort: int | None

class _Report(_DecisionTable, _Diagnostics, _Consumption, total=False):
    name: str

class _Research(_Sources, total=False):
    arctic_share_cost: int
    gulf_share_cost: int
    gulf_transit_cost: int
    departure_cost: int
    arrival_cost: int
    growth_premium_cost: int
    mass_cost: int
    activity_factor_cost: int
    survey_cost: int
    sampling_year_cost: int
    offshore_stomach_cost: int
    inshore_stomach_cost: int
    study_cut: float
    added_survey_cv: float | None
    added_surveys: int
    added_years: int
    added_stomachs: int

class _Trial(_Fit, total=False):
    risk_level: Literal["n70", "n50", "n30"]
    rule: Literal["none", "constant", "replacement", "objective", "pbr", "closed", "strategy"]
    years: int
    largest_change: float | None
    phase_out: bool
    kept_below_n50: float
    close_on_lower_bound: bool
    recovery_years: int | None
    goal_years: int
    scenario: Literal["none", "A", "B1", "B2", "C1", "C2", "C3", "C4", "D", "E", "F1", "F2", "F3", "G", "bias-50", "late", "episodes", "pregnancy", "other-model"]
    landings: float | None
    runs: int
    true_model: Literal["same", "tinker-2023-age-4", "tinker-2023-age-5", "tinker-2023-age-8", "current"] | None
    episode_interval: int | None
    episode_years: int | None
    change_delay: int | None
    pregnancy_multiplier: float | None
    assumed_reporting: float | None
    true_reporting: float | None
    assumed_pups_lost: float | None
    true_pups_lost: float | None
    pup_mortality_multiplier: float | None
    mortality_multiplier: float | None
    survey_bias: float | None
    bad_ice_survival: float
    bad_ice_trend: float
    bad_ice_chance: float
    survey_cv: float
    survey_interval: int
    catch: float
    recovery_factor: float
    probability: float
    pup_share: float | None
    vary_data: Sequence[Literal["surveys", "pregnancy"]]
    method: Literal["refit", "asymptotic", "asymptotic-scaled", "parametric", "parametric-fitted"]
    vary_catches: bool
    catch_cv: float
    catch_bias_cv: float
    future: Literal["recent", "long-term", "worse", "2005-14", "relived", "both"]
    reference: Literal["largest", "capacity", "dfo"]
    future_pup_mortality: float
    future_mortality: float
    greenland_catch: float | None
    start_year: int | None

class _Rules(_Fit, total=False):
    risk_limit: float
    risk_level: Literal["n70", "n50", "n30"]
    further_trials: bool
    with_strategy: bool
    years: int
    largest_change: float | None
    phase_out: bool
    kept_below_n50: float
    close_on_lower_bound: bool
    recovery_years: int | None
    goal_years: int
    scenario: Literal["none", "A", "B1", "B2", "C1", "C2", "C3", "C4", "D", "E", "F1", "F2", "F3", "G", "bias-50", "late", "episodes", "pregnancy", "other-model"]
    runs: int
    true_model: Literal["same", "tinker-2023-age-4", "tinker-2023-age-5", "tinker-2023-age-8", "current"] | None
    episode_interval: int | None
    episode_years: int | None
    change_delay: int | None
    pregnancy_multiplier: float | None
    assumed_reporting: float | None
    true_reporting: float | None
    assumed_pups_lost: float | None
    true_pups_lost: float | None
    pup_mortality_multiplier: float | None
    mortality_multiplier: float | None
    survey_bias: float | None
    bad_ice_survival: float
    bad_ice_trend: float
    bad_ice_chance: float
    survey_cv: float
    survey_interval: int
    catch: float
    recovery_factor: float
    probability: float
    pup_share: float | None
    vary_data: Sequence[Literal["surveys", "pregnancy"]]
    method: Literal["refit", "asymptotic", "asymptotic-scaled", "parametric", "parametric-fitted"]
    vary_catches: bool
    catch_cv: float
    catch_bias_cv: float
    future: Literal["recent", "long-term", "worse", "2005-14", "relived", "both"]
    reference: Literal["largest", "capacity", "dfo"]
    future_pup_mortality: float
    future_mortality: float
    greenland_catch: float | None
    start_year: int | None

class _Charts(_Research, _Report, _Tagging, total=False):
    baseline: str
    uploads_before: Sequence[str]
    uploads: Sequence[str]
    risk_limit: float
    risk_level: Literal["n70", "n50", "n30"]
    further_trials: bool
    with_strategy: bool
    rule: Literal["none", "constant", "replacement", "objective", "pbr", "closed", "strategy"]
    trial_years: int
    largest_change: float | None
    phase_out: bool
    kept_below_n50: float
    close_on_lower_bound: bool
    recovery_years: int | None
    goal_years: int
    trial_scenario: Literal["none", "A", "B1", "B2", "C1", "C2", "C3", "C4", "D", "E", "F1", "F2", "F3", "G", "bias-50", "late", "episodes", "pregnancy", "other-model"]
    landings: float | None
    runs: int
    true_model: Literal["same", "tinker-2023-age-4", "tinker-2023-age-5", "tinker-2023-age-8", "current"] | None
    episode_interval: int | None
    episode_years: int | None
    change_delay: int | None
    pregnancy_multiplier: float | None
    assumed_reporting: float | None
    true_reporting: float | None
    assumed_pups_lost: float | None
    true_pups_lost: float | None
    pup_mortality_multiplier: float | None
    mortality_multiplier: float | None
    survey_bias: float | None
    bad_ice_survival: float
    bad_ice_trend: float
    bad_ice_chance: float
    survey_cv: float
    survey_interval: int
    spared_cod_survival: float

def serve(host: str = "127.0.0.1", port: int = 8050, *, open_browser: bool = False) -> None:
    """Run the dashboard until the process is stopped."""
def fit(**settings: Unpack[_Fit]) -> dict[str, Any]:
    """Give the best estimate: parameters with their errors, and pups and total by year."""
def uncertainty(**settings: Unpack[_Uncertainty]) -> dict[str, Any]:
    """Summarise the drawn parameters, and the last year's pups and total."""
def consumption(**settings: Unpack[_Consumption]) -> dict[str, Any]:
    """Summarise the tonnes of each prey eaten in a year."""
def project(**settings: Unpack[_Project]) -> dict[str, Any]:
    """Project the herd under a ``catch`` or ``catch_plan``, with its chance above each level."""
def decision_table(**settings: Unpack[_DecisionTable]) -> dict[str, Any]:
    """Set ``catches`` against their risks in the horizon's last year, on the same draws."""
def advice(**settings: Unpack[_Advice]) -> dict[str, Any]:
    """Find the largest catch by each yardstick, or None where no catch meets it."""
def compare(**settings: Unpack[_Compare]) -> dict[str, Any]:
    """Try a catch under each model of today's herd, and find the largest that is safe in all."""
def draws(output: str | PathLike[str] | None = None, **settings: Unpack[_Draws]) -> xarray.Dataset:
    """Give each draw of parameters, ``pups`` and ``total``; ``output`` saves .nc or .csv."""
def sources(**settings: Unpack[_Sources]) -> dict[str, Any]:
    """Say how unsure consumption is with each source alone, with all, and with all but each."""
def research(**settings: Unpack[_Research]) -> dict[str, Any]:
    """Give each input's share of the variance of consumption, and rank research by cost."""
def hindcast(**settings: Unpack[_Hindcast]) -> dict[str, Any]:
    """Set past forecasts of pups beside the surveys that followed, with Mohn's rho."""
def diagnostics(**settings: Unpack[_Diagnostics]) -> dict[str, Any]:
    """Give likelihood profiles, retrospective fits, and fits that leave out one survey."""
def pregnancy(**settings: Unpack[_Pregnancy]) -> dict[str, Any]:
    """Estimate pregnancy rates by age and block of years."""
def trial(**settings: Unpack[_Trial]) -> dict[str, Any]:
    """Simulate the true and the estimated herd in a trial of a ``scenario`` and ``rule``."""
def rules(**settings: Unpack[_Rules]) -> dict[str, Any]:
    """Compare the risk and catch of every harvest rule in each scenario, on the same draws."""
def tagging(**settings: Unpack[_Tagging]) -> dict[str, Any]:
    """Estimate tag loss and test mixing, by cohort."""
def validate(**settings: Unpack[_Validate]) -> dict[str, Any]:
    """Set published figures beside the computed ones."""
def report(output: str | PathLike[str], **settings: Unpack[_Report]) -> None:
    """Write the briefing report (``.html``) or its results (``.xlsx``)."""
def charts(page: str, **settings: Unpack[_Charts]) -> dict[str, plotly.graph_objects.Figure]:
    """Give a page's charts as Plotly figures, by title. ``page`` is its address."""

__all__ = ["advice", "charts", "compare", "consumption", "decision_table", "diagnostics", "draws", "fit", "hindcast", "pregnancy", "project", "report", "research", "rules", "serve", "sources", "tagging", "trial", "uncertainty", "validate"]

"""The 2006 experiment in the form of the paper's Tables 4 and 5, with the paper's own figures."""

from dataclasses import dataclass, replace
from functools import cache

from harpseal import progress
from harpseal.analyses.trials.experiment import experiment
from harpseal.analyses.trials.scenarios import case_of, monitoring_of, paper_scenarios
from harpseal.core.cache import cached
from harpseal.management.trials.experiment import PREDICTED_YEARS, Experiment, Trajectory
from harpseal.management.trials.world import Monitoring
from harpseal.scenario.trial_errors import BiasSettings
from harpseal.scenario.trials import ExperimentSettings
from harpseal.tables.shipped import published_results
from harpseal.tables.table import Tables


@dataclass(frozen=True)
class Tabled:
    """Sizes are shares of the true or the estimated maximum. Keys are years of assessment."""

    true_max: float
    estimated_max: dict[str, float]
    true_mean: dict[str, float]
    true_p20: dict[str, float]
    estimated_mean: dict[str, float]
    estimated_p20: dict[str, float]
    predicted_mean: dict[str, float]  # by that assessment, for five years later
    predicted_p20: dict[str, float]


def tabled(result: Experiment) -> Tabled:
    def shares(statistic: str, *, true: bool = False, ahead: int = 0) -> dict[str, float]:
        return {
            year: result.share(result.true if true else estimate, statistic, int(year) + ahead)
            for year, estimate in result.estimated.items()
        }

    return Tabled(
        result.true.maximum,
        {year: estimate.maximum for year, estimate in result.estimated.items()},
        shares("mean", true=True),
        shares("p20", true=True),
        shares("mean"),
        shares("p20"),
        shares("mean", ahead=PREDICTED_YEARS),
        shares("p20", ahead=PREDICTED_YEARS),
    )


def tabled_errors(result: Experiment) -> dict[str, dict[str, float]]:
    """The Monte Carlo errors of the shares in ``tabled``."""

    def as_errors(line: Trajectory) -> Trajectory:
        return replace(line, mean=line.mean_error, p20=line.p20_error)

    estimated = {year: as_errors(line) for year, line in result.estimated.items()}
    errors = tabled(replace(result, true=as_errors(result.true), estimated=estimated))
    return {name: by_year for name, by_year in vars(errors).items() if not name.endswith("_max")}


@cache
def published(scenario: str) -> Tabled:
    shares = published_results("leaper_2006_table_4").set_index(["scenario", "quantity"])
    maxima = published_results("leaper_2006_table_5").set_index("scenario").loc[scenario]

    def row(quantity: str, prefix: str = "in_", ahead: int = 0) -> dict[str, float]:
        cells = shares.loc[scenario, quantity].filter(regex=f"^{prefix}")
        return {str(int(name[-4:]) - ahead): float(value) for name, value in cells.items()}

    return Tabled(
        float(maxima["true_max"]),
        {name[-4:]: float(value) for name, value in maxima.filter(like="estimated").items()},
        true_mean=row("true_mean"),
        true_p20=row("true_p20"),
        estimated_mean=row("estimated_mean"),
        estimated_p20=row("estimated_p20"),
        predicted_mean=row("estimated_mean", "predicted", PREDICTED_YEARS),
        predicted_p20=row("estimated_p20", "predicted", PREDICTED_YEARS),
    )


def published_if_comparable(settings: ExperimentSettings) -> Tabled | None:
    """None where the user has set up a scenario that the paper did not run."""
    same = (
        case_of(settings) == paper_scenarios().get(settings.trial_scenario)
        and monitoring_of(settings) == Monitoring()
        and settings.bad_ice_chance == settings.bad_ice_trend == 0
    )
    return published(settings.trial_scenario) if same else None


def all_experiments(settings: ExperimentSettings, tables: Tables) -> dict[str, Experiment]:
    """The 13 scenarios as the paper set them up, whatever the user has done to their sliders."""
    fields = ExperimentSettings.model_fields
    reset = [*BiasSettings.model_fields, "landings", "trial_scenario", "survey_interval"]
    reset += ["survey_cv", "bad_ice_chance", "bad_ice_trend"]
    return _all_experiments(settings.changed(**{n: fields[n].default for n in reset}), tables)


@cached(seconds=lambda settings: 1 + settings.runs * 5e-3)
def _all_experiments(settings: ExperimentSettings, tables: Tables) -> dict[str, Experiment]:
    cases = {name: settings.changed(trial_scenario=name) for name in paper_scenarios()}
    results = progress.tracked([*cases.values()], lambda case: experiment(case, tables))
    return dict(zip(cases, results, strict=True))

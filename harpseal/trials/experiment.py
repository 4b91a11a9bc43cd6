"""The experiment of Leaper and Matthews 2006, and its results as their Tables 4 and 5."""

from dataclasses import dataclass, replace
from functools import cache

from harpseal import progress
from harpseal.core.cache import cached
from harpseal.models import population
from harpseal.models.leaper_2006.assessment import ASSESSMENT, pose, rows_known
from harpseal.models.science.constant_mortality.fit import ConstantFit
from harpseal.scenario.presets import PRESETS
from harpseal.scenario.scenario import Scenario, build_scenario
from harpseal.scenario.stock import DrawSettings, FitSettings
from harpseal.scenario.trial_errors import NO_BIAS, BiasSettings
from harpseal.scenario.trials import ExperimentSettings
from harpseal.tables.shipped import published_results, shipped_tables
from harpseal.tables.table import Tables
from harpseal.trials.scenarios import case_of, is_aerial, monitoring_of, paper_scenarios, world_of
from harpseal.trials.science.experiment import (
    PREDICTED_YEARS,
    Account,
    Design,
    Experiment,
    Trajectory,
    run_experiment,
)
from harpseal.trials.science.operating_model import Monitoring

PAPER = ASSESSMENT.name


def on_papers_assessment(scenario: Scenario, tables: Tables) -> tuple[Scenario, Tables]:
    """Move the scenario to the paper's assessment.

    Another assessment's model settings mean something else, and its tables may do so too.
    """
    if scenario.assessment == PAPER:
        return scenario, tables
    own = ExperimentSettings.model_fields.keys() - DrawSettings.model_fields.keys()
    kept = {name: getattr(scenario, name) for name in (*own, "seed", "language")}
    folders = PRESETS[PAPER].folders
    same_stock = PRESETS[scenario.assessment].folders == folders
    papers = build_scenario({**kept, "assessment": PAPER})
    return papers, tables if same_stock else shipped_tables(*folders)


@cached(seconds=lambda settings: settings.runs * 2e-3 / settings.survey_interval)
def experiment(settings: ExperimentSettings, tables: Tables) -> Experiment:
    case = case_of(settings)
    seen = population.model_tables(settings, tables)
    design = Design(
        world_of(settings),
        monitoring_of(settings),
        case.landings,
        seen["landings"],
        is_aerial(rows_known(seen, "pup_surveys")),
        settings.catch_timing,
        ratios_known=settings.trial_scenario == NO_BIAS,
    )
    truth = _account(case.true(settings), case.true_tables(tables))
    belief = _account(case.believed(settings), tables)
    return run_experiment(truth, belief, design, settings.runs, settings.seed)


def _account(settings: FitSettings, tables: Tables) -> Account:
    fitted = population.converged_fit(settings, tables)
    assert isinstance(fitted, ConstantFit)
    model = pose(settings, population.model_tables(settings, tables))[0]
    return Account(model, fitted, settings.losses)


@dataclass(frozen=True)
class Tabled:
    """The figures that the paper tabulates.

    Sizes are shares of the true or the estimated maximum. Keys are years of assessment.
    """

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
    """Give the paper's results, or None where the user's scenario is one that it did not run."""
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

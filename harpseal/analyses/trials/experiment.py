"""The experiment of Leaper and Matthews 2006, which is always on their own assessment."""

from harpseal.analyses.trials.scenarios import case_of, is_aerial, monitoring_of, world_of
from harpseal.core.cache import cached
from harpseal.management.trials.experiment import Account, Design, Experiment, run_experiment
from harpseal.models import population
from harpseal.models.leaper_2006.assessment import ASSESSMENT, pose, rows_known
from harpseal.models.science.constant_mortality.fit import ConstantFit
from harpseal.scenario.presets import PRESETS
from harpseal.scenario.scenario import Scenario, build_scenario
from harpseal.scenario.stock import DrawSettings, FitSettings
from harpseal.scenario.trial_errors import NO_BIAS
from harpseal.scenario.trials import ExperimentSettings
from harpseal.tables.shipped import shipped_tables
from harpseal.tables.table import Tables

PAPER = ASSESSMENT.name


def on_papers_assessment(scenario: Scenario, tables: Tables) -> tuple[Scenario, Tables]:
    """Another assessment's model settings mean something else, and its tables may do so too."""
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

"""What the comparisons with Tables 4 and 5 of Leaper and Matthews 2006 share."""

from math import sqrt

from scipy.special import ndtri

from harpseal.inputs.tables import scenario_tables
from harpseal.scenario.scenario import build_scenario
from harpseal.trials.experiment import PAPER, all_experiments
from harpseal.trials.science.experiment import Experiment, Trajectory

_RUNS, _PAPER_RUNS = 400, 100


def experiments(seed: int) -> dict[str, Experiment]:
    scenario = build_scenario({"assessment": PAPER, "runs": _RUNS, "seed": seed})
    return all_experiments(scenario, scenario_tables(scenario))


def chance_gap(trajectory: Trajectory, place: int) -> float:
    """Two standard errors, in seals, of the gap between our mean and the paper's in one year."""
    sd = (trajectory.mean[place] - trajectory.p20[place]) / ndtri(0.8)
    return float(2 * sd * sqrt(1 / _RUNS + 1 / _PAPER_RUNS))

"""Does ``current`` find the last total of simulated herds? python -m benchmarks.current_recovery"""

import argparse
from dataclasses import dataclass

import numpy as np

from benchmarks.simulated_herds import Herd, live, sample
from harpseal.errors import FitError
from harpseal.models.current.science.assumptions import Assumptions
from harpseal.models.current.science.draws import draw_herds
from harpseal.models.current.science.fit import fit_herd, solve
from harpseal.models.current.science.histories import shares_hunted
from harpseal.models.current.science.model import Model
from harpseal.models.current.science.parameters import series_of
from harpseal.models.current.science.search import Optimum, descend
from harpseal.models.science.removals import Losses
from harpseal.numerics import stream
from harpseal.tables.shipped import shipped_tables

SCENARIOS = {
    "priors": "Every rate drawn afresh from the priors",
    "today": "Histories like the fitted one",
    "young-hunted": "The same, but yearlings are hunted six times as hard as adults",
    "unseen-decline": "The same, but pup hazard doubles in the last ten years",
}


@dataclass(frozen=True)
class Recovery:
    median_bias: float
    median_error: float  # whatever its sign
    coverage: float  # of the 90% interval; a herd without an estimate counts as a miss
    truth_below: float  # the interval's lower end
    failed: int


def true_herd(scenario: str, model: Model, best: Optimum, generator: np.random.Generator) -> Herd:
    """Hunted at the yearly rates of a history that fits the shipped tables."""
    fitting = descend(model, model.perturbed(generator), best.scores, best.scale, 0.01).scores
    values = model.values(fitting)
    first_herd, hunted = model.history(values)[1][0, 1:].sum(), shares_hunted(model, fitting)
    if scenario == "priors":
        values = model.values(generator.standard_normal(len(fitting)))
    if scenario == "unseen-decline":
        series_of(values)[0, -10:] += np.log(2)
    return live(values, first_herd, hunted, 6.0 if scenario == "young-hunted" else 1.0)


def recover(scenario: str, herds: int, draws: int, seed: int = 1) -> Recovery:
    shipped, settings = shipped_tables("northwest-atlantic"), (Losses(), Assumptions())
    model, best = solve(shipped, *settings)
    generator = stream(seed, scenario)
    errors, below, covered = [], 0, 0
    for number in range(herds):
        herd = true_herd(scenario, model, best, generator)
        tables, truth = sample(herd, shipped, generator), herd.numbers[-1].sum()
        try:
            estimate = fit_herd(tables, *settings).stock.abundance[0, -1]
            totals = draw_herds(tables, *settings, draws, number).abundance[:, -1]
        except FitError:
            continue
        # Weibull's positions leave 5% beyond each end on average, however few the draws.
        low, high = np.percentile(totals, [5, 95], method="weibull")
        errors.append(estimate / truth - 1)
        below += truth < low
        covered += low <= truth <= high
    return Recovery(
        float(np.median(errors)),
        float(np.median(np.abs(errors))),
        covered / herds,
        below / herds,
        herds - len(errors),
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--herds", type=int, default=100)
    parser.add_argument("--draws", type=int, default=100)
    options = parser.parse_args()
    print("| Truth | Median bias | Median error | 90% interval covers | Truth below it | Failed |")
    print("|---|---|---|---|---|---|")
    for scenario, label in SCENARIOS.items():
        found = recover(scenario, options.herds, options.draws)
        print(
            f"| {label} | {found.median_bias:+.1%} | {found.median_error:.0%} "
            f"| {found.coverage:.0%} | {found.truth_below:.0%} | {found.failed} |",
            flush=True,
        )


if __name__ == "__main__":
    main()

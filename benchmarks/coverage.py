"""How often each method's 95% range holds a known truth.

The truth is the 1995 fit. Each replicate draws new pup surveys and new pregnancy samples of the
real sizes from it, and is then assessed as the real data are.
"""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from benchmarks.measure import show
from harpseal.inputs.fallback import as_in_1995, posed
from harpseal.models.science.constant_mortality.draws import herds_from, refit_draws
from harpseal.models.science.constant_mortality.fit import ConstantFit, fit_model
from harpseal.models.science.constant_mortality.kernels import AGES
from harpseal.models.science.constant_mortality.model import Model
from harpseal.models.science.constant_mortality.ridge import residual_mean_square, straight_ridge
from harpseal.models.science.pregnancy_blocks import rates_from_blocks
from harpseal.models.science.pregnancy_rates import PregnancyRates
from harpseal.models.science.stock import Stock

METHODS = ("refit", "refit, surveys only", "asymptotic", "asymptotic-scaled")


def _drawn(
    method: str, model: Model, pregnancy: PregnancyRates, fit: ConstantFit, draws: int, seed: int
) -> Stock:
    if method.startswith("refit"):
        vary = ["surveys", "pregnancy"] if method == "refit" else ["surveys"]
        return refit_draws(model, pregnancy, fit, draws=draws, seed=seed, vary=vary)
    scale = residual_mean_square(fit) if method == "asymptotic-scaled" else 1.0
    return herds_from(model, straight_ridge(fit, scale).draw(draws, seed))


def coverage(methods: Collection[str], replicates: int, draws: int) -> dict[str, dict[str, float]]:
    """Method -> "total" and "m" -> share of the replicates whose range held the true value."""
    true_model, true_pregnancy, surveys = posed(*as_in_1995(pregnancy_method="published"))
    truth = fit_model(true_model, surveys).stock
    true_pups = truth.pups[0, surveys.years - truth.years[0]]
    rng = np.random.default_rng(1)
    covered = {method: {"total": 0.0, "m": 0.0} for method in methods}
    for replicate in range(replicates):
        blocks = [
            replace(block, pregnant=rng.binomial(block.examined, block.rate))
            for block in true_pregnancy.blocks
        ]
        pregnancy = rates_from_blocks(blocks, truth.years)
        model = replace(true_model, births=pregnancy.births(AGES))
        fit = fit_model(model, replace(surveys, pups=rng.normal(true_pups, surveys.se)))
        for method in methods:
            stock = _drawn(method, model, pregnancy, fit, draws, replicate)
            for name, values, true in (
                ("total", stock.abundance[:, -1], truth.abundance[0, -1]),
                ("m", stock.parameters["m"], truth.parameters["m"][0]),
            ):
                low, high = np.percentile(values, [2.5, 97.5])
                covered[method][name] += (low <= true <= high) / replicates
    return covered


def main() -> None:
    for method, shares in coverage(METHODS, replicates=1000, draws=500).items():
        for name, share in shares.items():
            label = f"95% range holds the true {name}: {method}"
            if method == "refit":
                show(label, 100 * share, "%", at_least=92)
            show(label, 100 * share, "%", at_most=98 if method == "refit" else None)


if __name__ == "__main__":
    main()

"""Refits of the 1995 model against SciPy on a plain Python model, and the safe-catch search."""

import numpy as np
from scipy.optimize import least_squares

from benchmarks.measure import seconds, show, time_ratio
from harpseal.catch.science.limits import safe_catch
from harpseal.models.science.constant_mortality.draws import refit_draws
from harpseal.models.science.constant_mortality.fit import fit_model
from harpseal.models.science.stock import Stock, Surveys
from harpseal.models.shelton_1995.science import shelton_model, tabled_pregnancy
from harpseal.numerics import Floats
from harpseal.tables.shipped import shipped_tables
from tests.models.constant_mortality.plain import plain_herd

DRAWS, BASELINE_FITS = 10_000, 50


def main() -> None:
    tables = shipped_tables("shelton-1995")
    pregnancy, surveys = tabled_pregnancy(tables), Surveys.from_table(tables["pup_surveys"])
    model = shelton_model(tables["catch_at_age"], pregnancy, 1.0)
    fit = fit_model(model, surveys)
    redrawn = np.random.default_rng(1).normal(surveys.pups, surveys.se, (BASELINE_FITS, 6))

    def residuals(estimates: Floats, observed: Floats) -> Floats:
        herd = np.array(plain_herd(model, *estimates.tolist()))
        return (observed - herd[surveys.years - model.years[0], 0]) / surveys.se

    def baseline() -> None:
        for observed in redrawn:
            least_squares(residuals, fit.estimates, args=(observed,))

    def refits(*vary: str, draws: int = DRAWS) -> Stock:
        return refit_draws(model, pregnancy, fit, draws=draws, seed=1, vary=vary)

    ours, plain = seconds(lambda: refits("surveys")), seconds(baseline, 3) / BASELINE_FITS
    show("10,000 refits, surveys redrawn, with numbers at age", ours, "s", at_most=0.5)
    both = seconds(lambda: refits("surveys", "pregnancy"))
    show("10,000 refits, surveys and pregnancy redrawn", both, "s", at_most=0.5)
    show("One fit by least_squares on the plain model", 1000 * plain, "ms")
    faster = time_ratio(baseline, lambda: refits("surveys"), 11) * DRAWS / BASELINE_FITS
    show("Times faster per fit", faster, "x", at_least=500)

    stock = refits("surveys", "pregnancy", draws=1000)
    search = seconds(lambda: safe_catch(stock, 0.9, 15, 0.7 * fit.stock.abundance.max(), 0.8))
    show("Largest safe catch on 1,000 draws", 1000 * search, "ms", at_most=50)


if __name__ == "__main__":
    main()

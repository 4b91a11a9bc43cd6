"""The best estimate, its standard errors and residuals, and the checks that it must pass."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.special import chdtrc

from harpseal import formatting
from harpseal.errors import FitError
from harpseal.i18n import _
from harpseal.models.current.science import likelihood
from harpseal.models.current.science.assumptions import Assumptions
from harpseal.models.current.science.future import CurrentStock
from harpseal.models.current.science.histories import shares_hunted, stock_from, supplies_the_hunt
from harpseal.models.current.science.likelihood import LARGEST_LIKELY_SHARE
from harpseal.models.current.science.model import Model
from harpseal.models.current.science.observations import observe
from harpseal.models.current.science.parameters import SAMPLING_SLOPE, series_of
from harpseal.models.current.science.search import Optimum, best_fit
from harpseal.models.science.cautions import (
    NO_DATA,
    OVERHUNTED,
    POOR_FIT,
    Caution,
    about_rows,
    over_years,
)
from harpseal.models.science.removals import Losses
from harpseal.models.science.stock import Fit, Parameter
from harpseal.numerics import Floats
from harpseal.tables.table import Tables

_POOR_FIT_CHANCE = 0.01
_WORST_SURVEY_MISS = 3.0  # root mean square, in standard errors; beyond it there is no estimate
_NUDGE = 1e-4  # standard errors, for the delta method


@dataclass(frozen=True)
class CurrentFit(Fit):
    stock: CurrentStock
    abundance_se: Floats  # (Y,) by the delta method
    comparisons: dict[str, pd.DataFrame]  # see ``residuals.comparisons``
    deviance: float  # twice the negative log posterior, up to a constant
    # The log marginal likelihood (Laplace), up to a constant. It compares priors on the same data.
    log_evidence: float

    @property
    def misfit(self) -> float:
        return self.deviance


def fit_herd(tables: Tables, losses: Losses, assumptions: Assumptions) -> CurrentFit:
    model, optimum = solve(tables, losses, assumptions)
    stock = stock_from(model, [optimum.scores])
    nudged = stock_from(model, optimum.scores + _NUDGE * optimum.scale.T)

    def se(estimate: Floats, moved: Floats) -> Floats:
        return np.sqrt(np.sum((moved - estimate) ** 2, axis=0)) / _NUDGE

    parameters = {
        name: Parameter(float(values[0]), float(se(values, nudged.parameters[name])))
        for name, values in stock.parameters.items()
    }
    compared = comparisons(model, optimum.scores)
    deviance = 2 * optimum.misfit
    if assumptions.mortality is not None:
        parameters["m"] = Parameter(assumptions.mortality, None)
        # With its prior counted, a fixed m can be compared with an estimated one.
        prior = assumptions.mortality_prior
        deviance += float(np.log(assumptions.mortality / prior.median) / prior.log_sd) ** 2
    return CurrentFit(
        optimum.converged,
        parameters,
        stock,
        model.observations.surveys,
        se(stock.abundance, nudged.abundance),
        compared,
        deviance,
        float(np.linalg.slogdet(optimum.scale)[1] - optimum.misfit),
        cautions=(*model.observations.cautions, *_doubts(compared), *_overhunting(model, optimum)),
        spans={
            kind: (int(rows["first_year"].min()), int(rows["last_year"].max()))
            for kind, rows in compared.items()
            if len(rows)
        },
    )


def solve(tables: Tables, losses: Losses, assumptions: Assumptions) -> tuple[Model, Optimum]:
    """The model and its best scores. Raises FitError where no herd agrees with the inputs."""
    model = Model(observe(tables, losses, assumptions), assumptions)
    optimum = best_fit(model)
    if optimum.usable and not optimum.converged:
        # A herd that was never depleted forgets its first size, so no later year can anchor it.
        unanchored = Model(model.observations, assumptions, anchored=False)
        if (second := best_fit(unanchored)).converged:
            model, optimum = unanchored, second
    if optimum.usable and supplies_the_hunt(model, optimum.scores):
        misses = comparisons(model, optimum.scores)["pup_surveys"]["residual"]
        if np.mean(misses**2) <= _WORST_SURVEY_MISS**2:
            return model, optimum
    if assumptions.mortality is None:
        raise FitError(
            _(
                "No herd could have supplied these landings and also given these pup surveys. "
                "Check both tables for a wrong figure or unit, and check the hunting losses."
            )
        )
    raise FitError(
        _(
            "With natural mortality fixed at {mortality} and a pup mortality ratio of {ratio}, no "
            "herd could have supplied the landings and also given the pup surveys. Choose lower "
            "values, or let the model estimate mortality."
        ).format(
            mortality=formatting.plain(assumptions.mortality),
            ratio=formatting.plain(assumptions.pup_mortality_ratio),
        )
    )


def _doubts(compared: dict[str, pd.DataFrame]) -> Iterator[Caution]:
    for kind, rows in compared.items():
        if rows.empty:
            yield NO_DATA, {"kind": kind}
        elif chdtrc(len(rows), np.sum(rows["residual"] ** 2)) < _POOR_FIT_CHANCE:
            yield about_rows(POOR_FIT, kind, rows)


def _overhunting(model: Model, optimum: Optimum) -> Iterator[Caution]:
    """Warn of overhunting.

    Where the hunt took nearly all, it is that one landing that sets the herd's size.
    """
    shares = shares_hunted(model, optimum.scores).max(axis=1)
    if shares.max() > LARGEST_LIKELY_SHARE:
        year = model.observations.years[shares.argmax()]
        yield over_years(OVERHUNTED, "landings", year, year)


def comparisons(model: Model, scores: Floats) -> dict[str, pd.DataFrame]:
    """Give each kind of table's used rows, with ``observed``, ``fitted``, ``se`` and ``residual``.

    The residual is observed less fitted, in the standard errors that the fit gave the row.
    """
    observations, values = model.observations, model.values(scores)
    life, numbers = model.history(values)

    surveys, pups = observations.surveys, numbers[model.survey_places, 0]
    chances = likelihood.sampling_chances(
        series_of(values)[3], values[SAMPLING_SLOPE], numbers.shape[1]
    )
    in_band, in_sample = likelihood.band_sums(numbers * chances, model.age_cells).T
    return {
        "pup_surveys": pd.DataFrame(
            {
                "first_year": surveys.years,
                "last_year": surveys.years,
                "observed": surveys.pups,
                "fitted": pups,
                "se": surveys.se,
                "residual": np.log(surveys.pups / pups) / model.survey_sd,
            }
        ),
        "pregnancy_samples": _proportions(
            observations.pregnancy.rename(columns={"rate": "observed"}),
            likelihood.pregnancy_rates(life.births, model.pregnancy_cells),
        ),
        "age_samples": _proportions(
            observations.ages.rename(columns={"share": "observed"}), in_band / in_sample
        ),
    }


def _proportions(rows: pd.DataFrame, fitted: Floats) -> pd.DataFrame:
    se = np.sqrt(fitted * (1 - fitted) / rows["worth"].to_numpy(float))
    miss = rows["observed"].to_numpy(float) - fitted
    # A sample with a single band of ages has a share of one, with no error and no miss.
    residual = np.divide(miss, se, out=np.zeros(len(rows)), where=se > 0)
    return rows.assign(fitted=fitted, se=se, residual=residual)

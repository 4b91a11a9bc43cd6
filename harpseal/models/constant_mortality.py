"""What the assessments with constant mortality share: one fit, and one way of drawing."""

from collections.abc import Callable
from dataclasses import replace

import pandas as pd
from scipy.special import chdtr

from harpseal.errors import NotApplicableError
from harpseal.i18n import N_, _
from harpseal.models.assessment import Assessment, Diagnostics, Problem, RidgeChecks, Scaling
from harpseal.models.science.constant_mortality.draws import herds_from, refit_draws
from harpseal.models.science.constant_mortality.fit import ConstantFit, fit_model
from harpseal.models.science.constant_mortality.ridge import (
    Ridge,
    abundance_profile,
    best_s,
    degrees_of_freedom,
    fitted_ridge,
    residual_mean_square,
    straight_ridge,
)
from harpseal.models.science.plausible import MORTALITY, with_absurd_values_named
from harpseal.models.science.pregnancy_blocks import (
    pooled_blocks,
    published_breaks,
    rates_from_blocks,
    smoothed_rates,
    tested_breaks,
)
from harpseal.models.science.pregnancy_rates import PregnancyRates, with_periods
from harpseal.models.science.projection import Replacement
from harpseal.models.science.stock import Stock
from harpseal.numerics import Ints
from harpseal.scenario.pregnancy import PregnancySettings
from harpseal.scenario.stock import DrawSettings, FitSettings
from harpseal.tables.table import Tables

PrintedRidge = Callable[[FitSettings, Tables], Ridge | None]

_PLAUSIBLE = {"m": MORTALITY, "s": (1.0, 100.0)}  # the hunt took all the pups, or one in a hundred
_FEWEST_REFITS = 1000  # behind a fitted ridge, however few herds are then drawn from it


def _scaling(fit: ConstantFit) -> Scaling:
    left = degrees_of_freedom(fit)
    return Scaling(left, residual_mean_square(fit), float(chdtr(left, fit.chi_square)))


def _computed_ridge(settings: DrawSettings, problem: Problem, fitted: ConstantFit) -> Ridge:
    if settings.method == "parametric-fitted":
        # The herds will have fixed pregnancy rates, so the refits must too. Scatter in s that made
        # up for redrawn rates would pass straight into the herd, and quadruple its error.
        count = max(settings.draws, _FEWEST_REFITS)
        refits = refit_draws(
            *problem[:2], fitted, draws=count, seed=settings.seed, vary=["surveys"]
        )
        return fitted_ridge(refits.parameters["m"], refits.parameters["s"])
    scaled = settings.method == "asymptotic-scaled"
    return straight_ridge(fitted, residual_mean_square(fitted) if scaled else 1.0)


def _where_it_holds(printed: Ridge | None) -> Ridge:
    if printed is None:
        raise NotApplicableError(
            _(
                "The printed coefficients of the parametric method hold only for the 1995 "
                "assessment with the paper's own tables and settings. For anything else, choose "
                "the method parametric-fitted."
            )
        )
    return printed


def constant_assessment(
    name: str,
    kinds: tuple[str, ...],
    pose: Callable[[FitSettings, Tables], Problem],
    printed_ridge: PrintedRidge = lambda _settings, _tables: None,
) -> Assessment[ConstantFit, Stock]:
    """Build an assessment with constant mortality.

    ``pose`` builds the model, its pregnancy rates and its surveys from the user's choices.
    """

    def fit(settings: FitSettings, tables: Tables) -> ConstantFit:
        model, pregnancy, surveys = pose(settings, tables)
        fitted = with_absurd_values_named(fit_model(model, surveys, settings.mortality), _PLAUSIBLE)
        return replace(fitted, cautions=fitted.cautions + pregnancy.cautions)

    def draw(settings: DrawSettings, tables: Tables, fitted: ConstantFit) -> Stock:
        problem = pose(settings, tables)
        if settings.method == "refit":
            return refit_draws(
                *problem[:2],
                fitted,
                draws=settings.draws,
                seed=settings.seed,
                vary=settings.vary_data,
                catch_error=settings.catch_error,
            )
        if settings.method == "parametric":
            ridge = _where_it_holds(printed_ridge(settings, tables))
        else:
            ridge = _computed_ridge(settings, problem, fitted)
        return herds_from(problem[0], ridge.draw(settings.draws, settings.seed))

    return Assessment(
        name=name,
        kinds=kinds,
        fit=fit,
        draw=draw,
        fit_seconds=0.01,
        draw_seconds=5e-5,
        replacement=Replacement(from_year=69, to_year=70),
        replacement_meaning=N_("Holds the best estimate of the herd level in the long run."),
        parameter_names={
            "m": N_("Natural mortality, m (a year)"),
            "s": N_("Pups born per pup caught before the first year, s"),
        },
        diagnostics=Diagnostics(ridge=RidgeChecks(pose, best_s, abundance_profile, _scaling)),
    )


def chosen_rates(
    settings: PregnancySettings, samples: pd.DataFrame, years: Ints, usual: str = "smoothed"
) -> PregnancyRates:
    """Estimate pregnancy rates by the chosen method. ``usual`` is the assessment's own method."""
    method = usual if settings.pregnancy_method == "usual" else settings.pregnancy_method
    if method == "smoothed":
        rates = smoothed_rates(samples, years, settings.pregnancy_smoothing)
    elif method == "published":
        rates = rates_from_blocks(pooled_blocks(samples, published_breaks(samples)), years)
    else:
        tested = tested_breaks(samples, settings.pregnancy_test)
        breaks = {age: stages["settled"] for age, stages in tested.items()}
        rates = rates_from_blocks(pooled_blocks(samples, breaks), years)
    return replace(rates, samples=with_periods(samples))

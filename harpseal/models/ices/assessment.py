"""Any stock in the layout of ICES's files, with the catch options as rSPAMM defines them."""

import numpy as np

from harpseal.errors import NotApplicableError
from harpseal.i18n import N_, _
from harpseal.models.assessment import Assessment, DeltaAdvice
from harpseal.models.ices.science.fit import IcesFit, fit_ices, refit_draws, sigma_points
from harpseal.models.ices.science.model import (
    KINDS,
    NEEDED_KINDS,
    OLDEST_AGE,
    IcesModel,
    ices_model,
)
from harpseal.models.science.plausible import MORTALITY, with_absurd_values_named
from harpseal.models.science.projection import Replacement
from harpseal.models.science.stock import Stock, Surveys
from harpseal.scenario.stock import DrawSettings, FitSettings
from harpseal.tables.kinds import KINDS as DECLARED_KINDS
from harpseal.tables.table import Tables

_PLAUSIBLE = {"K": (100.0, 5e7), "M": MORTALITY}


def _fit(_settings: FitSettings, tables: Tables) -> IcesFit:
    if missing := [DECLARED_KINDS[kind].ices_file for kind in NEEDED_KINDS if kind not in tables]:
        raise NotApplicableError(
            _(
                "This assessment runs on your own ICES files, and these are not loaded: {files}. "
                "Upload the stock's files on the Data page, or name their folder with --data."
            ).format(files=", ".join(f"*{name}" if name[0] == "." else name for name in missing))
        )
    return with_absurd_values_named(fit_ices(ices_model(tables)), _PLAUSIBLE)


def _draw(settings: DrawSettings, _tables: Tables, fitted: IcesFit) -> Stock:
    return refit_draws(fitted, settings.draws, settings.seed)


def compile_kernels() -> None:
    """Compile the kernels. No stock is shipped, so a two-year one stands in."""
    years, means = np.array([2000, 2001]), np.array([5000, 0.1, 0.3])
    surveys = Surveys(years[1:], np.array([1000.0]), np.array([100.0]))
    births = np.full((2, OLDEST_AGE + 1), 0.2)
    fit_ices(IcesModel(years, np.zeros((2, 2)), births, surveys, means, means / 5, None, False))


ASSESSMENT = Assessment(
    name="ices",
    kinds=KINDS,
    fit=_fit,
    draw=_draw,
    fit_seconds=0.003,
    draw_seconds=3e-4,
    replacement=Replacement(from_year=1, to_year=None, older_only=True, pup_share=0.15),
    replacement_meaning=N_(
        "ICES's equilibrium catch: it holds the best estimate of the seals aged 1 and over level. "
        "It is 15% pups unless you choose a share."
    ),
    parameter_names={
        "K": N_("Seals aged 1 and over before the first catch, K"),
        "M": N_("Natural mortality from age 1, M (a year)"),
        "M0": N_("Natural mortality of pups, M0 (a year)"),
    },
    delta_advice=DeltaAdvice(
        sigma_points=sigma_points,
        n70_probability=0.9,
        n70_pup_share=0.0,
        n70_meaning=N_(
            "ICES's N70 catch: it leaves a 90% chance of ending above N70, which ICES's software "
            "calls an 80% interval. It has no pups unless you choose a share."
        ),
    ),
    notional_years=1,
)

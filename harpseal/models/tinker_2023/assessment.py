"""DFO's own model of today's herd: from a stored fit, or sampled afresh on the user's tables."""

from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd

from harpseal.core.cache import cached
from harpseal.errors import InputError
from harpseal.i18n import N_, _
from harpseal.models.assessment import Assessment
from harpseal.models.science.projection import Replacement, advance
from harpseal.models.science.removals import future_hunt
from harpseal.models.science.stock import LONGEST_PROJECTION, Hunt, Parameter, Surveys
from harpseal.models.tinker_2023.diagnostics import DIAGNOSTICS
from harpseal.models.tinker_2023.science import stock as herds
from harpseal.models.tinker_2023.science.observations import KINDS, with_later_rows
from harpseal.models.tinker_2023.science.parameters import PRIORS
from harpseal.models.tinker_2023.science.posterior import Posterior
from harpseal.models.tinker_2023.science.stock import TinkerFit, TinkerStock
from harpseal.models.tinker_2023.science.storing import from_bytes, stored_path
from harpseal.models.tinker_2023.tables import changes_to_refit, is_stored, observed, shipped
from harpseal.scenario.presets import TINKER_2023
from harpseal.scenario.stock import DrawSettings, FitSettings
from harpseal.tables.table import Tables

_FEWEST_KEPT = 1000  # draws of a run, so that asking for fewer needs no new one
_SETTLING_YEARS = 50  # of an unhunted herd, before its size counts towards the capacity


def _fit(settings: FitSettings, tables: Tables) -> TinkerFit:
    if is_stored(settings, tables):
        return _stored_fit(settings.first_age)
    try:
        seen, added = observed(settings, tables)
    except InputError as error:
        text = _("The stored fit cannot serve with {changes}. {cause}")
        changes = ", ".join(changes_to_refit(settings, tables))
        raise InputError(text.format(changes=changes, cause=error)) from None
    run = DrawSettings.model_construct(**dict(settings))
    posterior = _sampled(run.model_copy(update={"draws": max(run.draws, _FEWEST_KEPT)}), tables)
    surveys = Surveys(seen.survey_years, seen.survey_pups, seen.survey_errors)
    hunt = future_hunt(_landings(tables), settings.losses)
    return replace(_fit_of(posterior, hunt, surveys), cautions=(*posterior.cautions, *added))


def _landings(tables: Tables) -> pd.DataFrame:
    return with_later_rows(tables, shipped())[0]["landings"]


@cached(seconds=30.0)
def _sampled(settings: DrawSettings, tables: Tables) -> Posterior:
    from harpseal.models.tinker_2023.science.sampling import sample  # a stored fit needs no sampler

    return sample(observed(settings, tables)[0], settings.draws, settings.seed)


@cache
def _stored_fit(first_age: int) -> TinkerFit:
    posterior = from_bytes(stored_path(first_age).read_bytes())
    surveys: pd.DataFrame = shipped()["pup_surveys"]
    hunt = future_hunt(shipped()["landings"], FitSettings().losses)
    return replace(_fit_of(posterior, hunt, Surveys.from_table(surveys)), stored=True)


def _fit_of(posterior: Posterior, hunt: Hunt, surveys: Surveys) -> TinkerFit:
    drawn, deaths, pregnancy = herds.herds_of(posterior, hunt)
    unhunted = advance(drawn.numbers[:, -1], drawn.rates, np.zeros((1, LONGEST_PROJECTION, 2)))
    capacity = unhunted.abundance[:, _SETTLING_YEARS + 1 :].mean(axis=1)
    drawn = replace(drawn, parameters={**drawn.parameters, "carrying_capacity": capacity})
    # Medians, since several of these have long tails.
    parameters = {
        name: Parameter(float(np.median(values)), float(values.std(ddof=1)))
        for name, values in drawn.parameters.items()
    }
    return TinkerFit(
        posterior.sampler.converged,
        parameters,
        surveys=surveys,
        stock=herds.mean_of(drawn),
        drawn=drawn,
        deaths=deaths,
        adult_pregnancy=pregnancy,
        spans=posterior.spans,
        sampler=posterior.sampler,
    )


def _draw(settings: DrawSettings, _tables: Tables, fitted: TinkerFit) -> TinkerStock:
    return herds.thinned(fitted.drawn, settings.draws)


def compile_kernels() -> None:
    from harpseal.models.tinker_2023.science import sampling

    sampling.compile_kernels()


ASSESSMENT = Assessment(
    name=TINKER_2023,
    kinds=KINDS,
    fit=_fit,
    draw=_draw,
    fit_seconds=0.0,  # the run itself is cached, as a job
    draw_seconds=0.0,
    replacement=Replacement(from_year=0, to_year=None, of_middle_draw=True),
    replacement_meaning=N_(
        "Gives an even chance that the herd is no smaller at the horizon than in the year before "
        "the catch began."
    ),
    parameter_names={
        **{name: prior.meaning for name, prior in PRIORS.items()},
        "carrying_capacity": N_("Carrying capacity (seals)"),
    },
    with_future=lambda stock, settings, _tables: herds.with_future(
        stock, settings.future, settings.seed
    ),
    diagnostics=DIAGNOSTICS,
    is_stored=is_stored,
    last_year=lambda tables: int(_landings(tables)["year"].max()),
)

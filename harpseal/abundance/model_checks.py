"""The checks that the chosen assessment supplies of itself."""

from harpseal.core.cache import cached
from harpseal.models import population
from harpseal.models.assessment import SampleFit, assessment_of
from harpseal.models.science.checks import Refit, Retrospective
from harpseal.scenario.stock import FitSettings
from harpseal.tables.table import Tables


@cached(seconds=lambda settings: 7 * assessment_of(settings).fit_seconds)
def retrospective(settings: FitSettings, tables: Tables) -> Retrospective | None:
    check = assessment_of(settings).diagnostics.retrospective
    return check(settings, population.model_tables(settings, tables)) if check else None


@cached(seconds=lambda settings: 10 * assessment_of(settings).fit_seconds)
def without_each_source(settings: FitSettings, tables: Tables) -> dict[str, Refit | None]:
    check = assessment_of(settings).diagnostics.without_each_source
    return check(settings, population.model_tables(settings, tables)) if check else {}


def sample_fits(settings: FitSettings, tables: Tables) -> list[SampleFit]:
    check = assessment_of(settings).diagnostics.sample_fits
    fitted = population.converged_fit(settings, tables)
    return check(settings, population.model_tables(settings, tables), fitted) if check else []


def mohns_rho_in_full(settings: FitSettings, tables: Tables) -> float | None:
    """Give Mohn's rho with all later data left out, where an assessment has more than surveys."""
    past = retrospective(settings, tables)
    return past.rho if past else None

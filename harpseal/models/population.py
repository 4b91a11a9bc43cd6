"""The fit of the chosen assessment, and its draws."""

from harpseal.core.cache import cached
from harpseal.core.summary import Summarised, with_errors
from harpseal.errors import FitError
from harpseal.i18n import _
from harpseal.models.assessment import assessment_of
from harpseal.models.science.stock import Fit, Stock, last_year
from harpseal.models.surveys import with_doubted_surveys
from harpseal.scenario.stock import DrawSettings, FitSettings, StockSettings
from harpseal.tables.table import Tables


def model_tables(settings: FitSettings, tables: Tables) -> Tables:
    """The tables exactly as the assessment sees them."""
    return with_doubted_surveys(settings, tables).only(assessment_of(settings).kinds)


@cached(seconds=lambda settings: assessment_of(settings).fit_seconds)
def _fitted(settings: FitSettings, tables: Tables) -> Fit:
    return assessment_of(settings).fit(settings, model_tables(settings, tables))


@cached()
def _sampled(settings: DrawSettings, tables: Tables) -> Fit:
    return assessment_of(settings).fit(settings, model_tables(settings, tables))


def fit(settings: FitSettings, tables: Tables) -> Fit:
    """Give the fit, whether it converged or not. Whatever builds on it uses ``converged_fit``."""
    if assessment_of(settings).is_stored and isinstance(settings, DrawSettings):
        return _sampled(settings, tables)
    return _fitted(settings, tables)


def is_stored(settings: FitSettings, tables: Tables) -> bool:
    """Whether a stored fit serves. Its past cannot be fitted again without DFO's tables."""
    serves = assessment_of(settings).is_stored
    return serves is not None and serves(settings, model_tables(settings, tables))


def converged_fit(settings: FitSettings, tables: Tables) -> Fit:
    """Give the fit, or raise FitError if it did not converge.

    An unsettled MCMC run still has draws, so it is given, and every page warns of it.
    """
    fitted = fit(settings, tables)
    if not fitted.converged and not fitted.sampler:
        raise FitError(
            _(
                "The fit did not converge, so no advice can rest on it. Look at the Population "
                "page or run harpseal fit, and check the tables or fix the mortality."
            )
        )
    return fitted


@cached(seconds=lambda settings: assessment_of(settings).draw_seconds * settings.draws)
def _drawn(settings: DrawSettings, tables: Tables) -> Stock:
    fitted = converged_fit(settings, tables)
    return assessment_of(settings).draw(settings, model_tables(settings, tables), fitted)


@cached()
def estimate(settings: StockSettings, tables: Tables) -> Stock:
    """The best estimate, as a stock with one draw."""
    return _with_future(converged_fit(settings, tables).stock, settings, tables)


@cached()
def draws(settings: StockSettings, tables: Tables) -> Stock:
    return _with_future(_drawn(settings, tables), settings, tables)


def _with_future(stock: Stock, settings: StockSettings, tables: Tables) -> Stock:
    with_future = assessment_of(settings).with_future
    return with_future(stock, settings, tables) if with_future else stock


@cached(seconds=0.1)
def herd_errors(settings: StockSettings, tables: Tables) -> dict[str, Summarised]:
    """Give the Monte Carlo errors of each parameter, and of the last year's "pups" and "total"."""
    stock = draws(settings, tables)
    return {
        name: with_errors(values, settings.seed, in_chains=stock.chains > 1)
        for name, values in last_year(stock).items()
    }


def can_vary_catches(settings: DrawSettings) -> bool:
    return settings.declaration("vary_catches").applies_to(settings.assessment)


def refits(settings: DrawSettings) -> bool:
    """Whether the draws are refits, and not one of the short cuts."""
    has_methods = settings.declaration("method").applies_to(settings.assessment)
    return settings.method == "refit" or not has_methods


def varies_catches(settings: DrawSettings) -> bool:
    return settings.vary_catches and can_vary_catches(settings) and refits(settings)

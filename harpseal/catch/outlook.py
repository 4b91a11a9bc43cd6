"""A stock with the user's what-ifs about the years ahead. Catches are tried on this."""

from dataclasses import replace

from harpseal.errors import InputError
from harpseal.i18n import _
from harpseal.models import population
from harpseal.models.science.stock import LONGEST_PROJECTION, Stock
from harpseal.scenario.catch import HorizonSettings
from harpseal.tables.table import Tables


def draws(settings: HorizonSettings, tables: Tables) -> Stock:
    return with_what_ifs(population.draws(settings, tables), settings)


def estimate(settings: HorizonSettings, tables: Tables) -> Stock:
    return with_what_ifs(population.estimate(settings, tables), settings)


def with_what_ifs(stock: Stock, settings: HorizonSettings) -> Stock:
    rates, hunt = stock.rates, stock.hunt
    if (settings.future_mortality, settings.future_pup_mortality) != (1, 1):
        rates = rates.scaled(settings.future_mortality, settings.future_pup_mortality)
    if settings.greenland_catch is not None:
        hunt = hunt.with_greenland(settings.greenland_catch)
    return stock.ahead(rates, replace(hunt, years_waited=_years_waited(stock, settings)))


def _years_waited(stock: Stock, settings: HorizonSettings) -> int:
    last = int(stock.years[-1])
    if settings.start_year is None:
        return 0
    if settings.start_year <= last:
        text = _("start_year cannot be {year}: it must come after {last}, the last assessed year.")
    elif settings.start_year - 1 + settings.years > last + LONGEST_PROJECTION:
        text = _(
            "start_year cannot be {year} with a horizon of {years} years: no projection goes more "
            "than {most} years past {last}, the last assessed year."
        )
    else:
        return settings.start_year - last - 1
    raise InputError(
        text.format(
            year=settings.start_year, years=settings.years, last=last, most=LONGEST_PROJECTION
        )
    )

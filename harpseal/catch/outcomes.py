"""What a catch, or a plan of catches, does to the herd."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from harpseal.catch import outlook, reference
from harpseal.core.cache import cached
from harpseal.models.science.projection import (
    project,
    projected_years,
    yearly_catches,
)
from harpseal.models.science.stock import Stock
from harpseal.numerics import Bools, Floats, Ints
from harpseal.scenario.catch import CatchOption, CatchSettings, HorizonSettings
from harpseal.tables.table import Tables

_NO_SEALS = 1.0


@dataclass(frozen=True)
class Outcome:
    """The outcome of one catch, over D draws. The first year is the last assessed one."""

    name: str
    catch: float  # a plan's mean over the horizon
    plan: tuple[float, ...]  # from the first season, up to the catch that then holds
    first_season: int
    catches: Floats  # (H,) in each year after the first
    pup_share: float
    removals: float  # all seals killed by people in a year, if the catch can be taken in full
    years: Ints  # (H + 1,)
    abundance: Floats  # (D, H + 1)
    final_numbers: Floats  # (D, A)
    above: dict[str, Floats]  # level -> (H + 1,) chance of being at or above it
    always_above: dict[str, float]  # in every projected year
    wiped_out: float  # chance, by the horizon
    wiped_out_year: int | None  # when half of the herds that die out have done so
    short: float  # chance that some year's catch cannot be taken in full
    short_year: int | None
    short_before_count: tuple[float, int | None]  # the same two, without the final season


def chosen_option(settings: CatchSettings) -> CatchOption:
    return CatchOption(catch=settings.catch, pup_share=settings.pup_share, plan=settings.catch_plan)


def share_of_pups(chosen: float | None, stock: Stock) -> float:
    return stock.hunt.usual_pup_share if chosen is None else chosen


def outcome(option: CatchOption, stock: Stock, years: int, levels: dict[str, float]) -> Outcome:
    pup_share = share_of_pups(option.pup_share, stock)
    future = project(stock, option.catches, pup_share, years)
    calendar = projected_years(stock, years)
    above = {name: future.abundance >= level for name, level in levels.items()}
    catches = yearly_catches(stock, option.catches, years)
    catch = option.catches[0] if len(option.catches) == 1 else float(catches[-years:].mean())
    return Outcome(
        option.name,
        catch,
        option.catches,
        stock.first_season,
        catches,
        pup_share,
        sum(stock.hunt.removals(catch, pup_share)),
        calendar,
        future.abundance,
        future.final_numbers,
        {name: is_above.mean(axis=0) for name, is_above in above.items()},
        {name: float(is_above[:, 1:].all(axis=1).mean()) for name, is_above in above.items()},
        *_chance_and_year(future.abundance < _NO_SEALS, calendar),
        *_chance_and_year(future.short, calendar[1:]),
        _chance_and_year(future.short[:, :-1], calendar[1:]),
    )


def _chance_and_year(happens: Bools, years: Ints) -> tuple[float, int | None]:
    ever = happens.any(axis=1)
    if not ever.any():
        return 0.0, None
    return float(ever.mean()), int(np.median(years[happens[ever].argmax(axis=1)]))


def outcomes(settings: HorizonSettings, tables: Tables, *options: CatchOption) -> list[Outcome]:
    """Project each option on the same draws, over the settings' horizon."""
    stock, levels = outlook.draws(settings, tables), reference.levels(settings, tables)
    return [outcome(option, stock, settings.years, levels) for option in options]


def remembered(settings: HorizonSettings, tables: Tables, option: CatchOption) -> Outcome:
    """Give the outcome of an option that stays as it is while the catch slider moves."""
    return replace(_remembered(with_option(settings, option), tables), name=option.name)


def with_option(settings: HorizonSettings, option: CatchOption) -> CatchSettings:
    """Give settings with this catch and no other, so that a cache's key holds nothing else."""
    hunt: dict[str, Any] = {"catch_plan": option.catches, "pup_share": option.pup_share}
    return CatchSettings.model_construct(**settings.values_of(HorizonSettings) | hunt)


@cached()
def _remembered(settings: CatchSettings, tables: Tables) -> Outcome:
    return outcomes(settings, tables, chosen_option(settings))[0]


def with_no_catch(settings: HorizonSettings, tables: Tables) -> Outcome:
    return remembered(settings, tables, CatchOption(catch=0))

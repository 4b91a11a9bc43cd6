"""Tonnes of each prey eaten in NAFO 2J3KL, draw by draw."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from harpseal.consumption.diet import tonnes_per_kcal
from harpseal.consumption.groups import Diets
from harpseal.consumption.inputs import draw_inputs, kcal_per_seal
from harpseal.consumption.samples import POOLED, DietGroup
from harpseal.core.cache import cached
from harpseal.errors import InputError, NotApplicableError
from harpseal.i18n import _
from harpseal.models import population
from harpseal.models.science.stock import Stock
from harpseal.numerics import Floats, Ints
from harpseal.scenario.consumption import ConsumptionSettings
from harpseal.scenario.presets import PRESETS
from harpseal.scenario.setting import Settings
from harpseal.scenario.stock import FitSettings
from harpseal.tables.table import Tables

FIRST_YEAR = 1981  # of the stomach samples' reach
KINDS = ("seals", "prey", "diet_groups", "diet_samples", "stomachs", "diet_weights")
COD = "atlantic_cod"


@dataclass(frozen=True)
class Diet:
    """The diet of a run of years."""

    groups: list[DietGroup]
    estimator: str  # the one in force
    tonnes_per_kcal: Floats  # (1 or D, P)


@dataclass(frozen=True)
class Need:
    """Energy that seals assimilate in the area."""

    years: Ints  # (Y,)
    draws: int
    kcal: Floats  # (1 or D, Y) by the whole herd
    per_seal: Floats  # (1 or D, A)


@dataclass(frozen=True)
class Consumption:
    prey: list[str]  # P
    years: Ints  # (Y,)
    kcal: Floats  # (1 or D, Y) assimilated by the whole herd
    kcal_per_seal: Floats  # (1 or D, A)
    diets: list[Diet]
    diet_of_year: Ints  # (Y,) places in ``diets``

    def diet(self, year: int) -> Diet:
        return self.diets[self.diet_of_year[year - self.years[0]]]

    def tonnes(self, year: int) -> Floats:
        """(1 or D, P)."""
        return self.kcal[:, [year - self.years[0]]] * self.diet(year).tonnes_per_kcal

    def by_prey(self, year: int) -> dict[str, Floats]:
        return dict(zip(self.prey, self.tonnes(year).T, strict=True))

    def trajectory(self, prey: str) -> Floats:
        """(1 or D, Y)."""
        column = self.prey.index(prey)
        by_diet = np.column_stack([diet.tonnes_per_kcal[:, column] for diet in self.diets])
        return self.kcal * by_diet[:, self.diet_of_year]

    def eaten_by(self, numbers: Floats, prey: str) -> Floats:
        """Tonnes (D,) for a herd (D, A) of the same draws, on the latest diet."""
        kcal = (numbers * self.kcal_per_seal).sum(axis=1)
        return kcal * self.diets[-1].tonnes_per_kcal[:, self.prey.index(prey)]


def has_consumption(settings: FitSettings) -> bool:
    return "consumption" in PRESETS[settings.assessment].folders


@lru_cache(maxsize=4)
def sampled_diets(tables: Tables) -> Diets:
    return Diets(tables)


def consumption(settings: ConsumptionSettings, tables: Tables) -> Consumption:
    """The herd's need and its diet are cached apart, so a control redraws only one of them."""
    need, sampled = herd_need(settings, tables), sampled_diets(tables)
    diets: list[Diet] = []
    diet_of_year = np.empty(len(need.years), np.int64)
    first, last = need.years[[0, -1]].tolist()
    names = None
    for year in [first, *(start for start in sampled.starts if first < start <= last)]:
        before, names = names, [group.name for group in sampled.groups(settings.diet, year)]
        if names != before:
            diet_of_year[year - first :] = len(diets)
            diets.append(drawn_diet(settings, tables, year, need.draws))
    return Consumption(sampled.prey, need.years, need.kcal, need.per_seal, diets, diet_of_year)


def herd_need(settings: ConsumptionSettings, tables: Tables) -> Need:
    if not has_consumption(settings):
        raise NotApplicableError(
            _(
                "Consumption does not apply to this stock: the diets and migration dates are "
                "those of harp seals off Newfoundland and Labrador."
            )
        )
    unread = dict.fromkeys(("year", "diet", "diet_estimator", "urinary_retention"))
    return _need(settings.model_copy(update=unread), tables)


@cached(seconds=lambda settings: settings.draws * 1e-5)
def _need(settings: ConsumptionSettings, tables: Tables) -> Need:
    stock = herd(settings, tables)
    years = stock.years[stock.years >= FIRST_YEAR]
    if not len(years):
        raise InputError(
            _("The assessment ends before {year}, when the diet samples begin.").format(
                year=FIRST_YEAR
            )
        )
    draws = stock.draws if "population" in settings.vary else settings.draws
    inputs = draw_inputs(settings.assumptions, tables["seals"], settings.vary, draws, settings.seed)
    per_seal = kcal_per_seal(inputs, stock.numbers.shape[2])
    return Need(years, draws, herd_kcal(stock, per_seal), per_seal)


def herd(settings: ConsumptionSettings, tables: Tables) -> Stock:
    """Its draws where its size counts as uncertain, and otherwise its best estimate."""
    varied = "population" in settings.vary
    return (population.draws if varied else population.estimate)(settings, tables)


def herd_kcal(stock: Stock, per_seal: Floats) -> Floats:
    """(1 or D, Y), from FIRST_YEAR on."""
    first = np.searchsorted(stock.years, FIRST_YEAR)
    return np.einsum("...ya,...a->...y", stock.numbers[:, first:], per_seal)


class _DietChoice(Settings):
    """All that a diet's draws depend on."""

    diet: str
    estimator: str
    era: int
    draws: int | None
    seed: int


def estimator_in_force(settings: ConsumptionSettings, tables: Tables, year: int) -> str:
    """The chosen one, or pooled if no group has shares by stomach."""
    groups = sampled_diets(tables).groups(settings.diet, year)
    has_shares = any(group.mean_share is not None for group in groups)
    return settings.diet_estimator if has_shares else POOLED


def drawn_diet(settings: ConsumptionSettings, tables: Tables, year: int, draws: int) -> Diet:
    """``draws`` is fewer than the setting's where some herds found no fit."""
    sampled = sampled_diets(tables)
    groups = sampled.groups(settings.diet, year)
    choice = _DietChoice.model_construct(
        diet=settings.diet,
        estimator=estimator_in_force(settings, tables, year),
        era=0 if settings.diet == "own" else sampled.era(year),
        draws=max(settings.draws, draws) if "diet" in settings.vary else None,
        seed=settings.seed,
    )
    tonnes = _tonnes_per_digested_kcal(choice, tables)[:draws] / settings.urinary_retention
    return Diet(groups, choice.estimator, tonnes)


@cached(seconds=lambda choice: (choice.draws or 0) * 2e-5)
def _tonnes_per_digested_kcal(choice: _DietChoice, tables: Tables) -> Floats:
    groups = sampled_diets(tables).groups(choice.diet, choice.era)
    return tonnes_per_kcal(groups, tables["prey"], 1.0, choice.draws, choice.seed, choice.estimator)


def chosen_year(settings: ConsumptionSettings, eaten: Consumption | Need) -> int:
    first, last = eaten.years[[0, -1]].tolist()
    if settings.year is not None and not first <= settings.year <= last:
        raise InputError(
            _(
                "year cannot be {year}: this assessment gives consumption for {first} to {last}."
            ).format(year=settings.year, first=first, last=last)
        )
    return settings.year or last

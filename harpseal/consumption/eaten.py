"""Tonnes of each prey eaten in NAFO 2J3KL, draw by draw, and the herd's need for food."""

from dataclasses import dataclass
from itertools import product

import numpy as np

from harpseal.consumption.science.alive import Feeding, feeding_herd
from harpseal.consumption.science.diet import tonnes_per_kcal
from harpseal.consumption.science.groups import LAST_PAPER_YEAR, sampled_diets
from harpseal.consumption.science.inputs import draw_inputs, kcal_per_day, kcal_per_seal
from harpseal.consumption.science.samples import POOLED, DietGroup
from harpseal.core.cache import cached
from harpseal.core.summary import Summarised, with_errors
from harpseal.errors import InputError, NotApplicableError
from harpseal.i18n import _
from harpseal.models import population
from harpseal.models.science.stock import Stock
from harpseal.numerics import Floats, Ints
from harpseal.scenario.consumption import ESTIMATOR_NAMES, ConsumptionSettings, has_consumption
from harpseal.scenario.research import ALL_PREY
from harpseal.scenario.setting import Settings
from harpseal.scenario.stock import StockSettings
from harpseal.tables.table import Tables

FIRST_YEAR = 1981  # of the stomach samples' reach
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
    per_seal: Floats  # (1 or D, A) for each one counted at pupping, in a usual year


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
        """Give the tonnes of each prey eaten in a year, (1 or D, P)."""
        return self.kcal[:, [year - self.years[0]]] * self.diet(year).tonnes_per_kcal

    def of_prey(self, prey: str, year: int) -> Floats:
        """Give the tonnes (1 or D,) of one prey, or of all, eaten in a year."""
        return self.tonnes(year) @ prey_mask(self.prey, prey)

    def by_prey(self, year: int) -> dict[str, Floats]:
        return dict(zip(self.prey, self.tonnes(year).T, strict=True))

    def trajectory(self, prey: str) -> Floats:
        """Give the tonnes of one prey, or of all, eaten in each year, (1 or D, Y)."""
        mask = prey_mask(self.prey, prey)
        by_diet = np.column_stack([diet.tonnes_per_kcal @ mask for diet in self.diets])
        return self.kcal * by_diet[:, self.diet_of_year]

    def eaten_by(self, numbers: Floats, prey: str) -> Floats:
        """Give the tonnes (D,) eaten by a herd (D, A) of the same draws, on the latest diet."""
        kcal = (numbers * self.kcal_per_seal).sum(axis=1)
        return kcal * self.diets[-1].tonnes_per_kcal[:, self.prey.index(prey)]


def prey_mask(every: list[str], prey: str) -> Floats:
    """Give the weights (P,) that pick out one prey, or add up all of them."""
    return np.array([prey in (name, ALL_PREY) for name in every], float)


def consumption(settings: ConsumptionSettings, tables: Tables) -> Consumption:
    """Estimate consumption. Need and diet are cached apart, so a control redraws only one."""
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
    fed = feeding(settings, tables)
    return Need(years, draws, fed.kcal(per_seal), per_seal * fed.usual_share)


def herd(settings: ConsumptionSettings, tables: Tables) -> Stock:
    """Give the herd's draws where its abundance counts as uncertain, and else its best estimate."""
    varied = "population" in settings.vary
    return (population.draws if varied else population.estimate)(settings, tables)


def feeding(settings: ConsumptionSettings, tables: Tables) -> Feeding:
    """Give the seals that are fed in each year from FIRST_YEAR on."""
    if settings.numbers == "mean":
        varied = "population" in settings.vary
        choice = _HerdChoice.model_construct(**settings.values_of(StockSettings), varied=varied)
        return _mean_numbers(choice, tables)
    stock = herd(settings, tables)
    return Feeding(stock.numbers[:, _first_place(stock) :], np.ones(stock.numbers.shape[2]))


class _HerdChoice(StockSettings):
    """All that the mean numbers depend on."""

    varied: bool


@cached()
def _mean_numbers(choice: _HerdChoice, tables: Tables) -> Feeding:
    stock = (population.draws if choice.varied else population.estimate)(choice, tables)
    return feeding_herd(stock, _first_place(stock), len(tables["seals"]))


def _first_place(stock: Stock) -> int:
    return min(int(np.searchsorted(stock.years, FIRST_YEAR)), len(stock.years) - 1)


class _DietChoice(Settings):
    """All that a diet's draws depend on."""

    diet: str
    estimator: str
    era: int
    draws: int | None
    seed: int


def resolved_estimator(settings: ConsumptionSettings, tables: Tables, year: int) -> str:
    """The chosen estimator, or pooled if no group has shares by stomach."""
    groups = sampled_diets(tables).groups(settings.diet, year)
    has_shares = any(group.mean_share is not None for group in groups)
    return settings.diet_estimator if has_shares else POOLED


def drawn_diet(settings: ConsumptionSettings, tables: Tables, year: int, draws: int) -> Diet:
    """Draw the year's diet. ``draws`` is fewer than the setting's where some herds found no fit."""
    sampled = sampled_diets(tables)
    groups = sampled.groups(settings.diet, year)
    choice = _DietChoice.model_construct(
        diet=settings.diet,
        estimator=resolved_estimator(settings, tables, year),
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


@dataclass(frozen=True)
class Reading:
    diet: str
    estimator: str
    is_old: bool  # the diet of the papers' last year, fed to a later herd
    is_chosen: bool
    tonnes: dict[str, Floats]  # prey -> (1 or D,)

    @property
    def name(self) -> str:
        """Give a name that is the same in every language."""
        return f"{self.estimator} {self.diet}" + (f" {LAST_PAPER_YEAR}" if self.is_old else "")

    def of_prey(self, prey: str) -> Floats:
        return np.sum(list(self.tonnes.values()), axis=0) if prey == ALL_PREY else self.tonnes[prey]

    def middle(self, prey: str) -> float:
        return float(np.median(self.of_prey(prey)))


def readings(settings: ConsumptionSettings, tables: Tables) -> list[Reading]:
    """Give consumption on each reading of the stomachs.

    These are diets A, B and the chosen one by each estimator, and then the old diet if it is
    another.

    Those that a user's tables cannot give are left out.
    """
    need, sampled = herd_need(settings, tables), sampled_diets(tables)
    year = chosen_year(settings, need)
    chosen = (resolved_estimator(settings, tables, year), settings.diet, False)
    wanted = list(product(ESTIMATOR_NAMES, dict.fromkeys(["A", "B", settings.diet]), [False]))
    if sampled.era(year) > LAST_PAPER_YEAR:
        wanted += product(ESTIMATOR_NAMES, ["A"], [True])
    found = []
    for estimator, scheme, is_old in wanted:
        variant = settings.model_copy(update={"diet": scheme, "diet_estimator": estimator})
        try:
            diet = drawn_diet(variant, tables, LAST_PAPER_YEAR if is_old else year, need.draws)
        except InputError:
            continue
        is_misnamed = is_old and any(group.first_year > LAST_PAPER_YEAR for group in diet.groups)
        if diet.estimator == estimator and not is_misnamed:
            tonnes = need.kcal[:, year - need.years[0]] * diet.tonnes_per_kcal.T
            by_prey = dict(zip(sampled.prey, tonnes, strict=True))
            is_chosen = (estimator, scheme, is_old) == chosen
            found.append(Reading(scheme, estimator, is_old, is_chosen, by_prey))
    return found


def change_in_need(
    settings: ConsumptionSettings, tables: Tables, numbers: Floats, baseline_numbers: Floats
) -> Floats:
    """Give the change in energy need (D,) from two herds (D, A) of the same draws.

    A value of -0.1 is a tenth less than the baseline's.

    Activity and residency scale both herds alike, so only the masses at age count, and they are
    taken at their means, as are the shares that live through the year, whatever survey is supposed.
    A draw whose baseline has no seals has no change.
    """
    inputs = draw_inputs(settings.assumptions, tables["seals"], (), 1, settings.seed)
    per_seal = kcal_per_day(inputs, numbers.shape[1])[0]
    if settings.numbers == "mean":
        usual = settings.without_supposed_survey().model_copy(update={"vary": ()})
        per_seal = per_seal * feeding(usual, tables).usual_share
    need, baseline = numbers @ per_seal, baseline_numbers @ per_seal
    return np.divide(need, baseline, out=np.ones_like(need), where=baseline > 0) - 1


def cod_errors(settings: ConsumptionSettings, tables: Tables) -> Summarised | None:
    if not has_consumption(settings):
        return None
    eaten = consumption(settings, tables)
    if COD not in eaten.prey:
        return None
    tonnes = eaten.tonnes(chosen_year(settings, eaten))[:, eaten.prey.index(COD)]
    return with_errors(tonnes, settings.seed)

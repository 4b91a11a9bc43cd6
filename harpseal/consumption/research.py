"""Which single inputs make consumption uncertain, and which research narrows it most per dollar."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np

from harpseal.consumption.eaten import feeding, herd
from harpseal.consumption.science import variance_left
from harpseal.consumption.science.budget import Budget, Sobol, make_budget, sobol_indices
from harpseal.consumption.science.diet import tonnes_per_kcal
from harpseal.consumption.science.groups import sampled_diets
from harpseal.consumption.science.inputs import draw_inputs
from harpseal.consumption.science.moments import Estimate, Moments
from harpseal.consumption.science.samples import DietGroup
from harpseal.consumption.sources import check_eaten, check_uncertain, checked_year
from harpseal.core.cache import cached
from harpseal.models import population
from harpseal.numerics import Floats, Ints
from harpseal.scenario.consumption import ConsumptionSettings
from harpseal.scenario.research import ALL_PREY, COSTS, MOST_SURVEYS, ResearchSettings
from harpseal.tables.table import Tables

# Only the herd's draws are costly, so the other inputs get this many whatever the setting.
INPUT_DRAWS = 20_000

# "spread" shares the stomachs among the groups; "stomachs" puts them all in one. Both add
# to the years in hand, where "years" samples new ones.
Kind = Literal["study", "surveys", "stomachs", "spread", "years"]


@dataclass(frozen=True)
class Split:
    """A year's uncertainty, taken apart. Arrays follow ``prey`` (P), which ends with all prey."""

    year: int
    prey: list[str]  # those that the stomachs hold
    groups: list[DietGroup]
    budget: Budget
    cv: Estimate
    by_source: dict[str, Sobol]
    by_input: dict[str, Sobol]
    from_stomachs: dict[str, Floats]  # (P, R) part of the variance, for groups of several years


@dataclass(frozen=True)
class Option:
    """One option for research, with its cost and gain. Arrays are (P,)."""

    kind: Kind
    target: str | None  # the input studied, or the group sampled
    cost: Floats  # dollars
    cv: Floats  # afterwards
    gain: Estimate  # the fall in CV
    stomachs: dict[str, Ints] = field(default_factory=dict)  # added to each group

    @property
    def gain_per_dollar(self) -> Floats:
        return self.gain.value / self.cost

    def sampled(self, prey: int) -> dict[str, int]:
        return {name: int(counts[prey]) for name, counts in self.stomachs.items() if counts[prey]}


@dataclass(frozen=True)
class Plan:
    split: Split
    prey: int  # the chosen one's place in ``split.prey``
    survey_cv: float
    options: list[Option]
    placeholders: list[str]  # the costs in use that are still at their defaults

    def ranked(self, prey: int) -> list[Option]:
        """Rank the distinct options, best first.

        A spread that buys nothing, or goes to one group, would only repeat.
        """
        distinct = [
            option
            for option in self.options
            if option.kind != "spread"
            or (len(option.sampled(prey)) > 1 and option.gain.value[prey])
        ]
        return sorted(distinct, key=lambda option: -option.gain_per_dollar[prey])

    def best_stomachs(self) -> Option | None:
        """The one group where more stomachs narrow the chosen prey's range most, at any cost."""
        useful = [o for o in self.options if o.kind == "stomachs" and o.gain.value[self.prey] > 0]
        return max(useful, key=lambda option: option.gain.value[self.prey], default=None)


@cached(seconds=1)
def variance_split(settings: ConsumptionSettings, tables: Tables) -> Split:
    year = checked_year(settings, tables)
    stock, sampled = herd(settings, tables), sampled_diets(tables)
    groups = sampled.groups(settings.diet, year)
    found = np.any([group.mean_grams * group.weight > 0 for group in groups], axis=0)
    draws = INPUT_DRAWS if "diet" in settings.vary else None

    def drawn(name: str, *, draw_years: bool = True) -> Floats:
        # A user may list the same stomachs twice. They are then one input with both weights.
        tonnes = tonnes_per_kcal(
            [group for group in groups if group.name == name],
            tables["prey"],
            settings.urinary_retention,
            draws,
            settings.seed,
            settings.diet_estimator,
            draw_years=draw_years,
        )
        return np.column_stack([tonnes[:, found], tonnes.sum(axis=1)])

    last = year - stock.years[0]
    budget = make_budget(
        feeding(settings, tables).numbers[:, year - stock.years[-1] - 1],
        stock.pups[:, np.maximum(np.arange(last + 1 - MOST_SURVEYS, last + 1), 0)],
        draw_inputs(
            settings.assumptions, tables["seals"], settings.vary, INPUT_DRAWS, settings.seed
        ),
        {group.name: drawn(group.name) for group in groups},
    )
    from_stomachs = {
        group.name: variance_left.variance_from_stomachs(
            budget.inputs[group.name],
            Moments.of(drawn(group.name, draw_years=False).T[:, :, None]),
            len(group.samples),
        )
        for group in groups
        if group.samples
    }
    return Split(
        year,
        [*np.array(sampled.prey)[found].tolist(), ALL_PREY],
        [group.without_records() for group in groups],
        budget,
        Estimate.of(budget.tonnes().cv),
        {source: sobol_indices(budget, budget.sources[source]) for source in settings.vary},
        {
            name: sobol_indices(budget, [name])
            for source in settings.vary
            for name in budget.sources[source]
        },
        from_stomachs,
    )


def research_plan(settings: ResearchSettings, tables: Tables) -> Plan:
    """Cost the options for research.

    This is quick, given the split, so a change of cost needs no new simulation.
    """
    split = variance_split(settings, tables)
    check_eaten(settings.prey, split.prey)
    prey = split.prey.index(settings.prey)
    check_uncertain(split.cv.value[prey])
    survey_cv = settings.added_survey_cv or _latest_survey_cv(settings, tables)
    options = [*_studies(settings, split), *_stomach_options(settings, split)]
    if split.budget.is_uncertain("population"):
        after = variance_left.after_surveys(split.budget, settings.added_surveys, survey_cv)
        cost = settings.added_surveys * settings.survey_cost
        options.append(_option("surveys", None, cost, split.budget, after))
    return Plan(split, prey, survey_cv, options, _placeholders(settings, options))


def _latest_survey_cv(settings: ConsumptionSettings, tables: Tables) -> float:
    surveys = population.converged_fit(settings, tables).surveys
    latest = np.argmax(surveys.years)
    return float(surveys.se[latest] / surveys.pups[latest])


def _option(
    kind: Kind,
    target: str | None,
    cost: float | Floats,
    before: Budget,
    after: Budget,
) -> Option:
    cv = after.tonnes().cv
    gain = Estimate.of(before.tonnes().cv - cv)
    return Option(kind, target, cost * np.ones(len(cv)), cv[:, 0], gain)


def _studies(settings: ResearchSettings, split: Split) -> Iterator[Option]:
    budget = split.budget
    for name in filter(budget.is_uncertain, budget.sources["residency"] + budget.sources["energy"]):
        after = variance_left.after_study(budget, name, settings.study_cut)
        yield _option("study", name, getattr(settings, f"{name}_cost"), budget, after)


def _stomach_options(settings: ResearchSettings, split: Split) -> Iterator[Option]:
    budget, count = split.budget, settings.added_stomachs
    groups = {group.name: group for group in split.groups if budget.is_uncertain(group.name)}
    held = {name: group.stomachs for name, group in groups.items()}
    prices = {
        name: settings.offshore_stomach_cost
        if group.area == "offshore"
        else settings.inshore_stomach_cost
        for name, group in groups.items()
    }

    def sampling(kind: Kind, target: str | None, added: dict[str, Ints]) -> Option:
        cost = np.sum([prices[name] * counts for name, counts in added.items()], axis=0)
        after = variance_left.after_stomachs(budget, held, added, split.from_stomachs)
        return replace(_option(kind, target, cost, budget, after), stomachs=added)

    for name in groups:
        yield sampling("stomachs", name, {name: np.full(len(split.prey), count)})
    if len(groups) > 1:
        each = np.array(list(prices.values()), float)
        best = variance_left.best_spread(budget, held, each, count, split.from_stomachs)
        yield sampling("spread", None, dict(zip(groups, best.T, strict=True)))
    for name, group in groups.items():
        if group.samples:
            years, sampled = settings.added_years, len(group.samples)
            usual = years * round(group.stomachs / sampled)
            cost = years * settings.sampling_year_cost + usual * prices[name]
            after = variance_left.after_years(budget, name, sampled, years)
            option = _option("years", name, cost, budget, after)
            yield replace(option, stomachs={name: np.full(len(split.prey), usual)})


def _placeholders(settings: ResearchSettings, options: list[Option]) -> list[str]:
    used = {f"{option.target}_cost" for option in options}
    kinds = {option.kind for option in options}
    used |= {"survey_cost"} if "surveys" in kinds else set()
    used |= {"sampling_year_cost"} if "years" in kinds else set()
    used |= {"inshore_stomach_cost", "offshore_stomach_cost"} if "stomachs" in kinds else set()
    defaults = ResearchSettings.model_fields
    return [n for n in COSTS if n in used and getattr(settings, n) == defaults[n].default]

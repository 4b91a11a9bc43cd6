"""The stomachs behind a year's consumption."""

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache

from harpseal.consumption.science.diet import Nutrition
from harpseal.consumption.science.groups import Diets, sampled_diets, within
from harpseal.consumption.science.samples import DietGroup
from harpseal.consumption.science.support import Influence, Support, influence, support
from harpseal.scenario.consumption import ConsumptionSettings
from harpseal.tables.table import Tables


def diet_support(settings: ConsumptionSettings, tables: Tables, year: int) -> Support:
    era = sampled_diets(tables).era(year)
    return _support(tables, settings.diet, settings.diet_estimator, era)


@lru_cache(maxsize=32)
def _support(tables: Tables, scheme: str, estimator: str, era: int) -> Support:
    groups = sampled_diets(tables).groups(scheme, era)
    return support(groups, Nutrition.of(tables["prey"]), estimator)


def stomach_influence(settings: ConsumptionSettings, tables: Tables, year: int) -> Influence | None:
    """Give each stomach's influence, or None if this diet uses no records.

    Rows follow the records of ``sampled_diets``.
    """
    sampled = sampled_diets(tables)
    groups = sampled.groups(settings.diet, year)
    if all(part.records is None for group in groups for part in group.parts):
        return None
    nutrition = Nutrition.of(tables["prey"])
    return influence(groups, len(sampled.records), nutrition, settings.diet_estimator)


def stomachs_by_year(
    settings: ConsumptionSettings, tables: Tables, year: int
) -> dict[tuple[str, str], dict[int, float]]:
    """Count each year's stomachs by area and season.

    A summary of several years has its stomachs spread evenly over them.
    """
    sampled = sampled_diets(tables)
    counts: dict[tuple[str, str], dict[int, float]] = {}
    for group in {group.name: group for group in sampled.groups(settings.diet, year)}.values():
        found = counts.setdefault((group.area, group.season), {})
        if group.rows is not None:
            found |= Counter(sampled.records.index.get_level_values("year")[group.rows].tolist())
            continue
        for sample in _finest(sampled, group):
            years = range(sample.first_year, sample.last_year + 1)
            found |= dict.fromkeys(years, sample.stomachs / len(years))
    return counts


def _finest(sampled: Diets, group: DietGroup) -> Sequence[DietGroup]:
    periods = within(sampled.periods, group.area, group.season, group.first_year, group.last_year)
    is_whole = sum(period.stomachs for period in periods) == group.stomachs
    return group.samples or (periods if is_whole else [group])

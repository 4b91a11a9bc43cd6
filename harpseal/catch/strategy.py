"""The herd's zone, and the catch that a strategy modelled on DFO's allows in it."""

from dataclasses import dataclass

from harpseal.catch import advice, reference
from harpseal.catch.outcomes import share_of_pups
from harpseal.catch.science import reference_points as rules
from harpseal.catch.science.limits import Limit, Nearest
from harpseal.catch.science.reference_points import CHANCE_REQUIRED, Zone
from harpseal.core.cache import cached
from harpseal.models import population
from harpseal.models.science.stock import LONGEST_PROJECTION
from harpseal.scenario.catch import AdviceSettings, HorizonSettings
from harpseal.tables.table import Tables

PUP_SHARES = (0.95, 0.9, 0.5)
_LONGEST_HORIZON = LONGEST_PROJECTION // 2  # leaves room for a late first season


@dataclass(frozen=True)
class Standing:
    """Where the herd stands in the last assessed year."""

    year: int
    zone: Zone  # of the best estimate
    chances: dict[Zone, float]


@dataclass(frozen=True)
class Status(Standing):
    generation: float  # years
    horizon: int  # seasons


@dataclass(frozen=True)
class Strategy:
    status: Status
    pup_share: float
    goal_year: int
    limit: Limit
    nearest: Nearest | None  # where the goal is out of reach


def standing(settings: HorizonSettings, tables: Tables) -> Standing:
    best, levels = (
        population.converged_fit(settings, tables).stock,
        reference.levels(settings, tables),
    )
    return Standing(
        int(best.years[-1]),
        rules.zone_of(float(best.abundance[0, -1]), levels),
        rules.zone_chances(population.draws(settings, tables).abundance[:, -1], levels),
    )


@cached()
def status(settings: HorizonSettings, tables: Tables) -> Status:
    now = standing(settings, tables)
    generation = rules.generation_years(population.estimate(settings, tables))
    horizon = min(rules.horizon(now.zone, generation), _LONGEST_HORIZON)
    return Status(now.year, now.zone, now.chances, generation, horizon)


def goal(settings: AdviceSettings, tables: Tables, zone: Zone | None = None) -> AdviceSettings:
    """Give the strategy's own goal, from the herd's zone or another.

    The user's chance, level and horizon have no part in it.
    """
    now = status(settings, tables)
    years = min(rules.horizon(zone, now.generation), _LONGEST_HORIZON) if zone else now.horizon
    return settings.changed(level="n70", probability=CHANCE_REQUIRED, years=years)


@cached()
def strategy(settings: AdviceSettings, tables: Tables) -> Strategy:
    now, own = status(settings, tables), goal(settings, tables)
    limit = Limit(None, "critical") if now.zone == "critical" else advice.safe_catch(own, tables)
    return Strategy(
        now,
        share_of_pups(settings.pup_share, population.draws(settings, tables)),
        (settings.start_year or now.year + 1) + now.horizon - 1,
        limit,
        advice.nearest_goal(own, tables) if limit.reason in ("unreachable", "critical") else None,
    )


def by_pup_share(settings: AdviceSettings, tables: Tables) -> list[Strategy]:
    return [strategy(settings.changed(pup_share=share), tables) for share in PUP_SHARES]

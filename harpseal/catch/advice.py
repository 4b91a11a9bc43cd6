"""The most that can be taken, by each of the usual yardsticks. None exceeds the supply."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from harpseal.catch import outlook, reference
from harpseal.catch.outcomes import outcomes, share_of_pups, with_no_catch
from harpseal.catch.science import limits
from harpseal.catch.science.limits import Limit, Nearest, replacement_by_draw
from harpseal.catch.science.reference_points import CHANCE_REQUIRED
from harpseal.core.cache import cached
from harpseal.models import population
from harpseal.models.assessment import assessment_of
from harpseal.models.science.projection import project
from harpseal.numerics import Floats
from harpseal.scenario.catch import AdviceSettings, CatchOption, HorizonSettings
from harpseal.tables.table import Tables

_TABLED_PUP_SHARES = (0.0, 0.5, 0.75, 0.9, 0.95, 1.0)
_RISK_CURVE_POINTS = 21
_SECONDS_A_SEARCHED_YEAR = 8e-7  # for each draw


@dataclass(frozen=True)
class Advice:
    """The catch limits of a scenario.

    Catches are reported landings under the quota; ``pbr`` counts every seal killed.
    """

    pup_share: float  # of every limit for which the assessment has no standard share of its own
    replacement_yield: Limit
    n70_catch: Limit
    safe_catch: Limit  # for the user's own probability and level
    pbr: float
    pbr_catch: Limit


@dataclass(frozen=True)
class RiskCurve:
    catches: Floats  # (C,)
    below: dict[str, Floats]  # level -> (C,) chance of ending below it


def searches(count: int) -> Callable[[HorizonSettings], float]:
    """Give the cost of an analysis that makes this many searches."""
    return lambda settings: count * settings.draws * settings.years * _SECONDS_A_SEARCHED_YEAR


def _supplied(limit: Limit, pup_share: float, settings: HorizonSettings, tables: Tables) -> Limit:
    return limits.supplied(limit, outlook.draws(settings, tables), pup_share, settings.years)


def replacement_pup_share(settings: HorizonSettings, tables: Tables) -> float:
    standard = assessment_of(settings).replacement.pup_share
    chosen = standard if settings.pup_share is None else settings.pup_share
    return share_of_pups(chosen, population.converged_fit(settings, tables).stock)


@cached(seconds=searches(1))
def level_herd_catch(settings: HorizonSettings, tables: Tables) -> Limit:
    """The replacement yield as the papers define it, whether or not the draws can supply it."""
    goal = assessment_of(settings).replacement
    stock = (outlook.draws if goal.of_middle_draw else outlook.estimate)(settings, tables)
    pup_share = replacement_pup_share(settings, tables)
    return limits.replacement_yield(stock, pup_share, settings.years, goal)


@cached(seconds=searches(1))
def replacement_yield(settings: HorizonSettings, tables: Tables) -> Limit:
    pup_share = replacement_pup_share(settings, tables)
    return _supplied(level_herd_catch(settings, tables), pup_share, settings, tables)


@cached(seconds=searches(1))
def safe_catch(settings: AdviceSettings, tables: Tables) -> Limit:
    stock = outlook.draws(settings, tables)
    level = reference.levels(settings, tables)[settings.level]
    pup_share = share_of_pups(settings.pup_share, stock)
    goal, unhunted = (level, settings.probability), with_no_catch(settings, tables).abundance[:, -1]
    limit = limits.safe_catch(stock, pup_share, settings.years, *goal, unhunted)
    return limits.supplied(limit, stock, pup_share, settings.years)


@cached(seconds=searches(1))
def nearest_goal(settings: AdviceSettings, tables: Tables) -> Nearest:
    stock, level = (
        outlook.draws(settings, tables),
        reference.levels(settings, tables)[settings.level],
    )
    return limits.nearest_goal(stock, settings.years, level, settings.probability)


def _n70_catch_and_minimum_size(settings: AdviceSettings, tables: Tables) -> tuple[Limit, float]:
    rules = assessment_of(settings).delta_advice
    if rules is None:
        standard = settings.changed(level="n70", probability=CHANCE_REQUIRED)
        totals = population.draws(settings, tables).abundance[:, -1]
        return safe_catch(standard, tables), float(np.percentile(totals, 20))
    points = rules.sigma_points(population.converged_fit(settings, tables))
    pup_share = rules.n70_pup_share if settings.pup_share is None else settings.pup_share
    level = reference.levels(settings, tables)["n70"]
    catch = limits.normal_safe_catch(
        outlook.with_what_ifs(points, settings),
        pup_share,
        settings.years,
        level,
        rules.n70_probability,
    )
    return _supplied(catch, pup_share, settings, tables), limits.log_normal_minimum_size(points)


@cached(seconds=searches(2))
def advice(settings: AdviceSettings, tables: Tables) -> Advice:
    stock = outlook.draws(settings, tables)
    pup_share = share_of_pups(settings.pup_share, stock)
    n70_catch, minimum_size = _n70_catch_and_minimum_size(settings, tables)
    pbr = limits.potential_biological_removal(minimum_size, settings.recovery_factor)
    pbr_catch = limits.catch_within(pbr, stock.hunt, pup_share)
    return Advice(
        pup_share=pup_share,
        replacement_yield=replacement_yield(settings, tables),
        n70_catch=n70_catch,
        safe_catch=safe_catch(settings, tables),
        pbr=pbr,
        pbr_catch=limits.supplied(pbr_catch, stock, pup_share, settings.years),
    )


@cached(seconds=searches(len(_TABLED_PUP_SHARES)))
def advice_by_pup_share(settings: AdviceSettings, tables: Tables) -> list[Advice]:
    return [advice(settings.changed(pup_share=share), tables) for share in _TABLED_PUP_SHARES]


@cached(seconds=searches(2))
def risk_curve(settings: HorizonSettings, tables: Tables) -> RiskCurve:
    """Give the risks from no catch up to one that more likely than not takes the herd below N30."""
    stock, levels = outlook.draws(settings, tables), reference.levels(settings, tables)
    pup_share = share_of_pups(settings.pup_share, stock)
    ruinous = limits.safe_catch(stock, pup_share, settings.years, min(levels.values()), 0.5)
    highest = 1.2 * (ruinous.catch or float(stock.pups[:, -1].mean()))
    step = float(f"{max(highest / (_RISK_CURVE_POINTS - 1), 1):.1e}")  # two significant figures
    catches = step * np.arange(_RISK_CURVE_POINTS, dtype=float)
    finals = np.array(
        [project(stock, catch, pup_share, settings.years).abundance[:, -1] for catch in catches]
    )
    return RiskCurve(
        catches, {name: (finals < level).mean(axis=1) for name, level in levels.items()}
    )


@dataclass(frozen=True)
class AcrossDraws:
    """Growth and replacement figures by draw.

    Each array is (D,). A herd that falls even with no catch has a replacement yield of zero.
    """

    growth_rate: Floats  # the last assessed total over the one before
    replacement_yield: Floats
    replacement_total: Floats  # the herd that this catch holds level
    exploitation_rate: Floats  # the one over the other


@cached(seconds=searches(3))
def across_draws(settings: HorizonSettings, tables: Tables) -> AcrossDraws:
    stock, goal = outlook.draws(settings, tables), assessment_of(settings).replacement
    pup_share = replacement_pup_share(settings, tables)
    catch, total = replacement_by_draw(stock, pup_share, settings.years, goal)
    return AcrossDraws(
        _ratio(stock.abundance[:, -1], stock.abundance[:, -2]), catch, total, _ratio(catch, total)
    )


def _ratio(part: Floats, whole: Floats) -> Floats:
    return np.divide(part, whole, out=np.zeros_like(part), where=whole > 0)


@cached()
def replacement_risk(settings: HorizonSettings, tables: Tables) -> float | None:
    """The chance of ending below N30 at the replacement harvest. None where there is none."""
    catch = replacement_yield(settings, tables).catch
    if catch is None:
        return None
    option = CatchOption(catch=catch, pup_share=settings.pup_share)
    return 1 - float(outcomes(settings, tables, option)[0].above["n30"][-1])

"""Harvest rules. Each turns what the manager of every run knows into quotas, (R,) landings.

To add one, write a function like these, list it in ``RULES``, and name it in ``RULE_NAMES``.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from harpseal.catch.science import limits, reference_points
from harpseal.models.science.stock import LONGEST_PROJECTION
from harpseal.numerics import Bools, Floats
from harpseal.trials.science.manager import Forecast, Manager, removals_of

_SECANT_STEPS = 2  # a forecast is all but linear in the catch
_LONGEST_HORIZON = LONGEST_PROJECTION // 2
_LOWER_BOUND = 0.8  # the probability that gives the 20th percentile


@dataclass(frozen=True)
class Policy:
    """The choices that the rules leave open."""

    catch: float = 0.0  # the constant quota
    goal_years: int = 5
    probability: float = 0.8
    recovery_years: int | None = None  # to regain N70; with None the herd need only grow
    close_on_lower_bound: bool = False  # N50 and N30 are tested on the 20th percentile
    kept_below_n50: float = 0.0  # share of the quota
    recovery_factor: float = 0.5
    # These two act on the quotas of any rule.
    phase_out: bool = False
    largest_change: float | None = None  # share of the quota, in a year


Rule = Callable[[Manager, Policy], Floats]


def constant_quota(manager: Manager, policy: Policy) -> Floats:
    return np.full_like(manager.pups, policy.catch)


def no_hunt(manager: Manager, _policy: Policy) -> Floats:
    return np.zeros_like(manager.pups)


def replacement_yield(manager: Manager, policy: Policy) -> Floats:
    """The catch that leaves the best estimate as it is now."""
    return largest_catch(manager, policy.goal_years, lambda ahead: ahead.growth(0.5)[:, -1:])


def potential_biological_removal(manager: Manager, policy: Policy) -> Floats:
    """Set the quota by PBR.

    PBR limits all deaths, so other hunts, bycatch and losses come off it first.
    """
    per_seal = limits.potential_biological_removal(1, policy.recovery_factor)
    limit = manager.size(_LOWER_BOUND) * per_seal
    others, with_one = removals_of(manager.hunt, np.arange(2.0), manager.pup_share).sum(axis=1)
    return np.maximum(limit - others, 0) / (with_one - others)


def objective_based(manager: Manager, policy: Policy) -> Floats:
    """Stay above N70; below it, recover; cut or close the hunt below N50; close it below N30."""
    sure, n70 = policy.probability, manager.levels["n70"]
    size = manager.size(_LOWER_BOUND if policy.close_on_lower_bound else 0.5)
    below = [size < manager.levels["n30"], size < manager.levels["n50"]]
    kept = np.select(below, [0.0, policy.kept_below_n50], 1.0)
    above = manager.size(sure) >= n70

    def recovery(ahead: Forecast) -> Floats:
        return (ahead.size(sure) - n70 if policy.recovery_years else ahead.growth(sure))[:, -1:]

    staying = largest_catch(
        manager, policy.goal_years, lambda ahead: ahead.size(sure) - n70, above & (kept > 0)
    )
    years = policy.recovery_years or policy.goal_years
    return kept * (staying + largest_catch(manager, years, recovery, ~above & (kept > 0)))


def zone_strategy(manager: Manager, _policy: Policy) -> Floats:
    """Follow the strategy of the Catch options page.

    Be above N70 at the zone's horizon, and close below N30.
    """
    zones = np.array([reference_points.zone_of(size, manager.levels) for size in manager.size()])

    def goal(ahead: Forecast) -> Floats:
        return ahead.size(reference_points.CHANCE_REQUIRED)[:, -1:] - manager.levels["n70"]

    quota = np.zeros_like(manager.pups)
    for zone in ("healthy", "cautious"):
        seasons = min(reference_points.horizon(zone, manager.generation), _LONGEST_HORIZON)
        # The herd is counted before the last season's hunt.
        quota += largest_catch(manager, seasons - 1, goal, zones == zone, curved=True)
    return quota


RULES: dict[str, Rule] = {
    "constant": constant_quota,
    "replacement": replacement_yield,
    "objective": objective_based,
    "pbr": potential_biological_removal,
    "closed": no_hunt,
    "strategy": zone_strategy,
}


def largest_catch(
    manager: Manager,
    years: int,
    margins: Callable[[Forecast], Floats],
    among: Bools | None = None,
    *,
    curved: bool = False,
) -> Floats:
    """The catch at which the first of the ``margins`` (R, N) falls to zero; zero if one is below.

    It is zero too in runs that are not ``among`` those asked for. It is never more than the hunt
    could find, since a goal that is far off sets no limit. ``curved`` is for forecasts so long
    that density dependence bends them: each step then goes by the last two catches tried.
    """
    quota = np.zeros_like(manager.pups)
    runs = np.arange(len(quota)) if among is None else np.flatnonzero(among)
    unhunted = margins(manager.of(runs).forecast(quota[runs], years))
    reachable = (unhunted > 0).all(axis=1)
    runs, known = runs[reachable], unhunted[reachable]
    manager, known_at = manager.of(runs), np.zeros((len(runs), 1))
    most = _most_found(manager)
    catch = np.minimum(manager.size() / 50, most)
    for _step in range(_SECANT_STEPS):
        left, more = margins(manager.forecast(catch, years)), catch[:, None] - known_at
        fall = known - left
        further = np.divide(
            known * more, fall, out=np.full_like(fall, np.inf), where=fall * more > 0
        )
        limit = np.where(more == 0, known_at, known_at + further).min(axis=1)
        if curved:
            known, known_at = left, catch[:, None]
        catch = np.clip(limit, 0.0, most)
    quota[runs] = catch
    return quota


def _most_found(manager: Manager) -> Floats:
    share = manager.pup_share
    pups_each, older_each = share * manager.hunt.removals_per_pup, 1 - share
    return np.minimum(
        manager.pups / max(pups_each, 1e-9),
        (manager.size() - manager.pups) / max(older_each * manager.hunt.removals_per_older, 1e-9),
    )

"""The herd's past in each draw. Plain NumPy, so that a stored fit needs nothing compiled."""

from dataclasses import dataclass

import numpy as np
from scipy.special import expit

from harpseal.models.tinker_2023.science import rates
from harpseal.models.tinker_2023.science.constants import (
    ADULT_AGE,
    BREEDING_AGES,
    FIRST_BREEDING_AGE,
    LOG_HAZARD_FLOOR,
    MILLION,
    OLDEST,
    PUPS_PER_PREGNANT_SEAL,
)
from harpseal.models.tinker_2023.science.posterior import Posterior
from harpseal.numerics import Floats

CAUSES = ("hunt", "ice", "climate", "crowding", "rest")
_MOST_TAKEN = 0.99  # of the seals present, where the landings ask for more
_NEWTON_STEPS = 30


@dataclass(frozen=True)
class Histories:
    numbers: Floats  # (D, Y, 37) pups that live to be surveyed, and then ages 1 to 36+
    killed: Floats  # (D, Y, 2) pups and older seals killed by people, struck and lost included
    pregnancy: Floats  # (D, Y, 5) at ages 4 to 8+
    deaths: Floats  # (D, Y, 2, 5) of pups and of older seals, by CAUSES
    pup_survival: Floats  # (D, Y) against all but the hunt
    survivors: Floats  # (D, 36) the older seals of the year after the last


def histories(posterior: Posterior) -> Histories:
    """Deaths are shared among the causes in proportion to their parts of the total hazard.

    The hunt and the ice have hazards of their own. Density dependence and climate multiply the
    natural hazard, so its split is a convention. Climate's part is what would go if the year's
    climate were neutral (an index of zero), and none in a year when it helps. Of what is left, the
    part of density is what would go in an empty sea. The rest is the hazard with neither, the
    year's own effect included. Ice and climate act on pups alone.
    """
    parameters, yearly = posterior.parameters, posterior.yearly
    draws, years = yearly["e_s"].shape
    # Draws come last while working, so that each step runs over contiguous memory.
    numbers = np.empty((years + 1, OLDEST + 1, draws))
    pregnancy = np.empty((years, len(BREEDING_AGES), draws))
    deaths = np.zeros((years, 2, len(CAUSES), draws))
    base_hazard = np.exp(rates.older_log_hazards(parameters)).T.copy()
    weights = rates.density_weights(parameters).T.copy()
    logits = rates.pregnancy_logits(parameters).T.copy()
    pregnancy_shift = (yearly["e_f"] - yearly["climate_on_pregnancy"]).T
    pup_rest = np.exp(rates.pup_log_hazard(parameters) + yearly["e_s"].T)
    pup_hunt, older_hunt = (np.exp(LOG_HAZARD_FLOOR + yearly[g].T) for g in ("g_pup", "g_older"))
    numbers[0, 1:] = MILLION * np.outer(posterior.first_ages, parameters["first_herd"])
    pup_survival, first_given = np.empty((years, draws)), years - len(posterior.taken)
    for t in range(years):
        now, after = numbers[t], numbers[t + 1]
        herd = now[1:].sum(axis=0)
        density_effect = rates.density_dependence_of_survival(parameters, herd)
        shift = pregnancy_shift[t] - rates.density_dependence_of_pregnancy(parameters, herd)
        pregnancy[t] = expit(logits + shift)
        mothers = (now[FIRST_BREEDING_AGE:ADULT_AGE] * pregnancy[t, :-1]).sum(axis=0)
        mothers += now[ADULT_AGE:].sum(axis=0) * pregnancy[t, -1]
        now[0] = PUPS_PER_PREGNANT_SEAL * mothers

        climate = np.exp(yearly["climate_on_pups"][:, t])
        rest = pup_rest[t] * np.minimum(climate, 1)
        with_density = rest * np.exp(density_effect)
        by_climate = with_density * np.maximum(climate - 1, 0)
        by_density = base_hazard * (np.exp(density_effect * weights) - 1)
        natural = [yearly["ice_hazard"][:, t], by_climate, with_density - rest, rest]
        pup_hazard = np.sum(natural, axis=0)
        pup_survival[t] = np.exp(-pup_hazard)
        if t < first_given:
            on_pups, on_older = pup_hunt[t], older_hunt[t]
        else:
            pups_taken, older_taken = posterior.taken[t - first_given]
            on_pups = _hunt_hazard(now[:1], pup_hazard[None], pups_taken)
            on_older = _hunt_hazard(now[1:], base_hazard + by_density, older_taken)
        parts = np.array([on_pups, *natural])
        total = parts.sum(axis=0)
        after[1] = now[0] * np.exp(-total)
        deaths[t, 0] = (now[0] - after[1]) / total * parts

        total = base_hazard + by_density + on_older
        alive = now[1:] * np.exp(-total)
        exposed = (now[1:] - alive) / total
        deaths[t, 1, CAUSES.index("hunt")] = exposed.sum(axis=0) * on_older
        deaths[t, 1, CAUSES.index("crowding")] = np.einsum("ad,ad->d", exposed, by_density)
        deaths[t, 1, CAUSES.index("rest")] = np.einsum("ad,ad->d", exposed, base_hazard)
        after[2:] = alive[:-1]
        after[-1] += alive[-1]
    deaths = np.moveaxis(deaths, -1, 0)
    return Histories(
        numbers=np.ascontiguousarray(np.moveaxis(numbers[:-1], -1, 0)),
        killed=deaths[..., CAUSES.index("hunt")],
        pregnancy=np.moveaxis(pregnancy, -1, 0),
        deaths=deaths,
        pup_survival=pup_survival.T.copy(),
        survivors=numbers[-1, 1:].T.copy(),
    )


def _hunt_hazard(numbers: Floats, natural: Floats, killed: float) -> Floats:
    """Find the hazard (D,) that kills so many of these seals (A, D), beside their natural one.

    The kill is concave in it, so Newton's method climbs to it from below.
    """
    present = numbers.sum(axis=0)
    wanted = np.minimum(killed, _MOST_TAKEN * present)
    hazard = np.zeros_like(present)
    for _step in range(_NEWTON_STEPS):
        total = natural + hazard
        left = np.exp(-total)
        exposed = numbers * (1 - left) / total
        lacking = wanted - hazard * exposed.sum(axis=0)
        if (lacking <= 1e-9 * present).all():
            break
        hazard = hazard + lacking / ((exposed * natural + numbers * left * hazard) / total).sum(0)
    return hazard

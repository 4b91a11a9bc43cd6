"""The model's step into the future: a past year's ice and climate, with new yearly effects.

Each effect is an AR(1) from the draw's own last one. In the future "relived" it reverts to the
draw's mean over the period, in "both" half of the draws' do, and otherwise it reverts to zero.
"""

from dataclasses import replace
from functools import lru_cache

import numpy as np
from scipy.special import expit

from harpseal.errors import InputError
from harpseal.i18n import _
from harpseal.models.science.projection import advance
from harpseal.models.science.rates import (
    DENSITY_SCALE,
    RELIVED_YEARS,
    SAMPLED_DECADE,
    Future,
    Rates,
)
from harpseal.models.science.stock import LONGEST_PROJECTION
from harpseal.models.tinker_2023.science import rates
from harpseal.models.tinker_2023.science.constants import (
    ADULT_AGE,
    FIRST_BREEDING_AGE,
    OLDEST,
    PUPS_PER_PREGNANT_SEAL,
)
from harpseal.models.tinker_2023.science.picked import in_own_columns
from harpseal.models.tinker_2023.science.posterior import CONDITIONS, Posterior
from harpseal.numerics import Floats, Ints, stream

_PERIODS: dict[Future, tuple[int, int]] = {
    "recent": RELIVED_YEARS,
    "relived": RELIVED_YEARS,
    "both": RELIVED_YEARS,
    "long-term": (1969, 2021),  # ice was first measured in 1969
    "worse": RELIVED_YEARS,  # of which the half with the least ice
    "2005-14": SAMPLED_DECADE,
}
# The name of each yearly effect's random stream, and the parameters of its AR(1).
_EFFECTS = {
    "e_f": ("future pregnancy", "sigma_f", "rho_f"),
    "e_s": ("future pup survival", "sigma_s", "rho_s"),
}
STEADY_SEED = 1  # of the futures behind what no user's seed should move
_SETTLING_YEARS = 50  # of an unhunted herd, before its size counts towards the capacity

Period = tuple[int, int]


def years_like(future: Future, posterior: Posterior, period: Period | None = None) -> Ints:
    """Give the places of the fitted years whose ice and both climate values were measured."""
    first, last = period or _PERIODS[future]
    (ice_from, ice_to), (climate_from, climate_to) = (
        posterior.spans[kind] for kind in ("ice_index", "climate_index")
    )
    last = min(last, ice_to, climate_to - 1)
    years = posterior.years
    places = np.flatnonzero((max(first, ice_from, climate_from) <= years) & (years <= last))
    if not len(places):
        text = _(
            "The future “{future}” draws on ice and climate from {first} on, and the tables have "
            "none. Load longer ones, or choose another future."
        )
        raise InputError(text.format(future=future, first=first))
    if future == "worse":
        by_harm = np.argsort(-posterior.yearly["ice_hazard"][:, places].mean(axis=0), kind="stable")
        return np.sort(places[by_harm[: (len(places) + 1) // 2]])
    return places


def conditions_ahead(
    posterior: Posterior, future: Future, seed: int, years: int, period: Period | None = None
) -> dict[str, Floats]:
    """Draw CONDITIONS (D, years) for the years after the last, keeping those already known."""
    pool = years_like(future, posterior, period)
    shares, noises = _luck(seed, posterior.draws, years)
    chosen = pool[(shares * len(pool)).astype(np.intp)]
    halves = posterior.parameters.get("relives", np.arange(posterior.draws) % 2)
    relives = halves if future == "both" else float(future == "relived")
    weather = [name for name in CONDITIONS if name not in _EFFECTS]
    relived = in_own_columns([posterior.yearly[name] for name in weather], chosen)
    ahead = dict(zip(weather, relived, strict=True))
    for name in CONDITIONS:
        past, known = posterior.yearly[name], posterior.ahead.get(name, chosen[:, :0])[:, :years]
        if name not in _EFFECTS:
            np.copyto(ahead[name][:, : known.shape[1]], known, where=~np.isnan(known))
            continue
        sigma, rho = (posterior.parameters[each] for each in _EFFECTS[name][1:])
        drawn, last = noises[name] * (sigma * np.sqrt(1 - rho**2)), past[:, -1]
        drawn += (1 - rho) * relives * past[:, pool].mean(axis=1)
        for t in range(years):
            drawn[t] += rho * last
            if t < known.shape[1]:
                np.copyto(drawn[t], known[:, t], where=~np.isnan(known[:, t]))
            last = drawn[t]
        ahead[name] = drawn.T
    return ahead


@lru_cache(maxsize=6)  # each move of the survey slider asks for the same again
def _luck(seed: int, draws: int, years: int) -> tuple[Floats, dict[str, Floats]]:
    """Draw what picks each past year (D, years), and each effect's normal noise (years, D)."""
    return stream(seed, "future years").random((draws, years)), {
        name: np.ascontiguousarray(stream(seed, source).standard_normal((draws, years)).T)
        for name, (source, *_parameters) in _EFFECTS.items()
    }


def rates_ahead(posterior: Posterior, future: Future, seed: int) -> Rates:
    return rates_under(posterior, conditions_ahead(posterior, future, seed, LONGEST_PROJECTION))


def with_capacity(posterior: Posterior, last_numbers: Floats) -> Posterior:
    """Add each draw's carrying capacity: its mean abundance once it has settled with no hunt."""
    rates = rates_ahead(posterior, "recent", STEADY_SEED)
    unhunted = advance(last_numbers, rates, np.zeros((1, LONGEST_PROJECTION, 2)))
    capacity = unhunted.abundance[:, _SETTLING_YEARS + 1 :].mean(axis=1)
    return replace(
        posterior,
        parameters={**posterior.parameters, "carrying_capacity": capacity},
        estimated=(*posterior.estimated, "carrying_capacity"),
    )


def rates_under(posterior: Posterior, ahead: dict[str, Floats]) -> Rates:
    """Turn the CONDITIONS of the years after the last into the rates that the projection reads."""
    parameters = posterior.parameters

    def of_pups(*names: str) -> Floats:
        """The last assessed year's pups are already born, so each year's come a step later."""
        total = np.zeros(ahead[names[0]].shape)
        for name in names:
            total[:, 0] += posterior.yearly[name][:, -1]
            total[:, 1:] += ahead[name][:, :-1]
        return total

    pup_effects = of_pups("climate_on_pups", "e_s")
    birth_effects = np.subtract(ahead["e_f"], ahead["climate_on_pregnancy"], order="C")

    scale = np.full(posterior.draws, DENSITY_SCALE)
    weights = np.column_stack([np.ones(posterior.draws), rates.density_weights(parameters)])
    on_hazards = rates.density_dependence_of_survival(parameters, scale)[:, None] * weights
    on_births = rates.density_dependence_of_pregnancy(parameters, scale)
    base_hazard = np.column_stack(
        [rates.pup_log_hazard(parameters), rates.older_log_hazards(parameters)]
    )
    pregnancy = expit(rates.pregnancy_logits(parameters) - on_births[:, None])
    births = np.zeros((posterior.draws, 1, OLDEST + 1))
    births[:, 0, FIRST_BREEDING_AGE:ADULT_AGE] = pregnancy[:, :-1]
    births[:, 0, ADULT_AGE:] = pregnancy[:, -1:]
    return Rates(
        hazard_before_hunt=np.zeros_like(base_hazard),
        hazard_after_hunt=np.exp(base_hazard + on_hazards),
        births_per_seal=PUPS_PER_PREGNANT_SEAL * births,
        pup_density_dependence=np.zeros(posterior.draws),
        pup_hazard_factor=np.exp(pup_effects, out=pup_effects),
        pup_ice_hazard=of_pups("ice_hazard"),
        hazard_density_dependence=on_hazards,
        hazard_density_power=parameters["theta_s"],
        birth_odds_factor=np.exp(birth_effects, out=birth_effects),
        birth_density_dependence=on_births,
        birth_density_power=parameters["theta_f"],
        most_births=PUPS_PER_PREGNANT_SEAL,
        hunt_competes=True,
    )

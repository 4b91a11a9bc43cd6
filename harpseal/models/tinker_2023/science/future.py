"""The model's step into the future: a past year's ice and climate, with new yearly effects."""

import numpy as np
from scipy.special import expit

from harpseal.errors import InputError
from harpseal.i18n import _
from harpseal.models.science.rates import DENSITY_SCALE, SAMPLED_DECADE, Future, Rates
from harpseal.models.science.stock import LONGEST_PROJECTION
from harpseal.models.tinker_2023.science import rates
from harpseal.models.tinker_2023.science.constants import (
    ADULT_AGE,
    FIRST_BREEDING_AGE,
    OLDEST,
    PUPS_PER_PREGNANT_SEAL,
)
from harpseal.models.tinker_2023.science.posterior import Posterior
from harpseal.numerics import Floats, Ints, stream

_PERIODS: dict[Future, tuple[int, int]] = {
    "recent": (2000, 2021),
    "long-term": (1969, 2021),  # ice was first measured in 1969
    "worse": (2000, 2021),  # of which the half with the least ice
    "2005-14": SAMPLED_DECADE,
}


def years_like(future: Future, posterior: Posterior) -> Ints:
    """Places among the fitted years, of those whose ice and both climate values were measured."""
    first, last = _PERIODS[future]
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
        by_harm = np.argsort(-posterior.ice_hazard[:, places].mean(axis=0), kind="stable")
        return np.sort(places[by_harm[: (len(places) + 1) // 2]])
    return places


def rates_ahead(posterior: Posterior, future: Future, seed: int) -> Rates:
    parameters, shape = posterior.parameters, (posterior.draws, LONGEST_PROJECTION)
    pool = years_like(future, posterior)
    chosen = pool[(stream(seed, "future years").random(shape) * len(pool)).astype(np.int64)]

    def relived(past: Floats) -> Floats:
        return np.take_along_axis(past, chosen, axis=1)

    def luck(source: str, sd: str) -> Floats:
        return stream(seed, source).standard_normal(shape) * parameters[sd][:, None]

    def after_last_cohort(last: Floats, ahead: Floats) -> Floats:
        """The last assessed year's pups are already born, so each year's come a step later."""
        return np.column_stack([last, ahead[:, :-1]])

    pup_effects = after_last_cohort(
        posterior.climate_on_pups[:, -1] + posterior.yearly["e_s"][:, -1],
        relived(posterior.climate_on_pups) + luck("future pup survival", "sigma_s"),
    )
    birth_effects = luck("future pregnancy", "sigma_f") - relived(posterior.climate_on_pregnancy)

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
        pup_hazard_factor=np.exp(pup_effects),
        pup_ice_hazard=after_last_cohort(
            posterior.ice_hazard[:, -1], relived(posterior.ice_hazard)
        ),
        hazard_density_dependence=on_hazards,
        hazard_density_power=parameters["theta_s"],
        birth_odds_factor=np.exp(birth_effects),
        birth_density_dependence=on_births,
        birth_density_power=parameters["theta_f"],
        most_births=PUPS_PER_PREGNANT_SEAL,
        hunt_competes=True,
    )

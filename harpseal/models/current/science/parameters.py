"""The unknowns of the model, their joint prior, and the rates of life that follow from them.

The search runs on *scores*, which are independent standard normals under the prior. *Values* are
on the log or logit scale: first the parameters, then four series with one value a year.
"""

import numpy as np
from scipy.linalg import block_diag

from harpseal.models.current.science.assumptions import (
    ADULT_AGE,
    AGES,
    FIRST_BREEDING_AGE,
    OLD_AGE,
    PRIME_AGE,
    Assumptions,
    Prior,
    Variation,
)
from harpseal.models.current.science.dynamics import Life
from harpseal.models.current.science.observations import Observations
from harpseal.models.science.stock import Surveys
from harpseal.numerics import Floats, kernel

PARAMETERS = (
    "m",
    "ageing",
    "ageing_power",
    "crowding",
    "anchor_herd",
    "first_herd_decline",
    "maturity_spread",
    "pregnancy_odds",
    "maturity_age",
    "ice_effect",
    "sampling_slope",
)
SAMPLING_SLOPE = PARAMETERS.index("sampling_slope")
SERIES = ("pup_hazard", "pregnancy", "maturity", "young_sampling")
KNOT_SPACING = 4  # years between the free values of a series that has no yearly part


def anchor_survey(surveys: Surveys) -> int:
    """The first survey that is at least half as precise as the middle one."""
    variation = surveys.se / surveys.pups
    return int(np.argmax(variation <= 2 * np.median(variation)))


def prior(observations: Observations, assumptions: Assumptions) -> tuple[Floats, Floats]:
    """The centre (V,) and root (V, P) for which values = centre + root @ scores."""
    a, years, surveys = assumptions, len(observations.years), observations.surveys
    has_ice = observations.ice_shortage.any()
    priors = (
        a.mortality_prior if a.mortality is None else Prior(a.mortality, 0.0),
        a.ageing,
        a.ageing_power,
        a.density_effect,
        Prior(a.anchor_herd.median * surveys.pups[anchor_survey(surveys)], a.anchor_herd.log_sd),
        a.first_herd_decline,
        a.maturity_spread,
        a.pregnancy_odds,
        a.maturity_age,
        Prior(1.0, a.ice_effect_sd if has_ice else 0.0),
        Prior(1.0, a.sampling_slope_sd),
    )
    # Three parameters act only through a series, as its mean or as the slope on ice.
    mixing = np.eye(len(PARAMETERS) + len(SERIES) * years)
    in_series = mixing[len(PARAMETERS) :].reshape(len(SERIES), years, -1)
    in_series[0, :, PARAMETERS.index("ice_effect")] = observations.ice_shortage
    in_series[1, :, PARAMETERS.index("pregnancy_odds")] = 1.0
    in_series[2, :, PARAMETERS.index("maturity_age")] = 1.0
    root = mixing @ block_diag(
        np.diag([each.log_sd for each in priors]),
        *(_series_root(getattr(a, name), years) for name in SERIES),
    )
    centre = mixing[:, : len(PARAMETERS)] @ np.log([each.median for each in priors])
    return centre, np.ascontiguousarray(root[:, root.any(axis=0)])


def _series_root(variation: Variation, years: int) -> Floats:
    spacing = 1 if variation.yearly_sd else KNOT_SPACING
    knots = np.arange(0, years - 1 + spacing, spacing)
    if not variation.lasting_sd:
        return variation.yearly_sd * np.eye(years)
    lasting = variation.persistence ** np.abs(knots[:, None] - knots)
    covariance = variation.lasting_sd**2 * lasting + variation.yearly_sd**2 * np.eye(len(knots))
    between = np.maximum(1 - np.abs(np.arange(years)[:, None] - knots) / spacing, 0)
    return between @ np.linalg.cholesky(covariance)


def series_of(values: Floats) -> Floats:
    """Give a view of the series (4, Y), in the order of SERIES."""
    return values[len(PARAMETERS) :].reshape(len(SERIES), -1)


@kernel
def _youth(age: int, pup_ratio: float) -> float:
    """Give a young seal's hazard over m. A pup's excess halves with each year of age."""
    return 1 + (pup_ratio - 1) * 0.5**age


@kernel
def life_from(parameters: Floats, series: Floats, pup_ratio: float) -> Life:
    m, ageing, power, density_effect, herd, decline, spread = np.exp(parameters[:7])
    hazard, first = np.empty(AGES), np.zeros(AGES)
    alive = 1.0
    for age in range(AGES):
        years_past_prime = max(age - PRIME_AGE, 0) / (OLD_AGE - PRIME_AGE)
        hazard[age] = m * _youth(age, pup_ratio) + ageing * years_past_prime**power
        if age:
            first[age] = alive
            alive *= np.exp(-hazard[age] - decline)
    births = np.zeros((series.shape[1], AGES))
    for year in range(len(births)):
        adult, maturity_age = 0.5 / (1 + np.exp(-series[1, year])), np.exp(series[2, year])
        for age in range(FIRST_BREEDING_AGE, ADULT_AGE):
            births[year, age] = adult / (1 + np.exp((maturity_age - age) / spread))
        for age in range(ADULT_AGE, AGES):
            births[year, age] = adult
    return Life(herd, first, hazard, density_effect, np.exp(series[0]), births)


@kernel
def life_back(
    parameters: Floats, series: Floats, pup_ratio: float, life: Life, by_life: Life
) -> tuple[Floats, Floats]:
    """Turn derivatives by ``life`` into derivatives by the parameters and the series."""
    m, ageing, power, density_effect, herd, decline, spread = np.exp(parameters[:7])
    by_m = by_ageing = by_power = by_decline = by_spread = 0.0
    by_older_classes = 0.0  # by the log of the first year's numbers above this age
    for age in range(AGES - 1, -1, -1):
        by_hazard = by_life.hazard[age]
        if age:
            by_hazard -= by_older_classes
            by_decline -= by_older_classes * decline
            by_older_classes += life.first_ages[age] * by_life.first_ages[age]
        by_m += by_hazard * m * _youth(age, pup_ratio)
        if age > PRIME_AGE:
            years_past_prime = (age - PRIME_AGE) / (OLD_AGE - PRIME_AGE)
            term = by_hazard * ageing * years_past_prime**power
            by_ageing += term
            by_power += term * power * np.log(years_past_prime)
    by_series = np.zeros(series.shape)
    for year in range(series.shape[1]):
        by_series[0, year] = by_life.pup_factor[year] * life.pup_factor[year]
        adult, maturity_age = life.births[year, ADULT_AGE], np.exp(series[2, year])
        for age in range(FIRST_BREEDING_AGE, AGES):
            by_log_births = by_life.births[year, age] * life.births[year, age]
            by_series[1, year] += by_log_births * (1 - 2 * adult)
            if age < ADULT_AGE:
                by_delay = -by_log_births * (1 - life.births[year, age] / adult) / spread
                by_series[2, year] += by_delay * maturity_age
                by_spread -= by_delay * (maturity_age - age)
    by_constants = np.zeros(len(parameters))
    by_density, by_herd = by_life.density_effect * density_effect, by_life.anchor_herd * herd
    found = (by_m, by_ageing, by_power, by_density, by_herd, by_decline, by_spread)
    for place in range(len(found)):
        by_constants[place] = found[place]
    return by_constants, by_series

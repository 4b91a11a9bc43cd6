"""Every prior and variance of the model, with its reason."""

from dataclasses import dataclass

AGES = 37  # pups, ages 1 to 35, and 36 or older
FIRST_BREEDING_AGE = 4
ADULT_AGE = 8  # from here on all females share one pregnancy rate
FIRST_SAMPLED_AGE = 5  # younger seals keep apart from the herds that are sampled
PRIME_AGE = 10  # ageing begins here
OLD_AGE = 35  # the age at which the hazard of ageing is stated
RECENT_YEARS = 10


@dataclass(frozen=True)
class Prior:
    """A log-normal prior. An SD of zero fixes the value."""

    median: float
    log_sd: float


@dataclass(frozen=True)
class Variation:
    """How a rate moves over the years: a lasting part, AR(1), plus a part new each year."""

    lasting_sd: float
    persistence: float  # correlation of the lasting part between one year and the next
    yearly_sd: float = 0.0


@dataclass(frozen=True)
class Assumptions:
    mortality: float | None = None  # fixes m, the yearly hazard of a seal in its prime
    pup_mortality_ratio: float = (
        3.0  # a pup's hazard over m, without density dependence in a usual year
    )

    # Half of what Leaper and Matthews 2006 found for all older seals together.
    mortality_prior: Prior = Prior(0.03, 0.5)
    # The hazard added at OLD_AGE. Few sampled seals pass 35. The shipped band 23-36 cannot show
    # that, so this was set with DFO's single ages in view; they give 0.44.
    ageing: Prior = Prior(0.35, 0.3)
    ageing_power: Prior = Prior(4.0, 0.3)
    # Older seals in the first year, over the anchor herd. No survey reaches back that far.
    first_herd: Prior = Prior(1.0, 0.3)
    first_herd_decline: Prior = Prior(0.05, 0.5)  # with age, beyond natural deaths: past hunting

    # Vague, so that the surveys and samples decide.
    density_effect: Prior = Prior(0.5, 1.0)  # pup hazard added at five million older seals
    anchor_herd: Prior = Prior(4.0, 0.7)  # older seals per pup of the first precise survey
    pregnancy_odds: Prior = Prior(3.0, 0.7)  # of adults, in a usual year
    maturity_age: Prior = Prior(5.5, 0.2)  # at which females reach half the adult rate
    maturity_spread: Prior = Prior(0.7, 0.5)  # years; the scale of the logistic curve

    # Both are centred on no effect. They allow old seals to be sampled three times more or less
    # readily than young ones, and an SD of ice to double the pups' hazard.
    sampling_slope_sd: float = 0.02  # log chance of being sampled, per year of age
    ice_effect_sd: float = 0.5  # log pup hazard per SD of the ice index

    # Round values near the best marginal likelihood, which benchmarks.current_sensitivity prints.
    pup_hazard: Variation = Variation(1.0, 0.9, 0.3)  # log scale
    pregnancy: Variation = Variation(0.6, 0.95, 0.5)  # logit scale
    maturity: Variation = Variation(0.12, 0.9)  # log of the age
    young_sampling: Variation = Variation(0.7, 0.95)  # log chance of being sampled, age 5 to adult

    # Seals are sampled in groups, so a sample is worth less than its size: 1/(1/n + 1/limit).
    # These limits leave the shipped tables' chi-squares near their numbers of rows.
    age_sample_limit: float = 100.0  # times the square root of the years that a sample spans
    pregnancy_sample_limit: float = 150.0  # for each row
    rate_sample_size: float = 40.0  # females behind a rate that is published without its sample
    survey_error_factor: float = 1.0  # multiplies the surveys' stated errors

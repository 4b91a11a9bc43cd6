"""Each term of the log density, less its constants. Each leaves its slopes in the work record."""

from harpseal.models.tinker_2023.science.constants import OLDEST, SQUARED_YEARS_BELOW_ADULT
from harpseal.models.tinker_2023.science.kernel.layout import (
    B2,
    BREEDING,
    G_PUP,
    MU_OF_HUNT,
    RHO_OF_EFFECT,
    SIGMA_H,
    SIGMA_OF_EFFECT,
    TAU,
    Record,
)
from harpseal.models.tinker_2023.science.kernel.maths import log, log_rising, part


@part
def yearly_effects(data: Record, work: Record) -> float:
    """e_f and e_s are each a stationary AR(1) about zero, with sigma as the marginal SD."""
    total = 0.0
    for effect in range(len(RHO_OF_EFFECT)):
        sigma = work.parameters[SIGMA_OF_EFFECT[effect]]
        rho = work.parameters[RHO_OF_EFFECT[effect]]
        renewed, values = 1 - rho * rho, work.effects[effect]
        precision, squares, d_rho = 1 / (renewed * sigma**2), 0.0, 0.0
        first = (values[0] / sigma) ** 2
        work.d_effects[effect, 0] = -values[0] / sigma**2
        for t in range(1, data.years):
            step = values[t] - rho * values[t - 1]
            work.d_effects[effect, t] = -step * precision
            squares += step * step * precision
            d_rho += step * precision * values[t - 1]
        for t in range(1, data.years):
            work.d_effects[effect, t - 1] -= rho * work.d_effects[effect, t]
        total -= 0.5 * (first + squares + (data.years - 1) * log(renewed)) + data.years * log(sigma)
        d_rho += (data.years - 1 - squares) * rho / renewed
        work.d_parameters[SIGMA_OF_EFFECT[effect]] += (first + squares - data.years) / sigma
        work.d_parameters[RHO_OF_EFFECT[effect]] += d_rho
    return total


@part
def hunt_hazards(data: Record, work: Record) -> float:
    """g_pup and g_older are independent from year to year, each normal about its own mean."""
    total, sigma = 0.0, work.parameters[SIGMA_H]
    for group in range(len(MU_OF_HUNT)):
        mean = work.parameters[MU_OF_HUNT[group]]
        precision, squares, d_mean = 1 / sigma**2, 0.0, 0.0
        for t in range(data.years):
            gap = work.effects[G_PUP + group, t] - mean
            work.d_effects[G_PUP + group, t] = -gap * precision
            d_mean += gap * precision
            squares += gap * gap * precision
        total -= 0.5 * squares + data.years * log(sigma)
        work.d_parameters[SIGMA_H] += (squares - data.years) / sigma
        work.d_parameters[MU_OF_HUNT[group]] += d_mean
    return total


@part
def landings(data: Record, work: Record) -> float:
    """Landings over their expected value are removals over seals killed, whatever the losses."""
    total, precision = 0.0, 1 / data.landings_cv**2
    for group in range(2):
        for t in range(data.years):
            inverse = 1 / work.killed[group, t]
            ratio = data.removals[group, t] * inverse
            total += log(ratio) - 0.5 * precision * (ratio - 1) ** 2
            work.d_killed[group, t] = (precision * (ratio - 1) * ratio - 1) * inverse
    return total


@part
def surveys(data: Record, work: Record) -> float:
    total = 0.0
    for t in range(data.years):
        gap = data.survey[t] - work.pups[t]
        work.d_pups[t] = gap * data.survey_precision[t]
        total -= 0.5 * gap * gap * data.survey_precision[t]
    return total


@part
def pregnancy(data: Record, work: Record) -> float:
    total = 0.0
    for t in range(data.years):
        work.d_log_odds[t] = 0.0
    for age in range(BREEDING):
        youth, surplus = work.parameters[B2] * SQUARED_YEARS_BELOW_ADULT[age], 0.0
        for t in range(data.years):
            examined, pregnant = data.examined[age, t], data.pregnant[age, t]
            rate = work.pregnancy[age, t]
            total += examined * log(rate) - (examined - pregnant) * (work.log_odds[t] - youth)
            work.d_log_odds[t] += pregnant - examined * rate
            surplus += pregnant - examined * rate
        work.d_parameters[B2] -= surplus * SQUARED_YEARS_BELOW_ADULT[age]
    return total


@part
def ages(data: Record, work: Record) -> float:
    """Dirichlet-multinomial, so that the Dirichlet's shares need not be sampled."""
    tau, total, d_tau = work.parameters[TAU], 0.0, 0.0
    for sample in range(data.samples):
        t, abundance = data.sample_year[sample], 0.0
        for age in range(OLDEST):
            abundance += data.selectivity[sample, age] * work.numbers[t, age]
        work.selected[sample] = abundance
        for age in range(OLDEST):
            own = tau / abundance * data.selectivity[sample, age] * work.numbers[t, age]
            # An age that is left out has no seals, so any concentration above zero adds nothing.
            work.concentration[sample, age] = own if data.selectivity[sample, age] > 0 else 1.0
    concentration, d_concentration = work.concentration.ravel(), work.d_concentration.ravel()
    aged = data.aged.ravel()
    for cell in range(data.samples * OLDEST):
        term, d_concentration[cell] = log_rising(concentration[cell], aged[cell])
        total += term
    for sample in range(data.samples):
        term, slope = log_rising(tau, data.sample_size[sample])
        total -= term
        d_tau -= slope
    for t in range(data.years):
        for age in range(OLDEST):
            work.d_numbers[t, age] = 0.0
    for sample in range(data.samples):
        t, scale, mean = data.sample_year[sample], tau / work.selected[sample], 0.0
        for age in range(OLDEST):
            mean += work.d_concentration[sample, age] * work.concentration[sample, age] / tau
        d_tau += mean
        for age in range(OLDEST):
            above_mean = work.d_concentration[sample, age] - mean
            work.d_numbers[t, age] = scale * data.selectivity[sample, age] * above_mean
    work.d_parameters[TAU] += d_tau
    return total

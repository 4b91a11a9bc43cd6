"""Each term of the log density, less its constants. Each leaves its slopes in the work record."""

from harpseal.models.tinker_2023.science.constants import EFFECTS, OLDEST, SQUARED_YEARS_BELOW_ADULT
from harpseal.models.tinker_2023.science.kernel.layout import (
    B2,
    BREEDING,
    G_PUP,
    MU_OF_HUNT,
    SIGMA_OF_EFFECT,
    TAU,
    Record,
)
from harpseal.models.tinker_2023.science.kernel.maths import log, log_rising, part

_EFFECTS = len(EFFECTS)


@part
def yearly_effects(data: Record, work: Record) -> float:
    total = 0.0
    for effect in range(_EFFECTS):
        hunted = effect >= G_PUP
        place = SIGMA_OF_EFFECT[effect]
        mean = work.parameters[MU_OF_HUNT[effect - G_PUP]] if hunted else 0.0
        sigma = work.parameters[place]
        precision, squares, d_mean = 1 / sigma**2, 0.0, 0.0
        for t in range(data.years):
            gap = work.effects[effect, t] - mean
            work.d_effects[effect, t] = -gap * precision
            d_mean += gap * precision
            squares += gap * gap * precision
        total -= 0.5 * squares + data.years * log(sigma)
        work.d_parameters[place] += (squares - data.years) / sigma
        if hunted:
            work.d_parameters[MU_OF_HUNT[effect - G_PUP]] += d_mean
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

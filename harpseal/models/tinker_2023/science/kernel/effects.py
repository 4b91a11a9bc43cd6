"""From the sampler's coordinates to e_f and e_s.

A coordinate counts SDs from where the prior, given the year before, and the year's hint together
would put the effect. That is the centred form in a well-sampled year, and the standardised form in
a year without data.

The age samples say how many pups survived, which is linear in their hazard and not in its log. So
steps in e_s are bent: they are even in the log of a small hazard, and in a large hazard itself.
"""

import math

from harpseal.models.tinker_2023.science.kernel.layout import (
    E_F,
    E_S,
    RHO_OF_EFFECT,
    SIGMA_OF_EFFECT,
    Record,
)
from harpseal.models.tinker_2023.science.kernel.maths import exp, log, part


@part
def set_steps(data: Record, work: Record) -> float:
    """Set the part of each effect that does not depend on the herd, and give the log Jacobian."""
    total = 0.0
    for effect in (E_F, E_S):
        first = 1 / work.parameters[SIGMA_OF_EFFECT[effect]] ** 2
        later = first / (1 - work.parameters[RHO_OF_EFFECT[effect]] ** 2)
        for t in range(data.years):
            variance = 1 / ((later if t else first) + data.hint_precision[effect, t])
            work.spread[effect, t] = math.sqrt(variance)
            work.pull[effect, t] = variance * data.hint_precision[effect, t]
            work.step[effect, t] = work.spread[effect, t] * work.point[effect, t]
            work.step_slope[effect, t], work.d_step[effect, t] = 1.0, 0.0
            total += 0.5 * log(variance)
    for t in range(data.years):
        bend = data.bend[t]
        grown = exp(bend) - 1
        scale = bend * (1 + grown) / grown  # so that a small step keeps its size
        odds = grown * exp(scale * work.step[E_S, t])
        soft, share = log(1 + odds), odds / (1 + odds)
        slope = scale * share / soft
        work.step[E_S, t], work.step_slope[E_S, t] = log(soft / bend), slope
        work.d_step[E_S, t] = scale * (1 - share) - slope
        total += log(slope)
    return total


@part
def steps_backward(data: Record, work: Record) -> None:
    for effect in (E_F, E_S):
        d_log_sigma = d_log_later = 0.0
        for t in range(data.years):
            d_effect, pull = work.d_effects[effect, t], work.pull[effect, t]
            d_step = d_effect * work.step_slope[effect, t] + work.d_step[effect, t]
            work.d_point[effect, t] = d_step * work.spread[effect, t]
            by_step = work.d_point[effect, t] * work.point[effect, t]
            d_log_sd = (1 - pull) * (1 + by_step + 2 * d_effect * pull * work.gap[effect, t])
            d_log_sigma += d_log_sd
            d_log_later += d_log_sd if t else 0.0
        sigma, rho = SIGMA_OF_EFFECT[effect], work.parameters[RHO_OF_EFFECT[effect]]
        work.d_parameters[sigma] += d_log_sigma / work.parameters[sigma]
        work.d_parameters[RHO_OF_EFFECT[effect]] -= d_log_later * rho / (1 - rho * rho)


@part
def with_effect(effect: int, t: int, expected: float, data: Record, work: Record) -> float:
    """Set a year's effect, and give the expected value with it added."""
    carried = work.parameters[RHO_OF_EFFECT[effect]] * work.effects[effect, t - 1] if t else 0.0
    work.gap[effect, t] = gap = data.hint[effect, t] - expected - carried
    work.effects[effect, t] = carried + work.pull[effect, t] * gap + work.step[effect, t]
    return expected + work.effects[effect, t]


@part
def with_effect_backward(effect: int, t: int, d_sum: float, work: Record) -> float:
    """Give the slope in the expected value. The years must be taken from last to first."""
    work.d_effects[effect, t] += d_sum
    by_pull = work.d_effects[effect, t] * work.pull[effect, t]
    if t:
        d_carried, rho = work.d_effects[effect, t] - by_pull, RHO_OF_EFFECT[effect]
        work.d_effects[effect, t - 1] += d_carried * work.parameters[rho]
        work.d_parameters[rho] += d_carried * work.effects[effect, t - 1]
    return d_sum - by_pull

"""From the sampler's coordinates to e_f and e_s.

A coordinate counts SDs from where the prior and the year's hint together would put the effect.
That is the centred form in a well-sampled year, and the standardised form in a year without data.

The age samples say how many pups survived, which is linear in their hazard and not in its log. So
steps in e_s are bent: they are even in the log of a small hazard, and in a large hazard itself.
"""

import math

from harpseal.models.tinker_2023.science.kernel.layout import E_F, E_S, SIGMA_OF_EFFECT, Record
from harpseal.models.tinker_2023.science.kernel.maths import exp, log, part


@part
def set_steps(data: Record, work: Record) -> float:
    """The part of each effect that does not depend on the herd. Returns the log Jacobian."""
    total = 0.0
    for effect in (E_F, E_S):
        prior_precision = 1 / work.parameters[SIGMA_OF_EFFECT[effect]] ** 2
        for t in range(data.years):
            variance = 1 / (prior_precision + data.hint_precision[effect, t])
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
        d_log_sigma = 0.0
        for t in range(data.years):
            d_effect, pull = work.d_effects[effect, t], work.pull[effect, t]
            d_step = d_effect * work.step_slope[effect, t] + work.d_step[effect, t]
            work.d_point[effect, t] = d_step * work.spread[effect, t]
            by_step = work.d_point[effect, t] * work.point[effect, t]
            d_log_sigma += (1 - pull) * (1 + by_step + 2 * d_effect * pull * work.gap[effect, t])
        work.d_parameters[SIGMA_OF_EFFECT[effect]] += (
            d_log_sigma / work.parameters[SIGMA_OF_EFFECT[effect]]
        )


@part
def with_effect(effect: int, t: int, expected: float, data: Record, work: Record) -> float:
    work.gap[effect, t] = data.hint[effect, t] - expected
    work.effects[effect, t] = work.pull[effect, t] * work.gap[effect, t] + work.step[effect, t]
    return expected + work.effects[effect, t]


@part
def with_effect_backward(effect: int, t: int, d_sum: float, work: Record) -> float:
    """Returns the slope in the expected value."""
    work.d_effects[effect, t] += d_sum
    return d_sum - work.d_effects[effect, t] * work.pull[effect, t]

"""From the sampler's unbounded coordinates to the constants, with priors and Jacobians.

Most constants are a logistic function of their coordinate. The data say little of crowding's own
terms, but much of their joint effect in a herd of usual size, so these are sampled instead:

    phi_f, phi_s   the log of crowding's slope in log herd size
    b1             adult log odds of pregnancy, crowding included
    a0             the pups' log hazard, crowding included
    a1             the share of a0 in a0 + 10 a1, as a normal quantile
"""

import math

from harpseal.numerics import Floats
from harpseal.population.tinker.kernel.layout import (
    A0,
    A1,
    B1,
    CAUCHY,
    CONSTANTS,
    MU_PUP,
    NORMAL,
    PHI_F,
    PHI_S,
    THETA_F,
    THETA_S,
    Record,
)  # fmt: skip
from harpseal.population.tinker.kernel.maths import exp, log, logistic, part
from harpseal.population.tinker.structure import PRIME_AGE

USUAL_HERD = 4.0  # million


@part
def _bounded(place: int, x: float, data: Record, work: Record) -> float:
    low, high = data.prior[place, 2], data.prior[place, 3]
    odds = exp(x)
    rest = 1 / (1 + odds)
    work.constants[place] = low + (high - low) * odds * rest
    work.slope[place] = (high - low) * odds * rest * rest
    return log(work.slope[place])


@part
def _d_bounded(place: int, d_constant: float, data: Record, work: Record) -> float:
    low, high = data.prior[place, 2], data.prior[place, 3]
    return d_constant * work.slope[place] + 1 - 2 * (work.constants[place] - low) / (high - low)


@part
def _usual_crowding(phi: float, theta: float) -> float:
    return exp(theta * log(USUAL_HERD * phi))


@part
def set_constants(x: Floats, data: Record, work: Record) -> float:
    """Returns the log prior with the log Jacobian, and starts ``d_constants`` with the prior's."""
    value, total = work.constants, 0.0
    for place in range(CONSTANTS):
        if place >= MU_PUP:
            value[place] = x[place]
        elif place not in (A0, A1, B1, PHI_F, PHI_S):
            total += _bounded(place, x[place], data, work)
    for phi, theta in ((PHI_F, THETA_F), (PHI_S, THETA_S)):
        log_power = log(value[theta])
        odds = (x[phi] - log_power) / value[theta] - log(USUAL_HERD * data.prior[phi, 3])
        total += _bounded(phi, odds, data, work) - log_power
    value[B1] = x[B1] + _usual_crowding(value[PHI_F], value[THETA_F])
    left = x[A0] - _usual_crowding(value[PHI_S], value[THETA_S])
    uncrowded = math.log1p(exp(left))
    share = 0.5 * math.erfc(-x[A1] / math.sqrt(2))
    value[A0], value[A1] = uncrowded * share, uncrowded * (1 - share) / PRIME_AGE
    work.slope[A0] = logistic(left)
    total += log(uncrowded * work.slope[A0]) - 0.5 * x[A1] ** 2
    return total + _log_prior(data, work)


@part
def _log_prior(data: Record, work: Record) -> float:
    total = 0.0
    for place in range(CONSTANTS):
        value, first, second = work.constants[place], data.prior[place, 0], data.prior[place, 1]
        if not data.prior[place, 2] <= value <= data.prior[place, 3]:
            return -math.inf
        z = (value - first) / second
        if data.family[place] == CAUCHY:
            total -= log(1 + z * z)
            work.d_constants[place] = -2 * z / (second * (1 + z * z))
        elif data.family[place] == NORMAL:
            total -= 0.5 * z * z
            work.d_constants[place] = -z / second
        else:
            total += (first - 1) * log(value) - second * value
            work.d_constants[place] = (first - 1) / value - second
    return total


@part
def constants_gradient(x: Floats, gradient: Floats, data: Record, work: Record) -> None:
    """Carry ``d_constants`` back through ``set_constants``."""
    value, d = work.constants, work.d_constants
    uncrowded = value[A0] + PRIME_AGE * value[A1]
    d_uncrowded = (d[A0] * value[A0] + d[A1] * value[A1] + 1) / uncrowded
    gradient[A0] = d_uncrowded * work.slope[A0] + 1 - work.slope[A0]
    bell = exp(-0.5 * x[A1] ** 2) / math.sqrt(2 * math.pi)
    gradient[A1] = uncrowded * (d[A0] - d[A1] / PRIME_AGE) * bell - x[A1]
    gradient[B1] = d[B1]
    for phi, theta, d_crowding in ((PHI_F, THETA_F, d[B1]), (PHI_S, THETA_S, -gradient[A0])):
        power = value[theta]
        d_log_crowding = d_crowding * _usual_crowding(value[phi], power)
        d_odds = _d_bounded(phi, d[phi] + d_log_crowding * power / value[phi], data, work)
        gradient[phi] = d_odds / power
        d[theta] += d_log_crowding * log(USUAL_HERD * value[phi])
        d[theta] -= d_odds * (1 + x[phi] - log(power)) / power**2 + 1 / power
    for place in range(CONSTANTS):
        if place >= MU_PUP:
            gradient[place] = d[place]
        elif place not in (A0, A1, B1, PHI_F, PHI_S):
            gradient[place] = _d_bounded(place, d[place], data, work)

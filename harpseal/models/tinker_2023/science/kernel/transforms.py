"""From the sampler's unbounded coordinates to the parameters, with priors and Jacobians.

A parameter that the data keep far from its bounds is the normal distribution function of its
coordinate. One that touches a bound follows its coordinate up to a narrow bend, since a long tail
there would undo the whitening. Others are known only in combination, and would lie on thin, curved
ridges. Their coordinates are those combinations, in a herd of usual size:

    a0        near the square root of the hazard at age 10
    a2        the log hazard of old seals
    a1        the log hazard of pups, density dependence included
    phi_s     density dependence's share of the gap between that and a0
    zeta      one over its square root
    b1        the log odds of adult pregnancy, density dependence included
    phi_f     the log of density dependence's steepness, which is its slope in log herd size
    theta_*   its place between 5 and the least value that keeps phi within its bound
    sigma_*   for e_f and e_s, the SD of a year's step from the year before
    psi_*     the harm of poor ice, stretched where the hazard soars
"""

import math

from harpseal.models.tinker_2023.science.constants import PRIME_AGE
from harpseal.models.tinker_2023.science.kernel.layout import (
    A0,
    A1,
    A2,
    B1,
    BOUNDED,
    CAUCHY,
    DIRECT,
    FIXED,
    NORMAL,
    PARAMETERS,
    PHI_F,
    PHI_S,
    PSI,
    PSI_OF_AREA,
    RHO_OF_EFFECT,
    SIGMA_OF_EFFECT,
    THETA_F,
    THETA_S,
    UNIFORM,
    ZETA,
    Record,
)
from harpseal.models.tinker_2023.science.kernel.maths import logistic, ordered_part
from harpseal.numerics import Floats

# These were tuned for speed. None of them changes the posterior.
_USUAL_HERD = 4.0  # million
_A0_SCALE = 3.0
_OLD = 550.0  # squared years past the prime
_POWER_SHIFT = 0.5  # how theta_s falls as density dependence grows
_POOR_ICE, _ICE_BEND, _ICE_STRETCH = 0.4, 0.4, 0.8
_SHARE_EDGE, _PSI_EDGE, _ZETA_EDGE = 0.04, 0.02, 0.03  # the widths of the bends at bounds


@ordered_part
def _normal_cdf(x: float) -> tuple[float, float]:
    """Give the normal distribution function, and its slope."""
    return 0.5 * math.erfc(-x / math.sqrt(2)), math.exp(-0.5 * x * x) / math.sqrt(2 * math.pi)


@ordered_part
def _softplus(x: float) -> tuple[float, float]:
    """Give log(1 + exp(x)), which is x where that is large, and its slope."""
    return max(x, 0.0) + math.log1p(math.exp(-abs(x))), logistic(x)


@ordered_part
def _clamped(x: float, edge: float) -> tuple[float, float, float]:
    """Bend x over a width of ``edge`` to stay within 0 and 1. Give it, its slope, and the slope
    of that slope's log."""
    low, low_slope = _softplus(x / edge)
    high, high_slope = _softplus((x - 1) / edge)
    return edge * (low - high), low_slope - high_slope, (1 - low_slope - high_slope) / edge


@ordered_part
def set_parameters(x: Floats, data: Record, work: Record) -> float:
    """Give the log prior with the log Jacobian, and start ``d_parameters`` with the prior's."""
    value, total = work.parameters, 0.0
    for place in range(PARAMETERS):
        if data.transform[place] == BOUNDED:
            low, high = data.prior[place, 2], data.prior[place, 3]
            share, slope = _normal_cdf(x[place])
            reach = (high - low) * (1 + data.overhang[place])
            value[place], work.slope[place] = low + reach * share, reach * slope
            if value[place] > high:
                value[place], work.slope[place] = high, 0.0
            total -= 0.5 * x[place] ** 2
        elif data.transform[place] == DIRECT:
            value[place] = x[place]
        elif data.transform[place] == FIXED:
            value[place] = data.fixed[place]
    total += _marginal_spreads(work) + _ageing(x, work) + _pup_hazard(x, data, work)
    total += _fading(x, data, work)
    total += _pregnancy(x, data, work) + _ice(x, data, work)
    return total + _log_prior(data, work)


@ordered_part
def parameters_gradient(x: Floats, gradient: Floats, data: Record, work: Record) -> None:
    """Carry ``d_parameters`` back through ``set_parameters``."""
    d = work.d_parameters
    _ice_backward(x, gradient, data, work)
    _fading_backward(x, gradient, work)
    _pregnancy_backward(x, gradient, data, work)
    _pup_hazard_backward(x, gradient, data, work)
    _ageing_backward(x, gradient, work)
    _marginal_spreads_backward(work)
    for place in range(PARAMETERS):
        if data.transform[place] == BOUNDED:
            gradient[place] = d[place] * work.slope[place] - x[place]
        elif data.transform[place] == DIRECT:
            gradient[place] = d[place]


@ordered_part
def _marginal_spreads(work: Record) -> float:
    """Turn the SD of an effect's yearly step, which the data pin, into its SD in the long run."""
    total = 0.0
    for effect in range(len(RHO_OF_EFFECT)):
        renewed = 1 - work.parameters[RHO_OF_EFFECT[effect]] ** 2
        work.parameters[SIGMA_OF_EFFECT[effect]] /= math.sqrt(renewed)
        total -= 0.5 * math.log(renewed)
    return total


@ordered_part
def _marginal_spreads_backward(work: Record) -> None:
    value, d = work.parameters, work.d_parameters
    for effect in range(len(RHO_OF_EFFECT)):
        rho, sigma = RHO_OF_EFFECT[effect], SIGMA_OF_EFFECT[effect]
        renewed = 1 - value[rho] ** 2
        d[rho] += (d[sigma] * value[sigma] + 1) * value[rho] / renewed
        d[sigma] /= math.sqrt(renewed)


@ordered_part
def _ageing(x: Floats, work: Record) -> float:
    rise, slope = _softplus(x[A0])
    work.parameters[A0] = 2 * math.log1p(rise / _A0_SCALE)
    old, old_slope = _softplus(x[A2] - work.parameters[A0])
    work.parameters[A2] = old / _OLD
    return math.log(slope / (_A0_SCALE + rise) * old_slope)


@ordered_part
def _ageing_backward(x: Floats, gradient: Floats, work: Record) -> None:
    rise, slope = _softplus(x[A0])
    old_slope = logistic(x[A2] - work.parameters[A0])
    gradient[A2] = work.d_parameters[A2] * old_slope / _OLD + 1 - old_slope
    d_a0 = work.d_parameters[A0] - gradient[A2]
    gradient[A0] = (2 * d_a0 - 1) * slope / (_A0_SCALE + rise) + 1 - slope


@ordered_part
def _least_power(density_effect: float, data: Record) -> tuple[float, float]:
    """The lower bound of theta_s, and its slope in the log of density dependence."""
    slope = 1 / math.log(_USUAL_HERD * data.prior[PHI_S, 3])
    least = slope * math.log(density_effect)
    return (least, slope) if least > data.prior[THETA_S, 2] else (data.prior[THETA_S, 2], 0.0)


@ordered_part
def _pup_hazard(x: Floats, data: Record, work: Record) -> float:
    value = work.parameters
    gap, gap_slope = _softplus(x[A1] - value[A0])
    share, share_slope, _ = _clamped(x[PHI_S], _SHARE_EDGE)
    density_effect = gap * share
    value[A1] = gap * (1 - share) / PRIME_AGE
    least = _least_power(density_effect, data)[0]
    room, quantile = (
        data.prior[THETA_S, 3] - least,
        x[THETA_S] - _POWER_SHIFT * math.log(density_effect),
    )
    value[THETA_S] = least + room * _normal_cdf(quantile)[0]
    value[PHI_S] = density_effect ** (1 / value[THETA_S]) / _USUAL_HERD
    stretch = gap_slope * share_slope * room * value[PHI_S] / (value[THETA_S] * share)
    return math.log(stretch) - 0.5 * quantile**2


@ordered_part
def _pup_hazard_backward(x: Floats, gradient: Floats, data: Record, work: Record) -> None:
    value, d = work.parameters, work.d_parameters
    gap, gap_slope = _softplus(x[A1] - value[A0])
    share, share_slope, d_stretch = _clamped(x[PHI_S], _SHARE_EDGE)
    log_density_effect, power = math.log(gap * share), value[THETA_S]
    least, least_slope = _least_power(gap * share, data)
    room, quantile = data.prior[THETA_S, 3] - least, x[THETA_S] - _POWER_SHIFT * log_density_effect
    place, place_slope = _normal_cdf(quantile)
    d_log_phi = d[PHI_S] * value[PHI_S] + 1
    d_power = d[THETA_S] - d_log_phi * log_density_effect / power**2 - 1 / power
    gradient[THETA_S] = d_power * room * place_slope - quantile
    d_log_density_effect = d_log_phi / power + (d_power * (1 - place) - 1 / room) * least_slope
    d_log_density_effect -= _POWER_SHIFT * gradient[THETA_S]
    d_share = (d_log_density_effect - 1) / share - d[A1] * gap / PRIME_AGE
    gradient[PHI_S] = d_share * share_slope + d_stretch
    gradient[A1] = (d_log_density_effect + d[A1] * value[A1]) / gap * gap_slope + 1 - gap_slope
    d[A0] -= gradient[A1]


@ordered_part
def _fading(x: Floats, data: Record, work: Record) -> float:
    above, slope = _softplus(x[ZETA] / _ZETA_EDGE)
    root = data.prior[ZETA, 3] ** -0.5 + _ZETA_EDGE * above
    work.parameters[ZETA] = 1 / root**2
    return math.log(slope / root**3)


@ordered_part
def _fading_backward(x: Floats, gradient: Floats, work: Record) -> None:
    zeta, slope = work.parameters[ZETA], logistic(x[ZETA] / _ZETA_EDGE)
    d_root = -(2 * work.d_parameters[ZETA] * zeta + 3) * math.sqrt(zeta)
    gradient[ZETA] = d_root * slope + (1 - slope) / _ZETA_EDGE


@ordered_part
def _least_pregnancy_power(log_steepness: float, data: Record) -> tuple[float, float]:
    """The lower bound of theta_f, and its slope: theta (4 phi)^theta is the steepness."""
    rate, log_least = math.log(_USUAL_HERD * data.prior[PHI_F, 3]), 0.0
    for _ in range(8):  # Newton's method
        grown = rate * math.exp(log_least)
        log_least -= (log_least + grown - log_steepness) / (1 + grown)
    least = math.exp(log_least)
    if least > data.prior[THETA_F, 2]:
        return least, least / (1 + rate * least)
    return data.prior[THETA_F, 2], 0.0


@ordered_part
def _pregnancy(x: Floats, data: Record, work: Record) -> float:
    value = work.parameters
    least, work.slope[THETA_F] = _least_pregnancy_power(x[PHI_F], data)
    room = data.prior[THETA_F, 3] - least
    value[THETA_F] = least + room * _normal_cdf(x[THETA_F])[0]
    density_effect = math.exp(x[PHI_F]) / value[THETA_F]
    value[PHI_F] = density_effect ** (1 / value[THETA_F]) / _USUAL_HERD
    value[B1] = x[B1] + density_effect
    return math.log(room * value[PHI_F] / value[THETA_F]) - 0.5 * x[THETA_F] ** 2


@ordered_part
def _pregnancy_backward(x: Floats, gradient: Floats, data: Record, work: Record) -> None:
    value, d = work.parameters, work.d_parameters
    power, density_effect = value[THETA_F], value[B1] - x[B1]
    place, place_slope = _normal_cdf(x[THETA_F])
    room = (data.prior[THETA_F, 3] - power) / (1 - place)
    d_log_phi = d[PHI_F] * value[PHI_F] + 1
    d_log_density_effect = d[B1] * density_effect + d_log_phi / power
    d_power = (
        d[THETA_F]
        - (d_log_density_effect + 1 + d_log_phi * math.log(density_effect) / power) / power
    )
    gradient[B1] = d[B1]
    gradient[THETA_F] = d_power * room * place_slope - x[THETA_F]
    gradient[PHI_F] = (
        d_log_density_effect + (d_power * (1 - place) - 1 / room) * work.slope[THETA_F]
    )


@ordered_part
def _ice(x: Floats, data: Record, work: Record) -> float:
    share, slope, _ = _clamped(x[PSI], _PSI_EDGE)
    work.parameters[PSI], total = data.prior[PSI, 3] * share, math.log(slope)
    for place in PSI_OF_AREA:
        excess, slope = _softplus(x[place])
        poor = x[place] - _ICE_STRETCH * excess + _ICE_BEND
        work.parameters[place] = poor - _POOR_ICE * work.parameters[PSI]
        total += math.log(1 - _ICE_STRETCH * slope)
    return total


@ordered_part
def _ice_backward(x: Floats, gradient: Floats, data: Record, work: Record) -> None:
    d = work.d_parameters
    for place in PSI_OF_AREA:
        slope = logistic(x[place])
        stretch = 1 - _ICE_STRETCH * slope
        gradient[place] = d[place] * stretch - _ICE_STRETCH * slope * (1 - slope) / stretch
        d[PSI] -= _POOR_ICE * d[place]
    _, slope, d_stretch = _clamped(x[PSI], _PSI_EDGE)
    gradient[PSI] = d[PSI] * data.prior[PSI, 3] * slope + d_stretch


@ordered_part
def _log_prior(data: Record, work: Record) -> float:
    total = 0.0
    for place in range(PARAMETERS):
        if data.transform[place] == FIXED:
            work.d_parameters[place] = 0.0
            continue
        value, first, second = work.parameters[place], data.prior[place, 0], data.prior[place, 1]
        if not data.prior[place, 2] <= value <= data.prior[place, 3]:
            return -math.inf
        z = (value - first) / second
        if data.family[place] == CAUCHY:
            total -= math.log(1 + z * z)
            work.d_parameters[place] = -2 * z / (second * (1 + z * z))
        elif data.family[place] == NORMAL:
            total -= 0.5 * z * z
            work.d_parameters[place] = -z / second
        elif data.family[place] == UNIFORM:
            work.d_parameters[place] = 0.0
        else:
            total += (first - 1) * math.log(value) - second * value
            work.d_parameters[place] = (first - 1) / value - second
    return total

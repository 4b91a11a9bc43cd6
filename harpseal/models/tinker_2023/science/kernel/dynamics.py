"""The herd from year to year, and the same steps backwards for the gradient.

The coordinate of g_pup is the hunt's log hazard less the log of a factor that offsets the year's
births and natural deaths, so that the landings pin it whatever those are. In the last years, where
the size of the herd is least sure, both hunts' coordinates offset that too. To do so throughout
would subtract a fixed catch from the herd, which is unstable and samples far slower.
"""

from harpseal.models.tinker_2023.science.constants import (
    ADULT_AGE,
    FIRST_BREEDING_AGE,
    ICE_RANGE,
    LOG_HAZARD_FLOOR,
    LOG_MID_AGES,
    OLDEST,
    PRIME_AGE,
    PUPS_PER_PREGNANT_SEAL,
    SQUARED_YEARS_BELOW_ADULT,
    SQUARED_YEARS_PAST_PRIME,
    YEARS_BELOW_PRIME,
)
from harpseal.models.tinker_2023.science.kernel.effects import with_effect, with_effect_backward
from harpseal.models.tinker_2023.science.kernel.layout import (
    A0,
    A1,
    A2,
    B1,
    B2,
    BREEDING,
    D_F,
    D_S,
    E_F,
    E_S,
    FIRST_HERD,
    G_OLDER,
    G_PUP,
    OLDER,
    PHI_F,
    PHI_S,
    PSI,
    PSI_OF_AREA,
    PUPS,
    THETA_F,
    THETA_S,
    ZETA,
    Record,
)
from harpseal.models.tinker_2023.science.kernel.maths import exp, log, logistic, part

_FIRST_MOTHERS = FIRST_BREEDING_AGE - 1  # their place among the older seals
_ADULT = BREEDING - 1
_COMPETITION = 0.65  # 1 + this times the natural hazard is near the hunt needed for the same kill


@part
def prepare(data: Record, work: Record) -> None:
    """Compute all that does not depend on the herd."""
    value = work.parameters
    for age in range(OLDEST):
        ageing = value[A1] * YEARS_BELOW_PRIME[age] + value[A2] * SQUARED_YEARS_PAST_PRIME[age]
        work.log_hazard[age] = LOG_HAZARD_FLOOR + value[A0] + ageing
        work.density_weight[age] = exp(-value[ZETA] * LOG_MID_AGES[age])
        work.numbers[0, age] = value[FIRST_HERD] * data.first_ages[age]
    for age in range(BREEDING):
        work.youth[age] = exp(-value[B2] * SQUARED_YEARS_BELOW_ADULT[age])
    for t in range(data.years):
        work.hunt[PUPS, t] = exp(LOG_HAZARD_FLOOR + work.point[G_PUP, t])
        work.hunt[OLDER, t] = exp(LOG_HAZARD_FLOOR + work.point[G_OLDER, t])
    for area in range(2):
        usual, effect = value[PSI_OF_AREA[area]], value[PSI]
        for t in range(data.years):
            harm = logistic(usual - effect * data.ice[area, t])
            work.ice_harm[area, t] = harm
            hazard = exp(LOG_HAZARD_FLOOR + ICE_RANGE * harm)
            work.ice_hazard[area, t] = data.area_share[area, t] * hazard


@part
def forward(data: Record, work: Record) -> None:
    value, numbers = work.parameters, work.numbers
    log_phi_f, log_phi_s = log(value[PHI_F]), log(value[PHI_S])
    pup_base = LOG_HAZARD_FLOOR + value[A0] + PRIME_AGE * value[A1]
    abundance = 0.0
    for age in range(OLDEST):
        abundance += numbers[0, age]
    for t in range(data.years):
        log_abundance = log(abundance)
        on_pregnancy = exp(value[THETA_F] * (log_phi_f + log_abundance))
        density_effect = exp(value[THETA_S] * (log_phi_s + log_abundance))
        work.abundance[t], work.log_abundance[t] = abundance, log_abundance
        work.density_effect[0, t], work.density_effect[1, t] = on_pregnancy, density_effect

        expected = value[B1] - on_pregnancy - value[D_F] * data.climate[t]
        work.log_odds[t] = with_effect(E_F, t, expected, data, work)
        odds = exp(work.log_odds[t])
        adults, mothers = abundance, 0.0
        for age in range(ADULT_AGE - 1):
            adults -= numbers[t, age]
        for age in range(BREEDING):
            rate = odds * work.youth[age] / (1 + odds * work.youth[age])
            work.pregnancy[age, t] = rate
            mothers += rate * (adults if age == _ADULT else numbers[t, _FIRST_MOTHERS + age])
        pups = PUPS_PER_PREGNANT_SEAL * mothers
        work.adults[t], work.pups[t] = adults, pups

        expected = pup_base + density_effect + value[D_S] * data.climate[t + 1]
        work.pup_hazard[t] = exp(with_effect(E_S, t, expected, data, work))
        natural = work.pup_hazard[t] + work.ice_hazard[0, t] + work.ice_hazard[1, t]
        offset = exp(-data.offset[t] * log_abundance)
        work.hunt[OLDER, t] *= offset
        work.hunt_factor[t] = (1 + _COMPETITION * natural) * abundance * offset / pups
        hunt = work.hunt[PUPS, t] * work.hunt_factor[t]
        survival = exp(-natural - hunt)
        work.hunt[PUPS, t], work.pup_survival[t] = hunt, survival
        work.killed[PUPS, t] = pups * (1 - survival) * hunt / (natural + hunt)

        abundance = _age_older_seals(t, density_effect, work) + pups * survival
        numbers[t + 1, 0] = pups * survival
    for t in range(data.years):
        work.effects[G_PUP, t] = work.point[G_PUP, t] + log(work.hunt_factor[t])
        work.effects[G_OLDER, t] = work.point[G_OLDER, t] - data.offset[t] * work.log_abundance[t]


@part
def _age_older_seals(t: int, density_effect: float, work: Record) -> float:
    """Move the older seals on by a year, and give the number that survive."""
    hunt, exposed, survivors = work.hunt[OLDER, t], 0.0, 0.0
    for age in range(OLDEST):
        work.hazard[t, age] = exp(work.log_hazard[age] + density_effect * work.density_weight[age])
    for age in range(OLDEST):
        work.survival[t, age] = exp(-work.hazard[t, age] - hunt)
    for age in range(OLDEST):
        inverse, survival = 1 / (work.hazard[t, age] + hunt), work.survival[t, age]
        exposure = (1 - survival) * inverse
        work.exposure[t, age] = exposure
        work.exposure_slope[t, age] = (survival - exposure) * inverse
        exposed += work.numbers[t, age] * exposure
        survivors += work.numbers[t, age] * survival
    for age in range(OLDEST - 1):
        work.numbers[t + 1, age + 1] = work.numbers[t, age] * work.survival[t, age]
    work.numbers[t + 1, OLDEST - 1] += work.numbers[t, OLDEST - 1] * work.survival[t, OLDEST - 1]
    work.killed[OLDER, t] = hunt * exposed
    return survivors


@part
def _older_seals_backward(t: int, work: Record) -> tuple[float, float]:
    """Fills ``d_now``, and returns the slopes in the hunt's hazard and in density dependence."""
    d_exposed = work.d_killed[OLDER, t] * work.hunt[OLDER, t]
    density_effect, d_hunt, d_density_effect = work.density_effect[1, t], 0.0, 0.0
    # One loop would touch too many arrays for the compiler to vectorise it.
    for age in range(OLDEST):
        by_survivors = work.d_next[age + 1] * work.survival[t, age]
        by_exposure = d_exposed * work.exposure[t, age]
        work.d_now[age] = by_survivors + by_exposure + work.d_numbers[t, age]
        d_total = work.numbers[t, age] * (d_exposed * work.exposure_slope[t, age] - by_survivors)
        work.d_total[age] = d_total
        d_hunt += d_total
    for age in range(OLDEST):
        d_log_hazard = work.d_total[age] * work.hazard[t, age]
        work.d_log_hazard[age] += d_log_hazard
        work.d_density_weight[age] += d_log_hazard * density_effect
        d_density_effect += d_log_hazard * work.density_weight[age]
    return d_hunt, d_density_effect


@part
def backward(data: Record, work: Record) -> None:
    """Carry the slopes that the likelihood left back to the parameters and the coordinates."""
    value, d = work.parameters, work.d_parameters
    log_phi_f, log_phi_s = log(value[PHI_F]), log(value[PHI_S])
    for age in range(OLDEST):
        work.d_next[age] = work.d_log_hazard[age] = work.d_density_weight[age] = 0.0
    for t in range(data.years - 1, -1, -1):
        work.d_next[OLDEST] = work.d_next[OLDEST - 1]  # the oldest stay where they are
        d_hunt, d_density_effect = _older_seals_backward(t, work)
        by_killed = work.d_killed[OLDER, t] * work.killed[OLDER, t]
        d_g = work.d_effects[G_OLDER, t] + by_killed + d_hunt * work.hunt[OLDER, t]
        work.d_point[G_OLDER, t] = d_g

        pups, hunt, survival = work.pups[t], work.hunt[PUPS, t], work.pup_survival[t]
        natural = work.pup_hazard[t] + work.ice_hazard[0, t] + work.ice_hazard[1, t]
        by_killed = work.d_killed[PUPS, t] * work.killed[PUPS, t]
        by_survivors = work.d_next[0] * pups * survival
        d_total = (work.d_killed[PUPS, t] * pups * hunt * survival - by_killed) / (natural + hunt)
        d_total -= by_survivors
        d_g = work.d_effects[G_PUP, t] + by_killed + d_total * hunt
        work.d_point[G_PUP, t] = d_g
        d_pups = work.d_pups[t] + (by_killed + by_survivors - d_g) / pups
        work.d_ice_hazard[t] = d_total + d_g * _COMPETITION / (1 + _COMPETITION * natural)
        d_expected = with_effect_backward(E_S, t, work.d_ice_hazard[t] * work.pup_hazard[t], work)
        d[A0] += d_expected
        d[A1] += d_expected * PRIME_AGE
        d[D_S] += d_expected * data.climate[t + 1]
        d_log = (d_density_effect + d_expected) * work.density_effect[1, t]
        d[THETA_S] += d_log * (log_phi_s + work.log_abundance[t])
        d[PHI_S] += d_log * value[THETA_S] / value[PHI_S]
        d_log_abundance = d_g + d_log * value[THETA_S]
        d_log_abundance -= data.offset[t] * (d_g + work.d_point[G_OLDER, t])

        d_mothers, d_log_odds = d_pups * PUPS_PER_PREGNANT_SEAL, work.d_log_odds[t]
        for age in range(BREEDING):
            rate = work.pregnancy[age, t]
            seals = work.adults[t] if age == _ADULT else work.numbers[t, _FIRST_MOTHERS + age]
            d_own = d_mothers * seals * rate * (1 - rate)
            d_log_odds += d_own
            d[B2] -= d_own * SQUARED_YEARS_BELOW_ADULT[age]
        d_expected = with_effect_backward(E_F, t, d_log_odds, work)
        d[B1] += d_expected
        d[D_F] -= d_expected * data.climate[t]
        d_log = -d_expected * work.density_effect[0, t]
        d[THETA_F] += d_log * (log_phi_f + work.log_abundance[t])
        d[PHI_F] += d_log * value[THETA_F] / value[PHI_F]
        d_abundance = (d_log_abundance + d_log * value[THETA_F]) / work.abundance[t]

        d_adult = d_abundance + d_mothers * work.pregnancy[_ADULT, t]
        for age in range(OLDEST):
            work.d_next[age] = work.d_now[age] + (d_adult if age >= ADULT_AGE - 1 else d_abundance)
        for age in range(_ADULT):
            work.d_next[_FIRST_MOTHERS + age] += d_mothers * work.pregnancy[age, t]


@part
def prepare_backward(data: Record, work: Record) -> None:
    d = work.d_parameters
    for age in range(OLDEST):
        d[A0] += work.d_log_hazard[age]
        d[A1] += work.d_log_hazard[age] * YEARS_BELOW_PRIME[age]
        d[A2] += work.d_log_hazard[age] * SQUARED_YEARS_PAST_PRIME[age]
        d[ZETA] -= work.d_density_weight[age] * work.density_weight[age] * LOG_MID_AGES[age]
        d[FIRST_HERD] += work.d_next[age] * data.first_ages[age]
    for area in range(2):
        d_usual, d_effect = 0.0, 0.0
        for t in range(data.years):
            harm = work.ice_harm[area, t]
            d_own = work.d_ice_hazard[t] * work.ice_hazard[area, t] * ICE_RANGE * harm * (1 - harm)
            d_usual += d_own
            d_effect -= d_own * data.ice[area, t]
        d[PSI_OF_AREA[area]] += d_usual
        d[PSI] += d_effect

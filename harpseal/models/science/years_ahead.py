"""The kernel that takes herds through their years, as ``Rates`` describes them.

It works on a block of herds side by side, in arrays (A, herds), so that the processor does each
step for several at once. No herd's digits depend on the others in its block.
"""

import numpy as np

from harpseal.models.science.rates import DENSITY_POWER, DENSITY_SCALE
from harpseal.numerics import Floats, Ints, fusing_kernel, part_of_kernel

_BLOCK = 96  # herds; their arrays then stay in the processor's cache
_CLOSE_ENOUGH = 1e-6  # a Newton step whose square is less leaves about as much of the herd in error
_MOST_ITERATIONS = 60


@part_of_kernel
def _exp(x: float) -> float:
    """Give the exponential, to ten figures from -5 to 5, and level beyond -50 and 50.

    numba calls the C library's for one value at a time, which took most of a projection's time.
    This is the series of exp(x / 256), squared eight times.
    """
    x = min(max(x, -50.0), 50.0) * (1 / 256)
    root = 1 + x * (1 + x * (1 / 2 + x * (1 / 6 + x * (1 / 24 + x * (1 / 120)))))
    for _squaring in range(8):
        root *= root
    return root


@part_of_kernel
def _side_by_side(by_draw: Floats, draws: Ints) -> Floats:
    block = np.empty((by_draw.shape[1], len(draws)))
    for herd in range(len(draws)):
        for age in range(by_draw.shape[1]):
            block[age, herd] = by_draw[draws[herd], age]
    return block


@part_of_kernel
def _survive(numbers: Floats, survival: Floats) -> None:
    for age in range(survival.shape[0]):
        for herd in range(survival.shape[1]):
            numbers[age, herd] *= survival[age, herd]


@part_of_kernel
def _add_up(numbers: Floats, total: Floats) -> None:
    for herd in range(len(total)):
        total[herd] = 0.0
    for age in range(len(numbers)):
        for herd in range(len(total)):
            total[herd] += numbers[age, herd]


@part_of_kernel
def _hunt(numbers: Floats, wanted: Floats, shares: Floats, unmet: Floats) -> None:
    """Remove the ``wanted`` pups and older seals (2, herds), and note how many were not found.

    What an age class cannot supply comes from the other older seals, never from the pups.
    """
    ages, herds = numbers.shape
    owed, left, spared = np.empty(herds), np.empty(herds), np.empty(herds)
    for herd in range(herds):
        unmet[herd] = max(wanted[0, herd] - numbers[0, herd], 0.0)
        numbers[0, herd] = max(numbers[0, herd] - wanted[0, herd], 0.0)
        owed[herd], left[herd] = wanted[1, herd], 0.0
    for age in range(1, ages):
        share = shares[age]
        for herd in range(herds):
            taken = min(numbers[age, herd], wanted[1, herd] * share)
            numbers[age, herd] -= taken
            owed[herd] -= taken
            left[herd] += numbers[age, herd]
    for herd in range(herds):
        has_enough = left[herd] > max(owed[herd], 0.0)
        spared[herd] = 1.0 - max(owed[herd], 0.0) / left[herd] if has_enough else 0.0
        unmet[herd] += max(owed[herd] - left[herd], 0.0)
    for age in range(1, ages):
        for herd in range(herds):
            numbers[age, herd] *= spared[herd]


@part_of_kernel
def _hunt_all_year(
    numbers: Floats, wanted: Floats, hazard: Floats, survival: Floats, unmet: Floats
) -> None:
    """Pass a year in place for these ages, and add to ``unmet`` the kill that was not found.

    One hunting hazard k competes with their natural ones. The kill is concave in k, so Newton's
    method climbs to it from the k that would do if no seal died naturally.
    """
    ages, herds = numbers.shape
    k, change, spared, is_open = np.empty(herds), np.empty(herds), np.empty(herds), np.empty(herds)
    killed, slope, present = np.empty(herds), np.empty(herds), np.empty(herds)
    _add_up(numbers, present)
    still_open = 0.0
    for herd in range(herds):
        unmet[herd] += max(wanted[herd] - present[herd], 0.0)
        spared[herd] = 0.0 if wanted[herd] >= present[herd] else 1.0 - wanted[herd] / present[herd]
        is_open[herd] = 0.0 < spared[herd] < 1.0
        k[herd] = -np.log(spared[herd]) if is_open[herd] else 1.0
        still_open += is_open[herd]
    for _iteration in range(_MOST_ITERATIONS):
        if not still_open:
            break
        for herd in range(herds):
            killed[herd] = slope[herd] = 0.0
        for age in range(ages):
            for herd in range(herds):
                seals, natural = numbers[age, herd], hazard[age, herd]
                inverse, left = 1.0 / (natural + k[herd]), survival[age, herd] * spared[herd]
                exposed = seals * (1.0 - left) * inverse
                killed[herd] += exposed * k[herd]
                slope[herd] += (exposed * natural + seals * left * k[herd]) * inverse
        for herd in range(herds):
            change[herd] = (wanted[herd] - killed[herd]) / slope[herd] if is_open[herd] else 0.0
            k[herd] += change[herd]
            is_far = change[herd] * change[herd] * max(k[herd], 1.0) >= _CLOSE_ENOUGH
            is_open[herd] = 1.0 if is_far else 0.0
        for herd in range(herds):
            nearer = _exp(-k[herd])
            spared[herd] = nearer if change[herd] != 0 else spared[herd]
        still_open = 0.0
        for herd in range(herds):
            still_open += is_open[herd]
    for age in range(ages):
        for herd in range(herds):
            numbers[age, herd] *= survival[age, herd] * spared[herd]


@part_of_kernel
def _crowd(usual: Floats, rises: Floats, excess: Floats, hazard: Floats, survival: Floats) -> None:
    """Set the hazards and survival at each herd's density. ``rises`` are those of their logs."""
    for age in range(usual.shape[0]):
        for herd in range(usual.shape[1]):
            hazard[age, herd] = usual[age, herd] * _exp(rises[age, herd] * excess[herd])
        for herd in range(usual.shape[1]):
            survival[age, herd] = _exp(-hazard[age, herd])


@part_of_kernel
def _age(numbers: Floats) -> None:
    """Age the herds by a year in place. The last age is a plus group, and no pups are left."""
    ages, herds = numbers.shape
    for age in range(ages - 1, 0, -1):
        older, younger = numbers[age], numbers[age - 1]
        for herd in range(herds):
            older[herd] += younger[herd]
            younger[herd] = 0.0


@part_of_kernel
def _bear(
    numbers: Floats, rate: Floats, births: tuple, draws: Ints, year: int, log_size: Floats
) -> None:
    """Add the pups born as this year ends. ``rate`` (A, herds) holds at the usual odds."""
    factor, density_dependence, power, most = births
    ages, herds = numbers.shape
    born, odds, per_most = np.empty(herds), np.empty(herds), np.empty(herds)
    for herd in range(herds):
        draw, born[herd], odds[herd] = draws[herd], 0.0, 1.0
        if len(power):
            crowding = density_dependence[draw] * (_exp(power[draw] * log_size[herd]) - 1)
            odds[herd] = factor[draw, min(year, factor.shape[1] - 1)] * _exp(-crowding)
        per_most[herd] = (odds[herd] - 1) / most
    for age in range(1, ages):
        for herd in range(herds):
            usual = rate[age, herd]
            born[herd] += numbers[age, herd] * usual / (1 + min(usual, most) * per_most[herd])
    for herd in range(herds):
        numbers[0, herd] = born[herd] * odds[herd]


@part_of_kernel
def _pup_hazard(hazard: Floats, pups: tuple, draws: Ints, year: int, log_size: Floats) -> None:
    """Add this year's crowding, luck and ice to the pups' usual hazard (herds,)."""
    density_dependence, factor, ice = pups
    for herd in range(len(draws)):
        draw = draws[herd]
        if density_dependence[draw] != 0:
            hazard[herd] += density_dependence[draw] * _exp(DENSITY_POWER * log_size[herd])
        hazard[herd] *= factor[draw, min(year, factor.shape[1] - 1)]
        if len(ice):
            hazard[herd] += ice[draw, min(year, ice.shape[1] - 1)]


@fusing_kernel
def advance_herds(
    numbers: Floats,
    rows: Ints,
    rates: tuple,
    shares: Floats | None,
    removals: Floats,
    first_step: int,
    out: tuple,
) -> None:
    """Fill ``out`` with the fields of a ``Projection``, whose widths say how far to count.

    An empty array is a rate with no effect. ``per_seal`` has ``birth_years`` rows for each draw.
    Without ``shares`` of the older catch the hunt lasts all year; only the kind in use is compiled.
    """
    deaths, of_pups, births, per_seal, birth_years = rates
    before, usual, after, log_rises, power = deaths
    total, pups, unmet, final = out
    counts = total.shape[1]
    for first in range(0, len(rows), _BLOCK):
        draws = rows[first : first + _BLOCK]
        herds = len(draws)
        places = np.empty(herds, np.int64)
        for herd in range(herds):
            places[herd] = first + herd
        n, base = _side_by_side(numbers, places), _side_by_side(usual, draws)
        unhunted, rises = _side_by_side(before, draws), _side_by_side(log_rises, draws)
        hazard, rate = np.empty(n.shape) if len(power) else _side_by_side(usual, draws), base
        survival = np.empty(n.shape) if len(power) else _side_by_side(after, draws)
        older, log_size, excess = np.empty(herds), np.empty(herds), np.empty(herds)
        missing, wanted = np.empty(herds), np.empty((2, herds))
        for step in range(counts):
            year = first_step + step
            _add_up(n[1:], older)
            for herd in range(herds):
                log_size[herd] = np.log(older[herd] / DENSITY_SCALE)
                places[herd] = draws[herd] * birth_years + min(year, birth_years) - 1
            if step:
                if step == 1 or year <= birth_years:
                    rate = _side_by_side(per_seal, places)
                _bear(n, rate, births, draws, year - 1, log_size)
            for herd in range(herds):
                total[first + herd, step] = n[0, herd] + older[herd]
                pups[first + herd, step] = n[0, herd]
                for age in range(len(n) if step == counts - 1 else 0):
                    final[first + herd, age] = n[age, herd]
            if step == removals.shape[1]:
                break

            if len(power):
                for herd in range(herds):
                    excess[herd] = _exp(power[draws[herd]] * log_size[herd]) - 1
                _crowd(base, rises, excess, hazard, survival)
            else:
                for herd in range(herds):
                    hazard[0, herd] = base[0, herd]
            _pup_hazard(hazard[0], of_pups, draws, year, log_size)
            for herd in range(herds):
                plan = first + herd if len(removals) > 1 else 0
                wanted[0, herd], wanted[1, herd] = removals[plan, step, 0], removals[plan, step, 1]
            for herd in range(herds):
                survival[0, herd], missing[herd] = _exp(-hazard[0, herd]), 0.0

            _survive(n, unhunted)
            if shares is None:
                _hunt_all_year(n[:1], wanted[0], hazard[:1], survival[:1], missing)
                _hunt_all_year(n[1:], wanted[1], hazard[1:], survival[1:], missing)
            else:
                _hunt(n, wanted, shares, missing)
                _survive(n, survival)
            _age(n)
            for herd in range(herds):
                unmet[first + herd, step] = missing[herd]

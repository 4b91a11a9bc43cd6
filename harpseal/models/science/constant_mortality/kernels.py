"""Compiled loops of the constant-mortality model. ``model.py`` explains the arrays.

An array with a leading draws axis may have one row, which then serves every draw.

Pups are linear in s, so the fit solves for s at each m and walks along the narrow, curved ridge
that these pairs form. It does not floor numbers at zero, as that would let it settle on an extinct
herd.
"""

import numpy as np

from harpseal.numerics import Bools, Floats, Ints, kernel

AGES = 13
LOWEST_M, HIGHEST_M = 0.001, 0.5
_LONGEST_STEP = 0.02  # in m: further than this, the straight-line picture of the ridge fails
_M_TOLERANCE = 1e-7
_MOST_STEPS = 60

# Rows of the work array, by age: numbers and their slopes in m and s; survival either side of the
# hunt; and the births that one seal caught stands for, with their slope in m.
_N, _DM, _DS, _BEFORE, _AFTER, _UNDONE, _UNDONE_DM = range(7)


@kernel
def _work_array(model: tuple) -> Floats:
    return np.empty((7, max(AGES, len(model[0]))))


@kernel
def _start(m: float, s: float, start_catch: Floats, hazard: Floats, work: Floats) -> None:
    """Numbers at age in the first year, from the cohorts born before it.

    They share one survival curve, so each catch can be counted as the births that it undoes.
    """
    for age in range(AGES):
        work[_N, age] = work[_DM, age] = work[_DS, age] = 0.0
        work[_BEFORE, age] = np.exp(-m * hazard[0, age])
        work[_AFTER, age] = np.exp(-m * hazard[1, age])
    span = len(start_catch)
    alive, exposure = 1.0, 0.0  # with no hunt: the share of a cohort left, and its hazards so far
    for age in range(span):
        group = min(age, AGES - 1)
        alive, exposure = alive * work[_BEFORE, group], exposure + hazard[0, group]
        work[_UNDONE, age], work[_UNDONE_DM, age] = 1.0 / alive, exposure / alive
        alive, exposure = alive * work[_AFTER, group], exposure + hazard[1, group]

        born, lost, lost_dm = span - 1 - age, 0.0, 0.0  # the cohort that is now age + 1
        for earlier in range(age + 1):
            lost += start_catch[born + earlier, earlier] * work[_UNDONE, earlier]
            lost_dm += start_catch[born + earlier, earlier] * work[_UNDONE_DM, earlier]
        n = (s * start_catch[born, 0] - lost) * alive
        group = min(age + 1, AGES - 1)
        work[_N, group] += n
        work[_DM, group] -= exposure * n + lost_dm * alive
        work[_DS, group] += start_catch[born, 0] * alive


@kernel
def _run(m: float, s: float, herd: tuple, work: Floats, pups: Floats) -> bool:
    """Fill ``pups`` (years, 3) with pups born and their slopes in m and s.

    Numbers may go negative here: a floor at zero would flatten the objective and stall the fit.
    A catch that follows numbers has no such meaning once they run out: that gives False.
    """
    start_catch, catch, proportional, births, ice, hazard = herd
    _start(m, s, start_catch, hazard, work)
    for year in range(len(pups)):
        born = born_dm = born_ds = 0.0
        for age in range(1, AGES):
            born += work[_N, age] * births[year, age]
            born_dm += work[_DM, age] * births[year, age]
            born_ds += work[_DS, age] * births[year, age]
        pups[year, 0], pups[year, 1], pups[year, 2] = born, born_dm, born_ds
        work[_N, 0], work[_DM, 0] = born * ice[year], born_dm * ice[year]
        work[_DS, 0] = born_ds * ice[year]

        # The share of older seals spared, and its slopes, where the catch follows numbers.
        spared, spared_dm, spared_ds = 1.0, 0.0, 0.0
        if proportional:
            older = older_dm = older_ds = taken = 0.0
            for age in range(1, AGES):
                older += work[_N, age] * work[_BEFORE, age]
                older_dm += (work[_DM, age] - hazard[0, age] * work[_N, age]) * work[_BEFORE, age]
                older_ds += work[_DS, age] * work[_BEFORE, age]
                taken += catch[year, age]
            if not older > taken:
                return year == len(pups) - 1  # the last hunt comes after the last pups
            spared = 1.0 - taken / older
            spared_dm, spared_ds = taken * older_dm / older**2, taken * older_ds / older**2

        for age in range(AGES - 1, -1, -1):
            n = work[_N, age] * work[_BEFORE, age]
            dm = work[_DM, age] * work[_BEFORE, age] - hazard[0, age] * n
            ds = work[_DS, age] * work[_BEFORE, age]
            if proportional and age > 0:
                n, dm, ds = n * spared, dm * spared + n * spared_dm, ds * spared + n * spared_ds
            else:
                n -= catch[year, age]
            after = work[_AFTER, age]
            n, dm, ds = n * after, (dm - hazard[1, age] * n) * after, ds * after
            if age == AGES - 2:
                work[_N, age + 1] += n
                work[_DM, age + 1] += dm
                work[_DS, age + 1] += ds
            else:
                to = min(age + 1, AGES - 1)
                work[_N, to], work[_DM, to], work[_DS, to] = n, dm, ds
    return True


@kernel
def _herd(model: tuple, draw: int) -> tuple:
    start_catch, catch, proportional, births, ice, hazard = model
    return (
        start_catch,
        catch[draw % len(catch)],
        proportional,
        births[draw % len(births)],
        ice,
        hazard[draw % len(hazard)],
    )


@kernel
def _settle_s(m: float, s: float, herd: tuple, data: tuple, work: Floats, pups: Floats) -> tuple:
    """The best s at this m: (s, chi-square, Gauss-Newton step in m, slope of the ridge).

    Pups are linear in s (nearly, where the catch follows numbers), so one step lands on the ridge.
    """
    index, observed, se = data
    survived = np.nan  # the last s at which the herd did
    for _ in range(_MOST_STEPS):
        if not _run(m, s, herd, work, pups):
            s = s * 1.05 if np.isnan(survived) else (s + survived) / 2
            continue
        survived = s
        rr = rm = rs = mm = ms = ss = 0.0
        for survey in range(len(index)):
            weight = 1.0 / se[survey]
            residual = (observed[survey] - pups[index[survey], 0]) * weight
            dm, ds = pups[index[survey], 1] * weight, pups[index[survey], 2] * weight
            rr, rm, rs = rr + residual * residual, rm + residual * dm, rs + residual * ds
            mm, ms, ss = mm + dm * dm, ms + dm * ds, ss + ds * ds
        step = rs / ss
        s += step
        # The slope in m was taken before this step, so it holds only if the step was tiny.
        if abs(step) <= 1e-7 * abs(s):
            return s, rr - rs * step, (rm - ms * step) / (mm - ms * ms / ss), -ms / ss
    return s, np.inf, 0.0, 0.0


@kernel
def fit(
    model: tuple, index: Ints, observed: Floats, se: Floats, start: Floats, free_m: bool
) -> tuple[Floats, Floats, Bools]:
    """Walk along the ridge from ``start`` (D, 2). Give m and s, chi-square, and convergence."""
    draws = len(observed)
    estimates, chi_square = np.empty((draws, 2)), np.empty(draws)
    converged = np.zeros(draws, np.bool_)
    work, pups = _work_array(model), np.empty((index.max() + 1, 3))
    for draw in range(draws):
        herd, data = _herd(model, draw), (index, observed[draw], se[draw % len(se)])
        m, s = start[draw % len(start), 0], start[draw % len(start), 1]
        s, misfit, step, slope = _settle_s(m, s, herd, data, work, pups)
        for _ in range(_MOST_STEPS):
            if not np.isfinite(misfit + step):
                break
            if not free_m or abs(step) < _M_TOLERANCE:
                converged[draw] = True
                break
            new_m = m + min(max(step, -_LONGEST_STEP), _LONGEST_STEP)
            new_m = min(max(new_m, LOWEST_M), HIGHEST_M)
            if new_m == m:
                break
            trial = _settle_s(new_m, s + slope * (new_m - m), herd, data, work, pups)
            if trial[1] <= misfit:
                # The secant through both steps finds their zero sooner than the steps alone do.
                shrink = (step - trial[2]) / (new_m - m)
                m, s, misfit, step, slope = new_m, trial[0], trial[1], trial[2], trial[3]
                step /= min(max(shrink, 0.5), 2.0)
            else:
                step = (new_m - m) / 2
        estimates[draw, 0], estimates[draw, 1], chi_square[draw] = m, s, misfit
    return estimates, chi_square, converged


@kernel
def pups_and_slopes(model: tuple, m: float, s: float) -> Floats:
    """Give the first draw's pups born and their slopes in m and s, (Y, 3)."""
    herd = _herd(model, 0)
    pups = np.zeros((len(herd[4]), 3))
    _run(m, s, herd, _work_array(model), pups)
    return pups


@kernel
def numbers_at_age(model: tuple, estimates: Floats, numbers: Floats) -> Floats:
    """Fill ``numbers`` (D, Y, AGES) with the same herds that ``_run`` follows.

    The ages of a catch are rough, so it can overdraw one cohort of a healthy herd. That cohort is
    shown as empty and the other ages give up the difference, which leaves the total as fitted.
    Dropping such draws, about one in fifteen, would narrow the ranges wrongly.
    Gives each draw's largest share of older seals so moved: one where the herd died out.
    """
    overdrawn = np.zeros(len(numbers))
    work = _work_array(model)
    for draw in range(len(numbers)):
        start_catch, catch, proportional, births, ice, hazard = _herd(model, draw)
        _start(estimates[draw, 0], estimates[draw, 1], start_catch, hazard, work)
        for year in range(numbers.shape[1]):
            born = older = present = hunted = taken = 0.0
            for age in range(1, AGES):
                born += work[_N, age] * births[year, age]
                older += work[_N, age]
                present += max(work[_N, age], 0.0)
                hunted += work[_N, age] * work[_BEFORE, age]
                taken += catch[year, age]
            if not (older > 0 and born >= 0):
                numbers[draw, year:] = 0.0
                overdrawn[draw] = 1.0
                break
            kept = older / present
            overdrawn[draw] = max(overdrawn[draw], 1.0 - kept)
            numbers[draw, year, 0] = born
            work[_N, 0] = born * ice[year]
            for age in range(AGES - 1, -1, -1):
                if age > 0:
                    numbers[draw, year, age] = max(work[_N, age], 0.0) * kept
                n = work[_N, age] * work[_BEFORE, age]
                n -= taken * n / hunted if proportional and age > 0 else catch[year, age]
                work[_N, age] = 0.0
                work[_N, min(age + 1, AGES - 1)] += n * work[_AFTER, age]
    return overdrawn

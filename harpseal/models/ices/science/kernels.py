"""The ICES model's dynamics with exact first and second derivatives, and its fit.

A point is (log K, M, M0). A jet is a quantity with its derivatives at a point: the value, the
three slopes, then the 3 x 3 second derivatives row by row.
"""

import numpy as np

from harpseal.numerics import Floats, Ints, kernel

JET = 13
_MOST_STEPS = 400
_SETTLED = 1e-12  # the fall in the objective that a further Newton step may still promise
_MOST_DAMPING = 1e12


@kernel
def _multiply(jets: Floats, by: Floats) -> None:
    """Multiply each column of ``jets`` (JET, N) by a jet, in place."""
    count = jets.shape[1]
    for i in range(3):
        for j in range(3):
            at = 4 + 3 * i + j
            value, slope_i, slope_j, second = by[0], by[1 + i], by[1 + j], by[at]
            for n in range(count):
                cross = jets[1 + i, n] * slope_j + jets[1 + j, n] * slope_i
                jets[at, n] = jets[at, n] * value + cross + jets[0, n] * second
    for at in range(1, 4):
        for n in range(count):
            jets[at, n] = jets[at, n] * by[0] + jets[0, n] * by[at]
    for n in range(count):
        jets[0, n] *= by[0]


@kernel
def _exponential(point: Floats, of_log_k: float, of_m: float, of_m0: float) -> Floats:
    """The jet of exp(a weighted sum of the point's parts)."""
    weights = (of_log_k, of_m, of_m0)
    jet = np.empty(JET)
    jet[0] = np.exp(of_log_k * point[0] + of_m * point[1] + of_m0 * point[2])
    for i in range(3):
        jet[1 + i] = weights[i] * jet[0]
        for j in range(3):
            jet[4 + 3 * i + j] = weights[i] * weights[j] * jet[0]
    return jet


@kernel
def _older_survival(older: Floats, catch: float, mortality: float, jet: Floats) -> None:
    """Fill in the jet of (1 - catch / older) e^-M."""
    natural = np.exp(-mortality)
    slope = natural * catch / older[0] ** 2
    jet[0] = natural * (1.0 - catch / older[0])
    for i in range(3):
        jet[1 + i] = slope * older[1 + i] - (i == 1) * jet[0]
        for j in range(3):
            at = 4 + 3 * i + j
            by_hunt = older[at] - 2.0 * older[1 + i] * older[1 + j] / older[0]
            by_both = (i == 1) * older[1 + j] + (j == 1) * older[1 + i]
            jet[at] = slope * (by_hunt - by_both) + (i == 1 and j == 1) * jet[0]


@kernel
def trajectory(point: Floats, catches: Floats, births: Floats, numbers: Floats) -> Floats:
    """Give jets of the pups born (Y, JET), and fill in ``numbers`` (Y, A).

    A catch takes at most the seals that are there. Once no older seal is left, all is zero.
    """
    years, oldest = len(births), births.shape[1] - 1
    young, herd = np.zeros((JET, 1)), np.zeros((JET, oldest))  # pups; ages 1 and over
    for age in range(oldest + 1):
        # Age a starts with K (e^-(a-1)M - e^-aM). Pups are those who will replace age 1.
        of_m, of_m0 = (1.0 - age, 0.0) if age else (0.0, 1.0)
        reach = _exponential(point, 1.0, of_m, of_m0)
        pass_on = _exponential(point, 1.0, of_m - 1.0, of_m0)
        group = herd if age else young
        for at in range(JET):
            group[at, max(age - 1, 0)] = reach[at] - (age < oldest) * pass_on[at]

    pup_survival = _exponential(point, 0.0, 0.0, -1.0)
    pups, older, survival = (
        np.zeros((years, JET)),
        _exponential(point, 1.0, 0.0, 0.0),
        np.zeros(JET),
    )
    numbers[:] = 0.0
    for year in range(years):
        numbers[year, 0] = young[0, 0]
        for age in range(oldest):
            numbers[year, age + 1] = herd[0, age]
        for at in range(JET):
            pups[year, at] = young[at, 0]
        if year == years - 1 or not older[0] > catches[year, 1]:
            break
        _older_survival(older, catches[year, 1], point[1], survival)
        _multiply(herd, survival)
        young[0, 0] -= catches[year, 0]
        if young[0, 0] < 0.0:
            young[:] = 0.0
        _multiply(young, pup_survival)
        for at in range(JET):
            born, total, entering = 0.0, 0.0, young[at, 0]
            herd[at, oldest - 2] += herd[at, oldest - 1]
            for age in range(oldest):
                herd[at, age], entering = entering, herd[at, age]
                born += births[year + 1, age + 1] * herd[at, age]
                total += herd[at, age]
            young[at, 0], older[at] = born, total
    return pups


@kernel
def objective(
    point: Floats, catches: Floats, births: Floats, rows: Ints, targets: Floats, se: Floats
) -> tuple[Floats, Floats]:
    """The jet of half the sum of squares, and its Gauss-Newton second derivatives as a jet.

    ``targets`` and ``se`` are the surveys of the years in ``rows``, then the priors of K, M and
    M0. The value is infinite for a herd that is gone by a survey, where no slope leads back.
    """
    pups = trajectory(point, catches, births, np.empty(births.shape))
    parameters = np.zeros((3, JET))
    size = _exponential(point, 1.0, 0.0, 0.0)
    for at in range(JET):
        parameters[0, at] = size[at]
    for i in range(1, 3):
        parameters[i, 0], parameters[i, 1 + i] = point[i], 1.0

    full, linear = np.zeros(JET), np.zeros(JET)
    for term in range(len(targets)):
        fitted = pups[rows[term]] if term < len(rows) else parameters[term - len(rows)]
        weight, miss = 1.0 / se[term] ** 2, fitted[0] - targets[term]
        full[0] += 0.5 * weight * miss**2 if fitted[0] > 0.0 else np.inf
        for i in range(3):
            full[1 + i] += weight * miss * fitted[1 + i]
            for j in range(3):
                at = 4 + 3 * i + j
                linear[at] += weight * fitted[1 + i] * fitted[1 + j]
                full[at] += weight * (fitted[1 + i] * fitted[1 + j] + miss * fitted[at])
    return full, linear


@kernel
def _newton_step(full: Floats, second: Floats, held: Floats, damping: float) -> Floats:
    """The step for the slopes of ``full``. NaN unless ``second`` curves upwards every way."""
    system = np.zeros((3, 4))
    for i in range(3):
        for j in range(3):
            system[i, j] = 0.0 if held[i] or held[j] else second[4 + 3 * i + j]
        system[i, i] = 1.0 if held[i] else system[i, i] * (1.0 + damping)
        system[i, 3] = 0.0 if held[i] else -full[1 + i]
    step = np.empty(3)
    for i in range(3):
        pivot = system[i, i] if system[i, i] > 0.0 else np.nan
        for other in range(3):
            if other != i:
                factor = system[other, i] / pivot
                for j in range(4):
                    system[other, j] -= factor * system[i, j]
    for i in range(3):
        step[i] = system[i, 3] / system[i, i]
    return step


@kernel
def minimise(
    point: Floats,
    bounds: Floats,
    catches: Floats,
    births: Floats,
    rows: Ints,
    targets: Floats,
    se: Floats,
) -> tuple[float, bool]:
    """Move ``point`` to a minimum within ``bounds`` (2, 3). Gives its value, and if it settled."""
    full, linear = objective(point, catches, births, rows, targets, se)
    while not np.isfinite(full[0]) and point[0] < bounds[1, 0]:
        point[0] = min(point[0] + 0.5, bounds[1, 0])
        full, linear = objective(point, catches, births, rows, targets, se)

    held, trial, damping = np.zeros(3), np.zeros(3), 1e-6
    for _ in range(_MOST_STEPS):
        for i in range(3):
            at_lowest, at_highest = point[i] <= bounds[0, i], point[i] >= bounds[1, i]
            held[i] = (at_lowest and full[1 + i] >= 0) or (at_highest and full[1 + i] <= 0)
        step = _newton_step(full, full, held, 0.0)
        promised = -0.5 * (step[0] * full[1] + step[1] * full[2] + step[2] * full[3])
        if promised < _SETTLED * (1.0 + full[0]) < np.inf:
            return full[0], True
        # Gauss-Newton follows the curved valley better; Newton finishes where the misfit is large.
        step = _newton_step(full, full if promised < 0.01 else linear, held, damping)
        for i in range(3):
            trial[i] = min(max(point[i] + step[i], bounds[0, i]), bounds[1, i])
        tried, tried_linear = objective(trial, catches, births, rows, targets, se)
        if tried[0] < full[0]:
            full, linear, damping = tried, tried_linear, damping / 3.0
            for i in range(3):
                point[i] = trial[i]
        elif damping < _MOST_DAMPING:
            damping = max(damping, 1e-9) * 4.0
        else:
            break
    return full[0], False

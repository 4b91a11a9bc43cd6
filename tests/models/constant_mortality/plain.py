"""The constant-mortality model written out slowly and plainly, to hold the kernels against."""

import math


def plain_herd(model, m, s):
    """Numbers at age (years, 13) for the first draw, with no floor at zero."""
    before, after = ([math.exp(-m * h) for h in row] for row in model.hazard[0].tolist())
    start_catch = model.start_catch.tolist()
    herd = [0.0] * 27
    for catch in start_catch:
        herd[0] = s * catch[0]
        herd = [0.0] + [
            (herd[a] * before[min(a, 12)] - catch[a]) * after[min(a, 12)] if herd[a] else 0.0
            for a in range(26)
        ]
    herd = [*herd[:12], sum(herd[12:])]

    history = []
    for year in range(len(model.years)):
        catch, births = model.catch[0, year].tolist(), model.births[0, year].tolist()
        herd[0] = sum(n * rate for n, rate in zip(herd, births, strict=True))
        history.append(herd)
        hunted = [n * survival for n, survival in zip(herd, before, strict=True)]
        if model.ice_survival is not None:
            hunted[0] *= model.ice_survival[year]
        if model.proportional:
            catch = [catch[0], *(sum(catch[1:]) * n / sum(hunted[1:]) for n in hunted[1:])]
        left = [(hunted[a] - catch[a]) * after[a] for a in range(13)]
        herd = [0.0, *left[:11], left[11] + left[12]]
    return history

"""The stored refits to earlier years: what they made of the herd, and what they forecast."""

from functools import cache

import numpy as np

from harpseal.models.science.checks import Forecast, Refit, Retrospective, Sampler
from harpseal.models.tinker_2023 import stored
from harpseal.models.tinker_2023.science.constants import FIRST_YEAR
from harpseal.models.tinker_2023.science.storing import About
from harpseal.numerics import Floats
from harpseal.scenario.presets import PRESETS
from harpseal.scenario.stock import FitSettings


@cache
def _record(member: str) -> tuple[About, dict[str, Floats]]:
    about, arrays = stored.read(member, "-hindcast")
    return about["refits"], arrays


def _records(settings: FitSettings) -> dict[str, tuple[About, dict[str, Floats]]]:
    """Give none where the settings are not those of stored fits."""
    if stored.settings_to_refit(settings):
        return {}
    return {member: _record(member) for member in stored.members_of(settings)}


def forecasts(settings: FitSettings) -> list[Forecast]:
    """Pool the members' forecasts, made under the assessment's default future."""
    records, found = _records(settings), []
    is_both = PRESETS[settings.assessment].defaults.get("future") == "both"
    futures = ("recent", "relived") if is_both else ("recent",)
    for then, refit in next(iter(records.values()))[0].items() if records else ():
        pups = np.vstack(
            [each[f"{then}.{f}"] for _about, each in records.values() for f in futures]
        )
        unsettled = tuple(
            member
            for member, (refits, _arrays) in records.items()
            if not Sampler(**refits[then]["sampler"]).converged
        )
        found += [
            Forecast(int(then), year, drawn, unsettled)
            for year, drawn in zip(refit["surveys"], pups.T, strict=True)
        ]
    return found


def retrospective(settings: FitSettings, today: Floats) -> Retrospective | None:
    """Set each refit's mean abundance beside today's (Y,), which starts in the same year."""
    records = _records(settings)
    if not records:
        return None
    peels = {}
    for then in reversed(next(iter(records.values()))[0]):
        means, sds = np.stack([each[f"{then}.abundance"] for _about, each in records.values()], 1)
        spread = np.sqrt(np.mean(sds**2, axis=0) + means.var(axis=0))
        peels[then] = Refit(np.arange(FIRST_YEAR, int(then) + 1), means.mean(axis=0), spread)
    errors = [peel.abundance[-1] / today[len(peel.years) - 1] - 1 for peel in peels.values()]
    return Retrospective(dict(peels), float(np.mean(errors)))

"""Seals that die uncounted: killed but not landed, or lost to old age and poor ice."""

from typing import Any

from harpseal.i18n import N_
from harpseal.models.science.constant_mortality.model import CatchTiming
from harpseal.models.science.removals import Losses
from harpseal.scenario.presets import WITH_LANDINGS
from harpseal.scenario.setting import Settings, setting

_USUAL = Losses()
_SHARE: dict[str, Any] = {"step": 0.01, "style": "share", "assessments": WITH_LANDINGS}


class MortalitySettings(Settings):
    """The choices that the 2006 model adds to that of 1995."""

    old_mortality_ratio: float = setting(
        1.0,
        N_("Old-age mortality ratio"),
        N_("How many times the adult rate seals aged 12 and over die at."),
        low=1,
        high=3,
        step=0.05,
        assessments=("leaper-2006",),
    )
    catch_timing: CatchTiming = setting(
        "start",
        N_("Time of the hunt"),
        N_("Whether natural deaths all follow the hunt, or half of them come before it."),
        choices={"start": N_("Start of the year"), "mid-year": N_("Middle of the year")},
        assessments=("leaper-2006",),
    )
    poor_ice: bool = setting(
        True,
        N_("Past years of poor ice"),
        N_("Count the pups that drowned before the hunt in the years listed as poor."),
        assessments=("leaper-2006",),
    )


class LossSettings(MortalitySettings):
    pups_lost: float = setting(
        _USUAL.pups_lost,
        N_("Pups struck and lost"),
        N_("Of the pups killed in the Canadian hunt since 1983, those never landed."),
        low=0,
        high=0.5,
        **_SHARE,
    )
    older_lost: float = setting(
        _USUAL.older_lost,
        N_("Older seals struck and lost"),
        N_("Of the older seals killed in the Canadian hunt, those never landed."),
        low=0,
        high=0.7,
        **_SHARE,
    )
    northern_lost: float = setting(
        _USUAL.northern_lost,
        N_("Struck and lost in the north"),
        N_("The same for Greenland and the Canadian Arctic, at all ages."),
        low=0,
        high=0.7,
        **_SHARE,
    )
    reporting: float = setting(
        _USUAL.reporting,
        N_("Landings reported"),
        N_("The share of the Canadian hunt's landings that reach the statistics."),
        low=0.5,
        high=1,
        **_SHARE,
    )

    @property
    def losses(self) -> Losses:
        return Losses(
            pups_lost=self.pups_lost,
            older_lost=self.older_lost,
            northern_lost=self.northern_lost,
            reporting=self.reporting,
        )

"""What is assumed of the years ahead, and the size that the reference points are taken from."""

from typing import Any, Literal

from harpseal.i18n import N_
from harpseal.models.science.rates import Future
from harpseal.scenario.presets import TODAYS_HERD, WITH_LANDINGS
from harpseal.scenario.setting import Settings, setting

_MULTIPLIER: dict[str, Any] = {"low": 0.25, "high": 4, "step": 0.05, "slider_high": 2.5}


class FutureSettings(Settings):
    future: Future = setting(
        "recent",
        N_("Pup survival and pregnancy ahead"),
        N_(
            "No data can settle this, so try them all. Worse adds 50% to pup mortality and takes "
            "10% off pregnancy. It is not the bad case: 2005 to 2014, the last years that the age "
            "samples saw, were harder."
        ),
        choices={
            "recent": N_("Like the last ten years"),
            "long-term": N_("Like the long-term mean"),
            "worse": N_("Worse than the last ten years"),
            "2005-14": N_("Like 2005 to 2014"),
            "relived": N_("Like 2000 to 2021"),
            "both": N_("Half the last ten years, half 2000 to 2021"),
        },
        assessments=TODAYS_HERD,
    )


class OutlookSettings(Settings):
    start_year: int | None = setting(
        None,
        N_("First season"),
        N_("Until then, each year's landings are the mean of the last five recorded."),
        low=1900,
        high=2200,
        step=1,
        style="year",
        slider_low=2020,
        slider_high=2040,
        automatic=N_("The year after the assessment"),
        manual_start=2025,
    )
    greenland_catch: float | None = setting(
        None,
        N_("Greenland's catch"),
        N_("Its landings in each year after the assessment. No Canadian quota controls them."),
        unit=N_("seals a year"),
        low=0,
        high=1_000_000,
        step=1000,
        slider_high=150_000,
        automatic=N_("As in the latest year"),
        manual_start=60_000,
        assessments=WITH_LANDINGS,
    )
    future_mortality: float = setting(
        1.0,
        N_("Future mortality of older seals"),
        N_("Scales their natural deaths from the last assessed year on. The past stays as fitted."),
        unit=N_("times as fitted"),
        **_MULTIPLIER,
    )
    future_pup_mortality: float = setting(
        1.0,
        N_("Future mortality of pups"),
        N_("The same for pups, with their deaths from poor ice and crowding."),
        unit=N_("times as fitted"),
        **_MULTIPLIER,
    )


class ReferenceSettings(Settings):
    reference: Literal["largest", "capacity", "dfo"] = setting(
        "largest",
        N_("Reference size"),
        N_(
            "N70, N50 and N30 are shares of this. Carrying capacity is the size at which an "
            "unhunted herd levels off; it is less sure than the largest total."
        ),
        choices={
            "largest": N_("Largest known total"),
            "capacity": N_("This model's carrying capacity"),
            "dfo": N_("DFO's published carrying capacity (2025)"),
        },
        assessments=TODAYS_HERD,
    )

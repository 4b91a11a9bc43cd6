"""What-ifs about the years after an assessment. None of them refits the past."""

from typing import Any

from harpseal.i18n import N_
from harpseal.scenario.presets import WITH_LANDINGS
from harpseal.scenario.setting import Settings, setting

_MULTIPLIER: dict[str, Any] = {"low": 0.25, "high": 4, "step": 0.05, "slider_high": 2.5}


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

"""How the constant-mortality assessments draw their uncertainty."""

from harpseal.i18n import N_
from harpseal.scenario.catch_error import CatchErrorSettings
from harpseal.scenario.setting import setting

CONSTANT_MORTALITY = ("leaper-2006", "shelton-1995")


class SamplingSettings(CatchErrorSettings):
    method: str = setting(
        "refit",
        N_("Method"),
        N_("How the draws of the herd are made. Refit for advice; the rest are for comparison."),
        choices={
            "refit": N_("Refit redrawn data"),
            "asymptotic": N_("Asymptotic"),
            "asymptotic-scaled": N_("Asymptotic, scaled"),
            "parametric": N_("Parametric, as printed"),
            "parametric-fitted": N_("Parametric, fitted to refits"),
        },
        assessments=CONSTANT_MORTALITY,
    )
    vary_data: tuple[str, ...] = setting(
        ("surveys", "pregnancy"),
        N_("Data to redraw"),
        N_("For the refit method only, which redraws these within their sampling errors."),
        choices={"surveys": N_("Pup surveys"), "pregnancy": N_("Pregnancy rates")},
        assessments=CONSTANT_MORTALITY,
    )

"""How the draws are made: by which method, from which data, with what error in the catches."""

from typing import Any

from harpseal.i18n import N_
from harpseal.models.science.removals import CatchError
from harpseal.scenario.presets import FITTED_MORTALITY
from harpseal.scenario.setting import Settings, setting

_CV: dict[str, Any] = {
    "low": 0,
    "high": 0.3,
    "step": 0.01,
    "style": "share",
    "assessments": FITTED_MORTALITY,
}

CONSTANT_MORTALITY = ("leaper-2006", "shelton-1995")


class CatchErrorSettings(Settings):
    catch_bias_cv: float = setting(
        0.1,
        N_("Lasting catch bias"),
        N_("The CV of an error, up or down, that all years share. The default is only a guess."),
        **_CV,
    )
    catch_cv: float = setting(
        0.1,
        N_("Yearly catch error"),
        N_("The CV of each year's own error. DFO's model takes it to be 10%."),
        **_CV,
    )
    vary_catches: bool = setting(
        False,
        N_("Vary the catches"),
        N_("Refit each draw to catches with these errors, wherever the herd's range is used."),
        assessments=FITTED_MORTALITY,
    )

    @property
    def catch_error(self) -> CatchError | None:
        return CatchError(self.catch_cv, self.catch_bias_cv) if self.vary_catches else None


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

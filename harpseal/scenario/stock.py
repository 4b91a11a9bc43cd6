"""Settings of the population assessment and of its draws."""

from pydantic import model_validator

from harpseal import formatting
from harpseal.errors import InputError
from harpseal.i18n import N_, _
from harpseal.scenario.losses import LossSettings
from harpseal.scenario.outlook import FutureSettings
from harpseal.scenario.pregnancy import PregnancySettings
from harpseal.scenario.presets import DEFAULT_ASSESSMENT, FITTED_MORTALITY, PRESETS, TINKER_2023
from harpseal.scenario.sampling import SamplingSettings
from harpseal.scenario.setting import setting
from harpseal.scenario.surveys import SurveySettings


class FitSettings(LossSettings, PregnancySettings, SurveySettings):
    assessment: str = setting(
        DEFAULT_ASSESSMENT,
        N_("Assessment"),
        N_("The data and the model behind every page."),
        choices={name: preset.title for name, preset in PRESETS.items()},
        rebuilds=True,
    )
    mortality: float | None = setting(
        None,
        N_("Natural mortality"),
        N_("The yearly rate m for adults. Fix it, and the rest of the model is fitted again."),
        low=0.01,
        high=0.2,
        step=0.001,
        automatic=N_("Estimated from the data"),
        manual_start=0.1,
        assessments=FITTED_MORTALITY,
    )
    pup_mortality_ratio: float = setting(
        1.0,
        N_("Pup mortality ratio"),
        N_("How many times the adult rate pups die at in their first year."),
        low=1,
        high=5,
        step=0.1,
        assessments=FITTED_MORTALITY,
    )
    first_age: int = setting(
        4,
        N_("First age of the age samples"),
        N_(
            "Younger seals are left out, as they are sampled unevenly. 4, 5 and 8 have stored fits."
        ),
        low=4,
        high=8,
        step=1,
        assessments=(TINKER_2023,),
    )
    young_sampled: float | None = setting(
        None,
        N_("Young seals sampled"),
        N_("How readily ages 4 to 6 enter the samples from 2001 on, against older seals."),
        low=0.2,
        high=1.5,
        step=0.05,
        automatic=N_("0.8 with first age 4, otherwise 1"),
        manual_start=0.8,
        assessments=(TINKER_2023,),
    )


class DrawSettings(FitSettings, SamplingSettings):
    draws: int = setting(
        1000,
        N_("Draws"),
        N_("Possible herds to simulate. More give steadier figures and take longer."),
        low=1,
        high=max(preset.most_draws for preset in PRESETS.values()),
        step=100,
        slider_low=100,
        slider_high=20_000,
    )
    seed: int = setting(
        1,
        N_("Seed"),
        N_("The same seed gives the same numbers."),
        low=0,
        high=2**32 - 1,
        step=1,
        style="entry",
    )

    @model_validator(mode="after")
    def _draws_fit_in_memory(self) -> "DrawSettings":
        most = PRESETS[self.assessment].most_draws
        if self.draws > most:
            raise InputError(
                _("draws cannot be {draws}: the limit for {assessment} is {most}.").format(
                    draws=self.draws, assessment=self.assessment, most=formatting.number(most)
                )
            )
        return self


class StockSettings(DrawSettings, FutureSettings):
    """The settings that decide the draws of a stock and the rates that carry them forward."""

"""Settings of the population assessment and of its draws."""

from typing import Self

from pydantic import model_validator

from harpseal import formatting
from harpseal.errors import InputError
from harpseal.i18n import N_, _
from harpseal.scenario.losses import LossSettings
from harpseal.scenario.outlook import FutureSettings
from harpseal.scenario.pregnancy import PregnancySettings
from harpseal.scenario.presets import (
    DEFAULT_ASSESSMENT,
    FITTED_MORTALITY,
    PRESETS,
    SAMPLED,
    TINKER_2023,
)
from harpseal.scenario.sampling import SamplingSettings
from harpseal.scenario.setting import Settings, setting
from harpseal.scenario.surveys import SurveySettings


class NextSurveySettings(Settings):
    next_survey: float | None = setting(
        None,
        N_("What if the next survey finds…"),
        N_("A supposed count of pups. The simulated herds that would give it gain weight."),
        unit=N_("pups"),
        low=10_000,
        high=5_000_000,
        step=10_000,
        slider_low=300_000,
        slider_high=1_200_000,
        automatic=N_("No survey supposed"),
        manual_start=660_000,
        assessments=SAMPLED,
        needs_refit=False,
    )
    next_survey_year: int | None = setting(
        None,
        N_("Year of that survey"),
        N_("Until then, the hunt is taken to stay as it was in the last five seasons."),
        low=2023,
        high=2200,
        step=1,
        style="year",
        slider_high=2035,
        automatic=N_("Five years after the last survey"),
        manual_start=2027,
        assessments=SAMPLED,
        needs_refit=False,
    )
    next_survey_cv: float = setting(
        0.11,
        N_("Error of that survey (CV)"),
        N_("Its standard error, as a share of its count."),
        low=0.01,
        high=1,
        step=0.01,
        slider_high=0.3,
        style="share",
        assessments=SAMPLED,
        needs_refit=False,
    )

    def without_supposed_survey(self) -> Self:
        """Reset its year and error too, so that today's results are cached only once."""
        return self.model_copy(update=dict(NextSurveySettings()))


class FitSettings(LossSettings, PregnancySettings, SurveySettings, NextSurveySettings):
    assessment: str = setting(
        DEFAULT_ASSESSMENT,
        N_("Assessment"),
        N_("The data and the model behind every page."),
        choices={name: preset.title for name, preset in PRESETS.items()},
        rebuilds=True,
        needs_refit=False,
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
    structure: str = setting(
        "dfo",
        N_("Structure of the model"),
        N_(
            "DFO's reads a small catch as a small herd, and takes bad years as independent. Our "
            "revision, which nobody has reviewed, takes catches as given and lets bad years come "
            "in runs."
        ),
        choices={"dfo": N_("As DFO wrote it"), "revised": N_("Our revision")},
        assessments=(TINKER_2023,),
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

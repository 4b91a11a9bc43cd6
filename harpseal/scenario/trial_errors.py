"""What a trial's manager may have wrong: the named scenarios, and a setting for each value."""

from typing import Any

from harpseal.i18n import N_
from harpseal.scenario.presets import COMPARED, TODAYS_HERD
from harpseal.scenario.setting import Settings, setting

NO_BIAS, OTHER_MODEL, SAME_MODEL = "none", "other-model", "same"

# The trials that Leaper and Matthews ask for and did not run.
FURTHER_NAMES = {
    "bias-50": N_("Surveys 50% too high"),
    "late": N_("As F2, three years later"),
    "episodes": N_("Three bad years in every ten"),
    "pregnancy": N_("Pregnancy falls by a fifth"),
    OTHER_MODEL: N_("Another model is right"),
}
# The values of the lettered ones are in the paper's Table 1.
SCENARIO_NAMES = {
    NO_BIAS: N_("No bias: the assessment is right"),
    "A": N_("A: surveys far too high"),
    "B1": N_("B1: many more pups die"),
    "B2": N_("B2: as B1, larger landings"),
    "C1": N_("C1: more seals of all ages die"),
    "C2": N_("C2: as C1, larger landings"),
    "C3": N_("C3: as C1, still larger landings"),
    "C4": N_("C4: as C1, the largest landings"),
    "D": N_("D: a few more pups die"),
    "E": N_("E: more pups die"),
    "F1": N_("F1: as F2, smaller landings"),
    "F2": N_("F2: several small errors at once"),
    "F3": N_("F3: as F2, larger landings"),
    "G": N_("G: hidden kills and more deaths"),
    **FURTHER_NAMES,
}
_AUTOMATIC: dict[str, Any] = {"automatic": N_("As in the scenario")}
_LOST: dict[str, Any] = {"low": 0, "high": 0.5, "step": 0.01, "style": "share", **_AUTOMATIC}
_REPORTED: dict[str, Any] = {**_LOST, "low": 0.5, "high": 1}


class BiasSettings(Settings):
    """Settings that each replace one value of the chosen trial scenario."""

    survey_bias: float | None = setting(
        None,
        N_("Survey bias"),
        N_("Aerial surveys, past and future, show this many times the pups that were born."),
        low=0.5,
        high=2,
        step=0.05,
        manual_start=1.1,
        **_AUTOMATIC,
    )
    mortality_multiplier: float | None = setting(
        None,
        N_("Future mortality, all ages"),
        N_("From now on seals die of natural causes at this many times the past rate."),
        low=0.5,
        high=3,
        step=0.05,
        manual_start=1.2,
        **_AUTOMATIC,
    )
    pup_mortality_multiplier: float | None = setting(
        None,
        N_("Future mortality, pups"),
        N_("A further multiple for pups alone. Only in DFO's model does it also scale crowding."),
        low=0.5,
        high=5,
        step=0.1,
        manual_start=1.5,
        **_AUTOMATIC,
    )
    true_pups_lost: float | None = setting(
        None,
        N_("Pups struck and lost, in truth"),
        N_("Of the pups killed in the Canadian hunt, those never landed."),
        manual_start=0.1,
        **_LOST,
    )
    assumed_pups_lost: float | None = setting(
        None,
        N_("Pups struck and lost, as assumed"),
        N_("The share that the manager allows for."),
        manual_start=0.05,
        **_LOST,
    )
    true_reporting: float | None = setting(
        None,
        N_("Landings reported, in truth"),
        N_("The share of the Canadian hunt's landings that reach the statistics."),
        manual_start=0.85,
        **_REPORTED,
    )
    assumed_reporting: float | None = setting(
        None,
        N_("Landings reported, as assumed"),
        N_("The share that the manager allows for."),
        manual_start=1,
        **_REPORTED,
    )
    pregnancy_multiplier: float | None = setting(
        None,
        N_("Future pregnancy"),
        N_("From now on seals are pregnant at this many times the past rate."),
        low=0.2,
        high=1,
        step=0.05,
        manual_start=0.8,
        **_AUTOMATIC,
    )
    change_delay: int | None = setting(
        None,
        N_("Wait before the change"),
        N_("Mortality, pregnancy and ice change this long after the first season."),
        unit=N_("years"),
        low=0,
        high=50,
        step=1,
        slider_high=15,
        manual_start=3,
        **_AUTOMATIC,
    )
    episode_years: int | None = setting(
        None,
        N_("Length of a bad episode"),
        N_("Mortality and pregnancy return to normal after this long. At 0 the change lasts."),
        unit=N_("years"),
        low=0,
        high=15,
        step=1,
        manual_start=3,
        **_AUTOMATIC,
    )
    episode_interval: int | None = setting(
        None,
        N_("Time between episodes"),
        N_("From the start of one to the start of the next."),
        unit=N_("years"),
        low=2,
        high=100,
        step=1,
        slider_high=30,
        manual_start=10,
        **_AUTOMATIC,
    )
    true_model: str | None = setting(
        None,
        N_("Model of the true herd"),
        N_("The manager keeps to the chosen assessment, while the herd follows this one."),
        choices={
            SAME_MODEL: N_("The manager's own"),
            **{name: model.title for name, model in COMPARED.items()},
        },
        manual_start=SAME_MODEL,
        assessments=TODAYS_HERD,
        **_AUTOMATIC,
    )

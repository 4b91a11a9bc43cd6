"""Settings of the closer looks at consumption: one prey, the cod, and what to measure next."""

from typing import Any

from harpseal.i18n import N_
from harpseal.scenario.consumption import ConsumptionSettings
from harpseal.scenario.setting import setting

ALL_PREY = "all_prey"
MOST_SURVEYS = 5
PREY_NAMES = {
    "atlantic_cod": N_("Atlantic cod"),
    "capelin": N_("Capelin"),
    "arctic_cod": N_("Arctic cod"),
    "herring": N_("Herring"),
    "sand_lance": N_("Sand lance"),
    "flatfish": N_("Flatfish"),
    "other_fish": N_("Other fish"),
    "shrimp": N_("Shrimp"),
    "other_invertebrates": N_("Other invertebrates"),
    ALL_PREY: N_("All prey"),
}


def _cost(label: str, placeholder: int = 100_000) -> Any:
    explained = N_("The default is a placeholder, not a real price.")
    return setting(
        placeholder, label, explained, unit=N_("dollars"), low=1, high=10**9, step=1, style="entry"
    )


class PreySettings(ConsumptionSettings):
    prey: str = setting(
        "atlantic_cod",
        N_("Prey"),
        N_("The prey of the headline and the charts."),
        choices=PREY_NAMES,
    )


class CodSettings(ConsumptionSettings):
    spared_cod_survival: float = setting(
        0.5,
        N_("Spared cod that would live"),
        N_("Nobody knows this share. The rest would starve, or be eaten by something else."),
        low=0,
        high=1,
        step=0.05,
        style="share",
    )


class ResearchSettings(CodSettings, PreySettings):
    added_stomachs: int = setting(
        200,
        N_("Stomachs to add"),
        N_("Stomachs with food in them, tried in each diet group in turn."),
        low=1,
        high=5000,
        step=10,
        slider_low=10,
        slider_high=2000,
    )
    added_years: int = setting(
        1,
        N_("Years of sampling to add"),
        N_("Each with a group's usual number of stomachs. Only for diets after 1994."),
        low=1,
        high=20,
        step=1,
    )
    added_surveys: int = setting(
        1,
        N_("Pup surveys to add"),
        N_("One a year, as if flown in the chosen year and those just before it."),
        low=1,
        high=MOST_SURVEYS,
        step=1,
    )
    added_survey_cv: float | None = setting(
        None,
        N_("Error of an added survey"),
        N_("Its standard error as a share of the pups counted."),
        low=0.01,
        high=0.5,
        step=0.01,
        style="share",
        automatic=N_("The same as the latest survey's"),
        manual_start=0.1,
    )
    study_cut: float = setting(
        0.5,
        N_("Uncertainty that a study removes"),
        N_("How much a study of one input narrows that input's range."),
        low=0.05,
        high=1,
        step=0.05,
        style="share",
    )
    inshore_stomach_cost: int = _cost(N_("Cost of an inshore stomach"), 500)
    offshore_stomach_cost: int = _cost(N_("Cost of an offshore stomach"), 500)
    sampling_year_cost: int = _cost(N_("Cost of a year of sampling, beside its stomachs"), 20_000)
    survey_cost: int = _cost(N_("Cost of a pup survey"), 1_000_000)
    activity_factor_cost: int = _cost(N_("Cost of studying the activity factor"))
    mass_cost: int = _cost(N_("Cost of studying mass at age"))
    growth_premium_cost: int = _cost(N_("Cost of studying the energy for growth"))
    arrival_cost: int = _cost(N_("Cost of studying the arrival date"))
    departure_cost: int = _cost(N_("Cost of studying the departure date"))
    gulf_transit_cost: int = _cost(N_("Cost of studying the passage to the Gulf"))
    gulf_share_cost: int = _cost(N_("Cost of studying the share that goes to the Gulf"))
    arctic_share_cost: int = _cost(N_("Cost of studying the share that stays in the Arctic"))


COSTS = tuple(name for name in ResearchSettings.model_fields if name.endswith("_cost"))

"""A trial scenario's values, and the true and the believed inputs that follow from them."""

from dataclasses import dataclass, fields, replace
from functools import cache
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from harpseal.errors import NotApplicableError
from harpseal.i18n import _
from harpseal.models.surveys import published_tagging
from harpseal.numerics import Bools
from harpseal.scenario.presets import COMPARED, PRESETS
from harpseal.scenario.stock import FitSettings
from harpseal.scenario.trial_errors import NO_BIAS, OTHER_MODEL, SAME_MODEL, BiasSettings
from harpseal.scenario.trials import ExperimentSettings
from harpseal.tables.shipped import published_results
from harpseal.tables.table import Tables
from harpseal.tagging.science.doubts import from_tags
from harpseal.trials.science.operating_model import Monitoring, World

Group = TypeVar("Group", bound=FitSettings)

_UNBIASED_LANDINGS = 300_000.0  # the middle of the paper's range
# Each further trial: the scenario that it starts from, and what it changes.
_FURTHER: dict[str, tuple[str, dict[str, Any]]] = {
    "bias-50": (NO_BIAS, {"survey_bias": 1.5}),
    "late": ("F2", {"change_delay": 3}),
    "episodes": (NO_BIAS, {"pup_mortality_multiplier": 3.0, "episode_years": 3}),  # B1's multiple
    "pregnancy": (NO_BIAS, {"pregnancy_multiplier": 0.8}),
    OTHER_MODEL: (NO_BIAS, {}),
}
_COLUMNS = {
    "aerial_survey_bias": "survey_bias",
    "true_struck_and_lost": "true_pups_lost",
    "assumed_struck_and_lost": "assumed_pups_lost",
}


@dataclass(frozen=True)
class Case:
    """The chosen scenario with the user's changes. Fields are named as their settings."""

    survey_bias: float
    mortality_multiplier: float
    pup_mortality_multiplier: float
    true_pups_lost: float
    assumed_pups_lost: float
    true_reporting: float
    assumed_reporting: float
    landings: float
    pregnancy_multiplier: float = World.pregnancy_multiplier
    change_delay: int = World.change_delay
    episode_years: int = World.episode_years
    episode_interval: int = World.episode_interval
    true_model: str = SAME_MODEL

    @property
    def biases_past(self) -> bool:
        """Say whether the scenario holds that past surveys or past kills were wrong."""
        true = self.survey_bias, self.true_pups_lost, self.true_reporting
        return true != (1, self.assumed_pups_lost, self.assumed_reporting)

    def true(self, settings: Group) -> Group:
        return settings.changed(pups_lost=self.true_pups_lost, reporting=self.true_reporting)

    def believed(self, settings: Group) -> Group:
        return settings.changed(pups_lost=self.assumed_pups_lost, reporting=self.assumed_reporting)

    def true_tables(self, tables: Tables) -> Tables:
        """Give the tables with the bias taken out of the past aerial surveys."""
        if self.survey_bias == 1:
            return tables
        surveys = tables["pup_surveys"]
        bias = np.where(is_aerial(surveys), self.survey_bias, 1.0)
        surveys = surveys.assign(pups=surveys["pups"] / bias, se=surveys["se"] / bias)
        return tables.replaced([replace(tables.table("pup_surveys"), frame=surveys)])


@cache
def paper_scenarios() -> dict[str, Case]:
    table = published_results("leaper_2006_table_1").set_index("scenario").astype(float)
    rows = table.rename(columns=_COLUMNS).to_dict("index")
    return {str(name): Case(**row) for name, row in rows.items()}


def _base_and_changes(settings: ExperimentSettings) -> tuple[str, dict[str, Any]]:
    return _FURTHER.get(settings.trial_scenario, (settings.trial_scenario, {}))


def has_own_losses(settings: ExperimentSettings) -> bool:
    """Whether the scenario sets the losses and reporting, in place of the user's."""
    return _base_and_changes(settings)[0] != NO_BIAS


def case_of(settings: ExperimentSettings) -> Case:
    base, changes = _base_and_changes(settings)
    if base == NO_BIAS:
        lost, reported = settings.pups_lost, settings.reporting
        case = Case(1.0, 1.0, 1.0, lost, lost, reported, reported, _UNBIASED_LANDINGS)
    else:
        case = paper_scenarios()[base]
    if settings.trial_scenario == OTHER_MODEL:
        changes = {"true_model": _other_model(settings)}
    if settings.landings is not None:
        case = replace(case, landings=settings.landings)
    return replace(case, **changes | _customised(settings))


def _other_model(settings: ExperimentSettings) -> str:
    """Choose DFO's model with the fewest ages and smallest herd; for that one, the largest."""
    if not PRESETS[settings.assessment].is_todays_herd:
        raise NotApplicableError(
            _(
                "Only today's herd has another model to stand as the truth. Choose another "
                "scenario, or try a rule on an assessment of today's herd."
            )
        )
    by_age = {m.settings.get("first_age"): name for name, m in COMPARED.items()}
    ages = [age for age in by_age if age]
    has_ages = settings.declaration("first_age").applies_to(settings.assessment)
    return by_age[min(ages) if has_ages and settings.first_age == max(ages) else max(ages)]


def _customised(settings: ExperimentSettings) -> dict[str, Any]:
    return {
        name: value
        for name in BiasSettings.model_fields
        if (value := getattr(settings, name)) is not None
        and settings.declaration(name).applies_to(settings.assessment)
    }


def is_customised(settings: ExperimentSettings) -> bool:
    return bool(_customised(settings))


def world_of(settings: ExperimentSettings) -> World:
    known = {**dict(settings), **vars(case_of(settings))}
    return World(**{field.name: known[field.name] for field in fields(World)})


def monitoring_of(settings: ExperimentSettings) -> Monitoring:
    return Monitoring(settings.survey_interval, settings.survey_cv)


def is_aerial(surveys: pd.DataFrame) -> Bools:
    """Say which surveys count as aerial: all but those known to be from tags."""
    return ~from_tags(surveys, published_tagging()).to_numpy()

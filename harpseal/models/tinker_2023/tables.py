"""Whether a stored fit of DFO's model serves, and what a new one would be fitted to."""

from harpseal.i18n import _
from harpseal.models.science.cautions import Caution
from harpseal.models.tinker_2023.science.observations import (
    Observations,
    observations,
    usual_young_selectivity,
    with_later_rows,
)
from harpseal.scenario.losses import LossSettings, MortalitySettings
from harpseal.scenario.presets import PRESETS, STORED_FIRST_AGES, TINKER_2023
from harpseal.scenario.stock import FitSettings
from harpseal.scenario.surveys import SurveySettings
from harpseal.tables.shipped import shipped_tables
from harpseal.tables.table import Tables

_AS_STORED = {
    name: field.default
    for group in (LossSettings, SurveySettings)
    for name, field in group.model_fields.items()
    if name not in MortalitySettings.model_fields
}


def shipped() -> Tables:
    return shipped_tables(*PRESETS[TINKER_2023].folders)


def changes_to_refit(settings: FitSettings, tables: Tables) -> list[str]:
    """The settings, and the tables as the model sees them, in which no stored fit is the same."""
    changes = [name for name, value in _AS_STORED.items() if getattr(settings, name) != value]
    if settings.first_age not in STORED_FIRST_AGES:
        changes.append("first_age")
    if settings.young_sampled not in (None, usual_young_selectivity(settings.first_age)):
        changes.append("young_sampled")
    found = [_("this value of {name}").format(name=name) for name in changes]
    doubted = ["pup_surveys"] if settings.has_doubts else []
    return found + [
        _("your table of {kind}").format(kind=table.kind)
        for table in tables
        if table.provenance == "user"
        or (table.kind not in doubted and table.digest != shipped().table(table.kind).digest)
    ]


def is_stored(settings: FitSettings, tables: Tables) -> bool:
    return not changes_to_refit(settings, tables)


def observed(settings: FitSettings, tables: Tables) -> tuple[Observations, tuple[Caution, ...]]:
    """Give what a live fit sees, with a caution for each table that shipped rows carry on."""
    whole, added = with_later_rows(tables, shipped())
    return observations(whole, settings.losses, settings.first_age, settings.young_sampled), added

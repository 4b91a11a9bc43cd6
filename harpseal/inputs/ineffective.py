"""Settings that act only together with others, so that none is passed over in silence."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass

from harpseal.core.blocks import Note
from harpseal.i18n import N_, _
from harpseal.inputs.fallback import posed
from harpseal.models.surveys import has_tag_surveys
from harpseal.scenario.scenario import Scenario
from harpseal.scenario.surveys import SurveySettings
from harpseal.tables.table import Tables


@dataclass(frozen=True)
class Ineffective:
    names: Collection[str]  # of settings
    when: Callable[[Scenario, Tables], object]  # true where they have no effect
    text: str  # a catalogue key, with a place for the names


INEFFECTIVE_TAG_DOUBTS = Ineffective(
    SurveySettings.model_fields,
    lambda _scenario, tables: not has_tag_surveys(tables),
    N_("These settings have no effect, since no pup survey is marked as mark-recapture: {names}."),
)
INEFFECTIVE_IN_A_FIT = (
    Ineffective(
        ["next_survey_year", "next_survey_cv"],
        lambda scenario, _tables: scenario.next_survey is None,
        N_("These settings have no effect unless a next survey is supposed: {names}."),
    ),
    INEFFECTIVE_TAG_DOUBTS,
    Ineffective(
        ["pregnancy_test"],
        lambda scenario, _tables: scenario.pregnancy_method != "automatic",
        N_("These settings have no effect unless the pregnancy blocks are automatic: {names}."),
    ),
    Ineffective(
        ["pregnancy_smoothing"],
        lambda scenario, tables: posed(scenario, tables)[1].blocks,
        N_("These settings have no effect unless the pregnancy rates are smoothed: {names}."),
    ),
)
INEFFECTIVE_IN_A_PROJECTION = (
    *INEFFECTIVE_IN_A_FIT,
    Ineffective(
        ["catch"],
        lambda scenario, _tables: scenario.catch_plan,
        N_("These settings have no effect, since a plan gives each year's catch: {names}."),
    ),
)


def ineffective_notes(
    cases: Iterable[Ineffective], arguments: Mapping[str, str], scenario: Scenario, tables: Tables
) -> list[Note]:
    """Warn of changed settings that have no effect.

    Each changed setting is named once, as in ``arguments``, by the first case that holds.
    """
    changes = scenario.changes()
    changed = {
        name: argument
        for argument, name in arguments.items()
        if name in changes and Scenario.declaration(name).applies_to(scenario.assessment)
    }
    notes = []
    for case in cases:
        names = [name for name in changed if name in case.names]
        if names and case.when(scenario, tables):
            listed = ", ".join(changed.pop(name) for name in names)
            notes.append(Note(_(case.text).format(names=listed), "warning"))
    return notes

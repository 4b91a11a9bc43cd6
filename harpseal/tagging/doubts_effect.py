"""What doubts about the mark-recapture surveys do to the herd and to the catch advice."""

from dataclasses import dataclass
from typing import Any

from harpseal import progress
from harpseal.catch import advice
from harpseal.catch.advice import Advice
from harpseal.catch.science.limits import Limit
from harpseal.errors import FitError, InputError, NotApplicableError
from harpseal.i18n import _
from harpseal.models import population
from harpseal.models.science.stock import Fit
from harpseal.models.surveys import has_tag_surveys
from harpseal.scenario.catch import AdviceSettings
from harpseal.scenario.scenario import Scenario
from harpseal.scenario.surveys import SurveySettings
from harpseal.tables.table import Tables

# One at a time. The tag loss is Cooke et al.'s (1985); the other two values are only examples.
STANDARD_DOUBTS: tuple[tuple[str, Any], ...] = (
    ("tag_reporting", 0.6),
    ("tag_loss", 0.27),
    ("unreported_kill", 0.2),
    ("tag_surveys", "stratified"),
    ("tag_surveys", "drop"),
)


@dataclass(frozen=True)
class Consequences:
    fit: Fit
    advice: Advice

    @property
    def total(self) -> float:
        return float(self.fit.stock.abundance[0, -1])


@dataclass(frozen=True)
class Effect:
    before: Consequences
    after: Consequences

    @property
    def change(self) -> float:
        return self.after.total / self.before.total - 1


@dataclass(frozen=True)
class WhatIf:
    """The effect of one doubt. All three results are None where it leaves no fit."""

    setting: str
    value: Any
    total: float | None
    change: float | None
    replacement_yield: Limit | None


def undoubted(settings: AdviceSettings) -> AdviceSettings:
    return settings.changed(**dict(SurveySettings()))


def refittable(scenario: Scenario, tables: Tables) -> tuple[Scenario, Tables]:
    """Give inputs that can be refitted.

    The second opinion stands in for a stored fit, on the same shipped tables.
    """
    if population.is_stored(undoubted(scenario), tables):
        return scenario.second_opinion(), tables
    return scenario, tables


def effect(settings: AdviceSettings, tables: Tables) -> Effect:
    population.fit(undoubted(settings), tables)  # says what to load, where there is nothing yet
    if not has_tag_surveys(tables):
        raise NotApplicableError(
            _(
                "None of this stock's pup surveys is marked as mark-recapture, so doubts about "
                "tags change nothing. The column method of pup_surveys marks them."
            )
        )
    before, after = (
        Consequences(population.converged_fit(chosen, tables), advice.advice(chosen, tables))
        for chosen in (undoubted(settings), settings)
    )
    return Effect(before, after)


def what_ifs(settings: AdviceSettings, tables: Tables) -> list[WhatIf]:
    plain = undoubted(settings)
    before = float(population.estimate(plain, tables).abundance[0, -1])

    def what_if(name: str, value: Any) -> WhatIf:
        doubting = plain.changed(**{name: value})
        try:
            total = float(population.estimate(doubting, tables).abundance[0, -1])
            steady = advice.replacement_yield(doubting, tables)
        except (FitError, InputError):
            return WhatIf(name, value, None, None, None)
        return WhatIf(name, value, total, total / before - 1, steady)

    return progress.tracked(STANDARD_DOUBTS, lambda doubt: what_if(*doubt))

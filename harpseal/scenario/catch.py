"""Settings of a what-if catch, and of the goal that a catch must meet."""

import re
from collections.abc import Callable
from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field, field_validator, model_serializer

from harpseal.i18n import N_
from harpseal.models.science.stock import LONGEST_PROJECTION
from harpseal.scenario.outlook import OutlookSettings, ReferenceSettings
from harpseal.scenario.setting import setting
from harpseal.scenario.stock import StockSettings

MOST_PINNED = 5
MOST_LISTED = 20  # catches in a decision table
LONGEST_NAME = 60
_LARGEST_CATCH = 100_000_000
LEVEL_NAMES = {
    "n70": N_("Precautionary level (N70)"),
    "n50": N_("Minimum level (N50)"),
    "n30": N_("Critical level (N30)"),
}


Plan = Annotated[
    tuple[Annotated[float, Field(ge=0, le=_LARGEST_CATCH)], ...],
    Field(max_length=LONGEST_PROJECTION),
]


class CatchOption(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    name: str = Field("", max_length=LONGEST_NAME)
    catch: float = Field(ge=0, le=_LARGEST_CATCH)
    pup_share: float | None = Field(None, ge=0, le=1)
    plan: Plan = ()  # outranks ``catch``

    @model_serializer(mode="wrap")
    def _without_an_empty_plan(self, dump: Callable[["CatchOption"], dict]) -> dict[str, Any]:
        return {name: value for name, value in dump(self).items() if name != "plan" or value}

    @property
    def catches(self) -> tuple[float, ...]:
        """Give the catches from the first season on, up to the one that then holds."""
        catches = list(self.plan or [self.catch])
        while len(catches) > 1 and catches[-1] == catches[-2]:
            catches.pop()
        return tuple(catches)

    @property
    def is_plan(self) -> bool:
        return len(self.catches) > 1


class HorizonSettings(StockSettings, ReferenceSettings, OutlookSettings):
    pup_share: float | None = setting(
        None,
        N_("Pups in the catch"),
        N_("Taking an older seal costs the herd more than taking a pup."),
        low=0,
        high=1,
        step=0.01,
        style="share",
        automatic=N_("As in the latest catch"),
        manual_start=0.9,
    )
    years: int = setting(
        15,
        N_("Horizon"),
        N_("How many seasons to look ahead, counting the first."),
        unit=N_("years"),
        low=1,
        high=LONGEST_PROJECTION,
        step=1,
        slider_high=70,
    )


class CatchSettings(HorizonSettings):
    catch: float = setting(
        186_000.0,
        N_("Catch"),
        N_("Reported landings, the same in every year."),
        unit=N_("seals a year"),
        low=0,
        high=_LARGEST_CATCH,
        step=1000,
        slider_high=1_000_000,
    )
    catch_plan: Plan = setting(
        (),
        N_("Catch by year"),
        N_("A catch for each season, in place of the one above. The last holds from then on."),
        low=0,
        high=_LARGEST_CATCH,
        step=1000,
        style="plan",
    )
    pinned: tuple[CatchOption, ...] = setting(
        (),
        N_("Pinned options"),
        N_("Pin up to five catches to compare them on the same simulated herds."),
        style="records",
    )

    @field_validator("pinned")
    @classmethod
    def _not_too_many(cls, options: tuple[CatchOption, ...]) -> tuple[CatchOption, ...]:
        if len(options) > MOST_PINNED:
            raise ValueError
        return options


class GoalSettings(HorizonSettings):
    probability: float = setting(
        0.8,
        N_("Chance required"),
        N_("How sure you want to be that the herd ends above the level."),
        low=0.5,
        high=0.99,
        step=0.01,
        style="share",
    )
    level: str = setting(
        "n70",
        N_("Level to stay above"),
        N_("70, 50 or 30 percent of the herd's reference size."),
        choices=LEVEL_NAMES,
    )


class DecisionSettings(CatchSettings, GoalSettings):
    catches: Plan = setting(
        (),
        N_("Catches in the table"),
        N_("Such as 0,50000,100000. They replace no hunt, the last catch and the round ones."),
        low=0,
        high=_LARGEST_CATCH,
        step=1000,
        style="list",
    )

    @field_validator("catches", mode="before")
    @classmethod
    def _without_thousands_marks(cls, given: Any) -> Any:
        """Refuse "100,000", which would be read as two catches."""
        if isinstance(given, str) and re.search(r",0\d", given):
            raise ValueError
        return given

    @field_validator("catches")
    @classmethod
    def _few_enough(cls, catches: tuple[float, ...]) -> tuple[float, ...]:
        if len(catches) > MOST_LISTED:
            raise ValueError
        return catches


class AdviceSettings(GoalSettings):
    recovery_factor: float = setting(
        0.5,
        N_("PBR recovery factor"),
        N_("A safety margin: 1 for a herd known to be secure, 0.1 for one in danger."),
        low=0.1,
        high=1,
        step=0.05,
    )

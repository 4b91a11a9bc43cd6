"""The one scenario that all pages, commands and reports share."""

from collections.abc import Mapping
from datetime import date
from difflib import get_close_matches
from functools import cache, lru_cache
from typing import Any
from urllib.parse import parse_qsl

from pydantic import ValidationError, field_validator

from harpseal.errors import InputError
from harpseal.i18n import N_, _
from harpseal.scenario.catch import LONGEST_NAME, AdviceSettings, DecisionSettings
from harpseal.scenario.consumption import ConsumptionSettings
from harpseal.scenario.presets import DEFAULT_ASSESSMENT, ENSEMBLE, PRESETS
from harpseal.scenario.research import ResearchSettings
from harpseal.scenario.setting import Setting, Settings, setting
from harpseal.scenario.tagging import TaggingSettings
from harpseal.scenario.trials import TrialSettings

_HUNT_OPENS = 4  # the month


class NameSettings(Settings):
    name: str = setting(
        "", N_("Scenario name"), N_("Shown on the report and kept in saved files."), style="text"
    )

    @field_validator("name")
    @classmethod
    def _short(cls, name: str) -> str:
        if len(name) > LONGEST_NAME:
            raise ValueError
        return name


class Scenario(
    NameSettings,
    TrialSettings,
    ResearchSettings,
    TaggingSettings,
    DecisionSettings,
    AdviceSettings,
    ConsumptionSettings,
):
    language: str = setting(
        "en",
        N_("Language"),
        N_("Of the pages, messages and reports."),
        choices={"en": "English", "fr": "Français"},
    )
    uploads: tuple[str, ...] = setting(
        (),
        N_("Uploaded tables"),
        N_("The ids of stored tables that replace the shipped ones."),
        style="text",
    )
    uploads_before: tuple[str, ...] = setting(
        (),
        N_("Earlier uploaded tables"),
        N_("The ids of the stored tables that What changed compares with."),
        style="text",
    )

    baseline: str = setting(
        "",
        N_("Baseline"),
        N_("Other settings, written as in a link, that results are set against."),
        style="text",
    )

    @field_validator("baseline")
    @classmethod
    def _opens(cls, query: str) -> str:
        if query:
            _baseline(query)
        return query

    def kept_baseline(self) -> "Scenario | None":
        """Give the baseline's scenario, looked at in the same way as this one."""
        if not self.baseline:
            return None
        shared = {name: getattr(self, name) for name in ("name", "language", "pinned", "prey")}
        return _baseline(self.baseline).model_copy(update=shared)

    def defaults(self) -> "Scenario":
        return _defaults(self.assessment)

    def on(self, assessment: str) -> "Scenario":
        """Carry the user's own changes over to another assessment, as far as they apply to it."""
        kept = {
            name: getattr(self, name)
            for name in self.changes()
            if self.declaration(name).applies_to(assessment)
        }
        return build_scenario({**kept, "assessment": assessment})

    def second_opinion(self) -> "Scenario":
        """Move the scenario to the default assessment, for a second opinion.

        It keeps the same levels and the same kind of catch, so that only the model differs.
        """
        return self.on(DEFAULT_ASSESSMENT).changed(
            reference=self.reference, pup_share=self.pup_share
        )

    def adapted(self, name: str) -> Setting:
        """A setting's declaration, as this assessment words it."""
        return PRESETS[self.assessment].adapted(name, self.declaration(name))

    def changes(self) -> list[str]:
        """Names of the settings that differ from this assessment's defaults."""
        defaults = self.defaults()
        return [name for name, value in self if value != getattr(defaults, name)]


def build_scenario(values: Mapping[str, Any]) -> Scenario:
    """Build a scenario from values or their text forms.

    What is left out takes the assessment's default.
    """
    preset = PRESETS.get(str(values.get("assessment", DEFAULT_ASSESSMENT)))
    try:
        return Scenario.model_validate({**(preset.defaults if preset else {}), **values})
    except ValidationError as error:
        problem = error.errors()[0]
        cause = problem.get("ctx", {}).get("error")
        if isinstance(cause, InputError):
            raise cause from None
        name = str(problem["loc"][0])
        raise InputError(_refusal(name, values[name])) from None


@lru_cache(maxsize=16)
def _baseline(query: str) -> Scenario:
    values = dict(parse_qsl(query, keep_blank_values=True))
    values.pop("v", None)  # it has the version of the link or file that holds it
    try:
        return build_scenario(values | {"baseline": ""})
    except InputError as error:
        raise InputError(_("The baseline cannot be shown. {cause}").format(cause=error)) from None


@cache
def _defaults(assessment: str) -> Scenario:
    return build_scenario({"assessment": assessment})


def dashboard_default(today: date | None = None) -> Scenario:
    """Give the scenario that the dashboard opens on.

    The season is written out, so that a link keeps its numbers.
    """
    today = today or date.today()
    season = today.year + (today.month >= _HUNT_OPENS)
    return build_scenario({"assessment": ENSEMBLE, "start_year": season})


def _refusal(name: str, value: object) -> str:
    if name not in Scenario.model_fields:
        close = get_close_matches(name, Scenario.model_fields, n=1)
        unknown = _("There is no setting called {name}.").format(name=repr(name[:60]))
        return " ".join([unknown, *(_("Did you mean {name}?").format(name=n) for n in close)])
    return _("{name} cannot be {value}. It takes {allowed}.").format(
        name=name, value=repr(str(value)[:80]), allowed=allowed_values(name)
    )


def allowed_values(name: str) -> str:
    """Describe what a flag or link may give for a setting."""
    declared, several = Scenario.declaration(name), Scenario.holds_several(name)
    kind = Scenario.model_fields[name].annotation
    if declared.choices and several:
        allowed = _("none, or any of {choices}, joined by commas")
    elif declared.choices:
        allowed = _("one of {choices}")
    elif declared.style == "records":
        allowed = _("a JSON list of at most five options, each with a name, catch and pup_share")
    elif declared.style == "plan":
        allowed = _("up to 100 catches from {low} to {high}, joined by commas")
    elif declared.style == "list":
        allowed = _("up to 20 catches from {low} to {high}, joined by commas, no thousands marks")
    elif declared.style == "text":
        allowed = _("names joined by commas") if several else _("at most {longest} characters")
    elif several:
        allowed = _("two values from {low} to {high}, the lower first, joined by a comma")
    elif kind is bool:
        allowed = _("true or false")
    elif kind in (int, int | None):
        allowed = _("a whole number from {low} to {high}")
    else:
        allowed = _("a number from {low} to {high}")
    allowed = allowed.format(
        choices=", ".join(map(str, declared.choices)),
        low=declared.low,
        high=declared.high,
        longest=LONGEST_NAME,
    )
    return _("{allowed}, or auto").format(allowed=allowed) if declared.automatic else allowed

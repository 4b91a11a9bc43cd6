"""How a setting is declared. Its control, flag, link, saved form and cache key follow from it."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cache
from typing import Any, Literal, Self, TypeVar, cast, get_origin

from pydantic import BaseModel, ConfigDict, Field, ValidationInfo, field_validator

from harpseal import formatting
from harpseal.i18n import _

Part = TypeVar("Part", bound="Settings")

# How a number is shown. "share" is stored from 0 to 1 and shown in percent; "date" is stored as
# MM-DD; "year" has no thousands mark; "entry" is typed, not slid. "records" is a list of models,
# "plan" a number for each year, and "list" any numbers, typed.
Style = Literal["number", "share", "date", "year", "entry", "text", "records", "plan", "list"]


def as_date(month_day: str) -> date:
    """Read "MM-DD" as a date in a year of 365 days."""
    return date.fromisoformat(f"2001-{month_day}")


def _ascending(values: list[Any]) -> bool:
    return values == sorted(values)


@dataclass(frozen=True, eq=False)
class Setting:
    """What users are told about a setting. All texts are catalogue keys, marked with ``N_``.

    A tuple with ``choices`` is a set of them; a tuple with ``low`` and ``high`` is a range.
    """

    label: str
    help: str
    unit: str = ""
    low: Any = None
    high: Any = None
    step: float | None = None
    style: Style = "number"
    choices: Mapping[Any, str] = field(default_factory=dict)  # value -> label
    automatic: str = ""  # what None means, for a setting that may be None
    manual_start: Any = None  # where its slider rests while it is None
    slider_low: float | None = None  # a shorter slider, where the far values are rare
    slider_high: float | None = None
    assessments: tuple[str, ...] = ()  # those it applies to; empty for all
    # Of a setting of the fit: a stored fit serves only with the value that it was made with.
    needs_refit: bool = True
    rebuilds: bool = False  # changing it changes other controls

    def applies_to(self, assessment: str) -> bool:
        return not self.assessments or assessment in self.assessments

    def checked(self, value: Any) -> Any:
        """The value in its one standard form. Raises ValueError where it is not allowed."""
        if value is None:
            return None
        items = value if isinstance(value, tuple) else (value,)
        if self.style == "date":
            items = tuple(as_date(item).strftime("%m-%d") for item in items)
        if self.choices:
            if not set(items) <= set(self.choices):
                raise ValueError
            items = tuple(choice for choice in self.choices if choice in items)
        elif (
            self.style not in ("plan", "list")
            and self.low is not None
            and not _ascending([self.low, *items, self.high])
        ):
            raise ValueError
        return items if isinstance(value, tuple) else items[0]

    def shown(self, value: Any) -> str:
        """The value as a reader sees it, with its unit."""
        if value is None:
            return _(self.automatic)
        items = [self.shown_item(item) for item in (value if isinstance(value, tuple) else [value])]
        if self.style in ("plan", "list"):
            return "; ".join(items) or _("none")
        if self.low is not None and len(items) == 2:
            items = [formatting.span(*items)]
        return f"{', '.join(items) or _('none')} {_(self.unit)}".strip()

    def shown_item(self, value: Any) -> str:
        if self.choices:
            return _(self.choices[value])
        if isinstance(value, bool):
            return _("yes") if value else _("no")
        if self.style == "date":
            return formatting.day_and_month(as_date(value))
        if self.style == "share":
            return _("{number}%").format(number=formatting.plain(100 * value))
        return formatting.plain(value) if self.style in ("number", "plan", "list") else str(value)


def setting(default: Any, label: str, help: str, **details: Any) -> Any:
    """Declare a field of a ``Settings`` model. ``details`` are those of ``Setting``."""
    declared = Field(default)
    declared.metadata.append(Setting(label, help, **details))
    return declared


class Settings(BaseModel):
    """A group of settings. Names are unique across groups, so groups combine by inheritance."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    @classmethod
    @cache
    def declaration(cls, name: str) -> Setting:
        return next(item for item in cls.model_fields[name].metadata if isinstance(item, Setting))

    @classmethod
    @cache
    def holds_several(cls, name: str) -> bool:
        return get_origin(cls.model_fields[name].annotation) is tuple

    @field_validator("*", mode="before")
    @classmethod
    def _from_text(cls, value: Any, info: ValidationInfo) -> Any:
        """Read the text of a flag or link: "auto" is None, and lists are split at commas."""
        name = str(info.field_name)
        if isinstance(value, bool) and cls.model_fields[name].annotation is not bool:
            raise ValueError
        if not isinstance(value, str):
            return value
        declared = cls.declaration(name)
        if declared.style == "records":
            try:
                return json.loads(value)
            except RecursionError:  # brackets within brackets, by the thousand
                raise ValueError from None
        if cls.holds_several(name):
            return [] if value in ("", "none") else [item.strip() for item in value.split(",")]
        return None if declared.automatic and value == "auto" else value

    @field_validator("*")
    @classmethod
    def _as_declared(cls, value: Any, info: ValidationInfo) -> Any:
        return cls.declaration(str(info.field_name)).checked(value)

    def as_text(self, name: str) -> str:
        """The form that a flag or link gives back unchanged."""
        value = getattr(self, name)
        if self.declaration(name).style == "records":
            return json.dumps([item.model_dump() for item in value], separators=(",", ":"))
        items = value if isinstance(value, tuple) else ["auto" if value is None else value]
        texts = [item if isinstance(item, str) else json.dumps(item) for item in items]
        return ",".join(
            text.removesuffix(".0") if isinstance(item, float) else text
            for item, text in zip(items, texts, strict=True)
        )

    def part(self, group: type[Part]) -> Part:
        """Give only the settings of one group."""
        return cast(Part, group.model_construct(**self.values_of(group)))

    def values_of(self, group: type["Settings"]) -> dict[str, Any]:
        return {name: self.__dict__[name] for name in group.model_fields}

    def changed(self, **values: Any) -> Self:
        return self.model_validate({**dict(self), **values})

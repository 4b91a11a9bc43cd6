"""A scenario as the query of a link, and as a file. Both carry the version of their format."""

import json
from typing import Any
from urllib.parse import parse_qsl, urlencode

from harpseal import formatting
from harpseal.errors import InputError
from harpseal.i18n import _
from harpseal.scenario.scenario import Scenario, build_scenario

FORMAT = "harpseal-scenario"
# A link leaves out the settings at their defaults, so changing a default needs a new version.
VERSION = 1
LARGEST_FILE = 100_000  # bytes
LONGEST_LINK = 64 * 1024  # bytes, as in docs/nginx.conf. The page's longest is under half of it


def to_query(scenario: Scenario) -> str:
    settings = {name: scenario.as_text(name) for name in ["assessment", *scenario.changes()]}
    return urlencode({"v": VERSION, **settings}, safe=",")


def language_of(query: str) -> str:
    """Give a link's language, even if it cannot be opened, since its reader must be told why."""
    pairs = parse_qsl(query[:LONGEST_LINK].removeprefix("?"))
    return "fr" if ("language", "fr") in pairs else "en"


def from_query(query: str) -> Scenario:
    try:
        if len(query) > LONGEST_LINK:
            text = _("It is longer than the limit of {limit} characters.")
            raise InputError(text.format(limit=formatting.number(LONGEST_LINK)))
        pairs = parse_qsl(query.removeprefix("?"), keep_blank_values=True)
        values = dict(pairs)
        if len(values) < len(set(pairs)):
            repeated = next(name for name, value in pairs if values[name] != value)
            raise InputError(_("{name} is given twice.").format(name=repeated))
        _check_version(values.pop("v", str(VERSION)))
        return build_scenario(values)
    except InputError as error:
        raise InputError(_("This link cannot be opened. {cause}").format(cause=error)) from None


def to_file(scenario: Scenario) -> str:
    """Write every setting as JSON, so that the file means the same whatever later defaults are."""
    document = {"format": FORMAT, "version": VERSION, "settings": scenario.model_dump(mode="json")}
    return json.dumps(document, indent=2, ensure_ascii=False) + "\n"


def settings_in_file(content: bytes, name: str) -> dict[str, Any]:
    """The checked settings of a saved file, without the defaults of those it leaves out."""
    try:
        document = _parsed(content)
        if not isinstance(document, dict) or document.get("format") != FORMAT:
            raise InputError(_("It is not a scenario saved by harpseal."))
        _check_version(str(document.get("version")))
        if not isinstance(settings := document.get("settings"), dict):
            raise InputError(_("It holds no settings."))
        build_scenario(settings)
    except InputError as error:
        raise InputError(
            _("{file} cannot be opened. {cause}").format(file=name, cause=error)
        ) from None
    return settings


def _parsed(content: bytes) -> Any:
    if len(content) > LARGEST_FILE:
        raise InputError(_("It is far larger than any scenario."))
    try:
        return json.loads(content)
    except json.JSONDecodeError as error:
        raise InputError(
            _("It stops being JSON at line {line}, column {column}.").format(
                line=error.lineno, column=error.colno
            )
        ) from None
    except (ValueError, RecursionError):
        raise InputError(_("It is not JSON text. Save it as UTF-8.")) from None


def _check_version(version: str) -> None:
    if version == str(VERSION):
        return
    if version.isdecimal() and len(version) < 9 and int(version) > VERSION:
        raise InputError(
            _("It comes from a newer harpseal (format {version}). Upgrade this one.").format(
                version=version
            )
        )
    raise InputError(_("Its format version, {version}, is unknown.").format(version=version[:20]))

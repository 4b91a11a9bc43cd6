"""The stored fits: what they were made from, whether they serve, and which data are later."""

import hashlib
from dataclasses import astuple, dataclass, replace
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from harpseal.errors import FitError
from harpseal.i18n import _
from harpseal.models.tinker_2023.science import constants
from harpseal.models.tinker_2023.science.observations import (
    usual_young_selectivity,
    with_later_rows,
)
from harpseal.models.tinker_2023.science.parameters import PRIORS, STRUCTURES
from harpseal.models.tinker_2023.science.posterior import Posterior
from harpseal.models.tinker_2023.science.storing import About, posterior_from, unpacked
from harpseal.numerics import Floats
from harpseal.scenario.presets import MEMBERS, PRESETS, TINKER_2023
from harpseal.scenario.scenario import build_scenario
from harpseal.scenario.stock import FitSettings
from harpseal.tables.shipped import shipped_tables
from harpseal.tables.table import Table, Tables

Group = TypeVar("Group", bound=FitSettings)

FOLDER = Path(__file__).parent / "stored-fits"
WEATHER = ("ice_index", "climate_index")
# The columns by which the rows that a stored fit saw are recognised.
_COMPARED = {
    "landings": ["year", "source", "pups", "older"],
    "pup_surveys": ["year", "pups", "se"],
}


@dataclass(frozen=True)
class Later:
    """The rows that a stored fit has not seen, by kind, and the kinds that it cannot take in."""

    rows: dict[str, pd.DataFrame]
    changed: list[str]


def shipped() -> Tables:
    return shipped_tables(*PRESETS[TINKER_2023].folders)


def members_of(settings: Group) -> dict[str, Group]:
    """Give the settings of each single fit that an assessment is made of, by its name."""
    if members := PRESETS[settings.assessment].members:
        own = {"young_sampled": None}
        return {
            name: settings.model_copy(update={**own, **member.settings})
            for name, member in members.items()
        }
    return {f"{settings.structure}-age-{settings.first_age}": settings}


def refit_values(settings: FitSettings) -> dict[str, Any]:
    """Give the values of the settings that a single fit is made with."""
    values = {
        name: getattr(settings, name)
        for name in FitSettings.model_fields
        if (declared := FitSettings.declaration(name)).needs_refit
        and declared.applies_to(TINKER_2023)
    }
    young = settings.young_sampled or usual_young_selectivity(settings.first_age)
    return values | {"young_sampled": young}


@cache
def standard_settings(member: str) -> FitSettings:
    return build_scenario(MEMBERS[member].settings).part(FitSettings)


def fingerprint(member: str) -> str:
    """Hash all that is declared of a member: its priors, constants, settings and shipped rows.

    The equations themselves are held by a probe of the density, which only a test can afford.
    """
    settings = standard_settings(member)
    declared = [
        sorted((name, *astuple(prior)[1:]) for name, prior in PRIORS.items()),
        sorted(STRUCTURES[settings.structure].fixed.items()),
        sorted(refit_values(settings).items()),
        sorted(
            (name, np.round(value, 9).tolist())
            for name, value in vars(constants).items()
            if name.isupper() and isinstance(value, int | float | np.ndarray)
        ),
        [_rows(shipped()[kind], kind) for kind in _COMPARED],
    ]
    return hashlib.sha256(repr(declared).encode()).hexdigest()


def read(member: str, suffix: str = "") -> tuple[About, dict[str, Floats]]:
    """Read a member's stored fit, or with the suffix "-hindcast" its track record."""
    about, arrays = unpacked((FOLDER / f"{member}{suffix}.npz").read_bytes())
    if about["fingerprint"] != fingerprint(member):
        text = _(
            "The stored fit {name} was made with other priors, settings or shipped tables than "
            "this copy of harpseal has. Rebuild it with data/rebuild_stored_fits.py."
        )
        raise FitError(text.format(name=member))
    return about, arrays


def stored_posterior(member: str) -> Posterior:
    return posterior_from(*read(member))


@cache
def _seen_by_all() -> tuple[dict[str, tuple[int, int]], dict[str, str]]:
    """Give the span and the digest of each table, which are the same for every member."""
    posterior = stored_posterior(next(iter(MEMBERS)))
    return posterior.spans, posterior.digests


@lru_cache(maxsize=8)
def later_than_stored(tables: Tables) -> Later:
    """Split the tables, as the model sees them, into what a stored fit saw and what came later."""
    rows, changed = {}, []
    for table in with_later_rows(tables, shipped())[0].only(each.kind for each in tables):
        later = _later_rows(table) if table.provenance == "user" else table.frame[:0]
        if later is None:
            changed.append(table.kind)
        elif len(later):
            rows[table.kind] = later
    return Later(rows, changed)


def _later_rows(table: Table) -> pd.DataFrame | None:
    """Give None where the table differs from that of the stored fits in more than later rows."""
    (spans, digests), frame = _seen_by_all(), table.frame
    if table.kind not in (*_COMPARED, *WEATHER):
        return None
    is_later = frame["year"] > spans[table.kind][1]
    if table.kind in _COMPARED:
        same = _rows(frame[~is_later], table.kind) == _rows(shipped()[table.kind], table.kind)
        return frame[is_later] if same else None
    if frame["year"].min() > spans["pup_surveys"][1]:  # no survey or sample has felt these years
        return frame
    same = replace(table, frame=frame[~is_later]).digest == digests[table.kind]
    return frame[is_later] if same else None


def _rows(frame: pd.DataFrame, kind: str) -> list[tuple]:
    rows = frame[_COMPARED[kind]].itertuples(index=False, name=None)
    return sorted(tuple(v if isinstance(v, str) else round(v) for v in row) for row in rows)


def settings_to_refit(settings: FitSettings) -> list[str]:
    """Name the settings in which no stored fit is the same."""
    changed = []
    for name, member in members_of(settings).items():
        if name not in MEMBERS:
            return ["first_age"]
        made_with, asked = refit_values(standard_settings(name)), refit_values(member)
        changed += [setting for setting in asked if asked[setting] != made_with[setting]]
    return list(dict.fromkeys(changed))


def changes_to_refit(settings: FitSettings, tables: Tables) -> list[str]:
    """Word the settings, and the tables as the model sees them, that no stored fit can take in."""
    return [
        *(_("this value of {name}").format(name=name) for name in settings_to_refit(settings)),
        *(_("your table of {kind}").format(kind=k) for k in later_than_stored(tables).changed),
    ]


def is_stored(settings: FitSettings, tables: Tables) -> bool:
    return not changes_to_refit(settings, tables)

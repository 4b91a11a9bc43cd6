"""Results as bytes: NumPy's archive of float32 arrays, with JSON for the rest. No pickle."""

import json
from collections.abc import Mapping
from dataclasses import asdict
from io import BytesIO
from typing import Any
from zipfile import BadZipFile

import numpy as np

from harpseal.errors import InputError
from harpseal.i18n import _
from harpseal.models.science.checks import Sampler, TableFit
from harpseal.models.tinker_2023.science.posterior import Posterior
from harpseal.numerics import Floats

FORMAT_VERSION = 2
_GROUPS = ("parameters", "yearly")

About = dict[str, Any]


def packed(about: About, arrays: Mapping[str, Floats]) -> bytes:
    text = json.dumps({"format": FORMAT_VERSION, **about}, default=lambda value: value.tolist())
    singles: dict[str, Any] = {name: values.astype(np.float32) for name, values in arrays.items()}
    buffer = BytesIO()
    np.savez(buffer, about=np.frombuffer(text.encode(), np.uint8), **singles)
    return buffer.getvalue()


def unpacked(content: bytes) -> tuple[About, dict[str, Floats]]:
    try:
        with np.load(BytesIO(content), allow_pickle=False) as archive:
            about = json.loads(archive["about"].tobytes())
            arrays = {name: archive[name].astype(float) for name in archive if name != "about"}
        found = about.pop("format")
    except (BadZipFile, EOFError, KeyError, TypeError, ValueError) as error:
        raise InputError(_("The stored fit is damaged. Install harpseal again.")) from error
    if found != FORMAT_VERSION:
        text = _("The stored fit has format {found}, but this release reads format {known}.")
        raise InputError(text.format(found=found, known=FORMAT_VERSION))
    return about, arrays


def posterior_parts(posterior: Posterior) -> tuple[About, dict[str, Floats]]:
    """Split a posterior as it was sampled, and so neither pooled nor updated, for ``packed``."""
    about = asdict(posterior)
    arrays = {
        f"{group}.{name}": each for group in _GROUPS for name, each in about.pop(group).items()
    }
    del about["taken"], about["ahead"], about["member_names"]
    return {"posterior": about}, arrays


def posterior_from(about: About, arrays: Mapping[str, Floats]) -> Posterior:
    own = about["posterior"]
    groups: dict[str, dict[str, Floats]] = {group: {} for group in _GROUPS}
    for key, values in arrays.items():
        group, name = key.split(".")
        groups[group][name] = values
    restored = {
        "years": np.array(own["years"], np.int64),
        "estimated": tuple(own["estimated"]),
        "first_ages": np.array(own["first_ages"]),
        "sampler": Sampler(**own["sampler"]),
        "spans": {kind: tuple(span) for kind, span in own["spans"].items()},
        "table_fits": {name: TableFit(**fit) for name, fit in own["table_fits"].items()},
        "cautions": tuple(map(tuple, own["cautions"])),
    }
    return Posterior(**own | groups | restored)

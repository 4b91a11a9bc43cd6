"""A posterior as bytes: NumPy's archive of float32 arrays, with JSON for the rest. No pickle."""

import json
from dataclasses import asdict, fields
from io import BytesIO
from pathlib import Path
from typing import Any
from zipfile import BadZipFile

import numpy as np

from harpseal.errors import InputError
from harpseal.i18n import _
from harpseal.models.science.checks import Sampler, TableFit
from harpseal.models.tinker_2023.science.posterior import Posterior

FORMAT_VERSION = 1
_GROUPS = ("parameters", "yearly")
_SERIES = ("ice_hazard", "climate_on_pregnancy", "climate_on_pups")


def stored_path(first_age: int) -> Path:
    return Path(__file__).parents[1] / "stored-fits" / f"first-age-{first_age}.npz"


def to_bytes(posterior: Posterior) -> bytes:
    about = asdict(posterior)
    arrays = {name: about.pop(name) for name in _SERIES}
    for group in _GROUPS:
        arrays |= {f"{group}.{name}": values for name, values in about.pop(group).items()}
    text = json.dumps({"format": FORMAT_VERSION, **about}, default=lambda value: value.tolist())
    arrays = {name: values.astype(np.float32) for name, values in arrays.items()}
    buffer = BytesIO()
    np.savez(buffer, about=np.frombuffer(text.encode(), np.uint8), **arrays)
    return buffer.getvalue()


def from_bytes(content: bytes) -> Posterior:
    try:
        with np.load(BytesIO(content), allow_pickle=False) as archive:
            about = json.loads(archive["about"].tobytes())
            arrays = {name: archive[name].astype(float) for name in archive if name != "about"}
        if about["format"] == FORMAT_VERSION:
            return _posterior(about, arrays)
    except (BadZipFile, EOFError, KeyError, TypeError, ValueError) as error:
        raise InputError(_("The stored fit is damaged. Install harpseal again.")) from error
    text = _("The stored fit has format {found}, but this release reads format {known}.")
    raise InputError(text.format(found=about["format"], known=FORMAT_VERSION))


def _posterior(about: dict, arrays: dict[str, np.ndarray]) -> Posterior:
    values: dict[str, Any] = about | arrays
    for group in _GROUPS:
        values[group] = {
            name.removeprefix(f"{group}."): array
            for name, array in arrays.items()
            if name.startswith(f"{group}.")
        }
    values |= {
        "years": np.array(about["years"], np.int64),
        "first_ages": np.array(about["first_ages"]),
        "sampler": Sampler(**about["sampler"]),
        "spans": {kind: tuple(span) for kind, span in about["spans"].items()},
        "table_fits": {name: TableFit(**fit) for name, fit in about["table_fits"].items()},
        "cautions": tuple(map(tuple, about["cautions"])),
    }
    return Posterior(**{field.name: values[field.name] for field in fields(Posterior)})

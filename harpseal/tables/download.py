"""Fetch DFO's files from their public homes, exactly as they were when this was written."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from http.client import HTTPException
from pathlib import Path
from urllib.request import urlopen

from harpseal import formatting, progress
from harpseal.errors import HarpsealError, InputError
from harpseal.i18n import _
from harpseal.tables.store import write_by_rename

PUBLIC_HOST = "https://raw.githubusercontent.com"
TIMEOUT_SECONDS = 30


@dataclass(frozen=True)
class PublicFile:
    folder: str  # owner/repository/commit/folder
    name: str
    size: int
    sha256: str
    replaces: "PublicFile | None" = None  # what an earlier release fetched in its place

    def is_in(self, content: bytes) -> bool:
        return hashlib.sha256(content).hexdigest() == self.sha256


_MODEL = "mttinker/Harpseal/1a75855f3514652dc562be046b18b0816b4ea7ea/data"
_DIET = "adbpatagonia/SealDietAnalysis/f7126aaf23ee03d70ed2fade58d32969c5ddec71/interimsteps"
_CLIMATE = "MarEcosystemApproaches/marea/95578b9da93c8dc0575e57c6908936f9b68c401e/data"
_CLIMATE_TO_2023 = PublicFile(
    "adbpatagonia/PG_ReproductivePaper/d470179c9fdde08032c87df56e32aa1758c52b2d"
    "/data/environment/NLCI/version_2023",
    "NL_climate_index.csv",
    792,
    "3508943d658c599a157e74e1ed4e933c3a6afd9c4103390323c3cee902b50316",
)
_HERD_FILES = (
    PublicFile(
        _MODEL,
        "Raw-removal-1952_v1.xlsx",
        13_441,
        "b7a82a0cadd72186b83cc9c2ed2a1e6fa13e86e1cd25f6059719e3b5072dbe47",
    ),
    PublicFile(
        _MODEL,
        "Reprodat_v1.xlsx",
        20_310,
        "6a660df60f79175a4659915dec4bbeba3a07bfbb5738d80a9c1dee73acb21c71",
    ),
    PublicFile(
        _MODEL,
        "Ages_sampled_v2.xlsx",
        15_764,
        "6780bf24784ddef8312c46a0d2023bf6f351275b5e11138ceb81d41cc4f952cb",
    ),
    PublicFile(
        _MODEL,
        "IceAnom_v1.xlsx",
        10_942,
        "dd639982819347c8250cf5845f9ff4f166c1c9a3e19f11153abb3591bbb29b4e",
    ),
)
DFO_FILES = (
    *_HERD_FILES,
    PublicFile(
        _MODEL,
        "PupProd_v1.xlsx",
        10_192,
        "f612b4d442cb06523621edd220465f47a9ab6f98322df619bca92b5fb260e130",
    ),
    PublicFile(
        _DIET,
        "diet_postanalysis_harp.rdata",
        3_197_855,
        "184ca20ad2ef47370b5eb47bdc205613a129024ec915710c2afe0e7b4edf177f",
    ),
)
DFO_MODEL_FILES = (
    *_HERD_FILES,
    PublicFile(
        _MODEL,
        "PupProd_v1_cvadj.xlsx",
        9_816,
        "c205c04e4d4e9f5723445b944443a6e18413fa6df32b38db3401b2c147cef052",
    ),
    PublicFile(
        _CLIMATE,
        "nlci.rda",
        1_289,
        "386fe846c9b8bee974bdf9bca1c101a0dffefdb196759620e64d66ba82984c94",
        replaces=_CLIMATE_TO_2023,
    ),
)
SOURCES = {"dfo": DFO_FILES, "dfo-model": DFO_MODEL_FILES}  # each goes to a folder of its name


def download(files: Sequence[PublicFile], folder: Path, host: str) -> list[Path]:
    """Download files into a folder, and give their paths.

    Nothing is written until every file has arrived intact, so the folder is never half full.
    A file that a newer one replaces gets the ending ".replaced", so that it is kept but not read.
    """
    try:
        wanted = [file for file in files if not _is_there(file, folder)]
        outdated = [old for file in files if (old := file.replaces) and _is_there(old, folder)]
        contents = progress.tracked(wanted, lambda file: _fetch(file, host))
        folder.mkdir(parents=True, exist_ok=True)
        for file, content in zip(wanted, contents, strict=True):
            write_by_rename(folder / file.name, content)
        for old in outdated:
            (folder / old.name).replace(folder / f"{old.name}.replaced")
    except OSError as error:
        raise HarpsealError(
            _("The files could not be saved in {folder} ({reason}).").format(
                folder=folder, reason=error.strerror
            )
        ) from error
    return [folder / file.name for file in files]


def _is_there(file: PublicFile, folder: Path) -> bool:
    path = folder / file.name
    if path.exists() and not file.is_in(path.read_bytes()):
        raise InputError(
            _(
                "{path} differs from the published file, and may hold your own changes. "
                "Move it away, then download again."
            ).format(path=path)
        )
    return path.exists()


def _fetch(file: PublicFile, host: str) -> bytes:
    address = f"{host.rstrip('/')}/{file.folder}/{file.name}"
    if not address.startswith(("https://", "http://")):
        raise InputError(_("“{address}” is not a web address.").format(address=host))
    try:
        with urlopen(address, timeout=TIMEOUT_SECONDS) as reply:
            content: bytes = reply.read(file.size + 1)
    except (OSError, HTTPException, ValueError) as error:
        raise HarpsealError(
            _("{address} could not be fetched ({reason}). Nothing was saved.").format(
                address=address, reason=error
            )
        ) from error
    if len(content) < file.size:
        text = _("{address} was cut off after {got:,} of {size:,} bytes. Nothing was saved.")
        raise HarpsealError(
            formatting.filled(text, address=address, got=len(content), size=file.size)
        )
    if not file.is_in(content):
        raise HarpsealError(
            _("{address} is not the published file: its hash differs. Nothing was saved.").format(
                address=address
            )
        )
    return content

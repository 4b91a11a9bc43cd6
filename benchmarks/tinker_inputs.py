"""DFO's own tables, from the folder that HARPSEAL_OUTSIDE_DATA names."""

import json
import os
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from harpseal.models.science.removals import Losses
from harpseal.models.tinker_2023.science.observations import (
    Observations,
    observations,
    with_later_rows,
)
from harpseal.tables.reading.reader import read_path
from harpseal.tables.shipped import shipped_tables
from harpseal.tables.table import Tables

_FILES = (
    "dfo/Raw-removal-1952_v1.xlsx",
    "dfo/Reprodat_v1.xlsx",
    "dfo/Ages_sampled_v2.xlsx",
    "dfo/IceAnom_v1.xlsx",
    "dfo-model/PupProd_v1_cvadj.xlsx",
)


def outside_folder() -> Path:
    if folder := os.environ.get("HARPSEAL_OUTSIDE_DATA"):
        return Path(folder)
    raise SystemExit("Set HARPSEAL_OUTSIDE_DATA to the folder that holds dfo/ and dfo-model/.")


@cache
def _tables(folder: Path, climate: str) -> Tables:
    names = [*_FILES, f"dfo-model/{climate}"]
    return Tables(reading.table for name in names for reading in read_path(folder / name))


def one_history(folder: Path) -> dict[str, Any]:
    """One draw of every parameter, and what DFO's program computed from it."""
    return json.loads((folder / "dfo-model/one_history.json").read_text())


def as_published(folder: Path) -> Observations:
    """The inputs of DFO's program, to 2019."""
    inputs = one_history(folder)["inputs"]
    return observations(
        _tables(folder, "NL_climate_index_v1.xlsx"),
        Losses(),
        4,
        0.8,
        first_ages=np.array(inputs["first_ages"]),
        gulf_shares=np.array(inputs["gulf_share"]),
    )


def today(
    folder: Path, first_age: int = 4, last_year: int | None = None, structure: str = "dfo"
) -> Observations:
    """The inputs of the stored fits."""
    own = _tables(folder, "nlci.rda")
    tables = with_later_rows(own, shipped_tables("northwest-atlantic"))[0]
    return observations(tables, Losses(), first_age, None, structure=structure, last_year=last_year)

"""How the reader's time and memory grow with ten times the rows, in each format."""

import os
import tempfile
import tracemalloc
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
import rdata

from benchmarks.measure import seconds, show, time_ratio
from harpseal.tables.export import csv_text, xlsx_bytes
from harpseal.tables.formats import text
from harpseal.tables.reading import words
from harpseal.tables.reading.reader import read_bytes, read_path

# DFO's stomachs, with a row for each stomach and prey; and the values in its largest workbook.
USUAL_ROWS = {"CSV": 15_000, "xlsx": 1_500, "rds": 15_000}
PREY = ["atlantic_cod", "capelin", "arctic_cod"]


def stomachs(rows: int) -> pd.DataFrame:
    stomach = np.arange(rows) // len(PREY)
    return pd.DataFrame(
        {
            "stomach": [f"S{number}" for number in stomach],
            "year": 1986 + stomach % 30,
            "season": np.where(stomach % 2, "winter", "summer"),
            "area": np.where(stomach % 7, "inshore", "offshore"),
            "prey": np.resize(PREY, rows),
            "grams": np.random.default_rng(1).lognormal(4, 1.2, rows).round(4),
        }
    )


def rds_bytes(frame: pd.DataFrame) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "table.rds"
        rdata.write_rds(path, frame.astype({"year": float}).astype(dict.fromkeys(_LABELS, object)))
        return path.read_bytes()


_LABELS = ("stomach", "season", "area", "prey")
FORMATS: dict[str, Callable[[pd.DataFrame], bytes]] = {
    "CSV": lambda frame: csv_text(frame).encode(),
    "xlsx": lambda frame: xlsx_bytes({"stomachs": frame}),
    "rds": rds_bytes,
}


def read_afresh(content: bytes) -> None:
    """A second reading of the same cells would otherwise find them remembered."""
    for remembering in (text._cell, words.plain, words.key, words.halves):
        remembering.cache_clear()
    read_bytes(content, "stomachs")


def megabytes(content: bytes) -> float:
    tracemalloc.start()
    read_afresh(content)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def main() -> None:
    for name, write in FORMATS.items():
        usual, tenfold = (
            write(stomachs(rows)) for rows in (USUAL_ROWS[name], 10 * USUAL_ROWS[name])
        )
        time = seconds(partial(read_afresh, usual), 3)
        show(f"Read {USUAL_ROWS[name]:,} stomach rows, {name}", time, "s")
        ratio = time_ratio(partial(read_afresh, tenfold), partial(read_afresh, usual))
        show(f"Ten times the rows, {name}: time", ratio, "x", at_most=12)
        ratio = megabytes(tenfold) / megabytes(usual)
        show(f"Ten times the rows, {name}: memory", ratio, "x", at_most=12)
    if folder := os.environ.get("HARPSEAL_OUTSIDE_DATA"):
        for name in ("dfo", "ices/harpeast"):
            show(
                f"Read the folder {name}", seconds(partial(read_path, Path(folder) / name), 1), "s"
            )


if __name__ == "__main__":
    main()

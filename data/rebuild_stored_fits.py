"""Rebuild stored-fits/ from DFO's tables. It takes about a minute.

python data/rebuild_stored_fits.py "$(harpseal data download dfo-model)"
"""

import argparse
from pathlib import Path

from harpseal.errors import HarpsealError
from harpseal.models.science.removals import Losses
from harpseal.models.tinker_2023.science.observations import observations, with_later_rows
from harpseal.models.tinker_2023.science.sampling import sample
from harpseal.models.tinker_2023.science.storing import stored_path, to_bytes
from harpseal.tables.reading.reader import read_path
from harpseal.tables.shipped import shipped_tables
from harpseal.tables.store import write_by_rename
from harpseal.tables.table import Tables

FIRST_AGES = (4, 5, 8)
DRAWS = 1000
SEED = 1


def rebuild(paths: list[Path], folder: Path) -> None:
    given = Tables(reading.table for path in paths for reading in read_path(path))
    tables, _added = with_later_rows(given, shipped_tables("northwest-atlantic"))
    fits = {}
    for first_age in FIRST_AGES:
        fits[first_age] = sample(observations(tables, Losses(), first_age, None), DRAWS, SEED)
        print(f"first age {first_age}: {fits[first_age].sampler}", flush=True)
    if not all(fit.sampler.converged for fit in fits.values()):
        raise SystemExit("A run has not converged, so nothing was written.")
    for first_age, fit in fits.items():
        path = folder / stored_path(first_age).name
        path.parent.mkdir(parents=True, exist_ok=True)
        write_by_rename(path, to_bytes(fit))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="+", type=Path, help="the folder of tables, or the files")
    parser.add_argument("--folder", type=Path, default=stored_path(4).parent)
    arguments = parser.parse_args()
    try:
        rebuild(arguments.paths, arguments.folder)
    except HarpsealError as error:
        raise SystemExit(str(error)) from error

"""An ICES fit with its errors, on the stocks in the folder that HARPSEAL_OUTSIDE_DATA names."""

import os
from functools import partial
from pathlib import Path

from benchmarks.measure import seconds, show
from harpseal.models.ices.science.fit import fit_ices, refit_draws, sigma_points
from harpseal.models.ices.science.model import ices_model
from harpseal.models.science.delta_method import estimate_and_sd
from harpseal.tables.reading.reader import read_path
from harpseal.tables.table import Tables


def _fit_with_errors(tables: Tables) -> None:
    estimate_and_sd(sigma_points(fit_ices(ices_model(tables))).abundance)


def main() -> None:
    folder = os.environ.get("HARPSEAL_OUTSIDE_DATA")
    if not folder:
        print("Skipped: HARPSEAL_OUTSIDE_DATA does not name the folder of ICES's files.")
        return
    for stock in ("harpeast", "harpwest"):
        tables = Tables(reading.table for reading in read_path(Path(folder, "ices", stock)))
        fitting = seconds(partial(_fit_with_errors, tables), repeats=51)
        show(f"ICES fit of {stock}, with errors of every year", 1000 * fitting, "ms", at_most=5)
        drawing = seconds(partial(refit_draws, fit_ices(ices_model(tables)), 1000, 1))
        show(f"1,000 refits of {stock}", drawing, "s")


if __name__ == "__main__":
    main()

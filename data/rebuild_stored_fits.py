"""Rebuild the stored fits and their track record from DFO's tables. It takes about ten minutes.

python data/rebuild_stored_fits.py "$(harpseal data download dfo-model)"
"""

import argparse
from dataclasses import asdict
from pathlib import Path

import numpy as np
import pandas as pd

from harpseal.errors import HarpsealError
from harpseal.models.science.rates import Future
from harpseal.models.science.removals import yearly_removals
from harpseal.models.tinker_2023 import stored
from harpseal.models.tinker_2023.fitting import observed
from harpseal.models.tinker_2023.science.hindcast import known_in, pups_forecast
from harpseal.models.tinker_2023.science.histories import histories
from harpseal.models.tinker_2023.science.kernel.density import density_of
from harpseal.models.tinker_2023.science.observations import observations, with_later_rows
from harpseal.models.tinker_2023.science.sampling import sample
from harpseal.models.tinker_2023.science.storing import packed, posterior_parts
from harpseal.models.tinker_2023.science.tuning import first_guess
from harpseal.numerics import Floats
from harpseal.scenario.presets import MEMBERS
from harpseal.tables.reading.reader import read_path
from harpseal.tables.store import write_by_rename
from harpseal.tables.table import Table, Tables

DRAWS = 1000
SEED = 1
HINDCAST_FROM = (2004, 2008, 2012, 2017)  # the years of the surveys before the last
FORECAST_YEARS = 15
_FUTURES: tuple[Future, ...] = ("recent", "relived")  # each takes half of the draws


def probe(member: str) -> list[float]:
    """Give the log density of made-up tables at two points. Any change to the equations moves it.

    So a test can tell that a stored fit is stale, without DFO's tables.
    """
    years = np.arange(1960, 2020)
    when = pd.DataFrame({"first_year": years[::3], "last_year": years[::3]})
    mothers = when.merge(pd.DataFrame({"age": range(4, 9)}), how="cross")
    aged = when.merge(pd.DataFrame({"first_age": range(1, 37)}), how="cross")
    frames = {
        "pregnancy_samples": mothers.assign(examined=20, pregnant=2 * mothers["age"] - 4),
        "age_samples": aged.assign(last_age=aged["first_age"], seals=40 // aged["first_age"]),
        "ice_index": pd.DataFrame({"year": years, "gulf": np.sin(years), "front": np.cos(years)}),
        "climate_index": pd.DataFrame({"year": years, "climate_index": np.sin(2.0 * years)}),
    }
    made_up = (Table(kind, frame, "user", "probe") for kind, frame in frames.items())
    seen = observed(stored.standard_settings(member), stored.shipped().replaced(made_up))
    density = density_of(seen)
    point = first_guess(seen, density)
    return [density(point + step * np.sin(np.arange(len(point))))[0] for step in (0.0, 0.05)]


def fit_bytes(member: str, tables: Tables) -> bytes:
    posterior = sample(observed(stored.standard_settings(member), tables), DRAWS, SEED)
    print(f"{member}: {posterior.sampler}", flush=True)
    if not posterior.sampler.converged:
        raise SystemExit(f"{member} has not converged, so nothing was written.")
    about, arrays = posterior_parts(posterior)
    return packed({**_identity(member), **about}, arrays)


def hindcast_bytes(member: str, tables: Tables) -> bytes:
    """A refit that does not converge is kept, and its record says so."""
    settings, surveyed = stored.standard_settings(member), tables["pup_surveys"]["year"]
    years, removals = yearly_removals(tables["landings"], settings.losses)
    refits, arrays = {}, dict[str, Floats]()
    for then in HINDCAST_FROM:
        seen = observations(
            known_in(then, tables),
            settings.losses,
            settings.first_age,
            None,
            structure=settings.structure,
        )
        posterior = sample(seen, DRAWS, SEED)
        print(f"{member} to {then}: {posterior.sampler}", flush=True)
        later = np.unique(surveyed[(then < surveyed) & (surveyed <= then + FORECAST_YEARS)])
        refits[then] = {"surveys": later, "sampler": asdict(posterior.sampler)}
        abundance = histories(posterior).numbers.sum(axis=2)
        arrays[f"{then}.abundance"] = np.array([abundance.mean(axis=0), abundance.std(axis=0)])
        for half, future in enumerate(_FUTURES):
            draws = posterior.of(np.arange(half, DRAWS, 2))
            pups = pups_forecast(draws, future, removals[(then < years) & (years < later[-1])])
            arrays[f"{then}.{future}"] = pups[:, later - then - 1]
    return packed({**_identity(member), "refits": refits}, arrays)


def _identity(member: str) -> dict[str, object]:
    return {"fingerprint": stored.fingerprint(member), "probe": probe(member)}


def rebuild(paths: list[Path], folder: Path, only: str | None, members: list[str]) -> None:
    given = Tables(reading.table for path in paths for reading in read_path(path))
    tables = with_later_rows(given, stored.shipped())[0].only(table.kind for table in given)
    files: dict[str, bytes] = {}
    if only != "hindcast":
        files |= {f"{member}.npz": fit_bytes(member, tables) for member in members}
    if only != "fits":
        files |= {f"{member}-hindcast.npz": hindcast_bytes(member, tables) for member in members}
    folder.mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        write_by_rename(folder / name, content)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="+", type=Path, help="the folder of tables, or the files")
    parser.add_argument("--folder", type=Path, default=stored.FOLDER)
    parser.add_argument("--only", choices=["fits", "hindcast"])
    parser.add_argument("--member", action="append", choices=MEMBERS, help="may be repeated")
    arguments = parser.parse_args()
    try:
        rebuild(
            arguments.paths, arguments.folder, arguments.only, arguments.member or list(MEMBERS)
        )
    except HarpsealError as error:
        raise SystemExit(str(error)) from error

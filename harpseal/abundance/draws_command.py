"""``harpseal draws``: every draw's parameters and yearly herd, for other tools."""

from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from harpseal.errors import InputError
from harpseal.files import write_file
from harpseal.i18n import _
from harpseal.inputs.command import Arguments
from harpseal.inputs.tables import cautions
from harpseal.models import population
from harpseal.models.notes import stock_notes
from harpseal.resources import version
from harpseal.scenario.saving import to_query
from harpseal.scenario.scenario import Scenario
from harpseal.scenario.stock import DrawSettings
from harpseal.tables.table import Tables

if TYPE_CHECKING:
    import xarray

FORMAT_VERSION = 1
DRAWS = Arguments(
    "draws",
    [DrawSettings],
    short_names={"vary_data": "vary"},
)


def dataset(scenario: Scenario, tables: Tables) -> "xarray.Dataset":
    """Gather the draws in an xarray dataset.

    Draws that are independent, or that do not divide evenly among chains, make one chain.
    """
    import xarray  # slow to import

    stock = population.draws(scenario, tables)
    chains = 1 if stock.draws % stock.chains else stock.chains
    shape, dimensions = (chains, stock.draws // chains), ("chain", "draw")
    variables: dict[str, tuple] = {
        name: (dimensions, values.reshape(shape).copy())
        for name, values in stock.parameters.items()
    }
    for name, values in (("pups", stock.pups), ("total", stock.abundance)):
        variables[name] = (
            (*dimensions, "year"),
            values.reshape(*shape, -1).copy(),
            {"units": "seals"},
        )
    labels: dict[str, tuple] = {}
    if stock.members:
        member = np.empty(stock.draws, object)
        for name, draws in stock.members.items():
            member[draws] = name
        labels["member"] = (dimensions, member.astype(str).reshape(shape))
    notes = stock_notes(scenario, tables, stock)
    warnings = [note.text for note in notes if note.level != "info"] + cautions(scenario, tables)
    return xarray.Dataset(
        variables,
        {"chain": range(shape[0]), "draw": range(shape[1]), "year": stock.years, **labels},
        {
            "format_version": FORMAT_VERSION,
            "harpseal_version": version(),
            "assessment": scenario.assessment,
            "settings": to_query(scenario),
            "stored": int(population.fit(scenario, tables).stored),  # NetCDF has no booleans
            "warnings": "\n".join(warnings),
        },
    )


def as_csv(drawn: "xarray.Dataset") -> str:
    """Write CSV with a row per draw, and a column for each parameter and year's pups and total."""
    yearly = [
        drawn[name].to_series().unstack("year").add_prefix(f"{name}_") for name in ("pups", "total")
    ]
    return pd.concat([drawn.drop_dims("year").to_dataframe(), *yearly], axis=1).to_csv()


def check_name(path: Path) -> None:
    """Check the file's suffix before the draws are made, which may take a minute."""
    if path.suffix.lower() not in (".nc", ".csv"):
        raise InputError(_("{file} must end in .nc or .csv.").format(file=path))


def save(path: Path, drawn: "xarray.Dataset") -> None:
    if path.suffix.lower() == ".csv":
        write_file(path, as_csv(drawn).encode())
        return
    with TemporaryDirectory() as folder:
        written = Path(folder, "draws.nc")
        drawn.to_netcdf(written, group="posterior", engine="h5netcdf")
        write_file(path, written.read_bytes())

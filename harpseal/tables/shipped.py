"""The tables in ``data/``, each with its origin and how far it is an official record."""

from functools import cache

import pandas as pd

from harpseal.i18n import N_
from harpseal.resources import DATA_FOLDER
from harpseal.tables.table import Provenance, Table, Tables

# folder -> kind -> (provenance, origin). data/README.md has the methods in full.
ORIGINS: dict[str, dict[str, tuple[Provenance, str]]] = {
    "shelton-1995": {
        "pup_surveys": ("published", N_("Warren et al. 1997, Table 1")),
        "pregnancy_rates": ("published", N_("Shelton et al. 1995, Table 3")),
        "pregnancy_samples": (
            "reconstructed",
            N_("Proportions times sample sizes in Shelton et al. 1995, Table 2"),
        ),
        "catch_at_age": ("reconstructed", N_("Solved from Shelton et al. 1995, Table 4")),
    },
    "northwest-atlantic": {
        "pup_surveys": (
            "published",
            N_("Warren et al. 1997 and DFO's survey reports, 2000 to 2025"),
        ),
        "landings": (
            "approximate",
            N_("Filled in between DFO's published figures; pup shares after 1993 are assumed"),
        ),
        "pregnancy_samples": (
            "summarised",
            N_("To 1994, reconstructed from Shelton et al. 1995; then from Tinker et al. 2023"),
        ),
        "adult_pregnancy_rates": ("published", N_("Single years from DFO's reports")),
        "age_samples": ("summarised", N_("Five-year totals of the data of Tinker et al. 2023")),
        "poor_ice_years": (
            "published",
            N_("Leaper and Matthews 2006, after Hammill and Stenson 2003"),
        ),
    },
    "consumption": {
        "seals": (
            "approximate",
            N_(
                "Masses and Lavigne's growth premium from Shelton et al. 1997; "
                "the pups' premium and the Olesiuk column are assumed"
            ),
        ),
        "prey": (
            "summarised",
            N_("Energy from DFO's stomach database; digestion from three feeding studies"),
        ),
        "diet_groups": (
            "summarised",
            N_("DFO's stomach data for NAFO 2J3KL, from A. Buren's SealDietAnalysis"),
        ),
        "diet_samples": (
            "summarised",
            N_("DFO's stomach data for NAFO 2J3KL, from A. Buren's SealDietAnalysis"),
        ),
    },
    "tagging": {
        "releases": ("published", N_("Warren 1991, Tables 1 to 5")),
        "recaptures": ("published", N_("Warren 1991, Tables 1 to 5")),
        "double_tags": (
            "reconstructed",
            N_("Solved from Bowen and Sergeant's rates and errors, as quoted by Warren 1991"),
        ),
        "reporting_rates": (
            "published",
            N_("Bowen and Sergeant's interviews with sealers, as quoted by Warren 1991"),
        ),
    },
}


@cache
def shipped_tables(*folders: str) -> Tables:
    return Tables(
        Table(kind, pd.read_csv(DATA_FOLDER / folder / f"{kind}.csv"), provenance, origin)
        for folder in folders
        for kind, (provenance, origin) in ORIGINS[folder].items()
    )


def published_results(name: str) -> pd.DataFrame:
    """Read a table of ``data/published``: for labelled comparisons, never an input to a fit."""
    return pd.read_csv(DATA_FOLDER / "published" / f"{name}.csv")

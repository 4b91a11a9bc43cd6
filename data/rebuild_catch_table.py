"""Rebuild shelton-1995/catch_at_age.csv from Table 4 of Shelton et al. 1995.

    python data/rebuild_catch_table.py > rebuilt.csv

The paper's own catch table is unreadable in the scan, but its two fitted herds imply one.
Pup and older totals for 1955-93 follow exactly. The age split and the 1952-54 rows do not: they
are the smoothest that reproduce Table 4, so they differ from the shipped ones within that freedom.
"""

import sys

import numpy as np
import pandas as pd
from scipy.optimize import least_squares
from scipy.special import softmax

from harpseal.models.science.constant_mortality.kernels import AGES
from harpseal.models.science.constant_mortality.model import falling_shares
from harpseal.models.shelton_1995.science import shelton_model, tabled_pregnancy
from harpseal.numerics import Floats
from harpseal.tables.shipped import published_results, shipped_tables

# Pup mortality ratio -> m and s, from the paper's Table 5.
PUBLISHED_FITS = {1: (0.107364154, 2.912800865), 3: (0.089826031, 2.92833602)}
EARLY_YEARS = (1952, 1953, 1954)
_GROUPS = 7  # ages 1 to 6, and 7+: pregnancy is the same from 7 on, so Table 4 cannot split them
_SMOOTHING = 3e-5  # the misfit to Table 4 that one unit of roughness in log shares is worth


def yearly_totals(table_4: pd.DataFrame) -> pd.DataFrame:
    """Pups and older seals caught in each year but the last, unrounded."""

    def herd(ratio: int) -> tuple[float, Floats, Floats, Floats]:
        pups = table_4[f"pups_ratio_{ratio}"].to_numpy()
        older = table_4[f"total_ratio_{ratio}"].to_numpy() - pups
        return PUBLISHED_FITS[ratio][0], pups[:-1], older[:-1], older[1:]

    # With one mortality for all, the survivors give the whole catch.
    m, pups, older, older_next = herd(1)
    catch = ((pups + older) * np.exp(-m) - older_next) * np.exp(m / 2)
    # With pups dying faster, a pup caught costs fewer survivors than an older seal does.
    m, pups, older, older_next = herd(3)
    if_none_were_pups = pups * np.exp(-3 * m) + older * np.exp(-m) - catch * np.exp(-m / 2)
    pup_catch = (older_next - if_none_were_pups) / (np.exp(-m / 2) - np.exp(-2.5 * m))
    years = table_4["year"].to_numpy()[:-1]
    return pd.DataFrame({"year": years, "pups": pup_catch, "older": catch - pup_catch})


def catch_at_age(table_4: pd.DataFrame) -> pd.DataFrame:
    totals = yearly_totals(table_4).round()
    known = totals[["pups", "older"]].to_numpy()
    years = [*EARLY_YEARS, *totals["year"]]
    pregnancy = tabled_pregnancy(shipped_tables("shelton-1995"))
    columns = [*(f"age_{age}" for age in range(AGES - 1)), "age_12_plus"]
    oldest = falling_shares(26 - _GROUPS)
    oldest = np.r_[oldest[:5], oldest[5:].sum()]
    early_count = 2 * len(EARLY_YEARS)

    def table(unknowns: Floats) -> pd.DataFrame:
        caught = np.vstack([np.exp(unknowns[:early_count]).reshape(-1, 2), known])
        older = caught[:, 1:] * softmax(unknowns[early_count:].reshape(-1, _GROUPS), axis=1)
        rows = np.hstack([caught[:, :1], older[:, :-1], older[:, -1:] * oldest])
        return pd.DataFrame(rows, pd.Index(years, name="year"), columns).reset_index()

    usual = np.log(np.r_[0.5 ** np.arange(_GROUPS - 1), 1.5])
    start = np.r_[np.log(np.tile(known[:3].mean(axis=0), 3)), np.tile(usual, len(years))]

    def misfit(unknowns: Floats) -> Floats:
        errors, catch = [], table(unknowns)
        for ratio, estimates in PUBLISHED_FITS.items():
            numbers = shelton_model(catch, pregnancy, ratio).numbers(np.array([estimates]))[0][0]
            errors.append(numbers[:, 0] / table_4[f"pups_ratio_{ratio}"] - 1)
            errors.append(numbers.sum(axis=1) / table_4[f"total_ratio_{ratio}"] - 1)
        shifts = (unknowns - start)[early_count:].reshape(-1, _GROUPS)
        roughness = [np.diff(shifts, axis=0).ravel(), np.diff(shifts, 2).ravel()]
        return np.concatenate([*errors, _SMOOTHING * np.r_[*roughness, (unknowns - start) / 3]])

    rebuilt = table(least_squares(misfit, start, max_nfev=30).x).round().astype(int)
    rebuilt.loc[len(EARLY_YEARS) :, "age_12_plus"] += (
        known[:, 1] - rebuilt.iloc[len(EARLY_YEARS) :, 2:].sum(axis=1)
    ).astype(int)
    return rebuilt


if __name__ == "__main__":
    catch_at_age(published_results("shelton_1995_table_4")).to_csv(sys.stdout, index=False)

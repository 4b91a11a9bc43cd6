"""Pup surveys whose errors do not fit them, or that count different things."""

import pandas as pd

from harpseal.i18n import N_
from harpseal.tables.kinds.checks import refuse
from harpseal.tables.kinds.declaration import Note

SMALLEST_CV = 0.002  # no survey is this exact; below it the error is a CV, or in thousands
LARGEST_CV = 3
_PART = r"(\w+\W+)?(gulf|golfe)|front"  # of the Northwest Atlantic herd
_ERRORS_APART = 3  # two surveys of one year should meet within this many errors of each


def errors_below_estimates(frame: pd.DataFrame) -> Note | None:
    vague = frame["year"][frame["se"] > frame["pups"]]
    if vague.empty:
        return None
    return Note(
        N_("The error of {year} exceeds its estimate. If the CV is a percentage, add the % sign."),
        {"year": int(vague.iloc[0])},
        warning=True,
    )


def errors_fit_estimates(frame: pd.DataFrame) -> None:
    refuse(
        frame,
        ~(frame["se"] / frame["pups"]).between(SMALLEST_CV * 0.999, LARGEST_CV * 1.001),
        "se",
        N_(
            "A standard error of {se} does not fit an estimate of {pups}. "
            "Give both in seals, or name the column CV if that is what it holds."
        ),
    )


def repeats_agree(frame: pd.DataFrame) -> Note | None:
    reach = _ERRORS_APART * frame["se"]
    highest_low = (frame["pups"] - reach).groupby(frame["year"]).max()
    apart = highest_low > (frame["pups"] + reach).groupby(frame["year"]).min()
    if not apart.any():
        return None
    return Note(
        N_("The surveys of {year} are far apart. Check that each counts the whole herd."),
        {"year": int(apart.idxmax())},
        warning=True,
    )


def of_one_area(frame: pd.DataFrame) -> Note | None:
    """Check that rows count the whole herd, where a file has areas that the kind does not keep."""
    refuse(
        frame,
        frame.groupby("year")["area"].transform("nunique") > 1,
        "area",
        N_("{year} has rows for several areas. Give only totals for the whole herd."),
    )
    areas = frame["area"].dropna().unique()
    if len(areas) < 2 and not frame["area"].astype(str).str.fullmatch(_PART, case=False).any():
        return None
    template = N_("The surveys are of these areas: {areas}. Check that each counts the whole herd.")
    return Note(template, {"areas": ", ".join(areas[:6])}, warning=True)

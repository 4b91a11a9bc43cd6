"""What a user must be told about a fit: data left out, and reasons for doubt."""

import pandas as pd

from harpseal.i18n import N_

Caution = tuple[str, dict[str, float | str]]  # a catalogue key, and the values that fill it

BEFORE_LANDINGS = N_(
    "Rows of {kind} for {years} are left out, because they begin before the landings do."
)
AFTER_LANDINGS = N_(
    "Rows of {kind} for {years} are left out, because the assessment ends with the landings. "
    "Add the later landings to use them."
)
_LANDINGS_ASSUMED = N_(
    "There are no {kind} for {years}, so on the way to the later survey they are taken to be as "
    "in the last five seasons. Add them to be exact."
)
FURTHEST_SURVEY = 15  # years past the landings
TOO_YOUNG_TO_BREED = N_("Pregnancy samples of females under 4 are left out ({years}).")
TOO_YOUNG_TO_SAMPLE = N_(
    "Age samples of seals under 5 are left out ({years}), because young seals are not sampled in "
    "proportion to their numbers."
)
ALREADY_SAMPLED = N_(
    "Your adult pregnancy rates for {years} are left out, because the pregnancy samples hold the "
    "same females."
)
INDEX_INSTEAD = N_("The ice index takes the place of your poor ice years ({years}).")
ICE_NEVER_VARIES = N_("The ice index for {years} is left out, because it never varies.")
ICE_CONTINUED = N_(
    "The ice index has no value for {years}. The mean of its last ten values stands in."
)
POOR_FIT = N_(
    "The model fits {kind} ({years}) poorly, so its figures and ranges cannot be trusted. Check "
    "that table, and any mortality that you have fixed."
)
OVERHUNTED = N_(
    "The landings of {years} take nearly all the pups or older seals, so that one figure decides "
    "the size of the herd. Check it, and any mortality that you have fixed."
)
SURVEY_JUMP = N_(
    "Two pup surveys in a row ({years}) differ more than threefold. The model will follow them, "
    "so check both."
)
NO_DATA = N_("No rows of {kind} can be used, so the total rests largely on assumptions.")


def over_years(text: str, kind: str, first: int, last: int) -> Caution:
    return text, {"kind": kind, "years": str(first) if first == last else f"{first}–{last}"}


def landings_assumed(last_landings: int, survey: int) -> tuple[Caution, ...]:
    """Name any years between the landings and a later survey, which precedes its year's hunt."""
    first, last = last_landings + 1, survey - 1
    return (over_years(_LANDINGS_ASSUMED, "landings", first, last),) if first <= last else ()


def about_rows(text: str, kind: str, rows: pd.DataFrame) -> Caution:
    return over_years(text, kind, int(rows["first_year"].min()), int(rows["last_year"].max()))

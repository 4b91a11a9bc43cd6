"""The tables of a tagging study, checked against each other."""

from dataclasses import dataclass
from typing import Literal

import pandas as pd

from harpseal.errors import InputError
from harpseal.i18n import _
from harpseal.tables.table import Tables

RELEASE = ["cohort", "tagged_in", "tags"]
CATCH = ["cohort", "year", "recaptured_in"]

# Which returns count: all, those of the year of tagging, or those after one or two years.
Period = Literal["all", "first", "later", "from_second"]
TERMS: tuple[Period, ...] = ("first", "later")  # the short term and the long


@dataclass(frozen=True)
class Study:
    releases: pd.DataFrame  # RELEASE, tagged
    recaptures: pd.DataFrame  # RELEASE, year, recaptured_in, recaptures
    examined: pd.DataFrame | None  # CATCH, examined, se, and the recaptures among them


def during(table: pd.DataFrame, period: Period) -> pd.DataFrame:
    age = table["year"] - table["cohort"]
    return table[{"all": age >= 0, "first": age == 0, "later": age >= 1}.get(period, age >= 2)]


def crossed(recaptures: pd.DataFrame, down: str, across: str) -> pd.DataFrame:
    """Recaptures summed by two of their columns."""
    return recaptures.groupby([down, across])["recaptures"].sum().unstack(fill_value=0)


def study_of(tables: Tables) -> Study:
    releases, recaptures = tables["releases"], tables["recaptures"]
    if not recaptures["recaptures"].any():
        raise InputError(
            _("The table recaptures holds no recaptures, so nothing can be estimated or tested.")
        )
    _check_releases(releases, recaptures)
    if "catches_examined" not in tables:
        return Study(releases, recaptures, None)
    examined = tables["catches_examined"].join(
        recaptures.groupby(CATCH)["recaptures"].sum(), on=CATCH
    )
    examined = examined.assign(se=examined.get("se", 0.0)).fillna({"recaptures": 0, "se": 0.0})
    _check_examined(examined, releases)
    return Study(releases, recaptures, examined)


def _check_releases(releases: pd.DataFrame, recaptures: pd.DataFrame) -> None:
    returned = recaptures.groupby(RELEASE, as_index=False)["recaptures"].sum()
    for row in returned.merge(releases, how="left", on=RELEASE).to_dict("records"):
        if pd.isna(row["tagged"]):
            template = _(
                "recaptures lists seals tagged in {tagged_in} in {cohort} (tags per seal: {tags}), "
                "but releases has no such row. Load the releases and recaptures of the same study."
            )
        elif row["recaptures"] > row["tagged"]:
            template = _(
                "There are more recaptures ({recaptures}) than releases ({tagged:.0f}) of seals "
                "tagged in {tagged_in} in {cohort} (tags per seal: {tags}). Check both tables."
            )
        else:
            continue
        raise InputError(template.format(**row))


def _check_examined(examined: pd.DataFrame, releases: pd.DataFrame) -> None:
    if not examined["cohort"].isin(releases["cohort"]).any():
        raise InputError(
            _("catches_examined has no cohort that is in releases. Load tables of the same study.")
        )
    impossible = examined[examined["recaptures"] > examined["examined"]]
    if len(impossible):
        raise InputError(
            _(
                "There are more recaptures ({recaptures:.0f}) than seals examined ({examined:.0f}) "
                "of the {cohort} cohort in {recaptured_in} in {year}. Check catches_examined."
            ).format(**impossible.to_dict("records")[0])
        )

"""Kinds of table about tagged pups."""

from dataclasses import replace

import pandas as pd

from harpseal.i18n import N_
from harpseal.tables.kinds.checks import not_before_cohort, refuse
from harpseal.tables.kinds.columns import RATE, SE, YEAR, seals, whole
from harpseal.tables.kinds.declaration import Column, Kind, Layout
from harpseal.tables.kinds.sense import scale

_COHORT = replace(
    YEAR,
    name="cohort",
    meaning=N_("Year in which the pups were born and tagged"),
    aliases="year class|year tagged|tagging year|birth year|cohorte|année de marquage",
)
_TAGGED_IN = Column(
    "tagged_in",
    N_("Where they were tagged"),
    "label",
    "tagging area|release area|area tagged|zone de marquage|lieu de marquage",
    labels={"gulf": "golfe", "front": "", "other": "autre|autres"},
)
_RECAPTURED_IN = replace(
    _TAGGED_IN,
    name="recaptured_in",
    meaning=N_("Where they were caught"),
    aliases="recapture area|recovery area|recovered in|zone de recapture|lieu de recapture",
)
_TAGS = Column(
    "tags",
    N_("Tags per seal, 1 or 2"),
    "whole",
    "tags per seal|marques par phoque|étiquettes",
    1,
    2,
)
_YEAR_CAUGHT = replace(
    YEAR,
    meaning=N_("Year in which they were caught"),
    aliases=YEAR.aliases + "|recapture year|recovery year|année de recapture",
)

_RELEASES = (
    replace(_COHORT, aliases=_COHORT.aliases + "|year|année"),
    replace(_TAGGED_IN, aliases=_TAGGED_IN.aliases + "|area|zone"),
    _TAGS,
    whole("tagged", N_("Pups tagged"), "released|releases|pups tagged|marqués|relâchés"),
)
RELEASES = Kind(
    "releases",
    N_("Tag releases"),
    N_("Pups tagged, by year of birth, area and number of tags."),
    _RELEASES,
    ("tagged_in", "cohort", "tags"),
    (Layout(_RELEASES),),
)

_RECAPTURES = (
    _COHORT,
    _TAGGED_IN,
    _TAGS,
    _YEAR_CAUGHT,
    _RECAPTURED_IN,
    whole("recaptures", N_("Tagged seals caught"), "recaptured|recoveries|returns|retours"),
)
RECAPTURES = Kind(
    "recaptures",
    N_("Tag returns"),
    N_("Tagged seals caught again, by release, year and area."),
    _RECAPTURES,
    ("tagged_in", "cohort", "tags", "recaptured_in", "year"),
    (Layout(_RECAPTURES, across=("year", "recaptured_in"), values=("recaptures",)),),
    (not_before_cohort,),
    blank="skip",
)

_EXAMINED = (
    _COHORT,
    _YEAR_CAUGHT,
    replace(_RECAPTURED_IN, aliases=_RECAPTURED_IN.aliases + "|area|zone"),
    seals(
        "examined",
        N_("Seals of that cohort caught and examined for tags"),
        "catch|catch examined|examinés|prises|prises examinées",
    ),
    replace(SE, optional=True),
)
CATCHES_EXAMINED = Kind(
    "catches_examined",
    N_("Catches examined for tags"),
    N_("Seals of each cohort looked at for tags. With these, tag returns give a number of pups."),
    _EXAMINED,
    ("cohort", "year", "recaptured_in"),
    (Layout(_EXAMINED),),
    (not_before_cohort,),
    sense=(scale.fractions_are_not_thousands("examined"),),
)


def _cohorts_in_order(frame: pd.DataFrame) -> None:
    refuse(
        frame,
        frame["last_cohort"] < frame["first_cohort"],
        "last_cohort",
        N_("The last cohort, {last_cohort}, is before the first, {first_cohort}."),
    )


_DOUBLE_TAGS = (
    replace(
        YEAR,
        name="first_cohort",
        meaning=N_("First year of tagging that the row covers"),
        aliases="première cohorte",
    ),
    replace(
        YEAR,
        name="last_cohort",
        meaning=N_("Last year of tagging that the row covers"),
        aliases="dernière cohorte",
    ),
    whole("months", N_("Months from tagging to recapture"), "months at large|mois"),
    whole("kept_one", N_("Seals that came back with one tag"), "one tag|une marque"),
    whole("kept_both", N_("Seals that came back with both tags"), "both tags|deux marques"),
)
DOUBLE_TAGS = Kind(
    "double_tags",
    N_("Returns of double-tagged seals"),
    N_("How many seals given two tags came back with one, and with both. This shows tag loss."),
    _DOUBLE_TAGS,
    ("first_cohort", "last_cohort", "months"),
    (Layout(_DOUBLE_TAGS),),
    (_cohorts_in_order,),
)

_REPORTING = (
    YEAR,
    replace(
        RATE,
        name="reporting_rate",
        meaning=N_("Share of recovered tags that were reported, from 0 to 1"),
        aliases="reporting|tag reporting rate|taux de déclaration",
        low=0.01,
    ),
    replace(SE, type="share", low=0.0001, high=1),
)
REPORTING_RATES = Kind(
    "reporting_rates",
    N_("Tag reporting rates"),
    N_("Estimates of the share of recovered tags that sealers sent in, each with its error."),
    _REPORTING,
    ("year",),
    (Layout(_REPORTING),),
    repeats="allow",
)

"""Kinds of table about the herd: pregnancy, ages, ice and climate."""

from dataclasses import replace

import pandas as pd

from harpseal.i18n import N_
from harpseal.tables.kinds import checks
from harpseal.tables.kinds.by_age import age_columns, one_column_per_age
from harpseal.tables.kinds.checks import refuse
from harpseal.tables.kinds.columns import AGE, FIRST_YEAR, LAST_YEAR, RATE, YEAR, whole
from harpseal.tables.kinds.declaration import Column, Kind, Layout, Note
from harpseal.tables.kinds.sense import scale
from harpseal.tables.kinds.sense.plus_group import with_plus_groups
from harpseal.tables.kinds.sense.subjects import FEMALES

PREGNANCY_RATES = Kind(
    "pregnancy_rates",
    N_("Pregnancy rates by age"),
    N_("The share of females pregnant at ages 3 to 7 and over, for every year."),
    (YEAR, *age_columns(RATE, 3, 7)),
    ("year",),
    (
        Layout(
            (YEAR, AGE, RATE),
            one_column_per_age(RATE, 3, 7, add_older=False),
            across=("age", "year"),
            values=("rate",),
            key=("year", "age"),
            usual_ages=lambda youngest, oldest: (youngest, oldest) == (3, 7),
        ),
    ),
    complete=(checks.every_year,),
    subjects=(FEMALES,),
    hints="pregnan|gestation",
)

_SAMPLES = (
    FIRST_YEAR,
    LAST_YEAR,
    replace(AGE, low=1),
    whole(
        "examined",
        N_("Females examined"),
        "n|sample size|sample|sampled|females|females examined|n examined|total|examinées"
        "|femelles|femelles examinées|échantillon|taille de l'échantillon|effectif",
    ),
    whole(
        "pregnant",
        N_("Females found pregnant"),
        "preg|n preg|n pregnant|females pregnant|pregnant females|gestantes|gravides|enceintes"
        "|femelles gestantes|femelles gravides",
    ),
)


def _taken_samples(frame: pd.DataFrame, notes: list[Note]) -> pd.DataFrame:
    return checks.without_rows(
        frame,
        (frame["examined"] == 0) & ~(frame["pregnant"] > 0),
        notes,
        N_("Rows left out because no female was examined: {count}."),
    )


def _no_more_pregnant_than_examined(frame: pd.DataFrame) -> None:
    refuse(
        frame,
        frame["pregnant"] > frame["examined"],
        "pregnant",
        N_("More females are pregnant ({pregnant}) than were examined ({examined})."),
    )


PREGNANCY_SAMPLES = Kind(
    "pregnancy_samples",
    N_("Pregnancy samples"),
    N_("Females examined and found pregnant, by age and by year or period."),
    _SAMPLES,
    ("first_year", "last_year", "age"),
    (
        Layout(
            _SAMPLES, _taken_samples, across=("age",), values=("examined", "pregnant"), gaps=True
        ),
    ),
    (checks.years_in_order, checks.periods_apart("age"), _no_more_pregnant_than_examined),
    sense=(scale.samples_are_counts("examined", "first_year", "age"),),
    subjects=(FEMALES,),
    hints="pregnan|repro|gestation",
    blank="skip",
)

ADULT_PREGNANCY_RATES = Kind(
    "adult_pregnancy_rates",
    N_("Adult pregnancy rates"),
    N_("The share of adult females pregnant in single years."),
    (YEAR, RATE),
    ("year",),
    (Layout((YEAR, RATE)),),
    subjects=(FEMALES,),
    hints="adult|pregnan|gestation",
    blank="skip",
)

_AGES = replace(AGE, meaning=N_("An age, or a band such as 5-7"), spans=True)
_AGED = (
    FIRST_YEAR,
    LAST_YEAR,
    replace(
        AGE,
        name="first_age",
        meaning=N_("Youngest age of the band"),
        aliases="age from|min age|youngest|âge min|âge minimum|premier âge",
        fallback=_AGES,
    ),
    replace(
        AGE,
        name="last_age",
        meaning=N_("Oldest age of the band"),
        aliases="age to|max age|oldest|âge max|âge maximum|dernier âge",
        fallback=_AGES,
    ),
    whole(
        "seals",
        N_("Seals aged"),
        "n|count|number|frequency|aged|seals aged|sampled|phoques|nombre|effectif",
    ),
)


def _sampled_years(frame: pd.DataFrame, notes: list[Note]) -> pd.DataFrame:
    frame = checks.without_rows(
        frame,
        frame.groupby("first_year")["seals"].transform("sum") == 0,
        notes,
        N_("Entries left out because no seal was aged in their year: {count}."),
    )
    return with_plus_groups(frame, notes)


def _bands_apart(frame: pd.DataFrame) -> None:
    before = frame.groupby("first_year")["last_age"].shift()
    refuse(
        frame,
        (frame["last_age"] < frame["first_age"]) | (frame["first_age"] <= before),
        "first_age",
        N_("The ages {first_age} to {last_age} run backwards or overlap another band."),
    )


AGE_SAMPLES = Kind(
    "age_samples",
    N_("Age samples"),
    N_("Sampled seals by age or age band, and by year or period."),
    _AGED,
    ("first_year", "last_year", "first_age", "last_age"),
    (
        Layout(
            _AGED,
            _sampled_years,
            across=("age", "year"),
            values=("seals",),
            usual_ages=lambda youngest, oldest: youngest > 0 and oldest > 12,
        ),
    ),
    (checks.years_in_order, checks.periods_apart(), _bands_apart),
    sense=(scale.samples_are_counts("seals", "first_year"),),
    hints="sample|échantillon|age structure|age composition",
    blank="zero",
)

_POOR_ICE = (
    YEAR,
    Column(
        "pup_survival",
        N_("Share of pups that survive the poor ice, from 0 to 1"),
        "share",
        "survival|ice survival|survie|survie des petits|survie des blanchons",
        high=1,
    ),
)
POOR_ICE_YEARS = Kind(
    "poor_ice_years",
    N_("Poor ice years"),
    N_("Years in which poor ice killed pups, with the share that survived it."),
    _POOR_ICE,
    ("year",),
    (Layout(_POOR_ICE),),
    blank="skip",
)

FRONT_SHARE_OF_PUPS = 0.7  # the usual split between the Front and the Gulf in DFO's surveys

_ANOMALY = Column(
    "ice_anomaly",
    N_("Ice cover against its usual level; more ice is higher"),
    "number",
    "ice|ice index|anomaly|ice cover anomaly|glace|indice de glace|anomalie|anomalie de glace"
    "|indice des glaces|anomalie des glaces|anomalie de la couverture de glace",
    -20,
    20,
)
_ICE_AREAS = (
    replace(
        _ANOMALY,
        name="gulf",
        meaning=N_("The same for the Gulf of St. Lawrence"),
        aliases="golfe|gulf dwnld nnw|gulf anomaly|gulf ice",
    ),
    replace(
        _ANOMALY,
        name="front",
        meaning=N_("The same for the Front, off Newfoundland and Labrador"),
        aliases="front dwnld nnw|front anomaly|front ice",
    ),
)
_ICE = (YEAR, _ANOMALY, *(replace(area, optional=True) for area in _ICE_AREAS))


def _ice_where_pups_are_born(frame: pd.DataFrame, notes: list[Note]) -> pd.DataFrame:
    notes.append(
        Note(
            N_("The ice anomaly weights the Front by {share}% and the Gulf by the rest."),
            {"share": round(100 * FRONT_SHARE_OF_PUPS)},
        )
    )
    weighted = FRONT_SHARE_OF_PUPS * frame["front"] + (1 - FRONT_SHARE_OF_PUPS) * frame["gulf"]
    return frame.assign(ice_anomaly=weighted)


ICE_INDEX = Kind(
    "ice_index",
    N_("Ice index"),
    N_("How much ice there was in the pupping season, one row a year."),
    _ICE,
    ("year",),
    (Layout(_ICE), Layout((YEAR, *_ICE_AREAS), _ice_where_pups_are_born)),
    sense=(scale.is_an_anomaly,),
    hints="ice anom|glace",
    blank="series",
)

_CLIMATE = (
    YEAR,
    Column(
        "climate_index",
        N_("The ocean's climate against its usual state; warmer is higher"),
        "number",
        "climate|ci|nlci|nlci value|nl climate index|climat|indice climatique|indice du climat",
        -20,
        20,
    ),
)
CLIMATE_INDEX = Kind(
    "climate_index",
    N_("Climate index"),
    N_("The Newfoundland and Labrador climate index, one row a year."),
    _CLIMATE,
    ("year",),
    (Layout(_CLIMATE),),
    sense=(scale.is_an_anomaly,),
    hints="climat|nlci",
    blank="series",
)

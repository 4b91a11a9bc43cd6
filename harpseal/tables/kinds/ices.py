"""The kinds of table in an ICES stock's folder, apart from its pup surveys."""

from dataclasses import replace

import pandas as pd

from harpseal.i18n import N_
from harpseal.tables.kinds import checks
from harpseal.tables.kinds.checks import refuse
from harpseal.tables.kinds.columns import (
    AGE,
    FIRST_YEAR,
    LAST_YEAR,
    OLDER_LANDED,
    PUPS_LANDED,
    RATE,
    SE,
    YEAR,
)
from harpseal.tables.kinds.declaration import Column, Fault, Kind, Layout, Note
from harpseal.tables.kinds.sense import scale
from harpseal.tables.kinds.sense.subjects import FEMALES

_CATCHES = (YEAR, PUPS_LANDED, OLDER_LANDED)
CATCHES = Kind(
    "catches",
    N_("Catches"),
    N_("Pups and older seals taken from an ICES stock in every year."),
    _CATCHES,
    ("year",),
    (Layout(_CATCHES, positions=("year", "pups", "older")),),
    complete=(checks.every_year,),
    sense=(scale.catches_are_seals, scale.fractions_are_not_thousands("pups", "older")),
    beside=(scale.hunt_beside_surveys,),
    is_hunt=True,
    hints="catch|prises|captures",
    ices_file="catch_data.dat",
)

_FECUNDITY = (
    YEAR,
    replace(
        RATE,
        meaning=N_("Share of mature females that give birth, from 0 to 1"),
        aliases=RATE.aliases + "|f|fecundity|fecundity rate|fécondité|taux de fécondité",
    ),
    replace(SE, type="share", high=1, optional=True),
)
FECUNDITY = Kind(
    "fecundity",
    N_("Fecundity"),
    N_("The share of an ICES stock's mature females that gave birth, in the years sampled."),
    _FECUNDITY,
    ("year",),
    (Layout(_FECUNDITY, positions=("year", "rate", "se")),),
    subjects=(FEMALES,),
    hints="fecund|fécond",
    ices_file="fecundity.dat",
    blank="skip",
)

_PERIOD = Column("period", N_("Number of the period, from 1"), "whole", "p|période", 1, 100)


def _periods_from_one(frame: pd.DataFrame) -> None:
    if (period := checks.first_gap(frame["period"], 1, frame["period"].max())) is not None:
        raise Fault(
            N_("Period {period} is missing. Number the periods from 1."),
            frame.index[frame["period"] > period][0],
            "period",
            period=period,
        )


_MATURITY = (
    AGE,
    _PERIOD,
    Column(
        "mature",
        N_("Share of females that are mature, from 0 to 1"),
        "share",
        "maturity|proportion mature|matures|maturité",
        high=1,
    ),
)
MATURITY = Kind(
    "maturity",
    N_("Maturity"),
    N_("The share of an ICES stock's females that are mature, by age and period."),
    _MATURITY,
    ("period", "age"),
    (Layout(_MATURITY, across=("period",), values=("mature",), positions=("age", "…")),),
    (_periods_from_one, checks.every_age_from(1, within="period")),
    subjects=(FEMALES,),
    hints="ogive|matur",
    ices_file=".ogi",
)


def _numbered(frame: pd.DataFrame, _notes: list[Note]) -> pd.DataFrame:
    return frame if "period" in frame else frame.assign(period=range(1, len(frame) + 1))


def _periods_follow_on(frame: pd.DataFrame) -> None:
    refuse(
        frame,
        frame["first_year"] <= frame["last_year"].shift(),
        "first_year",
        N_("Period {period} begins in {first_year}, before the one before it has ended."),
    )


_PERIOD_YEARS = (replace(FIRST_YEAR, fallback=None), replace(LAST_YEAR, fallback=None))
MATURITY_PERIODS = Kind(
    "maturity_periods",
    N_("Maturity periods"),
    N_("The years to which each period of the maturity table applies."),
    (_PERIOD, *_PERIOD_YEARS),
    ("period",),
    (
        Layout(
            (replace(_PERIOD, optional=True), *_PERIOD_YEARS),
            _numbered,
            positions=("first_year", "last_year"),
        ),
    ),
    (_periods_from_one, checks.years_in_order, _periods_follow_on),
    ices_file=".ogp",
)

_PARAMETER = Column(
    "parameter",
    N_("K (seals aged 1 and over at the start), M (their mortality) or M0 (that of pups)"),
    "label",
    "name|param|paramètre|nom",
    labels={"K": "n0", "M": "m1+", "M0": ""},
)
HIGHEST_MORTALITY = 5  # a year's hazard that leaves under 1% alive


def _three_parameters(frame: pd.DataFrame, notes: list[Note]) -> pd.DataFrame:
    names = list(_PARAMETER.labels)
    if "parameter" not in frame:
        notes.append(Note(N_("The rows were taken as K, M and M0, in that order.")))
        frame = frame.assign(parameter=(names + [""] * len(frame))[: len(frame)])
    for name in names:
        if name not in set(frame["parameter"]):
            raise Fault(N_("There is no row for {name}. Give K, M and M0."), name=name)
    others = ~frame["parameter"].isin(names)
    if others.any():
        template = N_("Rows left out because the model has only K, M and M0: {count}.")
        notes.append(Note(template, {"count": int(others.sum())}, warning=True))
    return frame[~others]


def _plausible_parameters(frame: pd.DataFrame) -> None:
    column = frame.columns[1]
    size = frame[column]
    refuse(
        frame.assign(size=size),
        (size <= 0) | ((frame["parameter"] == "K") != (size > HIGHEST_MORTALITY)),
        column,
        N_("{parameter} cannot be {size}. K is a number of seals; M and M0 are yearly rates."),
    )
    if "sd" in frame:
        refuse(frame, frame["sd"] <= 0, "sd", N_("The standard deviation must be above 0."))


_PRIOR = (
    Column("mean", N_("Mean of the normal prior"), "number", "prior mean|mu|moyenne", high=1e9),
    Column("sd", N_("Its standard deviation"), "number", SE.aliases + "|se|sigma", high=1e12),
)
PRIORS = Kind(
    "priors",
    N_("Priors"),
    N_("What is believed about an ICES stock's three parameters before the surveys are seen."),
    (_PARAMETER, *_PRIOR),
    ("parameter",),
    (
        Layout((_PARAMETER, *_PRIOR), _three_parameters),
        Layout(_PRIOR, _three_parameters, positions=("mean", "sd")),
    ),
    (_plausible_parameters,),
    beside=(scale.herd_beside_surveys("mean"),),
    hints="prior",
    ices_file="priors.dat",
)

_VALUE = Column(
    "value",
    N_("Where the fit starts"),
    "number",
    "initial|initial value|start value|valeur|valeur initiale",
    high=1e9,
)
INITIAL_VALUES = Kind(
    "initial_values",
    N_("Initial values"),
    N_("The values from which the fit of an ICES stock starts."),
    (_PARAMETER, _VALUE),
    ("parameter",),
    (
        Layout((_PARAMETER, _VALUE), _three_parameters, across=("parameter",), values=("value",)),
        Layout((_VALUE,), _three_parameters, positions=("value",)),
    ),
    (_plausible_parameters,),
    beside=(scale.herd_beside_surveys("value"),),
    hints="initial",
    ices_file="initial_values.dat",
)

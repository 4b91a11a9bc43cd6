"""The table of pup surveys, whose errors may come as SE, CV or 95% limits."""

from dataclasses import replace

import pandas as pd

from harpseal.i18n import N_
from harpseal.tables.kinds.checks import refuse
from harpseal.tables.kinds.columns import SE, YEAR, seals
from harpseal.tables.kinds.declaration import Column, Kind, Layout, Note
from harpseal.tables.kinds.sense import scale, surveys

_CV = Column(
    "cv",
    N_("Standard error divided by the estimate"),
    "share",
    "coefficient of variation|coefficient de variation|pup cv|total cv",
    surveys.SMALLEST_CV,
    surveys.LARGEST_CV,
)
_SURVEY = (
    YEAR,
    Column(
        "method",
        N_("How the pups were counted"),
        "label",
        "survey method|survey type|type|méthode|type de relevé",
        optional=True,
        labels={
            "mark-recapture": "mr|m r|cmr|tagging|capture recapture|mark and recapture|marquage"
            "|marquage recapture",
            "aerial": "aerial survey|air|photo|photographic|visual|aérien|aérienne|relevé aérien",
            "unknown": "inconnu|inconnue",
        },
    ),
    replace(
        seals(
            "pups",
            N_("Pups born"),
            "pup|estimate|pup estimate|pup production|production|pups born|total pups|total npup"
            "|npup|total|total n|petits|chiots|blanchons|estimation|naissances"
            "|nouveau nés|production de nouveau nés|production de petits|production de blanchons",
        ),
        low=1,
        may_be_zero=False,
        is_joinable=False,  # the error would be of one part only
    ),
    replace(SE, aliases=SE.aliases + "|total se|pups se|pup se|se pups", fallback=_CV),
)


_PART_OF_HERD = Column(
    "area",
    N_("Read only to make sure that each row covers the whole herd"),
    "label",
    "region|patch|whelping area|location|zone|secteur|lieu",
    optional=True,
)


def _survey_errors(frame: pd.DataFrame, notes: list[Note]) -> pd.DataFrame:
    if "area" in frame and (doubt := surveys.of_one_area(frame)):
        notes.append(doubt)
    if "method" in frame:
        frame = frame.assign(method=frame["method"].fillna("unknown"))
    if "cv" not in frame:
        return frame
    from_cv = (frame["pups"] * frame["cv"]).round(6)
    if "se" in frame:
        refuse(
            frame,
            (frame["se"] - from_cv).abs() > 0.1 * from_cv + 0.005 * frame["pups"],
            "cv",
            N_("The standard error {se} and the CV {cv} disagree. Correct or remove one."),
        )
        return frame.assign(se=frame["se"].fillna(from_cv))
    notes.append(Note(N_("Standard errors are the estimate times its CV.")))
    return frame.assign(se=from_cv)


def _limit(name: str, meaning: str, sides: str) -> Column:
    """Declare the column of a 95% confidence limit.

    Only a header that states the 95% is taken, since limits of 90% are as common.
    """
    levels = ("95", "95%", "95 ci", "95% ci", "ci 95", "ci 95%", "95% cl", "ic 95", "ic 95%")
    headers = [
        header
        for side in sides.split("|")
        for level in levels
        for header in (f"{side} {level}", f"{level} {side}")
    ]
    return replace(seals(name, meaning, "|".join(headers)), may_be_zero=False)


_LIMITS = (
    _limit("lower_95", N_("Lower 95% limit"), "lower|low|lcl|lower limit|inf|limite inférieure"),
    _limit("upper_95", N_("Upper 95% limit"), "upper|high|ucl|upper limit|sup|limite supérieure"),
)


def _errors_from_limits(frame: pd.DataFrame, notes: list[Note]) -> pd.DataFrame:
    refuse(
        frame,
        ~frame["pups"].between(frame["lower_95"], frame["upper_95"], inclusive="neither"),
        "pups",
        N_("The estimate {pups} is not between its limits, {lower_95} and {upper_95}."),
    )
    notes.append(Note(N_("Standard errors are the width of the 95% limits, divided by 3.92.")))
    errors = ((frame["upper_95"] - frame["lower_95"]) / 3.92).round(6)
    return _survey_errors(frame.assign(se=errors), notes)


PUP_SURVEYS = Kind(
    "pup_surveys",
    N_("Pup surveys"),
    N_("Estimates of the pups born, each with its standard error. A year may have several."),
    _SURVEY,
    ("year",),
    (
        Layout(
            (*_SURVEY, _PART_OF_HERD), _survey_errors, positions=("year", "pups", "cv"), gaps=True
        ),
        Layout((*_SURVEY[:-1], *_LIMITS, _PART_OF_HERD), _errors_from_limits, is_last_resort=True),
    ),
    sense=(
        surveys.errors_fit_estimates,
        scale.surveys_are_pups,
        surveys.errors_below_estimates,
        surveys.repeats_agree,
    ),
    beside=(scale.surveys_beside_hunt,),
    hints="survey|pup prod|relevé",
    ices_file="pup_production.dat",
    blank="skip",
    repeats="allow",
)

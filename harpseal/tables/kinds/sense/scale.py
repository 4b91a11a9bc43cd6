"""Shares, percentages or thousands where seals are meant, and kilograms where grams are."""

import math

import pandas as pd

from harpseal.i18n import N_
from harpseal.tables.kinds.declaration import Check, Comparison, Fault, Note, Question
from harpseal.tables.table import Tables

_ROUNDING = 0.03  # of a total of rounded shares
_FEWEST_ALIKE = 3  # totals that must all be 1, or 100, before that is no accident
_FEWEST_YEARS = 5
_FEW_SEALS = 2000  # the Northwest Atlantic's pups and catches, in thousands, stay below this
_OTHER_UNIT = 200  # no real series, and no hunt and its herd, are this many times apart
_LIGHT_STOMACH_G = 10  # a usual one holds several hundred
_LIGHTEST_SEAL_G = 20_000  # a weaned pup
_FEWEST_STOMACHS = 10
_LONG_INDEX = 20  # years; no real anomaly stays above its mean for so long
_MAIN_HUNT = "front_and_gulf"
_HUNTS = ("landings", "catch_at_age", "catches")


def _yearly(frame: pd.DataFrame) -> pd.Series:
    """Total all the seals of a table of catches by year."""
    return frame.select_dtypes("number").groupby("year").sum().sum(axis=1)


def _pups(frame: pd.DataFrame) -> pd.Series:
    return frame.groupby("year")["pups" if "pups" in frame else "age_0"].sum()


def _are_all(totals: pd.Series, whole: float) -> bool:
    totals = totals[totals > 0]
    return len(totals) >= _FEWEST_ALIKE and bool(((totals / whole - 1).abs() <= _ROUNDING).all())


def catches_are_seals(frame: pd.DataFrame) -> Note | None:
    counts = frame.select_dtypes("number").drop(columns="year")
    rows, years = counts.sum(axis=1), _yearly(frame)
    shares = N_(
        "The numbers add up to {whole}, so they are shares, not seals. Multiply each by the "
        "seals caught that year."
    )
    is_split = (counts > 0).sum(axis=1) > 1
    is_one = (rows - 1).abs() <= _ROUNDING
    year_of_ones = (is_one | (rows == 0)).groupby(frame["year"]).transform("all")
    if (wrong := is_split & year_of_ones).any():
        raise Fault(shares, wrong.idxmax(), whole=1)
    for whole in (1, 100):
        if _are_all(years, whole) or (is_split.any() and _are_all(rows, whole)):
            raise Fault(shares, (rows > 0).idxmax(), whole=whole)
    is_fraction = counts % 1 > 0
    if 0 < counts.max(axis=None) < 1:
        raise Fault(N_("Every number is below 1, so these are shares or millions, not seals."))
    for name in ("pups", "older") if "pups" in counts and years.max() >= _FEW_SEALS else ():
        if counts[name].max() <= 1 and is_fraction[name].sum() >= _FEWEST_ALIKE:
            template = N_("No number here is above 1, so these are shares, not seals.")
            raise Fault(template, None, name)
    return None


def large_hunt(frame: pd.DataFrame) -> Note | None:
    """Warn of catches that seem to be in thousands, or in mixed units.

    This is for the Northwest Atlantic. Other stocks have years with next to no catch.
    """
    years, pups = _yearly(frame), _pups(frame)
    parts = {"": years, pups.name: pups}
    if "source" in frame:
        parts[_MAIN_HUNT] = _yearly(frame[frame["source"] == _MAIN_HUNT])
    for name, part in parts.items():
        if len(part) >= _FEWEST_YEARS and 0 < part.max() < _FEW_SEALS:
            return _in_thousands(part.max(), str(name))
    return _one_unit(years[years > 0])


def fractions_are_not_thousands(*columns: str) -> Check:
    """Make a check for counts that seem to be in thousands.

    Where small counts are natural, it takes fractions to give thousands away.
    """

    def check(frame: pd.DataFrame) -> Note | None:
        counts = frame[list(columns)]
        is_doubtful = counts.max(axis=None) < _FEW_SEALS and (counts % 1 > 0).mean(axis=None) > 0.5
        return _in_thousands(counts.max(axis=None), ", ".join(columns)) if is_doubtful else None

    return check


def _in_thousands(most: float, part: str) -> Note:
    template = N_(
        "No year has over {most:,} seals{part}. If they are in thousands, say so in the headers."
    )
    return Note(template, {"most": math.ceil(most), "part": part and f" ({part})"}, warning=True)


def _one_unit(by_year: pd.Series) -> Note | None:
    if by_year.empty or by_year.max() < _OTHER_UNIT * by_year.min():
        return None
    return Note(
        N_(
            "{low_year} has {low:,} seals, but {high_year} has {high:,}. "
            "Check that both are in the same unit."
        ),
        {
            "low_year": int(by_year.idxmin()),
            "low": round(by_year.min()),
            "high_year": int(by_year.idxmax()),
            "high": round(by_year.max()),
        },
        warning=True,
    )


def surveys_are_pups(frame: pd.DataFrame) -> Note | None:
    if frame["pups"].max() >= _FEW_SEALS:
        return _one_unit(frame.set_index("year")["pups"])
    return Note(
        N_("No survey exceeds {most} pups. If they are in thousands, say so in the headers."),
        {"most": round(frame["pups"].max())},
        warning=True,
    )


def samples_are_counts(column: str, *sample: str) -> Check:
    """Make a check that samples are counts of seals.

    Whole percentages pass for counts, and then every sample weighs as 100 seals.
    """

    def check(frame: pd.DataFrame) -> Note | None:
        if not _are_all(frame.groupby(list(sample))[column].sum(), 100):
            return None
        template = N_(
            "Every sample has about 100 seals, so these may be percentages. Give the numbers of "
            "seals, which set each sample's weight."
        )
        return Note(template, warning=True)

    return check


def masses_are_of_prey(frame: pd.DataFrame) -> None:
    """Refuse masses that are as large as a seal's, or that never differ within a stomach."""
    if frame["grams"].median() >= _LIGHTEST_SEAL_G and frame["stomach"].nunique() > 2:
        template = N_(
            "These masses are those of seals, not of prey. Check the column and its unit."
        )
        raise Question(template, None, "grams")
    mixed = frame[frame.groupby("stomach")["prey"].transform("nunique") > 1]
    if mixed["grams"].nunique() > 2 and mixed.groupby("stomach")["grams"].nunique().max() == 1:
        template = N_(
            "Every prey of a stomach has the same mass here, so this is the mass of the seal or "
            "of the whole meal. Give the mass of each prey."
        )
        raise Question(template, None, "grams")


def masses_are_grams(column: str, *stomach: str) -> Check:
    def check(frame: pd.DataFrame) -> Note | None:
        totals = frame.groupby(list(stomach))[column].sum()
        is_split = len(frame) > len(totals)
        for whole in (1, 100):
            if is_split and _are_all(totals, whole):
                template = N_(
                    "The prey of every stomach add up to {whole}, so they are shares. Give grams."
                )
                raise Fault(template, None, column, whole=whole)
        if len(frame) < _FEWEST_STOMACHS or totals.quantile(0.75) >= _LIGHT_STOMACH_G:
            return None
        template = N_(
            "Most stomachs hold under {grams} g. If the masses are in kg, say so in the header."
        )
        return Note(template, {"grams": _LIGHT_STOMACH_G}, warning=True)

    return check


def is_an_anomaly(frame: pd.DataFrame) -> Note | None:
    values = frame.drop(columns="year")
    for name in values:
        if values[name].count() >= _LONG_INDEX and values[name].min() >= 0:
            template = N_(
                "{column} is never negative. It should be a departure from the usual level, not "
                "the level itself."
            )
            return Note(template, {"column": name}, warning=True)
    return None


def hunt_beside_surveys(frame: pd.DataFrame, tables: Tables) -> Note | None:
    if "pup_surveys" not in tables:
        return None
    surveys = tables["pup_surveys"]
    caught, born = _yearly(frame).max(), surveys["pups"].max()
    if caught and not born / _OTHER_UNIT < caught < born * _OTHER_UNIT / 10:
        template = N_(
            "The largest yearly catch is {caught:,} seals, but the largest pup survey is {born:,}. "
            "One of the two tables is probably in the wrong unit."
        )
        return Note(template, {"caught": round(caught), "born": round(born)}, warning=True)
    most_born = (surveys["pups"] + 3 * surveys["se"]).groupby(surveys["year"]).max()
    if (too_many := (_pups(frame) - most_born) > 0).any():
        template = N_(
            "More pups were caught in {year} than its survey found born. Check both tables."
        )
        return Note(template, {"year": int(too_many.idxmax())}, warning=True)
    return None


def surveys_beside_hunt(_frame: pd.DataFrame, tables: Tables) -> Note | None:
    """Compare pup surveys with the shipped catches.

    A user's own table of catches makes this comparison itself.
    """
    hunts = [kind for kind in _HUNTS if kind in tables and not tables.is_users(kind)]
    return hunt_beside_surveys(tables[hunts[0]], tables) if hunts else None


def herd_beside_surveys(column: str) -> Comparison:
    def compare(frame: pd.DataFrame, tables: Tables) -> Note | None:
        if "pup_surveys" not in tables:
            return None
        herd, born = frame[column].max(), tables["pup_surveys"]["pups"].median()  # K is the largest
        if born / 20 < herd < born * _OTHER_UNIT:
            return None
        template = N_(
            "K is {herd:,} seals, but the surveys find about {born:,} pups a year. One of the two "
            "tables is probably in the wrong unit."
        )
        return Note(template, {"herd": round(herd), "born": round(born)}, warning=True)

    return compare

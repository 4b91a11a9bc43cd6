"""An oldest age that holds all the older seals too, though no "+" says so."""

import pandas as pd

from harpseal.i18n import N_
from harpseal.tables import limits
from harpseal.tables.kinds.declaration import Note

# Numbers fall with age. These judge a rise at the end, the first two in Poisson errors.
_PLAIN_RISE, _DOUBTFUL_RISE = 3.0, 1.5
_PLAIN_RATIO = 1.5  # a strong cohort can give less
_LARGE_SHARE = 0.04  # of the sample
_YOUNGEST_PLUS_GROUP = 5

_READ_AS_PLUS = N_(
    "Age {age} has {oldest:,} seals, after {before:,} at the age before, so it was read as {age}+. "
    "Write {age}+ to confirm that it includes all older seals."
)
_MAY_BE_PLUS = N_(
    "Age {age} has {oldest:,} seals, after {before:,} at the age before. It was read as exactly "
    "{age}. If it includes all older seals, write {age}+."
)


def with_plus_groups(frame: pd.DataFrame, notes: list[Note]) -> pd.DataFrame:
    """Make the oldest age a plus group where it seems to hold all the older seals too.

    Samples that end at the same age are judged together.
    """
    rows = frame.sort_values("first_age")
    rows = rows.assign(each=rows["seals"] / (rows["last_age"] - rows["first_age"] + 1))
    samples = rows.groupby("first_year")
    rows = rows.assign(
        before=samples["each"].shift(),
        size=samples["seals"].transform("sum"),
        end=samples["last_age"].transform("max"),
    )
    # In a wide file, years that were pooled at a younger age end in zeros.
    last_seen = rows[rows["seals"] > 0].groupby("first_year").tail(1)
    last_listed = rows.groupby("first_year").tail(1)
    for ends in (last_seen[last_seen["last_age"] < last_seen["end"]], last_listed):
        ends = ends[(ends["first_age"] == ends["last_age"]) & ends["before"].notna()]
        for age, group in ends[ends["first_age"] >= _YOUNGEST_PLUS_GROUP].groupby("first_age"):
            group = group[group.index.isin(frame.index)]
            template = _verdict(group, is_listed_last=bool((group["end"] == age).all()))
            if template:
                counts = {
                    "oldest": round(group["seals"].sum()),
                    "before": round(group["before"].sum()),
                }
                notes.append(Note(template, {"age": int(age), **counts}, warning=True))
            if template == _READ_AS_PLUS:
                frame = frame[
                    ~(frame["first_year"].isin(group["first_year"]) & (frame["first_age"] > age))
                ]
                frame.loc[group.index, "last_age"] = limits.OLDEST_AGE
    return frame


def _verdict(ends: pd.DataFrame, *, is_listed_last: bool) -> str:
    oldest, before, size = ends[["seals", "before", "size"]].sum()
    if oldest <= before:
        return ""
    rise, is_large = (oldest - before) / (oldest + before) ** 0.5, oldest >= _LARGE_SHARE * size
    if rise >= _PLAIN_RISE and oldest >= _PLAIN_RATIO * before and (is_listed_last or is_large):
        return _READ_AS_PLUS
    return _MAY_BE_PLUS if is_listed_last and (rise >= _DOUBTFUL_RISE or is_large) else ""

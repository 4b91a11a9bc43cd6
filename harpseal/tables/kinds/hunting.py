"""Kinds of table about the seals that people take."""

from dataclasses import replace

import pandas as pd

from harpseal.i18n import N_
from harpseal.tables.kinds import checks
from harpseal.tables.kinds.by_age import age_columns, one_column_per_age
from harpseal.tables.kinds.columns import ADDED_UP, AGE, OLDER_LANDED, PUPS_LANDED, YEAR, seals
from harpseal.tables.kinds.declaration import Column, Fault, Kind, Layout, Note
from harpseal.tables.kinds.sense import scale

ARCTIC_PUP_SHARE = 0.034  # DFO's assumption (Tinker et al. 2023)

_CATCH = seals("catch", N_("Seals caught at that age"), "catches|caught|prises|captures")
_CAUGHT = seals("catch", _CATCH.meaning, _CATCH.aliases + "|seals|number|count|n|phoques|nombre")

CATCH_AT_AGE = Kind(
    "catch_at_age",
    N_("Catch at age"),
    N_("Seals caught at each age from 0 to 12 and over, for every year."),
    (YEAR, *age_columns(_CATCH, 0, 12)),
    ("year",),
    (
        Layout(
            (YEAR, AGE, _CAUGHT),
            one_column_per_age(_CAUGHT, 0, 12, add_older=True),
            across=("age", "year"),
            values=("catch",),
            key=("year", "age"),
            usual_ages=lambda youngest, oldest: (youngest, oldest) == (0, 12),
        ),
    ),
    complete=(checks.every_year,),
    sense=(scale.catches_are_seals, scale.large_hunt),
    beside=(scale.hunt_beside_surveys,),
    is_hunt=True,
    hints="catch|harvest|prises|captures",
)

_SOURCE = Column(
    "source",
    N_("Who took the seals"),
    "label",
    "hunt|fishery|area|region|origin|chasse|origine|zone|région|provenance",
    labels={
        "front_and_gulf": "front gulf|gulf and front|commercial|canadian commercial"
        "|front et golfe|commerciale",
        "greenland": "groenland",
        "canadian_arctic": "arctic|arctique|arctique canadien",
        "bycatch": "prises accessoires|captures accessoires",
    },
    only_labels=True,
)
_LANDINGS = (YEAR, _SOURCE, PUPS_LANDED, OLDER_LANDED)
_CLASSES = {name: column.name for column in (PUPS_LANDED, OLDER_LANDED) for name in column.classes}
_BY_AGE_CLASS = (
    YEAR,
    replace(_SOURCE, aliases="hunt|fishery|chasse"),  # with "area" it is likelier a sample of ages
    Column(
        "age_class",
        N_("Pups, or seals aged 1 and over"),
        "label",
        f"age|class|category|stage|classe|catégorie|{AGE.aliases}",
        labels={
            "pups": PUPS_LANDED.aliases,
            "older": OLDER_LANDED.aliases,
            **PUPS_LANDED.classes,
            **OLDER_LANDED.classes,
        },
        only_labels=True,
    ),
    seals("landed", N_("Seals landed"), f"catch|landings|débarquements|{_CAUGHT.aliases}"),
)
_DFO_REMOVALS = (
    YEAR,
    seals("canpup", N_("Pups landed at the Front and in the Gulf")),
    seals("can1plus", N_("Older seals landed at the Front and in the Gulf")),
    seals("greenland", N_("Seals landed in Greenland")),
    Column("ppupgrnlnd", N_("Share of pups in Greenland's landings"), "share", high=1),
    seals("arctic", N_("Seals landed in the Canadian Arctic")),
    seals("bypup", N_("Pups taken as bycatch")),
    seals("by1plus", N_("Older seals taken as bycatch")),
)


def _one_column_per_class(frame: pd.DataFrame, notes: list[Note]) -> pd.DataFrame:
    key = ["year", "source"]
    frame = frame.assign(column=frame["age_class"].replace(_CLASSES))
    alike = frame.groupby([*key, "column"])["landed"]
    is_split = alike.transform("size") > 1
    has_adults = frame["age_class"].isin(["older", "adults"]).groupby([frame[at] for at in key])
    checks.refuse(
        frame,
        (frame.groupby(key)["column"].transform("nunique") != 2)
        | ~has_adults.transform("any")
        | (is_split & (frame["age_class"] == frame["column"])),  # it may include the others
        "age_class",
        N_("{year} needs one row of pups and one of older seals for {source}."),
    )
    for name, classes in frame[is_split].groupby("column")["age_class"]:
        notes.append(Note(ADDED_UP, {"name": name, "parts": ", ".join(classes.unique())}))
    frame = frame.assign(landed=alike.transform("sum")).drop_duplicates([*key, "column"])
    pups, older = (frame[frame["column"] == name].sort_values(key) for name in ("pups", "older"))
    return pups.assign(pups=pups["landed"], older=older["landed"].to_numpy())


def _from_dfo_removals(frame: pd.DataFrame, notes: list[Note]) -> pd.DataFrame:
    notes.append(
        Note(
            N_(
                "DFO's layout: Greenland is split by its pup share; {share}% of the Arctic is pups."
            ),
            {"share": round(100 * ARCTIC_PUP_SHARE, 1)},
        )
    )
    greenland, arctic, share = frame["greenland"], frame["arctic"], frame["ppupgrnlnd"]
    by_source = {
        "front_and_gulf": (frame["canpup"], frame["can1plus"]),
        "greenland": (greenland * share, greenland * (1 - share)),
        "canadian_arctic": (arctic * ARCTIC_PUP_SHARE, arctic * (1 - ARCTIC_PUP_SHARE)),
        "bycatch": (frame["bypup"], frame["by1plus"]),
    }
    return pd.concat(
        frame[["year"]].assign(source=source, pups=pups.round(6), older=older.round(6))
        for source, (pups, older) in by_source.items()
    )


def _every_source_every_year(frame: pd.DataFrame) -> Note | None:
    for source, rows in frame.groupby("source"):
        year = checks.first_gap(rows["year"], frame["year"].min(), frame["year"].max())
        if year is not None:
            raise Fault(
                N_("{year} has no row for {source}. Add one, with 0 if no seals were taken."),
                frame.index[frame["year"] == year][0],
                "source",
                year=year,
                source=source,
            )
    absent = [source for source in _SOURCE.labels if source not in set(frame["source"])]
    if not absent:
        return None
    return Note(
        N_("These sources have no rows, so they count as taking no seals: {sources}."),
        {"sources": ", ".join(absent)},
        warning=True,
    )


LANDINGS = Kind(
    "landings",
    N_("Landings"),
    N_("Pups and older seals reported by each source in every year, before struck-and-lost."),
    _LANDINGS,
    ("year", "source"),
    (
        Layout(_LANDINGS, across=("source",), values=("pups", "older")),
        Layout(_BY_AGE_CLASS, _one_column_per_class, key=("year", "source", "age_class")),
        Layout(_DFO_REMOVALS, _from_dfo_removals),
    ),
    complete=(checks.every_year, _every_source_every_year),
    sense=(scale.catches_are_seals, scale.large_hunt),
    beside=(scale.hunt_beside_surveys,),
    is_hunt=True,
    hints="removal|débarquement",
)

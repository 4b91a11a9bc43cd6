"""Columns that several kinds of table share."""

from dataclasses import replace

from harpseal.i18n import N_
from harpseal.tables import limits
from harpseal.tables.kinds.declaration import Column

ADDED_UP = N_("These together make up {name}: {parts}.")

YEAR = Column(
    "year",
    N_("Year"),
    "year",
    "years|yr|année|années|an|survey year|catch year|sample year|année du relevé",
    limits.FIRST_YEAR,
    limits.LAST_YEAR,
)
YEARS = replace(
    YEAR,
    meaning=N_("A year, or a period such as 1995-1999"),
    aliases=YEAR.aliases + "|period|période",
    spans=True,
)
FIRST_YEAR = replace(
    YEAR,
    name="first_year",
    meaning=N_("First year of the period"),
    aliases="from|start|start year|year from|year start|pstart|début|année de début|première année",
    fallback=YEARS,
)
LAST_YEAR = replace(
    YEAR,
    name="last_year",
    meaning=N_("Last year of the period"),
    aliases="to|end|end year|year to|year end|pstop|fin|année de fin|dernière année",
    fallback=YEARS,
)
AGE = Column(
    "age",
    N_("Age in years; the oldest includes all older seals"),
    "age",
    "ages|age class|age group|classe d'âge|groupe d'âge",
    high=limits.OLDEST_AGE,
)
SE = Column(
    "se",
    N_("Standard error"),
    "seals",
    "sd|std|stdev|std err|std error|std dev|standard error|standard deviation"
    "|erreur type|écart type|erreur standard|et",
    high=limits.MOST_SEALS,
)
RATE = Column(
    "rate",
    N_("Share of females that are pregnant, from 0 to 1"),
    "share",
    "pregnancy|pregnancy rate|proportion pregnant|proportion|taux|taux de gestation"
    "|taux de grossesse",
    high=1,
)
PUPS_LANDED = Column(
    "pups",
    N_("Pups landed"),
    "seals",
    "pup|pup catch|pups landed|young of the year|yoy|age 0|0|petits|chiots|blanchons"
    "|jeunes de l'année",
    high=limits.MOST_SEALS,
    may_be_zero=True,
    classes={
        "whitecoats": "whitecoat|blanchons|blanchon",
        "ragged_jackets": "ragged jacket|guenillous|guenillou",
        "beaters": "beater|brasseurs|brasseur",
    },
    is_joinable=True,
)
OLDER_LANDED = Column(
    "older",
    N_("Seals aged 1 and over landed"),
    "seals",
    "older seals|older catch|adults|adult|adult catch|1+|age 1+|1+ catch|one plus|adultes"
    "|plus âgés|phoques plus âgés|1 an et plus|plus vieux|phoques âgés|phoques adultes"
    "|1 year and older|1 year and over|1 and older|1 and over|age 1 and older|one year and older",
    high=limits.MOST_SEALS,
    may_be_zero=True,
    classes={
        "yearlings": "yearling",
        "juveniles": "juvenile|juv|juvs",
        "immatures": "immature",
        "bedlamers": "bedlamer",
        "subadults": "subadult|subadultes|subadulte",
        "adults": "adult|adultes|adulte|mature|matures|old harps",
    },
    is_joinable=True,
)


def seals(name: str, meaning: str, aliases: str = "") -> Column:
    most = limits.MOST_SEALS
    return Column(name, meaning, "seals", aliases, high=most, may_be_zero=True, is_joinable=True)


def whole(name: str, meaning: str, aliases: str = "", low: int = 0) -> Column:
    return replace(seals(name, meaning, aliases), type="whole", low=low, may_be_zero=not low)

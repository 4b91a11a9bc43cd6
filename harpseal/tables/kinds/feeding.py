"""Kinds of table about what seals need and what they eat."""

from dataclasses import replace

import pandas as pd

from harpseal.i18n import N_
from harpseal.tables.kinds import checks
from harpseal.tables.kinds.checks import refuse, without_rows
from harpseal.tables.kinds.columns import AGE, FIRST_YEAR, LAST_YEAR, YEAR, whole
from harpseal.tables.kinds.declaration import Column, Fault, Kind, Layout, Note
from harpseal.tables.kinds.sense import scale
from harpseal.tables.kinds.sense.subjects import SPECIES

SUMMER_MONTHS = range(4, 10)  # April to September
FULLEST_STOMACH_G = 200_000  # masses are rebuilt from hard parts, so one can exceed any meal

_PREMIUM = Column(
    "growth_premium_lavigne",
    N_("Energy need relative to a grown seal's, after Lavigne"),
    "number",
    "lavigne|prime de croissance lavigne",
    0.5,
    10,
)
_SEALS = (
    AGE,
    Column(
        "mass_kg",
        N_("Mean body mass, kg"),
        "number",
        "mass|weight|mean mass|body mass|masse|poids|masse moyenne",
        1,
        600,
        "kg",
    ),
    Column(
        "mass_sd_kg",
        N_("Standard deviation of body mass, kg"),
        "number",
        "sd|mass sd|sd mass|weight sd|écart type|écart type de la masse",
        0,
        200,
        "kg",
    ),
    _PREMIUM,
    replace(
        _PREMIUM,
        name="growth_premium_olesiuk",
        meaning=N_("The same, after Olesiuk"),
        aliases="olesiuk|prime de croissance olesiuk",
    ),
)
SEALS = Kind(
    "seals",
    N_("Seal mass and growth"),
    N_("Body mass and the extra energy needed for growth, at every age from 0."),
    _SEALS,
    ("age",),
    (Layout(_SEALS),),
    (checks.every_age_from(0),),
)

_PREY = Column(
    "prey",
    N_("Prey species or group"),
    "label",
    "prey species|prey name|species|proie|proies|espèce",
    labels={
        "atlantic_cod": "cod|gadus morhua|morue|morue franche|morue de l'atlantique",
        "capelin": "mallotus villosus|capelan",
        "arctic_cod": "polar cod|boreogadus saida|morue arctique|morue polaire|saïda|saïda franc",
        "herring": "atlantic herring|clupea harengus|hareng",
        "sand_lance": "sandeel|lançon",
        "flatfish": "poissons plats|poisson plat",
        "other_fish": "autres poissons",
        "shrimp": "crevette|crevettes",
        "other_invertebrates": "autres invertébrés",
    },
)
_PREY_ENERGY = (
    _PREY,
    Column(
        "kcal_per_g",
        N_("Energy density, kcal per gram"),
        "number",
        "energy|energy density|kcal|énergie|densité énergétique",
        0.05,
        4,
        "kcal",
    ),
    Column(
        "digestive_efficiency",
        N_("Share of the energy that is digested, from 0 to 1"),
        "share",
        "efficiency|digestibility|efficacité|efficacité digestive|digestibilité",
        0.05,
        1,
    ),
)
PREY = Kind(
    "prey",
    N_("Prey"),
    N_("The energy in each prey, and how much of it a seal digests."),
    _PREY_ENERGY,
    ("prey",),
    (Layout(_PREY_ENERGY),),
)

_AREA = Column(
    "area",
    N_("Where the seals were taken"),
    "label",
    "zone|region|secteur",
    labels={
        "inshore": "nearshore|côtier|côtière",
        "offshore": "large|au large|hauturier|hauturière",
    },
)
_SEASON = Column(
    "season",
    N_("Summer is April to September"),
    "label",
    "saison",
    labels={"winter": "w|hiver", "summer": "s|été"},
    only_labels=True,
)
_GRAMS = Column(
    "grams",
    N_("Mass of that prey in the stomach, grams"),
    "number",
    "g|mass|weight|prey mass|prey weight|grammes|masse|poids",
    0,
    FULLEST_STOMACH_G,
    "g",
    may_be_zero=True,
)
_GROUP_KEY = ("area", "first_year", "last_year", "season")
_GROUPS = (
    _AREA,
    _SEASON,
    FIRST_YEAR,
    LAST_YEAR,
    whole("stomachs", N_("Stomachs with food in the group"), "n|sample size|estomacs", low=1),
    _PREY,
    replace(
        _GRAMS,
        name="mean_g",
        meaning=N_("Mean mass of that prey per stomach, grams"),
        aliases="mean|mean mass|moyenne|masse moyenne",
    ),
    replace(
        _GRAMS,
        name="sd_g",
        meaning=N_("Its standard deviation between stomachs, grams"),
        aliases="sd|standard deviation|écart type",
    ),
)


def _whole_groups(frame: pd.DataFrame) -> None:
    groups = frame.groupby(list(_GROUP_KEY))
    refuse(
        frame,
        frame["stomachs"] != groups["stomachs"].transform("first"),
        "stomachs",
        N_(
            "This row gives {stomachs} stomachs, but another row of its group gives another number."
        ),
    )
    refuse(
        frame,
        groups["mean_g"].transform("sum") == 0,
        "mean_g",
        N_("This group's stomachs hold no prey at all."),
    )
    every_prey = set(frame["prey"])
    for _key, rows in groups:
        if lacking := every_prey - set(rows["prey"]):
            raise Fault(
                N_("This row's group has no row for {prey}. Add one, with 0 if it was not eaten."),
                rows.index[0],
                "prey",
                prey=min(lacking),
            )


DIET_GROUPS = Kind(
    "diet_groups",
    N_("Diet groups"),
    N_("The mass of each prey per stomach, by area, season and period."),
    _GROUPS,
    (*_GROUP_KEY, "prey"),
    (Layout(_GROUPS),),
    (checks.years_in_order, checks.periods_apart("area", "season"), _whole_groups),
    sense=(scale.masses_are_grams("mean_g", *_GROUP_KEY),),
)

_MEAN_SHARE = Column(
    "mean_share",
    N_("Mean of that prey's share of each stomach's mass, from 0 to 1"),
    "share",
    "share|mean proportion|part moyenne|proportion moyenne",
    high=1,
)
_SAMPLES = (
    *_GROUPS,
    _MEAN_SHARE,
    replace(
        _MEAN_SHARE,
        name="sd_share",
        meaning=N_("The standard deviation of that share between stomachs"),
        aliases="share sd|sd proportion|écart type de la part|écart type de la proportion",
    ),
)
_ROUNDING_OF_SHARES = 0.05  # what ten shares, each given to two decimals, can be off in all


def _shares_make_a_whole(frame: pd.DataFrame) -> None:
    total = frame.groupby(list(_GROUP_KEY))["mean_share"].transform("sum")
    refuse(
        frame.assign(total=total.round(4)),
        (total - 1).abs() > _ROUNDING_OF_SHARES,
        "mean_share",
        N_("The mean shares of this row's group add up to {total}. They must add up to 1."),
    )


DIET_SAMPLES = Kind(
    "diet_samples",
    N_("Diet samples"),
    N_("Each prey's mass per stomach and its share of a stomach, by area, season and year."),
    _SAMPLES,
    (*_GROUP_KEY, "prey"),
    (Layout(_SAMPLES),),
    (*DIET_GROUPS.checks, _shares_make_a_whole),
    sense=DIET_GROUPS.sense,
)

_MONTH = Column("month", N_("Month, by name or from 1 to 12"), "whole", "mois", 1, 12)
_STOMACH = Column(
    "stomach",
    N_("Name or number of the stomach"),
    "label",
    "stomach id|id|seal|seal id|sample|sample id|specimen|estomac|phoque|identifiant",
    is_joinable=True,
)
_STOMACHS = (_STOMACH, YEAR, replace(_SEASON, fallback=_MONTH), _AREA, _PREY, _GRAMS)
_DFO_STOMACHS = (
    replace(_STOMACH, name="idsex", aliases=""),
    YEAR,
    replace(_SEASON, fallback=replace(_MONTH, high=9999)),  # 9999 is an unknown month
    _AREA,
    SPECIES.column,
    replace(
        _PREY,
        name="preycat",
        aliases="",
        labels={
            **_PREY.labels,
            "other_fish": "gadoid|redfish|fish",
            "other_invertebrates": "euphasiid|invertebrate",
        },
    ),
    replace(_GRAMS, name="totalpreyweight", aliases="", low=-1e9),
)


def _season_of(month: pd.Series) -> pd.Series:
    season = month.isin(SUMMER_MONTHS).map({True: "summer", False: "winter"})
    return season.where(month.between(1, 12))


def _one_row_per_prey(frame: pd.DataFrame, notes: list[Note]) -> pd.DataFrame:
    """Add up a stomach's rows for each prey, since records often list each fish on its own row."""
    if "season" not in frame:
        notes.append(Note(N_("Seasons come from the months: summer is April to September.")))
        frame = frame.assign(season=_season_of(frame["month"]))
    frame = without_rows(
        frame, frame["grams"] == 0, notes, N_("Rows left out because they hold no prey: {count}.")
    )
    scale.masses_are_of_prey(frame)
    if "month" in frame:
        refuse(
            frame,
            frame["month"] != frame.groupby(["stomach", "year"])["month"].transform("first"),
            "month",
            N_("Stomach {stomach} is given two months. Give each stomach its own name."),
        )
    key = ["stomach", "year", "season", "area", "prey"]
    repeated = frame.duplicated(key)
    if not repeated.any():
        return frame
    notes.append(
        Note(
            N_("Rows added to an earlier row of the same stomach and prey: {count}."),
            {"count": int(repeated.sum())},
            warning=True,
        )
    )
    template = N_(
        "The {prey} of stomach {stomach} adds up to {total} g, above the limit of {limit}. "
        "The rows added are {rows}."
    )
    return frame.assign(grams=checks.summed(frame, key, _GRAMS, template))[~repeated]


def _from_dfo_stomachs(frame: pd.DataFrame, notes: list[Note]) -> pd.DataFrame:
    frame = frame.rename(
        columns={"idsex": "stomach", "preycat": "prey", "totalpreyweight": "grams"}
    )
    template = N_("Rows left out because they give no prey mass above 0: {count}.")
    frame = without_rows(frame, ~(frame["grams"] > 0), notes, template)
    if "season" not in frame:
        frame = frame.assign(season=_season_of(frame["month"]))
    template = N_("Rows left out because their month is unknown: {count}.")
    frame = without_rows(frame, frame["season"].isna(), notes, template)
    notes.append(
        Note(
            N_(
                "DFO's layout: prey items were added up by stomach. Gadoids, redfish and unnamed "
                "fish count as other fish; krill and the rest as other invertebrates."
            )
        )
    )
    return _one_row_per_prey(frame, [])


def _one_place_per_stomach(frame: pd.DataFrame) -> None:
    samples = frame.drop_duplicates(["stomach", "year", "season", "area"])
    refuse(
        samples,
        samples.duplicated("stomach"),
        "stomach",
        N_("Stomach {stomach} is given two years, seasons or areas. Give each its own name."),
    )


STOMACHS = Kind(
    "stomachs",
    N_("Stomachs"),
    N_("The mass of each prey in each stomach. With these, diets resample real stomachs."),
    _STOMACHS,
    ("year", "stomach", "prey"),
    (
        Layout(_STOMACHS, _one_row_per_prey, across=("prey",), values=("grams",)),
        Layout(_DFO_STOMACHS, _from_dfo_stomachs, gaps=True, is_database=True),
    ),
    (_one_place_per_stomach,),
    sense=(scale.masses_are_grams("grams", "stomach"),),
    hints="stomach|estomac",
    blank="zero",
    repeats="allow",
)

_WEIGHTS = (
    Column("group", N_("Your name for the group"), "label", "name|groupe|nom"),
    _AREA,
    _SEASON,
    FIRST_YEAR,
    LAST_YEAR,
    Column(
        "weight",
        N_("The group's part in the diet; only the proportions matter"),
        "number",
        "weighting|share|poids|pondération|part",
        high=1e9,
    ),
)


def _some_weight(frame: pd.DataFrame) -> None:
    if frame["weight"].sum() == 0:
        raise Fault(N_("At least one group needs a weight above 0."), None, "weight")


DIET_WEIGHTS = Kind(
    "diet_weights",
    N_("Your own diet"),
    N_("Groups of stomachs that you choose, and the weight of each in the diet."),
    _WEIGHTS,
    (*_GROUP_KEY, "group"),
    (Layout(_WEIGHTS),),
    (checks.years_in_order, _some_weight),
)

"""Headers and labels, compared without case, accents, punctuation or filler words."""

import math
import re
import unicodedata
from functools import cache, lru_cache

from harpseal.tables.kinds.declaration import Column

_FILLERS = {"number", "of", "the", "no", "nombre", "nb", "de", "des", "du", "d", "l", "la", "le"}
_LONGEST_HEADER = 200
_MOST_WORDS = 12  # in one language of a bilingual header
_WORD_START = re.compile(r"(?<=[\W_])(?<![\u0300-\u036f])[^\W_]|(?<=[a-zé])[A-ZÂÉ]")
_CONJUNCTION = re.compile(r"\s(or|ou|&)\s+$")
_JOINERS = (r"\s[/|\\–—-]\s", r"\n|__|[|\\]", "/", "_")

# unit -> (how it is written, once made plain; what it measures; its size)
UNITS: dict[str, tuple[str, str, float]] = {
    "thousands": (
        r"thousands?|milliers?|(x )?1 ?000( s)?|(x )?000( s)?|x 103|(x )?10 3|k",
        "count",
        1e3,
    ),
    "millions": (r"millions?|x 106|(x )?10 6", "count", 1e6),
    "hundreds": (r"hundreds|centaines|x 100", "count", 100),
    "percent": (r"percent(age)?|per cent|pct|pourcent(age)?", "share", 0.01),
    "kcal": (r"kcal (per |par )?g", "energy", 1),
    "kj": (r"kj( per| par)? g|mj( per| par)? kg|kj", "energy", 1 / 4.184),
    "kg": (r"kg|kilogram(me)?s?", "mass", 1000),
    "g": (r"g|gram(me)?s?", "mass", 1),
    "mg": (r"mg|milligram(me)?s?", "mass", 1e-3),
    "µg": (r"[μu]g|microgram(me)?s?", "mass", 1e-6),
    "tonnes": (r"tonnes?", "mass", 1e6),
    "oz": (r"oz|ounces|onces", "mass", 28.349523125),
    "lb": (r"lbs?|pounds|livres", "mass", 453.59237),
}
_UNIT_PATTERNS = {
    unit: re.compile(rf"\b(in |en )?({pattern})( of seals| de phoques)?\b")
    for unit, (pattern, _measure, _size) in UNITS.items()
}
_LOSSES = (
    r"(those |les |des )?(struck( and| but)? los[st]|s (and )?l|loss(es)?|lost|pertes?"
    r"|(phoques )?((abattus|tues|frappes) (et |mais )?)?perdus)( seals| animals)?"
)
# Words that say how an amount was taken. The first entry confirms what the models assume.
_QUALIFIERS = {
    "": rf"(excl\w*|not incl\w*|no|without|before|sans|hors|avant) {_LOSSES}"
    rf"|{_LOSSES} (exclu\w*|not included|non (compris|inclus)\w*)|wet|fresh|humide|frais|fraiche",
    "losses": r"(inc|incl\w*|with|plus|(?<!struck )(?<!s )and|after|y compris|avec"
    rf"|(corrected|adjusted) for|corrige\w* pour) {_LOSSES}|{_LOSSES} (incl\w*|added|compris\w*)",
    "dry": r"dry|dried|dw|afdw|sec|seche",
    "transformed": r"log( 10)?|ln|cumul\w*",
}
_QUALIFIER_PATTERNS = {name: re.compile(rf"\b({found})\b") for name, found in _QUALIFIERS.items()}
# In brackets, these say no more than the header does.
_PLAIN_REMARKS = _FILLERS | {"n", "numbers", "count", "seals", "phoques", "weight", "mass", "in"}
_PLAIN_REMARKS |= {"landed", "reported", "debarques", "declares"}
_MONTHS = (
    "january janvier|february fevrier|march mars|april avril|may mai|june juin|july juillet"
    "|august aout|september septembre|october octobre|november novembre|december decembre"
)
_TOTAL = re.compile(r"((grand|sub|sous) ?)?(totals?|totaux|sum|somme|mean|average|moyenne)\b")
_AGE = re.compile(
    r"(?:(?:age[sd]?|a|x) )?(\d{1,3})(?: (?:to |a )?(\d{1,3}))?"
    r"(?: (?:ans?|years?|yrs?|y)(?: olds?)?)?"
    r"( plus(?: group| gp)?| p| and (?:over|older|up|above)"
    r"| or (?:more|older|over)| (?:et|ou) plus)?(?: ans| years)?"
)
SEASON_WORDS = ("season", "saison", "winter", "hiver")
_SEASON = "|".join(SEASON_WORDS)
_YEAR = re.compile(
    rf"(?:(?:[xy]|{_SEASON}) )?(\d{{4}})(?: (?:to |a )?(\d{{4}}|\d\d))?(?: (?:{_SEASON}))?"
)
_PERIOD = re.compile(r"(?:(?:p|periode?|x) )?(\d{1,3})")
_PUPS = {"pup", "pups", "yoy", "petits", "blanchons", "chiots"}


@lru_cache(maxsize=50_000)
def plain(text: str) -> str:
    """Reduce a text to plain words: ``"Âge_12+"`` becomes ``"age 12 plus"``."""
    text = re.sub(r"(?<=[^\W\d])[¹²³⁰⁴-⁹]+", "", text[:_LONGEST_HEADER])
    text = re.sub(r"^(?:≥|>=)\s*(\d+)$", r"\1+", text)
    text = re.sub(r"^>\s*(\d{1,2})$", lambda older: f"{int(older[1]) + 1}+", text)
    for sign, word in (("+", " plus "), ("%", " percent "), ("×", " x "), ("&", " and ")):
        text = text.replace(sign, word)
    letters = unicodedata.normalize("NFKD", text.casefold())
    text = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return " ".join(re.findall(r"[^\W\d_]+|[0-9]+", text))


@lru_cache(maxsize=50_000)
def key(text: str) -> str:
    words = plain(text).split()
    return "".join(word for word in words if word not in _FILLERS) or "".join(words)


@cache
def header_keys(column: Column) -> frozenset[str]:
    return frozenset(key(alias) for alias in [column.name, *column.aliases.split("|")] if alias)


@cache
def label_keys(column: Column) -> dict[str, str]:
    return {
        key(alias): label
        for label, aliases in column.labels.items()
        for alias in [label, *aliases.split("|")]
        if alias
    }


@lru_cache(maxsize=50_000)
def readings(header: str) -> tuple[tuple[str, str, str], ...]:
    """List the ways to take a header, the most literal first: (name, unit, remark in brackets)."""
    header = header[:_LONGEST_HEADER]
    ways = [(plain(header), "", "")]
    unit = unit_in(header)
    if unit and (name := _UNIT_PATTERNS[unit].sub("", plain(header), count=1).strip()):
        ways.append((" ".join(name.split()), unit, ""))
    if (remark := re.search(r"[(\[](.*)[)\]]", header)) and remark.start():
        name = plain(header[: remark.start()] + " " + header[remark.end() :])
        name = _UNIT_PATTERNS[unit].sub("", name).strip() if unit else name
        ways.append((name, unit, remark[1] if unexplained(remark[1], unit) else ""))
    name, unit, said = ways[-1]
    if (bare := _unqualified(name)) not in (name, ""):
        ways.append((bare, unit, said))
    return tuple(ways)


def _unqualified(name: str) -> str:
    for pattern in _QUALIFIER_PATTERNS.values():
        name = pattern.sub("", name)
    return " ".join(name.split())


def unexplained(remark: str, unit: str) -> list[str]:
    """List the words of a remark that are neither its unit nor a known qualifier."""
    rest = _UNIT_PATTERNS[unit].sub("", plain(remark)) if unit else plain(remark)
    return [word for word in _unqualified(rest).split() if word not in _PLAIN_REMARKS]


def qualifier_in(text: str) -> str:
    """Name what a text says that changes the meaning of an amount, or give ""."""
    text = _QUALIFIER_PATTERNS[""].sub("", plain(text))
    return next((name for name, found in _QUALIFIER_PATTERNS.items() if found.search(text)), "")


def month_in(text: str) -> int | None:
    """Give the number of a month that is named in English, French or both, whole or short."""
    numbers = [
        number
        for number, names in enumerate(_MONTHS.split("|"), 1)
        if all(len(word) > 2 and f" {word}" in f" {names}" for word in plain(text).split())
    ]
    return numbers[0] if len(numbers) == 1 else None


@lru_cache(maxsize=50_000)
def halves(text: str) -> tuple[tuple[str, str], ...]:
    """List every way to cut a text into a possible English and French, whatever joins them."""
    if len(text) > _LONGEST_HEADER:
        return ()
    starts = [found.start() for found in _WORD_START.finditer(text)]
    pairs = [(_CONJUNCTION.sub("", text[:at]), text[at:]) for at in starts[:_MOST_WORDS]]
    return tuple(pair for pair in pairs if all(re.search(r"[^\W\d_]|\+", half) for half in pair))


def joined_halves(text: str) -> tuple[str, ...]:
    """Split a text at its one plain joiner, as in "Year / Année" or "Year_Année"."""
    parts = (re.split(joiner, text) for joiner in _JOINERS)
    return next((tuple(pair) for pair in parts if len(pair) == 2 and all(map(plain, pair))), ())


def label_in(text: str, column: Column) -> str:
    """The column's label that a text stands for, in one language or in both, or ""."""
    known = label_keys(column)
    if label := known.get(key(text)):
        return label
    both = ({known.get(key(half), "") for half in pair} for pair in halves(text))
    return next((label for labels in both if len(labels) == 1 for label in labels if label), "")


def unit_in(text: str) -> str:
    return next((unit for unit, found in _UNIT_PATTERNS.items() if found.search(plain(text))), "")


def speaks_of_thousands(text: str) -> bool:
    pattern = r"\b(thousands|milliers|millions|x 1 ?000|000 s|x 10 3)\b|^0{3}$"
    return bool(re.search(pattern, plain(text))) or "'000" in text or "’000" in text


@lru_cache(maxsize=50_000)
def is_total(text: str) -> bool:
    return bool(_TOTAL.match(plain(text)))


def has_total(header: str) -> bool:
    return bool(re.search(r"\b(tot|total\w*|totaux|sum|somme|all ages)\b", plain(header)))


def span(text: str, column: Column) -> tuple[float, float] | None:
    """Give the ends of ``"5-7"``, ``"1990-94"``, ``"P2"`` or ``"12+"`` (whose last is infinite)."""
    text = re.sub(r"[.,]0+$", "", text.strip())
    if column.type == "year":
        text = re.sub(r"(?<=\d{4})/(?=\d)", "-", text)  # a season, such as 2019/20
        short = re.fullmatch(r"(\d{4})[-–](\d)", text)  # 2024-5
        if short and int(short[1]) % 10 + 1 == int(short[2]):
            return int(short[1]), int(short[1]) + 1
    if re.search(r"(\d|^)[.,/]\d|^[-−<≤~]|^>(?!=|\s*\d\d?$)", text):
        return None
    words = plain(text)
    if column.type == "age":
        found = _AGE.fullmatch("0" if words in _PUPS else words)
        if found is None:
            return None
        return int(found[1]), math.inf if found[3] else int(found[2] or found[1])
    if column.type == "year" and (found := _YEAR.fullmatch(words)):
        first, last = int(found[1]), int(found[2] or found[1])
        return first, last if last >= 100 else first + (last - first) % 100
    if column.name == "period" and (found := _PERIOD.fullmatch(words)):
        return int(found[1]), int(found[1])
    return None

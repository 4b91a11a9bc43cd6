"""Headers that name a class of pups or of older seals, and whether those make up the whole."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from harpseal.tables.kinds.columns import AGE, OLDER_LANDED, PUPS_LANDED
from harpseal.tables.kinds.declaration import Column
from harpseal.tables.kinds.sense.subjects import FEMALES
from harpseal.tables.reading import words

# Beside a class, these words add nothing: "Total catches, pups" are the pups.
_IDLE_WORDS = {"total", "totals", "totaux", "totale", "totales", "all", "n", "seals", "phoques"}
_IDLE_WORDS |= {"catch", "catches", "landed", "landings", "harvest", "prises", "captures", "sum"}
_MOST_BANDS = 4  # with more, the table is one of catch at age


class AgeClass(NamedTuple):
    """A part of a column's seals. With no stage, ages or sex, it is all of them."""

    stage: str = ""
    ages: tuple[float, float] | None = None
    sex: str = ""


WHOLE = AgeClass()


def class_named(name: str, column: Column) -> AgeClass | None:
    """Tell which of a column's seals a header stands for. ``name`` is in plain words."""
    if not column.classes:
        return WHOLE if words.key(name) in words.header_keys(column) else None
    sexes = words.label_keys(FEMALES.column)
    sex = "".join(sexes.get(word, "") for word in name.split())
    rest = " ".join(word for word in name.split() if word not in sexes and word not in _IDLE_WORDS)
    for stage, aliases in column.classes.items():
        if words.key(rest) in map(words.key, [stage, *aliases.split("|")]):
            return AgeClass(stage, sex=sex)
    if words.key(rest) in words.header_keys(column):
        return AgeClass(sex=sex)
    ages = words.span(rest, AGE)
    if ages and ages[0] >= 1 and column is OLDER_LANDED:
        return AgeClass(ages=None if ages == (1, math.inf) else ages, sex=sex)
    return None


def hunts_in(headers: Sequence[str]) -> list[str]:
    """List the headers of pups, if both pups and older seals come in a column for each nation."""

    def naming(column: Column) -> list[str]:
        return [
            header
            for header in headers
            if len(parts := words.plain(header).split()) > 1
            if any(
                class_named(" ".join(side), column) == WHOLE
                for cut in range(1, min(len(parts), 6))
                for side in (parts[:cut], parts[cut:])
            )
        ]

    pups = naming(PUPS_LANDED)
    return pups if len(pups) > 1 and len(naming(OLDER_LANDED)) > 1 else []


def make_a_whole(classes: Sequence[AgeClass], column: Column) -> bool:
    """Tell whether classes can be added up, with no seal counted twice and no plain gap."""
    sexes: dict[AgeClass, list[str]] = {}
    for each in classes:
        sexes.setdefault(each._replace(sex=""), []).append(each.sex)
    if any(sorted(found) not in ([""], ["female", "male"]) for found in sexes.values()):
        return False
    if WHOLE in sexes:
        return len(sexes) == 1
    if column is not OLDER_LANDED:
        return True
    bands = sorted(each.ages for each in sexes if each.ages)
    stages = {each.stage for each in sexes} - {""}
    starts = [1, *(last + 1 for _first, last in bands)]
    if len(bands) > _MOST_BANDS or [first for first, _last in bands] != starts[:-1]:
        return False
    return not stages if starts[-1] == math.inf else "adults" in stages

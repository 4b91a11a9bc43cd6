"""From all the files and sheets that were given, pick one table of each kind, and list the rest.

Whatever is passed over must not be the only table of a kind that the model needs: the shipped one
would silently take its place.
"""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from pathlib import PurePath

from harpseal.errors import InputError
from harpseal.i18n import N_, _
from harpseal.tables.formats.grid import NoTableError, quoted
from harpseal.tables.kinds import ICES_KINDS, KINDS, is_ices_stock
from harpseal.tables.kinds.declaration import Note
from harpseal.tables.reading import words
from harpseal.tables.reading.account import Reading
from harpseal.tables.reading.recognise import kind_named_by
from harpseal.tables.reading.unknown_columns import UnknownColumnsError

_SPARE = re.compile(
    r"\b(old|copy|backup|bak|draft|spare|scratch|temp|tmp|work(ings?)?|calc(s|ulations?|uls?)?"
    r"|notes?|readme|lisez|ancien(ne)?s?|copie|brouillon|sauvegarde)\b"
)
_ICES_STEMS = ("wgharp", "wghood")  # of the two files that are known by their endings
_NO_TABLE = N_("Passed over, because no table was recognised in them: {names}.")
_OUTRANKED = N_("Passed over, because {chosen} holds the same kind of table: {names}.")
_NOT_NEEDED = N_(
    "Passed over, because they hold no whole table and seem not to be needed: {names}."
)
_UNDECIDED = N_("Passed over, because the model does not need them: {names}.")
_NOT_DATA = N_("Passed over, because they are not data files: {names}.")


@dataclass(frozen=True, eq=False)
class Found:
    """What came of one file or sheet. With neither a reading nor an error, it is no data file."""

    file_name: str
    sheet: str = ""
    recognised: str = ""  # the kind that its headers fit, or nearly fit
    reading: Reading | None = None
    error: InputError | None = None
    part: str = ""  # the number and title of one table among several, as in "#2 Hooded seals"

    @property
    def origin(self) -> str:
        within = f"{quoted(self.sheet)}{self.part}"
        return f"{self.file_name} ({within})" if within else self.file_name

    @property
    def kind(self) -> str:
        named = self.error and kind_named_by(self.sheet or self.file_name)
        return self.recognised or (named.name if named else "")

    @property
    def is_spare(self) -> bool:
        return bool(_SPARE.search(words.plain(self.origin)))


class RivalTablesError(InputError):
    """Several tables are of one kind, and no name decides. ``Choices.preferred`` will."""

    def __init__(self, rivals: dict[str, list[str]]) -> None:
        text = _(
            "{first} and {second} both hold a table of the kind {kind}. Say which to use: keep "
            "only one, or give the right file or sheet the name {kind}."
        )
        if any(re.search(r"\(.*#\d", each) for origins in rivals.values() for each in origins):
            text = _(
                "{first} and {second} both hold a table of the kind {kind}. Keep only one, or "
                "pick one by its number, as in harpseal data check --sheet '#1'."
            )
        super().__init__(
            " ".join(
                text.format(first=origins[0], second=origins[1], kind=kind)
                for kind, origins in rivals.items()
            )
        )
        self.rivals = rivals  # kind -> origins


def chosen(
    found: list[Found], needed: Collection[str], preferred: Collection[str]
) -> list[Reading]:
    standard = [each for each in found if _has_standard_name(each, found)]
    if is_ices_stock(each.kind for each in standard) and len(needed) > 1:  # none was asked for
        needed = (*ICES_KINDS, "pup_surveys")
    served = {each.kind for each in standard if each.reading}
    found = [_with_tie_settled(each, served, needed) for each in found]
    winners: dict[str, Found] = {}
    rivals: dict[str, list[str]] = {}
    for kind in dict.fromkeys(each.kind for each in found if each.kind):
        best = _best([each for each in found if each.kind == kind], standard, preferred)
        if len(best) == 1 and best[0].reading:
            winners[kind] = best[0]
        elif kind in needed and len(best) > 1 and any(each.reading for each in best):
            rivals[kind] = [each.origin for each in best]
        elif kind in needed and best and best[0].error:
            raise best[0].error
    if rivals:
        raise RivalTablesError(rivals)
    rest = [each for each in found if each not in winners.values()]
    if not winners:
        raise _likeliest_error(rest)
    if not all(each in standard for each in winners.values()):
        # A mapping for the table that was picked need not suit the others of its file.
        picked = {each.file_name for each in winners.values() if each.origin in preferred}
        for each in (each for each in rest if each.file_name not in picked):
            if each.error and not each.kind and not each.is_spare and _may_be_a_table(each.error):
                raise each.error
    first, *others = (each.reading for each in found if each.reading and each not in rest)
    account = replace(first.account, about_other_files=tuple(_passed_over(rest, winners)))
    return [replace(first, account=account), *others]


def _has_standard_name(one: Found, found: list[Found]) -> bool:
    if not one.kind:
        return False
    name, ices_name = one.file_name.lower().removesuffix(".gz"), KINDS[one.kind].ices_file
    stem = PurePath(name).stem
    if ices_name.startswith(".") and name.endswith(ices_name):
        pair = {f"{stem}.ogi", f"{stem}.ogp"}
        return stem in _ICES_STEMS or (
            pair <= {each.file_name.lower() for each in found} and not one.is_spare
        )
    return name == ices_name or words.key(stem) == words.key(one.kind)


def _with_tie_settled(one: Found, served: set[str], needed: Collection[str]) -> Found:
    """Settle the kind of a table whose columns fit several.

    Columns that fit several kinds are a spare of one that is served, or else may be needed.
    """
    if not isinstance(one.error, UnknownColumnsError) or len(one.error.tied) < 2:
        return one
    kind = max(one.error.tied, key=lambda kind: (kind in served, kind in needed))
    return replace(one, recognised=kind)


def _best(rivals: list[Found], standard: list[Found], preferred: Collection[str]) -> list[Found]:
    """Keep the best tables of one kind: those between which nothing decides."""
    rivals = [each for each in rivals if each.origin in preferred] or rivals
    rivals = [each for each in rivals if each in standard] or rivals
    if len({each.file_name for each in rivals}) == 1:
        named = [each for each in rivals if words.key(each.sheet) == words.key(each.kind)]
        rivals = named or rivals
    rivals = [each for each in rivals if each.reading or each in standard or not each.is_spare]
    if any(each.reading for each in rivals):  # a whole table outranks one that lacks a column
        rivals = [each for each in rivals if not isinstance(each.error, UnknownColumnsError)]
    copies: dict[object, Found] = {}
    for each in sorted(rivals, key=lambda each: each.is_spare):
        copies.setdefault(each.reading.table.digest if each.reading else each, each)
    return list(copies.values())


def _may_be_a_table(error: InputError) -> bool:
    """Tell whether what failed to be read may be a table.

    A damaged workbook may be, or columns that fit two kinds; a page of notes is not.
    """
    if isinstance(error, UnknownColumnsError):
        return error.resembles
    return not isinstance(error, NoTableError)


def _likeliest_error(found: list[Found]) -> InputError:
    if errors := [each.error for each in found if each.error]:
        return max(errors, key=_may_be_a_table)
    kinds = dict.fromkeys(each.kind for each in found if each.kind)
    return RivalTablesError(
        {kind: [each.origin for each in found if each.kind == kind] for kind in kinds}
    )


def _passed_over(rest: list[Found], winners: dict[str, Found]) -> Iterator[Note]:
    groups: dict[tuple[str, str], list[str]] = {}
    for each in rest:
        if each.kind in winners:
            reason = _OUTRANKED, winners[each.kind].origin
        elif each.error:
            reason = _NOT_NEEDED if _may_be_a_table(each.error) else _NO_TABLE, ""
        else:
            reason = _UNDECIDED if each.reading else _NOT_DATA, ""
        groups.setdefault(reason, []).append(each.origin)
    for (template, winner), origins in groups.items():
        values = {"names": quoted(", ".join(origins), 600), "chosen": winner}
        yield Note(template, values, warning=template != _NOT_DATA)

"""Join a file of new rows to the table in use, and say what replacing that table would lose.

Rows are matched by entry: a year, and within it the hunt, cohort, area or season where the kind's
key has one. A row that pools several years holds an entry for each.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import groupby

import pandas as pd

from harpseal.errors import InputError
from harpseal.i18n import N_, _
from harpseal.tables.formats.grid import message_at
from harpseal.tables.kinds import KINDS
from harpseal.tables.kinds.declaration import Fault, Note
from harpseal.tables.reading.checked import in_order
from harpseal.tables.table import Table, Tables

Entry = tuple[int, tuple[object, ...]]  # a year, and the values of the columns in _WITHIN_A_YEAR

_WITHIN_A_YEAR = ("source", "cohort", "area", "season")
_RECENT_YEARS = 10
_OTHER_UNIT = 200  # a hunt this many times from its recent median may be in another unit

_GIVEN_AGAIN = N_("The new rows replace those that the table had for {years}.")
_FILLED = N_("The shipped rows for {years} were put between the two files.")
_LACKING = N_("The shipped table has rows for {years}, which this one lacks. Add them to use them.")
_CARRIED = N_(
    "No landings were given for {sources} in {years}, so each carries on at its last level."
)


def joined(new: Table, tables: Tables, shipped: Tables) -> Table:
    """Give the table of this kind in ``tables`` with the rows of ``new``, or raise InputError.

    An entry that both have is taken from ``new``. Shipped rows fill the years between the two.
    Whatever was replaced or filled in is told in the result's warnings.
    """
    if new.kind not in tables:
        return whole(new)
    if not KINDS[new.kind].years:
        template = N_("This kind of table has no years to add. It can only replace the one in use.")
        raise _refusal(new, Note(template))
    old, given = _in_periods(tables.table(new.kind)), _entries(new)
    # Landings that were only carried on are worked out afresh, since better ones may have come.
    carried = {
        (year, (source,))
        for note in old.warnings
        for year, source in note.values.get("carried", ())  # type: ignore[attr-defined]
    }
    kept = _without(old, given | carried)
    notes = [note for note in old.warnings if note.template != _CARRIED]
    held = _entries(old) - carried
    if split := held - given - _entries(kept):
        template = N_(
            "The table in use pools {years} with years of this file, and cannot be split. Give "
            "every year of that period, or replace the whole table."
        )
        raise _refusal(new, _about_years(template, split))
    if again := held & given:
        notes.append(_about_years(_GIVEN_AGAIN, again))
    between = _shipped_between(old, new, shipped, notes)
    frame = pd.concat([each.frame for each in (kept, *between, new)], ignore_index=True)
    if "method" in frame:
        frame["method"] = frame["method"].fillna("unknown")
    if new.kind == "landings":
        notes += _unit_doubts(new.frame, old.frame)
        frame = _with_hunts_carried_on(frame, {year for year, _of in given | carried}, notes)
    origin = _("{origin}, then {file}").format(
        origin=old.origin if old.provenance == "user" else _(old.origin), file=new.origin
    )
    frame = frame[[column.name for column in KINDS[new.kind].columns if column.name in frame]]
    frame = in_order(frame, KINDS[new.kind]).reset_index(drop=True)
    return whole(Table(new.kind, frame, "user", origin, (*notes, *new.warnings)), new)


def whole(table: Table, blamed: Table | None = None) -> Table:
    """Run the checks of a whole table, and add their warnings to it or raise InputError."""
    kind = KINDS[table.kind]
    try:
        found = [check(table.frame) for check in (*kind.complete, *kind.checks, *kind.sense)]
    except Fault as fault:
        raise _refusal(blamed or table, fault.cause) from None
    notes = [*table.warnings, *filter(None, found)]
    return replace(table, warnings=tuple({note.text: note for note in notes}.values()))


def years_lost(old: Table, new: Table) -> str:
    """List the years that would lose rows if ``new`` replaced ``old``, or give "" for none.

    A period is not lost if the other table has any year of it, since a year may have no sample.
    """
    if not KINDS[old.kind].years:
        return ""
    return _listed(year for year, _of in _entries(_without(_in_periods(old), _entries(new))))


def is_later(new: Table, old: Table) -> bool:
    """Tell whether every year of ``new`` comes after all those of ``old``."""
    years = KINDS[new.kind].years
    return bool(years) and new.frame[years[0]].min() > _in_periods(old).frame[years[-1]].max()


def _in_periods(table: Table) -> Table:
    """Give a table the columns of its kind, since a shipped one may write a period as a year."""
    years, frame = KINDS[table.kind].years, table.frame
    if years[0] in frame:
        return table
    return replace(table, frame=frame.assign(**dict.fromkeys(years, frame["year"])))


def _periods(table: Table) -> pd.MultiIndex:
    """Give each row's first year, last year, and whatever else tells its entries apart."""
    kind = KINDS[table.kind]
    within = [name for name in _WITHIN_A_YEAR if name in kind.key and name not in kind.years]
    names = [kind.years[0], kind.years[-1], *within]
    return pd.MultiIndex.from_arrays([table.frame[name].to_numpy() for name in names])


def _entries_of(first: int, last: int, *within: object) -> set[Entry]:
    return {(year, within) for year in range(first, last + 1)}


def _entries(table: Table) -> set[Entry]:
    return {entry for period in _periods(table).unique() for entry in _entries_of(*period)}


def _without(table: Table, entries: set[Entry]) -> Table:
    """Leave out each row that holds any of these entries."""
    periods = _periods(table)
    unwanted = [period for period in periods.unique() if _entries_of(*period) & entries]
    return replace(table, frame=table.frame[~periods.isin(unwanted)] if unwanted else table.frame)


def _shipped_between(old: Table, new: Table, shipped: Tables, notes: list[Note]) -> list[Table]:
    """Give the shipped rows that come after the old table, up to the end of the new one."""
    if old.kind not in shipped:
        return []
    years, ours = (
        KINDS[old.kind].years,
        _without(_in_periods(shipped.table(old.kind)), _entries(new)),
    )
    first, last = years[0], years[-1]
    rows = ours.frame[ours.frame[first] > old.frame[last].max()]
    rows = rows[rows[last] <= new.frame[last].max()]
    if "source" in rows:  # a hunt that the user's table leaves out stays out
        rows = rows[rows["source"].isin(old.frame["source"])]
    if rows.empty:
        return []
    # Pooled samples would spoil a yearly table for the models that need one.
    spoils = (rows[first] < rows[last]).any() and old.frame[first].equals(old.frame[last])
    between = replace(ours, frame=rows)
    notes.append(_about_years(_LACKING if spoils else _FILLED, _entries(between)))
    return [] if spoils else [between]


def _with_hunts_carried_on(frame: pd.DataFrame, years: set[int], notes: list[Note]) -> pd.DataFrame:
    """Give each hunt that lacks a row in one of these years the landings of its last row before."""
    every = pd.MultiIndex.from_product(
        [sorted(years), frame["source"].unique()], names=["year", "source"]
    )
    lacking = every.difference(pd.MultiIndex.from_frame(frame[["year", "source"]]))
    if lacking.empty:
        return frame
    rows = pd.merge_asof(
        lacking.to_frame(index=False), frame.sort_values("year"), on="year", by="source"
    ).dropna()
    if len(rows):
        values = {
            "sources": ", ".join(rows["source"].unique()),
            "years": _listed(rows["year"]),
            "carried": rows[["year", "source"]].to_numpy().tolist(),  # for the next join
        }
        notes.append(Note(_CARRIED, values, warning=True))
    return pd.concat([frame, rows.astype(frame.dtypes)], ignore_index=True)


def _unit_doubts(new: pd.DataFrame, old: pd.DataFrame) -> Iterator[Note]:
    """Hold each hunt against its own past, since the year's total would hide one in thousands."""
    template = N_(
        "{source} has {seals:,} seals in {year}, against about {usual:,} a year lately. Check that "
        "both are in the same unit."
    )
    for source, rows in new.groupby("source"):
        past = old[old["source"] == source].tail(_RECENT_YEARS)
        usual, seals = (past["pups"] + past["older"]).median(), rows["pups"] + rows["older"]
        odd = seals[(seals > 0) & ~seals.between(usual / _OTHER_UNIT, usual * _OTHER_UNIT)]
        if usual > 0 and len(odd):
            place = {"source": source, "year": int(rows["year"][odd.index[0]])}
            yield Note(
                template, {**place, "seals": round(odd.iloc[0]), "usual": round(usual)}, True
            )


def _about_years(template: str, entries: set[Entry]) -> Note:
    return Note(template, {"years": _listed(year for year, _of in entries)}, warning=True)


def _listed(years: Iterable[int]) -> str:
    """List years, with each unbroken run as its first and last."""
    runs = groupby(enumerate(sorted(set(years))), lambda pair: pair[1] - pair[0])
    ends = ([year for _place, year in run] for _step, run in runs)
    return ", ".join(f"{run[0]}–{run[-1]}" if run[1:] else str(run[0]) for run in ends)


def _refusal(table: Table, cause: Note) -> InputError:
    return InputError(message_at(table.origin, cause))

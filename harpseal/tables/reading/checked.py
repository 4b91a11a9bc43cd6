"""From parsed records to the kind's own columns, complete, in order and checked."""

from collections.abc import Iterable

import pandas as pd

from harpseal.i18n import N_
from harpseal.tables.kinds.checks import refuse, shown
from harpseal.tables.kinds.declaration import Column, Fault, Kind, Note
from harpseal.tables.kinds.sense.codes import missing_codes
from harpseal.tables.reading.body import row_list
from harpseal.tables.reading.records import Records
from harpseal.tables.reading.values import check_range

_EMPTY = N_("A value is missing here. If it is zero, write 0.")
_EMPTY_ESTIMATE = N_("A value is missing here. Fill it in, or leave the row out.")
_EMPTY_NAME = N_("A value is missing here. Every row needs one.")


def checked_frame(
    frame: pd.DataFrame, records: Records, notes: list[Note], is_part: bool
) -> pd.DataFrame:
    kind, layout = records.heading.match.kind, records.heading.match.layout
    frame = _without_blank_records(frame, records, notes)
    notes.extend(map(records.doubt, missing_codes(frame, records.columns)))
    present = {column.name for column in records.columns}
    for column in layout.columns:
        if column.name in frame and not layout.gaps:
            check_filled(frame, column)
        elif column.fallback and column.name not in frame and not layout.gaps:
            check_filled(frame, column.fallback)
    if layout.key:
        _check_repeats(
            frame.sort_values(list(layout.key), kind="stable"), list(layout.key), records
        )
    if layout.convert and len(frame):
        frame = layout.convert(_whole_where_possible(frame, layout.columns), notes)
    if frame.empty:
        raise Fault(N_("No row holds any values."))
    columns = [
        column
        for column in kind.columns
        if not column.optional or (column.name in frame and frame[column.name].notna().any())
    ]
    for column in columns:
        check_filled(frame, column)
        if column.type != "label" and column.name not in present:
            check_range(frame[column.name], column)
    frame = _whole_where_possible(frame[[column.name for column in columns]], columns)
    frame = in_order(frame, kind)
    _check_repeats(frame, list(frame.columns if kind.repeats == "allow" else kind.key), records)
    checks = (*(() if is_part else kind.complete), *kind.checks, *kind.sense)
    notes.extend(filter(None, [check(frame) for check in checks]))
    return frame.reset_index(drop=True)


def _without_blank_records(
    frame: pd.DataFrame, records: Records, notes: list[Note]
) -> pd.DataFrame:
    match = records.heading.match
    amounts = [
        column.name for column in records.columns if column.type not in ("year", "age", "label")
    ]
    amounts = list(match.layout.values) or amounts
    frame = _without_unnamed_total(frame, amounts, records, notes)
    blank = frame[amounts].isna().all(axis=1)
    if not amounts or not blank.any():
        return frame
    if match.kind.blank == "zero" and match.across:
        notes.append(Note(N_("Empty cells were read as 0: {count}."), {"count": int(blank.sum())}))
        return frame.fillna(dict.fromkeys(amounts, 0))
    if match.kind.blank not in ("skip", "series"):
        return frame
    if match.across:
        template = N_("Empty cells were read as having no sample: {count}.")
        notes.append(Note(template, {"count": int(blank.sum())}))
    else:
        rows = row_list(records.heading, [records.rows[record] for record in frame.index[blank]])
        template = N_("Rows skipped because they hold no values: {rows}.")
        is_gap = match.kind.blank == "skip" or _lie_within(frame["year"], blank)
        notes.append(Note(template, {"rows": rows}, is_gap))
    return frame[~blank]


def _lie_within(years: pd.Series, blank: pd.Series) -> bool:
    return bool(years[blank].between(years[~blank].min(), years[~blank].max()).any())


def _without_unnamed_total(
    frame: pd.DataFrame, amounts: list[str], records: Records, notes: list[Note]
) -> pd.DataFrame:
    """Drop a last row that holds nothing but the sums of the rows above."""
    groups, across = len(records.groups), records.heading.match.across
    above, last = frame.iloc[:-groups], frame.iloc[-groups:]
    names = [name for name in frame if name not in amounts and not (across and across.name in name)]
    if len(records.rows) < 3 or not amounts or not names or last[names].notna().any(axis=None):
        return frame
    sums = above.groupby(above.index % groups)[amounts].sum().to_numpy()
    if not (abs(sums - last[amounts].to_numpy()) <= 1e-6 * sums).all():
        return frame
    rows = row_list(records.heading, records.rows[-1:])
    notes.append(Note(N_("Rows skipped as totals or means: {rows}."), {"rows": rows}))
    return above


def check_filled(frame: pd.DataFrame, column: Column) -> None:
    if not column.optional:
        is_name = column.type in ("year", "age", "label")
        template = _EMPTY if column.may_be_zero else _EMPTY_NAME if is_name else _EMPTY_ESTIMATE
        refuse(frame, frame[column.name].isna(), column.name, template)


def _whole_where_possible(frame: pd.DataFrame, columns: Iterable[Column]) -> pd.DataFrame:
    return frame.astype(
        {
            column.name: "int64"
            for column in columns
            if column.type in ("year", "age", "whole", "seals")
            and column.name in frame
            and (frame[column.name] % 1 == 0).all()
        }
    )


def in_order(frame: pd.DataFrame, kind: Kind) -> pd.DataFrame:
    """Sort the rows, so that any order gives the same table, and so the same random draws."""
    labels = {column.name: list(column.labels) for column in kind.columns}

    def rank(values: pd.Series) -> pd.Series:
        if not (known := labels[str(values.name)]):
            return values
        order = [*known, *sorted(set(values.unique()) - set(known))]
        return values.map({label: place for place, label in enumerate(order)})

    rest = [name for name in frame if name not in kind.key and kind.repeats == "allow"]
    return frame.sort_values([*kind.key, *rest], key=rank, kind="stable")


def _check_repeats(frame: pd.DataFrame, key: list[str], records: Records) -> None:
    """Refuse rows that repeat a key. The rows must be in the order of the key."""
    repeated = frame.duplicated(key).to_numpy()
    if repeated.any():
        later = int(repeated.argmax())
        values = shown(frame[key].iloc[[later]].to_dict("records")[0])
        earlier = records.rows[frame.index[later - 1] // len(records.groups)]
        header = records.telling_apart(
            earlier, records.rows[frame.index[later] // len(records.groups)]
        )
        raise Fault(
            N_(
                "This repeats row {row} ({values}), but for “{header}”, which is not read. "
                "Add the rows up, or keep only those that belong."
            )
            if header
            else N_("This repeats row {row} ({values}). Keep only one of them."),
            frame.index[later],
            key[0],
            header=header,
            row=records.heading.grid.row_numbers[earlier],
            values=", ".join(f"{name} {value}" for name, value in values.items()),
        )

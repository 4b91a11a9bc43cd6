"""The tables that a scenario runs on, and what their owner must be told about them."""

import warnings
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from harpseal.config import load_config
from harpseal.consumption.science.cautions import diet_cautions
from harpseal.consumption.science.groups import KINDS, sampled_diets
from harpseal.errors import InputError
from harpseal.i18n import N_, _
from harpseal.models.assessment import assessment_of
from harpseal.models.science.cautions import AFTER_LANDINGS, about_rows
from harpseal.models.tinker_2023.science.observations import with_later_rows
from harpseal.scenario.consumption import has_consumption
from harpseal.scenario.presets import PRESETS
from harpseal.scenario.scenario import Scenario
from harpseal.tables.joining import joined, years_lost
from harpseal.tables.kinds import TAGGING_KINDS, doubts_beside, is_ices_stock
from harpseal.tables.kinds.declaration import Note
from harpseal.tables.reading.reader import AUTOMATIC, Choices, read_path
from harpseal.tables.shipped import shipped_tables
from harpseal.tables.store import TableStore, Upload
from harpseal.tables.table import Table, Tables

_ENDING_WITH_THE_LANDINGS = ("pregnancy_samples", "age_samples")


def scenario_tables(
    scenario: Scenario, paths: Sequence[Path] = (), added: Sequence[Path] = ()
) -> Tables:
    """Give the tables that a scenario runs on.

    Its uploads replace the shipped tables, and the files in ``paths`` replace those. The rows of
    the files in ``added`` then join them.
    """
    tables = _replaced(PRESETS[scenario.assessment].folders, uploads_of(scenario))
    if not paths and not added and not scenario.uploads:
        return tables
    displaced: list[Table] = []
    for path in paths:
        read = _read(path, scenario)
        displaced += tables.only(new.kind for new in read)
        tables = tables.replaced(read)
    for path in added:
        parts = _read(path, scenario, Choices(is_part=True))
        tables = tables.replaced(joined(new, tables, shipped_for(scenario)) for new in parts)
    for old in displaced:  # last, since added rows may have brought some years back
        tables = tables.replaced([_with_losses_told(old, scenario, tables)])
    _refuse_another_stocks_surveys(scenario, tables)
    for caution in cautions(scenario, tables):
        warnings.warn(caution, stacklevel=2)
    return tables


def shipped_for(scenario: Scenario) -> Tables:
    return shipped_tables(*PRESETS[scenario.assessment].folders)


def upload_store() -> TableStore:
    config = load_config()
    return TableStore(config.data_dir / "uploads", config.uploads_mb)


def uploads_of(scenario: Scenario) -> tuple[Upload, ...]:
    if not scenario.uploads:
        return ()
    store = upload_store()
    return tuple(_stored_upload(store, upload_id) for upload_id in scenario.uploads)


def surviving_uploads(scenario: Scenario) -> tuple[dict[str, Upload], list[str]]:
    """Give the uploads that load, by id, and the ids of those that do not."""
    store, loaded, lost = upload_store(), {}, []
    for upload_id in dict.fromkeys(scenario.uploads):
        try:
            loaded[upload_id] = _stored_upload(store, upload_id)
        except InputError:
            lost.append(upload_id)
    return loaded, lost


def surviving_tables(scenario: Scenario) -> Tables:
    """Give the tables without any lost uploads: for showing and mending, never for a result."""
    uploads = tuple(surviving_uploads(scenario)[0].values())
    return _replaced(PRESETS[scenario.assessment].folders, uploads)


def with_uploads(scenario: Scenario, uploads: Sequence[Upload]) -> Scenario:
    """Store the tables, and let them take the place of earlier uploads of their kinds."""
    kinds = {upload.table.kind for upload in uploads}
    loaded, lost = surviving_uploads(scenario)
    kept = [upload_id for upload_id, upload in loaded.items() if upload.table.kind not in kinds]
    added = [upload_store().save(upload) for upload in uploads]
    # The home page writes the first season, which later landings may have made history.
    landed = [
        int(each.table.frame["year"].max()) for each in uploads if each.table.kind == "landings"
    ]
    start = scenario.start_year and max(scenario.start_year, 1 + max(landed, default=0))
    ids = list(dict.fromkeys([*lost, *kept, *added]))
    return scenario.changed(uploads=ids, uploads_before=(), start_year=start)


def _stored_upload(store: TableStore, upload_id: str) -> Upload:
    """Load a table only once, since what an id names never changes, but notice its deletion."""
    return _loaded(store, upload_id) if upload_id in store else store.load(upload_id)


@lru_cache(maxsize=32)
def _loaded(store: TableStore, upload_id: str) -> Upload:
    return store.load(upload_id)


@lru_cache(maxsize=8)  # the same object comes back, so its digest is computed once
def _replaced(folders: tuple[str, ...], uploads: tuple[Upload, ...]) -> Tables:
    return shipped_tables(*folders).replaced(
        replace(upload.table, warnings=upload.warnings) for upload in uploads
    )


def _read(path: Path, scenario: Scenario, choices: Choices = AUTOMATIC) -> list[Table]:
    readings = read_path(path, choices, kinds_used(scenario))
    others = readings[0].account.about_other_files
    if any(note.warning for note in others):
        listed = " ".join(note.text for note in others)
        text = _("{place}: {cause}").format(place=path.name or path, cause=listed)
        warnings.warn(text, stacklevel=3)
    return [reading.table for reading in readings]


def _with_losses_told(old: Table, scenario: Scenario, tables: Tables) -> Table:
    """Give the table that took the place of ``old``, with warnings of what went with that."""
    new = tables.table(old.kind)
    notes = list(new.warnings)
    if old.provenance == "user":
        template = N_("This table replaces the one of the same kind from {origin}.")
        notes.append(Note(template, {"origin": old.origin}, warning=True))
    if years := dropped_years(old, new, scenario):
        template = N_(
            "This file replaces the whole table, and so drops its rows for {years}. To keep them, "
            "give the file with --add."
        )
        notes.append(Note(template, {"years": years}, warning=True))
    return replace(new, warnings=tuple(notes))


def dropped_years(old: Table, new: Table, scenario: Scenario) -> str:
    """List the years whose rows no result would use if ``new`` replaced ``old``."""
    if assessment_of(scenario).is_stored:  # such a model carries on with the latest shipped rows
        new = with_later_rows(Tables([new]), shipped_for(scenario))[0].table(new.kind)
    return years_lost(old, new)


def kinds_used(scenario: Scenario) -> list[str]:
    """List the kinds of table that any page of this assessment uses."""
    return [
        *assessment_of(scenario).kinds,
        *(KINDS if has_consumption(scenario) else ()),
        *TAGGING_KINDS,
    ]


def lacking_for_a_live_fit(scenario: Scenario, tables: Tables) -> list[str]:
    """List the kinds of table that an assessment with a stored fit lacks for a live one.

    A shipped summary cannot serve for a live fit.
    """
    assessment = assessment_of(scenario)
    return [
        kind
        for kind in (assessment.kinds if assessment.is_stored else ())
        if kind not in tables or tables.table(kind).provenance == "summarised"
    ]


def _refuse_another_stocks_surveys(scenario: Scenario, tables: Tables) -> None:
    """Refuse an ICES stock's pup surveys in another assessment.

    Pup surveys are the one kind that stocks share, so an ICES folder would half apply.
    """
    used = kinds_used(scenario)
    unused = [table.kind for table in tables if table.kind not in used]
    if is_ices_stock(unused) and tables.is_users("pup_surveys"):
        raise InputError(
            _(
                "Your tables describe an ICES stock, whose pup surveys must not be mixed with "
                "this assessment's catches. Choose the assessment ices, or remove those tables."
            )
        )


def cautions(scenario: Scenario, tables: Tables) -> list[str]:
    """List the warnings of the user's tables, and those tables that have little or no effect."""
    found = [_about(table, note) for table in tables for note in table.warnings]
    used = kinds_used(scenario)
    for table in tables:
        if table.provenance == "user":
            notes = (
                doubts_beside(table, tables.only(used)) + _partial_use(table.kind, scenario, tables)
                if table.kind in used
                else [unused_note(table.kind)]
            )
            found += [_about(table, note) for note in notes]
    return found


def unused_note(kind: str) -> Note:
    template = N_("This assessment uses no table of the kind {kind}, so it changes nothing.")
    return Note(template, {"kind": kind}, warning=True)


def rows_left_out(table: Table, scenario: Scenario, tables: Tables) -> list[Note]:
    """Give what the fit will say of rows after the last landings, before it is run."""
    last_year = assessment_of(scenario).last_year
    if last_year is None or table.kind not in _ENDING_WITH_THE_LANDINGS:
        return []
    rows = table.frame
    if "year" in rows:
        rows = rows.assign(first_year=rows["year"], last_year=rows["year"])
    later = rows[rows["last_year"] > last_year(tables)]
    if later.empty:
        return []
    return [Note(*about_rows(AFTER_LANDINGS, table.kind, later), warning=True)]


def _partial_use(kind: str, scenario: Scenario, tables: Tables) -> list[Note]:
    if kind == "diet_weights" and scenario.diet != "own":
        return [Note(N_("Your groups and weights count only when the diet is set to “own”."))]
    if kind not in ("stomachs", "diet_weights", "diet_groups"):
        return []
    try:
        return _diet_cautions(tables, scenario.diet, kind)
    except InputError as error:  # only the results that need a diet should fail
        return [Note("{cause}", {"cause": str(error)})]


@lru_cache(maxsize=16)
def _diet_cautions(tables: Tables, scheme: str, kind: str) -> list[Note]:
    return diet_cautions(sampled_diets(tables), scheme, kind, tables)


def _about(table: Table, note: Note) -> str:
    return _("{place}: {cause}").format(place=table.origin, cause=note.text)

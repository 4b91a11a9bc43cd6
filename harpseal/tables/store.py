"""Uploaded tables, kept in a folder. An id names one content for ever, so a link never changes."""

import gzip
import hashlib
import json
import logging
import os
import re
import tempfile
import zlib
from dataclasses import dataclass
from pathlib import Path

import pandas as pd
from filelock import FileLock

from harpseal.errors import HarpsealError, InputError
from harpseal.i18n import _
from harpseal.tables.kinds.declaration import Note
from harpseal.tables.limits import MEGABYTE
from harpseal.tables.table import Table

log = logging.getLogger(__name__)

FORMAT = 1
_ID_PATTERN = "[0-9a-f]{16}"
_SUFFIX = ".json.gz"
_DRAFT = ".draft-"
_DISK_BLOCK = 4096  # what even the smallest file takes


@dataclass(frozen=True, eq=False)
class Upload:
    table: Table
    warnings: tuple[Note, ...] = ()  # the reader's, shown for as long as the table is used

    def encoded(self) -> bytes:
        # The file's name is part of the content, so that nobody is shown another visitor's.
        entry = {
            "format": FORMAT,
            "kind": self.table.kind,
            "origin": self.table.origin,
            "warnings": [[note.template, note.values] for note in self.warnings],
            "columns": {
                name: values.astype(object).where(values.notna(), None).tolist()
                for name, values in self.table.frame.items()
            },
        }
        return json.dumps(entry, separators=(",", ":")).encode()

    @classmethod
    def decoded(cls, content: bytes) -> "Upload":
        entry = json.loads(content)
        if entry["format"] != FORMAT:
            raise InputError(_("A table was stored by a newer harpseal. Upgrade to read it."))
        return cls(
            Table(entry["kind"], pd.DataFrame(entry["columns"]), "user", entry["origin"]),
            tuple(Note(template, values, warning=True) for template, values in entry["warnings"]),
        )


@dataclass(frozen=True)
class TableStore:
    folder: Path
    capacity_mb: float = 500

    def __contains__(self, table_id: str) -> bool:
        return bool(re.fullmatch(_ID_PATTERN, table_id)) and self.path(table_id).is_file()

    def path(self, table_id: str) -> Path:
        return self.folder / (table_id + _SUFFIX)

    def ids(self) -> list[str]:
        """List the stored tables, beginning with the one that was saved longest ago."""
        paths = self.folder.iterdir() if self.folder.exists() else ()
        ids = (path.name.removesuffix(_SUFFIX) for path in paths if path.name.endswith(_SUFFIX))
        return sorted(ids, key=lambda table_id: self.path(table_id).stat().st_mtime)

    def bytes_used(self) -> int:
        paths = self.folder.glob("*" + _SUFFIX)
        return sum(max(path.stat().st_size, _DISK_BLOCK) for path in paths)

    def save(self, upload: Upload) -> str:
        """Store a table and give its id. A full store refuses new tables, and drops no old one."""
        content = upload.encoded()
        table_id = id_of(content)
        packed = gzip.compress(content, mtime=0)
        try:
            self.folder.mkdir(parents=True, exist_ok=True, mode=0o700)
            with FileLock(self.folder / "lock"):
                for draft in self.folder.glob(_DRAFT + "*"):  # left by a writer that was killed
                    draft.unlink()
                if table_id not in self:
                    self._check_room(len(packed))
                write_by_rename(self.path(table_id), packed)  # also mends a damaged entry
        except OSError as error:
            log.error("A table could not be saved in %s: %s", self.folder, error)
            raise HarpsealError(
                _("The table could not be saved in {folder} ({reason}).").format(
                    folder=self.folder, reason=error.strerror
                )
            ) from error
        log.info("Saved the table %s: %s, %d bytes", table_id, upload.table.kind, len(packed))
        return table_id

    def load(self, table_id: str) -> Upload:
        if table_id not in self:
            raise InputError(
                _(
                    "The uploaded table {id} is not stored here. Upload its file again on the "
                    "Data page, or go back to the shipped table."
                ).format(id=table_id[:40])
            )
        try:
            content = gzip.decompress(self.path(table_id).read_bytes())
            if id_of(content) == table_id:
                return Upload.decoded(content)
        except InputError:
            raise
        except (OSError, EOFError, zlib.error, ValueError, LookupError, TypeError):
            pass
        text = _("The stored table {id} is damaged. Upload its file again to mend it.")
        raise InputError(text.format(id=table_id))

    def _check_room(self, size: int) -> None:
        if self.bytes_used() + max(size, _DISK_BLOCK) > self.capacity_mb * MEGABYTE:
            log.warning(
                "A table was refused, because %s is full. Raise HARPSEAL_UPLOADS_MB, or make room "
                "with harpseal uploads delete",
                self.folder,
            )
            raise InputError(
                _(
                    "The space for uploaded tables ({limit:g} MB) is full, so this one was not "
                    "saved. Saved tables are safe. Ask the administrator for more space."
                ).format(limit=self.capacity_mb)
            )


def write_by_rename(path: Path, content: bytes) -> None:
    """Write a file so that a reader, or a restart, sees the old one or the whole new one."""
    descriptor, draft = tempfile.mkstemp(dir=path.parent, prefix=_DRAFT)
    try:
        with os.fdopen(descriptor, "wb") as file:
            file.write(content)
            file.flush()
            os.fsync(descriptor)
        Path(draft).replace(path)
    finally:
        Path(draft).unlink(missing_ok=True)


def id_of(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]

"""Keep uploaded files, and the tables read from them, until they are used or discarded.

Each file has a folder with a random name, which only its sender knows. The tables read from it lie
beside it under another kind of key, so nothing that a visitor sends can pass for a checked table.
"""

import logging
import re
import secrets
import shutil
import time
from contextlib import suppress
from pathlib import Path

from dash import Dash
from flask import Response, request

from harpseal.config import load_config
from harpseal.errors import HarpsealError, InputError
from harpseal.i18n import _
from harpseal.tables.limits import MEGABYTE
from harpseal.tables.store import Upload, id_of

log = logging.getLogger(__name__)

KEPT_SECONDS = 3600
_ROOM_BYTES = 400 * MEGABYTE
_SMALLEST_SHARE = 1 / 2000  # of the room, so that there are never too many files to list
_FILE_SHARE = 1 / 4  # of the free room, so that large files leave some for small ones and tables
_FILE_KEY = "[0-9a-f]{32}"
_TABLE_KEY = _FILE_KEY + "/[0-9a-f]{16}"


def keep_file(content: bytes) -> str:
    """Keep a file as it was sent, and give its key."""
    key = secrets.token_hex(16)
    _write(_room() / key / "file", content, _FILE_SHARE, is_new_folder=True)
    return key


def keep_table(upload: Upload, file_key: str) -> str:
    """Keep a checked table for as long as its file is kept, and give its key."""
    content = upload.encoded()
    _write(_found(file_key, _FILE_KEY) / id_of(content), content, 1)
    return f"{file_key}/{id_of(content)}"


def kept_file(key: str) -> bytes:
    return _read(_found(key, _FILE_KEY) / "file")


def kept_table(key: str) -> Upload:
    path = _found(key, _TABLE_KEY)
    content = _read(path)
    if id_of(content) != path.name:
        raise _expired()
    return Upload.decoded(content)


def discard(file_key: str) -> None:
    """Delete a file and the tables read from it."""
    with suppress(InputError):
        shutil.rmtree(_found(file_key, _FILE_KEY), ignore_errors=True)


def sweep() -> int:
    """Delete whatever has waited too long, and give the bytes of room that the rest takes."""
    taken = 0.0
    for entry in _room().glob("*"):
        with suppress(OSError):  # another process may be deleting it too
            if time.time() - entry.stat().st_mtime < KEPT_SECONDS:
                sizes = (file.stat().st_size for file in entry.iterdir())
                taken += sum(max(size, _SMALLEST_SHARE * _ROOM_BYTES) for size in sizes)
            elif entry.is_dir():
                shutil.rmtree(entry)
            else:
                entry.unlink()
    return int(taken)


def no_room() -> str:
    return _(
        "The server has no room for more files just now. Try again in an hour, or tell the "
        "administrator."
    )


def _room() -> Path:
    return load_config().cache_dir / "previews"


def _expired() -> InputError:
    return InputError(_("This preview has expired. Upload the files again."))


def _found(key: str, pattern: str) -> Path:
    if not re.fullmatch(pattern, key) or not (_room() / key).exists():
        raise _expired()
    return _room() / key


def _read(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError:
        raise _expired() from None


def _write(path: Path, content: bytes, share: float, *, is_new_folder: bool = False) -> None:
    """Write within a share of the free room. Nothing is evicted, since it may be another's."""
    if max(len(content), _SMALLEST_SHARE * _ROOM_BYTES) > share * (_ROOM_BYTES - sweep()):
        log.warning("An upload was refused, because %s is full", _room())
        raise HarpsealError(no_room())
    try:
        if is_new_folder:
            path.parent.mkdir(mode=0o700, parents=True)
        path.write_bytes(content)
    except OSError as error:
        log.warning("An upload could not be kept in %s: %s", _room(), error)
        with suppress(OSError):
            path.unlink()
        raise HarpsealError(no_room()) from None


def _receive() -> Response:
    """Keep one file and give its key, so that a job's message holds only that."""
    if request.mimetype != "application/octet-stream":  # which another site's page cannot send
        return Response(status=415)
    try:
        return Response(keep_file(request.get_data(cache=False)), mimetype="text/plain")
    except HarpsealError:
        return Response(status=507)


def _delete() -> Response:
    """Discard the files whose keys are in the body, where no proxy logs them."""
    for key in request.stream.read(MEGABYTE // 8).decode(errors="replace").split():
        discard(key)
    return Response(status=204)


def add_callbacks(app: Dash) -> None:
    app.server.add_url_rule("/_upload", "upload", _receive, methods=["POST"])
    app.server.add_url_rule("/_discard", "discard", _delete, methods=["POST"])

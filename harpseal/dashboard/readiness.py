"""Whether jobs can run and the folders can be written, for administrators and for the page."""

from functools import partial
from pathlib import Path
from tempfile import TemporaryFile

from dash import Dash
from flask import Response, request

from harpseal.dashboard.jobs.jobs import Jobs
from harpseal.i18n import N_, _, using_language
from harpseal.scenario.saving import language_of

_FOLDER_FAULTS = {
    "jobs_dir": N_(
        "The server's folder for jobs is full or cannot be written (HARPSEAL_JOBS_DIR)."
    ),
    "cache_dir": N_("The server's cache is full or cannot be written (HARPSEAL_CACHE_DIR)."),
    "data_dir": N_(
        "The server's folder for tables is full or cannot be written (HARPSEAL_DATA_DIR)."
    ),
}
_PROBE_BYTES = 1_000_000  # a disk with less room than this cannot take a job's reply


def faults(jobs: Jobs) -> list[str]:
    """Give a sentence for each thing that is wrong. None names a path, since visitors see them."""
    found = [
        _(text)
        for name, text in _FOLDER_FAULTS.items()
        if not _is_writable(getattr(jobs.config, name))
    ]
    return [*found, *jobs.runner.faults()]


def _is_writable(folder: Path) -> bool:
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        with TemporaryFile(dir=folder) as probe:
            probe.write(bytes(_PROBE_BYTES))
    except OSError:
        return False
    return True


def _ready(jobs: Jobs) -> Response:
    found = faults(jobs)
    return Response("\n".join(found) or "OK", 503 if found else 200, mimetype="text/plain")


def _explain(jobs: Jobs) -> Response:
    """Tell a page whose job ended without a word what is wrong, if anything is."""
    with using_language(language_of(request.query_string.decode(errors="replace"))):
        return Response(" ".join(faults(jobs)), mimetype="text/plain")


def add_callbacks(app: Dash) -> None:
    jobs = app.server.extensions["jobs"]
    app.server.add_url_rule("/readyz", "readyz", partial(_ready, jobs))
    app.server.add_url_rule("/_faults", "faults", partial(_explain, jobs))

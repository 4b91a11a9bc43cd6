"""The Python API. Each analysis gives what ``harpseal COMMAND --json`` prints, as a dict.

    >>> from harpseal import api
    >>> api.project(catch=200_000, years=15)["probability_above"]["n70"]

Keyword arguments are the command's flags, with underscores for dashes. All take ``assessment``,
``draws``, ``seed``, ``language``, ``scenario_file``, ``cache`` (True or False), and ``data``: one
or more files or folders whose tables replace those of the same kind. Bad input raises
``InputError``; an estimate that cannot be made raises ``FitError``.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from harpseal.discovery import command_named
from harpseal.i18n import using_language

if TYPE_CHECKING:
    import xarray

__all__ = [
    "advice",
    "compare",
    "consumption",
    "diagnostics",
    "draws",
    "fit",
    "pregnancy",
    "project",
    "report",
    "research",
    "rules",
    "serve",
    "sources",
    "tagging",
    "trial",
    "uncertainty",
    "validate",
]

PathName = str | PathLike[str]


def fit(**settings: Any) -> dict[str, Any]:
    """The best estimate: parameters with their errors, and pups and total by year."""
    return _run("fit", **settings)


def uncertainty(**settings: Any) -> dict[str, Any]:
    """Summaries of the drawn parameters, and of the last year's pups and total."""
    return _run("uncertainty", **settings)


def consumption(**settings: Any) -> dict[str, Any]:
    """Summaries of the tonnes of each prey eaten in a year."""
    return _run("consumption", **settings)


def project(**settings: Any) -> dict[str, Any]:
    """The herd under a ``catch`` or a ``catch_plan``, and its chance of being above each level."""
    return _run("project", **settings)


def advice(**settings: Any) -> dict[str, Any]:
    """The largest catch by each yardstick; None where no catch meets it."""
    return _run("advice", **settings)


def compare(**settings: Any) -> dict[str, Any]:
    """One catch under each model of today's herd, and the largest that is safe under all."""
    return _run("compare", **settings)


def draws(output: PathName | None = None, **settings: Any) -> "xarray.Dataset":
    """Parameters, ``pups`` and ``total`` by chain, draw and year; also saved, as .nc or .csv."""
    from harpseal.abundance import draws_command as export

    with _prepared(export.DRAWS, **settings) as (scenario, tables):
        if output is not None:
            export.check_name(Path(output))
        drawn = export.dataset(scenario, tables)
        if output is not None:
            export.save(Path(output), drawn)
        return drawn


def sources(**settings: Any) -> dict[str, Any]:
    """How unsure consumption is with each source alone, with all, and with all but each."""
    return _run("sources", **settings)


def research(**settings: Any) -> dict[str, Any]:
    """Each input's share of the variance of consumption, and research ranked by cost."""
    return _run("research", **settings)


def diagnostics(**settings: Any) -> dict[str, Any]:
    """Likelihood profiles, retrospective fits, and fits that leave out one survey."""
    return _run("diagnostics", **settings)


def pregnancy(**settings: Any) -> dict[str, Any]:
    """Pregnancy rates by age and block of years."""
    return _run("pregnancy", **settings)


def trial(**settings: Any) -> dict[str, Any]:
    """A management trial: the true and the estimated herd under a ``scenario`` and ``rule``."""
    return _run("trial", **settings)


def rules(**settings: Any) -> dict[str, Any]:
    """Every harvest rule in each scenario, on the same draws: risk against catch."""
    return _run("rules", **settings)


def tagging(**settings: Any) -> dict[str, Any]:
    """Tag loss and tests of mixing, by cohort."""
    return _run("tagging", **settings)


def validate(**settings: Any) -> dict[str, Any]:
    """Published figures beside the computed ones."""
    return _run("validate", **settings)


def report(output: PathName, **settings: Any) -> None:
    """Write the briefing report (``.html``) or its results (``.xlsx``)."""
    from harpseal.report.saving import REPORT, save_report

    with _prepared(REPORT, **settings) as (scenario, tables):
        save_report(Path(output), scenario, tables)


def serve(host: str = "127.0.0.1", port: int = 8050, *, open_browser: bool = False) -> None:
    """Run the dashboard until the process is stopped."""
    from harpseal.dashboard.server import run_server

    run_server(host, port, open_browser)


# The imports below and above are local, so that importing the package stays quick.
def _run(name: str, /, **settings: Any) -> dict[str, Any]:
    command = command_named(name)
    with _prepared(command, **settings) as (scenario, tables):
        return command.answer(scenario, tables)


@contextmanager
def _prepared(
    arguments: Any,
    /,
    data: PathName | Iterable[PathName] = (),
    scenario_file: PathName | None = None,
    cache: bool = True,
    **settings: Any,
) -> Iterator[tuple[Any, Any]]:
    from harpseal.core.cache import caching

    paths = [data] if isinstance(data, str | PathLike) else data
    scenario, tables = arguments.prepare(settings, paths, scenario_file)
    with caching(use_disk=cache), using_language(scenario.language):
        yield scenario, tables

"""In the Python API, each analysis gives what ``harpseal COMMAND --json`` prints, as a dict.

    >>> from harpseal import api
    >>> api.project(catch=200_000, years=15)["probability_above"]["n70"]

Keyword arguments are the command's flags, with underscores for dashes. All take ``assessment``,
``draws``, ``seed``, ``language``, ``scenario_file``, ``cache`` (True or False), ``data`` and
``add``. The last two are one or more files or folders: tables in ``data`` replace those of the same
kind, and rows in ``add`` join them. Bad input raises ``InputError``; an estimate that cannot be
made raises ``FitError``. The defaults that ``help`` shows are those of the function's default
assessment.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import cached_property, wraps
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from harpseal.discovery import command_named
from harpseal.i18n import using_language

if TYPE_CHECKING:
    from inspect import Signature

    import plotly.graph_objects
    import xarray

__all__ = ["serve"]  # _with_settings adds the others

PathName = str | PathLike[str]


class _LazySignature:
    """Tells ``inspect`` a function's arguments only when asked, since that loads the science."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self.__wrapped__ = function

    def __call__(self, *arguments: Any, **settings: Any) -> Any:
        return self.__wrapped__(*arguments, **settings)

    @cached_property
    def __signature__(self) -> "Signature":
        from harpseal.signatures import full_signature

        return full_signature(self.__wrapped__)


def _with_settings(function: Callable[..., Any]) -> Callable[..., Any]:
    """Export a function, and let ``help`` show the settings of the command of the same name."""

    @wraps(function)
    def exported(*arguments: Any, **settings: Any) -> Any:
        return function(*arguments, **settings)

    exported.__wrapped__ = _LazySignature(function)
    __all__.append(function.__name__)
    return exported


@_with_settings
def fit(**settings: Any) -> dict[str, Any]:
    """Give the best estimate: parameters with their errors, and pups and total by year."""
    return _run("fit", **settings)


@_with_settings
def uncertainty(**settings: Any) -> dict[str, Any]:
    """Summarise the drawn parameters, and the last year's pups and total."""
    return _run("uncertainty", **settings)


@_with_settings
def consumption(**settings: Any) -> dict[str, Any]:
    """Summarise the tonnes of each prey eaten in a year."""
    return _run("consumption", **settings)


@_with_settings
def project(**settings: Any) -> dict[str, Any]:
    """Project the herd under a ``catch`` or ``catch_plan``, with its chance above each level."""
    return _run("project", **settings)


@_with_settings
def decision_table(**settings: Any) -> dict[str, Any]:
    """Set ``catches`` against their risks in the horizon's last year, on the same draws."""
    return _run("decision-table", **settings)


@_with_settings
def advice(**settings: Any) -> dict[str, Any]:
    """Find the largest catch by each yardstick, or None where no catch meets it."""
    return _run("advice", **settings)


@_with_settings
def compare(**settings: Any) -> dict[str, Any]:
    """Try a catch under each model of today's herd, and find the largest that is safe in all."""
    return _run("compare", **settings)


@_with_settings
def draws(output: PathName | None = None, **settings: Any) -> "xarray.Dataset":
    """Give each draw of parameters, ``pups`` and ``total``; ``output`` saves .nc or .csv."""
    from harpseal.abundance import draws_command as export

    with _prepared(export.DRAWS, **settings) as (scenario, tables):
        if output is not None:
            export.check_name(Path(output))
        drawn = export.dataset(scenario, tables)
        if output is not None:
            export.save(Path(output), drawn)
        return drawn


@_with_settings
def sources(**settings: Any) -> dict[str, Any]:
    """Say how unsure consumption is with each source alone, with all, and with all but each."""
    return _run("sources", **settings)


@_with_settings
def research(**settings: Any) -> dict[str, Any]:
    """Give each input's share of the variance of consumption, and rank research by cost."""
    return _run("research", **settings)


@_with_settings
def hindcast(**settings: Any) -> dict[str, Any]:
    """Set past forecasts of pups beside the surveys that followed, with Mohn's rho."""
    return _run("hindcast", **settings)


@_with_settings
def diagnostics(**settings: Any) -> dict[str, Any]:
    """Give likelihood profiles, retrospective fits, and fits that leave out one survey."""
    return _run("diagnostics", **settings)


@_with_settings
def pregnancy(**settings: Any) -> dict[str, Any]:
    """Estimate pregnancy rates by age and block of years."""
    return _run("pregnancy", **settings)


@_with_settings
def trial(**settings: Any) -> dict[str, Any]:
    """Simulate the true and the estimated herd in a trial of a ``scenario`` and ``rule``."""
    return _run("trial", **settings)


@_with_settings
def rules(**settings: Any) -> dict[str, Any]:
    """Compare the risk and catch of every harvest rule in each scenario, on the same draws."""
    return _run("rules", **settings)


@_with_settings
def tagging(**settings: Any) -> dict[str, Any]:
    """Estimate tag loss and test mixing, by cohort."""
    return _run("tagging", **settings)


@_with_settings
def validate(**settings: Any) -> dict[str, Any]:
    """Set published figures beside the computed ones."""
    return _run("validate", **settings)


@_with_settings
def report(output: PathName, **settings: Any) -> None:
    """Write the briefing report (``.html``) or its results (``.xlsx``)."""
    from harpseal.report.saving import REPORT, save_report

    with _prepared(REPORT, **settings) as (scenario, tables):
        save_report(Path(output), scenario, tables)


@_with_settings
def charts(page: str, **settings: Any) -> "dict[str, plotly.graph_objects.Figure]":
    """Give a page's charts as Plotly figures, by title. ``page`` is its address."""
    from plotly.graph_objects import Figure

    from harpseal.core.picture import framing
    from harpseal.inputs.origin import CHARTS, charts_at

    with _prepared(CHARTS, **settings) as (scenario, tables):
        return {
            chart.title: Figure(
                chart.figure["data"], chart.figure["layout"] | framing(chart) | {"template": "none"}
            )
            for chart in charts_at(page, scenario, tables)
        }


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
    add: PathName | Iterable[PathName] = (),
    scenario_file: PathName | None = None,
    cache: bool = True,
    **settings: Any,
) -> Iterator[tuple[Any, Any]]:
    from harpseal.core.cache import caching

    paths, added = ([each] if isinstance(each, str | PathLike) else each for each in (data, add))
    scenario, tables = arguments.prepare(settings, paths, scenario_file, added)
    with caching(use_disk=cache), using_language(scenario.language):
        yield scenario, tables

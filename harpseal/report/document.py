"""The briefing as one HTML file that needs no network."""

from datetime import date
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from plotly.offline import get_plotlyjs

from harpseal.core.blocks import chart_grid
from harpseal.i18n import _
from harpseal.models.notes import assessment_title
from harpseal.report.briefing import briefing
from harpseal.resources import version
from harpseal.scenario.saving import to_query
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables

# Autoescaping keeps users' names as text, and its tojson does so inside a script.
_TEMPLATES = Environment(
    loader=FileSystemLoader(Path(__file__).parent), autoescape=True, undefined=StrictUndefined
)


def report_html(scenario: Scenario, tables: Tables) -> bytes:
    page = _TEMPLATES.get_template("report.html.jinja").render(
        briefing=briefing(scenario, tables),
        language=scenario.language,
        title=scenario.name or _("Harp seal catch options"),
        subtitle=_("{assessment}. Made on {date} with harpseal {version}.").format(
            assessment=assessment_title(scenario, tables),
            date=date.today().isoformat(),
            version=version(),
        ),
        query=to_query(scenario),
        words={
            "standing": _("Where the herd stands"),
            "trust": _("How far to trust it"),
            "caveats": _("Read with care"),
            "annex": _("Annex"),
            "table": _("Show as a table"),
            "again": _("To get these numbers again, add this to the dashboard's address:"),
        },
        chart_grid=chart_grid,
        kind_of=lambda block: type(block).__name__,
        style=(Path(__file__).parent / "report.css").read_text(),
        plotly=get_plotlyjs(),
    )
    return page.encode()

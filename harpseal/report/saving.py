"""Write the report or the workbook, whichever the file's name asks for."""

from pathlib import Path

from harpseal.errors import InputError
from harpseal.files import write_file
from harpseal.i18n import _
from harpseal.inputs.command import Arguments
from harpseal.report.briefing import SETTING_GROUPS
from harpseal.report.document import report_html
from harpseal.report.workbook import results_xlsx
from harpseal.scenario.scenario import NameSettings, Scenario
from harpseal.tables.table import Tables

REPORT = Arguments(
    "report",
    [NameSettings, *SETTING_GROUPS],
)
DEFAULT_FILE = "harpseal-report.html"
_MAKERS = {".html": report_html, ".htm": report_html, ".xlsx": results_xlsx}


def save_report(path: Path, scenario: Scenario, tables: Tables) -> None:
    if path.suffix.lower() not in _MAKERS:
        raise InputError(_("{file} must end in .html or .xlsx.").format(file=path))
    write_file(path, _MAKERS[path.suffix.lower()](scenario, tables))

"""The briefing report, and the results as a workbook."""

from harpseal.i18n import N_

COMMANDS = {
    "report": N_("Write a briefing report as HTML, or its results as xlsx."),
}

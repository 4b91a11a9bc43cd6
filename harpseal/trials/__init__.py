"""Management trials (strategy evaluation): harvest rules tried against a simulated herd."""

from harpseal.i18n import N_

COMMANDS = {
    "trial": N_("Repeat the 2006 experiment, or with --rule try a harvest rule in closed loop."),
    "rules": N_("Compare the harvest rules across the trial scenarios."),
}

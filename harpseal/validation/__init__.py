"""Published figures beside computed ones, and the equations behind them."""

from harpseal.i18n import N_

COMMANDS = {
    "validate": N_("Set published results beside computed ones, on the shipped tables."),
}

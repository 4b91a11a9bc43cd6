"""How many seals there are, how sure that is, and the checks of the model behind it."""

from harpseal.i18n import N_

COMMANDS = {
    "fit": N_("Fit the population model."),
    "uncertainty": N_("Draw the parameters and the herd, and summarise them."),
    "draws": N_("Write each draw's parameters, pups and totals, as NetCDF for ArviZ or as CSV."),
    "diagnostics": N_("Profiles, fits without some surveys, failed draws and Monte Carlo errors."),
    "hindcast": N_("Set past forecasts beside the pup surveys that followed."),
    "pregnancy": N_(
        "Turn pregnancy samples into rates, and show how much that choice moves the herd."
    ),
}

"""Mark-recapture estimates of pups born, and how far they can be trusted (Warren 1991)."""

from harpseal.i18n import N_

COMMANDS = {
    "tagging": N_("Estimate tag loss, test mixing and estimate pups from tag returns."),
}

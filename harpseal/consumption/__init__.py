"""What the seals eat in NAFO 2J3KL (Shelton et al. 1997): energy, residency and diet."""

from harpseal.i18n import N_

COMMANDS = {
    "consumption": N_("Estimate the tonnes of prey eaten."),
    "sources": N_("Compare the sources of uncertainty in the tonnes of prey eaten."),
    "research": N_("Rank research by how much it narrows the tonnes eaten, per dollar."),
}

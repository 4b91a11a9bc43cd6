"""The analyses that the command line and the Python API both offer, one to a module."""

from importlib import import_module
from typing import Any

from harpseal.discovery import declared_in
from harpseal.i18n import N_

# Here, so that listing the commands imports none of them.
SUMMARIES = {
    "project": N_("Project the herd under a catch, or a plan of catches."),
    "advice": N_("Find the largest catch by each yardstick."),
    "compare": N_("Try one catch under each model of today's herd."),
    "report": N_("Write a briefing report as HTML, or its results as xlsx."),
    "fit": N_("Fit the population model."),
    "uncertainty": N_("Draw the parameters and the herd, and summarise them."),
    "draws": N_("Write each draw's parameters, pups and totals, as NetCDF for ArviZ or as CSV."),
    "diagnostics": N_("Profiles, fits without some surveys, failed draws and Monte Carlo errors."),
    "pregnancy": N_(
        "Turn pregnancy samples into rates, and show how much that choice moves the herd."
    ),
    "consumption": N_("Estimate the tonnes of prey eaten."),
    "sources": N_("Compare the sources of uncertainty in the tonnes of prey eaten."),
    "research": N_("Rank research by how much it narrows the tonnes eaten, per dollar."),
    "trial": N_("Repeat the 2006 experiment, or with --rule try a harvest rule in closed loop."),
    "rules": N_("Compare the harvest rules across the trial scenarios."),
    "tagging": N_("Estimate tag loss, test mixing and estimate pups from tag returns."),
    "validate": N_("Set published results beside computed ones, on the shipped tables."),
}


def command_named(name: str) -> Any:
    """The ``COMMAND`` of the module of that name, without importing the others."""
    return next(each for each in declared_in("harpseal", "COMMAND") if each.name == name)

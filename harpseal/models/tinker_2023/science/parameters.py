"""Each parameter, declared once for the kernel, the sampler and the pages, and the structures.

To add a parameter, declare it anywhere in PARAMETERS, and use it in the kernel by its place, as in
``TAU = PLACE["tau"]``. A structure leaves a part of the model out by holding its parameters fixed.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from math import inf
from typing import Literal

from harpseal.i18n import N_
from harpseal.models.science.prior import Prior


@dataclass(frozen=True)
class Declared:
    """A parameter's prior, and how the sampler reaches it.

    A "bounded" parameter is the normal CDF of its coordinate, stretched to the prior's bounds, and
    a "direct" one is its coordinate. A "combined" one has a transform of its own in
    kernel/transforms.py, so its start is a coordinate, and no structure can fix it.
    """

    prior: Prior
    start: float  # a round value for any seal herd, from which the search for a mode begins
    transform: Literal["bounded", "direct", "combined"] = "bounded"
    # A joint mode says nothing useful about the spread of yearly effects, so the search holds it.
    shapes_effects: bool = False
    # For a uniform prior: how far, as a share of its range, it runs on past its upper bound. All of
    # that lies on the bound itself.
    overhang: float = 0.0


# A correlation is meant to be as likely to be 0.95 as 0.90 or any other step of 0.05. A continuous
# prior that stopped at 0.95 would give it half that weight, and the pups' lies against that bound.
_HALF_A_STEP = 0.025 / 0.95

PARAMETERS = {
    "a0": Declared(Prior(N_("Log hazard at age 10, plus 7"), "cauchy", 0, 1, 0, 25), 3, "combined"),
    "a1": Declared(Prior(N_("Extra hazard of young seals"), "cauchy", 0, 0.1, 0, 5), 6, "combined"),
    "a2": Declared(Prior(N_("Extra hazard of old seals"), "cauchy", 0, 0.1, 0, 1), 5.5, "combined"),
    "b1": Declared(
        Prior(N_("Log odds of adult pregnancy without crowding"), "cauchy", 0, 2.5, 0, 25),
        0.5,
        "combined",
    ),
    "b2": Declared(Prior(N_("Lower pregnancy of young females"), "cauchy", 0, 0.1, 0, 5), 0.3),
    "phi_f": Declared(
        Prior(N_("Strength of crowding on pregnancy"), "cauchy", 0, 1, 0, 10), 0, "combined"
    ),
    "phi_s": Declared(
        Prior(N_("Strength of crowding on survival"), "cauchy", 0, 1, 0, 10), 0.5, "combined"
    ),
    "theta_f": Declared(
        Prior(N_("Power of crowding on pregnancy"), "gamma", 5, 4, 0.001, 5), -1.2, "combined"
    ),
    "theta_s": Declared(
        Prior(N_("Power of crowding on survival"), "gamma", 5, 4, 0.001, 5), -0.7, "combined"
    ),
    "zeta": Declared(
        Prior(N_("How fast crowding fades with age"), "cauchy", 0, 2.5, 0, 25), 0.2, "combined"
    ),
    "first_herd": Declared(
        Prior(N_("Older seals in 1951, in millions"), "gamma", 1, 0.5, 0.001, 10), 2
    ),
    "psi_gulf": Declared(
        Prior(N_("Harm of usual ice in the Gulf"), "normal", 0, 1, -5, 5), 0, "combined"
    ),
    "psi_front": Declared(
        Prior(N_("Harm of usual ice at the Front"), "normal", 0, 1, -5, 5), 0, "combined"
    ),
    "psi": Declared(Prior(N_("Effect of ice on pups"), "normal", 4, 2, 0, 10), 0.15, "combined"),
    "d_f": Declared(Prior(N_("Effect of climate on pregnancy"), "cauchy", 0, 1, -10, 10), 0),
    "d_s": Declared(Prior(N_("Effect of climate on pups"), "cauchy", 0, 1, -10, 10), 0),
    "sigma_f": Declared(
        Prior(N_("Yearly variation in pregnancy"), "cauchy", 0, 0.5, 0, 10),
        0.5,
        shapes_effects=True,
    ),
    "sigma_s": Declared(
        Prior(N_("Yearly variation in the pups' hazard"), "cauchy", 0, 0.5, 0, 10),
        0.8,
        shapes_effects=True,
    ),
    "sigma_h": Declared(
        Prior(N_("Yearly variation in the hunt"), "cauchy", 0, 0.5, 0, 10), 0.8, shapes_effects=True
    ),
    "tau": Declared(Prior(N_("Precision of the age samples"), "cauchy", 0, 50, 0, 500), 100),
    "mu_pup": Declared(
        Prior(N_("Mean log hazard of the pup hunt, plus 7"), "normal", 6, 1, 0, inf), 6, "direct"
    ),
    "mu_older": Declared(
        Prior(N_("Mean log hazard of the older hunt, plus 7"), "normal", 4, 1, 0, inf), 4, "direct"
    ),
    "rho_f": Declared(
        Prior(N_("Correlation of pregnancy from year to year"), "uniform", 0, 1, 0, 0.95),
        0.4,
        shapes_effects=True,
        overhang=_HALF_A_STEP,
    ),
    "rho_s": Declared(
        Prior(N_("Correlation of the pups' hazard from year to year"), "uniform", 0, 1, 0, 0.95),
        0.85,
        shapes_effects=True,
        overhang=_HALF_A_STEP,
    ),
}
PRIORS = {name: declared.prior for name, declared in PARAMETERS.items()}
PLACE = {name: place for place, name in enumerate(PARAMETERS)}


@dataclass(frozen=True)
class Structure:
    """One version of the model: the parameters that it holds fixed, with their values."""

    fixed: Mapping[str, float] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if any(PARAMETERS[name].transform == "combined" for name in self.fixed):
            raise ValueError("a parameter with a combined transform cannot be fixed")

    @property
    def estimated(self) -> list[str]:
        """The names of the other parameters, in the order of the sampler's coordinates."""
        return [name for name in PARAMETERS if name not in self.fixed]


STRUCTURES = {
    # As DFO wrote it: each year's effects are independent, and the hunts' hazards share a prior.
    "dfo": Structure({"rho_f": 0.0, "rho_s": 0.0}),
    # harpseal's revision: effects are a stationary AR(1), and the hunts' prior is so wide that a
    # small catch says nothing of the size of the herd.
    "revised": Structure({"mu_pup": 5.0, "mu_older": 5.0, "sigma_h": 5.0}),
}

"""The prior of each parameter, declared once for the sampler and the pages."""

from math import inf

from harpseal.i18n import N_
from harpseal.models.science.prior import Prior

PRIORS = {
    "a0": Prior(N_("Log hazard at age 10, plus 7"), "cauchy", 0, 1, 0, 25),
    "a1": Prior(N_("Extra hazard of young seals"), "cauchy", 0, 0.1, 0, 5),
    "a2": Prior(N_("Extra hazard of old seals"), "cauchy", 0, 0.1, 0, 1),
    "b1": Prior(N_("Log odds of adult pregnancy without crowding"), "cauchy", 0, 2.5, 0, 25),
    "b2": Prior(N_("Lower pregnancy of young females"), "cauchy", 0, 0.1, 0, 5),
    "phi_f": Prior(N_("Strength of crowding on pregnancy"), "cauchy", 0, 1, 0, 10),
    "phi_s": Prior(N_("Strength of crowding on survival"), "cauchy", 0, 1, 0, 10),
    "theta_f": Prior(N_("Power of crowding on pregnancy"), "gamma", 5, 4, 0.001, 5),
    "theta_s": Prior(N_("Power of crowding on survival"), "gamma", 5, 4, 0.001, 5),
    "zeta": Prior(N_("How fast crowding fades with age"), "cauchy", 0, 2.5, 0, 25),
    "first_herd": Prior(N_("Older seals in 1951, in millions"), "gamma", 1, 0.5, 0.001, 10),
    "psi_gulf": Prior(N_("Harm of usual ice in the Gulf"), "normal", 0, 1, -5, 5),
    "psi_front": Prior(N_("Harm of usual ice at the Front"), "normal", 0, 1, -5, 5),
    "psi": Prior(N_("Effect of ice on pups"), "normal", 4, 2, 0, 10),
    "d_f": Prior(N_("Effect of climate on pregnancy"), "cauchy", 0, 1, -10, 10),
    "d_s": Prior(N_("Effect of climate on pups"), "cauchy", 0, 1, -10, 10),
    "sigma_f": Prior(N_("Yearly variation in pregnancy"), "cauchy", 0, 0.5, 0, 10),
    "sigma_s": Prior(N_("Yearly variation in the pups' hazard"), "cauchy", 0, 0.5, 0, 10),
    "sigma_h": Prior(N_("Yearly variation in the hunt"), "cauchy", 0, 0.5, 0, 10),
    "tau": Prior(N_("Precision of the age samples"), "cauchy", 0, 50, 0, 500),
    "mu_pup": Prior(N_("Mean log hazard of the pup hunt, plus 7"), "normal", 6, 1, 0, inf),
    "mu_older": Prior(N_("Mean log hazard of the older hunt, plus 7"), "normal", 4, 1, 0, inf),
}

"""The records that the kernel reads and works in. Seals are in millions throughout.

A point has the parameters that its structure estimates, and then each of EFFECTS for every year.
"""

from typing import Any

import numpy as np

from harpseal.models.tinker_2023.science.constants import BREEDING_AGES, EFFECTS, MOST_YEARS, OLDEST
from harpseal.models.tinker_2023.science.parameters import PLACE

Record = Any  # one element of an array of DATA or WORK

E_F, E_S, G_PUP, G_OLDER = range(len(EFFECTS))
PARAMETERS = len(PLACE)
A0, A1, A2, ZETA = (PLACE[name] for name in ("a0", "a1", "a2", "zeta"))
B1, B2, FIRST_HERD, TAU = (PLACE[name] for name in ("b1", "b2", "first_herd", "tau"))
PHI_F, PHI_S, THETA_F, THETA_S = (PLACE[name] for name in ("phi_f", "phi_s", "theta_f", "theta_s"))
PSI, D_F, D_S = (PLACE[name] for name in ("psi", "d_f", "d_s"))
PSI_OF_AREA = (PLACE["psi_gulf"], PLACE["psi_front"])
SIGMA_OF_EFFECT, SIGMA_H = (PLACE["sigma_f"], PLACE["sigma_s"]), PLACE["sigma_h"]
RHO_OF_EFFECT = (PLACE["rho_f"], PLACE["rho_s"])
MU_OF_HUNT = (PLACE["mu_pup"], PLACE["mu_older"])
TRANSFORMS = ("bounded", "direct", "combined", "fixed")
BOUNDED, DIRECT, COMBINED, FIXED = range(len(TRANSFORMS))
FAMILIES = ("cauchy", "normal", "gamma", "uniform")
CAUCHY, NORMAL, GAMMA, UNIFORM = range(len(FAMILIES))
PUPS, OLDER = range(2)
BREEDING = len(BREEDING_AGES)

_Y = MOST_YEARS
BLOCK = 32
_SIZE = len(EFFECTS) * _Y + (PARAMETERS // BLOCK + 2) * BLOCK  # with a block of padding


def _floats(**shapes: tuple[int, ...]) -> list[tuple[str, type, tuple[int, ...]]]:
    return [(name, np.float64, shape) for name, shape in shapes.items()]


DATA = np.dtype(
    [
        ("years", np.int64),
        ("samples", np.int64),  # years with aged seals
        ("draws_made", np.int64),  # by all chains so far; only for showing progress
        ("sample_year", np.int64, (_Y,)),
        ("estimated", np.int64),  # parameters
        ("place", np.int64, (PARAMETERS,)),  # of each estimated parameter, among them all
        ("transform", np.int64, (PARAMETERS,)),
        ("family", np.int64, (PARAMETERS,)),
        ("landings_cv", np.float64),
        *_floats(
            prior=(PARAMETERS, 4),  # its two numbers, and its bounds
            fixed=(PARAMETERS,),
            overhang=(PARAMETERS,),
            first_ages=(OLDEST,),
            removals=(2, _Y),
            survey=(_Y,),  # the weighted mean of a year's surveys
            survey_precision=(_Y,),
            examined=(BREEDING, _Y),
            pregnant=(BREEDING, _Y),
            aged=(_Y, OLDEST),  # by sample, like the next two
            selectivity=(_Y, OLDEST),
            sample_size=(_Y,),
            ice=(2, _Y),
            area_share=(2, _Y),
            climate=(_Y + 1,),
            # Roughly what the data alone say of each year's adult log odds of pregnancy and of
            # its pups' log hazard. These shape the coordinates, and never the posterior.
            hint=(2, _Y),
            hint_precision=(2, _Y),
            bend=(_Y,),  # the hazard over that at which steps in e_s turn from log to linear
            offset=(_Y,),  # how far the hunts' coordinates offset the size of the herd, from 0 to 1
            centre=(_SIZE,),
        ),
        ("whitened", np.int64),  # whether coordinates are centre + axes @ point
        ("axes", np.float32, (_SIZE, _SIZE)),  # lower triangular; float32 fits the cache
    ]
)

# A name that begins with d_ holds the slope of the log density in the quantity named.
WORK = np.dtype(
    [
        ("single", np.float32, (_SIZE,)),
        *_floats(
            x=(_SIZE,),
            d_x=(_SIZE,),
            numbers=(_Y + 1, OLDEST),
            hazard=(_Y, OLDEST),  # natural
            survival=(_Y, OLDEST),
            exposure=(_Y, OLDEST),  # the share of the year that a seal lives, on average
            exposure_slope=(_Y, OLDEST),  # in the total hazard
            d_numbers=(_Y, OLDEST),  # from the age samples alone
            concentration=(_Y, OLDEST),
            d_concentration=(_Y, OLDEST),
            selected=(_Y,),
            log_hazard=(OLDEST,),
            d_log_hazard=(OLDEST,),
            density_weight=(OLDEST,),
            d_density_weight=(OLDEST,),
            d_next=(OLDEST + 1,),
            d_total=(OLDEST,),  # each age's total hazard
            d_now=(OLDEST,),
            youth=(BREEDING,),  # the odds of pregnancy against an adult's
            parameters=(PARAMETERS,),
            d_parameters=(PARAMETERS,),
            coordinates=(PARAMETERS,),  # of the parameters, by place
            d_coordinates=(PARAMETERS,),
            slope=(PARAMETERS,),  # of each parameter in its own coordinate
            point=(len(EFFECTS), _Y),
            d_point=(len(EFFECTS), _Y),
            effects=(len(EFFECTS), _Y),
            d_effects=(len(EFFECTS), _Y),
            spread=(2, _Y),
            step=(2, _Y),
            step_slope=(2, _Y),
            d_step=(2, _Y),  # from the Jacobian alone
            pull=(2, _Y),
            gap=(2, _Y),  # from the expected value to the hint
            abundance=(_Y,),
            log_abundance=(_Y,),
            adults=(_Y,),
            density_effect=(2, _Y),  # on pregnancy, and on survival
            log_odds=(_Y,),  # of adult pregnancy
            d_log_odds=(_Y,),
            pregnancy=(BREEDING, _Y),
            pups=(_Y,),
            d_pups=(_Y,),
            ice_harm=(2, _Y),
            ice_hazard=(2, _Y),
            d_ice_hazard=(_Y,),
            pup_hazard=(_Y,),  # natural, without ice
            pup_survival=(_Y,),
            hunt=(2, _Y),
            hunt_factor=(_Y,),
            killed=(2, _Y),
            d_killed=(2, _Y),
        ),
    ]
)

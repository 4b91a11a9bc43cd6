"""The model's small formulas, for D draws of its constants."""

import numpy as np
from scipy.special import expit

from harpseal.models.tinker_2023.science.constants import (
    ICE_RANGE,
    LOG_HAZARD_FLOOR,
    LOG_MID_AGES,
    MILLION,
    PRIME_AGE,
    SQUARED_YEARS_BELOW_ADULT,
    SQUARED_YEARS_PAST_PRIME,
    YEARS_BELOW_PRIME,
)
from harpseal.numerics import Floats

Constants = dict[str, Floats]  # (D,) each


def older_log_hazards(constants: Constants) -> Floats:
    """(D, 36) at ages 1 to 36+, without crowding."""
    a0, a1, a2 = (constants[name][:, None] for name in ("a0", "a1", "a2"))
    return LOG_HAZARD_FLOOR + a0 + a1 * YEARS_BELOW_PRIME + a2 * SQUARED_YEARS_PAST_PRIME


def crowding_weights(constants: Constants) -> Floats:
    """(D, 36) the share of crowding that is added to each older age's log hazard."""
    return np.exp(-constants["zeta"][:, None] * LOG_MID_AGES)


def pup_log_hazard(constants: Constants) -> Floats:
    """(D,) without crowding, climate, ice or the year's own effect."""
    return LOG_HAZARD_FLOOR + constants["a0"] + PRIME_AGE * constants["a1"]


def pregnancy_logits(constants: Constants) -> Floats:
    """(D, 5) at ages 4 to 8+, without crowding, climate or the year's own effect."""
    return constants["b1"][:, None] - constants["b2"][:, None] * SQUARED_YEARS_BELOW_ADULT


def crowding_on_survival(constants: Constants, older_seals: Floats) -> Floats:
    return (constants["phi_s"] * older_seals / MILLION) ** constants["theta_s"]


def crowding_on_pregnancy(constants: Constants, older_seals: Floats) -> Floats:
    return (constants["phi_f"] * older_seals / MILLION) ** constants["theta_f"]


def ice_hazards(constants: Constants, ice: Floats, gulf_shares: Floats) -> Floats:
    """(D, Y), from the anomalies (Y, 2) of the Gulf and the Front."""
    gulf, front = (
        np.exp(
            LOG_HAZARD_FLOOR
            + ICE_RANGE * expit(constants[name][:, None] - constants["psi"][:, None] * anomaly)
        )
        for name, anomaly in zip(("psi_gulf", "psi_front"), ice.T, strict=True)
    )
    return gulf_shares * gulf + (1 - gulf_shares) * front

"""The model's small formulas, for D draws of its parameters."""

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

Parameters = dict[str, Floats]  # (D,) each


def older_log_hazards(parameters: Parameters) -> Floats:
    """Give the log hazards (D, 36) at ages 1 to 36+, without density dependence."""
    a0, a1, a2 = (parameters[name][:, None] for name in ("a0", "a1", "a2"))
    return LOG_HAZARD_FLOOR + a0 + a1 * YEARS_BELOW_PRIME + a2 * SQUARED_YEARS_PAST_PRIME


def density_weights(parameters: Parameters) -> Floats:
    """Give the share (D, 36) of density dependence that is added to each older age's log hazard."""
    return np.exp(-parameters["zeta"][:, None] * LOG_MID_AGES)


def pup_log_hazard(parameters: Parameters) -> Floats:
    """Give the pups' log hazard (D,) without density, climate, ice or the year's own effect."""
    return LOG_HAZARD_FLOOR + parameters["a0"] + PRIME_AGE * parameters["a1"]


def pregnancy_logits(parameters: Parameters) -> Floats:
    """Give the log odds (D, 5) at ages 4 to 8+, without density, climate or the yearly effect."""
    return parameters["b1"][:, None] - parameters["b2"][:, None] * SQUARED_YEARS_BELOW_ADULT


def density_dependence_of_survival(parameters: Parameters, older_seals: Floats) -> Floats:
    return (parameters["phi_s"] * older_seals / MILLION) ** parameters["theta_s"]


def density_dependence_of_pregnancy(parameters: Parameters, older_seals: Floats) -> Floats:
    return (parameters["phi_f"] * older_seals / MILLION) ** parameters["theta_f"]


def ice_hazards(parameters: Parameters, ice: Floats, gulf_shares: Floats) -> Floats:
    """Give the ice hazard (D, Y), from the anomalies (Y, 2) of the Gulf and the Front."""
    gulf, front = (
        np.exp(
            LOG_HAZARD_FLOOR
            + ICE_RANGE * expit(parameters[name][:, None] - parameters["psi"][:, None] * anomaly)
        )
        for name, anomaly in zip(("psi_gulf", "psi_front"), ice.T, strict=True)
    )
    return gulf_shares * gulf + (1 - gulf_shares) * front

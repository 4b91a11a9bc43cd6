"""``harpseal hindcast``."""

import numpy as np

from harpseal.abundance.hindcast_tab import mohns_rho, render
from harpseal.core.summary import summarise
from harpseal.inputs.command import Command, Json
from harpseal.models.track_record import mase, required_forecasts
from harpseal.scenario.presets import ENSEMBLE
from harpseal.scenario.scenario import Scenario
from harpseal.scenario.stock import FitSettings
from harpseal.tables.table import Tables

_READ = ("assessment", "structure", "first_age")


def _result(scenario: Scenario, _tables: Tables) -> Json:
    found = required_forecasts(scenario)
    return {
        "stored": True,
        "forecasts": [
            {
                "from_year": each.forecast.from_year,
                "year": each.forecast.year,
                "survey": each.survey,
                "pups": summarise(each.forecast.pups),
                "log_score": each.log_score,
                "not_converged": list(each.forecast.unsettled),
            }
            for each in found
        ],
        "mohns_rho": mohns_rho(scenario),
        "mase": mase(found),
        "mean_log_score": float(np.mean([each.log_score for each in found])),
    }


COMMAND = Command(
    "hindcast",
    [FitSettings],
    _result,
    render,
    unread=[name for name in FitSettings.model_fields if name not in _READ],
    assessment=ENSEMBLE,
)

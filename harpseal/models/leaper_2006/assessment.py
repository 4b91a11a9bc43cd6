"""The herd to 2004, as Leaper and Matthews 2006 modelled it."""

from dataclasses import replace

import pandas as pd

from harpseal.errors import InputError
from harpseal.i18n import N_, _
from harpseal.models.assessment import Problem
from harpseal.models.constant_mortality import chosen_rates, constant_assessment
from harpseal.models.leaper_2006.science import (
    LAST_PREGNANCY_YEAR,
    LAST_YEAR,
    held_flat,
    leaper_hazard,
    leaper_model,
    modelled_years,
)
from harpseal.models.science.constant_mortality.fit import ConstantFit
from harpseal.models.science.stock import Surveys
from harpseal.scenario.stock import FitSettings
from harpseal.tables.table import Tables

# Each kind of table, with the column that dates a row and the last year that the paper knew.
_KNOWN_UNTIL = {
    "pup_surveys": ("year", LAST_YEAR),
    "landings": ("year", LAST_YEAR),
    "poor_ice_years": ("year", LAST_YEAR),
    "pregnancy_samples": ("last_year", LAST_PREGNANCY_YEAR),
}
_LEFT_OUT = N_(
    "This assessment reads {kind} only up to {year}, so {rows} later rows of your table are left "
    "out. The assessment of today's herd uses them."
)


def rows_known(tables: Tables, kind: str) -> pd.DataFrame:
    frame, (column, last) = tables[kind], _KNOWN_UNTIL[kind]
    return frame[frame[column] <= last]


def pose(settings: FitSettings, tables: Tables) -> Problem:
    years = modelled_years(tables["landings"])
    samples, surveys = rows_known(tables, "pregnancy_samples"), rows_known(tables, "pup_surveys")
    for kind, rows in (("pregnancy_samples", samples), ("pup_surveys", surveys)):
        if rows.empty:
            raise InputError(
                _("{kind} has no rows up to {year}, the last that this assessment reads.").format(
                    kind=kind, year=_KNOWN_UNTIL[kind][1]
                )
            )
    sampled_years = years[years <= LAST_PREGNANCY_YEAR]
    pregnancy = held_flat(chosen_rates(settings, samples, sampled_years), years)
    hazard = leaper_hazard(
        settings.pup_mortality_ratio, settings.old_mortality_ratio, settings.catch_timing
    )
    ice = tables["poor_ice_years"] if settings.poor_ice else None
    model = leaper_model(tables["landings"], settings.losses, pregnancy, hazard, ice)
    return model, pregnancy, Surveys.from_table(surveys)


_CONSTANT = constant_assessment("leaper-2006", tuple(_KNOWN_UNTIL), pose)


def _fit(settings: FitSettings, tables: Tables) -> ConstantFit:
    fitted = _CONSTANT.fit(settings, tables)
    left_out: list[dict[str, float | str]] = [
        {"kind": kind, "year": year, "rows": rows}
        for kind, (_column, year) in _KNOWN_UNTIL.items()
        if tables.is_users(kind) and (rows := len(tables[kind]) - len(rows_known(tables, kind)))
    ]
    return replace(fitted, cautions=(*fitted.cautions, *((_LEFT_OUT, row) for row in left_out)))


ASSESSMENT = replace(_CONSTANT, fit=_fit)

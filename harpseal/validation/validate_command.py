"""``harpseal validate``."""

import math

from harpseal.core.blocks import Block
from harpseal.errors import InputError
from harpseal.i18n import _
from harpseal.inputs.command import Command, Json
from harpseal.models.shelton_1995 import assessment
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables
from harpseal.validation.comparison import Check, compared
from harpseal.validation.published_tab import comparison_blocks, quantity


def _check(check: Check) -> Json:
    return {
        "quantity": quantity(check),
        "published": float(check.published),
        "computed": float(check.computed) if math.isfinite(check.computed) else None,
        "tolerance": float(check.tolerance),
        "agrees": bool(check.agrees),
        "reason": "" if check.agrees else _(check.reason),
        "cause_unknown": check.cause_unknown,
    }


def _refuse_users_tables(tables: Tables) -> None:
    if any(table.provenance == "user" for table in tables):
        raise InputError(_("validate runs on the shipped tables only. Leave out your own."))


def _result(scenario: Scenario, tables: Tables) -> Json:
    _refuse_users_tables(tables)
    comparisons = [
        {
            "key": comparison.key,
            "title": _(comparison.title),
            "reconstructed": comparison.reconstructed,
            "checks": list(map(_check, checks)),
        }
        for comparison, checks in compared(scenario)
    ]
    return {"comparisons": comparisons}


def _describe(scenario: Scenario, tables: Tables) -> list[Block]:
    _refuse_users_tables(tables)
    return comparison_blocks(scenario)


COMMAND = Command(
    "validate",
    [],
    _result,
    _describe,
    assessment=assessment.NAME,
)

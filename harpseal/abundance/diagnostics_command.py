"""``harpseal diagnostics``."""

from dataclasses import asdict

from harpseal import formatting
from harpseal.abundance import refits
from harpseal.abundance.model_checks import mohns_rho_in_full
from harpseal.abundance.refits import Omission, Profile, profiles
from harpseal.abundance.uncertainty_command import sampler_json
from harpseal.catch import precision
from harpseal.core.blocks import Block, Grid
from harpseal.core.view import tab
from harpseal.i18n import _
from harpseal.inputs.command import Command, Json
from harpseal.inputs.ineffective import INEFFECTIVE_IN_A_PROJECTION
from harpseal.models import population
from harpseal.numerics import Floats
from harpseal.scenario.catch import AdviceSettings, CatchSettings
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables


def _listed(values: Floats) -> list[float | None]:
    """List the values with None for NaN, which JSON lacks."""
    return [value if value == value else None for value in values.tolist()]


def _profile(profile: Profile) -> Json:
    columns = {name: _listed(getattr(profile, name)) for name in ("values", "loss", "total")}
    return {**columns, "interval": list(profile.interval)}


def _omissions(omissions: list[Omission]) -> list[Json]:
    return [{"year": omission.year, "change": omission.change} for omission in omissions]


def _result(scenario: Scenario, tables: Tables) -> Json:
    peels = refits.retrospective(scenario, tables)
    in_full = mohns_rho_in_full(scenario, tables)
    herd, chance = precision.outlook_errors(scenario, tables)
    return {
        "leave_one_out": _omissions(refits.leave_one_out(scenario, tables)),
        "retrospective": _omissions(peels),
        "mohns_rho": refits.mohns_rho(peels),
        # Where an assessment is fitted to surveys alone, leaving them out leaves out everything.
        "mohns_rho_all_data": refits.mohns_rho(peels) if in_full is None else in_full,
        "profiles": {name: _profile(found) for name, found in profiles(scenario, tables).items()},
        "failed": population.draws(scenario, tables).failed,
        "sampler": sampler_json(population.fit(scenario, tables)),
        "simulated": {
            "projected_total": {"value": dict(herd.summary), "error": dict(herd.error)},
            "probability_above_n70": asdict(chance),
            "safe_catch": asdict(precision.safe_catch_error(scenario, tables)),
            "pbr": asdict(precision.pbr_error(scenario, tables)),
        },
    }


def _describe(scenario: Scenario, tables: Tables) -> list[Block]:
    """Give the tab with the surveys' effects listed, since a terminal shows no charts."""
    blocks = tab("population/diagnostics", scenario, tables)
    rows = [
        [str(single.year), formatting.percent(single.change, 1, signed=True)]
        for single in refits.leave_one_out(scenario, tables)
    ]
    grid = Grid(_("Without each survey"), [_("Survey left out"), _("Change")], rows)
    return [*blocks, grid] if rows else blocks


COMMAND = Command(
    "diagnostics",
    [CatchSettings, AdviceSettings],
    _result,
    _describe,
    INEFFECTIVE_IN_A_PROJECTION,
    unread=["pinned"],
)

"""Compile the kernels, and work out the first page, before serving: every fork then has both."""

from harpseal.catch import models
from harpseal.core.cache import caching, forget_memory
from harpseal.core.view import all_views
from harpseal.discovery import declared_in
from harpseal.inputs.tables import scenario_tables
from harpseal.scenario.presets import NORTHWEST_ATLANTIC
from harpseal.scenario.scenario import build_scenario, dashboard_default


def warm_up() -> None:
    """A few draws of the home page reach the shared kernels; an analysis with kernels of its
    own, which that does not reach, has a ``compile_kernels`` function."""
    with caching(use_disk=False):
        for assessment in NORTHWEST_ATLANTIC:
            scenario = build_scenario({"assessment": assessment, "draws": 4})
            all_views()[0].render(scenario, scenario_tables(scenario))
        for compile_kernels in declared_in("harpseal", "compile_kernels"):
            compile_kernels()
    forget_memory()
    # The front door compares all the models of today's herd, and must open with no job.
    scenario = dashboard_default()
    models.outcomes(scenario, scenario_tables(scenario))
    all_views()[0].render(scenario, scenario_tables(scenario))

"""What a scenario will cost the server, judged before any of it is computed.

The commands and the API have no such limits: they run on their user's own machine.
"""

import hashlib

from harpseal import formatting
from harpseal.config import load_config
from harpseal.core.cache import NotReady
from harpseal.core.view import View
from harpseal.errors import InputError
from harpseal.i18n import _
from harpseal.scenario.presets import PRESETS
from harpseal.scenario.scenario import Scenario
from harpseal.scenario.stock import DrawSettings

# Fitted to peaks of resident memory; benchmarks/job_memory.py compares them again.
_BASE_MB = 60
_LARGEST_STOCK_MB = 550  # at an assessment's most draws, with the copies made on the way
_WORKING_PATHS = 5  # arrays of a value for each draw and year, while one option is projected
_PATHS_PER_OPTION = 1.3
_PATHS_PER_OPTION_IN_A_WORKBOOK = 2.8
_QUICK_STEPS = 2_000_000  # of one draw over one year: about half a second


def megabytes(scenario: Scenario, *, projects: bool = True, is_workbook: bool = False) -> float:
    stock = _LARGEST_STOCK_MB * scenario.draws / PRESETS[scenario.assessment].most_draws
    per_option = _PATHS_PER_OPTION_IN_A_WORKBOOK if is_workbook else _PATHS_PER_OPTION
    paths = _WORKING_PATHS + per_option * _options(scenario) if projects else 0
    return _BASE_MB + stock + paths * scenario.draws * (scenario.years + 1) * 8e-6


def check_memory(needed_mb: float) -> None:
    limit = load_config().job_mb
    if needed_mb > limit:
        raise InputError(
            _(
                "These settings together would need about {needed} MB, and this server's limit is "
                "{limit} MB. Ask for fewer draws, a shorter horizon or fewer pinned options, or "
                "use the command line."
            ).format(
                needed=formatting.number(-(-needed_mb // 10) * 10), limit=formatting.number(limit)
            )
        )


def check_view(scenario: Scenario, view: View) -> None:
    each = [megabytes(of, projects=projects(view)) for of in _shown(scenario, view)]
    check_memory(_BASE_MB + sum(needed - _BASE_MB for needed in each))


def _shown(scenario: Scenario, view: View) -> list[Scenario]:
    baseline = scenario.kept_baseline() if view.takes_baseline else None
    return [scenario, baseline] if baseline else [scenario]


def projects(view: View) -> bool:
    return "years" in view.controls


def defer_long_projections(scenario: Scenario, view: View) -> None:
    """Raise NotReady for long projections, so that a job computes them.

    Projections are never cached, so the cache cannot know that these are slow.
    """
    steps = (
        of.draws * of.years * (_options(of) + len(of.catches)) for of in _shown(scenario, view)
    )
    if projects(view) and max(steps) > _QUICK_STEPS:
        # Named by the draws alone, so that moving a slider leaves the job to finish them.
        draws = repr((scenario.part(DrawSettings), scenario.uploads))
        raise NotReady(hashlib.sha256(draws.encode()).hexdigest())


def _options(scenario: Scenario) -> int:
    return 2 + len(scenario.pinned)  # with the sliders' catch, and no catch

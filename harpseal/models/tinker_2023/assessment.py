"""DFO's own model of today's herd: from a stored fit, or sampled afresh on the user's tables."""

from harpseal.i18n import N_
from harpseal.models.assessment import Assessment
from harpseal.models.science.projection import Replacement
from harpseal.models.tinker_2023 import fitting, stored
from harpseal.models.tinker_2023.diagnostics import DIAGNOSTICS
from harpseal.models.tinker_2023.science import stock as herds
from harpseal.models.tinker_2023.science.observations import KINDS, with_later_rows
from harpseal.models.tinker_2023.science.parameters import PRIORS
from harpseal.scenario.presets import TINKER_2023


def compile_kernels() -> None:
    from harpseal.models.tinker_2023.science import sampling

    sampling.compile_kernels()


ASSESSMENT = Assessment(
    name=TINKER_2023,
    kinds=KINDS,
    fit=fitting.fit,
    draw=lambda settings, _tables, fit: herds.drawn_from(fit, settings.draws),
    fit_seconds=0.0,  # the run itself is cached, as a job
    draw_seconds=0.0,
    replacement=Replacement(from_year=0, to_year=None, of_middle_draw=True),
    replacement_meaning=N_(
        "Gives an even chance that the herd is no smaller at the horizon than in the year before "
        "the catch began."
    ),
    parameter_names={
        **{name: prior.meaning for name, prior in PRIORS.items()},
        "carrying_capacity": N_("Carrying capacity (seals)"),
    },
    with_future=lambda stock, settings, _tables: herds.with_future(
        stock, settings.future, settings.seed
    ),
    diagnostics=DIAGNOSTICS,
    is_stored=stored.is_stored,
    last_year=lambda tables: int(
        with_later_rows(tables, stored.shipped())[0]["landings"]["year"].max()
    ),
)

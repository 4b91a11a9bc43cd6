"""Table 1 of Shelton et al. 1997: each source of uncertainty alone, all together, all but each."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from harpseal import progress
from harpseal.consumption.eaten import (
    Consumption,
    chosen_year,
    consumption,
    drawn_diet,
    feeding,
    herd_need,
)
from harpseal.consumption.science.groups import sampled_diets
from harpseal.consumption.science.inputs import draw_inputs, kcal_per_seal
from harpseal.core.cache import cached
from harpseal.core.summary import Summary, summarise, summary_errors
from harpseal.errors import InputError
from harpseal.i18n import _
from harpseal.numerics import Floats, Ints
from harpseal.scenario.consumption import ConsumptionSettings
from harpseal.scenario.research import ALL_PREY, PreySettings
from harpseal.tables.table import Tables

FEWEST_DRAWS = 40
_PAPER_DIETS = ("A", "B", "B-equal")
_TRAJECTORIES = 50  # as in the paper's Figures 1 and 5
_MOST_PAIRED_DRAWS = 10_000  # so that a second set of herds costs little memory

Scope = Literal["only", "all", "all_but"]


@dataclass(frozen=True)
class Run:
    """A row of the table. Sources that it does not vary are held at their fixed values."""

    scope: Scope
    source: str | None
    varied: tuple[str, ...]


@dataclass(frozen=True)
class Spread:
    tonnes: Summary
    errors: Summary  # of each of those, from having a limited number of draws
    cv: float | None  # None for a prey that is never eaten
    cv_se: float | None  # from having a limited number of draws


@dataclass(frozen=True)
class SourceTable:
    year: int
    draws: int
    runs: list[Run]
    spreads: dict[str, dict[str, list[Spread]]]  # diet -> prey -> one for each run

    def at(self, diet: str, prey: str, scope: Scope = "all", source: str | None = None) -> Spread:
        places = [(run.scope, run.source) for run in self.runs]
        return self.spreads[diet][prey][places.index((scope, source))]


@dataclass(frozen=True)
class Panels:
    """One prey's tonnes, for each source alone and for all together."""

    runs: list[Run]
    years: Ints
    trajectories: list[Floats]  # each (draws shown, Y)
    tonnes: list[Floats]  # each (D,), in the chosen year
    diet_changes: bool  # within these years


def checked_year(settings: ConsumptionSettings, tables: Tables) -> int:
    """The chosen year, once it is clear that there is an uncertainty to take apart."""
    fixed = consumption(settings.changed(vary=()), tables)
    year = chosen_year(settings, fixed)
    if not fixed.tonnes(year).any():
        raise InputError(
            _("With this gulf_share and gulf_transit the seals spend no time in the area.")
        )
    if not settings.vary:
        raise InputError(_("vary is empty, so nothing is uncertain. Choose at least one source."))
    if settings.draws < FEWEST_DRAWS:
        raise InputError(
            _("draws cannot be {draws}: comparing sources needs at least {fewest}.").format(
                draws=settings.draws, fewest=FEWEST_DRAWS
            )
        )
    return year


def check_eaten(prey: str, eaten: Sequence[str]) -> None:
    if prey not in eaten:
        raise InputError(
            _("prey cannot be {prey}: this diet's stomachs hold none of it.").format(prey=prey)
        )


def check_uncertain(cv: float | None) -> None:
    if not cv:
        raise InputError(
            _("With these settings nothing is uncertain. Widen a range, or vary another source.")
        )


def spread(tonnes: Floats) -> Spread:
    """Summarise draws (D,).

    The CV's error is by the delta method, and assumes no shape for them.
    """
    summary = summarise(tonnes)
    errors = summary_errors(tonnes, summary)
    if not summary["sd"]:
        return Spread(summary, errors, *([0.0, 0.0] if summary["mean"] else [None, None]))
    cv = summary["sd"] / summary["mean"]
    scores = (tonnes - summary["mean"]) / summary["sd"]
    influence = cv * (scores**2 / 2 - cv * scores)
    return Spread(summary, errors, cv, float(influence.std() / np.sqrt(len(tonnes))))


@cached(seconds=lambda settings: 0.1 + settings.draws * 1e-4)
def source_table(settings: ConsumptionSettings, tables: Tables) -> SourceTable:
    """Tabulate every prey's uncertainty, on the paper's three diets or else on the user's own."""
    year, runs = checked_year(settings, tables), _runs(settings.vary)
    diets = _PAPER_DIETS if settings.diet in _PAPER_DIETS else (settings.diet,)
    place = year - herd_need(settings.changed(vary=()), tables).years[0]
    kcal = [energy[:, place].copy() for energy in _kcal_by_run(settings, tables, runs)]

    def by_prey(diet: str) -> dict[str, list[Spread]]:
        spreads: dict[str, list[Spread]] = {}
        for run, energy in zip(runs, kcal, strict=True):
            variant = settings.model_copy(update={"diet": diet, "vary": run.varied})
            draws = len(energy) if "population" in run.varied else settings.draws
            tonnes = energy * drawn_diet(variant, tables, year, draws).tonnes_per_kcal.T
            columns = [*tonnes, tonnes.sum(axis=0)]
            for prey, values in zip([*sampled_diets(tables).prey, ALL_PREY], columns, strict=True):
                spreads.setdefault(prey, []).append(spread(values))
        return spreads

    spreads = dict(zip(diets, progress.tracked(diets, by_prey), strict=True))
    return SourceTable(year, settings.draws, runs, spreads)


def prey_table(settings: PreySettings, tables: Tables) -> SourceTable:
    """The table of sources, once it is clear that the chosen prey has something to show in it."""
    table = source_table(settings, tables)
    eaten = [prey for prey, runs in table.spreads[settings.diet].items() if runs[0].cv is not None]
    check_eaten(settings.prey, eaten)
    check_uncertain(table.at(settings.diet, settings.prey).cv)
    return table


@cached(seconds=lambda settings: settings.draws * 3e-5)
def source_panels(settings: PreySettings, tables: Tables) -> Panels:
    year = prey_table(settings, tables).year
    runs = [run for run in _runs(settings.vary) if run.scope != "all_but"]
    kcal = _kcal_by_run(settings, tables, runs)
    trajectories, tonnes = [], []
    for eaten in _eaten_by_run(settings, tables, runs, kcal):
        yearly = eaten.trajectory(settings.prey)
        trajectories.append(yearly[:_TRAJECTORIES].copy())
        tonnes.append(yearly[:, year - eaten.years[0]].copy())
    return Panels(runs, eaten.years, trajectories, tonnes, len(eaten.diets) > 1)


def pregnancy_effect(settings: ConsumptionSettings, tables: Tables) -> dict[str, Spread] | None:
    """The herd's part alone, in the joint simulation and with the paper's fixed pregnancy rates.

    None unless each draw is a refit to its own surveys and its own pregnancy rates.
    """
    redrawn = settings.declaration("vary_data")
    joint = settings.method == "refit" and set(settings.vary_data) == set(redrawn.choices)
    if not (joint and redrawn.applies_to(settings.assessment) and "population" in settings.vary):
        return None
    alone = settings.changed(vary=["population"], draws=min(settings.draws, _MOST_PAIRED_DRAWS))
    year = checked_year(alone, tables)
    variants = {"joint": alone, "fixed_pregnancy": alone.changed(vary_data=["surveys"])}
    return {
        name: spread(consumption(variant, tables).tonnes(year).sum(axis=1))
        for name, variant in variants.items()
    }


def _runs(sources: tuple[str, ...]) -> list[Run]:
    return [
        *(Run("only", source, (source,)) for source in sources),
        Run("all", None, sources),
        *(Run("all_but", source, tuple(s for s in sources if s != source)) for source in sources),
    ]


def _kcal_by_run(settings: ConsumptionSettings, tables: Tables, runs: list[Run]) -> list[Floats]:
    """Give the energy need of each run.

    All runs share their random numbers, so that they differ only in what they vary.
    """
    drawn, best = feeding(settings, tables), feeding(settings.changed(vary=()), tables)
    kcal = []
    for run in runs:
        fed, draws = (
            (drawn, len(drawn.numbers)) if "population" in run.varied else (best, settings.draws)
        )
        inputs = draw_inputs(
            settings.assumptions, tables["seals"], run.varied, draws, settings.seed
        )
        kcal.append(fed.kcal(kcal_per_seal(inputs, fed.numbers.shape[2])))
    return kcal


def _eaten_by_run(
    settings: ConsumptionSettings, tables: Tables, runs: list[Run], kcal: list[Floats]
) -> Iterator[Consumption]:
    """Yield what ``consumption`` gives for each run, without redrawing the stomachs for each."""
    for run, energy in zip(runs, kcal, strict=True):
        eaten = consumption(settings.changed(vary={"diet"} & {*run.varied}), tables)
        # Herds whose refit failed are missing, so there may be fewer of them than of diets.
        kept = slice(len(energy) if "population" in run.varied else None)
        diets = [replace(diet, tonnes_per_kcal=diet.tonnes_per_kcal[kept]) for diet in eaten.diets]
        yield replace(eaten, kcal=energy, diets=diets)

"""The herd, its zone, each catch's risks and the models' weights, before and after new data."""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from harpseal import formatting
from harpseal.catch import decision_words, limit_words, phrases
from harpseal.changes.stages import Changes, changes
from harpseal.core.blocks import Block, Figure, Figures, Folded, Grid, Lead, Link, Note
from harpseal.core.view import View
from harpseal.errors import NotApplicableError
from harpseal.i18n import N_, _
from harpseal.models import population
from harpseal.models.notes import stock_notes
from harpseal.scenario.presets import PRESETS
from harpseal.scenario.saving import to_query
from harpseal.scenario.scenario import Scenario
from harpseal.tables.kinds import KINDS
from harpseal.tables.table import Tables

_CAUSES = {
    "years": N_("Due to the years passing"),
    "landings": N_("Due to the landings"),
    "tables": N_("Due to your tables"),
    "survey": N_("Due to the survey"),
}

Values = Sequence[float]  # one for each stage


def render(scenario: Scenario, tables: Tables) -> list[Block]:
    if not PRESETS[scenario.assessment].is_todays_herd:
        raise NotApplicableError(_("Only an assessment of today's herd takes in this year's data."))
    # These come first, since the draws of the earlier stages may push these out of the cache.
    notes = stock_notes(scenario, tables, population.draws(scenario, tables))
    found = changes(scenario, tables)
    to_data = Link(_("Add or change data"), "data", to_query(scenario))
    if found is None:
        return [Lead(_("No table about the herd has changed.")), to_data]
    own = [
        _("{place}: {cause}").format(place=_(KINDS[table.kind].title), cause=note.text)
        for table in tables.only(found.kinds)
        for note in table.warnings
    ]
    return [
        _lead(found, scenario),
        _zones(found),
        *(Note(text, "warning") for text in own),
        *notes,
        _herd_grid(found),
        *_risk_grids(found, scenario),
        *_weights_grid(found, scenario),
        Folded(
            _("The whole decision table, with the new data"),
            [decision_words.decision_grid(found.table, scenario)],
        ),
        *_baseline(found, scenario),
        to_data,
    ]


def _lead(found: Changes, scenario: Scenario) -> Lead:
    before, after, table = found.stages[0], found.stages[-1], found.table
    chosen = table.rows.index(table.chosen)
    herd = _("With the new data, the herd expected in {year} is {after}. Before, it was {before}.")
    risk = _(
        "At the chosen catch ({option}), the chance of being above {level} in {year} is now "
        "{after}. Before, it was {before}."
    )
    return Lead(
        herd.format(
            year=table.first_season,
            after=formatting.millions(after.opening, 2),
            before=formatting.millions(before.opening, 2),
        ),
        risk.format(
            option=phrases.option_name(table.chosen.option),
            level=phrases.level_name(scenario.level),
            year=table.year,
            after=formatting.chance(after.above[chosen][scenario.level]),
            before=formatting.chance(before.above[chosen][scenario.level]),
        ),
    )


def _zones(found: Changes) -> Figures:
    """Give each side's last assessed year, which later landings move."""
    sides = (
        ("before", _("Before: the herd in {year}"), found.stages[0]),
        ("after", _("After: the herd in {year}"), found.stages[-1]),
    )
    return Figures(
        [
            Figure(
                key,
                label.format(year=stage.status.year),
                formatting.amount(stage.abundance[stage.status.year]),
                limit_words.zone_line(stage.status),
            )
            for key, label, stage in sides
        ]
    )


def _herd_grid(found: Changes) -> Grid:
    year = min(stage.status.year for stage in found.stages)
    season = found.table.first_season
    estimates = [stage.abundance[year] for stage in found.stages]
    rows = [
        (_("In {year}, best estimate").format(year=year), estimates),
        (
            _("In {year}, middle draw").format(year=season),
            [stage.opening for stage in found.stages],
        ),
    ]
    guide = [_("New data revise the past too.")]
    if "years" in found.causes:
        guide.append(
            _(
                "The landings count against those assumed before, the mean of the last five "
                "recorded. The years passing count too: once assessed, they no longer follow the "
                "chosen future, and their luck is drawn again."
            )
        )
    return _compared(
        found,
        _("The herd, in millions"),
        _("Year"),
        [(label, _cells([each / 1e6 for each in seals], 2)) for label, seals in rows],
        " ".join(guide),
    )


def _risk_grids(found: Changes, scenario: Scenario) -> list[Grid]:
    table = found.table
    labels = [row[0] for row in decision_words.decision_grid(table, scenario).rows]
    risks = list(zip(*(stage.above for stage in found.stages), strict=True))
    draws = min(stage.draws for stage in found.stages)
    guide = _(
        "Each catch starts in {year}. Changes are in percentage points, and up to about {points} "
        "can come from the random draws alone."
    ).format(year=table.first_season, points=formatting.number(100 * np.sqrt(2 / draws)))

    def grid(title: str, level: str, chance: Callable[[float], float]) -> Grid:
        rows = [
            (label, _shares([chance(above[level]) for above in row], formatting.chance))
            for label, row in zip(labels, risks, strict=True)
        ]
        title = title.format(level=phrases.level_name(level), year=table.year)
        return _compared(found, title, _("Catch a year"), rows, guide)

    return [
        grid(_("The chance of being above {level} in {year}"), scenario.level, float),
        grid(_("The chance of being below {level} in {year}"), "n30", lambda above: 1 - above),
    ]


def _weights_grid(found: Changes, scenario: Scenario) -> list[Grid]:
    rows = [
        (
            _(member.title),
            _shares([s.weights.get(name, 0) for s in found.stages], formatting.percent),
        )
        for name, member in PRESETS[scenario.assessment].members.items()
    ]
    guide = _("A model gains weight when it expected what a new survey found.")
    return (
        [_compared(found, _("The weight of each model"), _("Model"), rows, guide)] if rows else []
    )


def _cells(values: Values, decimals: int) -> list[str]:
    """Write before, after and each step. Steps are between rounded values, so that they add up."""
    shown = [round(value, decimals) for value in values]
    steps = [formatting.number(to - start, decimals, signed=True) for start, to in pairwise(shown)]
    return [formatting.number(shown[0], decimals), formatting.number(shown[-1], decimals), *steps]


def _shares(values: Values, written: Callable[[float], str]) -> list[str]:
    steps = _cells([100 * value for value in values], 0)[2:]
    return [written(values[0]), written(values[-1]), *steps]


def _compared(
    found: Changes, title: str, corner: str, rows: Sequence[tuple[str, list[str]]], guide: str
) -> Grid:
    header = [corner, _("Before"), _("After"), *(_(_CAUSES[cause]) for cause in found.causes)]
    parts = range(3, len(header)) if len(found.causes) > 1 else ()
    cells = [[label, *values] for label, values in rows]
    return Grid(title, header, cells, guide, minor_columns=list(parts))


def _baseline(found: Changes, scenario: Scenario) -> list[Block]:
    names = ", ".join(_(KINDS[kind].title).lower() for kind in found.kinds)
    if not scenario.uploads_before:
        text = _("“Before” uses the shipped tables. These differ from them: {tables}.")
        return [Note(text.format(tables=names))]
    text = _("“Before” uses your tables as they were before the form. It changed these: {tables}.")
    query = to_query(scenario.changed(uploads_before=()))
    return [
        Note(text.format(tables=names)),
        Link(_("Compare with the shipped tables"), VIEW.path, query),
    ]


VIEW = View(
    page="data",
    name="changed",
    order=2,
    title=N_("What changed"),
    question=N_("What did the new data change?"),
    render=render,
    controls=phrases.CATCH,
    folds=phrases.FOLDS,
    offered=lambda scenario: bool(scenario.uploads) and PRESETS[scenario.assessment].is_todays_herd,
)

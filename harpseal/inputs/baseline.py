"""Set a view's result against the same view's result on the baseline's settings.

Tiles are matched by their keys, and charts by their titles, so a tab needs no code for this.
"""

from dataclasses import replace
from functools import lru_cache

from harpseal import formatting
from harpseal.core.blocks import Block, Figure, Figures, Lead, Note, flattened, mapped
from harpseal.core.plot import Chart, Origin
from harpseal.core.view import Render, View
from harpseal.errors import HarpsealError
from harpseal.i18n import _
from harpseal.inputs.tables import scenario_tables, shipped_for
from harpseal.models.assessment import assessment_of
from harpseal.scenario.scenario import Scenario
from harpseal.scenario.stock import FitSettings
from harpseal.tables.table import Tables

_IN_THE_HEADLINE = 2  # changed tiles; the first ones matter most


def differing(scenario: Scenario, baseline: Scenario) -> list[str]:
    """Name the settings that differ and can move a result on both sides."""
    return [
        name
        for name, value in baseline
        if name not in ("baseline", "uploads_before")
        and value != getattr(scenario, name)
        and all(scenario.declaration(name).applies_to(of.assessment) for of in (scenario, baseline))
    ]


def baseline_line(scenario: Scenario, baseline: Scenario) -> str:
    """List the settings that differ, and say whether chance has a part in any change."""

    def shown(of: Scenario, name: str) -> str:
        value = getattr(of, name)
        return str(len(value)) if name == "uploads" else of.adapted(name).shown(value)

    names = sorted(differing(scenario, baseline), key=lambda name: name != "assessment")
    if not names:
        return _("The settings are those of the baseline. Change one to see its effect.")
    settings = "; ".join(
        _("{name}: {then} (now {now})").format(
            name=_(scenario.declaration(name).label),
            then=shown(baseline, name),
            now=shown(scenario, name),
        )
        for name in names
    )
    # Each run of MCMC has draws of its own, while a refit starts from the same random numbers.
    refitting = {"uploads", *FitSettings.model_fields} if assessment_of(scenario).is_stored else ()
    if {"assessment", "seed", "draws", *refitting}.isdisjoint(names):
        text = _("The baseline has {settings}. Both use the same random draws.")
    else:
        text = _("The baseline has {settings}. Its draws differ, so a small change may be chance.")
    return text.format(settings=settings)


def against_baseline(view: View, scenario: Scenario, tables: Tables) -> list[Block]:
    """Render a view, with the changes from the scenario's baseline if it has one."""
    blocks = view.render(scenario, tables)
    baseline = scenario.kept_baseline() if view.takes_baseline else None
    if baseline is None or not differing(scenario, baseline):
        return blocks
    try:
        before = _rendered(view.render, baseline, _tables_of(baseline, scenario, tables))
    except HarpsealError as error:
        failure = _("The baseline cannot be shown. {cause}").format(cause=error)
        return mapped(
            blocks, lambda of: replace(of, change=failure) if isinstance(of, Lead) else of
        )
    charts = {block.title: block for block in before if isinstance(block, Chart)}
    tiles = {tile.key: tile for tile in _tiles(before)}
    changes = {tile: _change(tile, tiles[tile.key]) for tile in _tiles(blocks) if tile.key in tiles}

    told = Origin((baseline_line(scenario, baseline),))

    def compared(block: Block) -> Block:
        match block:
            case Lead():
                return replace(block, change=_headline(changes))
            case Figures(items):
                return Figures([replace(of, change=_tile_line(changes.get(of))) for of in items])
            case Chart(title=title) if title in charts:
                both = block.plot.with_baseline(block, charts[title].plot)
                return block if both is block else replace(both, origin=told)
        return block

    # A result that cannot be trusted is no better for being the baseline.
    dangers = [of for of in before if isinstance(of, Note) and of.level == "danger"]
    warned = [
        replace(note, text=_("Baseline: {text}").format(text=note.text))
        for note in dangers
        if note not in blocks
    ]
    first, *rest = mapped(blocks, compared)
    return [first, *warned, *rest]


@lru_cache(maxsize=4)  # the baseline stays as it is while a slider moves
def _rendered(render: Render, baseline: Scenario, tables: Tables) -> list[Block]:
    return list(flattened(render(baseline, tables)))


def _tables_of(baseline: Scenario, scenario: Scenario, tables: Tables) -> Tables:
    """Give the baseline's tables. Files given beside a scenario serve its baseline too."""
    if baseline.uploads != scenario.uploads:
        return scenario_tables(baseline)
    if baseline.assessment == scenario.assessment:
        return tables
    return shipped_for(baseline).replaced(of for of in tables if of.provenance == "user")


def _tiles(blocks: list[Block]) -> list[Figure]:
    quoted = [figure for of in blocks if isinstance(of, Lead) for figure in of.quotes]
    tiles = (tile for of in flattened(blocks) if isinstance(of, Figures) for tile in of.items)
    return [*quoted, *tiles]


def _change(now: Figure, then: Figure) -> str:
    """Word a tile's change, or give "" if there is none to see."""
    if now.label != then.label:  # as of another year, so that the two cannot be subtracted
        return _("was {value} ({label})").format(value=then.value, label=then.label)
    if now.number is None or then.number is None:
        return "" if now.value == then.value else _("was {value}").format(value=then.value)
    change = now.number - then.number
    if now.is_share:
        points = formatting.number(100 * change, 1, signed=True)
        text = _("{points} points from {value}").format(points=points, value=then.value)
        return text if round(change, 3) else ""
    if not change or (then.number and not round(change / then.number, 3)):
        return ""
    return _("{change} ({percent}) from {value}").format(
        change=formatting.amount(change, signed=True),
        percent=formatting.percent(change / then.number if then.number else None, 1, signed=True),
        value=then.value,
    )


def _tile_line(change: str | None) -> str:
    return _("As in the baseline") if change == "" else change or _("Not in the baseline")


def _headline(changes: dict[Figure, str]) -> str:
    moved = [
        _("{name}: {value}").format(name=tile.label, value=change)
        for tile, change in changes.items()
        if change
    ]
    if not moved:
        return _("Against the baseline, the main figures are unchanged.")
    return _("Against the baseline. {changes}.").format(changes=". ".join(moved[:_IN_THE_HEADLINE]))

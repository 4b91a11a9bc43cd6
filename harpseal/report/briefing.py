"""What a briefing report says: a first page, and an annex made of the dashboard's tabs."""

from collections.abc import Sequence
from dataclasses import dataclass

from harpseal import formatting
from harpseal.catch import (
    limit_words,
    model_words,
    models,
    outcome_words,
    outlook,
    phrases,
    reference,
)
from harpseal.catch.charts import fan_chart
from harpseal.catch.outcomes import chosen_option, outcomes, with_no_catch
from harpseal.core.blocks import Block, Grid, Lead, Note, by_weight
from harpseal.core.phrases import changes_line, interval
from harpseal.core.plot import Chart
from harpseal.core.view import view_at
from harpseal.i18n import N_, _
from harpseal.inputs.tables import cautions, kinds_used
from harpseal.models import population
from harpseal.resources import version
from harpseal.scenario.catch import AdviceSettings, CatchSettings
from harpseal.scenario.consumption import ConsumptionSettings, has_consumption
from harpseal.scenario.presets import PRESETS
from harpseal.scenario.scenario import Scenario
from harpseal.tables.kinds import KINDS
from harpseal.tables.table import PROVENANCE_NAMES, Tables

SETTING_GROUPS = (CatchSettings, AdviceSettings, ConsumptionSettings)
_ANNEX = ("", "catch/limits", "catch/models", "population", "consumption")  # views, by address
_FIRST_CAUTIONS = 3
_CHART_HEIGHT = 290  # pixels
_STANDING = (
    N_(
        "The ranges and chances hold only if the model and its assumptions are right. They "
        "leave out any bias in the surveys and, by default, errors in the catch records."
    ),
    N_(
        "No data can say how pups will fare in the years ahead, and that can matter more than "
        "the catch."
    ),
)


@dataclass(frozen=True)
class Section:
    title: str
    blocks: Sequence[Block]


@dataclass(frozen=True)
class FirstPage:
    """The briefing's first page, which holds enough to decide from."""

    what_ifs: str  # the user's own assumptions and tables, which every figure rests on
    status: list[str]
    chart: Chart
    options: Grid
    spread: list[str]  # across models, where there are several
    cautions: list[str]


@dataclass(frozen=True)
class Briefing:
    first_page: FirstPage
    findings: list[str]
    caveats: list[str]
    sections: list[Section]


def briefing(scenario: Scenario, tables: Tables) -> Briefing:
    """The views as the dashboard shows them, with each warning given once."""
    views = [view_at(path) for path in _ANNEX if path != "consumption" or has_consumption(scenario)]
    parts = [
        Section(_(view.question), view.render(scenario, tables))
        for view in views
        if view and view.offered(scenario)
    ]
    blocks = [block for part in parts for block in part.blocks]
    # What is said of the fish has no bearing on the catch, so it is not for the first page.
    of_the_catch = [block for part in parts[:2] for block in part.blocks]
    sections = _without_repeats(parts)
    basis = [assumptions_grid(scenario), origins_grid(scenario, tables)]
    return Briefing(
        _first_page(scenario, tables, _first_caveats(scenario, tables, of_the_catch)),
        [f"{block.text} {block.detail}".strip() for block in blocks if isinstance(block, Lead)],
        _caveats(scenario, tables, blocks),
        [*sections, Section(_("What this rests on"), basis)],
    )


def _without_repeats(parts: Sequence[Section]) -> list[Section]:
    """Give the sections without repeats.

    Notes are listed apart, and a chart that two tabs show is printed with the first.
    """
    sections: list[Section] = []
    for part in parts:
        shown = {b.title for each in sections for b in each.blocks if isinstance(b, Chart)}
        kept = [b for b in part.blocks if not (isinstance(b, Chart) and b.title in shown)]
        sections.append(Section(part.title, [b for b in kept if not isinstance(b, Note)]))
    return sections


def _first_caveats(scenario: Scenario, tables: Tables, blocks: Sequence[Block]) -> list[str]:
    """Choose the first page's cautions.

    Notes on the user's tables may push out every standing caution but the first.
    """
    first = _caveats(scenario, tables, blocks)[:_FIRST_CAUTIONS]
    dangers = [
        block.text for block in blocks if isinstance(block, Note) and block.level == "danger"
    ]
    if _(_STANDING[0]) in first or first[-1] in dangers:
        return first
    return [*first[:-1], _(_STANDING[0])]


def _caveats(scenario: Scenario, tables: Tables, blocks: Sequence[Block]) -> list[str]:
    """List the caveats, the gravest first, after the one that says what the assessment is."""
    notes = [
        *(block for block in blocks if isinstance(block, Note)),
        *(Note(text, "warning") for text in (*cautions(scenario, tables), *map(_, _STANDING))),
    ]
    return [_(PRESETS[scenario.assessment].caveat), *(note.text for note in by_weight(notes))]


def _first_page(scenario: Scenario, tables: Tables, first_cautions: list[str]) -> FirstPage:
    stock, best = population.draws(scenario, tables), outlook.estimate(scenario, tables)
    chosen, *pinned = outcomes(scenario, tables, chosen_option(scenario), *scenario.pinned)
    no_catch = with_no_catch(scenario, tables)
    # The option on the sliders is listed only if it was not also pinned.
    repeated = any(
        (each.plan, each.pup_share) == (chosen.plan, chosen.pup_share) for each in pinned
    )
    tried = [(phrases.option_name(each), each) for each in (chosen, *pinned)[repeated:]]
    options = [(_("No catch"), no_catch), *tried]
    herd = _("The herd in {year} is about {seals} (95% range: {range}).").format(
        year=stock.years[-1],
        seals=formatting.amount(best.abundance[0, -1]),
        range=interval(stock.abundance[:, -1]),
    )
    spread = []
    if PRESETS[scenario.assessment].is_todays_herd:
        agreement = model_words.lead(scenario, tables, models.outcomes(scenario, tables))
        spread = [agreement.text, agreement.detail, model_words.strategy_spread(scenario, tables)]
        spread += [note.text for note in model_words.refit_notes(scenario, tables)]
    limit = limit_words.lead(scenario, tables)
    return FirstPage(
        _what_ifs(scenario, tables),
        [f"{herd} {limit.text}", f"{limit.detail} {outcome_words.headline(chosen)}".strip()],
        fan_chart(stock, chosen, reference.levels(scenario, tables), _CHART_HEIGHT),
        outcome_words.options_grid(scenario, tables, options, no_catch),
        spread,
        first_cautions,
    )


def _what_ifs(scenario: Scenario, tables: Tables) -> str:
    assumed = AdviceSettings.model_fields.keys() - {"years", "pup_share", "seed"}  # shown anyway
    own = [
        _(KINDS[table.kind].title)
        for table in tables.only(kinds_used(scenario))
        if table.provenance == "user"
    ]
    listed = _("Your own tables: {tables}.").format(tables=", ".join(own)) if own else ""
    return f"{changes_line(scenario, assumed)} {listed}".strip()


def assumptions_grid(scenario: Scenario) -> Grid:
    groups = SETTING_GROUPS if has_consumption(scenario) else SETTING_GROUPS[:2]
    changed = scenario.changes()
    rows = [
        [
            _(declared.label),
            declared.shown(getattr(scenario, name)),
            _("changed") if name in changed else "",
        ]
        for name in dict.fromkeys(name for group in groups for name in group.model_fields)
        if (declared := scenario.adapted(name)).applies_to(scenario.assessment) and name != "pinned"
    ]
    return Grid(
        _("Assumptions"),
        [_("Setting"), _("Value"), _("Against the default")],
        rows,
        _("Made with harpseal {version} and seed {seed}.").format(
            version=version(), seed=scenario.seed
        ),
        word_columns=(0, 1, 2),
    )


def origins_grid(scenario: Scenario, tables: Tables) -> Grid:
    return Grid(
        _("Where the data come from"),
        [_("Table"), _("Kind"), _("Origin")],
        [
            [
                _(KINDS[table.kind].title),
                _(PROVENANCE_NAMES[table.provenance]),
                table.origin if table.provenance == "user" else _(table.origin),
            ]
            for table in tables.only(kinds_used(scenario))
        ],
        _("A reconstructed or approximate table is not an official record."),
        word_columns=(0, 1, 2),
    )

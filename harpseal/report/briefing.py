"""What a briefing report says: a first page, and an annex of what a reader would check."""

from collections.abc import Sequence
from dataclasses import dataclass

from harpseal.abundance.charts import pups_chart
from harpseal.catch import outcome_words, phrases
from harpseal.catch.outcomes import chosen_option, outcomes, with_no_catch
from harpseal.core.blocks import Block, Grid, Lead, Note, by_weight, flattened
from harpseal.core.plot import Chart
from harpseal.core.view import view_at
from harpseal.i18n import N_, _
from harpseal.inputs.command import all_commands
from harpseal.inputs.tables import cautions, kinds_used
from harpseal.models import population
from harpseal.report.first_page import FirstPage, first_page
from harpseal.report.trial_verdict import trial_verdict
from harpseal.resources import version
from harpseal.scenario.catch import AdviceSettings, DecisionSettings
from harpseal.scenario.consumption import ConsumptionSettings, has_consumption
from harpseal.scenario.presets import PRESETS
from harpseal.scenario.scenario import Scenario
from harpseal.tables.kinds import KINDS
from harpseal.tables.table import PROVENANCE_NAMES, Tables

SETTING_GROUPS = (DecisionSettings, AdviceSettings, ConsumptionSettings)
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
class Briefing:
    first_page: FirstPage
    findings: list[str]
    caveats: list[str]
    sections: list[Section]


def briefing(scenario: Scenario, tables: Tables) -> Briefing:
    paths = ("", "catch/models", "catch/limits")
    views = [view for view in map(view_at, paths) if view and view.offered(scenario)]
    home, *others = rendered = [view.render(scenario, tables) for view in views]
    of_tables = [Note(text, "warning") for text in cautions(scenario, tables)]
    questions = [_(view.question) for view in views[1:]]
    sections = [_options(scenario, tables), *map(_digest, questions, others)]
    if has_consumption(scenario):
        rendered.append(all_commands()["consumption"].render(scenario, tables))
        sections.append(_digest(_("How much fish do the seals eat?"), rendered[-1]))
    verdict = ""
    if PRESETS[scenario.assessment].is_todays_herd:
        verdict, evidence = trial_verdict(scenario, tables)
        sections.insert(2, Section(_("What if the assessment is wrong?"), evidence))
    page = first_page(scenario, tables, [*_notes(home), *of_tables], verdict)
    fit = pups_chart(population.fit(scenario, tables), population.draws(scenario, tables))
    basis: list[Block] = [fit, assumptions_grid(scenario), origins_grid(scenario, tables)]
    leads = [page.answer, *(b for part in sections for b in part.blocks if isinstance(b, Lead))]
    notes = [note for blocks in rendered for note in _notes(blocks)]
    notes += [*of_tables, *(Note(_(text), "warning") for text in _STANDING)]
    return Briefing(
        page,
        [f"{lead.text} {lead.detail}".strip() for lead in leads],
        [_(PRESETS[scenario.assessment].caveat), *(note.text for note in by_weight(notes))],
        [*sections, Section(_("What this rests on"), basis)],
    )


def _notes(blocks: Sequence[Block]) -> list[Note]:
    return [block for block in blocks if isinstance(block, Note)]


def _digest(title: str, blocks: Sequence[Block]) -> Section:
    """Cut a view down to its answer, its first chart and its first table."""
    shown = list(flattened(blocks))
    firsts = [[b for b in shown if isinstance(b, kind)][:1] for kind in (Lead, Chart, Grid)]
    return Section(title, [block for first in firsts for block in first])


def _options(scenario: Scenario, tables: Tables) -> Section:
    no_catch = with_no_catch(scenario, tables)
    tried = outcomes(scenario, tables, chosen_option(scenario), *scenario.pinned)
    named = [(_("No hunt"), no_catch), *((phrases.option_name(each), each) for each in tried)]
    grid = outcome_words.options_grid(scenario, tables, named, no_catch)
    return Section(_("What does each option take?"), [grid])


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

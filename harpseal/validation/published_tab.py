"""Published beside computed, for every table that this program reproduces."""

import math

from harpseal import formatting
from harpseal.core.blocks import Block, Folded, Grid, Lead, Link, Note, Text
from harpseal.core.view import Tab, View
from harpseal.i18n import N_, _
from harpseal.scenario.saving import to_query
from harpseal.scenario.scenario import Scenario, build_scenario
from harpseal.tables.table import Tables
from harpseal.validation.comparison import (
    Check,
    Comparison,
    Source,
    all_comparisons,
    compared,
    furthest,
    typical_gap,
)

_ROWS_ON_A_PAGE = 25

Compared = list[tuple[Comparison, list[Check]]]

_MOST_DECIMALS = 7
# Each with the least share of a source's figures that must agree.
_GRADES = {N_("Reproduced"): 0.9, N_("Partly reproduced"): 0.5, N_("Not reproduced"): 0.0}


def render(scenario: Scenario, tables: Tables) -> list[Block]:
    results = compared(scenario)
    return [_lead(results), *_notes(results), *_sections(scenario, results, _ROWS_ON_A_PAGE)]


def preview(scenario: Scenario, tables: Tables) -> list[Block]:
    rows = [[_(comparison.title), inputs_label(comparison)] for comparison in all_comparisons()]
    return [
        Lead(_("These published results are being computed again from the shipped tables.")),
        Grid(_("Comparisons"), [_("Source"), _("Inputs")], rows, word_columns=(0, 1)),
    ]


VIEW = View(
    page="methods",
    name="published",
    order=2,
    title=N_("Published beside computed"),
    question=N_("How close is it to the published results?"),
    render=render,
    preview=preview,
    controls=("seed",),
    within=Tab("papers", 1, N_("Published beside computed")),
)


def comparison_blocks(scenario: Scenario) -> list[Block]:
    """Give every figure, after a summary that fits a terminal's first screen."""
    results = compared(scenario)
    return [_lead(results), _summary(results), *_notes(results), *_sections(scenario, results)]


def _by_source(results: Compared) -> dict[Source, Compared]:
    """Group the comparisons by their source, with the five papers first."""
    grouped: dict[Source, Compared] = {}
    for result in sorted(results, key=lambda result: not result[0].source.path):
        grouped.setdefault(result[0].source, []).append(result)
    return grouped


def _checks_of(results: Compared) -> list[Check]:
    return [check for _comparison, checks in results for check in checks]


def _grade(checks: list[Check]) -> str:
    agreeing = sum(check.agrees for check in checks) / len(checks)
    return next(grade for grade, least in _GRADES.items() if agreeing >= least)


def _lead(results: Compared) -> Lead:
    papers = [_checks_of(own) for source, own in _by_source(results).items() if source.path]
    whole, part, missed = map(list(map(_grade, papers)).count, _GRADES)
    text = _(
        "Of the {count} papers, we reproduce {whole} and partly reproduce {part}. In the other "
        "{missed}, most figures differ from ours."
    )
    return Lead(text.format(count=len(papers), whole=whole, part=part, missed=missed))


def _verdict(checks: list[Check]) -> str:
    text = _("{grade}: {agree} of {count} figures agree, and the typical gap is {gap}.").format(
        grade=_(_grade(checks)),
        agree=sum(check.agrees for check in checks),
        count=len(checks),
        gap=formatting.percent(typical_gap(checks), 1),
    )
    unknown = sum(check.cause_unknown for check in checks)
    unexplained = _("Differences with no known cause: {count}.").format(count=unknown)
    return f"{text} {unexplained}" if unknown else text


def _sections(scenario: Scenario, results: Compared, most_rows: int | None = None) -> list[Block]:
    """Give a section for each source: its verdict, and then its tables, folded."""
    blocks: list[Block] = []
    for source, own in _by_source(results).items():
        detail = [block for result in own for block in _one_table(*result, most_rows)]
        if source.path:
            settings = {"assessment": source.assessment, "language": scenario.language}
            query = to_query(build_scenario(settings) if source.assessment else scenario)
            detail.insert(0, Link(_("Open this paper's analysis"), source.path, query))
        blocks += [
            Text(_(source.title), [_verdict(_checks_of(own))]),
            Folded(_("The figures, and why any differ"), detail),
        ]
    return [*blocks, _meaning()]


def quantity(check: Check) -> str:
    return _(check.quantity).format(**dict(check.values))


def _notes(results: Compared) -> list[Note]:
    unexplained = _("{source}: {quantity} differs from the published figure for no known reason.")
    return [
        Note(_("This always uses the shipped tables and each paper's settings, never your own.")),
        *(
            Note(unexplained.format(source=_(source.title), quantity=quantity(check)), "warning")
            for source, checks in results
            for check in checks
            if not check.agrees and not check.reason
        ),
    ]


def inputs_label(comparison: Comparison) -> str:
    return _("Partly reconstructed") if comparison.reconstructed else _("As published")


def _summary(results: Compared) -> Grid:
    by_source = {source: _checks_of(own) for source, own in _by_source(results).items()}
    rows = [
        [
            _(source.title),
            str(sum(check.agrees for check in checks)),
            str(sum(not check.agrees for check in checks)),
            str(sum(check.cause_unknown for check in checks)),
            formatting.percent(typical_gap(checks), 1),
        ]
        for source, checks in by_source.items()
    ]
    header = [_("Source"), _("Agree"), _("Differ"), _("Cause unknown"), _("Typical gap")]
    return Grid(_("Figures, by source"), header, rows)


def _meaning() -> Text:
    paragraphs = [
        _(
            "A source is reproduced if nine figures in ten agree, and partly if half do. Half of "
            "its figures are within the typical gap of ours."
        ),
        _(
            "Some inputs were never printed, and had to be reconstructed or approximated. The "
            "1995 catches were solved from that paper's Table 4, so matching that table checks "
            "the code and not the science."
        ),
        _(
            "A tolerance allows for rounding, for such inputs and for the chance in a paper's own "
            "simulation. For the simulations of Warren et al. 1997 it is three times the spread "
            "between repeats of the paper's size, and the computed figure is their mean."
        ),
    ]
    return Text(_("What agreement means"), paragraphs)


def _numbers(check: Check) -> list[str]:
    """Write a check's numbers to three figures of the published value.

    Use two of the tolerance if that takes more.
    """
    sizes = ((abs(check.published), 2), (check.tolerance, 1))
    needed = [more - math.floor(math.log10(size)) for size, more in sizes if size > 0]
    decimals = min(max([0, *needed]), _MOST_DECIMALS)
    values = (check.published, check.computed, check.tolerance)
    return [formatting.number(value, decimals) for value in values]


def _one_table(comparison: Comparison, checks: list[Check], most_rows: int | None) -> list[Block]:
    guide = [_("Rests on reconstructed or approximate inputs.")] if comparison.reconstructed else []
    guide += [_(comparison.caveat)] if comparison.caveat else []
    shown = furthest(checks, most_rows or len(checks))
    if len(shown) < len(checks):
        text = _("These are the {shown} furthest apart of {count}. harpseal validate lists all.")
        guide.append(text.format(shown=len(shown), count=len(checks)))
    reasons = list(dict.fromkeys(c.reason for c in checks if c.reason and not c.agrees))

    def verdict(check: Check) -> str:
        if check.agrees:
            return _("Agrees")
        if not check.reason:
            return _("Differs")
        return _("Differs: see {number}").format(number=reasons.index(check.reason) + 1)

    grid = Grid(
        _(comparison.title),
        [_("Quantity"), _("Published"), _("Computed"), _("Tolerance"), _("Result")],
        [[quantity(check), *_numbers(check), verdict(check)] for check in shown],
        " ".join(guide),
        word_columns=(0, 4),
        minor_columns=(3,),
    )
    return [grid, *(Note(f"{number}. {_(reason)}") for number, reason in enumerate(reasons, 1))]

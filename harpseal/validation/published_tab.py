"""Published beside computed, for every table that this program reproduces."""

import math

from harpseal import formatting
from harpseal.core.blocks import Block, Grid, Lead, Note, Text
from harpseal.core.view import Tab, View
from harpseal.i18n import N_, _
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables
from harpseal.validation.comparison import (
    Check,
    Comparison,
    all_comparisons,
    compared,
    furthest,
    typical_gap,
)

_ROWS_ON_A_PAGE = 25

Compared = list[tuple[Comparison, list[Check]]]

_MOST_DECIMALS = 7


def render(scenario: Scenario, tables: Tables) -> list[Block]:
    return comparison_blocks(scenario, _ROWS_ON_A_PAGE)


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


def comparison_blocks(scenario: Scenario, most_rows: int | None = None) -> list[Block]:
    results = compared(scenario)
    differing = [sum(not check.agrees for check in checks) for _comparison, checks in results]
    headline = _(
        "Of {count} published tables, {whole} agree in full. Figures that differ: {differ}."
    ).format(count=len(results), whole=differing.count(0), differ=sum(differing))
    return [
        Lead(headline),
        _summary(results),
        *_notes(results),
        _overview(results),
        _meaning(),
        *(block for result in results for block in _one_table(*result, most_rows)),
    ]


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
    """Summarise with a line for each paper, so that it fits a terminal's first screen."""
    by_source: dict[str, list[Check]] = {}
    for comparison, checks in results:
        by_source.setdefault(_(comparison.source), []).extend(checks)
    rows = [
        [
            source,
            str(sum(check.agrees for check in checks)),
            str(sum(not check.agrees for check in checks)),
            str(sum(check.cause_unknown for check in checks)),
            formatting.percent(typical_gap(checks), 1),
        ]
        for source, checks in by_source.items()
    ]
    header = [_("Source"), _("Agree"), _("Differ"), _("Cause unknown"), _("Typical gap")]
    return Grid(_("Figures, by source"), header, rows)


def _overview(results: Compared) -> Grid:
    rows = [
        [
            _(comparison.title),
            inputs_label(comparison),
            str(sum(check.agrees for check in checks)),
            str(sum(not check.agrees for check in checks)),
            formatting.percent(typical_gap(checks), 1),
        ]
        for comparison, checks in results
    ]
    header = [_("Source"), _("Inputs"), _("Agree"), _("Differ"), _("Typical gap")]
    guide = _(
        "Half of a table's computed figures are within the typical gap of the published ones."
    )
    return Grid(_("Comparisons"), header, rows, guide, word_columns=(0, 1))


def _meaning() -> Text:
    paragraphs = [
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
    )
    return [grid, *(Note(f"{number}. {_(reason)}") for number, reason in enumerate(reasons, 1))]

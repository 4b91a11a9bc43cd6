"""What the chosen doubts about the tag studies change."""

from harpseal import formatting
from harpseal.analyses.tag_doubts import Consequences, Effect
from harpseal.catch import phrases
from harpseal.catch.outcome_words import outlook_notes
from harpseal.core.blocks import Block, Figure, Figures
from harpseal.i18n import _
from harpseal.models.notes import stock_notes
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables


def consequences(scenario: Scenario, tables: Tables, effect: Effect) -> list[Block]:
    return [
        *phrases.limits_caveat(scenario),
        *stock_notes(scenario, tables, None),
        *outlook_notes(scenario, tables),
        Figures(_figures(effect)),
    ]


def headline(effect: Effect) -> str:
    return _(
        "These doubts change the herd in {year} by {change}, and the replacement harvest from "
        "{before} to {after}."
    ).format(
        year=effect.after.fit.stock.years[-1],
        change=formatting.percent(effect.change, 1, signed=True),
        before=phrases.limit_text(effect.before.advice.replacement_yield),
        after=phrases.limit_text(effect.after.advice.replacement_yield),
    )


def _results(found: Consequences) -> dict[str, tuple[str, str]]:
    """Key -> label and value."""
    herd = _("Herd in {year}").format(year=found.fit.stock.years[-1])
    limits = found.advice
    return {
        "total": (herd, formatting.amount(found.total)),
        "safe": (_("Largest catch for your goal"), phrases.limit_text(limits.safe_catch)),
        "replacement": (_("Replacement harvest"), phrases.limit_text(limits.replacement_yield)),
        "pbr": (_("Catch under PBR"), phrases.limit_text(limits.pbr_catch)),
    }


def _figures(effect: Effect) -> list[Figure]:
    before = _results(effect.before)
    return [
        Figure(key, label, value, _("Without doubts: {value}").format(value=before[key][1]))
        for key, (label, value) in _results(effect.after).items()
    ]

"""The briefing's first page: enough to decide from, for one year, in words that need no annex."""

from collections.abc import Sequence
from dataclasses import dataclass

from harpseal import formatting
from harpseal.catch import decision_words, outlook, reference
from harpseal.catch.charts import fan_chart
from harpseal.catch.decision import decision_table
from harpseal.catch.model_words import as_supposed, standing_blocks
from harpseal.catch.outcomes import Outcome, chosen_option, outcomes, with_no_catch
from harpseal.core.blocks import Grid, Lead, Note, by_weight
from harpseal.core.phrases import changes_line, interval
from harpseal.core.plot import Chart
from harpseal.i18n import _
from harpseal.inputs.tables import kinds_used
from harpseal.models import population
from harpseal.scenario.catch import HorizonSettings
from harpseal.scenario.presets import PRESETS
from harpseal.scenario.scenario import Scenario
from harpseal.tables.kinds import KINDS
from harpseal.tables.table import Tables

_CHART_HEIGHT = 270  # pixels
_MOST_WARNINGS = 2  # beyond the dangers, which are all given


@dataclass(frozen=True)
class FirstPage:
    caveat: str  # what the assessment is, and is not
    what_ifs: str  # the user's own assumptions and tables, which every figure rests on
    answer: Lead
    standing: str  # where the herd stands, and what was last caught
    options: Grid
    chart: Chart
    trust: list[str]


def first_page(scenario: Scenario, tables: Tables, notes: Sequence[Note], trials: str) -> FirstPage:
    """Make the page from the home page's answer, its ``notes``, and the verdict of the trials."""
    [chosen] = outcomes(scenario, tables, chosen_option(scenario))
    table, no_catch = decision_table(scenario, tables, chosen), with_no_catch(scenario, tables)
    stock, levels = population.draws(scenario, tables), reference.levels(scenario, tables)
    named = {name: size for name, size in levels.items() if name in ("n70", "n30", scenario.level)}
    whose = [b.text for b in standing_blocks(scenario, tables, chosen) if isinstance(b, Note)]
    assumed = _("If the assumptions are wrong, the real risks may be larger than these.")
    return FirstPage(
        _(PRESETS[scenario.assessment].caveat),
        _what_ifs(scenario, tables),
        Lead(
            as_supposed(decision_words.headline(chosen, no_catch, scenario), scenario, tables),
            decision_words.goal_line(scenario, tables),
        ),
        f"{_herd_now(scenario, tables, chosen)} {_last_catch(scenario, tables)}",
        decision_words.decision_grid(table, scenario, marks_chosen=False),
        fan_chart(stock, chosen, named, no_catch, _CHART_HEIGHT),
        _trust(notes, [*whose, f"{assumed} {trials}".strip()]),
    )


def _herd_now(scenario: Scenario, tables: Tables, chosen: Outcome) -> str:
    return _(
        "In {year} the herd was about {seals} seals, and very likely {range}. The chance that it "
        "was then below the precautionary level of {size} is {chance}."
    ).format(
        year=chosen.years[0],
        seals=formatting.amount(outlook.estimate(scenario, tables).abundance[0, -1]),
        range=interval(chosen.abundance[:, 0]),
        size=formatting.amount(reference.levels(scenario, tables)["n70"]),
        chance=formatting.chance(1 - chosen.above["n70"][0]),
    )


def _last_catch(scenario: Scenario, tables: Tables) -> str:
    stock = outlook.draws(scenario, tables)
    year, catch = stock.last_landings
    if year is None:
        return _("The last recorded catch was {catch}.").format(catch=formatting.number(catch))
    return _(
        "Canada's last recorded commercial catch, in {year}, was {catch}. Hunts in Greenland and "
        "the Arctic, and fishing gear, are taken to kill {others} more each year, even under "
        "“No hunt”."
    ).format(
        year=year,
        catch=formatting.number(catch),
        others=formatting.amount(sum(stock.hunt.removals(0, 1))),
    )


def _trust(notes: Sequence[Note], standing: Sequence[str]) -> list[str]:
    weighed = [note for note in by_weight(notes) if not note.aside]
    dangers = [note.text for note in weighed if note.level == "danger"]
    warnings = [note.text for note in weighed if note.level == "warning"]
    if len(warnings) > _MOST_WARNINGS:
        more = _("Further warnings in the annex: {count}.")
        warnings[_MOST_WARNINGS:] = [more.format(count=len(warnings) - _MOST_WARNINGS)]
    return [*dangers, *standing, *warnings]


def _what_ifs(scenario: Scenario, tables: Tables) -> str:
    assumed = HorizonSettings.model_fields.keys() - {"years", "pup_share", "seed"}  # shown anyway
    own = [
        _(KINDS[table.kind].title)
        for table in tables.only(kinds_used(scenario))
        if table.provenance == "user"
    ]
    listed = _("Your own tables: {tables}.").format(tables=", ".join(own)) if own else ""
    return f"{changes_line(scenario, assumed)} {listed}".strip()

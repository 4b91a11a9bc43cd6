"""The decision table in words: the goal, the answer, and each catch against its risks."""

from collections.abc import Sequence
from itertools import count

from harpseal import formatting
from harpseal.catch import advice, outlook, phrases, reference
from harpseal.catch.decision import EARLY_SEASONS, DecisionRow, DecisionTable, Risks
from harpseal.catch.limit_words import remark
from harpseal.catch.outcome_words import GRAVE, WORTH_SAYING
from harpseal.catch.outcomes import Outcome
from harpseal.core.blocks import Grid
from harpseal.i18n import N_, _
from harpseal.scenario.catch import AdviceSettings, GoalSettings
from harpseal.tables.table import Tables

_MOST_STEPS = 15  # of a plan that is spelt out under the table
_BELOW = {"n70": N_("Below the precautionary level"), "n30": N_("Below the critical level")}
_LEVEL_MEANINGS = {
    "n70": N_("Above the precautionary level ({size} seals) the herd counts as healthy."),
    "n50": N_("The minimum level is {size} seals."),
    "n30": N_("Below the critical level ({size} seals) it is at risk of serious harm."),
}


def headline(chosen: Outcome, no_catch: Outcome, goal: GoalSettings) -> str:
    """Give the chance that the goal is about, at this catch and with none."""

    def chance(future: Outcome) -> str:
        return formatting.chance(future.above[goal.level][-1], goal.probability)

    text = _("{catch}, the chance that the herd is above {level} in {year} is {chance}.").format(
        catch=phrases.at_this_catch(chosen),
        level=phrases.level_name(goal.level),
        year=chosen.years[-1],
        chance=chance(chosen),
    )
    unhunted = _("With no hunt it is {chance}.").format(chance=chance(no_catch))
    return f"{text} {unhunted}" if any(chosen.plan) else text


def goal_line(settings: AdviceSettings, tables: Tables) -> str:
    """State the goal, and the catches that meet it."""
    limit = advice.safe_catch(settings, tables)
    stated = _(
        "The goal is a chance of at least {chance} of being above {level} ({size} seals) in {year}."
    ).format(
        size=formatting.amount(reference.levels(settings, tables)[settings.level]),
        chance=formatting.percent(settings.probability),
        level=phrases.level_name(settings.level),
        year=outlook.draws(settings, tables).first_season + settings.years - 1,
    )
    missed = _("It is missed even with no hunt, so weigh what each catch adds to the risks.")
    met = "" if limit.catch is None else _("Up to {catch} a year meets it.")
    verdict = [met.format(catch=phrases.limit_text(limit)), remark(limit, missed)]
    return " ".join(filter(None, [stated, *verdict]))


def decision_grid(table: DecisionTable, goal: GoalSettings, *, marks_chosen: bool = True) -> Grid:
    """Set each catch against the goal and the risks. ``marks_chosen`` names the sliders' row."""
    columns = _columns(table, goal)
    names = _names(table)
    labels = [_label(*named, table, marks_chosen) for named in zip(names, table.rows, strict=True)]
    guide = [*_plans(table, names), *_guide(table, goal), *_shortfalls(table.rows, names)]
    return Grid(
        _("What each catch risks by {year}").format(year=table.year),
        [_("Catch a year"), *(heading for heading, _cells, _minor in columns)],
        list(zip(labels, *(cells for _heading, cells, _minor in columns), strict=True)),
        " ".join(guide),
        minor_columns=[at for at, (*_rest, minor) in enumerate(columns, 1) if minor],
        marked_rows=[at for at, row in enumerate(table.rows) if "chosen" in row.roles],
    )


def _columns(table: DecisionTable, goal: GoalSettings) -> list[tuple[str, list[str], bool]]:
    """Give each column's heading and cells, and whether a phone may leave it out."""
    risks, level = [row.risks for row in table.rows], goal.level
    chances = [formatting.chance(each.above[level], goal.probability) for each in risks]
    columns = [(_(phrases.ABOVE[level]), chances, False)]
    if (models := len(risks[0].above_by_model[level])) > 1:
        ranges = [_range(each.above_by_model[level]) for each in risks]
        columns.append((_("That chance across {count} models").format(count=models), ranges, True))
    columns.append((_("Meets the goal"), [_verdict(each, goal) for each in risks], True))
    columns += [
        (_(heading), [formatting.chance(1 - each.above[other]) for each in risks], other != "n30")
        for other, heading in _BELOW.items()
        if other != level
    ]
    smaller = _("Smaller in {year} than in {first}")
    if early := [each.early_decline for each in risks if each.early_decline is not None]:
        year = table.first_season + EARLY_SEASONS - 1
        heading = smaller.format(year=year, first=table.first_season)
        columns.append((heading, list(map(formatting.chance, early)), True))
    if table.year > table.first_season:
        heading = smaller.format(year=table.year, first=table.first_season)
        columns.append((heading, [formatting.chance(each.decline) for each in risks], False))
    herds = [formatting.amount(each.total["median"]) for each in risks]
    return [*columns, (_("Herd in {year}").format(year=table.year), herds, True)]


def _range(chances: Sequence[float]) -> str:
    low, high = formatting.chance(min(chances)), formatting.chance(max(chances))
    return low if low == high else formatting.span(low, high)


def _verdict(risks: Risks, goal: GoalSettings) -> str:
    if risks.meets(goal.level, goal.probability):
        return _("Yes")
    return _("Too few seals") if risks.above[goal.level] >= goal.probability else _("No")


def _names(table: DecisionTable) -> list[str]:
    """Give each row's own name, or "" if it has none. A plan with none is given a number."""
    numbers = count(1)
    return [
        _("Plan {number}").format(number=next(numbers))
        if row.option.is_plan and not row.option.name
        else row.option.name
        for row in table.rows
    ]


def _plans(table: DecisionTable, names: Sequence[str]) -> list[str]:
    seasons = table.year - table.first_season + 1
    return [
        _("{name} takes {steps}.").format(
            name=name,
            steps=phrases.plan_words(row.option.catches[:seasons], table.first_season, _MOST_STEPS),
        )
        for name, row in zip(names, table.rows, strict=True)
        if row.option.is_plan
    ]


def _label(name: str, row: DecisionRow, table: DecisionTable, marks_chosen: bool) -> str:
    is_hunt, remarks = any(row.option.catches), []
    amount = formatting.number(row.risks.catch) if is_hunt else _("No hunt")
    if row.option.is_plan:
        amount = _("{catch} on average").format(catch=formatting.amount(row.risks.catch))
    if name:
        amount = _("{name}: {value}").format(name=name, value=amount)
    if is_hunt and row.risks.pup_share != table.pup_share:
        remarks.append(_("{share} pups").format(share=formatting.percent(row.risks.pup_share)))
    if "last" in row.roles:
        known = _("as in {year}").format(year=table.last_season)
        remarks.append(known if table.last_season else _("as last recorded"))
    if "chosen" in row.roles and marks_chosen:
        remarks.append(_("your choice"))
    elif "pinned" in row.roles and marks_chosen and not name:
        remarks.append(_("pinned"))
    return f"{amount} ({', '.join(remarks)})" if remarks else amount


def _guide(table: DecisionTable, goal: GoalSettings) -> list[str]:
    hunt = _("Percentages are chances. Each catch starts in {year}, with {share} pups.").format(
        year=table.first_season, share=formatting.percent(table.pup_share)
    )
    levels = [
        _(meaning).format(size=formatting.amount(table.levels[level]))
        for level, meaning in _LEVEL_MEANINGS.items()
        if level in (goal.level, *_BELOW)
    ]
    others = _("Other hunts and bycatch go on in every row.")
    return [hunt, *([others] if table.other_removals else []), *levels]


def _shortfalls(rows: Sequence[DecisionRow], names: Sequence[str]) -> list[str]:
    """Give any chance of wiping out the herd, and name the catches that it may fail to supply."""
    lost = [row.risks.wiped_out for row in rows]
    ruinous, short = [], []
    for row, name in zip(rows, names, strict=True):
        label = name or formatting.number(row.risks.catch)
        if any(row.option.catches) and row.risks.wiped_out >= GRAVE:
            ruinous.append(label)
        elif any(row.option.catches) and not row.risks.is_supplied:
            short.append(label)
    # The chosen catch's and the gravest are enough to place the others.
    told = [
        at for at, row in enumerate(rows) if "chosen" in row.roles or at == lost.index(max(lost))
    ]
    chances = "; ".join(
        _("{chance} at {catch}").format(
            chance=formatting.chance(lost[at]),
            catch=names[at] or formatting.number(rows[at].risks.catch),
        )
        for at in told
    )
    ruin = _("The chance of losing the whole herd is {chances}.")
    named = (
        (_("Catches that can wipe out the herd: {options}."), ruinous),
        (_("Catches that may run out of seals of the right age: {options}."), short),
    )
    return [
        *([ruin.format(chances=chances)] if max(lost) >= WORTH_SAYING else []),
        *(text.format(options="; ".join(found)) for text, found in named if found),
    ]

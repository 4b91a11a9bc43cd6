"""Catch limits in words: what each promises, what binds it, and why there may be none."""

from dataclasses import dataclass

from harpseal import formatting
from harpseal.catch import advice, outlook, phrases, reference, strategy
from harpseal.catch.advice import across_draws
from harpseal.catch.outcome_words import breeding_notes
from harpseal.catch.science.limits import MOST_OFTEN_SHORT, Limit, Nearest
from harpseal.catch.science.reference_points import CHANCE_REQUIRED, GENERATIONS_TO_RECOVER
from harpseal.catch.strategy import Standing, Status, Strategy
from harpseal.core.blocks import Figure, Grid, Lead, Note, Text
from harpseal.core.phrases import interval
from harpseal.i18n import N_, _
from harpseal.models.assessment import assessment_of
from harpseal.scenario.presets import PRESETS
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables

ZONE_NAMES = {
    "healthy": N_("Healthy zone"),
    "cautious": N_("Cautious zone"),
    "critical": N_("Critical zone"),
}
_IN_ZONE = {
    "healthy": N_("In {year} the herd was in the healthy zone (chance: {chance})."),
    "cautious": N_("In {year} the herd was in the cautious zone (chance: {chance})."),
    "critical": N_("In {year} the herd was in the critical zone (chance: {chance})."),
}


@dataclass(frozen=True)
class Yardstick:
    key: str
    name: str
    limit: Limit
    looks_to: str  # the year of its promise, in a few words
    meaning: str  # what it promises
    remark: str = ""  # why there is none, or what binds it

    @property
    def figure(self) -> Figure:
        detail = f"{self.looks_to} {self.remark}".strip()
        return Figure(self.key, self.name, phrases.limit_text(self.limit), detail)


def _looks_to(year: int) -> str:
    return _("A year, looking to {year}.").format(year=year)


def zone_line(status: Standing) -> str:
    return _("{zone} (chance: {chance})").format(
        zone=_(ZONE_NAMES[status.zone]), chance=formatting.chance(status.chances[status.zone])
    )


def nearest_words(nearest: Nearest, probability: float) -> str:
    if nearest.year:
        text = _("With no catch the chance is {chance}, and it first reaches {goal} in {year}.")
    else:
        text = _(
            "With no catch the chance is {chance}. It never reaches {goal}: its best is {best}, "
            "in {best_year}."
        )
    return text.format(
        chance=formatting.chance(nearest.chance, probability),
        goal=formatting.percent(probability),
        year=nearest.year,
        best=formatting.chance(nearest.best_chance, probability),
        best_year=nearest.best_year,
    )


def remark(limit: Limit, unreachable: str) -> str:
    often = formatting.percent(MOST_OFTEN_SHORT)
    if limit.reason == "unsupplied":
        text = _("Over {share} of simulated herds cannot supply even the hunts outside the quota.")
        return text.format(share=often)
    if limit.supply_binds:
        text = _("Set by supply: over {share} of simulated herds would run short at a larger one.")
        return text.format(share=often)
    if limit.reason == "unbounded":
        return _("The horizon is too short for any catch to show. That does not make it safe.")
    return unreachable if limit.catch is None else ""


def strategy_sentences(found: Strategy) -> tuple[str, str]:
    """The answer, and what qualifies it."""
    status = found.status
    if found.limit.catch is not None:
        text = _(
            "A strategy modelled on DFO's allows up to {catch} a year, with {share} pups. That "
            "keeps the chance of being above the precautionary level in {year} at {goal}."
        )
    elif status.zone == "critical":
        text = _("A strategy modelled on DFO's allows no catch in that zone.")
    else:
        text = _(
            "A strategy modelled on DFO's allows no catch. It asks that the chance of being above "
            "the precautionary level in {year} be {goal}."
        )
    answer = text.format(
        catch=phrases.limit_text(found.limit),
        share=formatting.percent(found.pup_share),
        year=found.goal_year,
        goal=formatting.percent(CHANCE_REQUIRED),
    )
    return f"{zone_sentence(status)} {answer}", strategy_yardstick(found).remark


def zone_sentence(status: Status) -> str:
    chance = formatting.chance(status.chances[status.zone])
    return _(_IN_ZONE[status.zone]).format(year=status.year, chance=chance)


def zone_step(scenario: Scenario, tables: Tables) -> Text:
    """Explain the step in the strategy's limit between two zones, with both limits on this herd."""
    status = strategy.status(scenario, tables)
    first_season = outlook.draws(scenario, tables).first_season
    values: dict[str, object] = {"goal": formatting.percent(CHANCE_REQUIRED)}
    for zone in ("healthy", "cautious"):
        own = strategy.goal(scenario, tables, zone)
        values[f"{zone}_year"] = first_season + own.years - 1
        values[f"{zone}_catch"] = phrases.limit_text(advice.safe_catch(own, tables)).lower()
    why = _(
        "The goal is the same in both zones, but the deadline is not. From the healthy zone the "
        "chance of being above the precautionary level must be {goal} in {healthy_year}. From the "
        "cautious zone the herd has until {cautious_year}, and a growing herd that is given longer "
        "can spare more. So the limit can jump up as the estimate slips into the cautious zone. "
        "That is a quirk of the rule, and no sign that a smaller herd is safer to hunt."
    )
    both = _(
        "The limit a year for this herd, whose zone is judged on {year}, would be as follows. By "
        "{healthy_year}: {healthy_catch}. By {cautious_year}: {cautious_catch}."
    )
    return Text(
        _("Why can the rule allow more in the cautious zone than in the healthy one?"),
        [why.format(**values), both.format(year=status.year, **values)],
    )


def strategy_yardstick(found: Strategy) -> Yardstick:
    goal = formatting.percent(CHANCE_REQUIRED)
    meaning = _("Chance of being above the precautionary level in {year}: {goal}.")
    meaning = meaning.format(year=found.goal_year, goal=goal)
    missed = nearest_words(found.nearest, CHANCE_REQUIRED) if found.nearest else ""
    name = _("Limit modelled on DFO's rule")
    looks_to, why = _looks_to(found.goal_year), remark(found.limit, missed)
    return Yardstick("strategy", name, found.limit, looks_to, meaning, why)


def strategy_grid(scenario: Scenario, tables: Tables) -> Grid:
    rows = strategy.by_pup_share(scenario, tables)
    status = rows[0].status
    guide = _(
        "It looks 15 years ahead from the healthy zone, and {generations} generations from the "
        "cautious zone; a generation in this model is {generation} years. The horizons are from "
        "DFO's Science Advisory Report 2025/005, and the {goal} from its earlier strategy. This "
        "is not DFO's advice."
    )
    return Grid(
        _("The strategy modelled on DFO's, by share of pups"),
        [_("Pups in the catch"), _("Reported catch"), _("What it means")],
        [
            [formatting.percent(row.pup_share), phrases.limit_text(row.limit), _explained(stick)]
            for row in rows
            if (stick := strategy_yardstick(row))
        ],
        guide.format(
            generations=formatting.plain(GENERATIONS_TO_RECOVER),
            generation=formatting.number(status.generation),
            goal=formatting.percent(CHANCE_REQUIRED),
        ),
        word_columns=(0, 2),
    )


def _explained(stick: Yardstick) -> str:
    return stick.remark if stick.limit.catch is None else f"{stick.meaning} {stick.remark}".strip()


def goal_sentence(scenario: Scenario, tables: Tables) -> str:
    limit = advice.safe_catch(scenario, tables)
    if limit.reason == "unbounded":
        text = _(
            "This horizon is too short to set a limit: no catch would bring the herd below "
            "{level} ({size}) by {year}. Look further ahead."
        )
    elif limit.catch is None:
        text = _(
            "There is no catch that meets the goal: a chance of {chance} that the herd is above "
            "{level} ({size}) in {year}."
        )
    else:
        text = _(
            "Up to {catch} a year keeps the chance that the herd is above {level} ({size}) in "
            "{year} at {chance} or better."
        )
    text = text.format(
        catch=phrases.limit_text(limit),
        level=phrases.level_name(scenario.level),
        size=formatting.amount(reference.levels(scenario, tables)[scenario.level]),
        year=outlook.draws(scenario, tables).first_season + scenario.years - 1,
        chance=formatting.percent(scenario.probability),
    )
    why = "" if limit.reason == "unbounded" else _goal_remark(scenario, tables, limit)
    return f"{text} {why}".strip()


def _goal_remark(scenario: Scenario, tables: Tables, limit: Limit) -> str:
    if limit.reason != "unreachable":
        return remark(limit, "")
    return nearest_words(advice.nearest_goal(scenario, tables), scenario.probability)


def lead(scenario: Scenario, tables: Tables) -> Lead:
    """Give the lead of the advice: the goal of the home page first, and then DFO's strategy."""
    goal = goal_sentence(scenario, tables)
    if not PRESETS[scenario.assessment].is_todays_herd:
        return Lead(goal)
    return Lead(goal, " ".join(strategy_sentences(strategy.strategy(scenario, tables))).strip())


def limit_notes(scenario: Scenario, tables: Tables) -> list[Note]:
    stock = outlook.draws(scenario, tables)
    return [*phrases.limits_caveat(scenario), *breeding_notes(stock, scenario.years)]


def yardsticks(scenario: Scenario, tables: Tables) -> list[Yardstick]:
    limits, assessment = advice.advice(scenario, tables), assessment_of(scenario)
    end = outlook.draws(scenario, tables).first_season + scenario.years - 1
    goal = _("Meets the goal in {year}. The herd may still be falling then.").format(year=end)
    name, why = _("Largest catch for the goal"), _goal_remark(scenario, tables, limits.safe_catch)
    found = [Yardstick("safe", name, limits.safe_catch, _looks_to(end), goal, why)]
    if PRESETS[scenario.assessment].is_todays_herd:
        found.append(strategy_yardstick(strategy.strategy(scenario, tables)))
    if rules := assessment.delta_advice:
        why = remark(limits.n70_catch, _("The goal is missed even with no catch."))
        name, meaning = _("N70 catch"), _(rules.n70_meaning)
        found.append(Yardstick("n70", name, limits.n70_catch, _looks_to(end), meaning, why))
    return [*found, _replacement(scenario, tables), _pbr(scenario, tables)]


def _replacement(scenario: Scenario, tables: Tables) -> Yardstick:
    limit = advice.replacement_yield(scenario, tables)
    why = remark(limit, _("The herd falls even with no catch."))
    if limit.supply_binds:
        level = phrases.limit_text(advice.level_herd_catch(scenario, tables))
        why += " " + _("Without that limit: {catch}.").format(catch=level)
    spread = _("From herd to herd, 95% range: {range}.").format(
        range=interval(across_draws(scenario, tables).replacement_yield)
    )
    meaning = _(assessment_of(scenario).replacement_meaning)
    seasons = assessment_of(scenario).replacement.seasons(scenario.years)
    looks_to = _looks_to(outlook.draws(scenario, tables).first_season + seasons - 1)
    name = _("Replacement harvest")
    return Yardstick("replacement", name, limit, looks_to, meaning, f"{why} {spread}".strip())


def _pbr(scenario: Scenario, tables: Tables) -> Yardstick:
    limits, hunt = advice.advice(scenario, tables), outlook.draws(scenario, tables).hunt
    allowed = formatting.limit(limits.pbr)
    meaning = _("PBR allows {removals} seals killed by people in all, from every source.")
    spent = _("PBR allows {removals} deaths in all, and hunts outside the quota take {others}.")
    others = formatting.amount(sum(hunt.removals(0, limits.pup_share)))
    return Yardstick(
        "pbr",
        _("Catch under Potential Biological Removal (PBR)"),
        limits.pbr_catch,
        _("A year, from the herd in {year}.").format(year=strategy.status(scenario, tables).year),
        meaning.format(removals=allowed),
        remark(limits.pbr_catch, spent.format(removals=allowed, others=others)),
    )


def limits_grid(scenario: Scenario, tables: Tables) -> Grid:
    pup_share, hunt = (
        advice.advice(scenario, tables).pup_share,
        outlook.draws(scenario, tables).hunt,
    )

    def removals(limit: Limit) -> str:
        if limit.catch is None:
            return formatting.MISSING
        return formatting.amount(
            sum(hunt.removals(formatting.rounded_down(limit.catch), pup_share))
        )

    others = sum(hunt.removals(0, pup_share))
    if others:
        guide = _(
            "The reported catch is Canada's commercial landings, {share} of them pups. All seals "
            "killed adds those struck and lost or unreported, and {others} a year in Greenland, "
            "the Arctic and fishing gear."
        )
    else:
        guide = _(
            "Unless its row says otherwise, the catch is {share} pups. This assessment counts no "
            "other seals as killed."
        )
    return Grid(
        _("The yardsticks, a year"),
        [_("Yardstick"), _("Reported catch"), _("All seals killed"), _("What it means")],
        [
            [stick.name, phrases.limit_text(stick.limit), removals(stick.limit), _explained(stick)]
            for stick in yardsticks(scenario, tables)
        ],
        guide.format(share=formatting.percent(pup_share), others=formatting.amount(others)),
        word_columns=(0, 3),
        minor_columns=(2,),
    )


def pup_share_grid(scenario: Scenario, tables: Tables) -> Grid:
    def cell(limit: Limit) -> str:
        return phrases.limit_text(limit) + ("*" if limit.supply_binds else "")

    return Grid(
        _("The same limits at other shares of pups"),
        [_("Pups in the catch"), _("For the goal"), _("Replacement harvest"), _("Under PBR")],
        [
            [
                formatting.percent(row.pup_share),
                *map(cell, (row.safe_catch, row.replacement_yield, row.pbr_catch)),
            ]
            for row in advice.advice_by_pup_share(scenario, tables)
        ],
        _(
            "Reported catches a year. A star marks one that is set by the supply of seals. Where "
            "there is no catch, the table above says why."
        ),
    )


def pup_share_grids(scenario: Scenario, tables: Tables) -> list[Grid]:
    todays = PRESETS[scenario.assessment].is_todays_herd
    return [
        *([strategy_grid(scenario, tables)] if todays else []),
        pup_share_grid(scenario, tables),
    ]

"""Each rule against its own goal, and the scenarios in which doing well proves nothing."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from harpseal import formatting
from harpseal.catch.phrases import level_name
from harpseal.catch.science.reference_points import CHANCE_REQUIRED
from harpseal.i18n import _
from harpseal.scenario.trials import LoopSettings
from harpseal.trials.closed_loop import RuleTrial
from harpseal.trials.science.performance import Performance, sampling_margin

# PBR was tuned to leave 95% of herds above half of their carrying capacity (Wade 1998).
_PBR_CHANCE = 0.95

Result = Literal["pass", "fail", "unproven"]


@dataclass(frozen=True)
class Goal:
    """A chance that the true herd ends a trial above a level, or with none, no smaller."""

    level: str | None
    probability: float

    def reached(self, did: Performance) -> float:
        """Give the share of the runs that end as the goal asks."""
        return 1 - did.below_at_end[self.level] if self.level else did.held_level

    def result(self, trial: RuleTrial) -> Result:
        return _result(trial, self.reached(trial.performance) >= self.probability - 1e-9)

    def is_close(self, did: Performance) -> bool:
        """Say whether other runs could well have put the result on the other side of the goal."""
        margin = sampling_margin(self.probability, len(set(did.herds.tolist())))
        return abs(self.reached(did) - self.probability) < margin

    def cell(self, trial: RuleTrial) -> str:
        return formatting.chance(self.reached(trial.performance), self.probability)

    def words(self, year: int) -> str:
        chance = formatting.percent(self.probability)
        if self.level is None:
            text = _("a chance of {chance} that the herd is no smaller in {year}")
            return text.format(chance=chance, year=year)
        text = _("a chance of {chance} of being above {level} in {year}")
        return text.format(chance=chance, level=level_name(self.level), year=year)


def own_goal(settings: LoopSettings, rule: str) -> Goal:
    """Give what a rule sets out to do. A fixed catch has no aim, and takes the objective rule's."""
    aims = {
        "strategy": Goal("n70", CHANCE_REQUIRED),
        "replacement": Goal(None, 0.5),
        "pbr": Goal("n50", _PBR_CHANCE),
    }
    return aims.get(rule, Goal("n70", settings.probability))


def risk_result(trial: RuleTrial, level: str, risk_limit: float) -> Result:
    return _result(trial, trial.performance.below[level] <= risk_limit)


def _result(trial: RuleTrial, is_met: bool) -> Result:
    """Judge a trial. One that is milder than its scenario can fail a rule, but cannot pass it."""
    if not is_met:
        return "fail"
    return "unproven" if trial.is_softened else "pass"


def tally(results: list[Result]) -> str:
    """Count the passes among the scenarios, and any that prove nothing."""
    unproven = results.count("unproven")
    text = (
        _("{passed} of {count}, and {unproven} unproven") if unproven else _("{passed} of {count}")
    )
    return text.format(passed=results.count("pass"), count=len(results), unproven=unproven)


def unproven_line() -> str:
    return _(
        "A stored or sampled past cannot be given a scenario's biased surveys or hidden kills. "
        "Such a scenario is milder than it should be, so doing well in it is unproven, and no pass."
    )


def missed_goal(goal: Goal, trials: Mapping[str, RuleTrial]) -> str:
    """Say in how many scenarios a rule misses its goal, and by how much."""
    missed = [trial for trial in trials.values() if goal.result(trial) == "fail"]
    if not missed:
        return _("It misses that goal in none of {count} scenarios.").format(count=len(trials))
    missed.sort(key=lambda trial: goal.reached(trial.performance))
    low, high = goal.cell(missed[0]), goal.cell(missed[-1])
    text = _("It misses that goal in {missed} of {count} scenarios, where the chance is {range}.")
    spread = low if low == high else formatting.span(low, high)
    text = text.format(missed=len(missed), count=len(trials), range=spread)
    close = sum(goal.is_close(trial.performance) for trial in missed)
    doubt = _("Misses that are too close to call: {close}.").format(close=close)
    return f"{text} {doubt}" if close else text

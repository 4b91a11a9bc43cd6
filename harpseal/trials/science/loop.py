"""The closed loop: survey, refit, set the quota, hunt, and again."""

from dataclasses import dataclass, fields

import numpy as np

from harpseal import progress
from harpseal.models.science.stock import Stock
from harpseal.numerics import Floats, Ints, stream
from harpseal.trials.science.belief import Belief
from harpseal.trials.science.harvest_rules import Policy, Rule
from harpseal.trials.science.manager import Manager, removals_of
from harpseal.trials.science.operating_model import Luck, Monitoring, TrueHerd, World, batches

QUOTA_YEARS = 5  # a quota is set again after this long, even without a survey
FRESH_SURVEY_YEARS = 5
_PHASE_OUT_A_YEAR = 0.2


@dataclass(frozen=True)
class Trial:
    truth: Stock  # its hunt has the true losses, and sets the first season
    world: World
    belief: Belief
    monitoring: Monitoring
    last_survey: int  # year
    pup_share: float
    years: int  # of hunting


@dataclass(frozen=True)
class Runs:
    """The runs of a trial. Column 0 is the first season, when the rule sets its first quota."""

    true: Floats  # (R, H + 1) all seals
    estimated: Floats  # (R, H + 1) as the manager thought at the time
    share_seen: Floats  # (R, H + 1) of the first year's herd, as the manager thought at the time
    quota: Floats  # (R, H)
    landings: Floats  # (R, H) reported by the hunt under the quota
    removals: Floats  # (R, H) all seals truly killed by people
    mean_numbers: Floats  # (R, A) true, over the H + 1 years
    failed_refits: Floats  # (R,) how many
    herds: Ints  # (R,) the draw of the truth that each run lived out


def run_trial(trial: Trial, rule: Rule, policy: Policy, runs: int, seed: int) -> Runs:
    luck, order = Luck.drawn(runs, seed), np.arange(trial.truth.draws)
    if trial.truth.chains > 1:  # neighbours in a chain are alike
        order = stream(seed, "trial herds").permutation(order)
    parts = progress.tracked(
        batches(runs),
        lambda rows: _run(trial, rule, policy, luck.of(rows), order[rows % len(order)]),
    )
    return Runs(
        *(np.concatenate([getattr(part, field.name) for part in parts]) for field in fields(Runs))
    )


class _Seasons:
    """The true herd and its manager, moved on together up to the first season and then beyond."""

    def __init__(self, trial: Trial, luck: Luck, herds: Ints) -> None:
        self.herd = TrueHerd(trial.truth, herds, trial.world, luck)
        self.manager = Manager(trial.belief, len(herds), trial.pup_share)
        self.last_survey, self.failed = trial.last_survey, np.zeros(len(herds))
        self._trial = trial
        pups, older = trial.belief.recent_landings
        recent = np.full(len(herds), pups + older), pups / (pups + older or 1.0)
        true_year, believed_year = int(trial.truth.years[-1]), trial.belief.year
        # Two models may end in different years, and then the earlier one catches up alone.
        for _year in range(true_year, believed_year):
            self.herd.live(removals_of(trial.truth.hunt, *recent))
        for _year in range(believed_year, true_year):
            self.manager.note_removals(removals_of(self.manager.hunt, *recent))
        for year in range(max(true_year, believed_year) + 1, trial.truth.first_season):
            self.hunt(year, *recent)
        self.manager.mark_start()

    def hunt(self, year: int, quota: Floats, pup_share: float) -> tuple[Floats, Floats]:
        """Pass a year. Gives each run's reported landings, and all the seals killed."""
        monitoring = self._trial.monitoring
        # The pups are counted too late in the season to change its quota.
        if year - self.last_survey >= monitoring.interval:
            self.failed += self.manager.refit(self.herd.survey(monitoring.cv), monitoring.cv)
            self.last_survey = year
        wanted = removals_of(self._trial.truth.hunt, quota, pup_share)
        found = self.herd.live(wanted)
        self.manager.note_removals(found * removals_of(self.manager.hunt, quota, pup_share))
        killed = np.sum(found * wanted, axis=1) * self.herd.catch_bias
        return quota * (found @ [pup_share, 1 - pup_share]), killed


def _run(trial: Trial, rule: Rule, policy: Policy, luck: Luck, herds: Ints) -> Runs:
    seasons = _Seasons(trial, luck, herds)
    herd, manager = seasons.herd, seasons.manager
    true, estimated, numbers = [herd.abundance], [manager.size()], herd.numbers.copy()
    seen = [manager.share_of_start]
    quotas, landings, removed = [], [], []
    first_year = advised_in = trial.truth.first_season
    advised = standing = _advice(rule, manager, policy)
    for year in range(first_year, first_year + trial.years):
        if year > first_year:
            if year == seasons.last_survey + 1 or year == advised_in + QUOTA_YEARS:
                advised, advised_in = _advice(rule, manager, policy), year
            standing = _limited(advised, standing, manager, policy)
        quota = standing * _share_left(year - seasons.last_survey, policy)
        landed, killed = seasons.hunt(year, quota, trial.pup_share)

        quotas.append(quota)
        landings.append(landed)
        removed.append(killed)
        true.append(herd.abundance)
        estimated.append(manager.size())
        seen.append(manager.share_of_start)
        numbers += herd.numbers
        progress.report((year - first_year + 1) / trial.years)
    return Runs(
        true=np.column_stack(true),
        estimated=np.column_stack(estimated),
        share_seen=np.column_stack(seen),
        quota=np.column_stack(quotas),
        landings=np.column_stack(landings),
        removals=np.column_stack(removed),
        mean_numbers=numbers / len(true),
        failed_refits=seasons.failed,
        herds=herds,
    )


def _advice(rule: Rule, manager: Manager, policy: Policy) -> Floats:
    if manager.all_alike:
        return rule(manager.of(np.arange(1)), policy).repeat(len(manager.pups))
    return rule(manager, policy)


def _limited(advised: Floats, standing: Floats, manager: Manager, policy: Policy) -> Floats:
    """Limit the change in quota.

    The limit gives way when the herd is thought to be below N50, and to reopen a closed hunt.
    """
    if policy.largest_change is None:
        return advised
    room = standing * policy.largest_change
    waived = (standing == 0) | (manager.size() < manager.levels["n50"])
    return np.where(waived, advised, np.clip(advised, standing - room, standing + room))


def _share_left(survey_age: int, policy: Policy) -> float:
    overdue = max(survey_age - FRESH_SURVEY_YEARS, 0) if policy.phase_out else 0
    return max(1 - _PHASE_OUT_A_YEAR * overdue, 0.0)

"""What each prey's figure rests on: which groups, how many stomachs, and which single ones."""

from dataclasses import dataclass

import numpy as np

from harpseal.consumption.science.diet import Nutrition, fixed_part
from harpseal.consumption.science.samples import DietGroup
from harpseal.numerics import Bools, Floats, Ints

THIN = 2  # a group is thin if its share of the weight is this many times its share of the stomachs
RULING_SHARE = 0.5  # of a prey's tonnes
FEW_STOMACHS = 100  # effective ones; with fewer, their luck alone moves a figure by about a tenth


@dataclass(frozen=True)
class Support:
    """The evidence in support of a diet at its means, over G groups and P prey."""

    stomachs: Ints  # (G,)
    weights: Floats  # (G,)
    tonnes: Floats  # (G, P) per kcal
    effective_stomachs: Floats  # (P,) as many as would give the figure if each gave the same part

    @property
    def thin(self) -> Bools:
        """Say which groups have few stomachs for their weight, (G,)."""
        return self.weights >= THIN * self.stomachs / self.stomachs.sum()

    @property
    def prey_shares(self) -> Floats:
        """Give each prey's share (P,) of all the tonnes eaten."""
        return self.tonnes.sum(axis=0) / self.tonnes.sum()

    @property
    def group_shares(self) -> Floats:
        """Give each group's share (G, P) of each prey's tonnes."""
        total = self.tonnes.sum(axis=0)
        return np.divide(self.tonnes, total, np.zeros_like(self.tonnes), where=total > 0)

    @property
    def from_thin_groups(self) -> Floats:
        """Give the share (P,) of each prey's tonnes that comes from thin groups."""
        return self.group_shares[self.thin].sum(axis=0)

    @property
    def ruled_by_thin_groups(self) -> Bools:
        return self.from_thin_groups > RULING_SHARE

    @property
    def ruled_by_few_stomachs(self) -> Bools:
        return (self.effective_stomachs > 0) & (self.effective_stomachs < FEW_STOMACHS)


def support(groups: list[DietGroup], nutrition: Nutrition, estimator: str) -> Support:
    """Measure a diet's support.

    The effective number is Kish's, which needs only each sample's mean and SD.
    """
    tonnes = np.zeros((len(groups), len(nutrition.kcal_per_gram)))
    squares = np.zeros(tonnes.shape[1])  # of the tonnes that each single stomach stands for
    for place, group in enumerate(groups):
        for part in group.parts:
            added, (mean, sd) = fixed_part(part, nutrition, estimator), part.contents(estimator)
            cv = np.divide(sd, mean, np.zeros_like(mean), where=mean > 0)
            tonnes[place] += added
            squares += added**2 * (1 + cv**2 * (1 - 1 / part.stomachs)) / part.stomachs
    return Support(
        np.array([group.stomachs for group in groups]),
        np.array([group.weight for group in groups]),
        tonnes,
        np.divide(tonnes.sum(axis=0) ** 2, squares, np.zeros_like(squares), where=squares > 0),
    )


@dataclass(frozen=True)
class Influence:
    """The influence of each of S records on P prey, as shares of the prey's tonnes.

    Unused records have none.
    """

    carried: Floats  # (S, P) the part that it stands for
    without: Floats  # (S, P) the change if it is left out

    def fewest_carrying(self, prey: int, share: float) -> int | None:
        """Count the fewest records that carry this share.

        Give None if they all do not, as summaries hold more.
        """
        running = np.sort(self.carried[:, prey])[::-1].cumsum()
        return int(np.searchsorted(running, share)) + 1 if running[-1] >= share else None


def influence(
    groups: list[DietGroup], records: int, nutrition: Nutrition, estimator: str
) -> Influence:
    """Give each record's exact influence.

    The only stomach of a sample cannot be left out, and shows no change.
    """
    total = np.zeros(len(nutrition.kcal_per_gram))
    carried, without = np.zeros((2, records, len(total)))
    for part in (part for group in groups for part in group.parts):
        added, each = fixed_part(part, nutrition, estimator), part.each_stomach(estimator)
        total += added
        if each is None:
            continue
        summed = each.sum(axis=0)
        carried[part.rows] += added * np.divide(each, summed, np.zeros_like(each), where=summed > 0)
        if len(each) > 1:
            without[part.rows] += part.weight * nutrition.tonnes_per_kcal(summed - each) - added
    scale = np.where(total > 0, total, 1.0)
    return Influence(carried / scale, without / scale)

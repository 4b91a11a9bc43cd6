"""Summarise stomach records as diet groups, the way the shipped table was made."""

import pandas as pd

GROUP = ["area", "season", "first_year", "last_year"]


def summarise_stomachs(stomachs: pd.DataFrame, groups: pd.DataFrame) -> pd.DataFrame:
    """A ``diet_groups`` table for those rows of ``groups`` that have any stomachs.

    A stomach without some prey counts as 0 g of it. A group of one stomach has an SD of 0.
    """
    grams = stomachs.pivot_table(
        "grams", ["area", "season", "year", "stomach"], "prey", "sum", fill_value=0
    )
    samples = grams.index.to_frame()
    summaries = []
    for group in groups[GROUP].drop_duplicates().to_dict("records"):
        members = grams[
            (samples["area"] == group["area"])
            & (samples["season"] == group["season"])
            & samples["year"].between(group["first_year"], group["last_year"])
        ]
        summaries += [
            (*group.values(), len(members), prey, mass.mean(), mass.std() if len(mass) > 1 else 0.0)
            for prey, mass in members.items()
            if len(members)
        ]
    return pd.DataFrame(summaries, columns=[*GROUP, "stomachs", "prey", "mean_g", "sd_g"])

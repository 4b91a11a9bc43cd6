import pandas as pd
import pytest

from tests.tables.diet_summaries import GROUP, summarise_stomachs
from tests.tables.files import EXAMPLES, read


def test_a_prey_that_a_stomach_lacks_counts_as_zero():
    stomachs = read(EXAMPLES["stomachs"] + "A2,1991,winter,inshore,shrimp,7.75\n").table.frame
    groups = pd.DataFrame(
        [["inshore", "winter", 1990, 1991], ["inshore", "summer", 1990, 1991]], columns=GROUP
    )
    summary = summarise_stomachs(stomachs, groups).set_index("prey")
    assert summary["stomachs"].tolist() == [2, 2, 2]
    assert summary["mean_g"].to_dict() == {"atlantic_cod": 0, "capelin": 625.25, "shrimp": 10}
    assert summary.loc["capelin", "sd_g"] == pytest.approx(1250.5 / 2**0.5)

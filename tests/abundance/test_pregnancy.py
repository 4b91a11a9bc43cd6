import json

import pandas as pd
import pytest

from harpseal.abundance.pregnancy import CHOICES, effects
from harpseal.cli.main import main
from harpseal.errors import InputError
from harpseal.inputs.fallback import as_in_1995
from harpseal.models import population
from tests.own_tables import with_own

SCENARIO, TABLES = as_in_1995()
SAMPLES = TABLES["pregnancy_samples"]
FEWER_PREGNANT = SAMPLES.assign(
    pregnant=SAMPLES["pregnant"].where(SAMPLES["year"] < 1990, SAMPLES["pregnant"] * 3 // 4)
)


def fitted(scenario=SCENARIO, **frames):
    fit = population.fit(scenario, with_own(TABLES, **frames))
    return fit.stock, " ".join(text for text, _values in fit.cautions)


def command(capsys, *flags):
    assert main(["pregnancy", "--json", *flags]) == 0
    return json.loads(capsys.readouterr().out)


def test_the_published_blocks_give_the_papers_rates(capsys):
    blocks = command(capsys, "--blocks", "published")["blocks"]
    assert blocks == command(capsys)["blocks"]
    assert [block["age"] for block in blocks] == [3, 3, 3, 4, 4, 4, 5, 5, 5, 6, 6, 6, 7, 7]
    printed = TABLES["pregnancy_rates"].set_index("year")
    for block in blocks:
        rates = printed.loc[block["first_year"] : block["last_year"]].iloc[:, block["age"] - 3]
        assert rates.to_numpy() == pytest.approx(block["rate"], abs=0.0002)


@pytest.mark.slow
def test_each_flag_acts_or_says_that_it_does_not(capsys):
    fisher = command(capsys, "--blocks", "automatic", "--test", "fisher")
    chi_square = command(capsys, "--blocks", "automatic", "--test", "chi-square")
    assert fisher["blocks"] != chi_square["blocks"]
    assert chi_square["warnings"] == []
    assert "no effect" in command(capsys, "--test", "chi-square")["warnings"][0]
    narrow, wide = (command(capsys, "--blocks", "smoothed", "--smoothing", sd) for sd in "29")
    assert narrow["blocks"] == [] and narrow["rates"]["7"][-1] < wide["rates"]["7"][-1]


@pytest.mark.parametrize(
    ("assessment", "usual"), [("shelton-1995", "published"), ("leaper-2006", "smoothed")]
)
def test_every_choice_reaches_the_herd(assessment, usual):
    found = effects(*as_in_1995(assessment=assessment))
    totals = {key: effect.fit.stock.abundance[0, -1] for key, effect in found.items()}
    assert totals.pop("usual") == pytest.approx(totals[usual], rel=0.001)
    assert len({round(total, -3) for total in totals.values()}) == len(CHOICES) - 1


def test_a_users_samples_set_the_rates():
    stock, cautions = fitted(pregnancy_samples=FEWER_PREGNANT)
    assert stock.abundance[0, -1] > 1.05 * fitted()[0].abundance[0, -1]
    assert "pregnancy" not in cautions


def test_a_users_rates_outrank_their_samples_and_they_are_told():
    both = {"pregnancy_samples": FEWER_PREGNANT, "pregnancy_rates": TABLES["pregnancy_rates"]}
    stock, cautions = fitted(**both)
    assert stock.abundance == pytest.approx(fitted()[0].abundance)
    assert "only their errors" in cautions
    assert "not used" in fitted(SCENARIO.changed(pregnancy_method="smoothed"), **both)[1]


def test_later_samples_extend_the_assessment_only_as_far_as_the_catches():
    later = pd.concat([SAMPLES, SAMPLES[SAMPLES["year"] == 1994].assign(year=1996)])
    stock, cautions = fitted(pregnancy_samples=later)
    assert stock.years[-1] == 1994 and "left out" in cautions

    catch = TABLES["catch_at_age"]
    longer = pd.concat([catch, *(catch.tail(1).assign(year=year) for year in (1994, 1995))])
    stock, cautions = fitted(pregnancy_samples=later, catch_at_age=longer)
    assert stock.years[-1] == 1996 and not cautions


def test_ages_counted_the_other_way_are_refused():
    with pytest.raises(InputError, match="ages 4 to 8"):
        fitted(pregnancy_samples=SAMPLES.assign(age=SAMPLES["age"] + 1))

import json
import math
from dataclasses import replace

import numpy as np
import pytest

from harpseal.cli.main import main
from harpseal.core.cache import forget_memory
from harpseal.inputs.fallback import as_in_1995
from harpseal.models import population
from harpseal.models.assessment import assessment_of
from harpseal.resources import DATA_FOLDER
from harpseal.tables.shipped import published_results
from harpseal.validation import comparison
from harpseal.validation import comparison as results
from harpseal.validation.comparison import Check, Comparison, all_comparisons
from harpseal.validation.published_tab import quantity
from harpseal.validation.shelton_1995 import replacement, split_evenly

COMPARISONS = {comparison.key: comparison for comparison in all_comparisons()}


@pytest.mark.parametrize(
    ("key", "count", "differing"),
    [
        ("shelton-1995-table-3", 17, ["Age 5, 1971 to 1977"]),
        ("shelton-1995-table-4", 160, []),
        (
            "shelton-1995-figures",
            12,
            ["Replacement harvest, highest draw", "Herd at replacement, highest draw"],
        ),
        ("warren-1997-surveys", 22, []),
        ("warren-1997-pregnancy", 24, ["SD of s about the curve"]),
        ("warren-1997-asymptotic", 5, []),
    ],
)
@pytest.mark.slow
def test_only_the_known_figures_differ_and_each_has_its_reason(key, count, differing):
    checks = COMPARISONS[key].compute(1)
    assert len(checks) == count
    assert [quantity(check) for check in checks if not check.agrees] == differing
    assert all(check.reason for check in checks if not check.agrees)


def test_the_printed_age_5_gap_is_the_mean_with_the_abandoned_block():
    gap = next(c for c in COMPARISONS["shelton-1995-table-3"].compute(1) if not c.agrees)
    assert gap.published == pytest.approx((75 / 138 + 24 / 27) / 2, abs=5e-5)
    assert gap.computed == pytest.approx((75 / 138 + 37 / 46) / 2)


def test_table_5s_fit_agrees_and_an_even_split_explains_its_harvest_over_herd():
    checks = {quantity(check): check for check in COMPARISONS["shelton-1995-table-5"].compute(1)}
    differing = {name for name, check in checks.items() if not check.agrees}
    assert differing == {
        *(name for name in checks if name.startswith(("Replacement harvest", "Herd held level"))),
        "Harvest over herd (%), pup mortality ratio 3",
    }
    evenly = checks["Harvest over herd (%), ratio 3, split evenly"]
    assert evenly.computed == pytest.approx(evenly.published, rel=0.002)
    assert checks["Replacement harvest, pup mortality ratio 1"].cause_unknown


def harvest_gap(ratio, catch_in_1994):
    """Over the printed harvest, with an even split."""
    scenario, tables = as_in_1995(pup_mortality_ratio=ratio)
    stock = split_evenly(population.estimate(scenario, tables))
    last = stock.removals[-1] * catch_in_1994 / stock.removals[-1].sum()
    stock = replace(stock, removals=np.vstack([stock.removals[:-1], last]))
    printed = published_results("shelton_1995_table_5").set_index("pup_mortality_ratio")
    harvest = replacement(stock, assessment_of(scenario).replacement)[0]
    return harvest / printed.loc[ratio, "replacement_harvest"] - 1


def test_a_larger_catch_in_1994_would_close_one_gap_and_no_catch_closes_the_other():
    assert abs(harvest_gap(3, 123_600)) < 0.005  # that of DFO's later table
    assert harvest_gap(1, 123_600) < harvest_gap(1, 0) < -0.01


def test_a_shortened_table_keeps_the_figures_that_differ_most():
    checks = [Check("", 100, computed, 2) for computed in (100, 90, 101, 105, 120)]
    assert [check.computed for check in comparison.furthest(checks, 2)] == [90, 120]
    assert comparison.typical_gap(checks) == pytest.approx(0.05)


@pytest.fixture
def made_up(monkeypatch):
    checks = [
        Check("Near in {year}", 100, 101, 2, "Unneeded", (("year", 1994),)),
        Check("Explained", 100, 110, 2, "A misprint."),
        Check("Unexplained", 100, math.nan, 2),
    ]
    comparison = Comparison("made-up", 1, "A paper", True, lambda _seed: checks)
    monkeypatch.setattr(results, "all_comparisons", lambda: [comparison])
    forget_memory()
    yield
    forget_memory()


def test_validate_reports_each_verdict_and_flags_the_unexplained(made_up, capsys, tmp_path):
    assert main(["validate", "--no-cache", "--json", "--output", str(tmp_path / "out.json")]) == 0
    result = json.loads((tmp_path / "out.json").read_text())
    (comparison,) = result["comparisons"]
    assert [(c["quantity"], c["agrees"], c["reason"]) for c in comparison["checks"]] == [
        ("Near in 1994", True, ""),
        ("Explained", False, "A misprint."),
        ("Unexplained", False, ""),
    ]
    (warning,) = result["warnings"]
    assert "Unexplained" in warning

    assert main(["validate", "--no-cache"]) == 0
    text = capsys.readouterr().out
    assert "Differs: see 1" in text and "1. A misprint." in text and "reconstructed" in text
    summary = next(line for line in text.splitlines()[:12] if line.startswith("A paper"))
    assert summary.split()[2:5] == ["1", "2", "1"]  # agree, differ, cause unknown


def test_the_summary_has_room_for_every_source_in_a_dozen_lines():
    assert len({comparison.source for comparison in COMPARISONS.values()}) <= 7


def test_validate_refuses_a_users_tables(capsys):
    assert main(["validate", "--data", str(DATA_FOLDER / "shelton-1995" / "pup_surveys.csv")]) == 2
    assert "shipped tables only" in capsys.readouterr().err

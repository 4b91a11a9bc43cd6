import json

import pytest

from harpseal.cli.main import main
from harpseal.tables.shipped import shipped_tables

QUICK = ["--runs", "100", "--draws", "100"]


def answer(capsys, *arguments):
    assert not main([*arguments, *QUICK, "--json"])
    return json.loads(capsys.readouterr().out)


def test_with_no_rule_it_repeats_the_papers_experiment(capsys):
    result = answer(capsys, "trial", "--scenario", "F2")
    assert result["assessment"] == "leaper-2006"
    assert list(result["true_mean"]) == list(result["estimated_mean"]) == ["2010", "2015", "2020"]
    assert result["true_max"] == pytest.approx(result["published"]["true_max"], rel=0.06)
    assert result["published"]["true_mean"]["2020"] == 0.49
    assert any(f"in {result['collapsed']} of 100 runs" in text for text in result["warnings"])


def test_a_rule_closes_the_loop_and_saves_the_herd(capsys):
    fixed, ruled = (answer(capsys, "trial", "--scenario", "A", *r) for r in ([], ["--rule", "pbr"]))
    assert ruled["true_max"] == pytest.approx(fixed["true_max"], rel=0.03)
    assert fixed["true_mean"]["2020"] < 0.5 < 1 < ruled["true_mean"]["2020"]
    assert ruled["mean_removals"] > ruled["mean_landings"] > 0
    assert ruled["probability_below"]["n30"] == 0


def test_years_is_the_length_of_the_trial_and_is_not_passed_over_in_silence(capsys):
    assert max(answer(capsys, "trial", "--rule", "pbr", "--years", "7")["quota_mean"]) == "2011"
    warnings = answer(capsys, "trial", "--years", "7")["warnings"]
    assert "These settings have no effect unless a rule is chosen: years, draws." in warnings


def test_a_delay_with_nothing_to_delay_is_pointed_out(capsys):
    idle = "These settings have no effect, since the scenario changes no rate: change_delay."
    flags = ["trial", "--change-delay", "2", "--scenario"]
    assert idle in answer(capsys, *flags, "none")["warnings"]
    assert idle not in answer(capsys, *flags, "F2")["warnings"]


def test_both_commands_give_monte_carlo_errors(capsys):
    assert 0 < answer(capsys, "trial")["monte_carlo_error"]["true_mean"]["2020"] < 0.1
    rules = answer(capsys, "rules", "--assessment", "leaper-2006", "--years", "12")["rules"]
    for rule in rules:
        worst = rule["scenarios"][rule["worst_scenario"]]["monte_carlo_error"]
        assert 0 < rule["monte_carlo_error"]["risk"] == worst["probability_below"]["n30"] < 0.06


def test_another_assessment_with_no_rule_keeps_the_landings_fixed(capsys):
    flags = ["--assessment", "shelton-1995", "--rule", "none", "--landings", "90000"]
    assert set(answer(capsys, "trial", *flags)["quota_mean"].values()) == {90_000}


def test_rules_compares_every_rule_in_every_scenario(capsys):
    rules = answer(capsys, "rules", "--assessment", "leaper-2006", "--years", "12")["rules"]
    assert len(rules) == 5
    for rule in rules:
        assert rule["risk"] == rule["scenarios"][rule["worst_scenario"]]["probability_below"]["n30"]


@pytest.mark.parametrize(
    ("flags", "message"),
    [(["--runs", "10001"], "from 1 to 10000"), (["--scenario", "H"], "one of none, A, B1")],
)
def test_bad_input_is_refused(capsys, flags, message):
    assert main(["trial", *flags]) == 2
    assert message in capsys.readouterr().err


@pytest.mark.parametrize("doubt", [[], ["--tag-loss", "0.1"]])
@pytest.mark.slow
def test_published_tag_surveys_share_no_aerial_bias_even_without_a_method(capsys, tmp_path, doubt):
    path = tmp_path / "surveys.csv"
    surveys = shipped_tables("northwest-atlantic")["pup_surveys"]
    surveys.drop(columns="method").to_csv(path, index=False)
    marked = answer(capsys, "trial", "--scenario", "A", *doubt)
    unmarked = answer(capsys, "trial", "--scenario", "A", *doubt, "--data", str(path))
    assert unmarked["true_mean"] == marked["true_mean"]

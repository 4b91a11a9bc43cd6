import pytest

from harpseal import InputError, api

OLD = {"assessment": "shelton-1995", "draws": 40}
LOOP = {**OLD, "runs": 5, "years": 6}


def idle_warnings(result):
    return [text for text in result["warnings"] if "no effect" in text]


@pytest.mark.parametrize(
    ("command", "settings", "name", "value", "acts_with"),
    [
        ("fit", OLD, "pregnancy_test", "chi-square", {"pregnancy_method": "automatic"}),
        ("fit", OLD, "pregnancy_smoothing", 9, {"assessment": "leaper-2006"}),
        ("trial", LOOP, "catch", 50_000, {"rule": "constant"}),
        ("trial", LOOP, "recovery_factor", 1, {"rule": "pbr"}),
        ("trial", {**LOOP, "rule": "pbr"}, "probability", 0.6, {"rule": "objective"}),
        ("trial", LOOP, "bad_ice_survival", 0.2, {"bad_ice_chance": 0.5}),
        ("trial", {"runs": 20}, "reporting", 0.8, {"scenario": "none"}),
        ("trial", {"runs": 20}, "method", "asymptotic", {"rule": "pbr", "draws": 40}),
        ("tagging", OLD, "mortality", 0.11, {"tag_loss": 0.2}),
        ("tagging", OLD, "examined_cv", 0.2, {"examined_front": 50_000}),
    ],
)
@pytest.mark.slow
def test_a_setting_acts_or_says_that_it_does_not(command, settings, name, value, acts_with):
    def outcome(**given):
        run = getattr(api, command)
        before, after = run(**given), run(**given, **{name: value})
        said = any(text.endswith(f": {name}.") for text in idle_warnings(after))
        return {**before, "warnings": []} != {**after, "warnings": []}, said

    assert outcome(**settings) == (False, True)
    assert outcome(**settings | acts_with) == (True, False)


def test_doubts_about_tags_say_so_where_no_survey_is_from_tags(outside_data):
    result = api.fit(assessment="ices", data=outside_data / "ices" / "harpwest", tag_loss=0.3)
    assert idle_warnings(result)[0].endswith("mark-recapture: tag_loss.")


@pytest.mark.parametrize("command", ["consumption", "sources", "research"])
def test_the_future_is_no_argument_of_an_analysis_of_the_past(command):
    with pytest.raises(InputError, match="no argument called future"):
        getattr(api, command)(future="worse")


def test_a_refusal_names_the_argument_as_it_was_given():
    with pytest.raises(InputError, match=r"^vary does not apply"):
        api.uncertainty(vary="surveys")


def test_the_catch_and_the_goal_reach_the_diagnostics():
    usual = api.diagnostics(**OLD)["simulated"]
    harder = api.diagnostics(**OLD, catch=400_000, probability=0.95)["simulated"]
    assert harder["projected_total"]["value"]["mean"] < usual["projected_total"]["value"]["mean"]
    assert harder["safe_catch"]["value"] < usual["safe_catch"]["value"]

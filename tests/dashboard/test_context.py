import json

from harpseal.dashboard.context import context
from harpseal.scenario.scenario import build_scenario


def resolved(**settings):
    lines = context(build_scenario({"assessment": "tinker-2023", **settings}))
    return json.loads(getattr(lines, "data-in-force"))


def test_an_automatic_setting_shows_its_number_alone_until_it_is_set():
    shown = resolved()["greenland_catch"]
    assert shown["text"] == f"{shown['value']:,}"
    assert "greenland_catch" not in resolved(greenland_catch=10_000)


def test_defaults_that_another_assessment_takes_over_are_no_changes():
    def lines(**settings):
        asked = build_scenario({"assessment": "ensemble", **settings})
        return str(context(asked.second_opinion(), asked))

    assert "Changed from the defaults" not in lines()
    assert "Changed from the defaults: Seed: 5." in lines(seed=5)

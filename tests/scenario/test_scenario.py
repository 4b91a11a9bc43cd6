import json
from pathlib import Path

import pytest

from harpseal.errors import InputError
from harpseal.scenario.saving import from_query, settings_in_file, to_file, to_query
from harpseal.scenario.scenario import Scenario, build_scenario

UNUSUAL = {
    "assessment": "leaper-2006",
    "name": "Été <b>&amp; 5,0 = +1 %2C #x",
    "catch": 123456.5,
    "pup_share": 0.07,
    "mortality": 0.061,
    "arrival": ["09-01", "11-30"],
    "gulf_share": [0.1, 0.35],
    "vary": [],
    "pinned": [{"name": 'a "b", c', "catch": 5, "pup_share": None}],
}


def test_a_scenario_survives_a_link_and_a_file():
    scenario = build_scenario(UNUSUAL)
    assert from_query(to_query(scenario)) == scenario
    assert build_scenario(settings_in_file(to_file(scenario).encode(), "a.json")) == scenario


@pytest.mark.parametrize("name", Scenario.model_fields)
def test_every_setting_reads_back_from_its_text_and_explains_itself(name):
    scenario, declared = build_scenario({}), Scenario.declaration(name)
    assert build_scenario({name: scenario.as_text(name)}) == scenario
    assert declared.label
    assert declared.help
    if declared.low is not None and declared.style not in ("date", "entry"):
        assert declared.step


@pytest.mark.parametrize(
    ("name", "value", "advice"),
    [
        ("catch", "-1", "a number from 0 to"),
        ("catch", "nan", "a number from 0 to"),
        ("catch", "200,000", "a number from 0 to"),
        ("catch", True, "a number from 0 to"),
        ("pup_share", "90", "a number from 0 to 1, or auto"),
        ("years", "2.5", "a whole number from 1 to 100"),
        ("diet", "C", "one of A, B, B-equal"),
        ("vary", "diet,luck", "any of population"),
        ("arrival", "12-01,10-15", "the lower first"),
        ("arrival", "11-31,12-01", "from 09-01 to 12-31"),
        ("gulf_share", "0.3", "two values"),
        ("pinned", "[{", "at most five options"),
        ("pinned", [{"catch": 1}] * 6, "at most five options"),
        ("name", "x" * 61, "at most 60 characters"),
        ("assessment", "2030", "one of ensemble, current"),
        ("cach", "5", "Did you mean catch"),
        ("draws", "100001", "from 1 to 100000"),
    ],
)
def test_a_bad_value_is_named_with_what_would_do(name, value, advice):
    with pytest.raises(InputError, match=f"{name}.*{advice}"):
        build_scenario({name: value})


def test_each_assessment_has_its_own_limit_on_draws():
    with pytest.raises(InputError, match="limit for current is 5,000"):
        build_scenario({"assessment": "current", "draws": 5001})


@pytest.mark.parametrize(
    ("query", "cause"),
    [("v=2", "newer harpseal"), ("v=x", "is unknown"), ("catch=1&catch=2", "catch is given twice")],
)
def test_a_bad_link_says_why(query, cause):
    with pytest.raises(InputError, match=f"This link cannot be opened.*{cause}"):
        from_query(query)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b'{\n "format": ', "line 2, column 12"),
        (b"\xff\xd8\xff\xe0 a photo", "not JSON text"),
        (b"[" * 50_000, "not JSON text"),
        (b"[]", "not a scenario"),
        (b" " * 200_000, "far larger"),
        (b'{"format": "harpseal-scenario", "version": 2}', "newer harpseal"),
        (b'{"format": "harpseal-scenario", "version": 1}', "no settings"),
        (b'{"format": "harpseal-scenario", "version": 1, "settings": {"years": 0}}', "years"),
    ],
    ids=range(8),
)
def test_a_bad_file_says_why(content, cause):
    with pytest.raises(InputError, match=f"plan.json cannot be opened.*{cause}"):
        settings_in_file(content, "plan.json")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_again_by_notepad_still_opens(encoding):
    text = to_file(build_scenario(UNUSUAL)).replace("\n", "\r\n")
    assert settings_in_file(text.encode(encoding), "a.json")["name"] == UNUSUAL["name"]


@pytest.mark.parametrize("path", sorted((Path(__file__).parent / "version_1").glob("*.json")))
def test_version_1_files_open_whole_and_version_1_links_keep_their_defaults(path):
    """Never edit these files. If this fails, the format needs a new version and a migration."""
    saved = json.loads(path.read_bytes())["settings"]
    for scenario in (
        build_scenario(settings_in_file(path.read_bytes(), path.name)),
        from_query(f"v=1&assessment={path.stem}"),
    ):
        assert saved.items() <= scenario.model_dump(mode="json").items()

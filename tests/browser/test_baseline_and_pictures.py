import csv
import struct
from xml.etree import ElementTree

import pytest

TODAY = "?v=1&assessment=tinker-2023&draws=200"


def press(visitor, name):
    with visitor.changing():
        visitor.page.get_by_role("button", name=name).click()


def change(visitor):
    return visitor.page.locator(".lead-change").inner_text()


def saved(visitor, role, name):
    with visitor.page.expect_download() as download:
        visitor.page.locator(".chart").get_by_role(role, name=name).first.click()
    return download.value.path().read_bytes()


def test_the_home_page_sets_a_catch_against_the_kept_one(visitor):
    visitor.open(TODAY)
    kept = visitor.series("past and future", "At this catch")
    press(visitor, "Keep as baseline")
    visitor.drag("catch", 0.8)
    assert "Chance of being above the level in 2039: −" in change(visitor)
    assert visitor.series("past and future", "Baseline: At this catch") == kept


@pytest.mark.parametrize("assessment", ["ensemble", "shelton-1995"])
def test_each_mortality_slider_shows_in_the_headline(visitor, assessment):
    visitor.open(f"population?v=1&assessment={assessment}&draws=200")
    is_stored = assessment != "shelton-1995"
    moves = {"pup_mortality_ratio": 0.5, "mortality": 0.6}
    if is_stored:
        moves = {"future_pup_mortality": 0.5, "future_mortality": 0.6}
    for name, position in moves.items():
        before = visitor.lead()
        press(visitor, "Keep as baseline")
        visitor.drag(name, position)
        assert visitor.lead() != before
        assert ("Herd in 2039: −" if is_stored else "Seals in 1994: −") in change(visitor)


def test_a_baseline_shows_the_effect_of_residency_activity_and_diet_and_travels(visitor):
    visitor.open(f"consumption{TODAY}")
    moves = {
        "Arrival": lambda: visitor.drag("arrival", 0.05),
        "Activity factor": lambda: visitor.enter("activity_factor", 2.5),
        "Diet scheme": lambda: visitor.choose("diet", "Diet B: each year"),
    }
    for label, move in moves.items():
        kept = visitor.series("year by year", "Diet A")
        press(visitor, "Keep as baseline")
        assert not visitor.page.locator(".lead-change").count()
        move()
        assert "Atlantic cod, tonnes: +" in change(visitor)
        assert f"The baseline has {label}: " in visitor.text()
        if label == "Activity factor":
            assert "(+25.0%)" in visitor.page.locator("[data-figure=capelin]").inner_text()
            assert visitor.series("year by year", "Baseline: Diet A") == kept

    shown = change(visitor)
    visitor.page.reload()
    assert change(visitor.settle()) == shown
    press(visitor, "Clear the baseline")
    assert "baseline" not in visitor.page.url and "gainst the baseline" not in visitor.text()


@pytest.mark.parametrize(
    ("language", "download", "draws", "words"),
    [
        ("en", "Download", "Draws", ["diets A and B", "Tonnes (thousands)", "factor: 2.5"]),
        ("fr", "Télécharger le", "Tirages", ["régimes A et B", "Tonnes (milliers)", ": 2,5"]),
    ],
)
def test_a_chart_is_saved_with_its_title_units_and_origin(
    visitor, language, download, draws, words
):
    visitor.open(f"consumption{TODAY}&activity_factor=2.5&language={language}")
    svg = ElementTree.fromstring(saved(visitor, "button", f"{download} SVG"))
    text = " ".join(" ".join(svg.itertext()).split())
    assert [each for each in [*words, "harpseal "] if each not in text] == []

    png = saved(visitor, "button", f"{download} PNG")
    size = tuple(3 * int(svg.get(side)) for side in ("width", "height"))
    assert png[1:4] == b"PNG" and struct.unpack(">II", png[16:24]) == size
    assert len(png) > 100_000  # a blank picture packs into far less

    for role, name, rows in (("button", f"{download} CSV", 28), ("link", draws, 200)):
        _header, *cells = csv.reader(saved(visitor, role, name).decode("utf-8-sig").splitlines())
        assert len(cells) == rows and "activity_factor=2.5" in cells[0][-1]
